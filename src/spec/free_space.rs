//! The tables of the packers that track free space: `best-fit`, and the `guard` and `search` around it.

use std::sync::Arc;

use super::document::{Table, Value};
use super::model::{Bins, Method, Product, Symmetry};
use super::packers::Context;
use crate::error::Result;

/// Best fit over the free space of the open bins. It has no guarantee of its own.
#[derive(Clone, Debug)]
pub(crate) struct BestFit {}

impl BestFit {
    pub(super) fn read(table: &Table) -> Result<Self> {
        table.allow(&["kind"])?;
        Ok(Self {})
    }

    pub(super) fn dimensions(&self) -> Vec<usize> {
        vec![1, 2, 3]
    }
}

/// Best fit, held to the bound of a product packer that takes the items for which it has no budget.
#[derive(Clone, Debug)]
pub(crate) struct Guard {
    pub(crate) dense: BestFit,
    /// One for each number of dimensions, in rising order. Each has uniform bins and no coin.
    pub(crate) guaranteed: Vec<Arc<Product>>,
    /// How many bins best fit may run ahead of its budget.
    pub(crate) allowance: u64,
}

impl Guard {
    pub(super) fn read(table: &Table, context: &Context) -> Result<Self> {
        table.allow(&["kind", "dense", "guaranteed", "allowance"])?;
        let name: Value = table.require("dense")?;
        let Method::BestFit(dense) = context.packer(&name)? else {
            return Err(name.error("the dense packer must be of kind \"best-fit\""));
        };
        let listed: Value = table.require("guaranteed")?;
        let mut guaranteed: Vec<Arc<Product>> = Vec::new();
        for name in listed.array()? {
            let Method::Product(product) = context.packer(&name)? else {
                return Err(name.error("a guaranteed packer must be of kind \"product\""));
            };
            if product.bins != Bins::Uniform || product.symmetry == Symmetry::Random {
                return Err(name.error("a guaranteed packer must have one size of bin and no coin"));
            }
            if !dense.dimensions().contains(&product.axes.len()) {
                return Err(name.error(format!("best fit does not pack in {}D", product.axes.len())));
            }
            if guaranteed.iter().any(|other| other.axes.len() == product.axes.len()) {
                return Err(name.error(format!("there is already a guaranteed packer for {}D", product.axes.len())));
            }
            guaranteed.push(product);
        }
        if guaranteed.is_empty() {
            return Err(listed.error("name at least one packer"));
        }
        guaranteed.sort_by_key(|product| product.axes.len());
        Ok(Self { dense, guaranteed, allowance: table.require("allowance")?.integer(0..=u32::MAX.into())? })
    }

    pub(super) fn dimensions(&self) -> Vec<usize> {
        self.guaranteed.iter().map(|product| product.axes.len()).collect()
    }
}

/// An offline search that never returns more bins than its baseline does on the items in their given order.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    /// An online packer with uniform bins.
    pub(crate) baseline: Box<Method>,
}

impl Search {
    pub(super) fn read(table: &Table, context: &Context) -> Result<Self> {
        table.allow(&["kind", "baseline"])?;
        Ok(Self { baseline: Box::new(context.packer(&table.require("baseline")?)?) })
    }

    pub(super) fn dimensions(&self) -> Vec<usize> {
        self.baseline.dimensions()
    }
}
