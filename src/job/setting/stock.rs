//! All the stock, from the job and from tables, and the units that it sets.

use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};

use super::kind::Kind;
use super::numbers::{Numbers, Size};
use crate::job::document::{Field, Fields};
use crate::job::read::{Axes, Converter, Mapping, NoteKind, Notes, Source};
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
    pub(crate) is_pinned: bool,
    /// Whether flags say this.
    pub(crate) is_of_command: bool,
}

/// Every kind of stock: the job's own, and then those of each table.
pub(super) struct Supplies {
    pub(super) kinds: Vec<Kind>,
    /// What the first of the job's own calls its sides.
    pub(super) names: Vec<&'static str>,
    /// The kinds of each entry or table that names its axes, with those.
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
    let stated = stated_units(&entries, mark);
    let mut sizes: Vec<Size> = entries.iter_mut().map(size).collect::<Result<_>>()?;
    let is_of_flags = entries.first().is_some_and(|(origin, _)| origin.starts_with('-'));
    let bin_unit = stated[0].or(tables.unit.filter(|_| !entries.is_empty()));
    if is_of_flags && stated[0].is_none() {
        sizes.iter_mut().for_each(|size| size.unit = tables.unit);
    }
    for (of_job, of_bin) in units.into_iter().zip([bin_unit, stated[1]]).filter(|_| is_of_flags) {
        if let Some((job, bin)) = of_job.zip(of_bin).filter(|(job, bin)| job != bin) {
            let text =
                format!("--bin is in {bin:#}, but the plan and other numbers without a unit are in the job's {job:#}");
            notes.add(NoteKind::Decision, text);
        }
    }
    let (length_unit, weight_unit) = (units[0].or(bin_unit), units[1].or(stated[1]));
    let (lengths, weights) = (Converter::of_lengths(length_unit), Converter::of_weights(weight_unit));
    let mut numbers =
        Numbers { mark, lengths, weights, notes: notes.clone(), has_rounded: false, has_bare_weight: false };
    let (mut kinds, mut files) = (Vec::new(), Vec::new());
    for ((origin, fields), size) in entries.into_iter().zip(&sizes) {
        files.extend((!size.names.is_empty()).then(|| (kinds.len()..kinds.len() + 1, Axes::named(&size.names))));
        kinds.push(Kind::read(format!("{origin}:"), size, fields, &mut numbers).context(origin)?);
    }

    for source in &mut tables.stock {
        // A table's first unit is the bin's, unless a number without one came before it.
        let is_stated = |converter: &Converter| converter.unit().is_some() && converter.implied().is_none();
        let sets_lengths = is_stated(&numbers.lengths) || kinds.is_empty();
        let sets_weights = is_stated(&numbers.weights) || !kinds.iter().any(Kind::has_weights);
        let lengths = numbers.lengths.for_next(tables.unit).stating(sets_lengths);
        let weights = numbers.weights.for_next(None).stating(sets_weights);
        let file = (source.read_stock)(source, kinds.first().map(|kind| kind.sides.len()), mark, lengths, weights)?;
        numbers.lengths = file.lengths.stating(sets_lengths && file.lengths.unit().is_some());
        numbers.weights = file.weights.stating(sets_weights && file.weights.unit().is_some());
        files.extend(file.axes.map(|axes| (kinds.len()..kinds.len() + file.stock.len(), axes)));
        kinds.extend(file.stock.into_iter().map(Kind::from));
    }
    let empty = tables.stock.first().map(|source| format!(": {} has no rows", source.name()));
    ensure!(!kinds.is_empty(), "there is no stock{}", empty.unwrap_or_default());
    check(&kinds, notes)?;
    numbers.has_bare_weight = kinds.iter().any(Kind::has_weights);
    let names = sizes.into_iter().next().map(|size| size.names).unwrap_or_default();
    Ok(Supplies { kinds, names, files, numbers })
}

/// The first unit of length and the first of weight that the entries state.
fn stated_units(entries: &[(String, Fields)], mark: Option<DecimalMark>) -> [Option<Unit>; 2] {
    let length = |fields: &Fields| Size::take(&mut fields.clone(), mark).ok()?.stated_unit(mark);
    // A tare does not lend its unit to a limit that has none.
    let key = if entries.iter().any(|it| it.1.get("max_weight").is_some()) { "max_weight" } else { "tare" };
    let weight = |fields: &Fields| fields.get(key)?.measure(mark).ok()?.unit;
    [entries.iter().find_map(|it| length(&it.1)), entries.iter().find_map(|it| weight(&it.1))]
}

/// Makes the units of a job's stock the job's own, so that its other numbers keep their meaning if that is replaced.
#[cfg(feature = "cli")]
pub(crate) fn keep_units(document: &mut crate::job::document::Document, mark: Option<DecimalMark>) {
    for (key, unit) in ["unit", "weight_unit"].into_iter().zip(stated_units(&document.stock, mark)) {
        if let Some(unit) = unit.filter(|_| document.head.get(key).is_none()) {
            document.head.set(key, Field::new(key, unit.to_string()));
        }
    }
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
        kind.check().map_err(|fault| anyhow!("{origin} {fault}"))?;
    }
    ensure!(kinds.iter().any(|kind| kind.count != Some(0)), "there is no stock to use: every kind has a count of 0");
    if let Some(kind) =
        kinds.iter().find(|kind| kind.cost.is_none()).filter(|_| kinds.iter().any(|kind| kind.cost.is_some()))
    {
        notes.add(
            NoteKind::Decision,
            format!("{} it has no cost, though others have, so it costs at most 1, by its volume", kind.origin),
        );
    }
    Ok(())
}
