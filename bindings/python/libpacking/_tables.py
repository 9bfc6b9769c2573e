"""A job of items in any form. The library reads records as the command reads a table."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from . import _native
from ._document import dumps, item_fields, lengths, rules_fields, stock_fields
from ._errors import InvalidArgumentError, InvalidItemError, ReadingWarning, RoundingWarning
from ._items import Item, as_item, blame, side_names, sides_up
from ._notes import in_python, tell
from ._problem import Rules, Stock
from ._records import SIDE_NAMES, Fields, Row, Table, as_rows, cell, fields_of, is_masked
from ._roles import heeded, role
from ._spec import Spec, spec_field
from ._units import is_number, warn

_SIDES = ("size", *SIDE_NAMES)
_OF_LOADS = ("upright", "fragile", "max_load", "stop", "support", "balance", "clearance")
"""The rules and fields for which it matters which axis is vertical."""
_ON_REQUEST = {
    "position": "to pin items, use `Job.from_dict`, or give fields the roles x and y with `columns`",
    "oversize": 'if it should, say so with columns={"oversize": "oversize"}',
}
"""Fields of a document's items that a record does not have by their name alone, each with its advice."""
Source: TypeAlias = tuple[str, bool]
"""The text of a document, and whether it is TOML."""
_Group = dict[int, Fields]
"""Records with the same names, by their indices among all items."""


def _as_table(records: _Group, names: Sequence[str]) -> Table:
    """Each record is in the row of its index, so that the library's messages name it by that."""
    rows: list[list[str]] = [[] for _ in range(max(records, default=-1) + 1)]
    for index, record in records.items():
        rows[index] = [cell(record.get(name)) for name in names]
    return list(map(cell, names)), rows


def _read_stock(stock: Any) -> tuple[list[Fields], Table | None]:
    """The entries of the document, and a table of the records, other than dictionaries, that name their sides."""
    entries, records = [], []
    for kind in [stock] if isinstance(stock, Stock | Mapping) else as_rows(stock):
        record = fields_of(kind) if isinstance(kind, Row) or not isinstance(kind, Stock | Mapping) else None
        if record and (isinstance(kind, Row) or any(role(name) in _SIDES for name in record)):
            records.append(record)
        else:
            entries.append(stock_fields(kind))
    names = list(dict.fromkeys(name for record in records for name in record))
    return entries, _as_table(dict(enumerate(records)), names) if records else None


class Reader:
    """Makes one job of a document without items, and of any mix of items.

    The records of `pack` and `solve` are the caller's own objects, which may have fields for any other use. So with
    `is_lenient`, those that are items by the names of `Item` are read so, and the library sees only what `heeded` adds.
    """

    def __init__(
        self,
        stock: Any,
        rules: Rules | Mapping[str, Any],
        spec: Spec | str,
        fields: Fields,
        columns: Mapping[str, str],
        group_by: Sequence[str] | str,
        is_lenient: bool,
    ) -> None:
        kinds, self._stock = _read_stock(stock)
        self._head = {"format": 1, "spec": spec_field(spec), **fields, "rules": rules_fields(rules), "stock": kinds}
        self._is_lenient = is_lenient
        self._columns = {name.lower(): role for name, role in columns.items()}
        self._group_by = [group_by] if isinstance(group_by, str) else list(group_by)
        self._asked = {*self._columns, *(name.lower() for name in self._group_by if self._group_by != ["none"])}
        self._has_limit = any(kind.get("max_weight") is not None for kind in kinds)

    def job(self, rows: Iterable[Any]) -> tuple[_native.Job, Source]:
        """The job and its document. The `line` of each item is its index among the items, from 1."""
        items = list(as_rows(rows))
        entries = self._entries(items)
        # What is not packed keeps its place, so that an error gives the right index.
        filler = {"size": next(iter(entries.values()))["size"], "count": 0} if entries else {}
        listed = [{"id": str(index)} | entries.get(index, filler) for index in range(len(items) if entries else 0)]
        rules, is_of_bars = self._head["rules"], self._is_lenient and self._dimensions() == 1
        if is_of_bars and any([rules.pop("rotate", False), rules.pop("upright", False)]):
            # A call may allow turns if each of its bars refuses them, which a document may not.
            listed = [{"rotate": entry.get("count") != 0} | entry for entry in listed]
        try:
            return self._job_of(listed)
        except InvalidItemError as error:
            if not self._is_lenient or not any(entry.get("weight") for entry in listed):
                raise
            weightless = error.item
        # The library refuses a missing weight where weights matter. `pack` does so only for one that is left blank.
        made = self._job_of([{"weight": 0} | entry for entry in listed])
        warn(f"weights matter here, but item {weightless} has no weight", ReadingWarning)
        return made

    def _job_of(self, listed: list[Fields]) -> tuple[_native.Job, Source]:
        group_by = self._group_by if self._group_by == ["none"] else []
        text = dumps(self._head | {"items": listed})
        job = tell(_native.Job(text, None, self._stock, [], group_by))
        return job, (job.to_json() if self._stock or group_by else text, False)

    def _entries(self, items: Sequence[Any]) -> dict[int, Fields]:
        """Those of the items that are packed, by their indices."""
        entries: dict[int, Fields] = {}
        groups: dict[tuple[str, ...], _Group] = {}
        for index, given in enumerate(items):
            try:
                if isinstance(given, Item):
                    entries[index] = {"weight": 0} | item_fields(as_item(given)[0], self._head["rules"])
                elif (record := fields_of(given)) is not None and not self._is_sides(given, record):
                    groups.setdefault(tuple(record), {})[index] = record
                elif not is_masked(given) and not (hasattr(given, "hardmask") and all(map(is_masked, given))):
                    entries[index] = {"size": lengths(given if record is None else record.values())}
            except (InvalidArgumentError, InvalidItemError) as error:
                raise blame(error, index) from None
        known = {name.lower() for names in groups for name in names}
        if items and (unknown := sorted(self._asked - known)):
            raise InvalidArgumentError(f"`columns` or `group_by` names {unknown[0]!r}, but no record has that field")
        for names, group in groups.items():
            if lost := [name for name in names if re.fullmatch(r"_\d+", name)]:
                warn(f"the columns {', '.join(lost)} have lost their names: give the frame itself", ReadingWarning)
            is_frame = isinstance(items[min(group)], Row)
            own = self._own(names, group) if self._is_lenient and not is_frame else None
            entries |= own if own is not None else self._whole(names, group, is_frame)
        return entries

    def _dimensions(self) -> int:
        return len(self._head["stock"][0]["size"]) if self._head["stock"] else 0

    def _is_sides(self, given: Any, record: Fields) -> bool:
        """Whether it is a sequence of numbers, such as a named tuple of `x` and `y`, whose names are not to be read."""
        if isinstance(given, Mapping) or not hasattr(given, "__len__") or self._asked or side_names(record):
            return False
        is_plain = self._is_lenient and isinstance(given, Iterable) and len(record) == self._dimensions()
        is_named = any(role(name) in _SIDES for name in record)
        return all(map(is_number, record.values())) and (
            not is_named or (is_plain and len(record) == sum(1 for _ in given))
        )

    def _own(self, names: Sequence[str], group: _Group) -> dict[int, Fields] | None:
        """The entries of records that are all items by the names of `Item`."""
        rules, stated = self._head["rules"], set(self._columns.values())
        asked = [name for name in names if name.lower() in self._asked]
        names = [name for name in names if name.lower() not in self._columns]
        records = {index: {name: record[name] for name in names} for index, record in group.items()}
        try:
            entries = {index: item_fields(as_item(record)[0], rules) for index, record in records.items()}
        except (InvalidArgumentError, InvalidItemError):
            return None
        if stated & {*_SIDES, "weight_unit"} or any(len(it["size"]) != self._dimensions() for it in entries.values()):
            return None
        may_stand = rules.get("upright") or self._head["spec"] != "offline"
        idle = stated if may_stand or rules.get("rotate") else {*stated, "rotate", "upright"}
        more = list(dict.fromkeys([*asked, *heeded(records.values(), names, idle, self._has_limit)]))
        by_sides: dict[tuple[str, ...], _Group] = {}
        for index, record in records.items():
            by_sides.setdefault(tuple(side_names(record)), {})[index] = group[index]
        for sides, part in by_sides.items():
            if more:
                table = {index: record | {"rotate": entries[index].get("rotate")} for index, record in part.items()}
                turning = ["rotate"] if any("rotate" in entries[index] for index in part) else []
                read = self._read(table, list(dict.fromkeys([*sides, *more, *turning])))[0]
                for index in part:
                    entry = {name: it for name, it in entries.pop(index).items() if name not in ("size", *stated)}
                    entries |= {index: read[index] | entry} if index in read else {}
            stands = may_stand or any(it.get(name) for it in (rules, *entries.values()) for name in _OF_LOADS)
            lower = [side.lower() for side in sides]
            if lower[:3] == ["length", "width", "height"] or (stands and lower == ["length", "width", "depth"]):
                rules.setdefault("up_axis", "z")
        is_blank = self._has_limit and "weight" in (*stated, *map(role, names))
        return {index: {"weight": None} | entry for index, entry in entries.items()} if is_blank else entries

    def _whole(self, names: Sequence[str], group: _Group, is_frame: bool) -> dict[int, Fields]:
        """The entries of records of which the library sees every field."""
        if not names:
            raise InvalidItemError("it has no `size`, and no other fields", min(group))
        roles = {name: self._columns.get(name.lower()) or role(name) for name in names if name.lower() != "up"}
        sides = [name for name in roles if roles[name] in SIDE_NAMES]
        sizes = [record[name] for name in roles if roles[name] == "size" for record in group.values()]
        # Records may have fields for more sides than they use.
        used = [name for name in sides if any(record[name] is not None for record in group.values())] or sides
        used = [] if any(not isinstance(size, str | None) for size in sizes) else used
        # The keys of a record have no order, but the columns of a table do.
        keeps_order = is_frame and not self._is_lenient
        used.sort(key=lambda name: max(SIDE_NAMES.index(roles[name]), int(keeps_order)))
        is_unused = bool(used) and all(size is None for size in sizes)
        rest = [name for name in roles if name not in sides and not (is_unused and roles[name] == "size")]
        stated = {name: name.lower() for name in rest if roles[name] in ("set", "stop") and not self._is_lenient}
        for name in (name for name in rest if name.lower() in _ON_REQUEST and not (roles[name] or self._is_lenient)):
            if any(name.lower() != "position" or isinstance(it[name], list | tuple) for it in group.values()):
                warn(f"the field {name!r} has no effect on the plan; {_ON_REQUEST[name.lower()]}", ReadingWarning)
        entries, rules = self._read(group, [*rest, *used], stated)
        if "up_axis" in rules:
            self._head["rules"].setdefault("up_axis", rules["up_axis"])
        for index, entry in entries.items():
            up = next((it for name, it in group[index].items() if name.lower() == "up" and it is not None), ())
            try:
                entry |= {"upright": list(bits)} if (bits := sides_up(up, [roles[name] for name in used])) else {}
            except (InvalidArgumentError, InvalidItemError) as error:
                raise blame(error, index) from None
        return entries

    def _read(self, group: _Group, names: Sequence[str], stated: Mapping[str, str] = {}) -> tuple[_Group, Fields]:
        """The entries and rules that the library makes of some fields. What it settles of the whole job is kept."""
        head, rules, lower = self._head, self._head["rules"], [name.lower() for name in names]
        roles = {name.lower(): role for name, role in stated.items()} | self._columns
        columns = [f"{name}={role}" for name, role in roles.items() if name in lower]
        alone = head | {"notes": [], "rules": {name: rule for name, rule in rules.items() if name != "up_axis"}}
        try:
            job = _native.Job(dumps(alone), _as_table(group, names), self._stock, columns, self._group_by)
        except (InvalidArgumentError, InvalidItemError) as error:
            if error.item is None and isinstance(error, InvalidItemError):
                error.item = min(group)
            error.message = in_python(error.message)
            raise
        for kind, text in job.notes():
            if kind == "rounding" and text.startswith("items"):
                warn(text, RoundingWarning)
        read = json.loads(job.to_json())
        # That is decided for all items at once.
        notes = [in_python(note) for note in read.get("notes", []) if "no column is the weight" not in note]
        head["notes"] = list(dict.fromkeys([*head.get("notes", []), *notes]))
        head |= {name: read[name] for name in ("unit", "weight_unit") if name in read}
        # It lists only the bands that these records have, in their spelling.
        bands = (*(head.get("bands") or ()), *read.get("bands", ()))
        head["bands"] = [*{"".join(str(it["id"]).lower().split()): it for it in bands}.values()]
        if axis := read.get("rules", {}).get("grain_axis"):
            rules.setdefault("grain_axis", axis)
        if self._stock or any("size" not in kind for kind in head["stock"]):
            # Sides with names now lie as the items' do.
            head["stock"], self._stock = read["stock"], None
            self._has_limit = any("max_weight" in kind for kind in head["stock"])
        numbers = {index: str(number) for number, index in enumerate(group)}
        entries = {entry["line"] - 1: entry for entry in read["items"]}
        ids, weights = ([it for it in names if roles.get(it.lower(), role(it)) == kind] for kind in ("id", "weight"))
        for index, entry in entries.items():
            # The library fills in an id and a weight as if there were no other items.
            if entry["id"] == numbers[index] and all(cell(group[index][name]) != entry["id"] for name in ids):
                del entry["id"]
            if not entry.get("weight") and all(group[index][name] is None for name in weights):
                entry.pop("weight", None)
                entry |= {"weight": None} if weights else {}
        return entries, read.get("rules", {})
