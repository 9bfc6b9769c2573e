//! What a packing says of its layouts and its totals, against the verifier's figures. Unlike a solution, a packing may
//! be silent on any of them, and another tool may have rounded them.

use anyhow::{Result, bail, ensure};
use serde_json::Value;

use crate::job::listing::{self, Claims, ListedLayout};
use crate::job::shop::Fields;
use crate::job::task::Task;
use crate::{Layout, Solution, Summary};

/// Another tool may have rounded what is no count by this much.
const ROUNDING: f64 = 0.005;
/// Sums in another order differ by this share.
const NOISE: f64 = 1e-9;
/// How many characters of a value a message repeats.
const MAX_QUOTED: usize = 100;

/// The claim, where it is the truth but for noise, so that a plan that is read back is written as it was.
pub(super) fn agree(what: &str, claim: Option<f64>, truth: f64, tolerance: f64) -> Result<f64> {
    let claim = claim.unwrap_or(truth);
    let (error, noise) = ((claim - truth).abs(), if tolerance == 0.0 { 0.0 } else { NOISE * truth });
    ensure!(
        error <= tolerance.max(noise),
        "invalid packing: it gives {what} as {claim}, and its placements make {truth}"
    );
    Ok(if error <= noise { claim } else { truth })
}

/// The true totals, in the user's unit, with any bound that they do not contradict.
pub(super) fn check_totals(claims: &listing::Totals, truth: &Summary) -> Result<Summary> {
    agree("items", claims.items, truth.items as f64, 0.0)?;
    agree("bins", claims.bins, truth.bins as f64, 0.0)?;
    let cost = agree("cost", claims.cost, truth.cost, ROUNDING)?;
    let utilisation = agree("utilisation", claims.utilisation, truth.utilisation, ROUNDING)?;
    let bound = claims.lower_bound.unwrap_or(0.0);
    ensure!(
        bound <= cost + ROUNDING.max(NOISE * cost),
        "invalid packing: its lower_bound of {bound} is above its own cost of {cost}"
    );
    Ok(Summary { cost, utilisation, lower_bound: claims.lower_bound.map(|bound| bound.min(cost)), ..*truth })
}

/// Gives a group's valid solution the bound and the verdict that the packing has for it.
pub(super) fn adopt_totals(task: &Task, claims: &listing::Totals, solution: &mut Solution) -> Result<()> {
    let summary = check_totals(claims, &Summary { cost: task.cost(solution.summary.cost), ..solution.summary })?;
    let (cost, lower_bound) = (task.cost_in_steps(summary.cost), summary.lower_bound.map(|it| task.cost_in_steps(it)));
    solution.optimal = claims.optimal && lower_bound == Some(cost);
    (solution.summary, solution.scheme) = (Summary { cost, lower_bound, ..summary }, claims.scheme);
    Ok(())
}

/// The true value. Only a packing with a `value_bound` is taken to mean by `value` and `optimal` what a plan does.
pub(super) fn check_value(claims: &listing::Totals, truth: f64) -> Result<f64> {
    let Some(bound) = claims.value_bound else { return Ok(truth) };
    let value = agree("value", claims.value, truth, ROUNDING)?;
    ensure!(bound >= value - ROUNDING, "invalid packing: its value_bound of {bound} is below its own value of {value}");
    let is_met = |bound: Option<f64>, own: Option<f64>| bound.zip(own).is_none_or(|(a, b)| (a - b).abs() <= NOISE * b);
    ensure!(
        !claims.optimal || is_met(Some(bound), Some(value)) && is_met(claims.lower_bound, claims.cost),
        "invalid packing: it is called optimal, but does not meet its bounds"
    );
    Ok(value)
}

/// A valid layout, with its true figures, has those that are `listed` for it.
pub(super) fn check_figures(
    task: &Task,
    index: usize,
    listed: &ListedLayout,
    tare: u64,
    layout: &mut Layout,
) -> Result<()> {
    let what = |field: &str| format!("the {field} of layout {index}");
    layout.cost = task.cost_in_steps(agree(&what("cost"), listed.cost, task.cost(layout.cost), ROUNDING)?);
    agree(&what("weight"), listed.weight, task.weights.in_unit(layout.weight), ROUNDING)?;
    let gross = task.weights.in_unit(layout.weight.saturating_add(tare));
    agree(&what("gross_weight"), listed.gross_weight, gross, ROUNDING)?;
    let Some(centre) = &listed.centre_of_gravity else { return Ok(()) };
    let what = what("centre_of_gravity");
    ensure!(centre.len() == task.setting.dimensions(), "invalid packing: {what} has {} lengths", centre.len());
    for (&claim, truth) in centre.iter().zip(&mut layout.centre_of_gravity) {
        *truth = agree(&what, Some(claim), task.scale.in_unit(*truth, 1), ROUNDING)? * f64::from(task.scale.steps());
    }
    Ok(())
}

/// Each field that an object has for a workshop is one of the `truth`. `place` is worded to follow the field's name.
pub(super) fn check_shop(claims: &Claims, truth: &Fields, place: impl Fn() -> String) -> Result<()> {
    for (key, claim) in claims {
        let own = truth.iter().find(|field| field.0 == *key).map_or(&Value::Null, |field| &field.1);
        // Only a total may have been rounded.
        let tolerance = if ["cut_length", "bands"].contains(key) { ROUNDING } else { NOISE };
        if let Some((path, values)) = difference(claim, own, tolerance) {
            let short =
                |value: &Value| value.to_string().replace(char::is_control, " ").chars().take(MAX_QUOTED).collect();
            let [claim, own]: [String; 2] = values.map(|it| if it.is_null() { "none".into() } else { short(it) });
            bail!("invalid packing: it gives {key}{path}{} as {claim}, but the truth is {own}", place());
        }
    }
    Ok(())
}

/// The way to the first value of a claim that is not true, with that and the true one. An object may be silent on any
/// field, and may have others.
fn difference<'a>(claim: &'a Value, truth: &'a Value, tolerance: f64) -> Option<(String, [&'a Value; 2])> {
    let below = |step: String, claim, truth| difference(claim, truth, tolerance).map(|it| (step + &it.0, it.1));
    let is_same = match (claim, truth) {
        (Value::Array(claims), Value::Array(own)) if claims.len() == own.len() => {
            return (0..own.len()).find_map(|index| below(format!("[{index}]"), &claims[index], &own[index]));
        }
        (Value::Object(claims), Value::Object(own)) => {
            return own.iter().find_map(|(key, own)| below(format!(".{key}"), claims.get(key)?, own));
        }
        (Value::Number(_), Value::Number(_) | Value::Null) => {
            agree("", claim.as_f64(), truth.as_f64().unwrap_or(0.0), tolerance).is_ok()
        }
        _ => claim == truth,
    };
    (!is_same).then(|| (String::new(), [claim, truth]))
}
