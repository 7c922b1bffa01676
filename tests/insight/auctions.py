"""Small auctions for these tests."""

from hypothesis import strategies as st

from coursebid_admin.pricing import charges
from coursebid_admin.welfare.settled import Settled
from coursebid_bidding.agent.situation import Situation
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Auction, Bid, CourseOutcome, Result, Student, Winner

NAMES = "ABCDEF"


def bid(courses, points, group=None):
    return Bid(courses=list(courses), points=points, group=group)


def student(name, /, *bids, points=1000, max_courses=2, **more):
    return Student(id=name, points=points, max_courses=max_courses, bids=list(bids), **more)


def auction(students=(), courses=None, **more):
    """`courses` adds fields to any of the courses A to F, which have two seats each."""
    catalogue = [{"id": name, "seats": 2, **(courses or {}).get(name, {})} for name in NAMES]
    return Auction.model_validate({"courses": catalogue, "students": list(students), **more})


def result_of(of, won):
    """`won` lists the numbers of each student's winning bids."""
    winners = [
        Winner(student=s.id, bid=n, courses=s.bids[n].courses, points=s.bids[n].points)
        for s in of.students
        for n in won.get(s.id, ())
    ]
    held = {course for s in of.students for course in s.held}
    offered = sorted(held.union(course for winner in winners for course in winner.courses))
    points = sum(winner.points for winner in winners)
    return Result(status="optimal", points=points, bound=points, offered=offered, winners=winners)


def settled(of, won):
    result = result_of(of, won)
    return Settled(of, result, charges(of, result))


def situation(who, prices=None, *, current=True, full="", **more):
    """`prices` holds what a seat took, or None for a course that did not run."""
    setup = auction(**more).setup
    market = {
        name: CourseOutcome(
            course=name,
            runs=price is not None,
            demand=5,
            seats=2,
            enrolled=2 if name in full else 1,
            price=price,
        )
        for name, price in (prices or {}).items()
    }
    return Situation(setup, Eligibility(setup), who, market, current)


any_bids = st.lists(
    st.builds(
        bid,
        st.lists(st.sampled_from(NAMES), min_size=1, max_size=3, unique=True),
        st.integers(0, 400),
        st.sampled_from([None, None, "x", "y"]),
    ),
    max_size=7,
)
any_prices = st.dictionaries(st.sampled_from(NAMES), st.none() | st.integers(0, 500))


def most_points_by_trying_all(bids, room, apart=(), inside=NAMES):
    best = 0
    for mask in range(1 << len(bids)):
        chosen = [b for at, b in enumerate(bids) if mask >> at & 1]
        courses = [course for b in chosen for course in b.courses]
        groups = [b.group for b in chosen if b.group]
        if (
            len(set(courses)) == len(courses) <= room
            and len(set(groups)) == len(groups)
            and set(courses) <= set(inside)
            and len(set(apart) & set(courses)) < 2
        ):
            best = max(best, sum(b.points for b in chosen))
    return best
