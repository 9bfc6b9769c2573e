//! The kinds of packer that a spec can describe.

use std::sync::Arc;

use super::best_fit::{BestFit, Splits};
use super::cubes::Cubes;
use super::default_rules::DefaultRules;
use super::guard::Guard;
use super::model::Product;
use super::rotating::Rotating;
use super::squares::SquareScheme;
use super::steering::Steering;

/// One `[packer]` table.
#[derive(Clone, Debug)]
pub(crate) enum Method {
    Product(Arc<Product>),
    Cubes(Cubes),
    Rotating(Arc<Rotating>),
    BestFit(BestFit),
    Guard(Guard),
    Atlas(Splits),
    Search(Search),
    SquareScheme(SquareScheme),
}

/// An offline search that never returns more bins than its baseline does on the items in their given order.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    /// An online packer with uniform bins.
    pub(crate) baseline: Box<Method>,
    /// What packs the sorted items. The search keeps to its kind of splits.
    pub(crate) dense: BestFit,
    /// The most work to do after the baseline and the first two sorted packings.
    pub(crate) effort: u64,
    pub(crate) steering: Steering,
    pub(crate) defaults: DefaultRules,
}

impl Method {
    /// The numbers of dimensions in which it packs, in rising order.
    pub(crate) fn dimensions(&self) -> Vec<usize> {
        match self {
            Self::Product(product) => vec![product.axes.len()],
            Self::Cubes(cubes) => vec![cubes.dimensions],
            Self::BestFit(best_fit) => best_fit.dimensions(),
            Self::Guard(guard) => guard.dimensions(),
            Self::Search(search) => search
                .baseline
                .dimensions()
                .into_iter()
                .filter(|&count| search.defaults.rules.validate(count).is_ok())
                .collect(),
            Self::Rotating(_) | Self::Atlas(_) | Self::SquareScheme(_) => vec![2],
        }
    }

    /// Whether edge-to-edge cuts can take every one of its layouts apart.
    pub(crate) fn is_guillotine(&self) -> bool {
        match self {
            Self::Product(_) | Self::Rotating(_) => true,
            Self::BestFit(dense) | Self::Guard(Guard { dense, .. }) | Self::Search(Search { dense, .. }) => {
                dense.splits == Splits::Guillotine
            }
            Self::Atlas(splits) => *splits == Splits::Guillotine,
            Self::Cubes(_) | Self::SquareScheme(_) => false,
        }
    }

    /// The same online packer with guillotine splits, which has the same guarantee.
    pub(crate) fn with_guillotine_splits(&self) -> Self {
        let mut method = self.clone();
        if let Self::BestFit(dense) | Self::Guard(Guard { dense, .. }) = &mut method {
            dense.splits = Splits::Guillotine;
        }
        method
    }

    /// `None` unless it is of kind `atlas`.
    pub(crate) fn atlas_splits(&self) -> Option<Splits> {
        if let Self::Atlas(splits) = self { Some(*splits) } else { None }
    }

    pub(crate) fn is_offline(&self) -> bool {
        matches!(self, Self::Search(_) | Self::SquareScheme(_))
    }
}
