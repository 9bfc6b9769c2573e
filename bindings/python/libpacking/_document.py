"""The package's own classes as the fields of a job's document. The library reads and checks them."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

from ._errors import InvalidArgumentError
from ._items import AXES, Item, as_sides, axis_index, truth
from ._layout import Placed, Region
from ._problem import Rules, Stock
from ._records import Fields, cell
from ._units import is_number, number, whole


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


def lengths(sides: Any) -> list[int | str]:
    """The sides of an item, or a position."""
    return [side if type(side) is int and side >= 0 else number(side) for side in as_sides(sides)]


def span(part: Placed | Region) -> Fields:
    """A box in a bin."""
    return {"position": lengths(part.position), "size": lengths(part.size)}


def _plain_fields(given: Item | Stock, whose: str) -> Fields:
    """Those of one number or one word that are not `None`."""
    found: Fields = {}
    for name in given.__dataclass_fields__:
        if (value := getattr(given, name)) is None:
            continue
        if name in ("weight", "max_load", "max_weight", "tare"):
            found[name] = number(value, f"{whose} {name}")
        elif name == "max_aspect" and value == math.inf:
            found[name] = "any"
        elif name in ("value", "cost", "max_aspect"):
            # These need not be exact.
            found[name] = number(value, f"{whose} {name}") and float(value)
        elif name in ("count", "stop"):
            found[name] = whole(value, f"{whose} {name}")
        elif name in ("rotate", "upright"):
            found[name] = truth(value, name)
        elif name in ("name", "material", "thickness", "set"):
            found["id" if name == "name" else name] = cell(str(value))
    return found


def item_fields(item: Item, rules: Fields) -> Fields:
    """The entry of `items` for an item from `as_item`."""
    found = {"size": lengths(item.size), **_plain_fields(item, "the")}
    if item.up:
        found["upright"] = item.up
    elif found.get("upright") is False and rules.get("upright") and not rules.get("rotate"):
        found.setdefault("rotate", False)
    return found | {"fragile": True} if truth(item.fragile, "fragile") else found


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
    return _plain_fields(stock, "the stock's") | {
        "size": ["auto" if axis in is_open else number(side) for axis, side in enumerate(sides)],
        "max_side": limits if is_open else None,
        "power_of_two": bool(stock.power_of_two),
        "blocked": [span(box) for box in stock.blocked],
    }


def rules_fields(rules: Rules | Mapping[str, Any]) -> Fields:
    """The section `rules`, without those that were not given."""
    if isinstance(rules, Mapping):
        return dict(rules)
    given = {name: getattr(rules, name) for name in rules.__dataclass_fields__ if name not in ("unset", *rules.unset)}
    found = {name: value for name, value in given.items() if value is not None}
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
