import dataclasses
import doctest
import math
import pickle
import signal
import threading
import time
from collections import namedtuple
from xml.etree import ElementTree

import numpy as np
import pytest

import libpacking
from libpacking import Item, Problem, Rules, Stock, pack, solve, verify

# A search for these does not meet its bound, and so runs until it is stopped.
HARD = [(k * 7919 % 150 + 340, k * 104729 % 149 + 270) for k in range(200)]


def test_the_first_example():
    solution = pack([(600, 400), (300, 200)], bin=(2440, 1220), rotate=True, padding=4)
    assert (solution.bins, solution.optimal, solution.left_out) == (1, True, ())
    assert [(at.item, sorted(at.size)) for at in solution.placements] == [
        ((600, 400), [400, 600]),
        ((300, 200), [200, 300]),
    ]
    assert [type(length) for length in solution.placements[0].position] == [int, int]
    assert pickle.loads(pickle.dumps(solution)) == solution
    assert doctest.testmod(libpacking) == (0, 3)


@dataclasses.dataclass
class Part:
    width: int
    height: int
    quantity: int = 2


Row = namedtuple("Row", "height width count")


@pytest.mark.parametrize(
    "items",
    [
        [Part(6, 4), Part(3, 2)],
        [Item((6, 4), 2), Item([3, 2], 2)],
        [Row(4, 6, 2), Row(2, 3, 2)],
        [{"size": (6, 4), "count": 2}, {"Width": 3, "Height": 2, "Qty": 2}],
        np.array([(6, 4, 2), (3, 2, 2)], dtype=[("width", "i4"), ("height", "i4"), ("count", "i4")]),
        np.array([[6, 4], [6, 4], [3, 2], [3, 2]]),
        np.array([[6, 4], [6, 4], [3, 2], [3, 2]], dtype=np.float32),
        (size for size in [[6, 4], (6, 4), np.array([3, 2]), (np.int8(3), 2)]),
    ],
)
def test_items_come_in_many_forms(items):
    solution = pack(items, np.array([6, 10]))
    assert (solution.bins, [at.size for at in solution.placements]) == (1, [(6, 4), (6, 4), (3, 2), (3, 2)])


def test_bars_are_plain_numbers():
    solution = pack([Item(2000, 3), 1500], 6000, padding=3, min_offcut=100)
    assert solution.bins == 2 and all(layout.cuts and layout.offcuts for layout in solution.layouts)


def test_height_is_vertical_wherever_it_stands():
    pallets = [{"length": 120, "width": 80, "height": 100, "count": 6}]
    solution = pack(pallets, (240, 240, 120), upright=True, support=100)
    assert solution.bins == 1 and {at.size[2] for at in solution.placements} == {100}
    for item, height in [({"up": "depth"}, 30), ({"up": 0}, 10), ({"upright": True}, 20)]:
        solution = pack([{"size": (10, 20, 30), **item}], stock=Stock((30, None, 30)), rotate=True)
        assert solution.placements[0].size[1] == height


def test_what_is_left_out_is_listed():
    solution = pack([(20, 1), Item((10, 10), 3)], Stock((10, 10), 2), skip_unfit=True)
    assert [dataclasses.astuple(entry) for entry in solution.left_out] == [(0, 1, "too_large"), (1, 1, "no_room")]
    assert [(at.kind, at.bin) for at in solution.placements] == [(1, 0), (1, 1)] and "too_large" in repr(solution)


def test_open_sides():
    assert pack([Item((5, 3), 4)], (10, None)).layouts[0].size == (10, 6)
    page = Stock((None, None), power_of_two=True, max_aspect=math.inf)
    assert math.prod(pack([Item((30, 30), 4)], page).layouts[0].size) == 4096


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pack([(1, 1), (11, 1)], (10, 10)), libpacking.InvalidItemError, "item 1: .*11x1"),
        (lambda: pack([(1, 1), (-1, 1)], (10, 10)), libpacking.InvalidItemError, "item 1: -1 is negative"),
        (lambda: pack([(1, math.nan)], (10, 10)), libpacking.InvalidItemError, "item 0: nan is not a number"),
        (lambda: pack([(1, "2")], (10, 10)), libpacking.InvalidItemError, "'2' is not a number"),
        (lambda: pack([(1, 2, 3)], (10, 10)), libpacking.InvalidItemError, "3D, but the bin is 2D"),
        (lambda: pack([object()], (10, 10)), libpacking.InvalidItemError, "has no `size`"),
        (lambda: pack([Item((1, 1), 1.5)], (10, 10)), libpacking.InvalidItemError, "the count is 1.5"),
        (lambda: pack([Item((1, 1), up="top")], (10, 10)), libpacking.InvalidItemError, "'top' cannot point up"),
        (lambda: pack([{"size": (1, 2), "rotate": "maybe"}], (10, 10)), libpacking.InvalidItemError, "rotate"),
        (lambda: pack([(1, 1)]), libpacking.InvalidArgumentError, "`bin` or `stock`"),
        (lambda: pack([], stock=[]), libpacking.InvalidArgumentError, "no stock"),
        (lambda: pack([], Stock((9, 9), cost=-1)), libpacking.InvalidArgumentError, "negative"),
        (lambda: pack([], (9, 9), support=0.75), libpacking.InvalidArgumentError, "percentage"),
        (lambda: pack([], (9, 9), up_axis="up"), libpacking.InvalidArgumentError, "up_axis is 'up'"),
        (lambda: pack([], (9, 9), threads=1000), libpacking.LimitError, "1000 threads"),
        (lambda: pack([], (9, 9), spec="none"), libpacking.InvalidSpecError, "no shipped spec"),
        (lambda: pack([(1, 1)], (9, 9), spec="dense", support=50), libpacking.UnsupportedError, "offline"),
        (lambda: libpacking.Spec.from_file("no/such.toml"), OSError, "no/such.toml"),
    ],
)
def test_errors_name_their_cause(call, error, words):
    with pytest.raises(error, match=words) as caught:
        call()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_the_verifier_judges_any_solution():
    solution = pack([(6, 4), (6, 4)], (10, 10))
    verify(solution.problem, solution)
    with pytest.raises(libpacking.InvalidPackingError):
        verify(Problem([(6, 4), (6, 4)], [(10, 10)], Rules(padding=3)), solution)
    (layout,) = solution.layouts
    moved = dataclasses.replace(layout.items[1], position=(0.5, 0.5))
    edited = dataclasses.replace(solution, layouts=(dataclasses.replace(layout, items=(layout.items[0], moved)),))
    with pytest.raises(libpacking.InvalidPackingError, match="overlap"):
        verify(solution.problem, edited)


def test_a_solution_draws_itself():
    picture = ElementTree.fromstring(pack([Item((600, 400.5), name="<door>")], (800, 800))._repr_svg_())
    assert picture.tag.endswith("svg") and "<door>" in "".join(picture.itertext())


def test_progress_may_stop_a_search_or_raise():
    problem = Problem(HARD, [(1000, 1000)])
    solution = solve(problem, effort=10**6, progress=lambda done: False)
    assert (solution.stop, solution.items) == ("cancelled", 200)
    assert solve(problem, seconds=0.01, progress=lambda done: None).stop == "time"
    with pytest.raises(ZeroDivisionError):
        solve(problem, effort=10**6, progress=lambda done: 1 / 0)


def test_other_threads_run_and_ctrl_c_stops_a_search():
    def interrupt():
        # This thread needs the GIL, time after time, while the search runs.
        for _ in range(30):
            time.sleep(0.01)
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    with pytest.raises(libpacking.SearchInterrupted) as caught:
        pack(HARD, (1000, 1000), seconds=60)
    signal.signal(signal.SIGINT, previous)
    best = caught.value.solution
    verify(best.problem, best)
    assert (best.stop, best.items) == ("cancelled", 200)
