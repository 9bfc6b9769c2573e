//! The least that bins of several kinds can cost, given what they must hold between them.

/// The most kinds of bin for which whole counts are searched. With more, bins count as fractions.
const MAX_SEARCHED_KINDS: usize = 64;
/// The work of trying one count, for each need.
const NEED_STEPS: u64 = 30;

/// A kind of bin. Its cost is below 2⁶³.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer {
    pub(crate) cost: u64,
    pub(crate) count: u64,
}

/// Something of which the bins must provide enough: volume, strength, or their mere number.
#[derive(Clone, Debug)]
pub(crate) struct Need {
    pub(crate) amount: u128,
    /// What one bin of each kind provides.
    pub(crate) per_bin: Vec<u64>,
}

/// No choice of bins that meets every need costs less. `None` if none meets them. The search for whole counts takes
/// from `steps`, and settles for fractions if they run out.
pub(crate) fn least_cost(offers: &[Offer], needs: &[Need], steps: &mut u64) -> Option<u128> {
    let needs: &[&Need] = &Vec::from_iter(needs.iter().filter(|need| need.amount > 0));
    let by_rate = |need: &&Need| -> Vec<usize> {
        let rate = |a: usize, b: usize| u128::from(offers[a].cost) * u128::from(need.per_bin[b]);
        let mut kinds: Vec<usize> = (0..offers.len()).filter(|&kind| need.per_bin[kind] > 0).collect();
        kinds.sort_by(|&a, &b| rate(a, b).cmp(&rate(b, a)));
        kinds
    };
    let mut search = Counts { offers, needs, orders: needs.iter().map(by_rate).collect(), best: None, steps };
    let amounts: Vec<u128> = needs.iter().map(|need| need.amount).collect();
    let in_fractions = search.in_fractions(0, &amounts)?;
    if offers.len() > MAX_SEARCHED_KINDS {
        return Some(in_fractions);
    }
    search.descend(0, 0, &amounts);
    if *search.steps > 0 { search.best } else { Some(in_fractions) }
}

/// Branch and bound over how many bins of each kind there are.
struct Counts<'a> {
    offers: &'a [Offer],
    needs: &'a [&'a Need],
    /// For each need, the kinds that provide it, from the best value for money down.
    orders: Vec<Vec<usize>>,
    best: Option<u128>,
    steps: &'a mut u64,
}

impl Counts<'_> {
    /// The bound if only the kinds from `first` on meet these amounts, each need by itself, in fractions of bins.
    fn in_fractions(&self, first: usize, amounts: &[u128]) -> Option<u128> {
        let mut most = 0;
        for ((need, order), &amount) in self.needs.iter().zip(&self.orders).zip(amounts) {
            let (mut left, mut cost) = (amount, 0_u128);
            for &kind in order.iter().filter(|&&kind| kind >= first) {
                if left == 0 {
                    break;
                }
                let (Offer { cost: price, count }, each) = (self.offers[kind], u128::from(need.per_bin[kind]));
                let taken = left.min(each * u128::from(count));
                cost += taken / each * u128::from(price) + (taken % each * u128::from(price)).div_ceil(each);
                left -= taken;
            }
            most = most.max((left == 0).then_some(cost)?);
        }
        Some(most)
    }

    fn descend(&mut self, kind: usize, spent: u128, amounts: &[u128]) {
        if amounts.iter().all(|&amount| amount == 0) {
            self.best = Some(self.best.map_or(spent, |best| best.min(spent)));
            return;
        }
        let Some(&Offer { cost, count }) = self.offers.get(kind) else { return };
        let needs = self.needs;
        let provided = || needs.iter().map(move |need| u128::from(need.per_bin[kind])).zip(amounts);
        let useful = provided().filter(|(each, _)| *each > 0).map(|(each, amount)| amount.div_ceil(each)).max();
        let mut previous = u128::MAX;
        for bins in (0..=useful.unwrap_or(0).min(count.into())).rev() {
            *self.steps = self.steps.saturating_sub(NEED_STEPS * (1 + needs.len() as u64));
            let left: Vec<u128> = provided().map(|(each, amount)| amount.saturating_sub(each * bins)).collect();
            let spent = spent + bins * u128::from(cost);
            let Some(rest) = self.in_fractions(kind + 1, &left).filter(|_| *self.steps > 0) else { return };
            if self.best.is_none_or(|best| spent + rest < best) {
                self.descend(kind + 1, spent, &left);
            } else if spent + rest > previous {
                // The bound is convex in the count, so once it rises it stays too high.
                return;
            }
            previous = spent + rest;
        }
    }
}
