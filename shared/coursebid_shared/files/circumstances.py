"""What the reader is asked for, and what it may assume where the files are silent."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import tzinfo

from coursebid_shared.model import Setup


@dataclass(frozen=True)
class Circumstances:
    needed: tuple[str, ...]
    """Without "courses" among these tables, no other table is read."""
    zone: tzinfo | None = None
    """Of a date that names none."""
    for_everyone: Mapping[str, int] = field(default_factory=dict)
    """Stands in for columns that the table of students lacks."""
    standing: Setup | None = None
    """The set-up that the tables will change. Its courses stand in for a table of courses."""
