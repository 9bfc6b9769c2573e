"""What the library takes a field's name for, and which fields may add to a record that has the names of an `Item`."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache

from . import _native
from ._errors import PackingError, ReadingWarning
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
_HARMLESS = {"weak count": "1", "weak enabled": _YES, "weak disabled": _NO, "set": "", "stop": ""}
"""The roles that are passed over with a warning, but for these cells."""


def _taken(name: str, sides: list[int]) -> str:
    """The reader tells how it takes the columns of a table without rows, if one has a name that is not exact."""
    head = f'{{"format": 1, "stock": [{{"size": {sides}, "max_weight": 1}}], "rules": {{"support": {len(sides) - 1}}}}}'
    try:
        notes = "\n".join(text for _, text in _native.Job(head, (["Abmessung", name], []), None, [], []).notes())
    except PackingError as error:
        return "doubtful weight" if "=weight" in error.message else ""
    taken = re.search(r'taken so: "Abmessung" as \w+, .* as ([\w-]+)$', notes, re.MULTILINE)
    return ("weak " if "is taken as the count" in notes else "") + taken[1] if taken else ""


@lru_cache(maxsize=4096)
def role(name: str) -> str:
    """Such as "count" for `pcs`, "weak count" for `amount`, and "" for a name that means nothing."""
    if name.lower() in ("size", "set", "stop"):
        return name.lower()
    found = _taken(cell(name), [1, 1]) or _taken(cell(name), [1])
    is_weak = (found in ("enabled", "disabled") and name.lower() != found) or (found == "thickness" and len(name) < 3)
    return f"weak {found}" if is_weak else found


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
        if field in idle or (field in known and not is_rival) or (kind == "doubtful weight" and not has_limit):
            continue
        if kind in _HEEDED and not is_rival:
            if any(re.fullmatch(_HEEDED[kind], text) for text in cells):
                yield name
        elif is_rival or (kind in _HARMLESS and not all(re.fullmatch(_HARMLESS[kind], text) for text in cells)):
            advice = f'columns={{"{name}": "{field}"}}'
            warn(f"the field {name!r} has no effect on the plan; if it should, say so with {advice}", ReadingWarning)
