//! A whole job: what to pack, into what, and under which rules.

use serde::{Deserialize, Serialize};

use super::item::Flaw;
use super::kind::ItemKind;
use super::options::check_up_axis;
use super::pin::{self, Pin};
use super::rules::Rules;
use super::stock::{AMOUNTS, Stock, is_amount};
use crate::error::{Error, ErrorKind, Result};

/// The most copies of all items together.
pub(crate) const MAX_COPIES: u64 = 1_000_000_000_000;
/// The most that one copy may weigh, so that the copies of any layout add up in 64 bits.
const MAX_WEIGHT: u64 = 100_000_000_000;
const MAX_STOCK_KINDS: usize = 10_000;

/// What [`solve`](crate::solve) is asked: to pack the most value, and then at the least cost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[must_use]
pub struct Problem {
    /// The kinds of bin. All have as many sides as the items.
    pub stock: Vec<Stock>,
    /// The kinds of item.
    pub items: Vec<ItemKind>,
    /// What every layout must keep to.
    pub rules: Rules,
    /// The items that keep a given place. They need one kind of stock.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pins: Vec<Pin>,
}

impl Problem {
    /// No stock, no items and no rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a kind of stock.
    pub fn stock(mut self, stock: Stock) -> Self {
        self.stock.push(stock);
        self
    }

    /// Adds items, or kinds of item.
    pub fn items(mut self, items: impl IntoIterator<Item = impl Into<ItemKind>>) -> Self {
        self.items.extend(items.into_iter().map(Into::into));
        self
    }

    /// Sets the rules.
    pub fn rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// Adds a pin.
    pub fn pin(mut self, pin: Pin) -> Self {
        self.pins.push(pin);
        self
    }

    /// The number of dimensions, or what makes no sense. [`Error::item`] is the kind at fault, if one is. Whether the
    /// items fit the stock is not checked here.
    pub(crate) fn check(&self) -> Result<usize> {
        let dimensions = self.check_stock()?;
        check_up_axis(self.rules.up_axis, dimensions)?;
        self.rules.validate(dimensions).map_err(invalid)?;
        let mut copies: u64 = 0;
        for (index, kind) in self.items.iter().enumerate() {
            self.check_kind(kind, dimensions).map_err(|error| error.at_item(index))?;
            copies = copies.saturating_add(kind.count);
        }
        if copies > MAX_COPIES {
            return Err(Error::new(ErrorKind::Limit, format!("a problem is limited to {MAX_COPIES} items")));
        }
        self.check_steps()?;
        pin::check(&self.pins, &self.items, &self.stock)?;
        Ok(dimensions)
    }

    /// Whether no item may hang in the air: under `support`, and under the rules that would mean nothing if one did.
    pub(crate) fn needs_footing(&self) -> bool {
        let is_handled = |kind: &ItemKind| kind.max_load.is_some() || kind.stop.is_some();
        self.rules.support > 0 || self.rules.balance.is_some() || self.items.iter().any(is_handled)
    }

    fn check_stock(&self) -> Result<usize> {
        let dimensions = self.stock.first().ok_or_else(|| invalid("the problem has no stock"))?.size.len();
        if self.stock.len() > MAX_STOCK_KINDS {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("a problem is limited to {MAX_STOCK_KINDS} kinds of stock"),
            ));
        }
        let Rules { padding, up_axis, balance, .. } = self.rules;
        for stock in &self.stock {
            let blame = |rule: String| Err(invalid(format!("bin {}: {rule}", stock.describe())));
            if let Err(rule) = stock.validate() {
                return blame(rule);
            }
            if stock.size.len() != dimensions {
                return blame(format!(
                    "it has {} sides, but the first kind of stock has {dimensions}",
                    stock.size.len()
                ));
            }
            if !stock.open.is_empty() && self.stock.len() > 1 {
                return blame(format!(
                    "stock with an open side must be the only kind, and there are {}",
                    self.stock.len()
                ));
            }
            if balance.is_some() && stock.open.iter().any(|&axis| axis != up_axis) {
                return blame("a balance needs level sides of a given length".into());
            }
            if balance.is_some() && !stock.trim.is_empty() {
                return blame("a balance needs a margin, and not a trim for each side".into());
            }
            for axis in 0..dimensions {
                let (side, [near, far]) = (stock.longest(axis, padding), stock.border(&self.rules, axis));
                if side <= near.saturating_add(far) {
                    return blame(match stock.trim.is_empty() {
                        true => format!("a side of {side} leaves no room inside a margin of {near}"),
                        false => format!("a side of {side} leaves no room between trims of {near} and {far}"),
                    });
                }
                if side.checked_add(padding).is_none() {
                    let message =
                        format!("a bin side of {side} plus a padding of {padding} is past the limit of {}", u32::MAX);
                    return Err(Error::new(ErrorKind::Limit, message));
                }
            }
        }
        if self.stock.iter().all(|stock| stock.count == Some(0)) {
            return Err(invalid("there is no stock to use: every kind has a count of 0"));
        }
        Ok(dimensions)
    }

    /// The alignment leaves room in each bin.
    fn check_steps(&self) -> Result<()> {
        let align = self.rules.align;
        for stock in self.stock.iter().filter(|_| align > 1) {
            let is_full = |axis: usize| {
                let [near, far] = stock.border(&self.rules, axis).map(u64::from);
                near.next_multiple_of(align.into()) + far >= stock.largest(&self.rules)[axis].into()
            };
            let flaw = match () {
                () if stock.power_of_two && !align.is_power_of_two() => "and no power of two is a multiple of that",
                () if (0..stock.size.len()).any(is_full) => "which leaves no room in it",
                () => continue,
            };
            return Err(invalid(format!("bin {}: the alignment is {align}, {flaw}", stock.describe())));
        }
        Ok(())
    }

    fn check_kind(&self, kind: &ItemKind, dimensions: usize) -> Result<()> {
        let rule = match kind.item.flaw(dimensions) {
            Some(flaw) if flaw != Flaw::Empty => flaw.to_string(),
            _ if kind.fragile && !(2..=3).contains(&dimensions) => {
                format!("is fragile, which is for two or three dimensions, not {dimensions}")
            }
            _ if (kind.max_load.is_some() || kind.stop.is_some()) && !(2..=3).contains(&dimensions) => {
                format!("has a max_load or a stop, which are for two or three dimensions, not {dimensions}")
            }
            _ if kind.stop == Some(0) => "has the stop 0, but stops count from 1".into(),
            _ if kind.weight > MAX_WEIGHT => format!("weighs {}, which is past the limit of {MAX_WEIGHT}", kind.weight),
            _ => match kind.value.filter(|value| !is_amount(*value)) {
                Some(value) => format!("has the value {value}, but a value {AMOUNTS}"),
                None => return Ok(()),
            },
        };
        Err(Error::new(ErrorKind::InvalidItem, format!("{} {rule}", kind.item.describe(dimensions))))
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}
