"""The answer to a problem."""

import json
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from ._answers import Answers, layout_records
from ._document import dumps
from ._errors import InvalidPackingError, PackingError
from ._items import as_sides
from ._job import Job, Plan
from ._layout import Assignment, Layout, LeftOut, SchemeReport
from ._problem import Problem
from ._spec import Spec


@dataclass(frozen=True, kw_only=True)
class Solution:
    """Every copy of every item is in a layout, or is left out. In a notebook it draws itself."""

    items: int
    """How many copies are packed."""
    bins: int
    """How many bins are in use."""
    left_out: tuple[LeftOut, ...]
    """What is in no bin, in the order of the problem's items."""
    cost: float
    """The sum of the bins' costs."""
    lower_bound: float
    """No solution packs the same items for less."""
    utilisation: float
    """The share of the bins' volume that items fill, from 0 to 1."""
    value: float
    """The value of the items that are packed."""
    value_bound: float
    """No solution packs more value."""
    optimal: bool
    """Whether the value and the cost are both proved to meet their bounds."""
    stop: Literal["optimal", "finished", "effort", "time", "cancelled"]
    """Why the search stopped."""
    scheme: SchemeReport | None = field(default=None, repr=False)
    """What the Square Scheme chose and showed; `None` for other specs."""
    layouts: tuple[Layout, ...] = field(repr=False)
    """The bins, numbered from 0 through the layouts and their repeats."""
    problem: Problem = field(repr=False, compare=False)
    """What it solves."""
    spec: Spec | str = field(default="offline", repr=False, compare=False)
    """What found it, whose default rules it keeps."""
    scores: tuple[tuple[str, float], ...] = field(default=(), repr=False)
    """How it does by each preference of the spec, from 0 to 1. Less is better."""

    @cached_property
    def placements(self) -> list[Assignment]:
        """Every packed copy, in input order. If any are left out, `kind` and `item` tell which is which."""
        bins = (entry for entry in enumerate(self.layouts) for _ in range(entry[1].repeats))
        copies = (
            Assignment(at.kind, at.position, at.size, at.rotated, number, index, order, self.problem.items[at.kind])
            for number, (index, layout) in enumerate(bins)
            for order, at in enumerate(layout.items)
        )
        return sorted(copies, key=lambda copy: copy.kind)

    @cached_property
    def plan(self) -> Plan:
        """The same as a `Plan`, which gives JSON, CSV and the report."""
        return as_plan(self.problem, self)

    def svg(self) -> str:
        """A picture of the layouts, as the command draws it."""
        return self.plan.text("svg")

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "plan"}

    def _repr_svg_(self) -> str | None:
        return None if any(len(layout.size) > 3 for layout in self.layouts) else self.svg()


_AMOUNTS = ("cost", "lower_bound", "utilisation", "value", "value_bound")


@contextmanager
def by_index() -> Iterator[None]:
    """Lets an error name its item as the other calls of the package do."""
    try:
        yield
    except PackingError as error:
        if error.item is not None and (place := re.match(r'items(\[\d+]|, \w+ \d+: item "\d+")?: ', error.message)):
            error.message, error._names_item = error.message[place.end() :], False
        raise


def as_solution(plan: Plan, problem: Problem, spec: Spec | str) -> Solution:
    """The plan of a problem's job, in the caller's own types."""
    record = json.loads(plan.text("layouts"), parse_float=str)
    totals: dict[str, Any] = {name: float(record[name]) for name in _AMOUNTS}
    scheme = None
    if "certified" in record:
        scheme = SchemeReport(plan.epsilon, plan.delta, plan.groups, plan.certified, plan.method)
    left_out = (LeftOut(entry["line"] - 1, entry["count"], entry["reason"]) for entry in record["unplaced"])
    solution = Solution(
        **totals,
        **{name: record[name] for name in ("items", "bins", "optimal", "stop")},
        left_out=tuple(sorted(left_out, key=lambda entry: entry.kind)),
        scheme=scheme,
        layouts=tuple(map(Answers(problem, record["layouts"]).layout, record["layouts"])),
        problem=problem,
        spec=spec,
        scores=tuple((name, float(value)) for name, value in record.get("scores", {}).items()),
    )
    vars(solution)["plan"] = plan
    return solution


def as_plan(problem: Problem, solution: Solution) -> Plan:
    """Any solution, verified against a problem."""
    with by_index():
        job = Job._of_problem(problem, solution.spec)
    ids = {entry["line"] - 1: entry["id"] for entry in json.loads(job.to_json())["items"]}

    def name(kind: int) -> dict[str, Any]:
        return {"id": ids.get(kind, f"items[{kind}]"), "line": kind + 1}

    record: dict[str, Any] = {name: float(getattr(solution, name)) for name in _AMOUNTS} | {
        **{name: getattr(solution, name) for name in ("items", "bins", "optimal", "stop")},
        "scores": dict(solution.scores),
        "unplaced": [{**name(it.kind), "count": it.count, "reason": it.reason} for it in solution.left_out],
        "layouts": list(layout_records(solution.layouts, name)),
    }
    plan = job.read_plan(dumps(record))
    # A plan may be another tool's, with rounded figures, and is read back with the true ones. A solution's are exact.
    for claims, truths in zip((record, *record["layouts"]), (plan._fields, *plan.layouts), strict=True):
        for field_name in filter(claims.__contains__, ("cost", "utilisation", "value", "weight", "centre_of_gravity")):
            claim, true = claims[field_name], truths[field_name]
            if not all(map(_is_close, as_sides(claim), as_sides(true))):
                raise InvalidPackingError(f"invalid packing: it gives {field_name} as {claim}, but that is {true}")
    return plan


def _is_close(claim: float, truth: float) -> bool:
    return math.isclose(claim, truth, rel_tol=1e-8, abs_tol=1e-9)
