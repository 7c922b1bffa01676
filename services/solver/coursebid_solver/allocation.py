"""A set of winners that can grow and shrink, with the seats and limits that it takes."""

from collections.abc import Iterable, Iterator
from typing import Self

from coursebid_solver.problem import Problem, Solution


class Allocation:
    """`fits` guards every rule that more winners can break. Quorums and floors are asked apart."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.catalogue = catalogue = problem.catalogue
        self.points = 0
        self.winners: set[int] = set()
        self.enrolled = [0] * len(catalogue.ids)
        self.spare = [limit.most for limit in catalogue.limits]
        self._purse = [student.points for student in problem.students]
        self._room = list(problem.room)
        self._marks = [0] * len(problem.students)
        self._reasons_to_run = [0] * len(catalogue.blocks)
        self._shut = [any(catalogue.barred[c] for c in block) for block in catalogue.blocks]
        for course, sections in enumerate(catalogue.sections):
            if catalogue.required[course]:
                self.hold_open(catalogue.block_of[course])
                self._charge([s for s in sections[1:] if catalogue.opens_above[s] < 0], 1)

    @classmethod
    def of(cls, problem: Problem, solution: Solution) -> Self:
        allocation = cls(problem)
        for number in solution.winners:
            allocation.add(number)
        for block in solution.padding:
            allocation.hold_open(block)
        return allocation

    def runs(self, block: int) -> bool:
        return self._reasons_to_run[block] > 0

    def offered(self) -> list[int]:
        blocks = enumerate(self.catalogue.blocks)
        return [course for block, courses in blocks if self.runs(block) for course in courses]

    def seats_left(self, course: int) -> int:
        return self.catalogue.most_seats[course] - self.enrolled[course]

    def further_sections(self, course: int) -> int:
        further = self.catalogue.sections[course][1:]
        return sum(self.enrolled[course] > self.catalogue.opens_above[one] for one in further)

    def lacks_quorum(self, course: int) -> bool:
        return self.enrolled[course] < self.catalogue.quorum[course]

    def suits_its_student(self, number: int) -> bool:
        """Rules 1 to 4, beside what the student wins already."""
        student, _, points, courses, _, excludes = self.problem.bids[number]
        return (
            not excludes & self._marks[student]
            and points <= self._purse[student]
            and len(courses) <= self._room[student]
        )

    def fits(self, number: int) -> bool:
        if not self.suits_its_student(number):
            return False
        catalogue = self.catalogue
        blocks: set[int] = set()
        sections: list[int] = []
        for course in self.problem.bids[number].courses:
            if self.enrolled[course] >= catalogue.most_seats[course]:
                return False
            if not self._reasons_to_run[catalogue.block_of[course]]:
                blocks.add(catalogue.block_of[course])
            if len(catalogue.sections[course]) > 1:
                sections.extend(self._next_section(course))
        return not (blocks or sections) or self.can_open(blocks, sections)

    def can_open(self, blocks: Iterable[int], further_sections: Iterable[int] = ()) -> bool:
        sections = list(further_sections)
        for block in blocks:
            if self._shut[block]:
                return False
            sections.extend(self.catalogue.blocks[block])
        needed: dict[int, int] = {}
        for section in sections:
            for limit, amount in self.catalogue.uses[section]:
                needed[limit] = needed.get(limit, 0) + amount
                if needed[limit] > self.spare[limit]:
                    return False
        return True

    def add(self, number: int) -> None:
        self.winners.add(number)
        self._account(number, 1)
        for course in self.problem.bids[number].courses:
            if not self.enrolled[course]:
                self.hold_open(self.catalogue.block_of[course])
            if len(self.catalogue.sections[course]) > 1:
                self._charge(self._next_section(course), 1)
            self.enrolled[course] += 1

    def remove(self, number: int) -> None:
        self.winners.remove(number)
        self._account(number, -1)
        for course in self.problem.bids[number].courses:
            self.enrolled[course] -= 1
            self._charge(self._next_section(course), -1)
            if not self.enrolled[course]:
                self.let_go(self.catalogue.block_of[course])

    def hold_open(self, block: int) -> None:
        if not self.runs(block):
            self._charge(self.catalogue.blocks[block], 1)
        self._reasons_to_run[block] += 1

    def let_go(self, block: int) -> None:
        self._reasons_to_run[block] -= 1
        if not self.runs(block):
            self._charge(self.catalogue.blocks[block], -1)

    def solution(self, padding: Iterable[int]) -> Solution:
        return Solution(self.points, sorted(self.winners), list(padding))

    def _account(self, number: int, sign: int) -> None:
        student, _, points, courses, marks, _ = self.problem.bids[number]
        self.points += sign * points
        self._purse[student] -= sign * points
        self._room[student] -= sign * len(courses)
        self._marks[student] ^= marks

    def _next_section(self, course: int) -> Iterator[int]:
        """The further section that one more winner would open, if any."""
        for section in self.catalogue.sections[course][1:]:
            if self.catalogue.opens_above[section] == self.enrolled[course]:
                yield section

    def _charge(self, sections: Iterable[int], sign: int) -> None:
        for section in sections:
            for limit, amount in self.catalogue.uses[section]:
                self.spare[limit] -= sign * amount
