"""Specs, and what is proved of them."""

import json
import os
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from . import _native
from ._units import whole

_shipped = cache(_native.Spec.from_name)


class Spec:
    """A packing algorithm. Threads may share it. Wherever one is taken, a shipped spec's name will do."""

    def __init__(self, name: str = "dense") -> None:
        """Loads a shipped spec."""
        self._handle = _shipped(name)

    @classmethod
    def _holding(cls, handle: _native.Spec) -> "Spec":
        spec = cls.__new__(cls)
        spec._handle = handle
        return spec

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> "Spec":
        """Loads a spec file. An error gives the line and the rule."""
        return cls._holding(_native.Spec.from_file(path))

    @classmethod
    def from_toml(cls, text: str) -> "Spec":
        """Loads a spec from its text."""
        return cls._holding(_native.Spec.from_toml(text))

    @staticmethod
    def names() -> list[str]:
        """The names of the shipped specs, in alphabetical order."""
        return _native.Spec.names()

    @property
    def description(self) -> str:
        """The spec's own description."""
        return self._handle.description()

    @property
    def dimensions(self) -> tuple[int, ...]:
        """The numbers of dimensions in which it packs."""
        return tuple(self._handle.dimensions())

    @property
    def is_offline(self) -> bool:
        """Whether it needs all items at once, and so cannot make a `Packer`."""
        return self._handle.is_offline()

    def __reduce__(self) -> tuple[Any, ...]:
        name = self._handle.name()
        return (Spec, (name,)) if name else (Spec.from_toml, (self._handle.to_toml(),))


def spec_field(spec: Spec | str) -> str | dict[str, str]:
    """The spec as a job's document has it."""
    own = handle(spec)
    return own.name() or {"toml": own.to_toml()}


def handle(spec: Spec | str) -> _native.Spec:
    """The library's own object."""
    return spec._handle if isinstance(spec, Spec) else _shipped(spec)


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """What a spec guarantees: cost <= ratio * OPT + additive on every input, under its conditions.

    Figures are exact rationals rounded up, and `None` where nothing is proved. `str` gives the command's report.
    """

    dimensions: int
    ratio: float | None
    additive: float | None
    base_ratio: float | None
    """The limit of `ratio` as the spec's `class_step` goes to 0."""
    base_ratio_exact: Fraction | None = field(repr=False)
    squares_ratio: float | None
    """A better ratio for square items in a square bin."""
    single_run_ratio: float | None
    """What holds whatever the seed of a spec that tosses a coin. `ratio` then holds only in expectation."""
    cut_short: bool
    """Whether a search ran out of work. The bound is then valid, but may be loose."""
    conditions: list[str]
    """What holds and when, or why nothing does."""
    worst_bins: list[str] = field(repr=False)
    """The heaviest bin under each weighting of the proof."""
    text: str = field(repr=False)
    json: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class OnlineBounds:
    """Ratios that no online algorithm for squares or cubes can beat."""

    bounded_space: float
    """For algorithms that keep a bounded number of bins open."""
    unbounded_space: float
    """For all algorithms."""
    bounded_space_exact: Fraction = field(repr=False)
    unbounded_space_exact: Fraction = field(repr=False)


def _fraction(text: str) -> Fraction:
    # Through Decimal, because `int` refuses a text of thousands of digits.
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def analyze(spec: Spec | str, dimensions: int | None = None) -> Analysis:
    """Proves a spec's guarantee. `dimensions` is by default the spec's only number of them, or else 2."""
    document, text, worst_bins = handle(spec).analyze(None if dimensions is None else whole(dimensions, "dimensions"))
    found = {name: value for name, value in json.loads(document).items() if name in Analysis.__dataclass_fields__}
    found["base_ratio_exact"] = found["base_ratio_exact"] and _fraction(found["base_ratio_exact"])
    return Analysis(**found, worst_bins=worst_bins, text=text, json=document)


def online_bounds(dimensions: int, phases: int) -> OnlineBounds:
    """The bounds that Liang's sequence gives with this many phases."""
    bounded, unbounded, *exact = _native.online_bounds(whole(dimensions, "dimensions"), whole(phases, "phases"))
    return OnlineBounds(bounded, unbounded, *map(_fraction, exact))
