import random
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_bidding.language import MOST_BIDS, MOST_CHARACTERS, TextFault, compile_text, render
from coursebid_shared.model import Bid

CATALOGUE = [
    "A",
    "B",
    "C",
    "D",
    "CS301",
    "CS302",
    "CS303",
    "CS 410",
    "007",
    "7",
    "for",
    'x"y',
    "C++",
]


def compiled(text, catalogue=CATALOGUE):
    return [typed.bid for typed in compile_text(text, catalogue)]


def brief(text):
    return [("+".join(bid.courses), bid.points, bid.group) for bid in compiled(text)]


def outcomes(text):
    """Every set of courses that can be won, with its points."""
    bids, found = compiled(text), set()
    for size in range(1, len(bids) + 1):
        for chosen in combinations(bids, size):
            groups = [bid.group for bid in chosen if bid.group]
            courses = [name for bid in chosen for name in bid.courses]
            if len(set(groups)) == len(groups) and len(set(courses)) == len(courses):
                found.add(("".join(sorted(courses)), sum(bid.points for bid in chosen)))
    return found


def test_xor_puts_a_bundle_and_its_fallback_in_one_group():
    assert brief("(CS301 and CS302) for 400 xor CS303 for 150") == [
        ("CS301+CS302", 400, "choice-1"),
        ("CS303", 150, "choice-1"),
    ]


@pytest.mark.parametrize("joint", [" or ", " OR ", "\n", "\r\n\r\n", "; ", " # first\n", "\nor "])
def test_independent_bids_have_no_group(joint):
    assert brief(f"A for 1{joint}B + C for 0;\n") == [("A", 1, None), ("B+C", 0, None)]


def test_xor_binds_tighter_than_or_and_may_begin_a_line():
    assert [group for *_, group in brief("A for 1\nxor B for 2 or C for 3 xor\nD for 4")] == [
        "choice-1",
        "choice-1",
        "choice-2",
        "choice-2",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("any two of (A, B, C) for 9", {("AB", 9), ("AC", 9), ("BC", 9)}),
        ("any 2 of (A, B and C, D) for 5 each", {("ABC", 15), ("AD", 10), ("BCD", 15)}),
        ("A and (B or C) for 7", {("AB", 7), ("AC", 7)}),
        ("(A or B) and (A or C) for 1", {("AB", 1), ("AC", 1), ("BC", 1)}),
        ("A and any one of (B, C) for 3 xor D for 1", {("AB", 3), ("AC", 3), ("D", 1)}),
        ("(A for 1 or B for 2) xor C for 4", {("A", 1), ("B", 2), ("AB", 3), ("C", 4)}),
        (
            "(A for 1 or B for 2 xor C for 4) xor D for 8",
            {("A", 1), ("B", 2), ("C", 4), ("AB", 3), ("AC", 5), ("D", 8)},
        ),
    ],
)
def test_the_bids_allow_exactly_the_outcomes_that_the_text_means(text, expected):
    assert outcomes(text) == expected


@pytest.mark.parametrize(
    ("written", "course"),
    [
        ("007", "007"),
        ("7", "7"),
        ("cs301", "CS301"),
        ("CS410", "CS 410"),
        ('"CS 410"', "CS 410"),
        ("“CS 410”", "CS 410"),
        ('"for"', "for"),
        ('"x""y"', 'x"y'),
        ('"C++"', "C++"),
    ],
)
def test_an_id_is_found_however_it_can_be_written(written, course):
    assert brief(f"{written} for 1,200 points") == [(course, 1200, None)]


def test_letter_case_decides_between_two_ids_that_differ_in_nothing_else():
    assert compiled("ab for 1", ["AB", "ab"])[0].courses == ["ab"]
    with pytest.raises(TextFault, match="there is no course"):
        compiled("Ab for 1", ["AB", "ab"])


def test_a_made_label_never_meets_one_that_the_student_wrote():
    groups = [group for *_, group in brief("A for 1 xor B for 1\nC for 1 in group choice-1")]
    assert groups == ["choice-2", "choice-2", "choice-1"]


def test_empty_text_is_an_empty_submission():
    assert compiled(" \n# nothing yet\n") == []


@pytest.mark.parametrize(
    ("text", "marked", "message"),
    [
        ("A for 1\nCS310 for 2", "CS310", 'line 2, column 1: there is no course "CS310". Did you'),
        ("A for -5", "-5", "column 7: expected a whole number of points"),
        ("A for 1.5", "1.5", "expected a whole number"),
        ("A for 1,5", ",", 'expected "and", "or", "xor" or "for"'),
        ("A for", "", "but found the end"),
        ("A for 1 xor", "", "expected a course"),
        ("A for 1 B for 2", "B", 'but found "B".'),
        ("CS 410 for 1", "410", "An id with a space goes in quotation marks"),
        ("A for 1 or B and C", "B", "these courses have no points"),
        ("A or B for 1", "A", "these courses have no points"),
        ("A for 1 and B for 2", "and", 'Join separate bids with "or"'),
        ("(A for 1) and B for 2", "A", "a bundle has one price"),
        ("(A and B for 1", "(", "never closed"),
        ("A for 1)", ")", "never opened"),
        ('"A for 1', '"', "has no partner"),
        ("A and A for 1", "and", "the same course twice"),
        ("any three of (A, B) for 1", "any", "asks for 3 of only 2"),
        ("any 0 of (A, B) for 1", "0", "expected how many"),
        ("A for 1 in group g xor B for 1", "g", "not both"),
        ('A for 1 in group ""', '""', "the name of a group must not be empty"),
        ("A for " + "9" * 5000, "9" * 5000, "a bid is at most"),
        ("A + B for 1000000000000 each", "A", "a bid is at most"),
        ("A\x00 for 1", "\x00", "not a printable character"),
        ("(" * 5000, "(", "nest at most 20 deep"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_points_at_its_place(text, marked, message):
    with pytest.raises(TextFault) as caught:
        compiled(text)
    assert text[caught.value.start : caught.value.end] == marked
    assert message in str(caught.value)


MANY = [f"c{n}" for n in range(300)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(f"{c} for 1" for c in MANY[: MOST_BIDS + 1]), "more than 200 bids"),
        (f"any 20 of ({', '.join(MANY)}) for 1", "more than 200 bids"),
        (f"({' or '.join(f'{c} for 1' for c in MANY[:60])}) xor c99 for 1", "more than 200 bids"),
        (" and ".join(["(c1 or c2)"] * 45) + " for 1", "too many combinations"),
        (" and ".join(MANY) + " for 1", "at most 50 courses"),
        (" " * (MOST_CHARACTERS + 1), "at most 100,000 characters"),
    ],
    ids=range(6),
)
def test_text_that_would_explode_is_refused(text, message):
    with pytest.raises(TextFault, match=message):
        compiled(text, MANY)


def test_the_stated_number_of_bids_is_accepted():
    assert len(compiled("\n".join(f"{c} for 1" for c in MANY[:MOST_BIDS]), MANY)) == MOST_BIDS


ids = st.text(st.characters(exclude_categories=["Cs", "Cc"]), min_size=1, max_size=6).filter(
    str.strip
) | st.sampled_from(["and", "Each", "points", "1,000", "#", "“a”", "choice-1", "two"])
bids = st.builds(
    Bid,
    courses=st.lists(ids, min_size=1, max_size=3, unique=True),
    points=st.integers(0, 10**12),
    group=st.none() | ids | st.sampled_from(["choice-1", "choice-2"]),
)


def partition(submission):
    first = {}
    return [bid.group and first.setdefault(bid.group, n) for n, bid in enumerate(submission)]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(bids, max_size=6))
def test_rendered_bids_compile_to_the_same_bids(submission):
    again = compiled(render(submission), {name for bid in submission for name in bid.courses})
    assert [(b.courses, b.points) for b in again] == [(b.courses, b.points) for b in submission]
    assert partition(again) == partition(submission)


def test_what_was_typed_with_xor_is_rendered_with_xor():
    text = "(CS301 and CS302) for 400 xor CS303 for 150\nA for 5 in group autumn"
    assert render(compiled(text)) == text


def test_mangled_text_compiles_or_gets_a_fault_inside_it():
    chance = random.Random(4)
    source = "( A and B ) for 4 xor any 2 of ( A , C + D , 7 ) for 1 each \n ( B for 2 or D for 3 )"
    spare = [
        *source.split(" "),
        '"',
        "“",
        ";",
        "#",
        "in",
        "group",
        "²",
        "\ud800",
        "\u2028",
        "1,000",
    ]
    accepted = 0
    for _ in range(5000):
        words = source.split(" ")
        for _ in range(chance.randint(1, 3)):
            place = chance.randrange(len(words))
            words[place : place + chance.randint(0, 2)] = chance.sample(spare, chance.randint(0, 2))
        text = " ".join(words)
        try:
            submission = compiled(text)
        except TextFault as fault:
            assert 0 <= fault.start <= fault.end <= len(text)
            assert str(fault).encode()
        else:
            accepted += 1
            assert partition(compiled(render(submission))) == partition(submission)
    assert 100 < accepted < 4000
