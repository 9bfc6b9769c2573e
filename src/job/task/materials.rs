//! Which stock each material may take, and what would mix two of them.

use anyhow::{Result, bail};

use super::{Group, Task};
use crate::error::ErrorKind;
use crate::job::read::Material;
use crate::job::text::quoted;

impl Task {
    /// The kinds of stock that suit the material with this number.
    pub(super) fn stock_for(&self, number: usize, material: &Material) -> Result<Vec<usize>> {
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
                let parts = if *material == Material::default() {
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
        Ok(stock)
    }

    /// A count of sheets that does not say what they are made of may be meant for each material, or for all together.
    pub(super) fn check_sharing(&self, groups: &[Group]) -> Result<()> {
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
    pub(super) fn check_sets(&self) -> Result<()> {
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
}
