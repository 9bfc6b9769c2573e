"""Many items in one call, and their placements."""

import contextlib
import importlib
import mmap
import struct
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, overload

from ._errors import InvalidItemError
from ._items import ItemLike
from ._records import as_rows, has_mask
from ._setting import Placement, Setting

_RECORD = struct.Struct("=Q4I4I??6x")
"""`packing_placement` of C."""
_HUGE_PAGE = 2 << 20


@dataclass
class Table:
    """Rows of whole numbers for the library: an item's sides, and then its turns unless all have the same."""

    cells: memoryview
    cell: str
    dimensions: int
    turns: int | None
    rows: int
    refusal: InvalidItemError | None = None
    """Why the item after the last row could not be read."""


def as_table(items: Iterable[ItemLike], setting: Setting) -> Table:
    """The items, without a copy if they are an array of whole numbers that need no scaling."""
    dimensions = len(setting.bin)
    with contextlib.suppress(TypeError, ValueError, BufferError):
        view = memoryview(items)  # type: ignore[arg-type]
        is_plain = view.format in tuple("iIlLqQ") and setting.scale.steps == 1 and view.nbytes > 0 and view.ndim > 0
        if (
            is_plain
            and not has_mask(items)
            and (view.shape or ())[1:] in ((dimensions,), () if dimensions == 1 else None)
        ):
            cells = view.cast("B") if view.c_contiguous else memoryview(view.tobytes())
            cell = f"{'i' if view.format.islower() else 'u'}{view.itemsize}"
            return Table(cells, cell, dimensions, setting.turns, len(view))
    numbers, refusal = array("I"), None
    try:
        for index, item in enumerate(as_rows(items)):
            sides, turns = setting.item(item, index)
            numbers.extend((*sides[:dimensions], turns))
    except InvalidItemError as error:
        refusal = error
    return Table(memoryview(numbers).cast("B"), "u4", dimensions, None, len(numbers) // (dimensions + 1), refusal)


def room_for(count: int, old: "Placements | None") -> bytearray | mmap.mmap:
    """Memory for so many placements: that of `old`, if it is enough."""
    size = count * _RECORD.size
    if old is not None and len(old._memory) >= size:
        return old._memory
    if size < _HUGE_PAGE or not hasattr(mmap, "MADV_HUGEPAGE"):
        return bytearray(size)
    # Touching small pages for the first time would take longer than the fastest specs take to pack.
    memory = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
    with contextlib.suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memory


class Placements(Sequence[Placement]):
    """The placements of a batch, in input order, each made when it is asked for.

    `numpy.asarray` gives them as records with the fields of a `Placement`. If the resolution is 1 that takes no copy,
    and otherwise the lengths are floats.
    """

    def __init__(self, memory: bytearray | mmap.mmap, count: int, setting: Setting) -> None:
        self._memory = memory
        self._count = count
        self._setting = setting

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Placement: ...
    @overload
    def __getitem__(self, index: slice) -> list[Placement]: ...
    def __getitem__(self, index: int | slice) -> Placement | list[Placement]:
        if isinstance(index, slice):
            return [self[row] for row in range(self._count)[index]]
        cells = _RECORD.unpack_from(self._memory, range(self._count)[index] * _RECORD.size)
        return self._setting.placement((cells[0], cells[1:5], cells[5:9], cells[9], cells[10]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Placements | list) and list(self) == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return Placements, (bytearray(self._memory[: self._count * _RECORD.size]), self._count, self._setting)

    def __repr__(self) -> str:
        return f"<{self._count} placements>"

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        numpy = importlib.import_module("numpy")
        names, count = ["bin", "position", "size", "rotated", "short_bin"], len(self._setting.bin)
        layout = {
            "names": names,
            "formats": ["u8", ("u4", (count,)), ("u4", (count,)), "?", "?"],
            "offsets": [0, 8, 24, 40, 41],
            "itemsize": _RECORD.size,
        }
        records = numpy.frombuffer(self._memory, numpy.dtype(layout), self._count)
        if (steps := self._setting.scale.steps) != 1:
            records = records.astype({"names": names, "formats": ["u8", ("f8", (count,)), ("f8", (count,)), "?", "?"]})
            records["position"] /= steps
            records["size"] /= steps
        return records.copy() if copy else records
