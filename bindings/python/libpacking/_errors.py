"""Exceptions and warnings."""

from collections.abc import Sequence
from typing import Any


class PackingError(Exception):
    """The base of the library's exceptions. Messages are for people, and may change."""

    message: str
    """The cause, without the item's index."""
    item: int | None
    """The index of the item at fault, if one is."""
    placed: Sequence[Any] = ()
    """From `Packer.place_many`: the placements of the items before that one, which stay placed."""

    _names_item = False

    def __init__(self, message: str, item: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.item = item

    def __str__(self) -> str:
        return self.message if self.item is None or self._names_item else f"item {self.item}: {self.message}"


class InvalidArgumentError(PackingError, ValueError):
    """A bin, an option or another argument makes no sense."""


class InvalidSpecError(PackingError, ValueError):
    """A spec breaks a rule of the format, or no shipped spec has the name."""


class InvalidItemError(PackingError, ValueError):
    """An item is empty, too large, or not of a shape that the spec packs."""


class UnsupportedError(PackingError):
    """The spec cannot do what was asked."""


class FileError(PackingError, OSError):
    """A file could not be read."""


class LimitError(PackingError, ValueError):
    """The input is past one of the documented limits."""


class OutOfMemoryError(PackingError, MemoryError):
    """Memory for the input could not be had."""


class InvalidPackingError(PackingError):
    """The verifier found a fault."""


class InternalError(PackingError):
    """A bug in the library."""


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search."""

    plan: Any = None
    """The best `Plan` so far."""
    solution: Any
    """The same as a `Solution`, from `pack` and `solve`."""

    def __init__(self, solution: Any) -> None:
        super().__init__(solution)
        self.solution = solution


class ReadingWarning(UserWarning):
    """Something was decided of the items that could change the plan, such as that a row is skipped."""


class RoundingWarning(UserWarning):
    """A number such as `0.1 + 0.2` was taken for the short decimal that it all but equals, or a weight rounded up."""
