"""From a problem to its solution."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from ._errors import InvalidArgumentError, SearchInterrupted
from ._items import Axis, ItemLike
from ._job import Job, Progress
from ._problem import DEFAULT, Problem, Rules, Sides, Stock
from ._solution import Solution, as_plan, as_solution, by_index
from ._spec import Spec
from ._units import Number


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
    try:
        with by_index():
            job = Job._of_problem(problem, spec)
            plan = job.solve(effort=effort, seconds=seconds, threads=threads, seed=seed, progress=progress)
    except SearchInterrupted as interruption:
        interruption.solution = as_solution(interruption.plan, problem, spec)
        raise
    return as_solution(plan, problem, spec)


def pack(
    items: Iterable[ItemLike],
    bin: Sides | Stock | None = None,
    *,
    stock: Iterable[Stock | Sides] | Stock | None = None,
    rotate: bool = DEFAULT,
    upright: bool = DEFAULT,
    padding: Number = 0,
    margin: Number = 0,
    guillotine: bool = DEFAULT,
    stages: int | Literal["any"] | None = None,
    first_cut: Axis | Literal["any"] | None = None,
    support: int = DEFAULT,
    up_axis: Axis | None = None,
    skip_unfit: bool = DEFAULT,
    min_offcut: Sequence[Number] | Number | None = None,
    balance: Number | Literal["any"] | None = None,
    clearance: Number | None = None,
    align: Number | None = None,
    columns: Mapping[str, str] | None = None,
    group_by: Sequence[str] | str = (),
    spec: Spec | str = "offline",
    effort: int | None = None,
    seconds: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: Progress | None = None,
) -> Solution:
    """Packs a whole list into one kind of `bin`, or into several kinds of `stock`.

    The other arguments are the fields of `Rules` and of `Problem`, and then those of `solve`.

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
        balance=balance,
        clearance=clearance,
        align=align,
    )
    kinds = [bin] if bin is not None else [] if stock is None else stock
    problem = Problem(items, kinds, rules, columns=columns or {}, group_by=group_by)
    return solve(problem, spec=spec, effort=effort, seconds=seconds, threads=threads, seed=seed, progress=progress)


def verify(problem: Problem, solution: Solution) -> None:
    """Checks that any solution keeps every rule of the problem, and that its totals are true.

    It shares no code with the packers, and raises `InvalidPackingError` at the first fault.
    """
    as_plan(problem, solution)
