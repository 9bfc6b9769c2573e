"""A whole job in the caller's own names and units, and its plan."""

import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Self, TypeAlias

from . import _native
from ._document import dumps
from ._errors import FileError, SearchInterrupted
from ._items import ItemLike
from ._notes import tell
from ._problem import Problem, Rules, Stock
from ._spec import Spec
from ._tables import Reader, Source
from ._units import whole

Progress: TypeAlias = Callable[[float], bool | None]


class Job:
    """What to pack, into what, under which rules and by which spec. It never changes, and it pickles."""

    def __init__(
        self,
        items: Iterable[ItemLike],
        stock: Iterable[Any] | Stock,
        *,
        rules: Rules | Mapping[str, Any] | None = None,
        spec: Spec | str = "offline",
        columns: Mapping[str, str] | None = None,
        group_by: Sequence[str] | str = (),
        **fields: Any,
    ) -> None:
        """Reads and checks a job.

        Args:
            items: A frame, or any mix of records, `Item`s and bare sides. Records have the command's column names.
            stock: `Stock`s, bare sides and dictionaries, which are entries of the document; or a frame or other
                records, with the columns of a stock file.
            rules: `Rules`, or the document's section.
            spec: How to pack.
            columns: The role of each column whose name does not tell it, such as `{"order": "set", "n": "ignore"}`.
            group_by: The columns in which items must agree to share a bin, or "none".
            **fields: The document's other fields, such as `unit` and `limits`.
        """
        reader = Reader(stock, rules or {}, spec, fields, columns or {}, group_by, is_lenient=False)
        self._handle, self._source = reader.job(items)

    @classmethod
    def _of_problem(cls, problem: Problem, spec: Spec | str) -> Self:
        job = cls.__new__(cls)
        reader = Reader(
            problem.stock, problem.rules, spec, {}, dict(problem.columns), problem.group_by, is_lenient=True
        )
        job._handle, job._source = reader.job(problem.items)
        return job

    @classmethod
    def _read(cls, text: str, is_toml: bool) -> Self:
        job = cls.__new__(cls)
        job.__setstate__((text, is_toml))
        tell(job._handle, known=text)
        return job

    @classmethod
    def from_json(cls, text: str) -> Self:
        """Reads a document. An error names the field, and its `item` is the index of the item at fault."""
        return cls._read(text, False)

    @classmethod
    def from_toml(cls, text: str) -> Self:
        """The same for TOML."""
        return cls._read(text, True)

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Self:
        """The same for a dictionary, whose numbers may also be `Decimal`, `Fraction` or NumPy's."""
        return cls.from_json(dumps(document))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Self:
        """The same for a file: TOML if its name ends in `.toml`, and otherwise JSON."""
        try:
            text = Path(path).read_text(encoding="utf-8")
        except (OSError, UnicodeError) as error:
            raise FileError(f"cannot read {path}: {error}") from None
        return cls.from_toml(text) if Path(path).suffix.lower() == ".toml" else cls.from_json(text)

    @staticmethod
    def schema() -> dict[str, Any]:
        """The JSON Schema of the document."""
        return dict(json.loads(_native.Job.schema()))

    def to_json(self) -> str:
        """The document in its plainest form, for `packing pack --job` or any other language."""
        return self._handle.to_json()

    def to_toml(self) -> str:
        """The same in TOML."""
        return self._handle.to_toml()

    @property
    def notes(self) -> tuple[str, ...]:
        """What was decided or rounded while it was read."""
        return tuple(text for _, text in self._handle.notes())

    def solve(
        self,
        *,
        effort: int | None = None,
        seconds: float | None = None,
        threads: int = 0,
        seed: int = 0,
        progress: Progress | None = None,
    ) -> "Plan":
        """Finds a plan, while other Python threads run. At a limit it returns the best so far.

        The arguments are those of `solve`. Each that is left at its default is the job's own.

        Raises:
            SearchInterrupted: On Ctrl-C. It is a `KeyboardInterrupt`, and has the best `plan` so far.
        """
        work = None if effort is None else whole(effort, "effort")
        handle, raised = self._handle.solve((work, seconds, whole(threads, "threads"), whole(seed, "seed")), progress)
        if raised is None:
            return Plan(self, handle)
        if not isinstance(raised, KeyboardInterrupt):
            raise raised
        interruption = SearchInterrupted(None)
        interruption.plan = Plan(self, handle)
        raise interruption

    def read_plan(self, text: str) -> "Plan":
        """Reads a plan in JSON or CSV, and verifies it against the job. A fault is an `InvalidPackingError`."""
        return Plan(self, self._handle.read_plan(text))

    def __getstate__(self) -> Source:
        return self._source

    def __setstate__(self, source: Source) -> None:
        text, is_toml = self._source = source
        self._handle = _native.Job.from_toml(text) if is_toml else _native.Job(text, None, None, [], [])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Job) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())


class Plan:
    """What came of a job. Each field of its JSON is an attribute, such as `bins`, `cost`, `unplaced` or `placements`.

    `str` gives its summary, a notebook draws it, and it pickles.
    """

    job: Job

    def __init__(self, job: Job, handle: _native.Plan) -> None:
        """Use `Job.solve` or `Job.read_plan`."""
        self.job = job
        self._handle = handle

    def text(self, format: str = "json") -> str:
        """The plan in the same bytes as the command, in a format such as "csv", "svg" or "html", which is the report.

        The error for an unknown format lists them all.
        """
        return self._handle.text(format)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes a format of `text`: by default, the one that the name ends in."""
        Path(path).write_bytes(self.text(format or Path(path).suffix.lower()[1:]).encode())

    @cached_property
    def placements(self) -> list[dict[str, Any]]:
        """A dictionary for each packed copy, in input order."""
        return list(json.loads(self.text("json"))["placements"])

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return dict(json.loads(self.text("layouts")))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"the plan has no field {name!r}")
        return self._fields[name]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.job.read_plan, (self.text("layouts"),)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and self.text("layouts") == other.text("layouts")

    def __hash__(self) -> int:
        return hash(self.text("layouts"))

    def __str__(self) -> str:
        return self.text("summary").rstrip()

    def __repr__(self) -> str:
        return f"<Plan: {str(self).splitlines()[0]}>"

    def _repr_svg_(self) -> str | None:
        return None if any(len(layout["bin_size"]) > 3 for layout in self.layouts) else self.text("svg")
