"""Items, in every form that the package takes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, Literal, TypeAlias

from ._errors import InvalidArgumentError, InvalidItemError
from ._units import Number, is_number, warn

Axis: TypeAlias = Literal["x", "y", "z", "t"] | int
"""An axis by its name, or by its index from 0."""
ItemLike: TypeAlias = Any
"""An `Item`; its sides, as a tuple, a row of an array or one number; or a dataclass, dictionary or other record with
`size`, or with some of `length`, `width`, `height` and `depth`, and perhaps with the other fields of an `Item`."""

AXES = ("x", "y", "z", "t")
ROTATE = 1
FIRST_SIDE_UP = 0x10
_SIDE_NAMES = ("length", "width", "height", "depth")
_MATERIAL_NAMES = ("material", "thickness", "profile")
_OTHER_NAMES = {"count": ("quantity", "qty"), "name": ("id",)}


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
    """Its label in pictures."""


_FIELDS = tuple(field.name for field in fields(Item))[1:]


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


def as_rows(items: Iterable[ItemLike]) -> Iterable[ItemLike]:
    """The items of any collection, with those of an array as plain lists where that loses nothing."""
    if isinstance(items, Mapping | str):
        raise InvalidArgumentError(f"the items are a {type(items).__name__}, but must be a list or an array")
    array: Any = items
    if getattr(getattr(items, "dtype", None), "kind", None) in ("i", "u") or isinstance(items, memoryview):
        return list(array.tolist())
    return items


def _getter(record: Any) -> Callable[[str], Any]:
    if isinstance(record, Mapping):
        return {str(key).lower(): value for key, value in record.items()}.get
    if names := getattr(getattr(record, "dtype", None), "names", None):
        return {name.lower(): record[name] for name in names}.get
    # A tuple's `count` is a method, and an array's `size` is not its sides.
    if isinstance(record, Iterable) and not hasattr(record, "__dataclass_fields__"):
        named = getattr(record, "_fields", ())
        return lambda name: getattr(record, name) if name in named else None
    return lambda name: getattr(record, name, None)


def as_item(given: ItemLike) -> tuple[Item, int | None]:
    """An `Item` whose `size` is a tuple and whose `up` has indices, and the index of a side that is named `height`."""
    if type(given) in (tuple, list) or is_number(given):
        return Item(as_sides(given)), None
    get = _getter(given)
    names = [name for name in _SIDE_NAMES if get(name) is not None]
    if get("size") is not None:
        size, names = as_sides(get("size")), []
    elif names:
        size = tuple(map(get, names))
    elif isinstance(given, Iterable) and not isinstance(given, Mapping):
        size = as_sides(given)
    else:
        raise InvalidItemError(f"{given!r} has no `size`, and none of `length`, `width`, `height` and `depth`")
    found = {
        field: value
        for field in _FIELDS
        for name in (*_OTHER_NAMES.get(field, ()), field)
        if (value := get(name)) is not None
    }
    for flag in ("rotate", "upright", "fragile"):
        if found.get(flag, False) not in (False, True):
            raise InvalidItemError(f"`{flag}` is {found[flag]!r}, but must be True or False")
    up = found.get("up", ())
    up_sides = up.split() if isinstance(up, str) else as_sides(up)
    found["up"] = tuple(_side_index(side, names or _SIDE_NAMES[1:]) for side in up_sides)
    return Item(size, **found), names.index("height") if "height" in names else None


def warn_of_ignored(items: Iterable[ItemLike], rotate: bool) -> None:
    """Warns of the fields that the command would act on, and that mean nothing here."""
    records = [_getter(given) for given in items if not (type(given) in (tuple, list, Item) or is_number(given))]
    for name in _MATERIAL_NAMES:
        if len({str(value) for get in records if (value := get(name)) is not None}) > 1:
            warn(f"the items differ in `{name}`, but may share a bin: pack each {name} on its own", UserWarning)
    if rotate and any(get("grain") is not None and get("rotate") is None for get in records):
        warn("`grain` is ignored: give `rotate=False` to each item that must not turn", UserWarning)


def _side_index(side: str | int, names: Sequence[str]) -> int:
    if side not in (*names[:3], 0, 1, 2):
        raise InvalidItemError(f"{side!r} cannot point up: name one of {', '.join(names[:3])}, or 0 to 2")
    return names.index(side) if isinstance(side, str) else int(side)


def turns(item: Item, rotate: bool, upright: bool, up_axis: int) -> int:
    """How an item from `as_item` may turn, as `packing_item` has it in C."""
    if item.up:
        if item.rotate is not None and not item.rotate:
            raise InvalidItemError("it names sides that may point up, but may not rotate")
        return ROTATE | sum({FIRST_SIDE_UP << int(side) for side in as_sides(item.up)})
    upright = upright if item.upright is None else item.upright
    if not (rotate or upright if item.rotate is None else item.rotate):
        return 0
    return ROTATE | FIRST_SIDE_UP << up_axis if upright else ROTATE


def check_dimensions(item: Item, dimensions: int) -> None:
    """Refuses an item with more or fewer sides than the bin."""
    if len(item.size) != dimensions:
        raise InvalidItemError(f"it is {len(item.size)}D, but the bin is {dimensions}D")


def blame(error: InvalidArgumentError | InvalidItemError, index: int | None) -> InvalidItemError:
    """The error as that of an item."""
    return InvalidItemError(error.message, index)
