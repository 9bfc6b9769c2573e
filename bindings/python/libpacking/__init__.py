"""Bin packing in one to four dimensions: atlases, cut lists and loads.

>>> solution = pack([(600, 400), (300, 200)], bin=(2440, 1220), rotate=True, padding=4)
>>> solution.bins
1

`pack` and `solve` take a whole list. A `Job` is the same as a document, whose `Plan` gives JSON, CSV and a report. A
`Packer` takes a stream, and an `Atlas` takes items that come and go. Lengths and weights may be `int`, `float`,
`Decimal` or `Fraction`, and are scaled exactly. Failures are `PackingError`s.
"""

from . import _native
from ._atlas import Atlas, AtlasItem, AtlasMove, AtlasPage
from ._batch import Placements
from ._errors import (
    FileError,
    InternalError,
    InvalidArgumentError,
    InvalidItemError,
    InvalidPackingError,
    InvalidSpecError,
    LimitError,
    OutOfMemoryError,
    PackingError,
    ReadingWarning,
    RoundingWarning,
    SearchInterrupted,
    UnsupportedError,
)
from ._items import Item
from ._job import Job, Plan
from ._layout import Assignment, Cut, Layout, LeftOut, Placed, Region, SchemeReport
from ._lists import lower_bound, verify_placements
from ._packer import Packer, Summary
from ._problem import Problem, Rules, Stock
from ._setting import Placement
from ._solution import Solution
from ._solve import pack, solve, verify
from ._spec import Analysis, OnlineBounds, Spec, analyze, online_bounds

__version__ = _native.VERSION
__all__ = [
    "Analysis",
    "Assignment",
    "Atlas",
    "AtlasItem",
    "AtlasMove",
    "AtlasPage",
    "Cut",
    "FileError",
    "InternalError",
    "InvalidArgumentError",
    "InvalidItemError",
    "InvalidPackingError",
    "InvalidSpecError",
    "Item",
    "Job",
    "Layout",
    "LeftOut",
    "LimitError",
    "OnlineBounds",
    "OutOfMemoryError",
    "Packer",
    "PackingError",
    "Placed",
    "Placement",
    "Placements",
    "Plan",
    "Problem",
    "ReadingWarning",
    "Region",
    "RoundingWarning",
    "Rules",
    "SchemeReport",
    "SearchInterrupted",
    "Solution",
    "Spec",
    "Stock",
    "Summary",
    "UnsupportedError",
    "analyze",
    "lower_bound",
    "online_bounds",
    "pack",
    "solve",
    "verify",
    "verify_placements",
]

# Tracebacks and pickles then name the package, and not a module that may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
