import copy
import json
import pickle
import runpy
import tomllib
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from dask.distributed import Client

import libpacking
from libpacking import Item, Job, Packer, Region, Spec, Stock, pack, verify

ROOT = Path(__file__).parents[3]
JOBS = sorted((ROOT / "tests/corpus/jobs").glob("*.*"))
SAW = """format = 1
packer = {kind = "search", baseline = "fit", dense = "fit", effort = 1, rules = {rotate = true, stages = 2}}
packers.fit = {kind = "best-fit", splits = "maximal", open_bins = 64, free_boxes = 4096}"""


@pytest.mark.parametrize("path", JOBS)
def test_an_outside_validator_takes_the_jobs_and_what_is_written_of_them(path):
    jsonschema.Draft202012Validator.check_schema(Job.schema())
    job = Job.from_file(path)
    given = (tomllib.loads if path.suffix == ".toml" else json.loads)(path.read_text())
    assert Job.from_dict(given) == job and tomllib.loads(job.to_toml()) == json.loads(job.to_json())
    for document in (given, json.loads(job.to_json())):
        jsonschema.validate(document, Job.schema())
    given["items"][0]["colour"] = "red"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(given, Job.schema())
    with pytest.raises(libpacking.InvalidItemError, match=r'^items\[0].*"colour" is no field') as caught:
        Job.from_dict(given)
    assert caught.value.item == 0 and str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_plan_is_saved_and_read_back(tmp_path):
    job = Job(
        [{"id": "door", "size": (Decimal("600.5"), np.int32(400))}], [{"size": (Fraction(7001, 3), 1220)}], unit="mm"
    )
    plan = job.solve()
    assert (plan.bins, plan.unit, plan.placements[0]["bin_size"]) == (1, "mm", ["7001/3", 1220])
    assert str(plan).startswith("1 item in 1 bin") and "door" in plan._repr_svg_() and not hasattr(plan, "colour")
    plan.save(tmp_path / "plan.json")
    assert job.read_plan((tmp_path / "plan.json").read_text()) == plan
    with pytest.raises(libpacking.InvalidPackingError, match=r"sticks out"):
        job.read_plan(plan.text("csv").replace("door,0,0,", "door,0,2000,"))
    with pytest.raises(libpacking.InvalidArgumentError, match='"pdf" is no format; those are json'):
        plan.save(tmp_path / "plan.pdf")
    plan.save(tmp_path / "plan.txt", "summary")
    assert (tmp_path / "plan.txt").read_text() == f"{plan}\n" and not (tmp_path / "plan.pdf").exists()


def test_progress_may_stop_a_job():
    hard = [(k * 7919 % 150 + 340, k * 104729 % 149 + 270) for k in range(200)]
    assert Job(hard, [(1000, 1000)], limits={"effort": 10**6}).solve(progress=lambda done: False).stop == "cancelled"


def test_a_specs_rules_hold_unless_they_are_switched_off():
    spec = pickle.loads(pickle.dumps(Spec.from_toml(SAW)))
    solution = pack([(4, 9)], (10, 5), spec=spec)
    assert solution.placements[0].rotated and solution.layouts[0].cuts
    verify(solution.problem, pickle.loads(pickle.dumps(solution)))
    assert not pack([(4, 9)], (10, 5), spec=spec, guillotine=False).layouts[0].cuts
    with pytest.raises(libpacking.InvalidItemError, match="allowed to rotate"):
        pack([(4, 9)], (10, 5), spec=spec, rotate=False)


def test_blocked_boxes_and_sets():
    bar = Stock(10, blocked=[Region((0,), (2.5,))])
    solution = pack([Item(3, set="a"), Item(3, set="b"), Item(4, set="a"), Item(4, set="b")], bar)
    bins = [at.bin for at in solution.placements]
    assert bins[0] == bins[2] != bins[1] == bins[3] and min(at.position[0] for at in solution.placements) == 2.5
    assert "blocked" in solution.svg()
    with pytest.raises(libpacking.InvalidItemError, match='the set "a"'):
        pack([Item(4, 2, set="a")], bar)
    with pytest.raises(libpacking.InvalidArgumentError, match=r"box 2\.5 at 9 lies outside"):
        pack([1], Stock(10, blocked=[Region((9,), (2.5,))]))


def test_the_rules_of_loads():
    shaft, cube = (10, 20, 10), (10, 10, 10)
    for weak in (Item(cube, 2, weight=5, max_load=4.5), {"size": cube, "count": 2, "weight": 5, "max_load": 4.5}):
        assert pack([weak], shaft, support=100).bins == 2
    boxes = [Item(cube, 2, weight=5, max_load=5)]
    assert [pack(boxes, Stock(shaft, max_weight=12, tare=tare), support=100).bins for tare in (2, 2.5)] == [1, 2]
    for stops in ((1, 2), (2, 1)):
        load = pack([Item(cube, stop=stop) for stop in stops], (20, 10, 10), support=100)
        assert [at.position[0] for at in load.placements] == [20 - 10 * stop for stop in stops]
    assert pack([cube], (13, 10, 13), clearance=1.5).placements[0].position == (1.5, 0, 1.5)
    centred = pack([Item(cube, weight=1)], (100, 10, 10), balance=5)
    assert 45 <= centred.layouts[0].centre_of_gravity[0] <= 55
    verify(centred.problem, pickle.loads(pickle.dumps(centred)))
    with pytest.raises(libpacking.InvalidPackingError):
        verify(centred.problem, pack(centred.problem.items, (100, 10, 10)))


def test_named_sides_of_stock_are_matched_to_the_items():
    fridge, van = {"width": 60, "height": 170, "depth": 70}, {"length": 400, "width": 180}
    assert Job([fridge], [van | {"height": 175}], rules={"upright": True}).solve().bins == 1
    with pytest.raises(libpacking.InvalidItemError, match="does not fit"):
        Job([fridge], [van | {"height": 120}], rules={"upright": True}).solve()


def test_records_of_stock_are_read_by_their_names():
    Sheet = namedtuple("Sheet", "name height width qty")
    plan = Job([Item((60, 40), 2)], [Sheet("rest", 40, 60, 1)]).solve()
    assert [(at["stock_id"], at["bin_size"]) for at in plan.placements] == [("rest", [60, 40])] and plan.unplaced
    assert Job([(60, 40)], [namedtuple("Point", "x y")(60, 40)]).solve().bins == 1


def test_a_long_batch_pickles():
    batch = Packer((1000, 1000), spec="harmonic").place_many(np.full((50_000, 2), 90))
    assert np.array_equal(np.asarray(copy.deepcopy(batch)), np.asarray(batch))


def test_a_pickle_of_the_last_release_still_loads():
    solution = pickle.loads((ROOT / "tests/corpus/solution.pickle").read_bytes())
    verify(solution.problem, solution)
    assert solution.problem.items[0] == Item((6, 4), 2, name="door") and "door" in solution.svg()


def test_a_cluster_gives_the_plans_of_one_process():
    example = runpy.run_path(str(ROOT / "examples/dask_orders.py"))
    jobs = list(example["orders"](12, Spec("offline")))
    with Client(n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None) as client:
        plans = example["solve_all"](jobs, client)
    assert [plan.text() for plan in plans] == [job.solve().text() for job in jobs]
    assert len({plan.cost for plan in plans}) > 1
