"""A job of items in any form. The library reads records as the command reads a table."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from . import _native
from ._document import dumps, item_fields, lengths
from ._errors import InvalidArgumentError, InvalidItemError, ReadingWarning, RoundingWarning
from ._items import Item, blame, sides_up
from ._records import SIDE_NAMES, Fields, Table, cell, fields_of, is_masked
from ._units import is_number, warn

_Group = dict[int, Fields]
"""Records with the same names, by their indices among all items."""


def as_table(records: _Group) -> Table:
    """Each record is in the row of its index, so that the library's messages name it by that."""
    names = [name for name in next(iter(records.values()), ()) if name.lower() != "up"]
    # Records may have fields for more sides than they use.
    sides = [name for name in names if name.lower() in ("size", *SIDE_NAMES)]
    unused = [name for name in sides if all(record[name] is None for record in records.values())]
    names = [name for name in names if name not in unused or unused == sides]
    rows: list[list[str]] = [[] for _ in range(max(records, default=-1) + 1)]
    for index, record in records.items():
        rows[index] = [cell(record[name]) for name in names]
    return names, rows


def _in_python(message: str) -> str:
    """The reader's advice names the command's flag."""
    return re.sub(r'--column "(.*?)=(\w+)"', r'columns={"\1": "\2"}', message).replace("--column", "`columns`")


def tell(job: _native.Job, *kinds: str) -> _native.Job:
    """Warns of the notes of these kinds: "rounding", or "decision" for those that could change the plan."""
    for kind, text in job.notes():
        if kind in kinds:
            warn(_in_python(text), RoundingWarning if kind == "rounding" else ReadingWarning)
    return job


def _in_order(record: Fields) -> Fields:
    """A `size` goes before other sides, and a height or a depth comes after a length and a width."""
    if any(name.lower() == "size" and not isinstance(value, str | None) for name, value in record.items()):
        return {name: value for name, value in record.items() if name.lower() not in SIDE_NAMES}
    return {name: record[name] for name in sorted(record, key=lambda name: name.lower() in SIDE_NAMES[2:])}


class Reader:
    """Makes one job of a document without items, and of any mix of items."""

    def __init__(
        self, head: Fields, stock: Table | None, columns: Mapping[str, str], group_by: Sequence[str] | str
    ) -> None:
        self._head = head
        self._stock = stock
        self._columns = columns
        self._group_by = [group_by] if isinstance(group_by, str) else list(group_by)

    def job(self, items: Sequence[Any]) -> tuple[_native.Job, str]:
        """The job, and its JSON. The `line` of each item is its index among the items, from 1."""
        entries: dict[int, Fields] = {}
        groups: dict[tuple[str, ...], _Group] = {}
        for index, given in enumerate(items):
            try:
                if isinstance(given, Item):
                    entries[index] = item_fields(given, self._head["rules"])
                elif (record := fields_of(given)) is not None:
                    record = _in_order(record)
                    groups.setdefault(tuple(record), {})[index] = record
                elif not is_masked(given) and not (hasattr(given, "hardmask") and all(map(is_masked, given))):
                    entries[index] = {"size": lengths(given)}
            except (InvalidArgumentError, InvalidItemError) as error:
                raise blame(error, index) from None
        for names, group in groups.items():
            entries |= self._read(names, group, items, is_alone=len(groups) == 1)
        listed = [{"id": str(index), "weight": 0} | entries[index] | {"line": index + 1} for index in sorted(entries)]
        if listed and len(listed) < len(items):
            # What is not packed keeps its place, so that an error gives the right index.
            filler, known = {"size": listed[0]["size"], "count": 0}, {entry["line"]: entry for entry in listed}
            listed = [known.get(index + 1, filler) for index in range(len(items))]
        group_by = self._group_by if self._group_by == ["none"] else []
        text = dumps(self._head | {"items": listed})
        job = tell(_native.Job(text, None, self._stock, [], group_by), "rounding", "decision")
        return job, job.to_json() if self._stock or group_by else text

    def _read(self, names: Sequence[str], group: _Group, items: Sequence[Any], is_alone: bool) -> dict[int, Fields]:
        """The entries that the library makes of some records. What it settles of the whole job is kept."""
        if lost := [name for name in names if re.fullmatch(r"_\d+", name)]:
            warn(f"the columns {', '.join(lost)} have lost their names: give the frame itself", ReadingWarning)
        if not names:
            raise InvalidItemError(f"{items[min(group)]!r} has no `size`, and no other fields", min(group))
        head, rules = self._head, self._head["rules"]
        known = {name.lower() for name in names}
        columns = [f"{name}={role}" for name, role in self._columns.items() if is_alone or name.lower() in known]
        alone = head | {"notes": [], "rules": {name: rule for name, rule in rules.items() if name != "up_axis"}}
        try:
            job = _native.Job(dumps(alone), as_table(group), self._stock, columns, self._group_by)
        except InvalidItemError as error:
            return self._unnamed(error, group, items)
        for kind, text in job.notes():
            if kind == "rounding" and text.startswith("items"):
                warn(text, RoundingWarning)
        read = json.loads(job.to_json())
        head["notes"] = [*head.get("notes", []), *read.get("notes", [])]
        head |= {name: read[name] for name in ("unit", "weight_unit") if name in read}
        if self._stock:
            head["stock"], self._stock = read["stock"], None
        if "up_axis" in read.get("rules", {}):
            rules.setdefault("up_axis", read["rules"]["up_axis"])
        numbers = {index: str(number) for number, index in enumerate(group)}
        entries = {entry["line"] - 1: entry for entry in read["items"]}
        for index, entry in entries.items():
            if entry["id"] == numbers[index]:
                del entry["id"]
            entry |= _up(group[index], index)
        return entries

    @staticmethod
    def _unnamed(error: InvalidItemError, group: _Group, items: Sequence[Any]) -> dict[int, Fields]:
        """Where the names say nothing, as in a named tuple of `x` and `y`, the numbers are the sides."""
        first = min(group)
        is_sides = not isinstance(items[first], Mapping) and hasattr(items[first], "__len__")
        if error.item is None and is_sides and all(is_number(it) for row in group.values() for it in row.values()):
            return {index: {"size": lengths(row.values())} for index, row in group.items()}
        error.item, error._names_item = first if error.item is None else error.item, error.item is not None
        error.message = _in_python(error.message)
        raise error


def _up(record: Fields, index: int) -> Fields:
    """The field `up`, which names the sides as the record does."""
    up = next((value for name, value in record.items() if name.lower() == "up" and value is not None), ())
    names = [name.lower() for name, value in record.items() if name.lower() in SIDE_NAMES and value is not None]
    try:
        sides = sides_up(up, names if names[:2] == ["width", "length"] else sorted(names, key=SIDE_NAMES.index))
    except (InvalidArgumentError, InvalidItemError) as error:
        raise blame(error, index) from None
    return {"upright": list(sides)} if sides else {}
