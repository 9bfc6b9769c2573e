"""Bounds and checks for a plain list of items in one size of bin."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._errors import InvalidArgumentError, InvalidItemError
from ._items import Axis, ItemLike, as_item, as_sides, blame
from ._records import as_rows
from ._setting import Setting
from ._spec import Spec, handle
from ._units import Number, padded, whole


def _sides(items: Sequence[ItemLike]) -> list[Number]:
    sides: list[Number] = []
    for index, item in enumerate(items):
        try:
            sides += as_item(item)[0].size
        except (InvalidArgumentError, InvalidItemError) as error:
            raise blame(error, index) from None
    return sides


def lower_bound(
    items: Iterable[ItemLike],
    bin: Sequence[Number] | Number,
    *,
    spec: Spec | str = "dense",
    rotate: bool = False,
    upright: bool = False,
    up_axis: Axis | None = None,
    padding: Number = 0,
    margin: Number = 0,
    align: Number | None = None,
) -> float:
    """A cost that no packing of the items into the spec's bins can beat, found without packing them."""
    given = list(as_rows(items))
    setting = Setting(
        bin,
        padding=padding,
        margin=margin,
        align=align,
        rotate=rotate,
        upright=upright,
        up_axis=up_axis,
        lengths=_sides(given),
    )
    raw = [setting.item(item, index) for index, item in enumerate(given)]
    with setting.scale.explaining():
        return _native.lower_bound(handle(spec), setting, raw)


def verify_placements(
    items: Iterable[ItemLike],
    placements: Iterable[Any],
    bin: Sequence[Number] | Number,
    *,
    short_bin: Sequence[Number] | Number | None = None,
    guillotine: bool = False,
    rotate: bool = False,
    upright: bool = False,
    up_axis: Axis | None = None,
    padding: Number = 0,
    margin: Number = 0,
    align: Number | None = None,
) -> None:
    """Checks that the placements pack the items, one for one, and raises `InvalidPackingError` at the first fault.

    A placement is anything with `bin`, `position`, `size` and `rotated`. `bin` and `short_bin` are the real sides, as
    a packer's summary has them.
    """
    given, places = list(as_rows(items)), list(placements)
    short = () if short_bin is None else as_sides(short_bin)
    lengths = [*_sides(given), *short, *(length for at in places for length in (*at.position, *at.size))]
    setting = Setting(
        bin,
        padding=padding,
        margin=margin,
        align=align,
        rotate=rotate,
        upright=upright,
        up_axis=up_axis,
        lengths=lengths,
    )
    steps = setting.scale.to_steps
    raw_items = [setting.item(item, index) for index, item in enumerate(given)]
    raw_placements = [
        (
            whole(at.bin, "a bin's number"),
            padded(map(steps, at.position)),
            padded(map(steps, at.size)),
            bool(at.rotated),
            bool(getattr(at, "short_bin", False)),
        )
        for at in places
    ]
    raw_short = [steps(side) for side in short] or None
    with setting.scale.explaining():
        _native.verify_placements(setting, raw_short, bool(guillotine), raw_items, raw_placements)
