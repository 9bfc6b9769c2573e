//! The packers of squares and cubes, and of rectangles that may turn.

use std::collections::BTreeSet;

use packing::{ErrorKind, Item, Options, Packer, Placement, Spec, Verifier};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::specs::assert_refused;

const ALGORITHM: &str = "[algorithms.a]\nkind = 'super-harmonic'\nepsilon = '1/8'\nred_spaces = [0.25, 0.4]\n\
    thresholds = [1, 0.75, 0.6, 0.5, 0.4, 0.25, 0.2]\nalpha = { 5 = 0.5, 6 = 1, 7 = 0.3 }\ngamma = { 7 = 2 }";

fn text(packer: &str) -> String {
    format!("format = 1\n[packer]\nalgorithm = 'a'\n{packer}\n{ALGORITHM}")
}

fn own(packer: &str) -> Spec {
    Spec::from_toml(&text(packer)).unwrap()
}

fn shipped(name: &str) -> Spec {
    Spec::from_name(name).unwrap()
}

fn corners(spec: &Spec, side: u32, items: &[Item]) -> Vec<(u64, u32, u32)> {
    let mut packer = Packer::new(spec, &[side; 2], &Options::new()).unwrap();
    items.iter().map(|&item| packer.place(item).unwrap()).map(|at| (at.bin, at.position[0], at.position[1])).collect()
}

#[test]
fn red_squares_line_the_far_walls_and_small_ones_share_a_cell() {
    let spec = own("kind = 'cubes'\ndimensions = 2");
    let squares = |sides: &[u32]| sides.iter().map(|&side| Item::new([side; 2])).collect::<Vec<_>>();
    // Seven cells of a grid of 16 touch a far wall, and a square of 3/4 still fits beside them.
    let shell = [(75, 75), (75, 50), (75, 25), (75, 0), (50, 75), (25, 75), (0, 75)].map(|(x, y)| (0, x, y));
    let expected = [&shell[..], &[(1, 75, 75), (2, 0, 0), (0, 0, 0)]].concat();
    assert_eq!(corners(&spec, 100, &squares(&[25, 21, 25, 25, 25, 25, 25, 25, 76, 75])), expected);
    // Doubled once or twice, each of these has the last type, whose cells are 20 wide.
    let expected = [(0, 0, 0), (0, 10, 0), (0, 0, 10), (0, 15, 0), (0, 10, 10), (0, 20, 0)];
    assert_eq!(corners(&spec, 100, &squares(&[10, 5, 7, 4, 9, 8])), expected);
}

#[test]
fn a_pair_of_types_keeps_to_its_shares() {
    // Types 5 and 7: a third goes with the longer side across, and red.
    let spec = own("kind = 'rotating'\nshares.5 = [[1,0,0,0], [1,0,0,0], [0,1,2,0], [1,0,0,0]]");
    let mut packer = Packer::new(&spec, &[100, 100], &Options::new()).unwrap();
    let placed: Vec<Placement> = (0..300).map(|_| packer.place(Item::new([15, 30]).rotate(true)).unwrap()).collect();
    let turned: Vec<&Placement> = placed.iter().filter(|at| at.rotated).collect();
    assert_eq!(turned.len(), 100);
    assert!(turned.iter().all(|at| at.size[..2] == [30, 15] && at.position[0] == 60));
    // Five to a red slice, each in a bin of its own; two to a blue slice, five of which fill a bin.
    assert_eq!(packer.summary().bins, 100 / 5 + 200 / 2 / 5);
}

#[test]
fn every_way_of_calling_gives_one_valid_packing_and_closed_bins_stay_closed() {
    let mut random = SplitMix64::seed_from_u64(3);
    let cubes = [2, 3].map(|dimensions| own(&format!("kind = 'cubes'\ndimensions = {dimensions}")));
    let cubes = cubes.into_iter().chain(["tuned_squares", "tuned_cubes"].map(shipped)).map(|spec| (spec, false));
    for (spec, turns) in cubes.chain([(own("kind = 'rotating'"), true), (shipped("tuned_rotating"), true)]) {
        for (side, padding, margin) in [(1, 0, 0), (7, 0, 0), (100, 2, 3), (1021, 0, 1), (u32::MAX - 5, 5, 0)] {
            let bin = vec![side; spec.dimensions()[0]];
            let mut length =
                || 1 + ((random.next_u32() % (side - 2 * margin)) >> (random.next_u32() % 9).pow(2).min(31) >> 1);
            let mut item = |index: u32| {
                let first = if index.is_multiple_of(7) { side - 2 * margin - length() + 1 } else { length() };
                let sides = [first, if turns { length() } else { first }, if bin.len() == 3 { first } else { 0 }, 0];
                Item::new(sides).rotate(turns || index.is_multiple_of(2))
            };
            let items: Vec<Item> = (0..3000).map(&mut item).collect();
            let options = Options::new().padding(padding).margin(margin);
            let mut packers = [true, false]
                .map(|tracks| Packer::new(&spec, &bin, &options.clone().track_closed_bins(tracks)).unwrap());
            let (mut singly, mut batched, mut closed) = (Vec::new(), Vec::new(), BTreeSet::new());
            for part in items.chunks(2000) {
                for &item in part {
                    singly.push(packers[0].place(item).unwrap());
                    assert!(!closed.contains(&singly[singly.len() - 1].bin));
                    assert!(packers[0].take_closed_bins().unwrap().into_iter().all(|bin| closed.insert(bin)));
                }
                batched.push(packers[1].place(part[0]).unwrap());
                packers[1].place_many(&part[1..], &mut batched).unwrap();
                packers.iter_mut().for_each(Packer::flush);
                assert!(packers[0].take_closed_bins().unwrap().into_iter().all(|bin| closed.insert(bin)));
            }
            assert!(singly == batched && packers[0].summary() == packers[1].summary());
            assert!(closed.into_iter().eq(0..packers[0].summary().bins));
            Verifier::new(&bin).padding(padding).margin(margin).guillotine(turns).verify(&items, &singly).unwrap();
        }
    }
}

#[test]
fn another_shape_is_refused_with_a_spec_that_takes_it() {
    for (name, bad, words, other) in [
        ("tuned_squares", [30, 20, 0], "30x20 is not a square", "tuned_harmonic"),
        ("tuned_cubes", [30, 30, 20], "30x30x20 is not a cube", "tuned_harmonic_3d"),
        ("tuned_rotating", [30, 20, 0], "30x20 may not rotate", "tuned_harmonic"),
    ] {
        let (spec, bad) = (shipped(name), Item::new(bad));
        let sides = &bad.size()[..spec.dimensions()[0]];
        let error = Packer::new(&spec, sides, &Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.message().contains(&format!("`{other}`")),
            "{error}"
        );

        let mut packer = Packer::new(&spec, &vec![100; sides.len()], &Options::new()).unwrap();
        let cube = |side: u32| Item::new(bad.size().map(|own| own.min(1) * side));
        let error = packer.place_many(&[cube(9), bad, cube(9)], &mut Vec::new()).unwrap_err();
        assert_eq!((error.kind(), error.item(), packer.summary().items), (ErrorKind::InvalidItem, Some(1), 1));
        assert!(error.message().starts_with(words) && error.message().contains(&format!("`{other}`")), "{error}");
        assert!([0, 101, u32::MAX].into_iter().all(|side| packer.place(cube(side)).is_err()));
        Packer::new(&shipped(other), sides, &Options::new()).unwrap().place(bad).unwrap();
    }
}

#[test]
fn an_upright_rectangle_is_refused_unless_both_sides_may_point_up() {
    let mut packer = Packer::new(&shipped("tuned_rotating"), &[100, 100], &Options::new()).unwrap();
    let item = Item::new([30, 20]).point_up(0);
    assert!(packer.place(item).unwrap_err().message().contains("may not rotate freely"));
    packer.place(item.point_up(1)).unwrap();
}

#[test]
fn a_bad_table_is_refused_with_its_line_and_rule() {
    let search = "[packers.s]\nkind = 'search'\ndense = 'd'\nbaseline = 'b'\n[packers.d]\nkind = 'best-fit'\n\
                  [packers.b]\nkind = 'shipped'\nname = 'tuned_squares'\n[packer]";
    assert_refused(
        &text("kind = 'cubes'\ndimensions = 2"),
        &[
            ("dimensions = 2", "dimensions = 4", 5, "from 2 to 3"),
            ("1/8", "1/1001", 3, "at least 1/1000"),
            ("gamma =", "red_sand = { alpha = 0.1 }\ngamma =", 3, "no red_sand"),
            (
                "[packer]",
                "[algorithms.n]\nkind = 'next-fit'\n[packers.p]\nkind = 'rotating'\nalgorithm = 'n'\n[packer]",
                6,
                "at most 1/2",
            ),
            ("[packer]", search, 5, "for items of any shape"),
        ],
    );
    assert_refused(
        &text(
            "kind = 'rotating'\nshares.7 = [[1,1,0,0], [1,0,1,0]]\nhints = { terms = [[0, 1, 1, 1]], functions = [[1,1,1,0,0,0,0,0]] }",
        ),
        &[
            ("[1,1,0,0], ", "", 5, "expected 2 entries"),
            ("[1,1,0,0]", "[0,0,0,0]", 5, "4 whole numbers, not all 0"),
            ("[1,0,1,0]", "[1,0,1,1]", 5, "red only if"),
            ("[0, 1, 1, 1]", "[0, 1, 1, 2]", 6, "from 1 to 1"),
            (", functions = [[1,1,1,0,0,0,0,0]]", "", 6, "`functions`, and the hints have none"),
            ("[0, 1, 1, 1]", "[0, -1, 1, 1]", 6, "from 0 to 100"),
            ("[1,1,1,0,", "[1,1,0,", 6, "8 whole numbers"),
        ],
    );
}
