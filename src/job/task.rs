//! The flags and the items together, as one problem for each material.

use anyhow::{Result, bail, ensure};

use super::setting::Setting;
use crate::cli::output::remark;
use crate::job::memory::push;
use crate::job::read::{Batch, ItemReader, Material, Supply};
use crate::job::text::quoted;
use crate::model::item::volume;
use crate::picture::View;
use crate::units::{Scale, Unit, WeightScale, to_f64};
use crate::{ItemKind, Problem, Stock};

pub(crate) struct Task {
    pub(crate) setting: Setting,
    pub(crate) batch: Batch,
    pub(crate) scale: Scale,
    pub(crate) weights: WeightScale,
    pub(crate) unit: Option<Unit>,
    pub(crate) weight_unit: Option<Unit>,
    /// In the order of [`crate::job::read::Row::material`]. There is at least one.
    pub(crate) groups: Vec<Group>,
}

/// The items of one material, and the stock that they may take.
pub(crate) struct Group {
    pub(crate) material: Material,
    /// The row of each kind of item, and the place in the setting of each kind of stock.
    pub(crate) rows: Vec<usize>,
    pub(crate) stock: Vec<usize>,
    pub(crate) problem: Problem,
}

impl Group {
    /// What one bin of this stock costs, if no side is open.
    pub(crate) fn cost_of(&self, stock: &Stock) -> f64 {
        let largest = || self.problem.stock.iter().map(|stock| volume(&stock.size)).fold(0.0, f64::max);
        stock.cost.unwrap_or_else(|| volume(&stock.size) / largest())
    }

    /// Without any, all its items are left out.
    pub(crate) fn has_stock(&self) -> bool {
        self.problem.stock.iter().any(|stock| stock.count != Some(0))
    }
}

impl Task {
    /// `reader` has read `batch`, and `scale` holds its lengths.
    pub(crate) fn new(setting: Setting, reader: &ItemReader, batch: Batch, scale: Scale) -> Result<Self> {
        let limits = setting.stock.iter().filter_map(|kind| kind.max_weight);
        let weights = WeightScale::new(batch.details.iter().map(|detail| detail.weight), limits);
        if !weights.is_exact() && setting.reading.needs_weights {
            remark(format!(
                "the weights have too many digits to add exactly, and are rounded up to {}",
                weights.in_unit(1)
            ));
        }
        let (unit, weight_unit) = reader.units();
        let task = Self { setting, batch, scale, weights, unit, weight_unit, groups: Vec::new() };
        let materials = if task.has_materials() { task.batch.materials.clone() } else { vec![Material::default()] };
        let mut groups: Vec<Group> =
            materials.into_iter().map(|material| task.group(material)).collect::<Result<_>>()?;
        task.check_sharing(&groups)?;
        let has_values = task.has_values();
        for (index, row) in task.batch.rows.iter().enumerate() {
            let group = &mut groups[usize::from(row.material)];
            let kind = task.kind(index, has_values);
            task.check_weight(index, &kind, group)?;
            push(&mut group.rows, index)?;
            push(&mut group.problem.items, kind)?;
        }
        Ok(Self { groups, ..task })
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.batch.materials.is_empty()
    }

    pub(crate) fn has_values(&self) -> bool {
        self.batch.details.iter().any(|detail| detail.value.is_some())
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.batch.details.iter().any(|detail| *detail.weight.numer() > 0)
    }

    pub(crate) fn view(&self) -> View {
        View { unit: self.unit, scale: self.scale, up_axis: self.is_load().then_some(self.setting.rules.up_axis) }
    }

    /// Whether the items stand on each other, and are loaded in an order.
    pub(crate) fn is_load(&self) -> bool {
        self.setting.rules.is_load(self.setting.dimensions())
    }

    /// A cost of the library's, which for an open bin is in steps, in the user's unit.
    pub(crate) fn cost(&self, cost: f64) -> f64 {
        self.scale.in_unit(cost, self.setting.stock[0].open.len())
    }

    /// The id of a group's kind of item.
    pub(crate) fn id(&self, group: &Group, kind: usize) -> &str {
        self.batch.ids.get(group.rows[kind])
    }

    fn group(&self, material: Material) -> Result<Group> {
        let (all, has_items) = (&self.setting.stock, !self.batch.rows.is_empty());
        let takes_any = self.setting.reading.mapping.ignores_materials() || !has_items;
        let stock: Vec<usize> =
            (0..all.len()).filter(|&kind| takes_any || material.suits(&all[kind].material)).collect();
        let name = quoted(&material.to_string());
        ensure!(
            !stock.is_empty() || self.setting.rules.skip_unfit,
            "no stock is of the material {name}; add some, leave its parts out with --skip-unfit, or see --group-by"
        );
        let mut seen: Vec<&Material> = Vec::new();
        for own in stock.iter().map(|&kind| &all[kind].material).filter(|_| !takes_any) {
            if let Some(other) = seen.iter().find(|other| !other.suits(own)) {
                let parts = if material == Material::default() {
                    "parts without a material".into()
                } else {
                    format!("parts of {name}")
                };
                let (own, other) = (quoted(&own.to_string()), quoted(&other.to_string()));
                bail!(
                    "{parts} could be cut from {other} or from {own}; say which in the items, or mix them with --group-by none"
                );
            }
            if !seen.contains(&own) {
                seen.push(own);
            }
        }
        let in_steps = |kind: &Supply| Stock {
            max_weight: kind.max_weight.map(|limit| self.weights.limit(limit)),
            ..self.setting.stock_in_steps(kind, self.scale)
        };
        let mut problem = Problem::new().rules(self.setting.rules_in_steps(self.scale));
        problem.stock = stock.iter().map(|&kind| in_steps(&all[kind])).collect();
        Ok(Group { material, rows: Vec::new(), stock, problem })
    }

    /// A count of sheets that does not say what they are made of may be meant for each material, or for all together.
    fn check_sharing(&self, groups: &[Group]) -> Result<()> {
        let mut taker: Vec<Option<&Material>> = vec![None; self.setting.stock.len()];
        for (group, &kind) in groups.iter().flat_map(|group| group.stock.iter().map(move |kind| (group, kind))) {
            let Supply { origin, count, .. } = &self.setting.stock[kind];
            if let (Some(1..), Some(other)) = (count, taker[kind].replace(&group.material)) {
                let (other, own) = (quoted(&other.to_string()), quoted(&group.material.to_string()));
                bail!(
                    "{origin} its count may be of {other} or of {own}; give each material its own rows of --stock, or see --group-by"
                );
            }
        }
        Ok(())
    }

    fn kind(&self, index: usize, has_values: bool) -> ItemKind {
        let row = &self.batch.rows[index];
        // A side of too many steps fits no bin, as the library will say.
        let size = row.sides.map(|side| self.scale.to_steps(side).unwrap_or(u32::MAX));
        let kind = ItemKind::new(row.item_of(size)).count(row.count);
        let Some(detail) = self.batch.details.get(index) else { return kind };
        let volume = || row.sides[..self.setting.dimensions()].iter().map(|side| side.to_f64()).product();
        let value = has_values.then(|| detail.value.unwrap_or_else(volume));
        ItemKind { weight: self.weights.weight(detail.weight), value, fragile: detail.fragile, ..kind }
    }

    /// The library would say so too, but in steps.
    fn check_weight(&self, row: usize, kind: &ItemKind, group: &Group) -> Result<()> {
        let limits = group.problem.stock.iter().map(|stock| stock.max_weight.unwrap_or(u64::MAX));
        match limits.max().filter(|&most| kind.weight > most && !self.setting.rules.skip_unfit) {
            None => Ok(()),
            Some(most) => {
                let (weight, most) = (to_f64(self.batch.details[row].weight), self.weights.in_unit(most));
                let message = format!(
                    "it weighs {weight}, and no bin may carry more than {most}; --skip-unfit leaves such items out"
                );
                Err(self.batch.fault(row, &message))
            }
        }
    }
}
