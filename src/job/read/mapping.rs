//! What the flags say of a file's columns.

use anyhow::{Result, anyhow};
use clap::ValueEnum;

use super::name::{Name, words_of};
use super::vocabulary::Role;
use crate::job::text::quoted;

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
        let role = |flag: &String| {
            let role = |name: &str| Role::from_str(name.trim(), true).ok();
            flag.rsplit_once('=').and_then(|(column, name)| Some((column.trim().into(), role(name)?))).ok_or_else(
                || {
                    let roles: Vec<&str> = Role::value_variants().iter().map(|role| role.name()).collect();
                    anyhow!("--column {}: write COLUMN=ROLE, where the roles are {}", quoted(flag), roles.join(", "))
                },
            )
        };
        let group_by = match group_by {
            [] => None,
            [only] if only == "none" => Some(Vec::new()),
            columns => Some(columns.to_vec()),
        };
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

/// The first column that a flag's text names: to the letter, or but for case and punctuation, or but for its unit.
pub(super) fn find_named(names: &[Name], text: &str) -> Option<usize> {
    let key = words_of(text).concat();
    let find = |is_it: &dyn Fn(&Name) -> bool| names.iter().position(is_it);
    find(&|name| name.text == text)
        .or_else(|| find(&|name| !key.is_empty() && words_of(&name.text).concat() == key))
        .or_else(|| find(&|name| !key.is_empty() && name.key == key))
}

/// The same, or else the column with that number.
pub(super) fn find_column(names: &[Name], text: &str) -> Option<usize> {
    let numbered = || text.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < names.len());
    find_named(names, text).or_else(numbered)
}
