//! The Square Scheme: its certificate, its optimality on few sizes, and the lemmas that it rests on.

mod brute_force;
mod families;
mod interface;

use families::{Instance, Random, cut_bins, families};
use packing::{Item, Options, Packing, Spec, Verifier, pack};

fn shipped() -> Spec {
    Spec::from_name("square_scheme").unwrap()
}

fn scheme(keys: &str) -> packing::Result<Spec> {
    Spec::from_toml(&format!("format = 1\n[packer]\nkind = \"square-scheme\"\n{keys}"))
}

fn squares(sides: &[u32]) -> Vec<Item> {
    sides.iter().map(|&side| Item::new([side, side])).collect()
}

fn repeated(sides: &[u32], counts: &[u32]) -> Vec<u32> {
    sides.iter().zip(counts).flat_map(|(&side, &count)| vec![side; count as usize]).collect()
}

/// A verified packing, whose claims agree with its figures.
fn packed(spec: &Spec, bin: u32, sides: &[u32]) -> Packing {
    let items = squares(sides);
    let packing = pack(spec, &[bin, bin], &items, &Options::new()).unwrap();
    Verifier::new(&[bin, bin]).verify(&items, &packing.placements).unwrap();
    let (bins, bound) = (packing.summary.bins as f64, packing.summary.lower_bound.unwrap());
    let report = packing.scheme.unwrap();
    assert!(bound <= bins);
    assert_eq!(packing.placements.iter().map(|placement| placement.bin + 1).max().unwrap_or(0), bins as u64);
    assert_eq!(report.certified, bins <= (14.0 / 9.0 + report.epsilon) * bound + 2.0);
    packing
}

#[test]
fn every_family_is_certified_and_no_worse_than_by_the_literal_rule() {
    let literal = scheme("fill = \"singletons\"").unwrap();
    let mut random = Random::new(1);
    for count in [60, 3000] {
        for Instance { name, bin, sides } in
            families(&mut random, count).into_iter().chain(cut_bins(&mut random, count / 60))
        {
            let packing = packed(&shipped(), bin, &sides);
            assert!(packing.scheme.unwrap().certified, "{name}");
            assert!(packing.summary.bins <= packed(&literal, bin, &sides).summary.bins, "{name}");
        }
    }
}

#[test]
fn cut_bins_come_back_within_a_tenth() {
    let mut random = Random::new(2);
    for planted in [3, 30, 200] {
        for Instance { name, bin, sides } in cut_bins(&mut random, planted) {
            let summary = packed(&shipped(), bin, &sides).summary;
            assert_eq!(summary.lower_bound, Some(planted as f64), "{name}");
            assert!(summary.cost <= 1.1 * planted as f64 + 2.0, "{name}: {} for {planted}", summary.bins);
        }
    }
}

#[test]
fn uniform_squares_end_within_half_a_percent_of_the_bound() {
    for count in [1000, 10_000, 100_000] {
        let summary = packed(&shipped(), 1000, &Random::new(1).many(count, 1, 1000)).summary;
        assert!(summary.cost <= 1.005 * summary.lower_bound.unwrap(), "{summary:?}");
    }
}

#[test]
fn a_few_big_sizes_match_brute_force() {
    let mut random = Random::new(3);
    let specs = [shipped(), scheme("delta = \"1/6\"\ngroups = 5\nfill = \"singletons\"").unwrap()];
    for round in 0..300 {
        let bin = random.between(8, 12);
        let mut sides = random.many(2 + round % 4, 3, bin * 2 / 3);
        sides.sort_unstable();
        sides.dedup();
        let counts = random.many(sides.len(), 1, 24 / sides.len() as u32);
        let optimum = brute_force::optimum(bin, &sides, &counts);
        // Scaling changes nothing, up to the largest sides.
        let scale = [1, u32::MAX / bin][round / 2 % 2];
        let scaled: Vec<u32> = sides.iter().map(|side| side * scale).collect();
        let packing = packed(&specs[round % 2], bin * scale, &repeated(&scaled, &counts));
        assert_eq!((packing.summary.bins, packing.optimal), (optimum, true), "{bin} {sides:?} {counts:?}");
    }
}

#[test]
fn an_optimum_above_the_relaxation_is_proved_at_large_counts() {
    let packing = packed(&shipped(), 1000, &repeated(&[404, 369, 341, 318], &[502, 217, 316, 964]));
    // The relaxation has 321.97 bins, so only the exhaustive search can rule out 322.
    assert_eq!((packing.summary.bins, packing.optimal), (323, true));
}

#[test]
fn the_exact_search_finds_a_tiling_that_best_fit_misses() {
    // Mrs. Perkins's quilt: the fewest coprime squares that tile one of side 13.
    let (bin, sides) = (13, repeated(&[7, 6, 4, 3, 2, 1], &[1, 2, 1, 2, 3, 2]));
    assert_eq!(packed(&scheme("effort = 1").unwrap(), bin, &sides).summary.bins, 2);
    assert_eq!(packed(&shipped(), bin, &sides).summary.bins, 1);
}

#[test]
fn columns_are_generated_where_patterns_are_too_many_to_list() {
    let sides = repeated(&[450, 370, 290, 260, 210, 170, 130, 90], &[900; 8]);
    let (packing, hasty) = (packed(&shipped(), 1000, &sides), packed(&scheme("effort = 1").unwrap(), 1000, &sides));
    assert!(packing.summary.cost < 0.98 * hasty.summary.cost, "{:?} {:?}", packing.summary, hasty.summary);
}

#[test]
fn lemma_6_2_next_fit_decreasing_packs_the_area_that_it_promises() {
    let literal = scheme("delta = 0.5\ngroups = 1\nfill = \"singletons\"").unwrap();
    let mut random = Random::new(4);
    for round in 0..400 {
        // Into an empty bin, or into the strip above a singleton.
        let singleton = [0, random.between(501, 900)][round % 2];
        let (width, height) = (1000, 1000 - singleton);
        let largest = random.between(30, height.min(500));
        let smallest = random.between(10, largest);
        let (mut sides, mut area) = (vec![largest], (width - largest) * (height - largest));
        while area >= smallest * smallest {
            sides.push(random.between(smallest, largest.min(area.isqrt())));
            area -= sides[sides.len() - 1].pow(2);
        }
        let small = sides.len();
        sides.extend((singleton > 0).then_some(singleton));
        let packing = packed(&literal, 1000, &sides);
        assert!(packing.placements[..small].iter().all(|at| at.bin == 0 && at.position[1] >= singleton), "{sides:?}");
    }
}

#[test]
fn lemma_8_1_five_squares_above_a_quarter_join_one_above_a_half_and_six_do_not() {
    assert_eq!([5, 6].map(|count| brute_force::optimum(15, &[8, 4], &[1, count])), [1, 2]);
    for bin in [15, 1000, 1001, u32::MAX] {
        let with = |count| packed(&shipped(), bin, &repeated(&[bin / 2 + 1, bin / 4 + 1], &[1, count]));
        assert_eq!((with(5).summary.bins, with(6).summary.lower_bound), (1, Some(2.0)));
    }
}

#[test]
fn the_literal_rule_uses_singleton_bins_only() {
    let spec = |fill| scheme(&format!("delta = 0.1\ngroups = 5\nfill = {fill:?}")).unwrap();
    let thirds = repeated(&[334, 20], &[40, 12_500]);
    assert_eq!(packed(&spec("singletons"), 1000, &thirds).summary.bins, 15);
    assert_eq!(packed(&spec("every-gap"), 1000, &thirds).summary.bins, 10);
    assert_eq!(packed(&spec("singletons"), 1000, &repeated(&[600, 20], &[10, 16_000])).summary.bins, 10);
}

#[test]
fn coarse_groups_cost_the_certificate_and_the_result_says_so() {
    let coarse = scheme("delta = 0.1\ngroups = 1\nfill = \"singletons\"").unwrap();
    let packing = packed(&coarse, 1000, &repeated(&[600, 200], &[1, 99]));
    let report = packing.scheme.unwrap();
    assert_eq!((packing.summary.bins, packing.summary.lower_bound), (100, Some(5.0)));
    assert_eq!((report.certified, packing.optimal, report.delta, report.groups), (false, false, 0.1, 1));
}

#[test]
fn any_parameters_give_valid_packings() {
    let mut random = Random::new(5);
    for _ in 0..400 {
        let bin = [1, 2, 17, 1000, u32::MAX][random.between(0, 4) as usize];
        let (count, largest) = (random.between(0, 200), (bin / random.between(1, 4)).max(1));
        let sides = random.many(count as usize, 1, largest);
        let fill = ["singletons", "every-gap"][random.between(0, 1) as usize];
        let mut keys = format!("fill = {fill:?}\neffort = {}\n", 1 << random.between(0, 19));
        if random.between(0, 2) > 0 {
            keys += &format!("delta = \"1/{}\"\ngroups = {}", 2 << random.between(0, 8), 1 << random.between(0, 6));
        }
        packed(&scheme(&keys).unwrap(), bin, &sides);
    }
}
