"""`--tree`: the steps as an SVG picture. Words and line styles say all that colour does."""

from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from coursebid.tracing.layout import HEIGHT, WIDTH, Layout, Point
from coursebid.tracing.wording import bid_text, extent, fate_text
from coursebid_solver.plain.search import Step
from coursebid_solver.plain.tracing import Trace, TracedStep

MARGIN, HEAD = 16, 84
LEAST_WIDTH = 640
LINE_CHARACTERS, MOST_CHARACTERS = 28, 42
INK, PRUNED_FILL = "#1c2330", "#d9dce1"


class Look(NamedTuple):
    name: str
    stroke: str
    fill: str
    dashes: str = "none"


START = Look("start", INK, "#ffffff")
INCLUDED = Look("included", "#1a7040", "#e3f4e9")
EXCLUDED = Look("excluded", "#a84b00", "#fff1e2", "6 4")


def draw_tree(trace: Trace) -> str:
    layout = Layout([traced.step.depth for traced in trace.steps])
    width, height = max(LEAST_WIDTH, layout.width + 2 * MARGIN), HEAD + layout.height + MARGIN
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {width} {height}")
    _set(svg, width=width, height=height, font_family="sans-serif", font_size=12, fill=INK)
    _add(svg, "title").text = f"The search tree of Branch On Bids. {extent(trace)}"
    _add(svg, "rect", width=width, height=height, fill="#ffffff")
    _add(svg, "text", x=MARGIN, y=28, font_size=14, font_weight="bold").text = extent(trace)
    _legend(svg)
    tree = _add(svg, "g", transform=f"translate({(width - layout.width) // 2} {HEAD})")
    best = None
    for place, traced in enumerate(trace.steps):
        look = (INCLUDED if traced.step.taken else EXCLUDED) if traced.bid else START
        if line := layout.line_to(place):
            points = " ".join(f"{x},{y}" for x, y in line)
            _outline(_add(tree, "polyline", points=points, fill="none"), look)
        _node(tree, place + 1, traced, look, layout.corners[place], _ending(traced.step, best))
        best = traced.step.best
    indent(svg)
    return tostring(svg, encoding="unicode") + "\n"


def _ending(step: Step, best_before: int | None) -> str:
    if step.fate == "pruned":
        return f"pruned: cannot beat {step.best:,}"
    news = ["new best"] if step.points and step.best != best_before else []
    return ", ".join([*news, fate_text(step)] if step.fate == "leaf" else news)


def _node(
    tree: Element, number: int, traced: TracedStep, look: Look, corner: Point, ending: str
) -> None:
    step, bid = traced.step, bid_text(traced.bid) if traced.bid else "no bid decided"
    pruned = step.fate == "pruned"
    x, y = corner
    node = _add(tree, "g", transform=f"translate({x + WIDTH // 2} {y})", text_anchor="middle")
    node.set("class", f"{look.name} pruned" if pruned else look.name)
    heading = f"{number}. {look.name}"
    lines = [heading, bid, f"points {step.points:,}, bound {step.bound:,}", ending]
    _add(node, "title").text = "\n".join(filter(None, lines))
    box = _add(node, "rect", x=-WIDTH // 2, width=WIDTH, height=HEIGHT, rx=0 if pruned else 12)
    _outline(_set(box, fill=PRUNED_FILL if pruned else look.fill), look)
    for row, line in enumerate(lines):
        if line:
            text = _add(node, "text", y=18 + 16 * row, font_weight="normal" if row else "bold")
            _fit(text, line)


def _fit(text: Element, line: str) -> None:
    """A long line is squeezed, and a very long one cut. The node's title holds it whole."""
    text.text = line if len(line) <= MOST_CHARACTERS else f"{line[: MOST_CHARACTERS - 1]}…"
    if len(text.text) > LINE_CHARACTERS:
        _set(text, textLength=WIDTH - 12, lengthAdjust="spacingAndGlyphs")


def _legend(svg: Element) -> None:
    entries = [
        (INCLUDED, 6, "bid included"),
        (EXCLUDED, 6, "bid excluded"),
        (START._replace(fill=PRUNED_FILL), 0, "pruned: nothing below can beat the best"),
    ]
    for place, (look, rounding, meaning) in enumerate(entries):
        x = MARGIN + 140 * place
        _outline(
            _add(svg, "rect", x=x, y=44, width=30, height=16, rx=rounding, fill=look.fill), look
        )
        _add(svg, "text", x=x + 38, y=56).text = meaning


def _outline(element: Element, look: Look) -> Element:
    return _set(element, stroke=look.stroke, stroke_width=2, stroke_dasharray=look.dashes)


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return _set(SubElement(parent, tag), **attributes)


def _set(element: Element, **attributes: object) -> Element:
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), str(value))
    return element
