"""What the library takes a field's name for, and which fields may add to a record that has the names of an `Item`."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache

from . import _native
from ._errors import ReadingWarning
from ._items import FIELDS
from ._records import Fields, cell
from ._units import warn

_NO = "(?i)false|no|0"
_YES = "(?i)true|yes|1"
_NUMBER = r"\d.*"
_HEEDED = {
    "count": r"\d+(\.0)?( \w+)?",
    **dict.fromkeys(("weight", "doubtful weight", "max_load"), _NUMBER),
    **dict.fromkeys(("material", "thickness", "profile", "grain"), ".+"),
    **dict.fromkeys(("rotate", "stackable", "enabled"), "(?i)false|no"),
    **dict.fromkeys(("oriented", "upright", "fragile", "disabled"), _YES),
}
"""The roles without which a plan would be wrong, each with a cell that shows that the field is meant so."""
_HARMLESS = {"weak count": "1", "weak enabled": _YES, "weak disabled": _NO, "set": "", "stop": "", "weight_unit": ""}
"""The roles that are passed over with a warning, but for these cells."""


@lru_cache(maxsize=4096)
def role(name: str) -> str:
    """Such as "count" for `pcs`, "weak count" for `amount`, and "" for a name that means nothing."""
    if name.lower() in ("size", "set", "stop"):
        return name.lower()
    kind, fit = _native.role(cell(name))
    if fit == "doubtful" or kind == "size":
        return "doubtful weight" if kind == "weight" else ""
    is_weak = fit != "exact" if kind in ("enabled", "disabled") else fit == "weak" and kind in ("count", "thickness")
    return f"weak {kind}" if is_weak else kind


def heeded(
    records: Collection[Fields], names: Collection[str], idle: Collection[str], has_limit: bool
) -> Iterator[str]:
    """Those of the names that add to what `as_item` reads of the records. The `idle` roles cannot change the plan."""
    filled = [name for name in names if role(name) and any(record[name] is not None for record in records)]
    known = {FIELDS.get(name.lower()) for name in filled}
    for name in (name for name in filled if name.lower() not in FIELDS):
        kind, cells = role(name), filter(None, (cell(record[name]) for record in records))
        field = "rotate" if kind == "oriented" else kind.split()[-1]
        is_rival = kind == "weight" and field in known and has_limit
        needs_limit = kind in ("doubtful weight", "weight_unit")
        if field in idle or (field in known and not is_rival) or (needs_limit and not has_limit):
            continue
        if kind in _HEEDED and not is_rival:
            if any(re.fullmatch(_HEEDED[kind], text) for text in cells):
                yield name
        elif is_rival or (kind in _HARMLESS and not all(re.fullmatch(_HARMLESS[kind], text) for text in cells)):
            advice = f'columns={{"{name}": "{field}"}}'
            warn(f"the field {name!r} has no effect on the plan; if it should, say so with {advice}", ReadingWarning)
