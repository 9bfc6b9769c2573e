"""A plan's layouts in the caller's own types of number, and back."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from ._document import lengths, span
from ._items import Item, side_names
from ._layout import Cut, Layout, Placed, Region
from ._problem import Problem
from ._records import SIDE_NAMES, Fields, fields_of, is_masked
from ._roles import role
from ._units import Measure, answer_type, as_answer, number

_WEIGHT_DIGITS = 10**9
"""A plan gives a weight as a float, which is taken for the nearest fraction with at most this below the line."""


def _given(problem: Problem) -> tuple[list[Any], list[Any]]:
    """The lengths and the weights that the caller gave."""
    rules, stock = problem.rules, problem.stock
    sides: list[Any] = [rules.padding, rules.margin, rules.clearance, rules.align, rules.min_offcut]
    sides += (kind.size for kind in stock)
    sides += (it for kind in stock for box in kind.blocked for it in (box.position, box.size))
    weights: list[Any] = [weight for kind in stock for weight in (kind.max_weight, kind.tare)]
    for item in problem.items:
        record = {"size": item.size, "weight": item.weight} if isinstance(item, Item) else fields_of(item)
        is_own = record is None or bool(side_names(record))
        for name, value in ({"size": item} if record is None else record).items():
            if (key := name.lower() if is_own else role(name)) in ("size", *SIDE_NAMES, "weight"):
                (weights if key == "weight" else sides).append(value)
    each = (it if isinstance(it, Iterable) and not is_masked(it) else (it,) for it in sides)
    return [side for some in each for side in some], weights


class Answers:
    """Reads the JSON of a problem's plan. Its floats are still text."""

    def __init__(self, problem: Problem, layouts: Sequence[Fields]) -> None:
        sides, weights = _given(problem)
        # From a text, or in another unit, a number that is not whole comes back as a float.
        placed = [item for layout in layouts for item in layout["items"]]
        sides += (0.5 for item in placed for it in (*item["size"], *item["position"]) if isinstance(it, str))
        weights += (0.5 for layout in layouts if isinstance(layout["weight"], str))
        self._length, self._weight = answer_type(sides), answer_type(weights)

    def _measure(self, value: int | str) -> Measure:
        return value if self._length is int and type(value) is int else as_answer(Fraction(value), self._length)

    def _span(self, part: Fields) -> tuple[Any, Any]:
        return tuple(map(self._measure, part["position"])), tuple(map(self._measure, part["size"]))

    def layout(self, record: Fields) -> Layout:
        """One of its layouts."""
        span, measure = self._span, self._measure
        return Layout(
            stock=record["stock"],
            size=tuple(map(measure, record["bin_size"])),
            repeats=record["repeats"],
            cost=float(record["cost"]),
            weight=as_answer(Fraction(record["weight"]).limit_denominator(_WEIGHT_DIGITS), self._weight),
            centre_of_gravity=tuple(map(float, record["centre_of_gravity"])),
            items=tuple(Placed(it["line"] - 1, *span(it), it["rotated"]) for it in record["items"]),
            cuts=tuple(
                Cut(Region(*span(it["piece"])), it["axis"], measure(it["position"]), measure(it["kerf"]), it["stage"])
                for it in record["cuts"]
            ),
            offcuts=tuple(Region(*span(it)) for it in record["offcuts"]),
            material=record.get("material", ""),
        )


def layout_records(layouts: Iterable[Layout], name: Any) -> Iterator[Fields]:
    """Layouts as a plan has them. `name` gives the fields that name a kind of item."""

    def cut(it: Cut) -> Fields:
        line = {"axis": it.axis, "position": number(it.position), "kerf": number(it.kerf)}
        return {"piece": span(it.region), "stage": it.stage, **line}

    first_bin = 0
    for layout in layouts:
        yield {
            "first_bin": first_bin,
            "repeats": layout.repeats,
            "stock": layout.stock,
            "bin_size": lengths(layout.size),
            "cost": float(layout.cost),
            "weight": float(layout.weight),
            "centre_of_gravity": [float(length) for length in layout.centre_of_gravity],
            "items": [{**name(it.kind), **span(it), "rotated": bool(it.rotated)} for it in layout.items],
            "cuts": [cut(it) for it in layout.cuts],
            "offcuts": [span(it) for it in layout.offcuts],
        }
        first_bin += layout.repeats
