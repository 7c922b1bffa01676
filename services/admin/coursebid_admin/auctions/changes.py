"""What differs between two set-ups or rosters, in words for the audit log."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from coursebid_admin.checker.wording import some_of
from coursebid_shared.model import RosterEntry, Setup
from coursebid_shared.phrases import counted, listed


class Change(NamedTuple):
    action: str
    detail: str
    courses: tuple[str, ...] = ()


def changes_between(before: Setup, after: Setup) -> Iterator[Change]:
    old, new = before.model_dump(mode="json"), after.model_dump(mode="json")
    yield from _course_changes(old.pop("courses"), new.pop("courses"))
    for difference in _differences(old.pop("limits"), new.pop("limits")):
        yield Change("change_limit", f"{difference}.")
    for difference in _differences(old, new):
        yield Change("change_setting", f"{difference}.")


def roster_change(before: Sequence[RosterEntry], after: Sequence[RosterEntry]) -> str:
    old, new = ({entry.id: entry for entry in roster} for roster in (before, after))
    changed = {
        "Added": [name for name in new if name not in old] if old else [],
        "Removed": [name for name in old if name not in new],
        "Changed": [name for name in new if name in old and new[name] != old[name]],
    }
    sentences = (f"{what} {some_of(names)}." for what, names in changed.items() if names)
    return " ".join([f"{counted(len(new), 'student')}.", *sentences])


def _course_changes(before: list[dict[str, Any]], after: list[dict[str, Any]]) -> Iterator[Change]:
    old, new = ({course["id"]: course for course in courses} for courses in (before, after))
    if added := tuple(name for name in new if name not in old):
        yield Change("add_courses", f"Added {listed(added)}.", added)
    if removed := tuple(name for name in old if name not in new):
        yield Change("remove_courses", f"Removed {listed(removed)}.", removed)
    for name in (name for name in new if name in old):
        was, now = old[name].pop("status"), new[name].pop("status")
        if was != now:
            detail = f"{name} is {now.replace('_', '-')}, and was {was.replace('_', '-')}."
            yield Change(f"set_{now}", detail, (name,))
        if differences := "; ".join(_differences(old[name], new[name])):
            yield Change("change_course", f"{name}: {differences}.", (name,))


def _differences(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    for name in {**old, **new}:
        was, now = old.get(name), new.get(name)
        if isinstance(was, dict) and isinstance(now, dict):
            yield from (f"{name}: {inner}" for inner in _differences(was, now))
        elif was != now:
            yield f"{name} from {_shown(was)} to {_shown(now)}"


def _shown(value: object) -> str:
    text = "none" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 300 else f"{text[:297]}..."
