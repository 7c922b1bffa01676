"""Settles the sections that the rows leave no choice about."""

from coursebid_solver.fast.arrays import OPEN, SHUT, UNDECIDED, Flags, States
from coursebid_solver.fast.kernels.jit import kernel, part
from coursebid_solver.fast.market import Rules


@kernel
def propagate(rules: Rules, states: States, can_bind: Flags) -> bool:
    """False if no offering fits. Otherwise an optimum remains among the offerings left."""
    changed = True
    while changed:
        changed = False
        for row in range(len(rules.most)):
            least, greatest = _activity(rules, states, row)
            if least > rules.most[row]:
                return False
            can_bind[row] = greatest > rules.most[row]
            for entry in range(rules.row_start[row], rules.row_start[row + 1]):
                section, amount = rules.row_sections[entry], rules.row_amounts[entry]
                if states[section] == UNDECIDED and least + abs(amount) > rules.most[row]:
                    states[section] = SHUT if amount > 0 else OPEN
                    changed = True
        changed |= _open_the_harmless(rules, states, can_bind)
    return True


@part
def _activity(rules: Rules, states: States, row: int) -> tuple[float, float]:
    least = greatest = 0.0
    for entry in range(rules.row_start[row], rules.row_start[row + 1]):
        state, amount = states[rules.row_sections[entry]], rules.row_amounts[entry]
        if state == OPEN or (state == UNDECIDED and amount < 0):
            least += amount
        if state == OPEN or (state == UNDECIDED and amount > 0):
            greatest += amount
    return least, greatest


@part
def _open_the_harmless(rules: Rules, states: States, can_bind: Flags) -> bool:
    """A section with no quorum, which draws on no row that can bind, never loses a point."""
    changed = False
    for section in range(len(states)):
        if states[section] == UNDECIDED:
            harmless = section >= len(rules.quorum) or rules.quorum[section] == 0
            for entry in range(rules.section_start[section], rules.section_start[section + 1]):
                if can_bind[rules.section_rows[entry]] and rules.section_amounts[entry] > 0:
                    harmless = False
            if harmless:
                states[section] = OPEN
                changed = True
    return changed
