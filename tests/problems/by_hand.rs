//! What a person would find with a pencil, at the default effort.

use packing::{Item, Limits, Problem, Rules, Stock};

use crate::random::Random;
use crate::{kinds, problem, solved, solved_within};

fn is_one_bin(problem: &Problem) -> bool {
    solved(problem).summary.bins == 1
}

#[test]
fn no_plain_grid_is_missed() {
    fn check<const D: usize>(random: &mut Random) {
        let size = [(); D].map(|()| random.between(7, 800));
        let counts = [(); D].map(|()| random.pick(&[1, 2, 3, 4, 7, 23]));
        let rules = match random.between(0, 3) {
            0 if D == 2 => Rules::new().stages(2),
            1 => Rules::new().guillotine(true),
            2 => Rules::new().support(100),
            _ => Rules::new(),
        };
        let padding = random.pick(&[0, 3]);
        let bin = std::array::from_fn(|axis| {
            counts[axis] * (size[axis] + padding) - padding + random.between(0, size[axis] - 1)
        });
        let (mut given, bins) = (size, random.pick(&[1, 1, 3]));
        random.shuffle(&mut given);
        let copies = bins * counts.iter().map(|&count| u64::from(count)).product::<u64>()
            - u64::from(counts[0] > 1 && random.one_in(3));
        let problem = problem(bin, &[(given, copies)], true).rules(rules.padding(padding));
        assert!(solved_within(&problem, &Limits::new().effort(0)).summary.bins <= bins, "{problem:?}");
    }
    let mut random = Random::new(1);
    for _ in 0..150 {
        check::<2>(&mut random);
        check::<3>(&mut random);
    }
}

#[test]
fn equal_items_make_two_blocks_pinwheels_and_rip_strips() {
    assert!(is_one_bin(&problem([1200, 1000], &[([400, 300], 10)], true)));
    assert!(is_one_bin(&problem([165, 160], &[([95, 62], 4)], true)));
    assert!(is_one_bin(&problem([1200, 1000], &[([310, 180], 20)], true)));
    let strips = problem([2500, 1250], &[([790, 160], 12), ([480, 110], 25)], false);
    assert!(is_one_bin(&strips.rules(Rules::new().guillotine(true).padding(3))));
}

/// One bin cut into pieces, each shrunk by up to 3%, turned and shuffled. Each is ordered so many times.
fn jigsaw<const D: usize>(bin: [u32; D], parts: usize, times: u64, random: &mut Random) -> Vec<([u32; D], u64)> {
    let mut pieces = vec![bin];
    while pieces.len() < parts {
        let (place, axis) =
            (random.between(0, pieces.len() as u32 - 1) as usize, random.between(0, D as u32 - 1) as usize);
        let (mut other, length) = (pieces[place], pieces[place][axis]);
        if length >= bin[axis] / 4 {
            other[axis] = random.between(length / 4, 3 * length / 4);
            pieces[place][axis] -= other[axis];
            pieces.push(other);
        }
    }
    for piece in &mut pieces {
        *piece = piece.map(|side| side - random.between(0, 3 * side / 100));
        random.shuffle(piece);
    }
    random.shuffle(&mut pieces);
    pieces.into_iter().map(|size| (size, times)).collect()
}

const SHEET: [u32; 2] = [2440, 1220];
const CARTON: [u32; 3] = [600, 400, 400];

#[test]
fn a_bin_cut_into_twelve_goes_back_together() {
    let mut random = Random::new(2);
    let flat = (0..60).filter(|_| is_one_bin(&problem(SHEET, &jigsaw(SHEET, 12, 1, &mut random), true))).count();
    let solid = (0..60).filter(|_| is_one_bin(&problem(CARTON, &jigsaw(CARTON, 12, 1, &mut random), true))).count();
    assert!(flat >= 57 && solid >= 57, "{flat} and {solid} of 60");
}

#[test]
fn forty_of_a_kit_that_fits_one_bin_take_forty_bins() {
    let mut random = Random::new(5);
    for _ in 0..6 {
        assert!(solved(&problem(SHEET, &jigsaw(SHEET, 12, 40, &mut random), true)).summary.bins <= 40);
        assert!(solved(&problem(CARTON, &jigsaw(CARTON, 10, 40, &mut random), true)).summary.bins <= 40);
    }
}

#[test]
fn kits_are_found_beside_another_beside_spares_and_in_short_stock() {
    let mut random = Random::new(6);
    let mut mixes_found = 0;
    for _ in 0..10 {
        let kit = jigsaw(SHEET, 10, 40, &mut random);
        let mixed = [kit.clone(), jigsaw(SHEET, 10, 27, &mut random)].concat();
        mixes_found += u32::from(solved(&problem(SHEET, &mixed, true)).summary.bins <= 67);

        let mut spared = kit.clone();
        spared[0].1 += 1;
        assert!(solved(&problem(SHEET, &spared, true)).summary.bins <= 41);

        let short = Problem::new().stock(Stock::new(&SHEET).count(40)).items(kinds(&kit, true));
        assert!(solved(&short).left_out.is_empty());
    }
    assert!(mixes_found >= 8, "{mixes_found} of 10");
}

#[test]
fn a_kit_that_fills_bars_exactly_is_found_in_fine_steps() {
    let mut random = Random::new(8);
    for _ in 0..6 {
        let mut cuts = Vec::new();
        for _ in 0..4 {
            let parts = [(); 3].map(|()| random.between(90_000, 170_000));
            cuts.extend(parts.into_iter().chain([600_000 - parts.iter().sum::<u32>()]).map(|length| ([length], 40)));
        }
        assert_eq!(solved(&problem([600_000], &cuts, false)).summary.bins, 160);
    }
}

#[test]
fn lengths_in_fine_steps_take_the_bars_of_coarse_ones() {
    let mut random = Random::new(7);
    for _ in 0..10 {
        // With a step less, as many of each fit a bar a thousand times as long, and no more.
        let coarse: Vec<_> = (0..20).map(|_| ([random.between(300, 2500)], random.between(20, 400).into())).collect();
        let fine: Vec<_> = coarse.iter().map(|&([length], count)| ([1000 * length - 1], count)).collect();
        let [coarse, fine] = [(6000, coarse), (6_000_000, fine)].map(|it| solved(&problem([it.0], &it.1, false)));
        let (least, found) = (coarse.summary.cost, fine.summary.cost);
        assert!(fine.summary.lower_bound.unwrap() <= least && found == least, "{least}: {:?}", fine.summary);
    }
}

#[test]
fn twenty_cuts_fill_four_bars_exactly() {
    let mut random = Random::new(3);
    let is_exact = |_: &u32| {
        let mut cuts = Vec::new();
        for _ in 0..4 {
            let mut marks: Vec<u32> =
                (1..5).map(|mark| 1200 * mark + random.between(0, 1000) - 500).chain([0, 6000]).collect();
            marks.sort_unstable();
            cuts.extend(marks.windows(2).map(|ends| Item::new([ends[1] - ends[0]])));
        }
        solved(&Problem::new().stock(Stock::new(&[6000])).items(cuts)).summary.bins == 4
    };
    assert!((0..40).filter(is_exact).count() >= 38);
}

#[test]
fn rotation_never_costs_a_bin() {
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let list: Vec<_> = (0..random.between(2, 9))
            .map(|_| ([(); 2].map(|()| random.between(15, 60)), random.between(1, 12).into()))
            .collect();
        let rules = Rules::new().guillotine(random.one_in(2));
        let [fixed, free] = [false, true].map(|rotate| {
            solved_within(&problem([120, 70], &list, rotate).rules(rules.clone()), &Limits::new().effort(1))
                .summary
                .bins
        });
        assert!(free <= fixed, "seed {seed}");
    }
}

#[test]
fn a_short_list_is_proved_where_no_bound_shows_it() {
    // Four planks around a square, which no edge-to-edge cut divides.
    let pinwheel = problem([10, 10], &[([6, 4], 2), ([4, 6], 2), ([2, 2], 1)], false);
    let solution = solved(&pinwheel.rules(Rules::new().guillotine(true)));
    assert!(solution.summary.bins == 2 && solution.optimal);
}

#[test]
fn the_last_bin_is_the_emptiest_and_its_free_space_is_one_piece() {
    let bars = solved(&problem([100], &[([45], 2), ([35], 2), ([20], 2), ([10], 1)], false));
    let last = bars.layouts.last().unwrap();
    assert_eq!((bars.summary.bins, last.repeats, last.items.len(), last.items[0].size[0]), (3, 1, 1, 10));

    for rules in [Rules::new(), Rules::new().guillotine(true)] {
        let sheets = solved(
            &problem([2000, 1000], &[([500, 500], 9), ([250, 500], 2)], false).rules(rules.min_offcut(&[100, 100])),
        );
        let offcuts: Vec<_> =
            sheets.layouts.iter().flat_map(|layout| &layout.offcuts).map(|offcut| offcut.size).collect();
        assert_eq!(offcuts, [[1500, 1000, 0, 0]]);
    }
}

#[test]
fn a_large_order_is_near_its_bound_in_few_layouts() {
    let mut random = Random::new(4);
    let list: Vec<_> = (0..16)
        .map(|_| ([random.between(150, 900), random.between(100, 600)], random.between(20_000, 90_000).into()))
        .collect();
    let solution = solved(&problem([2800, 2070], &list, true).rules(Rules::new().stages(3).padding(4)));
    assert!(
        solution.summary.utilisation > 0.96 && solution.layouts.len() <= 34,
        "{:?} {}",
        solution.summary,
        solution.layouts.len()
    );

    let bars = solved(&problem([6000], &[([2210], 700_000_000), ([1490], 900_000_001), ([830], 500_000_000)], false));
    assert!(bars.summary.cost <= bars.summary.lower_bound.unwrap() * 1.00001 && bars.layouts.len() <= 8, "{bars:?}");
}
