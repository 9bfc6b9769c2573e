import ezdxf
import pytest
from ezdxf import recover

from libpacking import Job, PackingError

NAMES = ["Tür 扉 🚪", "two\nlines\r0\nEOF", "100%%d ^J", "\\U+0041", "x" * 3000]


def drawing(plan, folder):
    path = folder / "plan.dxf"
    path.write_bytes(plan.text("dxf").encode())
    _, repairs = recover.readfile(path)
    document = ezdxf.readfile(path)
    for auditor in (repairs, document.audit()):
        assert not auditor.errors and not auditor.fixes
    return document


def boxes(document, layer):
    lines = document.modelspace().query(f"LWPOLYLINE[layer=='{layer}']")
    assert all(line.closed and len(line) == 4 for line in lines)
    corners = [list(zip(*line.vertices(), strict=True)) for line in lines]
    return [(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)) for xs, ys in corners]


def solve(**fields):
    return Job.from_dict({"format": 1, "limits": {"effort": 1}, **fields}).solve()


def test_each_layout_is_drawn_as_the_plan_has_it(tmp_path):
    plan = solve(
        unit="mm",
        stock=[{"size": [1200, 800], "blocked": "50x40@1100,700"}],
        items=[{"id": "side", "size": [720.5, 560], "count": 3}, {"id": "rail", "size": [100, 600], "count": 2}],
        rules={"padding": 3.2, "guillotine": True, "min_offcut": 100},
    )
    document = drawing(plan, tmp_path)
    sheets = boxes(document, "SHEET")
    assert len(sheets) == len(plan.layouts) > 1 and sheets[0] == (0, 0, 1200, 800) and sheets[1][0] > 1200
    for layer, field in [("PARTS", "items"), ("OFFCUTS", "offcuts"), ("BLOCKED", "blocked")]:
        expected = [
            pytest.approx((left + it["position"][0], 800 - it["position"][1] - it["size"][1], *it["size"]))
            for (left, *_), layout in zip(sheets, plan.layouts, strict=True)
            for it in layout[field]
        ]
        assert expected and boxes(document, layer) == expected
    texts = document.modelspace().query("TEXT")
    assert {text.dxf.layer for text in texts} == {"TEXT"}
    assert {"A: side", "720.5 x 560", "B: rail"} <= {text.dxf.text for text in texts}
    assert all(entity.dxf.layer in document.layers for entity in document.modelspace())
    seed = plan.text("dxf").split("$HANDSEED\n5\n")[1].split()[0]
    assert max(int(entity.dxf.handle, 16) for entity in document.modelspace()) < int(seed, 16)


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in", "ft", None])
def test_the_unit_is_the_plans(unit, tmp_path):
    document = drawing(solve(unit=unit, stock=[{"size": [8, 4]}], items=[{"size": ["2 7/16", 1]}]), tmp_path)
    assert ezdxf.units.decode(document.units) == unit
    assert boxes(document, "PARTS") == [(0, 3, 2.4375, 1)]


def test_awkward_names_stay_one_line_of_text(tmp_path):
    plan = solve(stock=[{"id": "a\nb", "size": [99, 99]}], items=[{"id": name, "size": [9, 9]} for name in NAMES])
    document = drawing(plan, tmp_path)
    texts = {text.plain_text() for text in document.modelspace().query("TEXT")}
    assert {"A: Tür 扉 🚪", "B: two lines 0 EOF", "C: 100% %d ^J", "D: \\ U+0041", "E: " + "x" * 97} <= texts
    assert len(boxes(document, "PARTS")) == len(NAMES)


def test_an_empty_plan_is_an_empty_drawing_and_bars_have_none(tmp_path):
    assert len(drawing(solve(stock=[{"size": [9, 9]}], items=[]), tmp_path).modelspace()) == 0
    with pytest.raises(PackingError, match="2D"):
        solve(stock=[{"size": [9]}], items=[{"size": [4]}]).text("dxf")
