//! Rectangles that may turn, for a spec that lists all its shares, and whose terms cover every cell.

use std::collections::BTreeSet;

use num_rational::BigRational as Q;
use num_traits::{One, ToPrimitive, Zero};
use toml::de::DeValue;

use super::knapsack::heaviest;
use super::read::{Type, array, get, number, numbers, types, whole};

/// The base ratio and the additive constant.
pub fn bound(spec: &DeValue) -> (Q, Q) {
    let name = get(spec, "packer.algorithm").unwrap().as_str().unwrap();
    let all = types(get(spec, &format!("algorithms.{name}")).unwrap());
    let ends: Vec<Q> = all[1..].iter().map(|kind| kind.upper.clone()).collect();
    // Each type if it is all blue, and if it is all red.
    let blue = |kind: &Type| Type { blue: kind.beta.recip(), red: Q::zero(), ..kind.clone() };
    let red = |kind: &Type| Type { blue: Q::zero(), red: whole(kind.needs.min(1)) / &kind.gamma, ..kind.clone() };
    let h: Vec<Q> = all.iter().map(|kind| kind.beta.recip()).collect();

    let scaled = |function: &DeValue| -> Vec<Q> {
        let values = numbers(Some(function));
        let most = heaviest(&ends, &values);
        values.iter().map(|value| value / &most).collect()
    };
    let functions: Vec<Vec<Q>> = array(get(spec, "packer.hints.functions")).into_iter().map(scaled).collect();
    let terms: Vec<Vec<Q>> =
        array(get(spec, "packer.hints.terms")).into_iter().map(|term| numbers(Some(term))).collect();
    let in_case = |case: usize| -> Q {
        let y = get(spec, &format!("packer.hints.y.{case}")).map_or(Q::one(), |y| number(y, 0));
        let widths: Vec<[Q; 2]> =
            all.iter().map(|kind| [blue(kind), red(kind)].map(|own| own.weight(case, &y))).collect();
        let own: Vec<&Vec<Q>> = terms.iter().filter(|term| term[0] == whole(case)).collect();
        for a in 0..all.len() {
            let row = array(get(spec, &format!("packer.shares.{}", a + 1)));
            assert_eq!(row.len(), all.len() - a);
            for (b, shares) in (a..).zip(row).map(|(b, shares)| (b, numbers(Some(shares)))) {
                assert!([(a, 1), (b, 3)].iter().all(|&(i, way)| all[i].needs > 0 || shares[way].is_zero()));
                let ways = [(a, b), (a, b), (b, a), (b, a)].into_iter().enumerate();
                let weight: Q =
                    ways.map(|(way, (width, height))| &shares[way] * &widths[width][way % 2] * &h[height]).sum();
                let cover = |term: &&Vec<Q>| -> Q {
                    let [f, g] = [2, 3].map(|at| &functions[term[at].to_usize().unwrap() - 1]);
                    &term[1] * (&f[a] * &g[b] + &f[b] * &g[a])
                };
                let covered = own.iter().map(cover).sum::<Q>() / whole(2);
                assert!(weight <= covered * shares.iter().sum::<Q>(), "case {case}, types {a} and {b}");
            }
        }
        own.iter().map(|term| &term[1]).sum()
    };
    let cases: BTreeSet<usize> = all.iter().map(|kind| kind.needs).chain([0]).collect();

    let (delta, epsilon) = (number(get(spec, "packer.class_step").unwrap(), 0), ends.last().unwrap());
    let total = |weights: &[Q], sand: &Q| weights[..ends.len()].iter().sum::<Q>() + &weights[ends.len()] * sand;
    let either: Vec<Q> = all.iter().map(|kind| blue(kind).blue + red(kind).red).collect();
    let spare_slices = Q::one() + h[..ends.len()].iter().map(|h| Q::one() - h).sum::<Q>();
    let additive = all.iter().map(|kind| &kind.slack).sum::<Q>()
        + spare_slices * total(&either, &(epsilon / &delta))
        + whole(2) * total(&either, epsilon) * total(&h, epsilon) / (Q::one() - delta);
    (cases.into_iter().map(in_case).max().unwrap(), additive)
}
