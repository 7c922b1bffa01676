"""Reads an auction or a result from a path."""

import csv
import json
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.model import Auction, Result, parse


def load(path: str | os.PathLike[str], warn: Callable[[str], None] | None = None) -> Auction:
    path = Path(path)
    try:
        return parse(Auction, _tables(path) if path.is_dir() else json.loads(path.read_bytes()))
    except (OSError, ValueError) as error:
        raise BadInput([Problem(str(error), place=str(path))]) from None


def load_result(path: str | os.PathLike[str]) -> Result:
    try:
        return parse(Result, json.loads(Path(path).read_bytes()))
    except (OSError, ValueError) as error:
        raise BadInput([Problem(str(error), place=str(path))]) from None


def _rows(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [{k: v for k, v in row.items() if v} for row in csv.DictReader(file)]


def _list(cell: str) -> list[str]:
    return [item.strip() for item in cell.split("+") if item.strip()]


def _tables(folder: Path) -> dict[str, Any]:
    courses, antirequisites = _rows(folder / "courses.csv"), []
    for c in courses:
        c["uses"] = {k[5:]: c.pop(k) for k in list(c) if k.startswith("uses:")}
        c["meets"] = _list(c.get("meets", ""))
        clauses = re.split(" and ", c.get("prerequisites", ""))
        c["prerequisites"] = [clause.strip("() ").split(" or ") for clause in clauses if clause]
        antirequisites += [[c["id"], other] for other in _list(c.pop("antirequisites", ""))]
    students = {
        s["id"]: {**s, "passed": _list(s.get("passed", "")), "bids": []}
        for s in _rows(folder / "students.csv")
    }
    for bid in _rows(folder / "bids.csv"):
        students[bid.pop("student")]["bids"].append({**bid, "courses": _list(bid["courses"])})
    limits: dict[str, Any] = {"resources": {}, "not_together": []}
    for row in _rows(folder / "limits.csv") if (folder / "limits.csv").exists() else []:
        if row["limit"] == "not_together":
            limits["not_together"].append(_list(row["value"]))
        else:
            into = limits if row["limit"] == "max_offered" else limits["resources"]
            into[row["limit"]] = row["value"]
    return {
        "courses": courses,
        "antirequisites": antirequisites,
        "limits": limits,
        "students": list(students.values()),
    }
