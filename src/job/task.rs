//! The setting and the items together, as one problem for each material.

use std::sync::Arc;

use anyhow::{Result, bail, ensure};

use super::items::Items;
use super::memory::push;
use super::read::{Material, Note, NoteKind};
use super::setting::{Kind, Setting};
use super::text::quoted;
use crate::error::{Error, ErrorKind};
use crate::model::problem::MAX_COPIES;
use crate::picture::{View, rounded};
use crate::units::{Length, Scale, WeightScale};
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
}

impl Group {
    /// Without any, all its items are left out.
    pub(crate) fn has_stock(&self) -> bool {
        self.problem.stock.iter().any(|stock| stock.count != Some(0))
    }
}

impl Task {
    pub(crate) fn new(setting: Setting, items: Items) -> Result<Self> {
        let mut scale = setting.first_scale();
        setting.survey(&mut scale, &items).map_err(|(row, fault)| items.fault(row, fault.kind(), fault.message()))?;
        let is_endless = setting.stock[0].sides.contains(&Length::ZERO);
        let scale = setting.settle(scale, |scale: Scale| !is_endless || scale.steps() <= MAX_OPEN_STEPS);
        let task = Self::in_scale(setting, Arc::new(items), scale)?;
        if !task.weights.is_exact() && task.setting.reading.needs_weights {
            let step = task.weights.in_unit(1);
            let message = format!("the weights have too many digits to add exactly, and are rounded up to {step}");
            task.setting.numbers.notes.add(NoteKind::Rounding, message);
        }
        Ok(Self { notes: task.setting.notes(), ..task })
    }

    /// `scale` holds all lengths.
    pub(crate) fn in_scale(setting: Setting, items: Arc<Items>, scale: Scale) -> Result<Self> {
        let limits = setting.stock.iter().filter_map(|kind| kind.max_weight);
        let weights = WeightScale::new(items.details.iter().map(|detail| detail.weight), limits);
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
            let kind = task.kind(index, has_values)?;
            push(&mut group.rows, index)?;
            push(&mut group.problem.items, kind)?;
        }
        Ok(Self { groups, ..task })
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.items.materials.is_empty()
    }

    pub(crate) fn has_values(&self) -> bool {
        self.items.details.iter().any(|detail| detail.value.is_some())
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.items.details.iter().any(|detail| *detail.weight.numer() > 0)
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

    /// Such as `12.5 kg`.
    pub(crate) fn weight_text(&self, steps: u64) -> String {
        let unit = self.items.weight_unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        format!("{}{unit}", rounded(self.weights.in_unit(steps)))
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
        let (setting, all, takes_any) = (&self.setting, &self.setting.stock, self.items.rows.is_empty());
        let stock: Vec<usize> =
            (0..all.len()).filter(|&kind| takes_any || material.suits(&all[kind].material)).collect();
        let name = quoted(&material.to_string());
        let blame = |message: String| {
            let first = self.items.rows.iter().position(|row| usize::from(row.material) == number);
            self.items.fault(first.unwrap_or(0), ErrorKind::InvalidItem, &message)
        };
        if stock.is_empty() && !setting.rules().skip_unfit {
            let cure = setting.option("skip_unfit") + self.of_command(", or see --group-by");
            bail!(blame(format!("no stock is of the material {name}; add some, leave its parts out with {cure}")));
        }
        let mut seen: Vec<&Material> = Vec::new();
        for own in stock.iter().map(|&kind| &all[kind].material).filter(|_| !takes_any) {
            if let Some(other) = seen.iter().find(|other| !other.suits(own)) {
                let parts = if material == Material::default() {
                    "parts without a material".into()
                } else {
                    format!("parts of {name}")
                };
                let (own, other) = (quoted(&own.to_string()), quoted(&other.to_string()));
                let cure = self.of_command(", or mix them with --group-by none");
                bail!(blame(format!("{parts} could be cut from {other} or from {own}; say which in the items{cure}")));
            }
            if !seen.contains(&own) {
                seen.push(own);
            }
        }
        let in_steps = |kind: &Kind| Stock {
            max_weight: kind.max_weight.map(|limit| self.weights.limit(limit)),
            ..kind.in_steps(self.scale)
        };
        let mut problem = Problem::new().rules(setting.demands.in_steps(self.scale));
        problem.stock = stock.iter().map(|&kind| in_steps(&all[kind])).collect();
        let group = Group { material, rows: Vec::new(), stock, problem };
        if group.has_stock() {
            group.problem.check().map_err(|error| self.explain(&group, error))?;
        }
        Ok(group)
    }

    /// Advice that only the command can follow.
    pub(crate) fn of_command(&self, advice: &'static str) -> &'static str {
        if self.setting.is_of_command { advice } else { "" }
    }

    /// A count of sheets that does not say what they are made of may be meant for each material, or for all together.
    fn check_sharing(&self, groups: &[Group]) -> Result<()> {
        let mut taker: Vec<Option<&Material>> = vec![None; self.setting.stock.len()];
        for (group, &kind) in groups.iter().flat_map(|group| group.stock.iter().map(move |kind| (group, kind))) {
            let stock = &self.setting.stock[kind];
            if let (Some(1..), Some(other)) = (stock.count, taker[kind].replace(&group.material)) {
                let (other, own) = (quoted(&other.to_string()), quoted(&group.material.to_string()));
                let (origin, cure) = (&stock.origin, self.of_command(" in --stock, or see --group-by"));
                bail!("{origin} its count may be of {other} or of {own}; give each material its own stock{cure}");
            }
        }
        Ok(())
    }

    /// A set shares a bin, and materials never do.
    fn check_sets(&self) -> Result<()> {
        let mut materials: Vec<Option<u16>> = vec![None; self.items.sets.len()];
        for (index, (row, detail)) in self.items.rows.iter().zip(&self.items.details).enumerate() {
            let Some(set) = detail.set.map(|set| set as usize) else { continue };
            if let Some(other) = materials[set].replace(row.material).filter(|&other| other != row.material) {
                let [own, other] = [row.material, other].map(|it| self.items.materials[usize::from(it)].to_string());
                let [set, own, other] = [&self.items.sets[set], &own, &other].map(|name| quoted(name));
                let message = format!("it is of {own}, but its set {set} must share a bin, and has items of {other}");
                bail!(self.items.fault(index, ErrorKind::InvalidItem, &message));
            }
        }
        Ok(())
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
            fragile: detail.fragile,
            set: detail.set,
            ..kind
        })
    }
}
