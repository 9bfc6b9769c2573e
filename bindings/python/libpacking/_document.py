"""The package's own classes as the fields of a job's document. The library reads and checks them."""

import json
import math
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from ._errors import InvalidArgumentError
from ._items import AXES, Item, as_sides, axis_index, truth
from ._problem import Rules, Stock
from ._records import Fields, cell, is_blank
from ._units import is_number, whole


def dumps(document: Mapping[str, Any]) -> str:
    """JSON in which every number is exact."""
    try:
        return json.dumps(document, default=_plain, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise InvalidArgumentError(f"the job is no JSON: {error}") from None


def _plain(value: Any) -> Any:
    if is_number(value):
        return number(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return list(value) if value.shape else value.tolist()
    raise TypeError(f"{value!r} has no form in it")


def number(value: Any) -> int | str:
    """A float counts as the shortest decimal that gives it, which is how it was written."""
    if not is_number(value) or is_blank(value):
        raise InvalidArgumentError(f"{value if is_number(value) else repr(value)} is not a number")
    if value < 0:
        raise InvalidArgumentError(f"{value} is negative")
    return int(value) if isinstance(value, numbers.Integral) else str(value)


def lengths(sides: Any) -> list[int | str]:
    """The sides of an item, or a position."""
    return [side if type(side) is int and side >= 0 else number(side) for side in as_sides(sides)]


def _measure(value: Any) -> int | str | None:
    return None if value is None else number(value)


def _amount(value: Any) -> float | None:
    """A cost or a value, which need not be exact."""
    if value is not None and not math.isfinite(float(value) if number(value) else 0):
        raise InvalidArgumentError(f"{value} is not a number")
    return None if value is None else float(value)


def _given(**found: Any) -> Fields:
    return {name: value for name, value in found.items() if value is not None}


def _text(value: Any) -> str | None:
    return None if value is None else cell(str(value))


def item_fields(item: Item, rules: Fields) -> Fields:
    """The entry of `items` for an item from `as_item`."""
    rotate, upright = truth(item.rotate, "rotate"), truth(item.upright, "upright")
    up = as_sides(item.up)
    if upright is False and rotate is None and rules.get("upright") and not rules.get("rotate") and not up:
        rotate = False
    return _given(
        id=_text(item.name),
        size=lengths(item.size),
        count=None if item.count is None else whole(item.count, "the count"),
        rotate=rotate,
        upright=list(up) or upright,
        weight=_measure(item.weight),
        value=_amount(item.value),
        fragile=truth(item.fragile, "fragile") or None,
        material=_text(item.material),
        thickness=_text(item.thickness),
        set=_text(item.set),
        max_load=_measure(item.max_load),
        stop=None if item.stop is None else whole(item.stop, "the stop"),
    )


def stock_fields(stock: Any) -> Fields:
    """An entry of `stock`."""
    if isinstance(stock, Mapping):
        return dict(stock)
    stock = stock if isinstance(stock, Stock) else Stock(stock)
    sides = as_sides(stock.size)
    named: Sequence[Any] = stock.open
    is_open = {axis_index(axis, "an open axis") for axis in named} | {i for i, it in enumerate(sides) if it is None}
    if is_open - {*range(len(sides))}:
        raise InvalidArgumentError(f"axis {max(is_open)} is open, but the stock has {len(sides)} sides")
    limits = [number(side) if axis in is_open and side else "auto" for axis, side in enumerate(sides)]
    return _given(
        id=_text(stock.name),
        size=["auto" if axis in is_open else number(side) for axis, side in enumerate(sides)],
        count=None if stock.count is None else whole(stock.count, "the stock's count"),
        cost=_amount(stock.cost),
        max_weight=_measure(stock.max_weight),
        tare=_measure(stock.tare),
        max_side=limits if is_open else None,
        power_of_two=bool(stock.power_of_two),
        max_aspect="any" if stock.max_aspect == math.inf else _amount(stock.max_aspect),
        material=_text(stock.material),
        thickness=_text(stock.thickness),
        blocked=[{"size": lengths(box.size), "position": lengths(box.position)} for box in stock.blocked],
    )


def rules_fields(rules: Rules | Mapping[str, Any]) -> Fields:
    """The section `rules`, without those that were not given."""
    if isinstance(rules, Mapping):
        return dict(rules)
    given = _given(**{it.name: getattr(rules, it.name) for it in fields(rules) if it.name != "unset"})
    found = {name: value for name, value in given.items() if name not in rules.unset}
    if not as_sides(found.get("min_offcut", 0)):
        del found["min_offcut"]
    for name, value in found.items():
        if name in ("rotate", "upright", "guillotine", "skip_unfit"):
            found[name] = bool(value)
        elif name in ("first_cut", "up_axis") and value != "any":
            found[name] = AXES[axis_index(value, name)]
        elif name == "support":
            found[name] = whole(value, "the percentage of support", 100)
    if found.get("stages", "any") != "any" or found.get("first_cut", "any") != "any":
        found["guillotine"] = True
    return found
