import dataclasses
import io
import sqlite3
import warnings
from collections import namedtuple
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pydantic
import pytest

from libpacking import InvalidItemError, Item, Job, Packer, ReadingWarning, Stock, pack, verify

pytestmark = pytest.mark.filterwarnings("error")
SHEET = (2440, 1220)
COLUMNS = {"Name": ["door", "lid"], "Height": [400, 200], "Width": [600, 300], "Qty": [2, None]}


class Part(pydantic.BaseModel):
    name: str
    height: int
    width: int
    qty: int | None = None


def rows_of_sqlite():
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    return database.execute("select 'door' name, 400 h, 600 w, 2 pcs union all select 'lid', 200, 300, null").fetchall()


@pytest.mark.parametrize(
    "items",
    [
        pd.DataFrame(COLUMNS),
        pd.DataFrame(COLUMNS).convert_dtypes().set_index("Name"),
        list(pd.DataFrame(COLUMNS).convert_dtypes().itertuples()),
        [row for _, row in pd.DataFrame(COLUMNS).iterrows()],
        pd.DataFrame(COLUMNS).to_dict("records"),
        pl.DataFrame(COLUMNS),
        pl.LazyFrame(COLUMNS),
        [Part(name="door", height=400, width=600, qty=2), Part(name="lid", height=200, width=300)],
        rows_of_sqlite(),
        np.ma.array(
            [("door", 400, 600, 2), ("lid", 200, 300, 9)],
            mask=[(0, 0, 0, 0), (0, 0, 0, 1)],
            dtype=[("name", "U4"), ("height", "i4"), ("width", "i4"), ("count", "i4")],
        ),
    ],
)
def test_records_are_read_by_their_names(items):
    solution = pack(items, SHEET)
    assert [(at.kind, at.size) for at in solution.placements] == [(0, (600, 400)), (0, (600, 400)), (1, (300, 200))]
    assert [at["id"] for at in solution.plan.placements] == ["door", "door", "lid"]
    verify(solution.problem, solution)


def test_records_mean_what_they_mean_to_the_command():
    box, van = {"length": 120, "width": 80, "height": 100, "count": 4}, (240, 80, 200)
    assert pack([box | {"stackable": False}], van, upright=True, support=100).bins == 2
    with pytest.warns(ReadingWarning, match="taken to be in kg"):
        assert pack([box | {"weight_kg": 600}], Stock(van, max_weight=1000)).bins == 4
    with pytest.raises(InvalidItemError, match="item 1: weight is missing"):
        pack([box | {"weight": 600}, box | {"weight": None}], Stock(van, max_weight=1000))
    with pytest.raises(InvalidItemError, match="item 1: height is missing"):
        pack(pd.DataFrame({"width": [1, 2], "height": [1, None]}), SHEET)
    with pytest.warns(ReadingWarning, match="in the order of the columns"):
        assert Job(pd.DataFrame({"width": [40], "length": 90}), [(100, 100)]).solve().placements[0]["size"] == [40, 90]
    assert pack([{"height": 100, "length": 240, "width": 80}], van).placements[0].size == (240, 80, 100)
    assert pack([{"length": 120, "width": 80, "depth": 30}], (80, 120, 30), upright=True).bins == 1
    with pytest.warns(ReadingWarning, match="grain along the width"):
        grained = pack([{"size": (4, 9), "grain": "yes"}, (4, 9)], (9, 4), rotate=True, skip_unfit=True)
    assert [it.kind for it in grained.left_out] == [0]


def test_a_skipped_record_is_told_and_keeps_the_indices():
    items = [{"w": 1, "h": 1, "enabled": False}, (2, 2), {"w": 3, "h": 3, "enabled": True}, {"size": (4, 4)}]
    with pytest.warns(ReadingWarning, match="1 row"):
        assert [(at.kind, at.size[0]) for at in pack(items, SHEET).placements] == [(1, 2), (2, 3), (3, 4)]
    with (
        warnings.catch_warnings(action="ignore"),
        pytest.raises(InvalidItemError, match="item 3: 4x4 does not") as caught,
    ):
        pack(items, (3, 3))
    assert caught.value.item == 3


def test_other_names_keep_their_ids_and_their_type_of_number():
    solution = pack([(1, 1), {"w": Decimal("6.5"), "h": 4, "id": 0}, {"w": 3, "h": 2, "id": None}], SHEET)
    assert [at["id"] for at in solution.plan.placements] == ["0", "0", "2"]
    assert repr(solution.placements[1].size[0]) == "Decimal('6.5')"


def test_materials_are_kept_apart():
    parts = [{"size": (6, 4), "material": wood, "order": "A"} for wood in ("oak", "pine", "oak")]
    solution = pack(parts, stock=[Stock((10, 10), material="pine"), Stock((9, 9), material="oak", name="board")])
    assert [(layout.material, layout.stock, len(layout.items)) for layout in solution.layouts] == [
        ("oak", 1, 2),
        ("pine", 0, 1),
    ]
    verify(solution.problem, solution)
    assert pack(parts, (12, 10), group_by="none").bins == 1
    with pytest.raises(InvalidItemError, match='its set "A"'):
        pack(parts, (12, 10), columns={"order": "set"})


def test_masks_and_short_floats_are_honoured():
    masked = np.ma.array([[600, 400], [9, 9], [300, 200]], mask=[[0, 0], [1, 1], [0, 0]])
    assert [at.kind for at in pack(masked, SHEET).placements] == [0, 2]
    assert [at.kind for at in pack(masked[:, 0], 1000).placements] == [0, 2]
    with pytest.raises(InvalidItemError, match="item 1: masked"):
        Packer(SHEET).place_many(masked)
    masked.mask[1, 0] = False
    with pytest.raises(InvalidItemError, match="item 1: masked"):
        pack(masked, SHEET)
    assert pack(pd.DataFrame({"width": [1200.3] * 2, "height": 1000}, dtype="float32"), (2400.6, 1000)).bins == 1


def test_streams_take_records_too():
    frame = pl.DataFrame({"height": [400, 200], "width": [600, 300]})
    assert [at.size for at in Packer(SHEET).place_many(frame)] == [(600, 400), (300, 200)]
    assert Packer(SHEET).place(Part(name="lid", height=2, width=3)).size == (3, 2)


def test_what_has_no_names_is_its_sides():
    Point = namedtuple("Point", "x y")
    for items in ([Point(6, 4)], pd.DataFrame([[6, 4]]), [pd.Series([6, 4])]):
        assert pack(items, SHEET).placements[0].size == (6, 4)
    with pytest.warns(ReadingWarning, match="lost their names"):
        pack(pd.DataFrame({"width": [6], "height": 4, "weight (kg)": 0.5}).itertuples(), SHEET)


def test_an_objects_other_attributes_do_no_harm():
    @dataclasses.dataclass
    class Sprite:
        pixels: bytes
        owner: object
        scale: Decimal

        @property
        def size(self):
            return (6, 4)

    placed = pack([Sprite(b"\xff\0", object(), Decimal("0.5"))], SHEET).placements[0]
    assert placed.size == (6, 4) and type(placed.size[0]) is int


@pytest.mark.parametrize("own", [{"Number": 7}, {"w": 1, "h": 2}, {"count": 1, "qty": 3}])
def test_a_doubtful_field_stops_a_job_but_no_call_that_used_to_pass_over_it(own):
    records = [{"width": 6, "height": 4} | own, {"width": 3, "height": 2} | own]
    assert [at.size for at in pack(records, SHEET).placements] == [(6, 4), (3, 2)]
    with pytest.raises(InvalidItemError, match=r"columns=\{"):
        Job(records, [SHEET])


@pytest.mark.parametrize("name", ["total weight", "kg", "payload_kg"])
def test_a_field_that_may_be_the_weight_is_never_passed_over(name):
    with pytest.raises(InvalidItemError, match='"weight"}'):
        pack([{"width": 6, "height": 4, name: 900}], Stock(SHEET, max_weight=10))


def test_frames_of_items_and_stock_make_a_job():
    parts = pd.read_csv(io.StringIO("id,Width (mm),Length (mm),material\nside,560,720,oak\nback,596,716,hdf\n"))
    stock = pl.DataFrame(
        {"id": ["A", "B"], "length (cm)": [244, 100], "width (cm)": [122, 60], "material": ["oak", "hdf"]}
    )
    plan = Job(parts, stock).solve()
    assert [(at["stock_id"], at["bin_size"], at["size"]) for at in plan.placements] == [
        ("A", [122, 244], [56, 72]),
        ("B", [60, 100], [59.6, 71.6]),
    ]
    assert Job([Item((50, 90), material="hdf")], stock, rules={"rotate": True}).solve().stock[0]["stock_id"] == "B"


def test_records_of_two_forms_keep_their_bands():
    parts = [{"w": 6, "h": 4}, {"length": 600, "width": 400, "band_l1": "oak"}, {"size": (30, 20), "band_w1": "ABS"}]
    bands = [{"id": "oak", "thickness": 2}, {"id": "ABS", "thickness": 1}]
    plan = Job(parts, [SHEET], bands=bands, rules={"deduct_bands": True}).solve()
    assert [at["size"] for at in plan.placements] == [[6, 4], [600, 398], [29, 20]]


def test_pack_passes_over_the_stops_of_a_frame():
    frame = pd.DataFrame({"width": [3], "height": [2], "stop": ["Berlin"]})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ReadingWarning)
        assert pack(frame, (10, 10)).bins == 1


def test_a_band_is_listed_in_any_spelling():
    shelf = {"length": 600, "width": 400, "band_l1": "oak veneer"}
    bands = [{"id": "Oak Veneer", "thickness": 2}]
    job = Job([shelf], [(900, 900)], rules={"deduct_bands": True}, bands=bands, limits={"effort": 1})
    assert job.solve().placements[0]["size"] == [600, 398]


@pytest.mark.parametrize("field", [{"position": [3, 3]}, {"oversize": 2}])
def test_a_field_that_only_a_document_has_is_not_lost_in_silence(field):
    with pytest.warns(ReadingWarning, match=f"'{next(iter(field))}' has no effect"):
        Job([{"size": [4, 4], "count": 1, **field}], [(9, 9)])
