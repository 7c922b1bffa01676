"""Bar charts as inline SVG.

They use attributes and no styles, so a strict content security policy lets them through. Text
takes the page's colour and the bars' colours have 3:1 contrast on white and on near-black. Widths
are percentages with no viewBox, so the text keeps its size on a narrow screen.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

BLUE = "#3b7dd8"
ORANGE = "#c8681a"
ROW_HEIGHT = 42
# What fits in a row 300 pixels wide.
ROW_CHARACTERS = 42

_SVG = Markup(
    '<svg role="img" aria-label="{label}" width="100%" height="{height}" font-size="13" '
    'fill="currentColor" direction="ltr">{rows}</svg>'
)
_ROW = Markup(
    '<g transform="translate(0 {top})"><title>{label}: {text}</title>'
    '<text y="14">{short}</text>'
    '<text x="100%" y="14" text-anchor="end" font-weight="600">{text}</text>'
    "{track}"
    '<rect y="21" width="{width:.2f}%" height="10" rx="2" fill="{colour}"/></g>'
)
_TRACK = Markup('<rect y="21" width="100%" height="10" rx="2" fill-opacity="0.1"/>')


class Bar(NamedTuple):
    """`text` says all that length and colour do. `warning` marks what went badly."""

    label: str
    value: float
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Chart:
    """With no bars, the sentence says why there is nothing to draw. `full` is a whole bar."""

    key: str
    title: str
    sentence: str
    bars: Sequence[Bar] = ()
    full: float | None = None

    @property
    def svg(self) -> Markup:
        if not self.bars:
            return Markup()
        full = self.full or max(bar.value for bar in self.bars) or 1
        track = _TRACK if self.full else Markup()
        rows = (_row(bar, at * ROW_HEIGHT, full, track) for at, bar in enumerate(self.bars))
        spoken = "; ".join(f"{bar.label}: {bar.text}" for bar in self.bars)
        return _SVG.format(
            label=f"{self.title}. {spoken}",
            height=len(self.bars) * ROW_HEIGHT - 8,
            rows=Markup().join(rows),
        )


def _row(bar: Bar, top: int, full: float, track: Markup) -> Markup:
    return _ROW.format(
        top=top,
        label=bar.label,
        short=_shortened(bar.label, max(ROW_CHARACTERS - len(bar.text), 12)),
        track=track,
        text=bar.text,
        width=min(100 * bar.value / full, 100),
        colour=ORANGE if bar.warning else BLUE,
    )


def _shortened(label: str, room: int) -> str:
    """A year at the end is kept, as it may be all that tells two labels apart."""
    if len(label) <= room:
        return label
    year = found[0] if (found := re.search(r" [\d/-]{2,9}$", label)) else ""
    return f"{label[: room - len(year) - 1].rstrip()}…{year}"
