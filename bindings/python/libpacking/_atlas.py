"""Pages in which items come and go."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from . import _native
from ._errors import InvalidArgumentError
from ._items import ItemLike, as_sides
from ._setting import Placement, RawPlacement, Setting
from ._spec import Spec, handle
from ._units import Scale, whole


@dataclass(frozen=True, slots=True)
class AtlasItem:
    """An item in an atlas."""

    id: int
    """Ids count from 1, and are never used again."""
    placement: Placement
    """Its `bin` is the page."""


@dataclass(frozen=True, slots=True)
class AtlasPage:
    """The state of one page."""

    items: int
    fill: float
    """The share of its area that they fill, from 0 to 1."""
    extent: tuple[int, int]
    """The size to which it could be cropped, margin included."""


@dataclass(frozen=True, slots=True)
class AtlasMove:
    """An item that a repack or a shrink has moved."""

    id: int
    source: Placement
    target: Placement


def _pair(given: Sequence[int], noun: str = "a page") -> list[int]:
    sides = [Scale().to_steps(side) for side in as_sides(given)]
    if len(sides) != 2:
        raise InvalidArgumentError(f"{noun} has 2 sides, not {len(sides)}")
    return sides


class Atlas:
    """Equal pages in which rectangles of whole texels come and go. It has no worst-case ratio.

    A copy gives the same answers as the original to the same calls. A pickle is restored, as by `restore`.
    """

    def __init__(
        self,
        page: Sequence[int],
        *,
        max_pages: int | None = None,
        spec: Spec | str = "atlas",
        rotate: bool = False,
        padding: int = 0,
        margin: int = 0,
        align: int | None = None,
    ) -> None:
        """Makes an empty atlas, with the spec "atlas" or "atlas_fast". `max_pages` of `None` or 0 is no limit."""
        self._setting = Setting(_pair(page), padding=padding, margin=margin, align=align, rotate=rotate, scale=Scale())
        self._handle = _native.Atlas(handle(spec), self._setting.bin, whole(max_pages or 0, "max_pages"), self._setting)

    @classmethod
    def restore(cls, data: bytes | bytearray | memoryview, *, rotate: bool = False) -> Self:
        """The atlas that was saved, in any language, with the same ids and placements. Damaged data is an error.

        Later items may get other places than they would in the original. `rotate` is for them, and is not saved.
        """
        atlas = cls.__new__(cls)
        atlas._handle = _native.Atlas.restore(bytes(memoryview(data)))
        atlas._setting = Setting(atlas.page_size, padding=0, margin=0, rotate=rotate, scale=Scale())
        return atlas

    def save(self) -> bytes:
        """The options, pages and items, in a form that every later version restores."""
        return self._handle.save()

    def copy(self) -> Self:
        """A copy, which changes by itself."""
        atlas = type(self).__new__(type(self))
        atlas.__dict__.update(self.__dict__, _handle=self._handle.copy())
        return atlas

    __copy__ = copy

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self.copy()

    def __getstate__(self) -> tuple[bytes, bool]:
        return self.save(), bool(self._setting.turns)

    def __setstate__(self, state: tuple[bytes, bool]) -> None:
        self.__dict__.update(Atlas.restore(state[0], rotate=state[1]).__dict__)

    def _moves(self, moves: list[tuple[int, RawPlacement, RawPlacement]] | None) -> list[AtlasMove] | None:
        at = self._setting.placement
        return None if moves is None else [AtlasMove(id, at(source), at(target)) for id, source, target in moves]

    def _entry(self, raw: tuple[int, RawPlacement]) -> AtlasItem:
        return AtlasItem(raw[0], self._setting.placement(raw[1]))

    def insert(self, item: ItemLike) -> AtlasItem | None:
        """Places an item, or returns `None` if there is no room. One with a side of 0 gets an id and takes none."""
        raw = self._handle.insert(self._setting.item(item))
        return None if raw is None else self._entry(raw)

    def reserve(self, page: int, position: Sequence[int], size: Sequence[int]) -> int | None:
        """Takes the given rectangle, as an item that nothing moves. It returns its id, or `None` if it is not free."""
        return self._handle.reserve(whole(page, "the page"), _pair(position, "a position"), _pair(size, "a rectangle"))

    def remove(self, id: int) -> Placement:
        """Takes an item out, and returns where it was. An id that is not in the atlas is an error."""
        return self._setting.placement(self._handle.remove(whole(id, "the id")))

    def clear(self) -> None:
        """Takes every item out."""
        self._handle.clear()

    def grow(self, page: Sequence[int]) -> None:
        """Makes every page larger. Each item stays where it is."""
        self._handle.grow(_pair(page))

    def shrink(self, page: Sequence[int]) -> list[AtlasMove] | None:
        """Makes every page smaller. Items move, as in `repack`, only if a page's extent does not fit.

        If there is no room it returns `None`, and nothing has changed.
        """
        return self._moves(self._handle.shrink(_pair(page)))

    def repack(self, room_for: ItemLike | None = None) -> list[AtlasMove] | None:
        """Packs the items afresh, so that inserting `room_for` next will succeed.

        The moves are simultaneous: copy from the old textures into new ones. If there is no room it returns `None`,
        and nothing has changed.
        """
        return self._repack(room_for, None)

    def repack_within(self, room_for: ItemLike | None, limit: int) -> list[AtlasMove] | None:
        """Like `repack`, but it places an item at most `limit` times in all.

        It tries to move few items for `room_for`. Without one it moves the outermost items into gaps further in: call
        it again while it moves any.
        """
        return self._repack(room_for, whole(limit, "the limit"))

    def _repack(self, room_for: ItemLike | None, limit: int | None) -> list[AtlasMove] | None:
        return self._moves(self._handle.repack(None if room_for is None else self._setting.item(room_for), limit))

    def placement(self, id: int) -> Placement:
        """Where an item is now."""
        return self._setting.placement(self._handle.placement(whole(id, "the id")))

    def items(self) -> list[AtlasItem]:
        """All items, by rising id."""
        return list(map(self._entry, self._handle.items()))

    @property
    def item_count(self) -> int:
        """How many items are in the atlas."""
        return self._handle.item_count()

    @property
    def page_count(self) -> int:
        """How many pages have been opened, empty ones too."""
        return self._handle.page_count()

    @property
    def page_size(self) -> tuple[int, int]:
        """The sides of a page."""
        return self._handle.page_size()

    def page(self, index: int) -> AtlasPage:
        """The state of a page that has been opened."""
        return AtlasPage(*self._handle.page(whole(index, "the page")))

    def take_emptied_pages(self) -> list[int]:
        """The pages that have become empty since the last call, and still are."""
        return self._handle.take_emptied_pages()
