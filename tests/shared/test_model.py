import pytest

from coursebid_shared.errors import BadInput
from coursebid_shared.model import Auction, parse
from tests.campus import bid, course


def auction(courses=None, student=None, **fields):
    students = [{"id": "s", "points": 10, "max_courses": 2, **(student or {})}]
    return {"courses": courses or [course("CS301")], "students": students, **fields}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (auction([course(7)]), "courses[0].id: must be text in quotes, not 7."),
        (auction([course("a", True)]), "courses[0].seats: must be a number, not true."),
        (auction([course("a\n")]), "courses[0].id: must not hold a line break"),
        (auction([course("a", status="maybe")]), "courses[0].status: must be 'negotiable', "),
        (auction([course("a", uses={"x": -1})]), "courses[0].uses.x: must be 0 or more, not -1."),
        (
            auction([course("CS301"), course("CS302")], {"bids": [bid("CS310", 1)]}),
            'students[0].bids[0].courses[0]: there is no course "CS310". Did you mean "CS301"?',
        ),
        (auction(limit={}), 'limit: there is no field "limit". Did you mean "limits"?'),
        (
            auction(student={"bids": [bid("cs301", 1)]}),
            'students[0].bids[0].courses[0]: there is no course "cs301". Did you mean "CS301"?',
        ),
        (
            auction([course("a", uses={"budget": 1})], limits={"resources": {"budgte": 1}}),
            'limits.resources.budgte: no course has "budgte", so this limit would not bind.',
        ),
        (auction(schedule={"ends_at": "2027-05-31T17:00"}), "schedule.ends_at: needs a time zone"),
        ([], "must be an object, not a list."),
    ],
)
def test_a_fault_is_named_by_place_and_cause(data, message):
    with pytest.raises(BadInput) as raised:
        parse(Auction, data)
    assert str(raised.value).startswith(message)


def test_fractions_of_a_resource_add_up_exactly():
    data = auction([course("a", uses={"x": 0.1}), course("b", uses={"x": 0.2})])
    parsed = parse(Auction, {**data, "limits": {"resources": {"x": 0.3}}})
    assert sum(c.uses["x"] for c in parsed.courses) == parsed.limits.resources["x"]
    assert Auction.model_validate_json(parsed.model_dump_json()) == parsed
