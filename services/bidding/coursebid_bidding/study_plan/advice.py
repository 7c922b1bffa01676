"""Sets a plan against an auction's catalogue and the programme's requirements."""

from collections import defaultdict

from coursebid_bidding.study_plan.records import (
    Advice,
    CourseAdvice,
    RequirementProgress,
    StudyPlan,
    WantedCourse,
)
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Course, Requirement, Setup, Student
from coursebid_shared.phrases import listed


def advise(setup: Setup, eligibility: Eligibility, student: Student, plan: StudyPlan) -> Advice:
    return _Adviser(setup, eligibility, student, plan).advice()


class _Adviser:
    def __init__(
        self, setup: Setup, eligibility: Eligibility, student: Student, plan: StudyPlan
    ) -> None:
        self._student, self._plan = student, plan
        self._courses = eligibility.courses
        self._passed = set(student.passed)
        self._barriers = {name: eligibility.course_barrier(student, name) for name in self._courses}
        self._open = {name for name, barrier in self._barriers.items() if barrier is None}
        self._ranks = {name: rank for rank, name in enumerate(plan.wanted, start=1)}
        self._programme = next((p for p in setup.programmes if p.id == student.programme), None)
        asked = self._programme.requirements if self._programme else []
        self._requirements = [self._progress(requirement) for requirement in asked]
        self._counts_toward: dict[str, list[str]] = defaultdict(list)
        for requirement, progress in zip(asked, self._requirements, strict=True):
            for name in set(requirement.courses) - self._passed if progress.remaining else ():
                self._counts_toward[name].append(requirement.name)

        self._lacks = {
            course.id: [
                one_of for one_of in course.prerequisites if self._passed.isdisjoint(one_of)
            ]
            for course in setup.courses
            if course.id not in self._passed
        }
        self._needed_by: dict[str, list[str]] = defaultdict(list)
        for name, lacks in self._lacks.items():
            for prerequisite in {option for one_of in lacks for option in one_of} - {name}:
                self._needed_by[prerequisite].append(name)

    def advice(self) -> Advice:
        courses = [self._course(course) for course in self._courses.values()]
        return Advice(
            programme=self._programme and (self._programme.title or self._programme.id),
            requirements=self._requirements,
            wanted=[self._wanted(name) for name in self._plan.wanted],
            may_bid=sorted((c for c in courses if c.reason is None), key=_usefulness),
            may_not_bid=[course for course in courses if course.reason is not None],
            unconfirmed=[name for name in self._plan.passed if name not in self._passed],
        )

    def _progress(self, requirement: Requirement) -> RequirementProgress:
        names = list(dict.fromkeys(requirement.courses))
        needed = requirement.choose or len(names)
        passed = [name for name in names if name in self._passed]
        remaining = max(needed - len(passed), 0)
        return RequirementProgress(
            name=requirement.name,
            needed=needed,
            passed=passed,
            unconfirmed=[n for n in names if n in self._plan.passed and n not in self._passed],
            held=[name for name in names if name in self._student.held],
            remaining=remaining,
            open_now=[name for name in names if remaining and name in self._open],
        )

    def _course(self, course: Course) -> CourseAdvice:
        later = self._needed_by.get(course.id, [])
        unlocks = [n for n in later if all(course.id in one_of for one_of in self._lacks[n])]
        about = f"{course.id}\n{course.title}\n{course.area or ''}".casefold()
        return CourseAdvice(
            id=course.id,
            title=course.title,
            status=course.status,
            reason=self._barriers[course.id],
            wanted_rank=self._ranks.get(course.id),
            interests=[i for i in self._plan.interests if _mentions(about, i.casefold().strip())],
            counts_toward=self._counts_toward.get(course.id, []),
            unlocks=unlocks,
            leads_to=[name for name in later if name not in unlocks],
        )

    def _wanted(self, name: str) -> WantedCourse:
        course = self._courses.get(name)
        if name in self._passed:
            return WantedCourse(id=name, state="passed", note="You have passed it.", take_first=[])
        if name in self._student.held:
            return WantedCourse(id=name, state="held", note="You hold a seat.", take_first=[])
        if course and name in self._open:
            sure = course.status == "must_offer"
            note = "It will run." if sure else "Whether it runs depends on the bids."
            return WantedCourse(id=name, state="open", note=note, take_first=[])
        first = self._ways_to(name)
        note = self._barriers.get(name) or f"{name} is not in this auction's catalogue."
        if claimed := [step for step in self._steps_to(name) if step in self._plan.passed]:
            note += (
                f" Your plan has {listed(claimed)} as passed and the roster does not:"
                " ask your administrator to correct it."
            )
        offered = course and course.status != "must_not_offer"
        return WantedCourse(
            id=name, state="barred" if offered else "not_offered", note=note, take_first=first
        )

    def _steps_to(self, name: str) -> list[str]:
        return list(dict.fromkeys(step for one_of in self._lacks.get(name, []) for step in one_of))

    def _ways_to(self, name: str) -> list[str]:
        """The missing prerequisites, and theirs, that may be bid on now."""
        reached = [name]
        for course in reached:
            reached += [step for step in self._steps_to(course) if step not in reached]
        return [course for course in reached if course in self._open]


def _mentions(text: str, interest: str) -> bool:
    """At the start of a word, so that "art" finds "Arts" and not "Particles"."""
    place = text.find(interest)
    while place > 0 and text[place - 1].isascii() and text[place - 1].isalpha():
        place = text.find(interest, place + 1)
    return place >= 0


def _usefulness(course: CourseAdvice) -> tuple[float, int, int, int]:
    return (
        course.wanted_rank or float("inf"),
        -len(course.counts_toward),
        -len(course.interests),
        -len(course.unlocks),
    )
