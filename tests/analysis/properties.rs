//! The two halves of every bound, on random specs: cost against weight, and weight against one bin.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use packing::{Item, Spec};
use proptest::prelude::*;
use serde_json::Value;

use crate::random;
use crate::support::{exact, json, list, of_text, pack, repeated, total_weight};

/// P(f) by trying every bin.
fn brute_force(steps: &[(BigRational, BigRational)], slope: &BigRational, room: &BigRational) -> BigRational {
    let with = |(index, (above, weight)): (usize, &(BigRational, BigRational))| {
        (above < room).then(|| weight + brute_force(&steps[index..], slope, &(room - above)))
    };
    steps.iter().enumerate().filter_map(with).fold(slope * room, Ord::max)
}

fn steps(weighting: &Value) -> Vec<(BigRational, BigRational)> {
    list(&weighting["steps"]).iter().map(|step| (exact(&step["above"]), exact(&step["weight"]))).collect()
}

proptest! {
    #![proptest_config(random::config(300))]

    /// A few kinds of item come thousands of times, so that the additive constant cannot hide a wrong weight.
    #[test]
    fn cost_is_at_most_the_largest_total_weight_plus_the_constant(case in random::case(), copies in prop::sample::select(vec![1, 30, 3000])) {
        let analysis = of_text(&case.toml);
        let mut sizes = case.sizes.clone();
        sizes.dedup();
        let kinds: Vec<_> = sizes.iter().take(20_000 / copies).enumerate().map(|(k, &size)| (Item::new(size), copies * (1 + k % 3))).collect();
        let (_, cost) = pack(&Spec::from_toml(&case.toml).unwrap(), &case.bin, case.seed, &repeated(&kinds));

        let (report, axes) = (json(&analysis), case.bin.len());
        let step: f64 = case.toml.split("class_step = '1/").nth(1).unwrap().split('\'').next().unwrap().parse().unwrap();
        let once = step / (step - 1.0);
        let weight = |first_axis: usize| {
            let mut rounding = vec![once; axes];
            rounding[if axes == 2 { 1 - first_axis } else { axes - 1 }] = 1.0;
            // Whatever else the ratio allows for is a second rounding on the first algorithm's axis.
            rounding[first_axis] *= analysis.ratio().unwrap() / analysis.base_ratio().unwrap() / once.powi(axes as i32 - 1);
            total_weight(&report, &case.bin, first_axis, &rounding, &kinds)
        };
        let bound = match ["'transposed'", "'random'", "'balanced'"].map(|symmetry| case.toml.contains(symmetry)) {
            [true, _, _] => weight(1),
            [_, true, _] => weight(0).max(weight(1)),
            [_, _, true] => (weight(0) + weight(1)) / 2.0,
            _ => weight(0),
        };
        prop_assert!(cost <= bound + analysis.additive().unwrap() + 1e-6, "{} bins for a weight of {}", cost, bound);
    }
}

proptest! {
    #![proptest_config(random::config(50))]

    #[test]
    fn the_heaviest_bin_is_real_and_agrees_with_brute_force(case in random::case()) {
        for weighting in list(&json(&of_text(&case.toml))["weightings"]) {
            let (steps, slope, capacity) = (steps(weighting), exact(&weighting["slope"]), exact(&weighting["capacity"]));
            let (mut room, mut weight) = (capacity.clone(), BigRational::zero());
            for item in list(&weighting["worst_bin"]["items"]) {
                let count = BigRational::from_integer(item["count"].as_u64().unwrap().into());
                let (above, each) = steps.iter().find(|(above, _)| *above == exact(&item["above"])).unwrap();
                (room, weight) = (room - above * &count, weight + each * count);
            }
            prop_assert!(room > BigRational::zero() && room == exact(&weighting["worst_bin"]["sand"]));
            prop_assert_eq!(weight + &slope * room, exact(&weighting["max_weight_exact"]));
            if steps.len() <= 16 && steps.last().is_none_or(|(above, _)| above.to_f64().unwrap() > 0.08) {
                prop_assert_eq!(brute_force(&steps, &slope, &capacity), exact(&weighting["max_weight_exact"]));
            }
        }
    }

    /// A grid of two worst bins fills one bin, so no pair of cases may make it heavier than the ratio.
    #[test]
    fn no_grid_outweighs_a_symmetric_bound(first in random::improved(), second in random::improved()) {
        let report = json(&of_text(&format!(
            "format = 1\n[packer]\nkind = 'product'\naxes = ['a', 'b']\nsymmetry = 'balanced'\n[algorithms.a]\n{}\n[algorithms.b]\n{}",
            first.algorithm().toml,
            second.algorithm().toml
        )));
        let rows: Vec<_> = list(&report["weightings"]).iter().map(|weighting| crate::record::row(weighting, 0)).collect();
        for (across, along) in rows.iter().flat_map(|across| rows.iter().map(move |along| (across, along))) {
            let grid = crate::record::grid(across, along, 1);
            let weight = |first_axis| total_weight(&report, &crate::record::BIN, first_axis, &[1.0; 2], &grid);
            prop_assert!((weight(0) + weight(1)) / 2.0 <= report["base_ratio"].as_f64().unwrap() + 1e-9);
        }
    }
}
