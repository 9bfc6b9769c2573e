"""From a problem to its solution."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from . import _native
from ._errors import InvalidArgumentError
from ._items import Axis, ItemLike, warn_of_ignored
from ._job import Job
from ._problem import Problem, Rules, Sides, Stock
from ._solution import Solution, read_solution, solution_record
from ._spec import Spec, handle
from ._units import Number, whole

Progress: TypeAlias = Callable[[float], bool | None]


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search."""

    solution: Solution
    """The best so far."""

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution)
        self.solution = solution


def solve(
    problem: Problem,
    *,
    spec: Spec | str = "offline",
    effort: int | None = None,
    seconds: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: Progress | None = None,
) -> Solution:
    """Solves a problem, while other Python threads run. At a limit it returns the best solution so far.

    Args:
        problem: The items, the stock and the rules.
        spec: "offline" keeps every rule. Another refuses by name a rule that it cannot keep.
        effort: The work to spend: 1000 is about a second. `None` is the spec's own, or no limit if `seconds` is set.
        seconds: The time after which the search stops. Without it, the result is the same on every machine.
        threads: The most threads to search on.
        seed: Seeds the search.
        progress: Called now and then with the share of the work done. If it returns `False`, the search stops.

    Raises:
        SearchInterrupted: On Ctrl-C. It is a `KeyboardInterrupt`, and has the best `solution` so far.
    """
    limits = (
        None if effort is None else whole(effort, "effort"),
        seconds,
        whole(threads, "threads"),
        whole(seed, "seed"),
    )
    job, method = Job(problem), handle(spec)
    if job.dimensions < 3 or problem.rules.guillotine:
        warn_of_ignored(problem.items, problem.rules.rotate)
    with job.explaining():
        record, raised = _native.solve(method, job.record, limits, progress)
    if raised is not None and not isinstance(raised, KeyboardInterrupt):
        raise raised
    solution = read_solution(job, problem, record)
    if raised is not None:
        raise SearchInterrupted(solution)
    return solution


def pack(
    items: Iterable[ItemLike],
    bin: Sides | Stock | None = None,
    *,
    stock: Iterable[Stock | Sides] | Stock | None = None,
    rotate: bool = False,
    upright: bool = False,
    padding: Number = 0,
    margin: Number = 0,
    guillotine: bool = False,
    stages: int | None = None,
    first_cut: Axis | None = None,
    support: int = 0,
    up_axis: Axis | None = None,
    skip_unfit: bool = False,
    min_offcut: Sequence[Number] | Number | None = None,
    spec: Spec | str = "offline",
    effort: int | None = None,
    seconds: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: Progress | None = None,
) -> Solution:
    """Packs a whole list into one kind of `bin`, or into several kinds of `stock`.

    The other arguments are the fields of `Rules`, and then those of `solve`.

    >>> pack([(600, 400), (300, 200)], bin=(2440, 1220), rotate=True, padding=4).bins
    1
    """
    if (bin is None) == (stock is None):
        raise InvalidArgumentError("give either `bin` or `stock`")
    rules = Rules(
        rotate=rotate,
        upright=upright,
        padding=padding,
        margin=margin,
        guillotine=guillotine,
        stages=stages,
        first_cut=first_cut,
        support=support,
        up_axis=up_axis,
        skip_unfit=skip_unfit,
        min_offcut=min_offcut,
    )
    problem = Problem(items, [bin] if bin is not None else [] if stock is None else stock, rules)
    return solve(problem, spec=spec, effort=effort, seconds=seconds, threads=threads, seed=seed, progress=progress)


def verify(problem: Problem, solution: Solution) -> None:
    """Checks that any solution keeps every rule of the problem, and that its totals are true.

    It shares no code with the packers, and raises `InvalidPackingError` at the first fault.
    """
    job = Job(problem, solution.layouts)
    record = solution_record(job, solution)
    with job.explaining():
        _native.verify(job.record, record)
