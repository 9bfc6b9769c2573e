//! An analysis as a report for people.

use std::fmt::{Display, Formatter, Result};

use super::heaviest::Heaviest;
use super::numbers::{PLACES, decimal};
use super::pairs::Pair;
use super::proof::{Proof, Sum, case_name};
use super::report::Analysis;
use crate::spec::Rational;

/// How many pairs of cases the short report lists.
const LISTED_PAIRS: usize = 9;

impl Display for Analysis {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        if !self.description.is_empty() {
            writeln!(out, "{}\n", self.description.replace(char::is_control, " "))?;
        }
        match &self.proof {
            Some(proof) => write_figures(out, proof, self.dimensions())?,
            None => writeln!(out, "No worst-case ratio in {}D.", self.dimensions())?,
        }
        write!(out, "\nConditions")?;
        self.conditions().iter().try_for_each(|condition| write!(out, "\n  - {condition}"))?;
        let Some(proof) = &self.proof else { return Ok(()) };

        write!(out, "\n\nThe heaviest bin under each weighting (t+ is an item just above t)")?;
        self.worst_bins().iter().try_for_each(|line| write!(out, "\n  {line}"))?;
        write_sums(out, &proof.sums)?;
        write_pairs(out, &proof.pairs)?;
        if out.alternate() {
            proof.weightings.iter().try_for_each(|found| write_weighting(out, found))?;
        }
        Ok(())
    }
}

fn write_figures(out: &mut Formatter<'_>, proof: &Proof, dimensions: usize) -> Result {
    let ratio = decimal(&proof.ratio(), PLACES);
    let cost: &str = if proof.single_run.is_some() { "expected cost" } else { "cost" };
    let note: &str = if proof.cut_short { " (search cut short)" } else { "" };
    writeln!(out, "In {dimensions}D, {cost} ≤ {ratio} · OPT + {}{note}\n", proof.additive)?;
    writeln!(out, "base ratio  {}", both_ways(&proof.base_ratio))?;
    writeln!(out, "ratio       {ratio}")?;
    writeln!(out, "additive    {}", proof.additive)?;
    if let Some(base) = &proof.single_run {
        writeln!(
            out,
            "single run  {} ({} before δ)",
            decimal(&(base * &proof.rounding), PLACES),
            decimal(base, PLACES)
        )?;
    }
    if let Some(squares) = &proof.squares {
        writeln!(out, "squares     {}, if the bin and every item are squares", both_ways(squares))?;
    }
    Ok(())
}

fn both_ways(value: &Rational) -> String {
    format!("{} ({value})", decimal(value, PLACES))
}

fn write_pairs(out: &mut Formatter<'_>, pairs: &[Pair]) -> Result {
    let mut listed: Vec<(&Pair, &Rational)> =
        pairs.iter().filter_map(|pair| Some((pair, pair.pseudo.as_ref()?))).collect();
    if listed.is_empty() {
        return Ok(());
    }
    write!(out, "\n\nPairs of cases (the least of a pair's and its transpose's bounds counts)")?;
    write!(out, "\n  cases    each alone   pseudo-weights")?;
    let omitted: usize = if out.alternate() { 0 } else { listed.len().saturating_sub(LISTED_PAIRS) };
    if omitted > 0 {
        let counting = |pair: &Pair| -> Option<&Rational> {
            let cases: [usize; 2] = [pair.cases[1], pair.cases[0]];
            pairs[pairs.binary_search_by_key(&cases, |other| other.cases).ok()?].pseudo.as_ref()
        };
        listed.sort_by_cached_key(|(pair, pseudo)| {
            std::cmp::Reverse(counting(pair).map_or(*pseudo, |other| other.min(pseudo)))
        });
        listed.truncate(LISTED_PAIRS);
    }
    for (Pair { cases: [first, second], separate, .. }, pseudo) in listed {
        write!(out, "\n  {first:>2}, {second:>2}   {:<13}{}", decimal(separate, 7), decimal(pseudo, 7))?;
    }
    if omitted > 0 {
        write!(out, "\n  and {omitted} lighter ones")?;
    }
    Ok(())
}

fn write_weighting(out: &mut Formatter<'_>, found: &Heaviest) -> Result {
    write!(out, "\n\nWeights of {}", found.name)?;
    for step in &found.weighting.steps {
        write!(out, "\n  {:<28} {}", format!("({}, {}]", step.lower, step.upper), step.weight)?;
    }
    let measure: &str = if found.by_volume { "volume, at most" } else { "size" };
    write!(out, "\n  {:<28} {} · {measure}", format!("(0, {}]", found.weighting.epsilon), found.weighting.slope)
}

fn write_sums(out: &mut Formatter<'_>, sums: &[Sum]) -> Result {
    if !sums.is_empty() {
        write!(out, "\n\nThe bound on a bin's weight in each case")?;
    }
    sums.iter().try_for_each(|Sum { case, mix, terms, rest, bound }| {
        let (name, [bound, rest]) = (case_name(*case, mix), [bound, rest].map(|value| decimal(value, 9)));
        write!(out, "\n  {name}: at most {bound}, from {terms} terms and {rest} that they leave")
    })
}
