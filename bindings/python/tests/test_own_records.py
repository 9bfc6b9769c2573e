"""Records that are the caller's own objects mean what they meant in 1.1.0, unless that made the plan wrong."""

import dataclasses
import enum
import json
import pickle
import warnings
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest

from libpacking import (
    InvalidArgumentError,
    InvalidItemError,
    InvalidPackingError,
    Item,
    Job,
    Packer,
    Problem,
    ReadingWarning,
    Rules,
    Spec,
    Stock,
    lower_bound,
    pack,
    solve,
    verify,
    verify_placements,
)

pytestmark = pytest.mark.filterwarnings("error")
BIN = (100, 50)
SAW = """format = 1
packer = {kind = "search", baseline = "fit", dense = "fit", effort = 1, rules = {stages = 2}}
packers.fit = {kind = "best-fit", splits = "maximal", open_bins = 64, free_boxes = 4096}"""
Side = enum.IntEnum("Side", {"LONG": 7, "SHORT": 3})


def sizes(items, bin=BIN, **options):
    return [at.size for at in pack(items, bin, effort=0, **options).placements]


@pytest.mark.parametrize(
    "own",
    [
        {"w": 1, "h": 2, "len": 9, "d": 5},
        {"name": "Total", "label": "Sum"},
        {"amount": 1, "active": True, "skip": False, "number": 12, "x": 4},
        {"pieces": "many", "demand": 0.37, "enabled": "since May", "rotation": 90, "can_rotate": True},
        {"weight": 2, "gross_weight": 3, "unit": "pcs", "profit": 1},
        {"quantity": 4, "qty": 1, "pcs": 6},
        {"path": "caf\udce9.png", "id": "\udcff", "keys": None, "t": 0.5},
    ],
)
@pytest.mark.parametrize("sides", [{"size": (7, 3)}, {"width": Side.SHORT, "length": Side.LONG}])
def test_other_fields_change_nothing(sides, own):
    thing = dataclasses.make_dataclass("Thing", [*sides, *own], slots=True)(**sides, **own)
    for record in (sides | own, thing):
        assert pack([(7, 3), record, record], BIN).layouts[0].items == pack([(7, 3)] * 3, BIN).layouts[0].items


@pytest.mark.parametrize(("field", "role", "copies"), [({"amount": 3}, "count", 3), ({"active": False}, "enabled", 0)])
def test_a_weak_name_needs_columns(field, role, copies):
    items = [{"size": (7, 3)} | field, (1, 1)]
    with pytest.warns(ReadingWarning, match=f'"{role}"}}'):
        assert sizes(items) == [(7, 3), (1, 1)]
    with warnings.catch_warnings(action="ignore"):
        assert sizes(items, columns=dict.fromkeys(field, role)) == [(7, 3)] * copies + [(1, 1)]


def test_what_mends_a_plan_is_heeded_beside_what_does_not():
    own = {"size": (30, 45), "w": 1, "id": 7, "name": "Total"}
    solution = pack([own | {"pcs": 2, "material": grade} for grade in ("S235", "S355")], BIN)
    assert (solution.items, solution.bins, solution.plan.placements[0]["id"]) == (4, 2, "Total")
    parts = [{"size": (7, 3), "can_rotate": False}, {"size": (7, 3), "grain": True, "rotate": None}, {"size": (7, 3)}]
    with pytest.warns(ReadingWarning, match="taken as a grain"):
        assert sizes(parts, (6, 7), rotate=True, skip_unfit=True) == [(3, 7)]
    assert sizes([{"size": (3, 7), "count": 5, "n": 2}], columns={"n": "count"}) == [(3, 7)] * 2


def test_the_order_of_keys_turns_nothing():
    items = [{"width": 40, "length": 90}, {"length": 90, "width": 40}]
    for given in (items, pd.DataFrame(items), [{"w": 40, "l": 90}, {"l": 90, "w": 40}]):
        assert sizes(given) == [(90, 40)] * 2
    verify_placements(items, pack(items, BIN).placements, BIN)
    assert Job(items, [{"width": 50, "length": 100}]).solve().placements[0]["size"] == [90, 40]
    assert sizes([namedtuple("Shape", "h w")(2, 7)]) == [(2, 7)]
    assert sizes(np.array([(2, 7)], dtype=[("h", "i4"), ("w", "i4")])) == [(7, 2)]
    assert Job([{"size": (6, 4), "w": 1, "h": 2}], [BIN]).solve().placements[0]["size"] == [6, 4]


def test_what_is_stated_is_no_cause_for_a_warning():
    assert pack([Item((1, 1), 0), (2, 2)], stock=[Stock(BIN, cost=3), Stock((9, 9))]).items == 1


def test_a_record_turns_as_an_item_does():
    for item in ({"size": (2, 5, 2), "upright": False}, Item((2, 5, 2), upright=False)):
        assert sizes([item], (5, 2, 2), upright=True, skip_unfit=True) == []


def test_bars_that_do_not_turn_may_come_with_a_call_that_allows_it():
    assert sizes([Item(7, rotate=False)], 10, rotate=True) == [(7,)] and sizes([], 10, upright=True) == []
    with pytest.raises(InvalidItemError, match=r"item 1: .*one dimension"):
        sizes([Item(7, rotate=False), 2], 10, rotate=True)


def test_a_missing_weight_is_never_silent():
    van, items = Stock(BIN, max_weight=5), [{"size": (1, 1), "weight": 3}, Item((1, 1)), {"size": (1, 1)}]
    with pytest.warns(ReadingWarning, match="item 2 has no weight") as told:
        assert pack(items, van).bins == 1
    assert len(told) == 1
    with pytest.raises(InvalidItemError, match="weight is missing") as caught:
        Job(items, van)
    assert caught.value.item == 2
    assert pack([items[0], {"size": (1, 1), "weight": None}], BIN).layouts[0].weight == 3
    with pytest.warns(ReadingWarning, match="'gross_weight' has no effect"):
        pack([items[0] | {"gross_weight": 9}], van)


@pytest.mark.parametrize("name", ["weight", "weight_kg"])
@pytest.mark.parametrize("sides", [{"size": (1, 1)}, {"w": 1, "h": 1}])
def test_a_blank_weight_is_refused_under_any_name(sides, name):
    items = [sides | {name: 3, "count": 1}, sides | {name: None}]
    with warnings.catch_warnings(action="ignore"), pytest.raises(InvalidItemError, match="weight") as caught:
        pack(items, Stock(BIN, max_weight=5))
    assert caught.value.item == 1


def test_the_library_says_when_weights_matter():
    steady = Spec.from_toml(SAW.replace("stages = 2", "balance = 30"))
    with pytest.warns(ReadingWarning, match="item 1 has no weight"):
        pack([Item((9, 9), weight=3), (9, 9)], BIN, spec=steady, effort=0)
    with pytest.warns(ReadingWarning, match="no item has a weight"):
        assert "no item has a weight" in str(pack([{"size": BIN, "weight": None}], Stock(BIN, max_weight=5)).plan)


def test_a_unit_of_weight_needs_columns():
    items = [{"size": (1, 1), "weight": 3, "weight_unit": unit} for unit in ("kg", "g")]
    van, columns = Stock(BIN, max_weight=5), {"weight_unit": "weight_unit"}
    with pytest.warns(ReadingWarning, match=json.dumps(columns)):
        assert pack(items, van).bins == 2
    with pytest.raises(InvalidItemError, match='weight_unit="kg"'):
        pack(items, van, columns=columns)
    assert Job(items, van, weight_unit="kg").solve().bins == 1


def test_a_set_or_a_material_is_never_dropped_in_silence():
    parts = [{"size": (side, 50), "set": name} for side, name in ((60, "a"), (60, "b"), (40, "b"), (40, "a"))]
    for plan in (Job(parts, [BIN]).solve(), pack(parts, BIN, columns={"set": "set"}).plan):
        bins = [at["bin"] for at in plan.placements]
        assert bins[0] == bins[3] != bins[1] == bins[2]
    with pytest.warns(ReadingWarning, match="'set' has no effect"):
        pack(parts, BIN)
    with pytest.raises(InvalidItemError, match="has a `thickness`"):
        Packer(BIN).place(Item((1, 1), thickness=4))
    with pytest.warns(ReadingWarning, match="'pcs'"):
        lower_bound([{"size": BIN, "pcs": 5}], BIN)
    for option in ({"group_by": "order"}, {"columns": {"order": "set"}}):
        with pytest.raises(InvalidArgumentError, match="no record has"):
            pack([Item((1, 1)), {"size": (1, 1)}], BIN, **option)


def test_a_solutions_figures_must_be_exact():
    solution = pack([Item((90, 45), weight=2)], BIN)
    layout = solution.layouts[0]
    layouts = [dataclasses.replace(layout, weight=2.004), dataclasses.replace(layout, centre_of_gravity=(45.004, 22.5))]
    for change in ({"utilisation": 0.814}, *({"layouts": (it,)} for it in layouts)):
        with pytest.raises(InvalidPackingError, match="but that is"):
            verify(solution.problem, dataclasses.replace(solution, **change))


def test_rules_that_are_not_given_are_plain_and_stay_the_specs():
    saw = Spec.from_toml(SAW)
    rules = pickle.loads(pickle.dumps(dataclasses.replace(Rules(), padding=1)))
    assert rules.rotate is False and '"support": 0' in json.dumps(dataclasses.asdict(rules))
    assert "rotate=False" in repr(rules) and rules == Rules(rotate=False, padding=1)
    assert solve(Problem([(3, 7)], [BIN], rules), spec=saw, effort=0).layouts[0].cuts
    assert not solve(Problem([(3, 7)], [BIN], Rules(guillotine=False)), spec=saw, effort=0).layouts[0].cuts


def test_advice_names_no_flag_and_a_documents_decisions_are_told():
    with pytest.raises(ValueError, match="unit") as caught:
        Job([{"width (mm)": 5, "height (cm)": 1}], [BIN])
    assert "--" not in str(caught.value)
    with pytest.warns(ReadingWarning, match="taken to be in cm"):
        Job.from_dict({"format": 1, "stock": [{"size": BIN}], "items": [{"size": "5x5cm"}]})
