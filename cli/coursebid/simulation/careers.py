"""Takes a world's students through the years under one policy, each on one points account."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from statistics import fmean

from coursebid.simulation.policy import Participant, Policy
from coursebid.simulation.tastes import Tastes
from coursebid.simulation.world import Person, World
from coursebid_admin.welfare.envy import envious
from coursebid_admin.welfare.inequality import gini
from coursebid_shared.eligibility import Eligibility


@dataclass
class Careers:
    """`gains` holds, for each student, the true worth of each year's courses."""

    world: World
    gains: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    counts: Counter[str] = field(default_factory=Counter)
    unproven_solves: int = 0

    def welfare(self) -> dict[str, float]:
        """Percent of the ideal programme, for those whose whole stay the world covers."""
        eligibility = Eligibility(self.world.setup)
        found = {}
        for person in filter(self.is_followed, self.world.people):
            if ideal := ideal_worth(person, eligibility):
                found[person.student.id] = 100 * sum(self.gains[person.student.id]) / ideal
        return found

    def is_followed(self, person: Person) -> bool:
        return person.arrives >= 0 and person.leaves <= self.world.years

    def figures(self) -> dict[str, float]:
        rising, counts = sorted(self.welfare().values()), self.counts
        return {
            "welfare": fmean(rising),
            "worst_tenth": fmean(rising[: max(len(rising) // 10, 1)]),
            "gini": gini(rising) or 0,
            "envy": 100 * counts["envious"] / counts["student_years"],
            "nothing": 100 * counts["without_a_course"] / counts["student_years"],
            "enrolment": 100 * counts["places_taken"] / counts["places_wanted"],
            "seats_filled": 100 * counts["seats_taken"] / max(counts["seats"], 1),
        }


def ideal_worth(person: Person, eligibility: Eligibility) -> int:
    """The student's best courses for the whole stay, were they all to run with seats for all."""
    room = person.student.max_courses * (person.leaves - person.arrives)
    tastes = Tastes(person.student.model_copy(update={"max_courses": room}), eligibility)
    return tastes.worth(eligibility.courses)


def live(world: World, policy: Policy, seed: int) -> Careers:
    careers = Careers(world)
    eligibility = Eligibility(world.setup)
    students = {person.student.id: person.student for person in world.people}
    for year in range(world.years):
        present = [person for person in world.people if person.arrives <= year < person.leaves]
        everyone = [Tastes(students[person.student.id], eligibility) for person in present]
        allocation = policy.allocate(
            [Participant(t, p.leaves - year) for t, p in zip(everyone, present, strict=True)],
            seed + year,
        )
        holdings = [allocation.courses[tastes.student.id] for tastes in everyone]
        envy = envious(world.setup, [tastes.unlimited for tastes in everyone], holdings)
        careers.unproven_solves += allocation.unproven_solves
        careers.counts.update(
            seats=sum(eligibility.courses[name].seats for name in allocation.offered),
            seats_taken=sum(map(len, holdings)),
        )
        for person, tastes, courses, envies in zip(present, everyone, holdings, envy, strict=True):
            student = tastes.student
            careers.gains[student.id].append(tastes.worth(courses))
            left = student.points - allocation.paid.get(student.id, 0)
            update = {"points": left, "passed": [*student.passed, *courses]}
            students[student.id] = student.model_copy(update=update)
            if careers.is_followed(person) and (wanted := tastes.courses(tastes.favourites())):
                careers.counts.update(
                    student_years=1,
                    envious=envies,
                    without_a_course=not courses,
                    places_taken=len(courses),
                    places_wanted=max(len(wanted), len(courses)),
                )
    return careers
