"""The set-up that a what-if question describes."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from coursebid_shared.errors import BadInput, FieldPath, Problem, did_you_mean
from coursebid_shared.model import Course, Limits, Setup, parse
from coursebid_shared.model.references import CourseIds
from coursebid_shared.model.what_if import Question


def apply_question(setup: Setup, question: Question) -> Setup:
    """Raises BadInput for a question that asks nothing, or names what the set-up does not have."""
    if problems := [*_course_problems(setup, question), *_limit_problems(setup, question)]:
        raise BadInput(problems)
    if not question.changes_something and not question.each_not_running:
        raise BadInput("The question asks nothing. Change a limit, a course or its seats.")
    fields = {name: getattr(setup, name) for name in Setup.model_fields}
    fields["courses"] = [_changed_course(course, question) for course in setup.courses]
    fields["limits"] = _changed_limits(setup.limits, question)
    return parse(Setup, fields)


def _changed_course(course: Course, question: Question) -> dict[str, Any]:
    fields = dict(course)
    fields["seats"] += question.more_seats.get(course.id, 0)
    if course.id in question.force_in:
        fields["status"] = "must_offer"
    if course.id in question.force_out:
        fields["status"] = "must_not_offer"
    return fields


def _changed_limits(limits: Limits, question: Question) -> dict[str, Any]:
    fields = dict(limits)
    for name, value in question.limits:
        if value is not None:
            fields[name] = fields[name] | value if isinstance(value, dict) else value
    for resource, amount in question.more.items():
        fields["resources"][resource] += amount
    return fields


def _course_problems(setup: Setup, question: Question) -> Iterator[Problem]:
    ids = CourseIds(setup.courses)
    yield from ids.unknown_in(question.force_in, ("force_in",))
    yield from ids.unknown_in(question.force_out, ("force_out",))
    known = {course.id for course in setup.courses}
    yield from _unknown(question.more_seats, known, "course", ("more_seats",))
    for index, name in enumerate(question.force_out):
        if name in question.force_in:
            yield Problem(f'"{name}" cannot be forced both in and out.', ("force_out", index))


def _limit_problems(setup: Setup, question: Question) -> Iterator[Problem]:
    limits, changes = setup.limits, question.limits
    sections = [section for course in setup.courses for section in course.extra_sections]
    resources = {*limits.resources, *(r for c in setup.courses for r in c.uses)}
    resources.update(r for section in sections for r in section.uses)
    areas = {*limits.areas, *(c.area for c in setup.courses if c.area)}
    instructors = {*limits.teaching_load, *(c.instructor for c in setup.courses if c.instructor)}
    instructors.update(section.instructor for section in sections if section.instructor)

    yield from _unknown(question.more, resources, "resource", ("more",))
    yield from _unknown(changes.resources, resources, "resource", ("limits", "resources"))
    yield from _unknown(changes.areas, areas, "area", ("limits", "areas"))
    yield from _unknown(
        changes.teaching_load, instructors, "instructor", ("limits", "teaching_load")
    )
    for name in question.more:
        if name in resources and name not in limits.resources | changes.resources:
            yield Problem(f'"{name}" has no limit, so more of it changes nothing.', ("more", name))


def _unknown(
    names: Iterable[str], known: Collection[str], noun: str, path: FieldPath
) -> Iterator[Problem]:
    for name in names:
        if name not in known:
            hint = did_you_mean(name, sorted(known))
            yield Problem(f'there is no {noun} "{name}".{hint}', (*path, name))
