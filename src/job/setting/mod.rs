//! All of a job but its items, read and checked, in the user's units.

mod kind;
mod numbers;
mod rules;
mod search;
mod sizing;
mod steps;
mod stock;

use std::ops::Range;

use anyhow::{Result, anyhow, bail};

pub(crate) use self::kind::{Kind, put_material, read_grain, take_material};
pub(crate) use self::numbers::{Numbers, Size};
use self::rules::Demands;
pub(crate) use self::search::{DEFAULT_SPEC, limits_record, spec_value};
pub(crate) use self::sizing::band_record;
pub(crate) use self::stock::Tables;
#[cfg(feature = "cli")]
pub(crate) use self::stock::keep_units;
use super::document::{Document, Field};
use super::finish::Edges;
use super::read::{Axes, Direction, ItemReader, Material, Note, NoteKind, Notes, Reading, Source};
use super::text::{POSITION_NAMES, SIDE_NAMES, quoted};
use crate::picture::View;
use crate::units::{Length, Scale, Unit};
use crate::{Limits, Rules, Spec};

#[derive(Clone)]
pub(crate) struct Setting {
    /// `None` if nothing names one.
    pub(crate) spec: Option<Spec>,
    pub(crate) limits: Limits,
    /// At least one kind.
    pub(crate) stock: Vec<Kind>,
    pub(crate) demands: Demands,
    /// Whether it says more than one size of bin, its gaps, and how items turn.
    pub(crate) is_problem: bool,
    /// Whether advice names flags, and not fields.
    pub(crate) is_of_command: bool,
    pub(crate) reading: Reading,
    pub(crate) numbers: Numbers,
    /// The coarsest scale that holds its lengths, and the one that it asks for.
    pub(crate) scale: Scale,
    pub(crate) resolution: Option<Scale>,
    /// What the sides are called. The items have the last word on that.
    pub(crate) side_names: Vec<&'static str>,
    /// Those of each table that has been opened.
    table_notes: Vec<Notes>,
    /// The kinds of stock that name their sides, with those axes, until they are matched to those of the items.
    files: Vec<(Range<usize>, Axes)>,
}

impl Setting {
    /// Reads all of `document` but its items.
    pub(crate) fn new(document: Document, mut tables: Tables, notes: &Notes) -> Result<Self> {
        let Document { mut head, stock, bands, rules, limits, .. } = document;
        let spec = head.read("spec", search::read_spec)?;
        let unit = head.read("unit", |it| numbers::unit(it, false))?;
        let weight_unit = head.read("weight_unit", |it| numbers::unit(it, true))?;
        let resolution = head.take("resolution");
        for note in head.read("notes", Field::list)?.unwrap_or_default() {
            // A terminal would obey a control character.
            notes.add(NoteKind::Decision, note.text()?.replace(char::is_control, " "));
        }
        head.finish()?;

        let stock::Supplies { kinds: stock, names, files, mut numbers } =
            stock::read(stock, [unit, weight_unit], &mut tables, notes)?;
        let (dimensions, has_unit) = (stock[0].sides.len(), numbers.lengths.unit().is_some());
        spec.iter().try_for_each(|spec| spec.check_dimensions(dimensions))?;
        let defaults = spec.as_ref().map(Spec::default_rules).unwrap_or_default();
        let pinned = POSITION_NAMES[..dimensions].iter().chain(&["bin"]).filter(|_| tables.is_pinned);
        let columns = defaults.columns.iter().chain(pinned).copied().collect();
        let demands = Demands::read(rules, bands, defaults, dimensions, &mut numbers)?;
        if let Some(unit) = numbers.lengths.implied().filter(|_| !has_unit) {
            notes.add(NoteKind::Decision, format!("the bin has no unit, and is taken to be in {unit:#}"));
        }

        let rules = &demands.plain;
        let is_sawn = rules.guillotine || stock.iter().any(|kind| kind.material != Material::default());
        // A balance only compares weights, so where the stock has none, any unit serves.
        let is_free = rules.balance.is_some() && !stock.iter().any(Kind::has_weights);
        let weights = if is_free { numbers.weights.stating(true) } else { numbers.weights }.for_next(None);
        let reading = Reading {
            dimensions,
            decimal_mark: tables.decimal_mark,
            mapping: tables.mapping,
            plain: tables.plain,
            lengths: numbers.lengths.for_next(tables.unit),
            weights,
            rotate: demands.rotate,
            upright: demands.upright,
            needs_weights: rules.balance.is_some() || stock.iter().any(|kind| kind.max_weight.is_some()),
            needs_values: stock.iter().any(|kind| kind.count.is_some() || !kind.open.is_empty()),
            is_load: rules.is_load(dimensions) || demands.upright,
            is_cut: dimensions <= 2 || is_sawn,
            is_sawn,
            is_stacked: rules.support > 0,
            has_stock_grain: demands.grain_axis == Some(1) || stock.iter().any(|kind| kind.grain.is_some()),
            has_bin_grain: demands.grain_axis.is_some() || stock[0].grain.is_some_and(|it| it != Direction::Along),
            deducts_bands: demands.sizing.deducts_bands,
            has_oversize: demands.sizing.has_oversize(),
            bin: stock[0].sides.clone(),
            bin_axes: files.first().filter(|(kinds, _)| kinds.contains(&0)).map(|(_, axes)| axes.clone()),
            columns,
        };
        let is_problem = !tables.stock.is_empty()
            || stock.len() > 1
            || stock.iter().any(|kind| kind.cost.is_some() || !kind.blocked.is_empty() || !kind.id.is_empty())
            || stock.iter().any(|kind| kind.has_weights() || !kind.outer.is_empty())
            || stock.iter().any(|kind| kind.grain.is_some() || kind.trim != Edges::default())
            || reading.needs_values
            || demands.need_list();
        let setting = Self {
            spec,
            limits: search::read_limits(limits)?,
            stock,
            demands,
            is_problem,
            is_of_command: tables.is_of_command,
            reading,
            numbers,
            scale: Scale::WHOLE,
            resolution: None,
            side_names: names,
            table_notes: tables.stock.iter().map(Source::notes).collect(),
            files,
        };
        setting.with_scale(resolution)
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.reading.dimensions
    }

    /// The spec for a whole list.
    pub(crate) fn spec(&self) -> Result<Spec> {
        Ok(self.spec.clone().map_or_else(|| Spec::from_name(DEFAULT_SPEC), Ok)?)
    }

    /// Takes all that the user is to be told so far.
    pub(crate) fn notes(&self) -> Vec<Note> {
        [&self.numbers.notes].into_iter().chain(&self.table_notes).flat_map(Notes::take).collect()
    }

    /// The rules that are no lengths.
    pub(crate) fn rules(&self) -> &Rules {
        &self.demands.plain
    }

    /// Whether the items stand on each other, and are loaded in an order.
    pub(crate) fn is_load(&self) -> bool {
        self.rules().is_load(self.dimensions())
    }

    /// The axis of the grain of stock that states none.
    pub(crate) fn grain_axis(&self) -> usize {
        self.demands.grain_axis.unwrap_or(0)
    }

    /// What stays free at each edge of a sheet or a bar, if that is not the margin everywhere.
    pub(crate) fn trim(&self, kind: &Kind) -> Option<Edges<Length>> {
        let margin = self.demands.margin;
        let trim = std::array::from_fn(|edge| kind.trim[edge].or(self.demands.trim[edge]).unwrap_or(margin));
        Some(trim).filter(|&trim| trim != [margin; 4])
    }

    pub(crate) fn view(&self, scale: Scale, unit: Option<Unit>) -> View {
        View { scale, unit, up_axis: self.is_load().then_some(self.rules().up_axis) }
    }

    /// What advice calls the field or the flag with this key.
    pub(crate) fn option(&self, key: &str) -> String {
        if self.is_of_command { format!("--{}", key.replace('_', "-")) } else { format!("`{key}`") }
    }

    /// Reads a table of items up to its first row, and takes its axes as those of the tables of stock too.
    pub(crate) fn open(&mut self, items: &mut Source) -> Result<ItemReader> {
        let mut reader = ItemReader::open(items, &self.reading)?;
        self.table_notes.push(items.notes());
        reader.pair(&mut Vec::from_iter(self.stock.iter_mut().map(|kind| &mut kind.supply)))?;
        let axes = reader.axes();
        self.side_names = axes.names();
        if !self.demands.has_up_axis {
            self.demands.plain.up_axis = axes.up();
        }
        let [along, horizontal] = reader.grain_axes().map(|axis| axis.min(1));
        let along = *self.demands.grain_axis.get_or_insert(along);
        self.match_stock([along, horizontal], |own| axes.matching(own));
        Ok(reader)
    }

    /// The same for the items of a document, the first of which has these `names` of sides, or none.
    pub(crate) fn orient(&mut self, names: &[&'static str]) {
        let names = if names.is_empty() { &self.side_names } else { names };
        let axes = Axes::named(names);
        if !self.demands.has_up_axis {
            self.demands.plain.up_axis = axes.up();
        }
        let (dimensions, up) = (self.dimensions(), self.rules().up_axis);
        let is_named = names.len() == dimensions && up == axes.up();
        self.side_names = match (dimensions, up) {
            _ if is_named => names.to_vec(),
            (3, 0) => vec!["height", "length", "width"],
            (3, 2) => vec!["length", "width", "height"],
            _ => SIDE_NAMES[..dimensions].to_vec(),
        };
        self.match_stock([self.grain_axis(); 2], |own| if is_named { axes.matching(own) } else { own.standing(up) });
    }

    /// Brings the tares that waited for the items' `unit` of weight to it. Without one, they are not counted.
    pub(crate) fn settle_tares(&mut self, unit: Option<Unit>, has_weights: bool) -> Result<()> {
        for kind in &mut self.stock {
            if let Some((odd, unit)) = kind.odd_unit.as_deref().zip(unit).filter(|_| has_weights) {
                bail!("{} max-weight is in {}, which cannot be converted to {unit:#}", kind.origin, quoted(odd));
            }
            let Some((tare, own)) = kind.pending_tare else { continue };
            kind.supply.tare = unit.and_then(|unit| own.convert(tare, unit));
            kind.check().map_err(|fault| anyhow!("{} {fault}", kind.origin))?;
        }
        let is_pending = self.stock.iter().any(|kind| kind.pending_tare.is_some());
        if is_pending && unit.is_none() && has_weights {
            let text = "the items' weights have no unit and the tare has one, so the tare is not counted";
            self.numbers.notes.add(NoteKind::Decision, text.into());
        }
        Ok(())
    }

    /// Makes the stock agree with how the items are read. `order` gives, for each axis of the items, the one of the stock that means the same.
    /// `grain` is as [`Direction::axis`] takes it.
    fn match_stock(&mut self, grain: [usize; 2], order: impl Fn(&Axes) -> Vec<usize>) {
        if self.reading.mapping.ignores_materials() {
            self.stock.iter_mut().for_each(|kind| kind.supply.material = Material::default());
        }
        for (kinds, axes) in std::mem::take(&mut self.files) {
            let order = order(&axes);
            for kind in &mut self.stock[kinds] {
                kind.supply.reorder(&order);
                kind.supply.open = (0..order.len()).filter(|&axis| kind.open.contains(&order[axis])).collect();
            }
        }
        self.stock.iter_mut().for_each(|kind| kind.supply.grain = kind.grain.map(|it| Direction::Axis(it.axis(grain))));
    }
}
