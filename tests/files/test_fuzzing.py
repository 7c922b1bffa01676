"""Whatever the bytes, the reader gives sound records or printable problems, and never crashes."""

import io
import os
import random
import re
import zipfile
from contextlib import suppress
from datetime import UTC

import pytest

from coursebid_shared.files import preview
from coursebid_shared.files.cells import dates, ids, meeting_times, numbers, prerequisites
from coursebid_shared.files.export import auction_tables, to_csv, to_xlsx, to_zip
from coursebid_shared.model import Auction
from coursebid_shared.model.meetings import parse_meeting
from tests.files.test_export import full_auction

# FUZZ_SCALE=100 makes a longer search.
SCALE = int(os.environ.get("FUZZ_SCALE", "1"))
AUCTION = full_auction(random.Random(0))
TABLES = auction_tables(AUCTION)
PIECES = [
    *",;\t\n\r\"'()[]{}+-:.=#/\\ \0\x1b\xa0²٣é",
    *("and", "or", "Mon", "TR", "pm", "a.m.", "to", "12", "0", "24:00", "1e99", "1e-99", "9" * 30),
    *("null", "true", "NaN", "\\ud800", "uses:", "at_most:", "2027", "May", "UTC", "Z", "days"),
]


def mutated(data, rng):
    parts = re.split(rb"([,:\n\"<>])", data)
    for _ in range(rng.randint(1, 3)):
        at, piece = rng.randrange(len(parts)), rng.choice(PIECES).encode()
        parts[at] = rng.choice([b"", piece, parts[at] + piece, rng.choice(parts), rng.randbytes(2)])
    return b"".join(parts)


def flipped(data, rng):
    at = rng.randrange(len(data))
    return data[:at] + rng.randbytes(1) + data[at + 1 :]


def with_a_mutated_part(data, rng):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as before, zipfile.ZipFile(packed, "w") as after:
        victim = rng.choice(before.namelist())
        for name in before.namelist():
            after.writestr(
                name, mutated(before.read(name), rng) if name == victim else before.read(name)
            )
    return packed.getvalue()


@pytest.mark.parametrize(
    ("files", "mutate", "runs"),
    [
        ({f"{table.name}.csv": to_csv(table) for table in TABLES}, mutated, 700),
        ({"a.json": AUCTION.model_dump_json().encode()}, mutated, 1500),
        ({"a.zip": to_zip(TABLES)}, flipped, 300),
        ({"a.xlsx": to_xlsx(TABLES)}, with_a_mutated_part, 60),
    ],
    ids=["csv", "json", "zip", "xlsx"],
)
def test_a_damaged_file_gives_records_or_problems(files, mutate, runs):
    rng, refused = random.Random(5), 0
    for _ in range(runs * SCALE):
        victim = rng.choice(list(files))
        previewed = preview(files | {victim: mutate(files[victim], rng)})
        assert all(str(text).isprintable() for text in previewed.problems + previewed.warnings)
        if previewed.problems:
            refused += 1
        else:
            read = previewed.setup.with_students(previewed.students or [])
            assert Auction.model_validate_json(read.model_dump_json()).courses == read.courses
    assert 0 < refused < runs * SCALE


def test_a_cell_parser_raises_nothing_but_its_own_refusal():
    parsers = [
        *(numbers.whole_number, numbers.amount, ids.identifiers, prerequisites.prerequisites),
        *(dates.seconds, lambda text: dates.moment(text, UTC)),
    ]
    rng, understood = random.Random(6), 0
    for _ in range(3000 * SCALE):
        text = rng.choice(["", " "]).join(rng.choices(PIECES, k=rng.randint(1, 6)))
        for parser in parsers:
            with suppress(ValueError):
                parser(text)
        try:
            meetings = meeting_times.meeting_times(f"Mon 9-{text}")
        except ValueError:
            continue
        understood += len([parse_meeting(meeting) for meeting in meetings])
    assert understood
