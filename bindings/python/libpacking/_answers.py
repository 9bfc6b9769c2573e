"""A plan's layouts in the caller's own types of number, and back."""

import json
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from ._document import lengths, number
from ._items import Item, as_sides
from ._layout import Cut, Layout, Placed, Region
from ._problem import Problem
from ._records import SIDE_NAMES, Fields, fields_of
from ._units import Measure, answer_type, as_answer

_MEASURED = frozenset(("size", *SIDE_NAMES, "weight"))
_WEIGHT_DIGITS = 10**9
"""A plan gives a weight as a float, which is taken for the nearest fraction with at most this below the line."""


def _given(items: Iterable[Any]) -> Iterator[tuple[bool, Any]]:
    """Each side and each weight that the items have under those names, after whether it is a weight."""
    for item in items:
        record = {"size": item.size, "weight": item.weight} if isinstance(item, Item) else fields_of(item)
        for name, value in ({"size": item} if record is None else record).items():
            if (key := name.lower()) in _MEASURED:
                yield from ((key == "weight", it) for it in (value if isinstance(value, Iterable) else (value,)))


class Answers:
    """Reads the JSON of a problem's plan. Its floats are still text."""

    def __init__(self, problem: Problem, layouts: Sequence[Fields]) -> None:
        rules, stock = problem.rules, problem.stock
        sides = [
            rules.padding,
            rules.margin,
            rules.clearance,
            *(side for kind in stock for side in as_sides(kind.size)),
        ]
        sides += as_sides(() if rules.min_offcut is None else rules.min_offcut)
        for box in (box for kind in stock for box in kind.blocked):
            sides += (*as_sides(box.position), *as_sides(box.size))
        weights: list[Any] = [weight for kind in stock for weight in (kind.max_weight, kind.tare)]
        for is_weight, value in _given(problem.items):
            (weights if is_weight else sides).append(value)
        # Under another name, or in another unit, a number that is not whole comes back as a float.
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

    def span(part: Placed | Region) -> Fields:
        return {"position": lengths(part.position), "size": lengths(part.size)}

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


def exact_json(text: str) -> Fields:
    """A document whose floats stay text."""
    return dict(json.loads(text, parse_float=str))
