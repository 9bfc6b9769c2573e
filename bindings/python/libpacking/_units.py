"""Types of number, and the whole steps in which packers and atlases count."""

import dataclasses
import math
import numbers
import operator
import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from . import _native
from ._errors import InvalidArgumentError, LimitError, PackingError, RoundingWarning

Number: TypeAlias = int | float | Decimal | Fraction
"""A length or a weight that the caller gives. NumPy's numbers will do too."""
Measure: TypeAlias = Any
"""A length or a weight that comes back: an `int` if all that were given are, and else the last of `float`,
`Decimal` and `Fraction` that is among them."""

MAX_LENGTH = 2**32 - 1
MAX_WHOLE = 2**64 - 1
MAX_DIMENSIONS = 4
_TYPES = (int, float, Decimal, Fraction)
_Class = TypeVar("_Class", bound=type)
_EXACT = Context(prec=60)


def whole(value: Any, name: str, limit: int = MAX_WHOLE) -> int:
    """A count, an id or another argument that is never scaled."""
    if not hasattr(value, "__index__") or not 0 <= operator.index(value) <= limit:
        raise InvalidArgumentError(f"{name} is {value!r}, but must be a whole number from 0 to {limit}")
    return operator.index(value)


def growable(kind: _Class) -> _Class:
    """Lets a dataclass with slots load a pickle from before it had its last fields, which have defaults."""

    def restore(self: Any, state: Sequence[Any]) -> None:
        for index, field in enumerate(dataclasses.fields(self)):
            object.__setattr__(self, field.name, state[index] if index < len(state) else field.default)

    kind.__setstate__ = restore  # type: ignore[attr-defined]
    return kind


def is_number(value: Any) -> bool:
    """Whether it is of a type that can be a length."""
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)


def padded(sides: Iterable[int]) -> tuple[int, ...]:
    """With 0 on the axes that it lacks."""
    given = tuple(sides)
    if len(given) > MAX_DIMENSIONS:
        raise InvalidArgumentError(f"there are {len(given)} sides, but can be at most {MAX_DIMENSIONS}")
    return given + (0,) * (MAX_DIMENSIONS - len(given))


def answer_type(values: Iterable[Any]) -> type:
    """The last of `_TYPES` that is among the values."""
    kinds = set(map(type, values))
    is_of = (numbers.Integral, int), (numbers.Rational, Fraction), (Decimal, Decimal), (numbers.Real, float)
    answers = (next((answer for base, answer in is_of if issubclass(kind, base)), int) for kind in kinds)
    return max(answers, key=_TYPES.index, default=int)


def as_answer(exact: Fraction, answer: type) -> Measure:
    """A length or a weight in one of `_TYPES`."""
    return _EXACT.divide(exact.numerator, exact.denominator) if answer is Decimal else answer(exact)


def number(value: Any, name: str = "") -> int | str:
    """As the library reads it. A float counts as the shortest decimal that gives it, which is how it was written."""
    if not is_number(value) or not (isinstance(value, numbers.Rational) or math.isfinite(value)):
        raise InvalidArgumentError(f"{name} {value if is_number(value) else repr(value)} is not a number".lstrip())
    if value < 0:
        raise InvalidArgumentError(f"{name} {value} is negative".lstrip())
    return int(value) if isinstance(value, numbers.Integral) else str(value)


def _texts(values: Iterable[Any]) -> list[str]:
    """Those that can decide a scale: the largest `int`, and all other numbers."""
    given = list(values)
    largest = max((value for value in given if type(value) is int), default=0)
    return [str(largest), *{str(value) for value in given if type(value) is not int and is_number(value)}]


def warn(message: str, category: type[Warning] = RoundingWarning) -> None:
    """Warns at the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


class Scale:
    """So many steps to the caller's unit, and the type in which to answer."""

    def __init__(self, steps: int = 1, answer: type = int) -> None:
        self.steps = steps
        self.is_plain = steps == 1 and answer is int
        """Whether the caller's lengths are the library's own."""
        self._answer = answer
        self._has_warned = False

    @classmethod
    def holding(cls, lengths: Sequence[Any], padding: Any) -> "Scale":
        """The scale that the command would choose. A value that is no length is left for `to_steps` to refuse."""
        answer = answer_type([*lengths, padding])
        steps = 1 if answer is int else _native.choose_steps(_texts(lengths), str(padding))
        if steps is None:
            raise LimitError("the lengths have too many digits between them to be exact in 32 bits; round them")
        return cls(steps, answer)

    def to_steps(self, value: Any) -> int:
        """A length as the library counts it."""
        if type(value) is int and value >= 0:
            steps = value * self.steps
        else:
            numerator, denominator, is_rounded = _native.read_length(str(number(value)))
            if is_rounded and not self._has_warned:
                self._has_warned = True
                warn(f"{value} is taken as {Fraction(numerator, denominator)}, and any like it are rounded too")
            steps, rest = divmod(numerator * self.steps, denominator)
            if rest:
                step = Fraction(1, self.steps)
                raise InvalidArgumentError(f"{value} is no multiple of the resolution, which is {step}")
        if steps > MAX_LENGTH:
            counted = "" if self.steps == 1 else f" steps of 1/{self.steps}"
            raise InvalidArgumentError(f"{value} is past the limit of {MAX_LENGTH}{counted}")
        return steps

    def sides(self, steps: Sequence[int]) -> tuple[Measure, ...]:
        """So many steps each, in the caller's unit and type."""
        answer = self._answer
        return tuple(steps if answer is int else (as_answer(Fraction(side, self.steps), answer) for side in steps))

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Adds the step to the library's messages, which count in it."""
        try:
            yield
        except PackingError as error:
            if self.steps != 1:
                error.message += f" (lengths in steps of 1/{self.steps})"
            raise
