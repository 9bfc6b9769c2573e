//! The table `[packer.rules]` of a search. A spec has no unit, so it holds no rule that is a length.

use super::document::Table;
use crate::error::Result;
use crate::model::rules::Rules;

/// The rules that hold where a job says nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct DefaultRules {
    /// Whether items that do not say how they turn may turn freely, or about the vertical axis only.
    pub(crate) rotate: bool,
    pub(crate) upright: bool,
    pub(crate) rules: Rules,
    /// Whether every bin costs 1 where no stock has a cost.
    pub(crate) equal_costs: bool,
    /// The columns of a table that have their meaning only on request, and get it.
    pub(crate) columns: Vec<&'static str>,
}

impl DefaultRules {
    pub(super) fn read(table: &Table) -> Result<Self> {
        table.allow(&[
            "rotate",
            "upright",
            "guillotine",
            "stages",
            "first_cut",
            "support",
            "balance",
            "skip_unfit",
            "equal_costs",
            "columns",
        ])?;
        let flag = |key: &str| table.get(key).map_or(Ok(false), |value| value.boolean());
        let number = |key: &str, least: u64, most: u32| {
            table.get(key).map(|value| Ok(value.integer(least..=most.into())? as u32)).transpose()
        };
        let first_cut = table.get("first_cut").map(|value| value.choice(&[("horizontal", 1), ("vertical", 0)]));
        let rules = Rules {
            guillotine: flag("guillotine")?,
            stages: number("stages", 2, u32::MAX)?,
            first_cut: first_cut.transpose()?,
            support: number("support", 0, 100)?.unwrap_or(0),
            balance: number("balance", 1, 50)?,
            skip_unfit: flag("skip_unfit")?,
            ..Rules::new()
        };
        let columns = table.get("columns").map_or(Ok(Vec::new()), |list| list.array())?;
        let columns =
            columns.iter().map(|name| name.choice(&[("set", "set"), ("stop", "stop")])).collect::<Result<_>>()?;
        Ok(Self {
            rotate: flag("rotate")?,
            upright: flag("upright")?,
            rules,
            equal_costs: flag("equal_costs")?,
            columns,
        })
    }

    /// Whether an online packer can keep them.
    pub(crate) fn leave_it_plain(&self) -> bool {
        self.rules.stages.is_none() && self.rules.support == 0 && self.rules.balance.is_none()
    }

    /// `given`, with these in the place of each rule that it leaves at its default.
    pub(crate) fn under(&self, given: &Rules) -> Rules {
        Rules {
            guillotine: given.guillotine || self.rules.guillotine,
            stages: given.stages.or(self.rules.stages),
            first_cut: given.first_cut.or(self.rules.first_cut),
            support: if given.support > 0 { given.support } else { self.rules.support },
            balance: given.balance.or(self.rules.balance),
            skip_unfit: given.skip_unfit || self.rules.skip_unfit,
            ..given.clone()
        }
    }
}
