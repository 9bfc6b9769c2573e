//! The setting and the items together, as one problem for each material.

mod cut_sizes;
mod grain;
mod materials;
mod pins;
mod words;

use std::sync::Arc;

use anyhow::{Result, bail, ensure};

pub(crate) use self::words::Words;
use super::finish::Edges;
use super::items::Items;
use super::memory::push;
use super::read::{Material, Note, NoteKind};
use super::setting::{Kind, Setting};
use super::text::quoted;
use crate::error::{Error, ErrorKind};
use crate::model::problem::MAX_COPIES;
use crate::picture::View;
use crate::units::{Fraction, Length, Scale, WeightScale, to_f64};
use crate::{ItemKind, Problem, Stock};

/// An open side without a limit keeps room to grow in a scale of up to so many steps.
const MAX_OPEN_STEPS: u32 = 1000;

#[derive(Clone)]
pub(crate) struct Task {
    pub(crate) setting: Setting,
    pub(crate) items: Arc<Items>,
    /// What the user is told of how the job was read.
    pub(crate) notes: Vec<Note>,
    pub(crate) scale: Scale,
    pub(crate) weights: WeightScale,
    /// In the order of [`super::read::Row::material`]. There is at least one.
    pub(crate) groups: Vec<Group>,
}

/// The items of one material, and the stock that they may take.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) material: Material,
    /// The row of each kind of item, and the place in the setting of each kind of stock.
    pub(crate) rows: Vec<usize>,
    pub(crate) stock: Vec<usize>,
    pub(crate) problem: Problem,
    is_grained: bool,
}

impl Group {
    /// Without any, all its items are left out.
    pub(crate) fn has_stock(&self) -> bool {
        self.problem.stock.iter().any(|stock| stock.count != Some(0))
    }
}

impl Task {
    pub(crate) fn new(mut setting: Setting, mut items: Items) -> Result<Self> {
        cut_sizes::apply(&setting, &mut items)?;
        grain::align(&mut setting, &mut items);
        cut_sizes::sort_bands(&mut items);
        setting.check_borders()?;
        setting.settle_tares(items.weight_unit, items.has_weights())?;
        setting.is_problem |= !items.pins.is_empty();
        let mut scale = setting.first_scale();
        setting.survey(&mut scale, &items).map_err(|(row, fault)| items.fault(row, fault.kind(), fault.message()))?;
        let is_endless = setting.stock[0].sides.contains(&Length::ZERO);
        let scale = setting.settle(scale, |scale: Scale| !is_endless || scale.steps() <= MAX_OPEN_STEPS);
        let task = Self::in_scale(setting, Arc::new(items), scale)?;
        if !task.weights.is_exact() && (task.setting.reading.needs_weights || task.items.has_max_loads()) {
            let step = task.weights.in_unit(1);
            let message = format!("the weights have too many digits to add exactly, and are rounded up to {step}");
            task.setting.numbers.notes.add(NoteKind::Rounding, message);
        }
        let (stock, numbers) = (&task.setting.stock, &task.setting.numbers);
        let has_bare_tare =
            numbers.weights.unit().is_none() && stock.iter().any(|it| it.tare.is_some() && it.pending_tare.is_none());
        if let Some(unit) = task.items.weight_unit.filter(|_| has_bare_tare) {
            numbers.notes.add(NoteKind::Decision, format!("the tare has no unit, and is taken to be in {unit:#}"));
        }
        Ok(Self { notes: task.setting.notes(), ..task })
    }

    /// `scale` holds all lengths.
    pub(crate) fn in_scale(setting: Setting, items: Arc<Items>, scale: Scale) -> Result<Self> {
        let limits = setting.stock.iter().filter_map(|kind| kind.max_weight);
        let limits = limits.chain(items.details.iter().filter_map(|detail| detail.max_load));
        let tares = setting.stock.iter().filter_map(|kind| kind.tare);
        let weights = WeightScale::new(items.details.iter().map(|detail| detail.weight).chain(tares), limits);
        let task = Self { setting, items, notes: Vec::new(), scale, weights, groups: Vec::new() };
        let materials = if task.has_materials() { task.items.materials.clone() } else { vec![Material::default()] };
        let mut groups: Vec<Group> =
            (0..).zip(materials).map(|(number, material)| task.group(number, material)).collect::<Result<_>>()?;
        task.check_sharing(&groups)?;
        task.check_sets()?;
        let (has_values, mut copies) = (task.has_values(), 0);
        for (index, row) in task.items.rows.iter().enumerate() {
            copies = row.count.saturating_add(copies);
            let fault = || format!("its count passes the limit of {MAX_COPIES} items in a job");
            ensure!(copies <= MAX_COPIES, task.items.fault(index, ErrorKind::Limit, &fault()));
            let group = &mut groups[usize::from(row.material)];
            group.is_grained |= row.grain.is_some();
            let kind = task.kind(index, has_values)?;
            push(&mut group.rows, index)?;
            push(&mut group.problem.items, kind)?;
        }
        task.pin(&mut groups)?;
        Ok(Self { groups, ..task })
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.items.materials.is_empty()
    }

    pub(crate) fn has_values(&self) -> bool {
        self.items.details.iter().any(|detail| detail.value.is_some())
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.items.has_weights()
    }

    /// The axis of the grain of the `stock` at this place in the setting, if it states one or the group's parts have one.
    pub(crate) fn grain(&self, group: &Group, stock: usize) -> Option<usize> {
        self.setting.stock[stock].grain_axis().or(group.is_grained.then(|| self.setting.grain_axis()))
    }

    pub(crate) fn view(&self) -> View {
        self.setting.view(self.scale, self.items.unit)
    }

    /// A cost of the library's, which for an open bin is in steps, in the user's unit.
    pub(crate) fn cost(&self, cost: f64) -> f64 {
        self.scale.in_unit(cost, self.setting.stock[0].open.len())
    }

    /// The reverse.
    pub(crate) fn cost_in_steps(&self, cost: f64) -> f64 {
        cost * f64::from(self.scale.steps()).powi(self.setting.stock[0].open.len() as i32)
    }

    /// A value of the library's, which without any given is a volume in steps, in the user's unit.
    pub(crate) fn value(&self, value: f64) -> f64 {
        self.scale.in_unit(value, if self.has_values() { 0 } else { self.setting.dimensions() })
    }

    /// Such as `12.5 kg`, in the items' own unit and to so many decimal `places`, or to four digits if that is more.
    pub(crate) fn weight_text(&self, steps: u64, places: i32) -> String {
        let own = self.items.in_own_unit(Fraction::ONE).map(|(factor, unit)| (to_f64(factor), Some(unit)));
        let (factor, unit) = own.unwrap_or((1.0, self.items.weight_unit));
        let weight = self.weights.in_unit(steps) * factor;
        let shift = (places..18).map(|places| 10_f64.powi(places)).find(|shift| weight * shift >= 1e3).unwrap_or(1e18);
        let weight = (weight * shift).round() / shift;
        unit.map_or_else(|| weight.to_string(), |unit| format!("{weight} {unit}"))
    }

    /// The id of a group's kind of item.
    pub(crate) fn id(&self, group: &Group, kind: usize) -> &str {
        self.items.ids.get(group.rows[kind])
    }

    /// The id, and any label beside it.
    pub(crate) fn caption(&self, group: &Group, kind: usize) -> String {
        let id = self.id(group, kind);
        self.items.label(group.rows[kind]).map_or_else(|| id.into(), |label| format!("{id} {label}"))
    }

    /// An error of the library's about a group, in the user's words.
    pub(crate) fn explain(&self, group: &Group, error: Error) -> Error {
        let row = error.item().map(|kind| group.rows[kind]);
        let set = row.and_then(|row| self.items.set(row)).zip(error.message().strip_prefix("is in a set"));
        match (row, set) {
            (Some(row), Some((set, rest))) => {
                let (stock, own) = (&group.problem.stock[0], &self.setting.stock[group.stock[0]]);
                let rest = rest.replace(&format!("the bin {}", stock.describe()), &own.name());
                self.items.fault(row, error.kind(), &format!("it is in the set {}{rest}", quoted(set)))
            }
            (Some(row), None) => self.items.fault(row, error.kind(), &self.scale.explain(error.message())),
            _ if matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Unsupported) => error,
            _ => Error::new(error.kind(), self.scale.explain(error.message())),
        }
    }

    fn group(&self, number: usize, material: Material) -> Result<Group> {
        let (setting, all, stock) = (&self.setting, &self.setting.stock, self.stock_for(number, &material)?);
        let is_even = setting.demands.equal_costs && all.iter().all(|kind| kind.cost.is_none());
        let steps = |length: Length| self.scale.to_steps(length).unwrap_or(u32::MAX);
        let ends = |trim: Edges<Length>| trim.map(steps).as_chunks().0[..setting.dimensions()].to_vec();
        let in_steps = |kind: &Kind| Stock {
            trim: setting.trim(kind).map(ends).unwrap_or_default(),
            cost: kind.cost.or(is_even.then_some(1.0)),
            tare: kind.tare.map_or(0, |tare| self.weights.weight(tare)),
            max_weight: kind.max_weight.map(|limit| self.weights.limit(limit)),
            ..kind.in_steps(self.scale)
        };
        let mut problem = Problem::new().rules(setting.demands.in_steps(self.scale));
        problem.stock = stock.iter().map(|&kind| in_steps(&all[kind])).collect();
        let group = Group { material, rows: Vec::new(), stock, problem, is_grained: false };
        if group.has_stock() {
            group.problem.check().map_err(|error| self.explain(&group, error))?;
        }
        Ok(group)
    }

    /// Advice that only the command can follow.
    pub(crate) fn of_command(&self, advice: &'static str) -> &'static str {
        if self.setting.is_of_command { advice } else { "" }
    }

    fn kind(&self, index: usize, has_values: bool) -> Result<ItemKind> {
        let (row, stock) = (&self.items.rows[index], &self.setting.stock[0]);
        let size = row.sides.map(|side| self.scale.to_steps(side));
        // A side of too many steps fits no bin, but for one that has no end.
        if size.contains(&None) && stock.sides.contains(&Length::ZERO) {
            let message = self.scale.explain(&format!("a side is past the limit of {}", u32::MAX));
            bail!(self.items.fault(index, ErrorKind::Limit, &message));
        }
        let kind = ItemKind::new(row.item_of(size.map(|side| side.unwrap_or(u32::MAX)))).count(row.count);
        let Some(detail) = self.items.details.get(index) else { return Ok(kind) };
        let volume = || row.sides[..self.setting.dimensions()].iter().map(|side| side.to_f64()).product();
        let value = has_values.then(|| detail.value.unwrap_or_else(volume));
        Ok(ItemKind {
            weight: self.weights.weight(detail.weight),
            value,
            max_load: detail.max_load.map(|limit| self.weights.limit(limit)),
            stop: detail.stop,
            fragile: detail.fragile,
            set: detail.set,
            ..kind
        })
    }
}
