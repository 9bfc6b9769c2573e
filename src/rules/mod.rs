//! What a layout must keep to, as the search sees it: one file a rule, and the [`Rulebook`] that asks them all.
//!
//! Everything here is in working coordinates: each item has grown by the padding, and each bin has lost two margins and
//! gained one padding.

mod balance;
mod blocked;
mod fragile;
mod guillotine;
mod max_load;
mod placing;
mod rule;
mod sets;
mod shape;
mod stop;
mod support;
mod weight;

pub(crate) use balance::Balance;
pub(crate) use guillotine::Guillotine;
pub(crate) use rule::{Carried, Contents, Ledger};
pub(crate) use sets::{Counts, Set, Sets};
pub(crate) use shape::{Container, Shape, UNLIMITED};

use crate::error::Result;
use crate::geometry::cuboid::Cuboid;
use crate::geometry::grid::Grid;
use crate::model::problem::Problem;
use rule::Rule;

/// Some of the rules: those that a problem has, or those that a method keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleSet(u32);

impl RuleSet {
    pub(crate) const NONE: Self = Self(0);
    /// For a method that asks the [`Rulebook`] about all that it does, and so keeps rules that it has never heard of.
    pub(crate) const ALL: Self = Self(u32::MAX);

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) const fn covers(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }
}

impl<const D: usize> Rulebook<D> {
    /// Whether a method that keeps these rules keeps all that bind.
    #[inline]
    pub(crate) fn are_among(&self, kept: RuleSet) -> bool {
        kept.covers(self.binding)
    }

    pub(crate) fn has(&self, rule: RuleSet) -> bool {
        self.binding.covers(rule)
    }
}

/// From the list of rules, makes their flags and the rulebook. Each question goes to each rule by a direct call.
macro_rules! rulebook {
    ($($flag:ident = $file:ident: $rule:ty),* $(,)?) => {
        #[allow(non_camel_case_types, reason = "they are the files' names")]
        enum Number { $($file),* }

        impl RuleSet {
            $(pub(crate) const $flag: Self = Self(1 << Number::$file as u32);)*
            /// Each rule by its name in a spec.
            pub(crate) const NAMES: &[(&str, Self)] = &[$((stringify!($file), Self::$flag)),*];

            /// The words for a rule of the problem that is not among these, if it has one.
            pub(crate) fn misses(self, problem: &Problem) -> Option<&'static str> {
                // The later rules come first, since some of them imply an earlier one.
                [$((!self.covers(Self::$flag) && $file::is_stated(problem)).then_some($file::WORDS)),*].into_iter().flatten().last()
            }
        }

        /// The rules that bind in one problem.
        #[derive(Clone, Debug)]
        pub(crate) struct Rulebook<const D: usize> {
            $(pub(crate) $file: Option<$rule>,)*
            /// The vertical axis, if a rule is about what rests on what.
            pub(crate) up: Option<usize>,
            binding: RuleSet,
        }

        impl<const D: usize> Rulebook<D> {
            /// The problem is checked.
            pub(crate) fn new(problem: &Problem) -> Result<Self> {
                $(let $file = if $file::is_stated(problem) { <$rule as Rule<D>>::new(problem)? } else { None };)*
                let is_stacked = false $(|| $file.is_some() && <$rule as Rule<D>>::IS_ABOUT_STACKING)*;
                let binding = RuleSet(0 $(| $file.as_ref().map_or(0, |_| RuleSet::$flag.0))*);
                Ok(Self { $($file,)* up: is_stacked.then_some(problem.rules.up_axis), binding })
            }

            pub(crate) fn drop(&mut self, rules: RuleSet) {
                $(self.$file = self.$file.take().filter(|_| !rules.covers(RuleSet::$flag));)*
                self.binding.0 &= !rules.0;
            }

            #[inline]
            pub(crate) fn record(&self, bin: Contents<D>, grid: &Grid<D>, ledger: &mut Ledger<D>) {
                $(if let Some(rule) = &self.$file { rule.record(bin, grid, ledger); })*
            }

            pub(crate) fn reads_weights(&self) -> bool {
                false $(|| self.$file.is_some() && <$rule as Rule<D>>::READS_WEIGHTS)*
            }

            #[inline]
            pub(crate) fn allowance(&self, container: &Container<D>, carried: Carried, shape: &Shape<D>) -> u64 {
                UNLIMITED$(.min(self.$file.as_ref().map_or(UNLIMITED, |it| it.allowance(container, carried, shape))))*
            }

            #[inline]
            pub(crate) fn most_along(&self, shape: &Shape<D>, axis: usize) -> u32 {
                u32::MAX$(.min(self.$file.as_ref().map_or(u32::MAX, |rule| rule.most_along(shape, axis))))*
            }

            #[inline]
            pub(crate) fn usable(&self, bin: Contents<D>, space: &Cuboid<D>) -> Option<[u32; D]> {
                Some(space.size())$(.and_then(|size| self.$file.as_ref().map_or(Some(size), |it| it.usable(bin, space, size))))*
            }

            #[inline]
            pub(crate) fn admits(&self, bin: Contents<D>, grid: &Grid<D>) -> bool {
                true $(&& self.$file.as_ref().is_none_or(|rule| rule.admits(bin, grid)))*
            }

            #[inline]
            pub(crate) fn claim(&self, bin: Contents<D>, grid: &Grid<D>) -> Cuboid<D> {
                let mut claim = grid.cuboid();
                $(if let Some(rule) = &self.$file { rule.claim(bin, grid, &mut claim); })*
                claim
            }

            /// It does not ask the rules that are `known` to hold.
            #[inline]
            fn accept(&self, bin: Contents<D>, known: RuleSet) -> bool {
                true $(&& (known.covers(RuleSet::$flag) || self.$file.as_ref().is_none_or(|rule| rule.accepts(bin))))*
            }
        }
    };
}

rulebook! {
    WEIGHT = weight: weight::Weight,
    GUILLOTINE = guillotine: Guillotine,
    SUPPORT = support: support::Support<D>,
    FRAGILE = fragile: fragile::Fragile,
    BLOCKED = blocked: blocked::Blocked<D>,
    SETS = sets: Sets<D>,
    STOP = stop: stop::Stop,
    BALANCE = balance: Balance<D>,
    // It takes longest to answer.
    MAX_LOAD = max_load: max_load::MaxLoad<D>,
}
