"""The caller's collections and records as plain rows. What their names mean is for the library to say."""

import enum
import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from ._errors import InvalidArgumentError
from ._units import MAX_DIMENSIONS, is_number

Fields: TypeAlias = dict[str, Any]
Table: TypeAlias = tuple[list[str], list[list[str]]]

SIDE_NAMES = ("length", "width", "height", "depth")
_PROPERTIES = (
    *("size", *SIDE_NAMES, "count", "quantity", "qty", "name", "id", "rotate", "upright", "up", "grain"),
    *("weight", "value", "fragile", "stackable", "material", "thickness", "profile"),
)
"""An object is asked for these, besides the attributes that it holds."""


class Row(dict[Any, Any]):
    """A row of a frame."""


def is_masked(value: Any) -> bool:
    """Whether it is what a masked array of NumPy gives for a masked cell."""
    return type(value).__name__ == "MaskedConstant"


def is_blank(value: Any) -> bool:
    """Whether it is one of the ways in which Python, NumPy and pandas leave a cell empty."""
    if isinstance(value, numbers.Real | Decimal):
        return not isinstance(value, numbers.Rational) and math.isnan(value)
    return value is None or is_masked(value) or type(value).__name__ in ("NAType", "NaTType")


def is_frame(rows: Any) -> bool:
    """Whether it is a table of pandas, polars or Arrow, which would give its columns if it were iterated."""
    return hasattr(type(rows), "columns") and not isinstance(rows, Sequence)


def _frame_rows(frame: Any) -> list[Any]:
    if hasattr(type(frame), "to_pylist"):
        return list(map(Row, frame.to_pylist()))
    if not hasattr(type(frame), "iloc"):
        return list(map(Row, (frame.collect() if hasattr(type(frame), "collect") else frame).to_dicts()))
    if any(frame.index.names):
        frame = frame.reset_index(drop=frame.index.name in frame.columns)
    names = list(frame.columns)
    if len(set(names)) < len(names):
        raise InvalidArgumentError(f"two of the columns {names} have one name")
    # A column keeps its own type, such as float32, which a row would lose.
    rows = zip(*(frame.iloc[:, column].array for column in range(len(names))), strict=True)
    return [Row(zip(names, row, strict=True)) if any(isinstance(it, str) for it in names) else row for row in rows]


def as_rows(rows: Iterable[Any]) -> Iterable[Any]:
    """The rows of any collection, with those of an array as plain lists where that loses nothing."""
    if isinstance(rows, Mapping | str):
        raise InvalidArgumentError(f"the items are a {type(rows).__name__}, but must be a list, an array or a frame")
    if is_frame(rows):
        return _frame_rows(rows)
    array: Any = rows
    is_whole = getattr(getattr(rows, "dtype", None), "kind", None) in ("i", "u") and not has_mask(rows)
    return list(array.tolist()) if is_whole or isinstance(rows, memoryview) else rows


def has_mask(array: Any) -> bool:
    """Whether it is an array of numbers of which some are masked."""
    return hasattr(array, "hardmask") and not array.dtype.names and bool(array.mask.any())


def fields_of(record: Any) -> Fields | None:
    """The names and values of a record, with `None` for a blank. It is `None` itself for bare sides."""
    if type(record) in (tuple, list) or is_number(record) or is_blank(record):
        return None
    if names := getattr(getattr(record, "dtype", None), "names", None):
        found = {name: record[name] for name in names}
    elif isinstance(record, tuple) and hasattr(record, "_fields"):
        found = dict(zip(record._fields, record, strict=True))
        # pandas puts this before the columns.
        found.pop("Index", None)
    elif hasattr(type(record), "__getitem__") and (hasattr(type(record), "keys") or hasattr(type(record), "_mapping")):
        mapping = getattr(record, "_mapping", record)
        found = {name: mapping[name] for name in mapping.keys()}  # noqa: SIM118
        if not isinstance(record, Mapping) and not any(isinstance(name, str) for name in found):
            return None
    elif isinstance(record, Iterable) and not hasattr(record, "__dataclass_fields__") and not _is_model(record):
        return None
    else:
        found = _attributes(record)
    return {str(name): None if is_blank(value) else value for name, value in found.items()}


def _is_model(record: Any) -> bool:
    return hasattr(type(record), "model_fields") or hasattr(type(record), "__fields__")


def _attributes(record: Any) -> Fields:
    kind = type(record)
    held = [
        *getattr(kind, "__dataclass_fields__", ()),
        *getattr(record, "__dict__", ()),
        *getattr(kind, "__slots__", ()),
    ]
    more = [*getattr(kind, "model_computed_fields", ()), *(getattr(record, "model_extra", None) or ())]
    names = (name for name in (*held, *more, *_PROPERTIES) if not name.startswith("_"))
    return {name: value for name in names if hasattr(record, name) and not callable(value := getattr(record, name))}


def cell(value: Any) -> str:
    """A value as a table holds it. What is neither a number, a word nor a size is left empty."""
    if isinstance(value, enum.Enum):
        if is_number(value):
            return str(value.value)
        return cell(value.value) if isinstance(value.value, str) else value.name
    if type(value).__name__ in ("bool", "bool_"):
        return "true" if value else "false"
    if isinstance(value, bytes):
        return value.decode(errors="replace") if value.isascii() and len(value) < 256 else ""
    if isinstance(value, str) or is_number(value):
        return str(value).encode(errors="replace").decode()
    if isinstance(value, Iterable):
        is_size = hasattr(value, "__len__") and 0 < len(value) <= MAX_DIMENSIONS and all(map(is_number, value))  # type: ignore[arg-type]
        return "x".join(map(cell, value)) if is_size else ""
    has_words = any("__str__" in vars(kind) for kind in type(value).__mro__[:-1])
    return cell(str(value)) if has_words else ""
