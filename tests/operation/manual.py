"""Reads the tables in docs/operations.md."""

import re
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def rows_under(heading):
    """Each row as its cells."""
    page = (DOCS / "operations.md").read_text()
    section = page.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return [line[2:-2].split(" | ") for line in section.splitlines() if line.startswith("| `")]


def names_in(cell):
    return re.findall(r"`(.*?)`", cell)


def names_under(heading):
    return {name for row in rows_under(heading) for name in names_in(row[0])}
