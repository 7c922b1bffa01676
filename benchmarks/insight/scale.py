"""Time and peak memory of learning and reporting, beside the default solve limit.

    python benchmarks/insight/scale.py AUCTION

The auction is solved for ten seconds. Each job then runs in a fresh process, and its figures
include importing its libraries and reading the auction. Study plans are made from the bids.
"""

import multiprocessing
import resource
import sys
import time

from coursebid_shared.model import Auction, Explanation, Result
from coursebid_shared.model.schedule import DEFAULT_SOLVE_SECONDS


def settled(auction, result):
    from coursebid_admin.pricing import charges
    from coursebid_admin.welfare.settled import Settled

    return Settled(auction, result, charges(auction, result))


def welfare_report(auction, result):
    from coursebid_admin.welfare.measures import measure
    from coursebid_admin.welfare.report import render_report

    render_report(measure(settled(auction, result)))


def research_tables(auction, result):
    from coursebid_admin.welfare.research import research_archive

    research_archive(settled(auction, result), b"key")


def forecast_from_ten_years(auction, result):
    from coursebid_admin.forecast.records import Interest, PastAuction, PastCourse, Setting
    from coursebid_admin.forecast.suggestions import forecast
    from coursebid_admin.welfare.mining import course_uses

    uses, students = course_uses(settled(auction, result)), len(auction.students)
    interest = Interest(plans=students, courses={use.course: use.demand for use in uses})
    courses = {
        use.course: PastCourse(
            setting=Setting(status="negotiable", seats=use.seats),
            full=use.enrolled >= use.seats,
            **use.model_dump(include={"demand", "runs", "enrolled"}),
        )
        for use in uses
    }
    year = PastAuction(name="", students=students, interest=interest, courses=courses)
    forecast(auction.setup, students, interest, [year] * 10)


def published(auction, result):
    from coursebid_admin.outcomes import course_outcomes
    from coursebid_bidding.agent.published import Published
    from coursebid_bidding.auctions.catalogue import Catalogue
    from coursebid_shared.choices import count_choices, courses_bid_on
    from coursebid_shared.eligibility import Eligibility
    from coursebid_shared.model.references import CourseIds

    catalogue = Catalogue(auction.setup, Eligibility(auction), CourseIds(auction.courses))
    market = {o.course: o for o in course_outcomes(auction, result, Explanation())}
    return Published(catalogue, market, True, count_choices(map(courses_bid_on, auction.students)))


def learning_and_a_recommendation_each(auction, result):
    from coursebid_shared.choices import courses_bid_on

    known, catalogue = published(auction, result), [course.id for course in auction.courses]
    for student in auction.students:
        known.recommend(courses_bid_on(student), catalogue, 5)


def a_proposal_each(auction, result):
    from coursebid_bidding.agent.advising import Adviser
    from coursebid_bidding.agent.records import Habits
    from coursebid_bidding.study_plan import StudyPlan
    from coursebid_shared.choices import courses_bid_on

    known = published(auction, result)
    for student in auction.students:
        Adviser(known, student, StudyPlan(wanted=courses_bid_on(student)), Habits()).proposal(None)


def timed(job, auction, result):
    began = time.perf_counter()
    job(Auction.model_validate_json(auction), Result.model_validate_json(result))
    return time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def solved(path):
    import coursebid

    auction = coursebid.load(path)
    return auction.model_dump_json(), coursebid.solve(auction, time_limit=10).model_dump_json()


def main(path):
    jobs = [
        welfare_report,
        research_tables,
        forecast_from_ten_years,
        learning_and_a_recommendation_each,
        a_proposal_each,
    ]
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        inputs = pool.apply(solved, (path,))
        print("| Job | Seconds | Of the solve limit | Peak memory |\n|---|--:|--:|--:|")
        for job in jobs:
            seconds, megabytes = pool.apply(timed, (job, *inputs))
            name, share = (
                job.__name__.replace("_", " ").capitalize(),
                seconds / DEFAULT_SOLVE_SECONDS,
            )
            print(f"| {name} | {seconds:.1f} | {share:.0%} | {megabytes:.0f} MB |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
