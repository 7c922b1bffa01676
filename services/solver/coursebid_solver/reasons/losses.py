"""Why an eligible bid lost, in words that name no other student."""

from functools import cache

from coursebid_shared.model.explanation import LossKind
from coursebid_shared.phrases import counted, listed
from coursebid_solver.reasons.caps import seats_at
from coursebid_solver.reasons.not_running import NotRunning
from coursebid_solver.reasons.seating import Entry, Seating

LOTTERY = "A result with this bid has just as many points, and the lottery broke the tie."
TIE = "A result with this bid has just as many points, and the tie fell the other way."
CUT_SHORT = "The search reached its time limit before it found a place for this bid."
REARRANGES = "It could not join the winners without a change to which other courses run."


class Losses:
    def __init__(self, seating: Seating, not_running: NotRunning) -> None:
        self._seating, self._not_running = seating, not_running
        self._full = cache(self._describe_full)
        self._running = set(seating.levels)
        self._without_room = {name for name, room in seating.room.items() if room <= 0}
        self._with_sections = {c.id for c in seating.courses.values() if c.extra_sections}
        self._lowest: dict[str, int] = {}
        for entry in seating.winners:
            for name in entry.courses:
                self._lowest[name] = min(entry.points, self._lowest.get(name, entry.points))

    def reason(self, entry: Entry, shortfall: int | None) -> tuple[LossKind, str]:
        """`shortfall` is how many points fewer the best known result with the bid has."""
        own, own_is_higher = self._own_conflict(entry)
        idle, full = self._idle_courses(entry), self._full_courses(entry, shortfall)
        # A fallback that won is the effect of losing a first choice, not the cause.
        own_first = own and (own_is_higher or not (idle or full))
        kind: LossKind = (
            "own_bid" if own_first else "outbid" if full and not idle else "not_running"
        )
        causes = (own, idle, full) if own_first else (idle, full, own)
        sentences = [*filter(None, causes)] or [REARRANGES]
        if shortfall == 0:
            sentences.append(LOTTERY if self._seating.result.status == "optimal" else TIE)
        elif shortfall is not None and shortfall < 0:
            sentences.append(CUT_SHORT)
        return kind, " ".join(sentences)

    def _idle_courses(self, entry: Entry) -> str | None:
        if self._running.issuperset(entry.courses):
            return None
        idle = [name for name in entry.courses if name not in self._running]
        obstacles = self._not_running.obstacles
        if stopped := [name for name in idle if name in obstacles]:
            return " ".join(f"{name} does not run: {obstacles[name]}." for name in stopped)
        opening = dict.fromkeys(idle, 1)
        if cause := self._not_running.limits_against(opening, "running them"):
            return f"{listed(idle)} do not run, and cannot all be added: {cause}."
        return None

    def _full_courses(self, entry: Entry, shortfall: int | None) -> str | None:
        full = [
            self._full(name, self._went_to(name, entry, shortfall))
            for name in entry.courses
            if name in self._without_room
        ]
        if full or self._with_sections.isdisjoint(entry.courses):
            return " ".join(full)
        return self._sections_together(entry)

    def _went_to(self, name: str, entry: Entry, shortfall: int | None) -> str:
        if self._lowest.get(name, 0) > entry.points:
            return "higher bids"
        if shortfall is not None and shortfall <= 0:
            return "other bids"
        if self._seating.result.status == "optimal":
            return "bids that, with the other winners, are worth at least as much in total"
        return "bids that fit better into the highest total that was found"

    def _describe_full(self, name: str, went_to: str) -> str:
        seating = self._seating
        course, level = seating.courses[name], seating.levels[name]
        seats, held = seats_at(course, level), seating.held[name]
        if not seats:
            text = f"{name} has no seats."
        elif held >= seats:
            text = f"{name} is full: its seats are held from earlier rounds."
        else:
            on_offer = counted(seats - held, "remaining seat" if held else "seat")
            text = f"{name} is full: its {on_offer} went to {went_to}."
        if level <= len(course.extra_sections):
            cause = self._not_running.limits_against({name: level + 1}, "it")
            text += f" A further section cannot open: {cause}."
        return text

    def _sections_together(self, entry: Entry) -> str | None:
        """Sections that could each open, but not with the rest of what the bundle needs."""
        seating = self._seating
        levels = {
            name: level
            for name in entry.courses
            if (name in seating.levels or name not in self._not_running.obstacles)
            and (level := seating.level_with(name, seating.enrolled[name] + 1) or 0)
            > seating.levels.get(name, 0)
        }
        crowded = [name for name, level in levels.items() if level > 1]
        if crowded and (cause := self._not_running.limits_against(levels, "the bundle")):
            return f"There is no seat in {listed(crowded)} without a further section: {cause}."
        return None

    def _own_conflict(self, entry: Entry) -> tuple[str | None, bool]:
        """The conflict with the student's winning bids, and whether those are worth as much."""
        student, spent, is_higher = entry.student, 0, True
        taken = len(student.held)
        for rival in entry.rivals:
            if entry.rules_out(rival):
                won = f"It conflicts with your own winning bid on {' + '.join(rival.courses)}"
                return f"{won}: {self._exclusion(entry, rival)}", rival.points >= entry.points
            spent, taken = spent + rival.points, taken + len(rival.courses)
            is_higher &= rival.points >= entry.points
        if taken + len(entry.courses) > student.max_courses:
            own = "held seats and winning bids" if student.held else "own winning bids"
            text = (
                f"With your {own} you have {counted(taken, 'course')}, "
                f"and this bid would take you past your limit of {student.max_courses:,}."
            )
        elif spent + entry.points > student.points:
            text = (
                f"Your own winning bids take {spent:,} of your {counted(student.points, 'point')}, "
                f"which leaves too few for this bid of {entry.points:,}."
            )
        else:
            return None, False
        return text, is_higher

    def _exclusion(self, entry: Entry, rival: Entry) -> str:
        if entry.group is not None and entry.group == rival.group:
            return "they are in the same either/or group."
        if shared := [name for name in entry.courses if name in rival.courses]:
            return f"both hold {listed(shared)}."
        clashes = (self._seating.clash(a, b) for a in entry.courses for b in rival.courses)
        return next(filter(None, clashes))
