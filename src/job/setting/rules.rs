//! The section `rules` of a job: each rule as it is read, brought to steps, and written.

use std::ops::RangeInclusive;

use anyhow::{Result, anyhow, ensure};
use serde_json::Value;

use super::numbers::Numbers;
use super::sizing::Sizing;
use crate::Rules;
use crate::job::document::{Field, Fields, Record, length_value, lengths_value};
use crate::job::finish::{Edges, TRIM_FIELDS};
use crate::job::read::NoteKind;
use crate::job::text::POSITION_NAMES;
use crate::spec::DefaultRules;
use crate::units::{Length, Scale};

const AXES: [(&str, usize); 4] = [("x", 0), ("y", 1), ("z", 2), ("t", 3)];
/// By the way that the cuts run, in two dimensions.
const DIRECTIONS: [(&str, usize); 2] = [("vertical", 0), ("horizontal", 1)];

/// The rules in the user's unit.
#[derive(Clone)]
pub(crate) struct Demands {
    /// Those that are no lengths.
    pub(crate) plain: Rules,
    /// How the items that do not say may turn.
    pub(crate) rotate: bool,
    pub(crate) upright: bool,
    /// Whether the job names the vertical axis. Otherwise the names of the sides do.
    pub(crate) has_up_axis: bool,
    pub(crate) padding: Length,
    pub(crate) margin: Length,
    /// In place of the margin.
    pub(crate) trim: Edges<Option<Length>>,
    pub(crate) clearance: Length,
    /// What every position is a multiple of.
    align: Option<Length>,
    /// The axis of the grain of stock that states none, if it is not x.
    pub(crate) grain_axis: Option<usize>,
    pub(crate) sizing: Sizing,
    /// What each banded edge takes beyond its length.
    pub(crate) band_allowance: Length,
    /// Whether each bin costs 1 where no stock has a cost.
    pub(crate) equal_costs: bool,
    min_offcut: Option<Vec<Length>>,
}

impl Demands {
    /// `defaults` hold where the fields say nothing.
    pub(super) fn read(
        mut fields: Fields,
        bands: Vec<(String, Fields)>,
        defaults: DefaultRules,
        dimensions: usize,
        numbers: &mut Numbers,
    ) -> Result<Self> {
        let only_in = |field: &Field, is_met: bool, where_: &str| {
            let is_on = field.truth()?;
            ensure!(!is_on || is_met, "{} {where_}", field.name);
            Ok(is_on)
        };
        let rotate = fields.read("rotate", |it| only_in(it, dimensions > 1, "has no meaning in one dimension"))?;
        let (can_stand, not_here) =
            ((2..=3).contains(&dimensions), format!("is for two or three dimensions, not {dimensions}"));
        let upright = fields.read("upright", |it| only_in(it, can_stand, &not_here))?;
        let up_axis = fields.read("up_axis", |it| it.choice(&AXES[..dimensions.clamp(2, 3)]))?;
        let padding = fields.read_either(["padding", "kerf"], |it| numbers.length(it))?.unwrap_or(Length::ZERO);
        let margin = fields.read_either(["margin", "trim"], |it| numbers.length(it))?.unwrap_or(Length::ZERO);
        let clearance = fields.read("clearance", |it| numbers.length(it))?.unwrap_or(Length::ZERO);
        let trim = numbers.trims(&mut fields, dimensions)?;
        let align = fields.read("align", |it| {
            Some(numbers.length(it)?).filter(|&step| step > Length::ZERO).ok_or_else(|| it.mistake("more than zero"))
        })?;
        let grain_axis = fields.read("grain_axis", |it| it.choice(&AXES[..2]))?;
        let sizing = Sizing::read(bands, &mut fields, dimensions, numbers)?;
        let band_allowance = fields.read("band_allowance", |it| numbers.length(it))?.unwrap_or(Length::ZERO);
        // What the spec says of loads is void where nothing stands.
        let loads = if can_stand { defaults.rules.clone() } else { Rules::new() };

        let guillotine = fields.read("guillotine", Field::truth)?;
        let stages = fields.read("stages", |it| if it.is("any") { Ok(None) } else { it.whole(None).map(Some) })?;
        let first_cut = fields.read("first_cut", |it| first_cut(it, dimensions))?;
        // Without cuts, what the spec says of them is void.
        let cuts = if guillotine == Some(false) { Rules::new() } else { defaults.rules.clone() };
        let asks_for_cuts = stages.is_some() || first_cut.flatten().is_some();
        let (stages, first_cut) = (stages.unwrap_or(cuts.stages), first_cut.unwrap_or(cuts.first_cut));
        ensure!(
            guillotine != Some(false) || stages.is_none() && first_cut.is_none(),
            "guillotine cuts are switched off, but their stages or their first cut are given"
        );
        let plain = Rules {
            guillotine: guillotine.unwrap_or(asks_for_cuts || cuts.is_guillotine()),
            stages,
            first_cut,
            support: fields.read("support", |it| percentage(it, 0..=100, true, numbers))?.unwrap_or(loads.support),
            balance: fields
                .read("balance", |it| (!it.is("any")).then(|| percentage(it, 1..=50, false, numbers)).transpose())?
                .unwrap_or(loads.balance),
            skip_unfit: fields.read("skip_unfit", Field::truth)?.unwrap_or(defaults.rules.skip_unfit),
            up_axis: up_axis.unwrap_or(defaults.rules.up_axis),
            ..defaults.rules
        };
        let min_offcut =
            fields.read("min_offcut", |it| Ok(numbers.each_side(it, dimensions)?[..dimensions].to_vec()))?;
        fields.finish()?;
        Ok(Self {
            plain,
            rotate: rotate.unwrap_or(defaults.rotate && dimensions > 1),
            upright: upright.unwrap_or(defaults.upright && can_stand),
            has_up_axis: up_axis.is_some(),
            padding,
            margin,
            trim,
            clearance,
            align,
            grain_axis,
            sizing,
            band_allowance,
            equal_costs: defaults.equal_costs,
            min_offcut,
        })
    }

    /// What [`Self::read`] reads as the same, under a spec with these `defaults`.
    pub(crate) fn record(&self, defaults: &DefaultRules, dimensions: usize) -> Record {
        let (rules, usual, mut record) = (&self.plain, &defaults.rules, Record::default());
        let switch = |own: bool, default: bool| (own || default).then_some(own);
        let gap = |length: Length| (length > Length::ZERO).then(|| length_value(length));
        let any = |is_needed: bool| is_needed.then(|| Value::from("any"));
        let cut = |axis: usize| if dimensions == 2 { DIRECTIONS[axis].0 } else { POSITION_NAMES[axis] }.into();
        record
            .put("rotate", switch(self.rotate, defaults.rotate))
            .put("upright", switch(self.upright, defaults.upright))
            .put("up_axis", (rules.up_axis != usual.up_axis).then(|| POSITION_NAMES[rules.up_axis]))
            .put("padding", gap(self.padding))
            .put("margin", gap(self.margin))
            .put("clearance", gap(self.clearance))
            .put("align", self.align.map(length_value))
            .put("guillotine", switch(rules.guillotine, usual.is_guillotine()))
            .put("stages", rules.stages.map(Value::from).or(any(usual.stages.is_some())))
            .put("first_cut", rules.first_cut.map(cut).or(any(usual.first_cut.is_some())))
            .put("support", (rules.support > 0 || usual.support > 0).then_some(rules.support))
            .put("balance", rules.balance.map(Value::from).or(any(usual.balance.is_some())))
            .put("skip_unfit", switch(rules.skip_unfit, usual.skip_unfit))
            .put("min_offcut", self.min_offcut.as_deref().map(lengths_value))
            .put("grain_axis", (self.grain_axis == Some(1)).then_some(POSITION_NAMES[1]))
            .put("band_allowance", gap(self.band_allowance));
        put_trims(&mut record, self.trim);
        self.sizing.put(&mut record, dimensions);
        record
    }

    /// Every length, all of which a scale must hold.
    pub(super) fn lengths(&self) -> impl Iterator<Item = Length> {
        self.min_offcut.iter().flatten().chain(self.trim.iter().flatten()).chain(&self.align).copied().chain([
            self.padding,
            self.margin,
            self.clearance,
        ])
    }

    pub(crate) fn in_steps(&self, scale: Scale) -> Rules {
        let steps = |&length: &Length| scale.to_steps(length).unwrap_or(u32::MAX);
        let min_offcut = self.min_offcut.as_ref().map(|sides| sides.iter().map(steps).collect());
        let [padding, margin, clearance] = [&self.padding, &self.margin, &self.clearance].map(steps);
        Rules {
            padding,
            margin,
            clearance,
            min_offcut,
            align: self.align.as_ref().map_or(1, steps),
            ..self.plain.clone()
        }
    }

    pub(crate) fn lists_offcuts(&self) -> bool {
        self.min_offcut.is_some()
    }

    /// Whether they ask for more than gaps and turns, which is more than a stream can keep to.
    pub(super) fn need_list(&self) -> bool {
        self.min_offcut.is_some()
            || self.clearance.max(self.band_allowance) > Length::ZERO
            || self.trim != Edges::default()
            || self.sizing.says_anything()
            || self.plain != Rules::new().up_axis(self.plain.up_axis)
    }
}

pub(super) fn put_trims(record: &mut Record, trims: Edges<Option<Length>>) {
    for (key, trim) in TRIM_FIELDS.into_iter().zip(trims) {
        record.put(key, trim.map(length_value));
    }
}

/// The axis that the cuts divide, by its name or by the way that they run.
fn first_cut(field: &Field, dimensions: usize) -> Result<Option<usize>> {
    if let Ok(axis) = field.choice(&DIRECTIONS) {
        ensure!(dimensions == 2, "{} is for two dimensions, not {dimensions}", field.name);
        return Ok(Some(axis));
    }
    let axis = (!field.is("any")).then(|| field.choice(&AXES[..dimensions])).transpose();
    axis.map_err(|_| field.mistake("horizontal, vertical, any, or the axis that the cuts divide"))
}

/// A fraction is rounded to the safe side, which is up if it `is_least`.
fn percentage(field: &Field, range: RangeInclusive<u32>, is_least: bool, numbers: &Numbers) -> Result<u32> {
    let measure = Field::new(&field.name, field.text()?.trim_end_matches('%')).measure(numbers.mark)?;
    let (name, text, (numerator, denominator)) = (&field.name, field.quoted(), measure.value.into());
    let (whole, way): (u128, _) =
        if is_least { (u128::div_ceil(numerator, denominator), "up") } else { (numerator / denominator, "down") };
    let percent = u32::try_from(whole).ok().filter(|percent| range.contains(percent) && measure.unit.is_none());
    let percent = percent
        .ok_or_else(|| anyhow!("{name} {text} is not a percentage from {} to {}", range.start(), range.end()))?;
    if !measure.value.is_integer() {
        let text = format!("{name} is a whole percentage, so {text} is rounded {way} to {percent}%");
        numbers.notes.add(NoteKind::Remark, text);
    }
    Ok(percent)
}
