"""The online packer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._batch import Placements, as_table, room_for
from ._errors import InvalidArgumentError, PackingError
from ._items import Axis, ItemLike
from ._setting import Placement, Setting
from ._spec import Spec, handle
from ._units import Measure, Number, whole


@dataclass(frozen=True, kw_only=True)
class Summary:
    """A packer's totals so far, and the sides of its bins."""

    items: int
    bins: int
    cost: float
    """The same as `bins`, except that a short bin (1 by z) counts as z."""
    utilisation: float
    """The share of the bins' volume that items fill, from 0 to 1."""
    lower_bound: float | None
    """No packing of these items costs less. `None` without `track_lower_bound`."""
    bin_size: tuple[Measure, ...]
    """Those given, unless the spec has augmented bins."""
    short_bin_size: tuple[Measure, ...]
    """The same as `bin_size` if the spec has one size of bin."""


class Packer:
    """Places items one after another, and never moves one. A refused item leaves it unchanged."""

    def __init__(
        self,
        bin: Sequence[Number] | Number,
        *,
        spec: Spec | str = "dense",
        rotate: bool = False,
        upright: bool = False,
        up_axis: Axis | None = None,
        padding: Number = 0,
        margin: Number = 0,
        align: Number | None = None,
        resolution: Number = 1,
        seed: int = 0,
        track_closed_bins: bool = False,
        track_lower_bound: bool = False,
    ) -> None:
        """Makes a packer for an online spec. The options from `rotate` to `align` are those of `Rules`.

        It cannot see the items ahead, so `resolution` says what their sides are multiples of, such as `0.1` or
        `Fraction(1, 16)`. `seed` seeds the coin of a randomised spec. It pays only for what it tracks.
        """
        self._setting = Setting(
            bin,
            padding=padding,
            margin=margin,
            align=align,
            rotate=rotate,
            upright=upright,
            up_axis=up_axis,
            lengths=[resolution],
        )
        if self._setting.scale.to_steps(resolution) == 0:
            raise InvalidArgumentError("the resolution must be above 0")
        method, seed = handle(spec), whole(seed, "seed")
        tracks = bool(track_closed_bins), bool(track_lower_bound)
        plain = (self._setting.turns, Placement) if self._setting.scale.is_plain else None
        with self._setting.scale.explaining():
            self._handle = _native.Packer(method, self._setting, seed, *tracks, plain)

    def place(self, item: ItemLike) -> Placement:
        """Places one item. A tuple of `int` is the fastest, if the packer's own lengths are of that type."""
        if (placement := self._handle.place_plain(item)) is not None:
            return placement
        raw = self._setting.item(item)
        try:
            return self._setting.placement(self._handle.place(raw))
        except PackingError:
            with self._setting.scale.explaining():
                raise

    def place_many(self, items: Iterable[ItemLike], *, out: Placements | None = None) -> Placements:
        """Places items in order. An array of whole numbers, with a row an item, goes at the speed of C.

        It stops at the first item that it refuses: those before it stay placed, and are the error's `placed`. `out` is
        an earlier result whose memory may be written over, which saves the time to get new memory.
        """
        table = as_table(items, self._setting)
        memory = room_for(table.rows, out)
        try:
            with self._setting.scale.explaining():
                self._handle.place_many(table, memory)
            if table.refusal:
                raise table.refusal
        except PackingError as error:
            error.placed = Placements(memory, error.item or 0, self._setting)
            raise
        return Placements(memory, table.rows, self._setting)

    def take_closed_bins(self) -> list[int]:
        """The bins that have closed for good since the last call. It needs `track_closed_bins`."""
        return self._handle.take_closed_bins()

    def flush(self) -> None:
        """Closes every open bin. Later items go into new bins."""
        self._handle.flush()

    def summary(self) -> Summary:
        """The totals so far."""
        full, short = (self._setting.scale.sides(self._handle.bin_size(is_short)) for is_short in (False, True))
        names = ("items", "bins", "cost", "utilisation", "lower_bound")
        totals: dict[str, Any] = dict(zip(names, self._handle.summary(), strict=True))
        return Summary(**totals, bin_size=full, short_bin_size=short)
