"""One size of bin with its options, and single items in it: what packers, atlases and plain lists share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ._errors import InvalidArgumentError, InvalidItemError, ReadingWarning
from ._items import Axis, Item, ItemLike, as_item, as_sides, axis_index, blame, truth, turns
from ._records import cell, fields_of
from ._roles import role
from ._units import Measure, Number, Scale, padded, warn

RawItem: TypeAlias = tuple[Sequence[int], int]
RawPlacement: TypeAlias = tuple[int, Sequence[int], Sequence[int], bool, bool]
_OF_LISTS = ("set", "material", "thickness", "max_load", "stop")


def _warn_of_count(given: ItemLike) -> None:
    for name, value in (fields_of(given) or {}).items():
        if role(name) == "count" and cell(value) not in ("", "1"):
            warn(f"each record is one item here, whatever {name!r} says; `pack` and `solve` count", ReadingWarning)


@dataclass(frozen=True, slots=True)
class Placement:
    """Where an item went."""

    bin: int
    """The number of its bin, or of its page. They count from 0."""
    position: tuple[Measure, ...]
    """Its corner nearest to the bin's origin."""
    size: tuple[Measure, ...]
    """Its sides as placed."""
    rotated: bool = False
    """Whether `size` differs from the item's own order of sides."""
    short_bin: bool = False
    """Whether the bin is the smaller kind of a spec with two sizes of bin."""


class Setting:
    """The library reads `bin`, `padding`, `margin`, `align` and `up_axis`, which are in steps of `scale`."""

    def __init__(
        self,
        bin: Sequence[Number] | Number,
        *,
        padding: Number,
        margin: Number,
        rotate: bool,
        align: Number | None = None,
        upright: bool = False,
        up_axis: Axis | None = None,
        scale: Scale | None = None,
        lengths: Iterable[Any] = (),
    ) -> None:
        sides = as_sides(bin)
        self.scale = scale or Scale.holding([*sides, margin, align or 0, *lengths], padding)
        self.bin = [self.scale.to_steps(side) for side in sides]
        self.padding = self.scale.to_steps(padding)
        self.margin = self.scale.to_steps(margin)
        self.align = self.scale.to_steps(align or 0)
        self.up_axis = 1 if up_axis is None else axis_index(up_axis, "up_axis")
        self._is_axis_named = up_axis is not None
        self._rotate = rotate
        self._upright = upright
        self.turns = turns(Item(()), rotate, upright, self.up_axis)
        """Those of an item that is only its sides."""

    def item(self, given: ItemLike, index: int | None = None) -> RawItem:
        """One item in steps."""
        try:
            if type(given) is tuple and len(given) == len(self.bin):
                return padded(map(self.scale.to_steps, given)), self.turns
            item, height = as_item(given)
            if len(item.size) != len(self.bin):
                raise InvalidItemError(f"it is {len(item.size)}D, but the bin is {len(self.bin)}D")
            said = [name for name in _OF_LISTS if getattr(item, name) is not None]
            if item.count not in (None, 1) or truth(item.fragile, "fragile") or said:
                what = f"has a `{said[0]}`" if said else "has a count or is fragile"
                raise InvalidItemError(f"it {what}, which only `pack` and `solve` take")
            if index is not None and item.count is None:
                _warn_of_count(given)
            if height == 2 and (item.up or item.upright or self._upright) and not self._is_axis_named:
                raise InvalidItemError("its height is its third side: say which axis is vertical, as up_axis='z'")
            return padded(map(self.scale.to_steps, item.size)), turns(item, self._rotate, self._upright, self.up_axis)
        except (InvalidArgumentError, InvalidItemError) as error:
            raise blame(error, index) from None

    def placement(self, raw: RawPlacement) -> Placement:
        """A placement in the caller's unit."""
        number, position, size, rotated, short_bin = raw
        sides, count = self.scale.sides, len(self.bin)
        return Placement(number, sides(position[:count]), sides(size[:count]), rotated, short_bin)
