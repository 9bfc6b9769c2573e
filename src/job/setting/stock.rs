//! The stock that `--bin` and `--stock` give, and the units that it sets.

use anyhow::{Result, anyhow, bail, ensure};

use crate::MAX_DIMENSIONS;
use crate::cli::flags::Arguments;
use crate::cli::output::remark;
use crate::job::read::{Axes, Converter, StockFile, Supply};
use crate::job::text::{flawed, quoted};
use crate::units::{DecimalMark, Length, Measure, Notation, Unit, split_sides, to_f64};

/// Reads the numbers in flags.
#[derive(Clone, Copy)]
pub(super) struct Numbers {
    pub(super) mark: Option<DecimalMark>,
    pub(super) lengths: Converter,
    pub(super) weights: Converter,
}

impl Numbers {
    /// `--decimal-mark` may be there for the file alone, so a flag may use the other mark where that is unmistakable.
    pub(super) fn measure(&self, what: &str, text: &str) -> Result<Measure> {
        let stated = self.mark.and_then(|mark| Measure::parse(text, Notation::Stated(mark)).ok());
        stated
            .map_or_else(|| Measure::parse(text, Notation::Usual).map_err(|flaw| anyhow!(flawed(what, text, flaw))), Ok)
    }

    /// A length in the bin's unit. Without a unit of its own it has `unit`, or else the bin's.
    pub(super) fn length(&mut self, what: &str, text: &str, unit: Option<Unit>) -> Result<Length> {
        let measure = self.measure(what, text)?;
        if measure.is_rounded {
            remark(format!("{what} {} is taken as {}", quoted(text), to_f64(measure.value)));
        }
        self.lengths = self.lengths.for_next(None);
        self.lengths.length(what, text, measure, unit).map_err(anyhow::Error::msg)
    }

    /// The sides of `96x48in` or `1024xauto`, with `None` for an open one.
    pub(super) fn sides(&mut self, flag: &str, text: &str) -> Result<Vec<Option<Length>>> {
        let (count, unit) = (split_sides(text).count(), self.unit_of(text));
        ensure!(count <= MAX_DIMENSIONS, "{flag} a bin has 1 to {MAX_DIMENSIONS} sides, not {count}");
        if count == 1 && text.contains(',') && self.mark.is_none() {
            bail!("{flag} the comma is ambiguous; write sides as 600x400, and decimals as 12.5");
        }
        let what = format!("{flag} the side");
        split_sides(text)
            .map(|side| open_side(side).map_or_else(|| self.length(&what, side, unit).map(Some), |_| Ok(None)))
            .collect()
    }

    /// The last unit among some sides, which is that of those without one.
    fn unit_of(&self, sides: &str) -> Option<Unit> {
        split_sides(sides)
            .filter_map(|side| open_side(side).unwrap_or_else(|| self.measure("", side).ok()?.unit))
            .last()
    }

    fn supply(&mut self, text: &str) -> Result<Supply> {
        let origin = format!("--bin {}:", quoted(text));
        let mut parts = text.split(':');
        let sides = self.sides(&origin, parts.next().unwrap_or_default())?;
        let open = (0..sides.len()).filter(|&axis| sides[axis].is_none()).collect();
        let mut supply = Supply {
            sides: sides.iter().map(|side| side.unwrap_or(Length::ZERO)).collect(),
            open,
            ..Supply::default()
        };
        for option in parts {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            let what = format!("{origin} the {key}");
            let plain = || {
                self.measure(&what, value).and_then(|measure| match measure.unit {
                    None => Ok(measure.value),
                    Some(_) => bail!("{what} {} is not a number", quoted(value)),
                })
            };
            let is_repeated = match key {
                "count" => {
                    let count = Some(plain()?)
                        .filter(|count| count.is_integer())
                        .and_then(|count| count.to_integer().try_into().ok());
                    supply
                        .count
                        .replace(count.ok_or_else(|| anyhow!("{what} {} is not whole, or too large", quoted(value)))?)
                        .is_some()
                }
                "cost" => supply.cost.replace(to_f64(plain()?)).is_some(),
                "max-weight" => {
                    let weight = self.weights.for_next(None).convert(&what, value, self.measure(&what, value)?, None);
                    supply.max_weight.replace(weight.map_err(anyhow::Error::msg)?).is_some()
                }
                _ => bail!("{origin} {} is no option; those are count, cost and max-weight", quoted(key)),
            };
            ensure!(!is_repeated, "{what} is given twice");
        }
        Ok(Supply { origin, ..supply })
    }
}

/// `Some` for `auto`, with any unit that follows it.
fn open_side(text: &str) -> Option<Option<Unit>> {
    match text.trim().to_lowercase().strip_prefix("auto")? {
        "" => Some(None),
        unit => Unit::from_name(unit).map(Some),
    }
}

/// Every kind of stock: those of `--bin`, and then those of the file.
pub(super) struct Stock {
    pub(super) kinds: Vec<Supply>,
    /// How the file names its axes, if it does.
    pub(super) file_axes: Option<Axes>,
    pub(super) numbers: Numbers,
}

pub(super) fn read(arguments: &Arguments) -> Result<Stock> {
    let Arguments { bin, unit, decimal_mark: mark, .. } = arguments;
    let mut numbers =
        Numbers { mark: *mark, lengths: Converter::of_lengths(None), weights: Converter::of_weights(None) };
    let parts = || bin.iter().map(|bin| bin.split(':'));
    let length_unit = parts().find_map(|mut parts| numbers.unit_of(parts.next()?)).or(unit.filter(|_| !bin.is_empty()));
    let weight_unit =
        parts().flatten().find_map(|part| numbers.measure("", part.strip_prefix("max-weight=")?).ok()?.unit);
    (numbers.lengths, numbers.weights) = (Converter::of_lengths(length_unit), Converter::of_weights(weight_unit));
    let mut kinds: Vec<Supply> = bin.iter().map(|text| numbers.supply(text)).collect::<Result<_>>()?;

    let mut file_axes = None;
    if let Some(path) = &arguments.stock {
        // The file's first unit is the bin's, unless a flag has given a number without one.
        let sets_lengths = length_unit.is_some() || kinds.is_empty();
        let sets_weights = weight_unit.is_some() || kinds.iter().all(|kind| kind.max_weight.is_none());
        let mut source = crate::cli::output::input(Some(path))?.worksheet(arguments.stock_worksheet.as_deref());
        let (lengths, weights) =
            (numbers.lengths.for_next(*unit).stating(sets_lengths), numbers.weights.stating(sets_weights));
        let file = StockFile::read(&mut source, kinds.first().map(|kind| kind.sides.len()), *mark, lengths, weights)?;
        numbers.lengths = file.lengths.stating(sets_lengths && file.lengths.unit().is_some());
        numbers.weights = file.weights.stating(sets_weights && file.weights.unit().is_some());
        kinds.extend(file.stock);
        file_axes = file.axes;
        ensure!(!kinds.is_empty(), "there is no stock: {} has no rows", source.name());
    }
    for Supply { origin, sides, open, .. } in &kinds {
        let dimensions = kinds[0].sides.len();
        ensure!(sides.len() == dimensions, "{origin} it has {} sides, but the first bin has {dimensions}", sides.len());
        ensure!(
            (0..dimensions).all(|axis| sides[axis] > Length::ZERO || open.contains(&axis)),
            "{origin} every side must be more than zero"
        );
        ensure!(
            open.is_empty() || kinds.len() == 1,
            "{origin} a bin with an open side must be the only kind, and there are {}",
            kinds.len()
        );
    }
    ensure!(kinds.iter().any(|kind| kind.count != Some(0)), "there is no stock to use: every kind has a count of 0");
    if let Some(kind) =
        kinds.iter().find(|kind| kind.cost.is_none()).filter(|_| kinds.iter().any(|kind| kind.cost.is_some()))
    {
        remark(format!("{} it has no cost, though others have, so it costs at most 1, by its volume", kind.origin));
    }
    Ok(Stock { kinds, file_axes, numbers })
}
