"""Items, in every form that the package takes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Literal, TypeAlias

from ._errors import InvalidArgumentError, InvalidItemError
from ._records import SIDE_NAMES, Fields, fields_of
from ._units import Number, growable, is_number

Axis: TypeAlias = Literal["x", "y", "z", "t"] | int
"""An axis by its name, or by its index from 0."""
ItemLike: TypeAlias = Any
"""An `Item`; its sides, as a tuple, a row of an array or one number; or a record, such as a dictionary, a dataclass, a
pydantic model, a named tuple or a row of a database, whose fields are named as the columns of the command."""

AXES = ("x", "y", "z", "t")
ROTATE = 1
FIRST_SIDE_UP = 0x10


@growable
@dataclass(frozen=True, slots=True)
class Item:
    """A segment, rectangle or box, in one or more copies."""

    size: Sequence[Number]
    """Width, height, depth and a fourth side: as many as the bin has."""
    count: int = 1
    """How many copies there are."""
    _: KW_ONLY
    rotate: bool | None = None
    """Whether it may turn. `None` leaves it to the call's `rotate` and `upright`."""
    upright: bool | None = None
    """Whether it turns about the vertical axis, and only so. `None` leaves it to the call."""
    up: Sequence[str | int] | str | int = ()
    """If any are named, it may turn, but only so that one of these sides points up: "width", "height" or "depth", or
    indices into `size`."""
    weight: Number = 0
    """The weight of one copy."""
    value: Number | None = None
    """What packing one copy is worth, when stock is short. `None` is its volume."""
    fragile: bool = False
    """Whether nothing may rest on it."""
    name: str | None = None
    """Its id in plans and pictures."""
    material: str | None = None
    """Items that differ in this or in their `thickness` never share a bin."""
    thickness: Number | str | None = None
    set: str | int | None = None
    """All copies of the items of one set share a bin."""
    max_load: Number | None = None
    """The most weight that may rest on a copy."""
    stop: int | None = None
    """When it is unloaded, from 1. Nothing for a later stop lies above it, or between it and the door."""


FIELDS = {"quantity": "count", "qty": "count", "id": "name"} | {
    name: name for name in ("count", "rotate", "upright", "weight", "value", "fragile", "name")
}
"""The names that a record shares with an `Item`. Of two for one field, the later holds."""
_UNSAID: Fields = {"count": None, "weight": None}


def axis_index(axis: Axis, name: str) -> int:
    """The index of an axis."""
    if axis not in (*AXES, *range(len(AXES))):
        raise InvalidArgumentError(f"{name} is {axis!r}, but must be 'x', 'y', 'z' or 't', or 0 to 3")
    return AXES.index(axis) if isinstance(axis, str) else int(axis)


def as_sides(sides: Any) -> tuple[Any, ...]:
    """The sides of a bin or an item, where one number stands for itself."""
    if is_number(sides):
        return (sides,)
    if isinstance(sides, str | bytes | set | frozenset | Mapping) or not isinstance(sides, Iterable):
        raise InvalidArgumentError(f"{sides!r} is neither a number nor a sequence of sides")
    return tuple(sides)


def side_names(record: Fields) -> list[str]:
    """The record's `size`; or else those that it has of `length`, `width`, `height` and `depth`, in that order."""
    names = {name.lower(): name for name, value in record.items() if value is not None}
    return [names["size"]] if "size" in names else [names[side] for side in SIDE_NAMES if side in names]


def as_item(given: ItemLike) -> tuple[Item, int | None]:
    """An `Item` whose `size` is a tuple and whose `up` has indices, and the index of a side that is named `height`."""
    if isinstance(given, Item):
        return replace(given, size=as_sides(given.size), up=sides_up(given.up)), None
    record = fields_of(given)
    if record is None or not (sides := side_names(record)):
        if record is None or (isinstance(given, Iterable) and not isinstance(given, Mapping)):
            return Item(as_sides(given)), None
        raise InvalidItemError(f"{given!r} has no `size`, and none of `length`, `width`, `height` and `depth`")
    names = [name.lower() for name in sides if name.lower() != "size"]
    size = tuple(record[name] for name in sides) if names else as_sides(record[sides[0]])
    given = {name.lower(): value for name, value in record.items() if value is not None}
    found = _UNSAID | {field: given[name] for name, field in FIELDS.items() if name in given}
    found["up"] = sides_up(given.get("up"), names)
    return Item(size, **found), names.index("height") if "height" in names else None


def truth(value: Any, name: str) -> bool | None:
    """A field that says yes, no or nothing."""
    if value is not None and value not in (False, True):
        raise InvalidItemError(f"`{name}` is {value!r}, but must be True or False")
    return None if value is None else bool(value)


def sides_up(up: Any, names: Sequence[str] = ()) -> tuple[int, ...]:
    """The indices of the sides that may point up, of an item whose sides have these names or the usual ones."""
    known = tuple(names or SIDE_NAMES[1:])[:3]
    sides = up.split() if isinstance(up, str) else as_sides(() if up is None else up)
    for side in sides:
        if side not in (*known, 0, 1, 2):
            raise InvalidItemError(f"{side!r} cannot point up: name one of {', '.join(known)}, or 0 to 2")
    return tuple(known.index(side) if isinstance(side, str) else int(side) for side in sides)


def turns(item: Item, rotate: bool, upright: bool, up_axis: int) -> int:
    """How an item from `as_item` may turn, as `packing_item` has it in C."""
    may_rotate, is_upright = truth(item.rotate, "rotate"), truth(item.upright, "upright")
    if item.up:
        if may_rotate is False:
            raise InvalidItemError("it names sides that may point up, but may not rotate")
        return ROTATE | sum({FIRST_SIDE_UP << int(side) for side in as_sides(item.up)})
    upright = upright if is_upright is None else is_upright
    if not (rotate or upright if may_rotate is None else may_rotate):
        return 0
    return ROTATE | FIRST_SIDE_UP << up_axis if upright else ROTATE


def blame(error: InvalidArgumentError | InvalidItemError, index: int | None) -> InvalidItemError:
    """The error as that of an item."""
    return InvalidItemError(error.message, index)
