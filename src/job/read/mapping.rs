//! What the flags say of how to read a file.

use anyhow::{Result, anyhow};

use super::{Axes, Converter, Role};
use crate::job::text::quoted;
use crate::units::{DecimalMark, Length};

#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) dimensions: usize,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) mapping: Mapping,
    /// The roles, such as `stop`, that a column with that name is to have without `--column`. It may be absent.
    pub(crate) columns: Vec<&'static str>,
    /// `--plain`: names, numbers and rows are read as version 1.0.0 read them.
    pub(crate) plain: bool,
    pub(crate) lengths: Converter,
    pub(crate) weights: Converter,
    /// `--rotate` and `--upright`.
    pub(crate) rotate: bool,
    pub(crate) upright: bool,
    /// Whether weights, and values, can change the packing. If so, a cell that cannot be read is an error.
    pub(crate) needs_weights: bool,
    pub(crate) needs_values: bool,
    /// Whether items rest on each other, and whether they must be supported.
    pub(crate) is_load: bool,
    pub(crate) is_stacked: bool,
    /// Whether items may be cut from their bins, so that their material matters, and whether they surely are.
    pub(crate) is_cut: bool,
    pub(crate) is_sawn: bool,
    /// Whether any stock says how its grain runs, and whether that of the first does not depend on the items.
    pub(crate) has_stock_grain: bool,
    pub(crate) has_bin_grain: bool,
    /// `--deduct-bands`, and whether there is an `--oversize`.
    pub(crate) deducts_bands: bool,
    pub(crate) has_oversize: bool,
    /// The sides of the first stock, with zero for an open one, and what its file calls them.
    pub(crate) bin: Vec<Length>,
    pub(crate) bin_axes: Option<Axes>,
}

/// `--column` and `--group-by`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mapping {
    /// Each column, by its name or its number from 1, with its role.
    pub(super) roles: Vec<(String, Role)>,
    /// The columns that tell materials apart, unless their names are to say so.
    pub(super) group_by: Option<Vec<String>>,
    /// Whether the file is one of stock, where `Sheet Length` is a side and `Qty on hand` the count.
    pub(super) is_of_stock: bool,
}

impl Mapping {
    pub(crate) fn new(columns: &[String], group_by: &[String]) -> Result<Self> {
        let roles = || Role::all(false).filter(|&role| role != Role::Variety);
        let role = |flag: &String| {
            let found =
                flag.rsplit_once('=').and_then(|(column, name)| Some((column.trim().into(), Role::named(name)?)));
            let names = roles().map(Role::name).collect::<Vec<&str>>().join(", ");
            found.ok_or_else(|| anyhow!("--column {}: write COLUMN=ROLE, where the roles are {names}", quoted(flag)))
        };
        let group_by = (!group_by.is_empty()).then(|| if group_by == ["none"] { Vec::new() } else { group_by.into() });
        Ok(Self { roles: columns.iter().map(role).collect::<Result<_>>()?, group_by, is_of_stock: false })
    }

    /// Whether `--group-by none` is given.
    pub(crate) fn ignores_materials(&self) -> bool {
        self.group_by.as_ref().is_some_and(Vec::is_empty)
    }

    /// The highest number of a column, if all are given so.
    pub(super) fn last_number(&self) -> Option<usize> {
        self.roles.iter().map(|(column, _)| column.parse().ok()).collect::<Option<Vec<usize>>>()?.into_iter().max()
    }
}
