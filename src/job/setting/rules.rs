//! The rules that flags give, as far as they have no lengths.

use anyhow::{Result, ensure};

use super::stock::Numbers;
use crate::Rules;
use crate::cli::flags::{Arguments, Direction};
use crate::cli::output::remark;
use crate::job::text::quoted;

pub(super) fn read(arguments: &Arguments, dimensions: usize, numbers: &Numbers) -> Result<Rules> {
    let Arguments { rotate, upright, guillotine, stages, first_cut, skip_unfit, .. } = *arguments;
    ensure!(!rotate || dimensions > 1, "--rotate has no meaning in one dimension");
    ensure!(!upright || (2..=3).contains(&dimensions), "--upright is for two or three dimensions, not {dimensions}");
    ensure!(first_cut.is_none() || dimensions == 2, "--first-cut is for two dimensions, not {dimensions}");
    let first_cut = first_cut.map(|direction| match direction {
        Direction::Horizontal => 1,
        Direction::Vertical => 0,
    });
    Ok(Rules {
        guillotine: guillotine || stages.is_some() || first_cut.is_some(),
        stages: stages.and_then(|stages| stages.0),
        first_cut,
        support: arguments.support.as_deref().map_or(Ok(0), |text| support(text, numbers))?,
        skip_unfit,
        ..Rules::new()
    })
}

fn support(text: &str, numbers: &Numbers) -> Result<u32> {
    let measure = numbers.measure("--support", text.trim_end_matches('%'))?;
    ensure!(
        measure.unit.is_none() && measure.value <= 100.into(),
        "--support {} is not a percentage from 0 to 100",
        quoted(text)
    );
    let percent = measure.value.numer().div_ceil(*measure.value.denom()) as u32;
    if !measure.value.is_integer() {
        remark(format!("--support is a whole percentage, so {} is rounded up to {percent}%", quoted(text)));
    }
    Ok(percent)
}
