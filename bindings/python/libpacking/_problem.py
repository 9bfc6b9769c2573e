"""A whole job: what to pack, into what, and under which rules."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias

from ._errors import InvalidArgumentError
from ._items import Axis, ItemLike
from ._layout import Region
from ._records import as_rows, is_frame
from ._units import Number, growable

Sides: TypeAlias = Sequence[Number | None] | Number
"""The sides of a bin, with `None` for one that is open."""
DEFAULT: Any = None
"""A rule that is off, unless the spec switches it on."""
_SWITCHES = ("rotate", "upright", "guillotine", "support", "skip_unfit")


@growable
@dataclass(frozen=True, slots=True)
class Stock:
    """Equal bins that a problem may use: sheets, bars, cartons, offcuts.

    Stock with open sides is one bin, which is made as small as it can be: a strip if one side is open, and otherwise
    the smallest page or carton. It must be the problem's only stock.
    """

    size: Sides
    """Its sides. `None` is an open side with no limit."""
    count: int | None = None
    """How many there are. `None` is as many as it takes."""
    _: KW_ONLY
    cost: Number | None = None
    """What one costs. `None` is its volume over that of the largest kind. An open bin costs this, or 1, times the
    product of its open sides."""
    max_weight: Number | None = None
    """The most that the items of one bin may weigh."""
    open: Sequence[Axis] | str = ()
    """More open axes, such as "xy", whose sides in `size` are the most that they may be."""
    power_of_two: bool = False
    """Whether each open side must be a power of two. All lengths must then be whole."""
    max_aspect: float | None = None
    """No open side is more than this many times another. `None` is 2, unless an item or a limit forces more."""
    name: str | None = None
    """Its id in plans and pictures."""
    material: str | None = None
    """With this or a `thickness`, it takes only the items that do not say otherwise."""
    thickness: Number | str | None = None
    blocked: Sequence[Region] = ()
    """Boxes that no item may enter, such as a knot or a wheel arch. They carry what rests on them."""
    tare: Number | None = None
    """What one weighs when it is empty, which counts towards `max_weight`."""


@growable
@dataclass(frozen=True, slots=True, kw_only=True)
class Rules:
    """What every layout must keep to. A rule that is not given is the spec's, which for `offline` is none."""

    rotate: bool = DEFAULT
    """Whether items that do not say otherwise may turn."""
    upright: bool = DEFAULT
    """Whether they turn about the vertical axis, and only so."""
    padding: Number = 0
    """The least distance between two items, such as a saw's kerf."""
    margin: Number = 0
    """The least distance between an item and the border."""
    guillotine: bool = DEFAULT
    """Whether edge-to-edge cuts must take every bin apart. `stages` and `first_cut` imply it."""
    stages: int | Literal["any"] | None = None
    """The most stages of cuts, from 2, before a last trim."""
    first_cut: Axis | Literal["any"] | None = None
    """The axis that the cuts of the first stage divide: "y" rips a sheet into strips that run along x."""
    support: int = DEFAULT
    """The percentage of each item's base that must rest on the floor or on other items."""
    up_axis: Axis | None = None
    """The vertical axis. `None` is "y", or "z" if the items are records with `length`, `width` and `height`."""
    skip_unfit: bool = DEFAULT
    """Whether an item that is empty, or too large or heavy for all stock, is left out, and is no error."""
    min_offcut: Sequence[Number] | Number | None = None
    """The sides of the smallest offcut to list, in any order. `None` lists none."""
    balance: Number | Literal["any"] | None = None
    """On each level axis, a bin's centre of gravity is within this percentage of the side from the middle."""
    clearance: Number | None = None
    """The distance that items keep from the walls on top of the margin, but not from the floor or the ceiling."""
    align: Number | None = None
    """What every position and open side is a multiple of, so that no two items share a block of a texture."""
    unset: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The switches that were not given. They read as `False` or 0, and while they do, the spec decides."""

    def __post_init__(self) -> None:
        unset = [name for name in _SWITCHES if getattr(self, name) is DEFAULT]
        for name in unset:
            object.__setattr__(self, name, 0 if name == "support" else False)
        kept = (name for name in self.unset if not getattr(self, name))
        object.__setattr__(self, "unset", tuple(dict.fromkeys((*kept, *unset))))


@growable
@dataclass(frozen=True, slots=True, init=False)
class Problem:
    """What `solve` is asked: to pack the most value, and then at the least cost."""

    items: tuple[ItemLike, ...]
    """The kinds of item, as they were given."""
    stock: tuple[Stock, ...]
    """The kinds of bin."""
    rules: Rules
    columns: tuple[tuple[str, str], ...] = ()
    """The role of each field of the records whose name does not tell it."""
    group_by: tuple[str, ...] = ()
    """The fields in which records must agree to share a bin, or "none"; by default, those of their material."""

    def __init__(
        self,
        items: Iterable[ItemLike],
        stock: Iterable[Stock | Sides] | Stock,
        rules: Rules | None = None,
        *,
        columns: Mapping[str, str] | Iterable[tuple[str, str]] = (),
        group_by: Sequence[str] | str = (),
    ) -> None:
        if is_frame(stock):
            raise InvalidArgumentError("the stock is a frame, which only a `Job` takes")
        given = [stock] if isinstance(stock, Stock) else stock
        kinds = tuple(kind if isinstance(kind, Stock) else Stock(kind) for kind in given)
        object.__setattr__(self, "items", tuple(as_rows(items)))
        object.__setattr__(self, "stock", kinds)
        object.__setattr__(self, "rules", rules or Rules())
        object.__setattr__(self, "columns", tuple(dict(columns).items()))
        object.__setattr__(self, "group_by", (group_by,) if isinstance(group_by, str) else tuple(group_by))
