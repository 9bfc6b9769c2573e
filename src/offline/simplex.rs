//! The linear program of covering a demand by patterns, to which columns can be added as it goes.
//!
//! It is the revised simplex method with a dense inverse, for a few hundred rows. It uses only the exactly rounded
//! operations, so its answers are the same on every machine. No bound trusts them: each is proved in whole numbers.

use super::budget::Budget;

const TOLERANCE: f64 = 1e-7;
/// Each row asks for up to this much less than it is told to, which keeps the method from stalling on ties.
const PERTURBATION: f64 = 1e-6;

struct Column {
    cost: f64,
    entries: Vec<(usize, f64)>,
}

/// Minimises the cost of the columns' uses, such that each row's entries come to at least its amount.
pub(super) struct Simplex {
    rows: usize,
    /// First each row's surplus, then each row's shortfall, and then the caller's.
    columns: Vec<Column>,
    /// For each row, the column in the basis, and how much it is used.
    basis: Vec<usize>,
    uses: Vec<f64>,
    /// Of the basis, one column after another.
    inverse: Vec<f64>,
    prices: Vec<f64>,
    direction: Vec<f64>,
}

impl Simplex {
    /// From each row's amount, and what a unit of it costs to go without. A row with a negative amount is a limit, and
    /// has negative entries.
    pub(super) fn new(amounts: &[(f64, f64)]) -> Self {
        let rows = amounts.len();
        let unit = |row: usize, cost: f64, entry: f64| Column { cost, entries: vec![(row, entry)] };
        let surpluses = (0..rows).map(|row| unit(row, 0.0, -1.0));
        let columns = surpluses.chain((0..rows).map(|row| unit(row, amounts[row].1, 1.0))).collect();
        let (inverse, direction) = (vec![0.0; rows * rows], vec![0.0; rows]);
        let mut simplex =
            Self { rows, columns, basis: Vec::new(), uses: Vec::new(), inverse, prices: Vec::new(), direction };
        for (row, &(amount, penalty)) in amounts.iter().enumerate() {
            let amount = amount - PERTURBATION * (1 + row * 7919 % 1009) as f64 / 1009.0;
            let is_short = amount > 0.0;
            simplex.basis.push(if is_short { rows + row } else { row });
            simplex.uses.push(amount.abs());
            simplex.prices.push(if is_short { penalty } else { 0.0 });
            simplex.inverse[row * rows + row] = amount.signum();
        }
        simplex
    }

    pub(super) fn add(&mut self, cost: f64, entries: Vec<(usize, f64)>) {
        self.columns.push(Column { cost, entries });
    }

    /// What one more unit of each row's amount would cost.
    pub(super) fn prices(&self) -> &[f64] {
        &self.prices
    }

    pub(super) fn cost(&self) -> f64 {
        self.basis.iter().zip(&self.uses).map(|(&column, uses)| self.columns[column].cost * uses).sum()
    }

    /// The caller's columns that are used, each by its place among them, and how much.
    pub(super) fn uses(&self) -> impl Iterator<Item = (usize, f64)> {
        let used = self.basis.iter().zip(&self.uses).filter(|(_, uses)| **uses > 100.0 * PERTURBATION);
        used.filter_map(|(column, &uses)| Some((column.checked_sub(2 * self.rows)?, uses)))
    }

    /// Brings one of the caller's columns into the basis if that lowers the cost. A good guess spares many pivots.
    pub(super) fn try_column(&mut self, column: usize, budget: &mut Budget) {
        let saving = self.saving(&self.columns[2 * self.rows + column]);
        if saving > TOLERANCE {
            self.pivot(2 * self.rows + column, saving, budget);
        }
    }

    /// Says whether it reached the optimum before the work ran out. The uses cover the amounts either way.
    pub(super) fn solve(&mut self, budget: &mut Budget) -> bool {
        let scan_steps: usize = self.columns.iter().map(|column| 3 + column.entries.len()).sum();
        // No honest run takes this many pivots.
        for _ in 0..1000 + 50 * self.rows {
            let savings = self.columns.iter().map(|column| self.saving(column)).enumerate();
            let (entering, saving) = savings.fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best });
            if !budget.spend(scan_steps) || saving <= TOLERANCE || !self.pivot(entering, saving, budget) {
                return saving <= TOLERANCE;
            }
        }
        false
    }

    #[inline]
    fn saving(&self, column: &Column) -> f64 {
        column.entries.iter().fold(-column.cost, |sum, &(row, entry)| sum + self.prices[row] * entry)
    }

    fn pivot(&mut self, entering: usize, saving: f64, budget: &mut Budget) -> bool {
        let Self { rows, direction, uses, .. } = self;
        direction.fill(0.0);
        for &(row, entry) in &self.columns[entering].entries {
            direction.iter_mut().zip(&self.inverse[row * *rows..]).for_each(|(sum, inverse)| *sum += entry * inverse);
        }
        let limits =
            (0..*rows).filter(|&row| direction[row] > TOLERANCE).map(|row| (uses[row].max(0.0) / direction[row], row));
        let Some((step, leaving)) = limits.min_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        uses.iter_mut().zip(&*direction).for_each(|(uses, change)| *uses -= step * change);
        (uses[leaving], self.basis[leaving]) = (step, entering);

        let (scale, mut changed) = (1.0 / direction[leaving], self.columns[entering].entries.len());
        for (column, price) in self.inverse.chunks_exact_mut(*rows).zip(&mut self.prices) {
            let factor = column[leaving] * scale;
            if factor.abs() > 1e-13 {
                column.iter_mut().zip(&*direction).for_each(|(entry, change)| *entry -= factor * change);
                *price -= saving * factor;
                changed += 1;
            }
            column[leaving] = if factor.abs() > 1e-13 { factor } else { 0.0 };
        }
        budget.spend(*rows * (6 + changed / 3));
        true
    }
}
