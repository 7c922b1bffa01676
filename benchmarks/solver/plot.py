"""Plots points and bound against time: `python plot.py PICTURE RUNS...`.

It runs in the environment that `make bench` sets up, so it imports nothing of coursebid.
"""

import json
import math
import sys
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

STYLES = {
    "coursebid": ("#0b57d0", "o"),
    "HiGHS": ("#d55e00", "s"),
    "SCIP": ("#009e73", "^"),
    "CP-SAT": ("#b0579a", "D"),
}
COLUMNS = 2
LOWEST, HIGHEST = 70, 135
"""In per cent. What lies beyond is drawn at the edge."""


def draw(axes, title, marks):
    best = max(run[-1][1] or 0 for run in marks.values()) or 1
    for solver, run in marks.items():
        colour, marker = STYLES[solver]
        for column, line in ((1, "-"), (2, "--")):
            known = [mark for mark in run if mark[column] is not None]
            seconds = [max(mark[0], 0.001) for mark in known]
            shares = [min(HIGHEST, max(LOWEST, 100 * mark[column] / best)) for mark in known]
            axes.step(seconds, shares, line, where="post", color=colour)
            axes.plot(seconds[-1:], shares[-1:], marker, color=colour, markersize=5)
    axes.set(title=title, xscale="log", xlabel="seconds", ylabel="% of the best points")
    axes.set_ylim(LOWEST - 2, HIGHEST + 2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.tick_params(which="minor", bottom=False, labelbottom=False)
    axes.grid(alpha=0.3)


def main(picture, *paths):
    columns, rows = min(COLUMNS, len(paths)), math.ceil(len(paths) / COLUMNS)
    figure = Figure(figsize=(10, 0.5 + 3.2 * rows), layout="constrained")
    for place, path in enumerate(paths, 1):
        draw(figure.add_subplot(rows, columns, place), **json.loads(Path(path).read_text()))
    key = [Line2D([], [], color=c, marker=m, label=name) for name, (c, m) in STYLES.items()]
    key += [
        Line2D([], [], color="k", ls=ls, label=n) for ls, n in (("-", "points"), ("--", "bound"))
    ]
    figure.legend(handles=key, loc="outside upper center", ncols=len(key), frameon=False)
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(picture, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main(*sys.argv[1:])
