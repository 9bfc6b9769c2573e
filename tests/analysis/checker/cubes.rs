//! Squares and cubes. Doubles propose a price for each limit, and whole numbers check what the prices prove.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};
use toml::de::DeValue;

use super::knapsack::in_common;
use super::read::{Type, get, number, types, whole};

/// Σ score · count ≤ room.
type Limit = (Vec<i64>, i64);

pub struct Cubes<'a> {
    spec: &'a DeValue<'a>,
    d: i32,
    /// With the shares of a grid, each after its lower end.
    types: Vec<(Q, Type)>,
    /// The types that are not split.
    large: usize,
}

impl<'a> Cubes<'a> {
    pub fn new(spec: &'a DeValue<'a>) -> Self {
        let d = number(get(spec, "packer.dimensions").unwrap(), 0).to_i32().unwrap();
        let name = get(spec, "packer.algorithm").unwrap().as_str().unwrap();
        let mut all = types(get(spec, &format!("algorithms.{name}")).unwrap());
        let lower_ends: Vec<Q> = all[1..].iter().map(|kind| kind.upper.clone()).collect();
        let sand = all.pop().unwrap();
        for kind in &mut all {
            let cells = kind.beta.pow(d);
            let red_cells = &cells - (&kind.beta - &kind.gamma).pow(d);
            (kind.blue, kind.red) = ((Q::one() - &kind.alpha) / &cells, &kind.alpha / &red_cells);
            kind.slack = if kind.needs == 0 { Q::one() - cells.recip() } else { whole(2) - red_cells.recip() };
        }
        let large = lower_ends.iter().filter(|&lower| *lower >= &sand.upper * whole(2)).count();
        Self { spec, d, types: lower_ends.into_iter().zip(all).collect(), large }
    }

    pub fn additive(&self) -> Q {
        let idle = self.types[self.large..].iter().map(|(_, kind)| &kind.blue + &kind.red);
        self.types.iter().map(|(_, kind)| kind.slack.clone()).chain(idle).sum()
    }

    /// Whether no bin weighs more than `ratio`, in any case.
    pub fn proves(&self, ratio: &Q) -> bool {
        let half = whole(2).recip();
        let mut limits: BTreeMap<Q, Vec<Limit>> = BTreeMap::new();
        let cases: BTreeSet<usize> = self.types.iter().map(|(_, kind)| kind.needs).chain([0]).collect();
        cases.into_iter().all(|case| {
            let y = get(self.spec, &format!("packer.hints.y.{case}")).map_or(Q::one(), |y| number(y, 0));
            let weights: Vec<Q> = self.types.iter().map(|(_, kind)| kind.weight(case, &y)).collect();
            let volume = |i: usize| self.types[i].0.pow(self.d);
            let sand = (self.large..weights.len()).map(|i| &weights[i] / volume(i)).max().unwrap();
            let gain = |i: usize| &weights[i] - &sand * volume(i);
            let (big, medium): (Vec<usize>, Vec<usize>) = (0..self.large).partition(|&i| self.types[i].0 >= half);
            // Of the big types of one weight, the smallest leaves the most room.
            let by_weight: BTreeMap<&Q, usize> = big.iter().map(|&i| (&weights[i], i)).collect();
            let choices = by_weight.into_values().map(|i| (self.types[i].0.clone(), gain(i)));
            choices.chain([(Q::zero(), Q::zero())]).all(|(side, own)| {
                let ends: Vec<Q> = medium.iter().map(|&i| self.types[i].0.clone()).collect();
                let useful: Vec<usize> = (0..ends.len())
                    .filter(|&at| &ends[at] + &side < Q::one() && gain(medium[at]).is_positive())
                    .collect();
                let all = limits.entry(side.clone()).or_insert_with(|| self.limits(&ends, &side));
                let most = |at: usize| ends[at].recip().to_integer().to_i64().unwrap().pow(self.d as u32);
                let alone =
                    useful.iter().map(|&own| (useful.iter().map(|&at| i64::from(at == own)).collect(), most(own)));
                let shared = all.iter().map(|(scores, room)| (useful.iter().map(|&at| scores[at]).collect(), *room));
                let gains: Vec<Q> = useful.iter().map(|&at| gain(medium[at])).chain([ratio - &sand - own]).collect();
                let (gains, unit) = in_common(&gains);
                stays_within(&gains, &unit, &mut alone.chain(shared).collect())
            })
        })
    }

    /// On cubes above these falling `ends`, beside one above `big`, which may be 0 for none.
    fn limits(&self, ends: &[Q], big: &Q) -> Vec<Limit> {
        let floor = |value: Q| value.to_integer().to_i64().unwrap();
        let volume = |side: &Q| floor(side.pow(self.d) * whole(1_i64 << 40));
        let mut limits = vec![(ends.iter().map(volume).collect(), (1 << 40) - volume(big))];
        let (lengths, side) = in_common(&[ends, &[Q::one() - big]].concat());
        let power = |score: i64| score.pow(self.d as u32);
        for n in 3..=50 {
            // For each sum of scores that a line can have, its least length.
            let mut lines: BTreeMap<i64, BigInt> = BTreeMap::from([(0, BigInt::zero())]);
            let mut scores = vec![0; ends.len()];
            let mut by_room: BTreeMap<i64, Vec<i64>> = BTreeMap::new();
            for (at, score) in ends.iter().map(|end| floor(end * whole(n))).enumerate().filter(|(_, score)| *score > 0)
            {
                for sum in 0..n {
                    let Some(longer) = lines.get(&sum).map(|length| length + &lengths[at]) else { continue };
                    if longer < *lines.get(&(sum + score)).unwrap_or(&side) {
                        lines.insert(sum + score, longer);
                    }
                }
                let most = |room: &BigInt| *lines.iter().rfind(|(_, length)| *length < room).unwrap().0;
                scores[at] = power(score);
                by_room.insert(power(most(&side)) - power(most(&side) - most(&lengths[ends.len()])), scores.clone());
            }
            limits.extend(by_room.into_iter().map(|(room, scores)| (scores, room)));
        }
        limits
    }
}

/// Whether all whole counts within the limits gain at most the last of `gains`. The first limits are one for each count.
fn stays_within(gains: &[BigInt], unit: &BigInt, limits: &mut Vec<Limit>) -> bool {
    let (target, gains_of) = gains.split_last().unwrap();
    let near: Vec<f64> = gains_of.iter().map(|gain| Q::new_raw(gain.clone(), unit.clone()).to_f64().unwrap()).collect();
    let (prices, counts) = propose(&near, limits);
    let mut unpaid: Vec<BigInt> = gains_of.iter().map(|gain| gain << 80).collect();
    let mut bound = BigInt::zero();
    for ((scores, room), price) in limits.iter().zip(prices).filter(|(_, price)| *price > 0.0) {
        let price = BigInt::from_f64(price * 2_f64.powi(80)).unwrap() * unit;
        unpaid.iter_mut().zip(scores).for_each(|(unpaid, score)| *unpaid -= &price * score);
        bound += price * room;
    }
    bound += unpaid.iter().zip(&*limits).map(|(unpaid, (_, most))| unpaid.max(&BigInt::ZERO) * most).sum::<BigInt>();
    if bound <= target << 80 {
        return true;
    }
    // Either at most so many cubes are of the first few types, or more are.
    let totals = counts.iter().scan(0.0, |total, count| Some(*total + count).inspect(|next| *total = *next));
    let Some((last, total)) = totals.enumerate().find(|(_, total)| (total - total.round()).abs() > 1e-7) else {
        return false;
    };
    [(1, total as i64), (-1, -1 - total as i64)].into_iter().all(|(sign, room)| {
        limits.push(((0..counts.len()).map(|at| sign * i64::from(at <= last)).collect(), room));
        let holds = stays_within(gains, unit, limits);
        limits.pop();
        holds
    })
}

/// The cheapest prices of the limits that pay for every gain, and the fractional counts that go with them.
fn propose(gains: &[f64], limits: &[Limit]) -> (Vec<f64>, Vec<f64>) {
    let (n, m) = (gains.len(), limits.len());
    let scale = |at: usize| if at < n { 1.0 } else { limits[at].1.abs().max(1) as f64 };
    // A tableau with a column for each limit, for each surplus, and for the gains. Its last row has the costs.
    let row = |i: usize| -> Vec<f64> {
        let scores = (0..m).map(|at| limits[at].0[i] as f64 / scale(at));
        scores.chain((0..n).map(|j| -f64::from(i == j))).chain([gains[i]]).collect()
    };
    let mut rows: Vec<Vec<f64>> = (0..n).map(row).collect();
    let mut costs: Vec<f64> = (0..m).map(|at| limits[at].1 as f64 / scale(at)).chain(vec![0.0; n + 1]).collect();
    let subtract = |from: &mut [f64], row: &[f64], at: usize| {
        let factor = from[at];
        if factor != 0.0 {
            from.iter_mut().zip(row).for_each(|(own, entry)| *own -= factor * entry);
        }
    };
    (0..n).for_each(|i| subtract(&mut costs, &rows[i], i));
    let (mut basis, mut prices): (Vec<usize>, _) = ((0..n).collect(), vec![0.0; m + n]);
    while let Some(at) = (0..m + n).filter(|&at| costs[at] < -1e-10).min_by(|&a, &b| costs[a].total_cmp(&costs[b])) {
        let reach = |i: &usize| rows[*i][m + n] / rows[*i][at];
        let Some(out) = (0..n).filter(|&i| rows[i][at] > 1e-9).min_by(|a, b| reach(a).total_cmp(&reach(b))) else {
            // No counts keep to the limits, and the prices can fall as far as need be.
            prices[at] = 1e4;
            rows.iter_mut().for_each(|row| row[m + n] -= 1e4 * row[at]);
            break;
        };
        let pivot: Vec<f64> = rows[out].iter().map(|entry| entry / rows[out][at]).collect();
        rows.iter_mut().chain([&mut costs]).for_each(|row| subtract(row, &pivot, at));
        (rows[out], basis[out]) = (pivot, at);
    }
    basis.iter().zip(&rows).for_each(|(&at, row)| prices[at] = row[m + n]);
    ((0..m).map(|at| prices[at] / scale(at)).collect(), costs[m..m + n].to_vec())
}
