"""The library's notes and advice, as a caller in Python gets them."""

import re

from . import _native
from ._errors import ReadingWarning, RoundingWarning
from ._units import warn

_STATED = re.compile("^skipped as not enabled|it has no cost, though")
"""Notes on what the caller has said itself, with a documented meaning: a count of 0, or a cost of `None`."""


def in_python(message: str) -> str:
    """The library's advice names the command's flags."""
    message = re.sub(r'--column "(.*?)=([\w-]+)"', r'columns={"\1": "\2"}', message).replace("--column", "`columns`")
    message = re.sub(r"as in --bin \S+", 'as in Job(..., unit="mm")', message)
    message = re.sub(r"as in :max-weight=\w+", 'as in Job(..., weight_unit="kg")', message)
    message = re.sub(r"--group-by none", 'group_by="none"', message)
    return re.sub(r"(?<= )--([a-z][a-z-]+)", lambda flag: f"`{flag[1].replace('-', '_')}`", message)


def tell(job: _native.Job, known: str = "") -> _native.Job:
    """Warns of what was rounded or decided, but not of the notes that stand in the `known` document."""
    for kind, text in job.notes():
        if kind != "remark" and text not in known and not _STATED.search(text):
            warn(in_python(text), RoundingWarning if kind == "rounding" else ReadingWarning)
    return job
