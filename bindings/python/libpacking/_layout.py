"""The parts of a solution."""

from dataclasses import dataclass
from typing import Any, Literal

from ._units import Measure, growable


@dataclass(frozen=True, slots=True)
class Placed:
    """One item in a layout."""

    kind: int
    """Its index in the problem's items."""
    position: tuple[Measure, ...]
    """Its corner nearest to the bin's origin."""
    size: tuple[Measure, ...]
    """Its sides as placed."""
    rotated: bool
    """Whether `size` differs from the item's own order of sides."""


@dataclass(frozen=True, slots=True)
class Assignment(Placed):
    """One copy of an item, and where it went."""

    bin: int
    """Bins are numbered from 0, with no gaps."""
    layout: int
    """The index of its bin's layout."""
    order: int
    """Its index in that layout's items, which is its turn in the loading order."""
    item: Any
    """The caller's own object."""


@dataclass(frozen=True, slots=True)
class Region:
    """A part of a bin."""

    position: tuple[Measure, ...]
    size: tuple[Measure, ...]


@dataclass(frozen=True, slots=True)
class Cut:
    """One edge-to-edge cut."""

    region: Region
    """The piece that it divides: the whole bin, or one that earlier cuts made."""
    axis: int
    """The index of the axis that it divides. A cut of axis 0 runs along y."""
    position: Measure
    """Where on that axis the blade starts, from the bin's origin."""
    kerf: Measure
    """How much it takes from there on."""
    stage: int
    """From 1. Cuts that take off the margin have 0, and trims can be one past the limit on stages."""


@growable
@dataclass(frozen=True, slots=True)
class Layout:
    """The contents of one bin, and how many bins have them."""

    stock: int
    """The index of its kind of stock."""
    size: tuple[Measure, ...]
    """The bin's sides, with open ones as they came out."""
    repeats: int
    cost: float
    """Of one bin."""
    weight: Measure
    """Of the items of one bin."""
    centre_of_gravity: tuple[float, ...]
    """Each item's is its middle. If none has a weight, their volumes stand in."""
    items: tuple[Placed, ...]
    """In a loading order: each comes after those that carry it."""
    cuts: tuple[Cut, ...]
    """In an order in which they can be made. They are listed for guillotine layouts, and always in one dimension."""
    offcuts: tuple[Region, ...]
    """The empty pieces that the cuts leave, if they are at least the rules' `min_offcut`."""
    material: str = ""
    """That of its items, with their profile and thickness."""


@dataclass(frozen=True, slots=True)
class LeftOut:
    """Copies of one kind that are in no bin."""

    kind: int
    """Its index in the problem's items."""
    count: int
    reason: Literal["no_room", "too_large", "too_heavy", "empty"]


@dataclass(frozen=True, slots=True)
class SchemeReport:
    """What the Square Scheme chose and showed."""

    epsilon: float
    """From the spec."""
    delta: float
    """Squares above this share of the bin's side counted as big."""
    groups: int
    """How many sizes the big squares were rounded to."""
    certified: bool
    """Whether bins <= (14/9 + epsilon) * lower bound + 2."""
    method: Literal["gap_filling", "best_fit_patterns", "integer_program"]
