import copy
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

import libpacking
from libpacking import Atlas, Packer, Spec

BIN = (1000, 1000)
SIZES = [(k * 7919 % 600 + 1, k * 104729 % 499 + 1) for k in range(700)]


@pytest.mark.parametrize(
    "items",
    [
        SIZES,
        *(np.array(SIZES, dtype) for dtype in ["i8", "u8", "i4", "u4", "i2", ">i4", "f8"]),
        np.asfortranarray(SIZES),
        np.array([(*size, 9) for size in SIZES])[:, :2],
    ],
)
def test_a_batch_equals_single_calls(items):
    singly = Packer(BIN, rotate=True)
    placements = Packer(BIN, rotate=True).place_many(items)
    assert placements == [singly.place(size) for size in SIZES]
    assert np.asarray(placements)["position"].tolist() == [list(at.position) for at in placements]
    libpacking.verify_placements(SIZES, placements, BIN, rotate=True)


@pytest.mark.parametrize("convert", [list, np.array])
@pytest.mark.parametrize("bad", [(0, 1), (1001, 1), (-1, 1), (2**32 + 1, 1)])
def test_a_batch_keeps_what_it_placed(convert, bad):
    packer = Packer(BIN)
    with pytest.raises(libpacking.InvalidItemError) as caught:
        packer.place_many(convert([*SIZES[:300], bad, *SIZES]))
    assert caught.value.item == len(caught.value.placed) == packer.summary().items == 300
    libpacking.verify_placements(SIZES[:300], caught.value.placed, BIN)


@pytest.mark.parametrize("spec", ["dense", "two_sized"])
@pytest.mark.parametrize("convert", [tuple, list])
def test_plain_sides_get_what_an_item_would(spec, convert):
    plain, other = (Packer((700, 700), spec=spec, rotate=True) for _ in range(2))
    for size in SIZES:
        at, expected = plain.place(convert(size)), other.place(libpacking.Item(size))
        assert repr(at) == repr(expected) and hash(at) == hash(expected) and pickle.loads(pickle.dumps(at)) == expected
    for bad in [(0, 1), (701, 1), (-1, 1), (2**32 + 1, 1), (2**70, 1), (True, 1), (1.5, 1), (1,), (1, 1, 1)]:
        with pytest.raises(libpacking.InvalidItemError):
            plain.place(convert(bad))
    assert plain.summary() == other.summary()
    assert repr(Packer((9.0, 9)).place(convert((2, 3))).size) == "(2.0, 3.0)"


def test_arrays_of_every_shape():
    packer = Packer(10, spec="next_fit_1d")
    large = packer.place_many(np.full(100_000, 5))
    view = np.asarray(large)
    assert view["bin"][-1] == large[-1].bin == 49_999 and len(packer.place_many(np.empty(0, int))) == 0
    assert len(packer.place_many(np.array([[7]]), out=large)) == 1 and view["bin"][0] == 50_000
    assert np.asarray(Packer(1, resolution=0.1).place_many([0.3, 0.3]))["position"].tolist() == [[0], [0.3]]
    with pytest.raises(libpacking.InvalidItemError, match="3D"):
        Packer(BIN).place_many(np.ones((4, 3), int))


def test_closed_bins_and_summary():
    packer = Packer((700, 700), spec="two_sized", track_closed_bins=True, track_lower_bound=True)
    placements = packer.place_many(SIZES)
    packer.flush()
    summary = packer.summary()
    assert sorted(packer.take_closed_bins()) == list(range(summary.bins)) and summary.short_bin_size == (700, 500)
    assert summary.lower_bound == libpacking.lower_bound(SIZES, (700, 700), spec="two_sized")
    libpacking.verify_placements(SIZES, placements, (700, 700), short_bin=summary.short_bin_size, guillotine=True)
    with pytest.raises(libpacking.InvalidPackingError):
        libpacking.verify_placements(SIZES, placements, (700, 700), short_bin=summary.short_bin_size, padding=1)


def test_a_stream_refuses_what_it_would_ignore():
    for item in [libpacking.Item((1, 1, 1), 2), {"length": 1, "width": 2, "height": 3}]:
        with pytest.raises(libpacking.InvalidItemError):
            Packer((9, 9, 9), upright=True).place(item)


def test_threads_may_share_a_packer():
    packer = Packer(BIN)
    with ThreadPoolExecutor(4) as pool:
        batches = list(pool.map(packer.place_many, [np.array(SIZES)] * 4))
    libpacking.verify_placements(SIZES * 4, [at for batch in batches for at in batch], BIN)


def test_a_full_atlas_is_no_error():
    atlas = Atlas((16, 16), max_pages=1, spec="atlas_fast")
    entry = atlas.insert((16, 16))
    assert atlas.insert((1, 1)) is None and atlas.repack((1, 1)) is None and atlas.insert((0, 9)).id == entry.id + 1
    assert atlas.remove(entry.id) == entry.placement and atlas.take_emptied_pages() == [0]
    with pytest.raises(libpacking.InvalidArgumentError):
        atlas.remove(entry.id)


def test_an_atlas_is_copied_saved_and_rearranged():
    atlas = Atlas((16, 4), max_pages=1, align=4, rotate=True)
    dot = libpacking.AtlasItem(id := atlas.reserve(0, (4, 0), (1, 1)), atlas.placement(id))
    tile = atlas.insert((3, 5))
    assert dot.placement.position == (4, 0) and tile.placement.position == (8, 0)
    assert atlas.reserve(0, (4, 0), (1, 1)) is None and atlas.shrink((12, 4)) is None
    others = [copy.copy(atlas), copy.deepcopy(atlas), pickle.loads(pickle.dumps(atlas))]
    for other in [*others, Atlas.restore(bytearray(atlas.save()), rotate=True)]:
        assert other.items() == [dot, tile] and other.remove(dot.id) == dot.placement
        assert other.repack_within(None, 0) == [] and other.repack_within(None, 1)[0].target.position == (0, 0)
        assert other.shrink((14, 4)) == [] and other.insert((1, 6)).placement.rotated
    assert atlas.item_count == 2
    with pytest.raises(libpacking.InvalidArgumentError, match="damaged"):
        Atlas.restore(atlas.save()[:-1])


def test_positions_are_aligned():
    items = [(0.75,)] * 3
    placements = list(Packer(5, align=1, resolution=0.25).place_many(items))
    assert [at.position for at in placements] == [(0,), (1,), (2,)]
    libpacking.verify_placements(items, placements, 5, align=1)
    with pytest.raises(libpacking.InvalidPackingError, match="multiple"):
        libpacking.verify_placements(items, placements, 5, align=2)
    assert libpacking.lower_bound(items, 4, align=2) == libpacking.pack(items, 4, align=2).bins == 2


def test_proofs_come_through(tmp_path):
    analysis = libpacking.analyze("modified_harmonic")
    assert analysis.base_ratio_exact == Fraction(78548, 28749) < analysis.ratio and "ratio" in str(analysis)
    assert libpacking.online_bounds(2, 2).bounded_space_exact == Fraction(7, 4)
    assert "dense" in Spec.names() and Spec().dimensions == (1, 2, 3) and Spec("offline").is_offline
    path = tmp_path / "spec.toml"
    path.write_text("format = 1\n[packer]\nkind = 'product'\naxes = ['a']\n[algorithms.a]\nkind = 'next-fit'")
    assert libpacking.analyze(Spec.from_file(path)).ratio == 2 and Spec.from_toml(path.read_text()).dimensions == (1,)


def test_numpy_is_not_needed():
    script = "import sys, libpacking as p; p.pack([1], 2); p.Packer(2).place_many([1]); print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
