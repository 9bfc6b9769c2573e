//! All the stock, from the job and from tables, and the units that it sets.

use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};

use super::kind::Kind;
use super::numbers::{Numbers, Size};
use crate::job::document::{Field, Fields};
use crate::job::read::{Axes, Converter, Mapping, NoteKind, Notes, Source, StockFile};
use crate::units::{DecimalMark, Length, Unit};

/// The tables of stock that go with a job, and how these and a table of items are read.
#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) stock: Vec<Source>,
    pub(crate) mapping: Mapping,
    /// That of their lengths that name none.
    pub(crate) unit: Option<Unit>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) plain: bool,
    /// Whether flags say this.
    pub(crate) is_of_command: bool,
}

/// Every kind of stock: the job's own, and then those of each table.
pub(super) struct Supplies {
    pub(super) kinds: Vec<Kind>,
    /// What the first of the job's own calls its sides.
    pub(super) names: Vec<&'static str>,
    /// The kinds of each table that names its axes, with those.
    pub(super) files: Vec<(Range<usize>, Axes)>,
    pub(super) numbers: Numbers,
}

/// `units` are the job's, of lengths and of weights. Without one, the first that the stock states holds.
pub(super) fn read(
    mut entries: Vec<(String, Fields)>,
    units: [Option<Unit>; 2],
    tables: &mut Tables,
    notes: &Notes,
) -> Result<Supplies> {
    let mark = tables.decimal_mark;
    for (origin, fields) in &mut entries {
        if let Some(id) = fields.get("id").map(Field::quoted).filter(|id| !origin.starts_with('-') && id.len() > 2) {
            *origin += &format!(" ({id})");
        }
    }
    let size = |(origin, fields): &mut (String, Fields)| Size::take(fields, mark).with_context(|| origin.clone());
    let sizes: Vec<Size> = entries.iter_mut().map(size).collect::<Result<_>>()?;
    let length_unit = units[0]
        .or_else(|| sizes.iter().find_map(|size| size.stated_unit(mark)))
        .or(tables.unit.filter(|_| !entries.is_empty()));
    let weight_unit =
        units[1].or_else(|| entries.iter().find_map(|it| it.1.get("max_weight")?.measure(mark).ok()?.unit));
    let (lengths, weights) = (Converter::of_lengths(length_unit), Converter::of_weights(weight_unit));
    let mut numbers = Numbers { mark, lengths, weights, notes: notes.clone(), has_rounded: false };
    let (mut kinds, mut files) = (Vec::new(), Vec::new());
    for ((origin, fields), size) in entries.into_iter().zip(&sizes) {
        kinds.push(Kind::read(format!("{origin}:"), size, fields, &mut numbers).context(origin)?);
    }

    for source in &mut tables.stock {
        // A table's first unit is the bin's, unless a number without one came before it.
        let is_stated = |converter: &Converter| converter.unit().is_some() && converter.implied().is_none();
        let sets_lengths = is_stated(&numbers.lengths) || kinds.is_empty();
        let sets_weights = is_stated(&numbers.weights) || kinds.iter().all(|kind| kind.max_weight.is_none());
        let lengths = numbers.lengths.for_next(tables.unit).stating(sets_lengths);
        let weights = numbers.weights.for_next(None).stating(sets_weights);
        let file = StockFile::read(source, kinds.first().map(|kind| kind.sides.len()), mark, lengths, weights)?;
        numbers.lengths = file.lengths.stating(sets_lengths && file.lengths.unit().is_some());
        numbers.weights = file.weights.stating(sets_weights && file.weights.unit().is_some());
        files.extend(file.axes.map(|axes| (kinds.len()..kinds.len() + file.stock.len(), axes)));
        kinds.extend(file.stock.into_iter().map(Kind::from));
    }
    let empty = tables.stock.first().map(|source| format!(": {} has no rows", source.name()));
    ensure!(!kinds.is_empty(), "there is no stock{}", empty.unwrap_or_default());
    check(&kinds, notes)?;
    let names = sizes.into_iter().next().map(|size| size.names).unwrap_or_default();
    Ok(Supplies { kinds, names, files, numbers })
}

fn check(kinds: &[Kind], notes: &Notes) -> Result<()> {
    let dimensions = kinds[0].sides.len();
    for kind in kinds {
        let (origin, sides, open) = (&kind.origin, &kind.sides, &kind.open);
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
        kind.check_blocked().map_err(|fault| anyhow!("{origin} {fault}"))?;
    }
    ensure!(kinds.iter().any(|kind| kind.count != Some(0)), "there is no stock to use: every kind has a count of 0");
    if let Some(kind) =
        kinds.iter().find(|kind| kind.cost.is_none()).filter(|_| kinds.iter().any(|kind| kind.cost.is_some()))
    {
        notes.add(
            NoteKind::Remark,
            format!("{} it has no cost, though others have, so it costs at most 1, by its volume", kind.origin),
        );
    }
    Ok(())
}
