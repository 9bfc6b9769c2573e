from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

import libpacking
from libpacking import Item, Packer, Stock, pack, verify


@pytest.mark.parametrize(("side", "count"), [(0.1, 10), (Decimal("0.1"), 10), (Fraction(1, 3), 3)])
def test_parts_fill_a_whole_exactly(side, count):
    solution = pack([side] * count, 1)
    positions = sorted(at.position[0] for at in solution.placements)
    assert solution.bins == 1 and {type(position) for position in positions} == {type(side)}
    assert [Fraction(str(position)) for position in positions] == [Fraction(k, count) for k in range(count)]
    verify(solution.problem, solution)


def test_decimals_pack_as_their_steps_do():
    sizes = [(k * 79 % 600 + 1, k * 1047 % 499 + 1) for k in range(30)]
    whole = pack(sizes, (1000, 800), padding=3, effort=1)
    with localcontext(prec=2):
        tenths = pack([(Decimal(f"{w}e-1"), Decimal(f"{h}e-1")) for w, h in sizes], (100, 80), padding=0.3, effort=1)
    assert [(at.bin, at.position) for at in whole.placements] == [
        (at.bin, tuple(10 * length for length in at.position)) for at in tenths.placements
    ]


def test_totals_are_in_the_callers_unit():
    strip = pack([Item((0.5, 1.5), 4, weight=0.25)], Stock((1, None), cost=10, max_weight=1))
    (layout,) = strip.layouts
    assert (layout.size, layout.weight, layout.centre_of_gravity) == ((1, 3), 1, (0.5, 1.5))
    assert (strip.cost, strip.lower_bound, strip.value) == (30, 30, 3)
    verify(strip.problem, strip)
    # The first is worth its area, which is 2.25.
    for value, kept in [(2, 0), (3, 1)]:
        short = pack([(1.5, 1.5), Item((1.5, 1.5), value=value)], Stock((2, 2), 1))
        assert (short.placements[0].kind, short.value) == (kept, max(value, 2.25))


def test_nothing_is_rounded_in_silence():
    with pytest.warns(libpacking.RoundingWarning, match=r"taken as 0\.3") as caught:
        assert pack([0.1 + 0.2, 0.7], 1).bins == 1
    assert caught[0].filename == __file__
    with pytest.warns(libpacking.RoundingWarning, match="rounded up"):
        assert pack([Item(1, 3, weight=2**0.5)], Stock(9, max_weight=4.25)).bins == 1
    with pytest.raises(libpacking.InvalidItemError, match="too many digits"):
        pack([2**0.5], 2)
    with pytest.raises(libpacking.LimitError, match="32 bits"):
        pack([0.001], 10**9)
    with pytest.raises(libpacking.InvalidArgumentError, match="powers of two"):
        pack([(0.5, 1)], Stock((None, None), power_of_two=True))


def test_a_stream_has_a_resolution():
    packer = Packer(96, resolution=Fraction(1, 16))
    assert packer.place(Fraction(47, 2)).size == (Fraction(47, 2),) and packer.place(0.0625).position == (23.5,)
    with pytest.raises(libpacking.InvalidItemError, match="resolution"):
        Packer(96).place(0.5)
    with pytest.raises(libpacking.InvalidItemError, match="in steps of"):
        packer.place(97)
