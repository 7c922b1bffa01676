"""Why a course does not run, or has no further section."""

from collections import defaultdict
from collections.abc import Collection

from coursebid_shared.phrases import counted, figure, listed
from coursebid_solver.reasons.caps import Breach
from coursebid_solver.reasons.seating import Entry, Seating, suits_its_student


class NotRunning:
    def __init__(self, seating: Seating) -> None:
        self._seating = seating
        self._bids: dict[str, list[Entry]] = defaultdict(list)
        for entry in seating.losers:
            for name in entry.courses:
                self._bids[name].append(entry)
        self._idle = [name for name in seating.courses if name not in seating.levels]
        self.obstacles = {name: why for name in self._idle if (why := self._obstacle(name))}
        """For the courses that one more winning bid could not make run."""

    def reasons(self) -> dict[str, str]:
        return {name: f"{name} does not run: {self._cause(name)}." for name in self._idle}

    def limits_against(self, levels: dict[str, int], subject: str) -> str | None:
        """Every limit that the change would break, as a clause about `subject`."""
        breaches = self._seating.caps.breaches(levels)
        return "; ".join(self._worded(breach, subject, levels) for breach in breaches) or None

    def _cause(self, name: str) -> str:
        if not self._bids[name] and self._seating.courses[name].status != "must_not_offer":
            return "there was no eligible bid on it"
        return self.obstacles.get(name, "every bid on it lost for another reason")

    def _obstacle(self, name: str) -> str | None:
        if lack := self._lack(name, "it"):
            return lack
        partners = sorted(self._seating.tied.get(name, set()) - {name})
        if not partners:
            return self.limits_against({name: 1}, "it") or self._quorum(name, "it")
        causes = [
            *(self._lack(partner, partner) for partner in partners),
            self.limits_against(dict.fromkeys([name, *partners], 1), "running them"),
            *(self._quorum(course, course) for course in [name, *partners]),
        ]
        tie = f"it runs only together with {listed(partners)}"
        return next((f"{tie}, and {cause}" for cause in causes if cause), tie)

    def _lack(self, name: str, subject: str) -> str | None:
        """What stops the course whatever else runs."""
        course = self._seating.courses[name]
        needs = f"{subject} needs at least {counted(course.min_enrolment, 'student')}"
        if course.status == "must_not_offer":
            return f"the administrator has ruled {subject} out"
        if course.most_seats < course.min_enrolment:
            return f"{needs}, and has {counted(course.most_seats, 'seat')}"
        if (demand := _students(self._bids[name])) < course.min_enrolment:
            return f"{needs} (its minimum enrolment), and {_only(demand)} bid on it"
        if subject == "it" and not course.most_seats:
            return "it has no seats"
        return None

    def _quorum(self, name: str, subject: str) -> str | None:
        seating = self._seating
        if (quorum := seating.courses[name].min_enrolment) <= 1:
            return None
        beside = seating.tied.get(name, {name})
        free = _students(
            [
                entry
                for entry in self._bids[name]
                if all(c in beside or seating.room.get(c, 0) > 0 for c in entry.courses)
                and suits_its_student(entry)
            ]
        )
        needs = f"{subject} needs at least {quorum:,} students (its minimum enrolment)"
        if free >= quorum:
            return f"{needs}, and the winners that were chosen do not bring it so many at once"
        return (
            f"{needs}, and of the {_students(self._bids[name]):,} who bid on it {_only(free)} "
            "could take it: the rest won something else instead, or bundled it with a course "
            "that is full or does not run"
        )

    def _worded(self, breach: Breach, subject: str, opening: Collection[str]) -> str:
        (kind, name, limit), needed, left = breach
        running = self._seating.caps.running_under[breach.cap]
        taken = f"{len(running):,} already {'does' if len(running) == 1 else 'do'}"
        match kind:
            case "max_offered":
                return f"at most {counted(int(limit), 'course')} may run, and {taken}"
            case "area":
                return f"at most {counted(int(limit), 'course')} in {name} may run, and {taken}"
            case "not_together" if running:
                return f"{self._apart(name, opening)} may not run together with {running[0]}"
            case "not_together":
                return f"{self._apart(name, opening)} may not run together"
            case "resource":
                return (
                    f"{subject} needs {figure(needed)} of {name}, and the courses that run "
                    f"leave {figure(left)} of the limit of {figure(limit)}"
                )
            case _:
                return (
                    f"{subject} adds {figure(needed)} to the teaching load of {name}, who has "
                    f"{figure(left)} left of {figure(limit)}"
                )

    def _apart(self, index: str, opening: Collection[str]) -> str:
        names = self._seating.auction.limits.not_together[int(index)]
        return listed([name for name in opening if name in names])


def _students(entries: list[Entry]) -> int:
    return len({entry.student.id for entry in entries})


def _only(count: int) -> str:
    return f"only {count:,}" if count else "none"
