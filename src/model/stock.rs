//! A kind of bin.

use serde::{Deserialize, Serialize, Serializer};

use super::item::{MAX_DIMENSIONS, Sides, format_sides, volume};
use super::rules::Rules;
use super::solution::Region;

pub(super) const MAX_BLOCKED: usize = 10_000;
pub(crate) const DEFAULT_ASPECT: f64 = 2.0;

/// Equal bins that a [`Problem`](crate::Problem) may use: sheets, bars, cartons, offcuts.
///
/// Stock with open sides is one bin, which is made as small as it can be: a strip if one side is open, and otherwise
/// the smallest page or carton. It must be the problem's only stock. With `max_pages`, full bins may come before it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[must_use]
pub struct Stock {
    /// Its sides. For an open side this is the most that it may be, or 0 for no limit.
    pub size: Vec<u32>,
    /// How many there are. `None` is as many as it takes.
    pub count: Option<u64>,
    /// What one bin costs. `None` is its volume over that of the largest kind. An open bin costs this, or 1, times the
    /// product of its open sides.
    pub cost: Option<f64>,
    /// The most that one bin may weigh: its items, and its tare.
    pub max_weight: Option<u64>,
    /// The axes whose sides are open.
    pub open: Vec<usize>,
    /// Whether each open side must be a power of two.
    pub power_of_two: bool,
    /// No open side is more than this many times another. `None` is 2, except that a side may always be as long as an
    /// item needs, and need not be longer than its limit. Infinity is no limit, and is stored as `f64::MAX`.
    #[serde(serialize_with = "finite")]
    pub max_aspect: Option<f64>,
    /// Boxes that no item may enter, such as a knot or a wheel arch, placed from the bin's origin. Items may touch them
    /// and rest on them, and cuts may cross them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub blocked: Vec<Region>,
    /// The weight of an empty bin, which counts towards `max_weight`.
    #[serde(skip_serializing_if = "num_traits::Zero::is_zero")]
    pub tare: u64,
    /// For each axis, what is lost at its near end and at its far end, in place of the margin. Empty for the margin.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub trim: Vec<[u32; 2]>,
    /// The most bins of stock with open sides, each of which must then have a limit. All bins but the last are as large
    /// as they may be, and a last one that follows others has no default limit on its aspect. `u64::MAX` is any number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_pages: Option<u64>,
    /// What its open sides must reach, whatever is packed.
    #[serde(skip)]
    pub(crate) least: Sides,
}

impl Stock {
    /// Any number of bins with these sides.
    pub fn new(size: &[u32]) -> Self {
        Self { size: size.to_vec(), ..Self::default() }
    }

    /// Sets how many there are.
    pub fn count(mut self, count: u64) -> Self {
        self.count = Some(count);
        self
    }

    /// Sets what one costs.
    pub fn cost(mut self, cost: f64) -> Self {
        self.cost = Some(cost);
        self
    }

    /// Sets the most that one may carry.
    pub fn max_weight(mut self, weight: u64) -> Self {
        self.max_weight = Some(weight);
        self
    }

    /// Opens the side along `axis`.
    pub fn open(mut self, axis: usize) -> Self {
        self.open.push(axis);
        self
    }

    /// Demands that open sides be powers of two.
    pub fn power_of_two(mut self, required: bool) -> Self {
        self.power_of_two = required;
        self
    }

    /// Sets the limit on the ratio of two open sides.
    pub fn max_aspect(mut self, aspect: f64) -> Self {
        self.max_aspect = Some(aspect);
        self
    }

    /// Adds a box that no item may enter.
    pub fn blocked(mut self, region: Region) -> Self {
        self.blocked.push(region);
        self
    }

    /// Sets the weight of an empty one.
    pub fn tare(mut self, weight: u64) -> Self {
        self.tare = weight;
        self
    }

    /// Sets what is lost at the near and the far end of each axis, in place of the margin.
    pub fn trim(mut self, trim: &[[u32; 2]]) -> Self {
        self.trim = trim.to_vec();
        self
    }

    /// Sets the most bins of stock with open sides.
    pub fn max_pages(mut self, pages: u64) -> Self {
        self.max_pages = Some(pages);
        self
    }

    pub(crate) fn lift_default_aspect(&mut self) {
        let has_two = self.open.iter().any(|&axis| axis != self.open[0]);
        self.max_aspect = self.max_aspect.or(has_two.then_some(f64::INFINITY));
    }

    /// Its sides, with open ones as long as they may be together.
    pub(crate) fn largest(&self, rules: &Rules) -> Sides {
        let whole = |axis: usize, side: u32| if self.is_open(axis) { side - side % rules.align } else { side };
        let longest = |axis: usize| whole(axis, self.longest(axis, rules.padding));
        let mut sides: Sides = std::array::from_fn(|axis| if axis < self.size.len() { longest(axis) } else { 0 });
        if let (Some(aspect), Some(shortest)) = (self.max_aspect, self.open.iter().map(|&axis| sides[axis]).min()) {
            let most = (aspect * f64::from(shortest)) as u32;
            let most = if self.power_of_two { most.checked_ilog2().map_or(0, |bits| 1 << bits) } else { most };
            self.open.iter().for_each(|&axis| sides[axis] = sides[axis].min(whole(axis, most)));
        }
        sides
    }

    /// The distance that items keep from the near and the far end of an axis.
    pub(crate) fn border(&self, rules: &Rules, axis: usize) -> [u32; 2] {
        let ends = self.trim.get(axis).copied().unwrap_or([rules.margin; 2]);
        ends.map(|end| end.saturating_add(rules.clearance_on(axis)))
    }

    /// A real side less its working length: both borders, less the padding.
    pub(crate) fn lost_on(&self, rules: &Rules, axis: usize) -> i64 {
        self.border(rules, axis).into_iter().map(i64::from).sum::<i64>() - i64::from(rules.padding_on(axis))
    }

    /// Whether a blocked box reaches into this part of a bin.
    pub(crate) fn blocks(&self, part: &Region) -> bool {
        let starts_before =
            |a: &Region, b: &Region| (0..self.size.len()).all(|it| a.position[it] < b.position[it] + b.size[it]);
        self.blocked.iter().any(|blocked| starts_before(blocked, part) && starts_before(part, blocked))
    }

    /// The product of the open sides of a bin of this size, which is what its cost is for.
    pub(crate) fn open_volume(&self, size: &Sides) -> f64 {
        (0..size.len()).filter(|&axis| self.is_open(axis)).map(|axis| f64::from(size[axis])).product()
    }

    /// The most that the items of one bin may weigh.
    pub(crate) fn payload(&self) -> Option<u64> {
        self.max_weight.map(|most| most.saturating_sub(self.tare))
    }

    /// The axis at whose far end the door is: the first of the longest level sides. An open side counts as the longest.
    pub(crate) fn door_axis(&self, up: usize) -> usize {
        let level = (0..self.size.len()).rev().filter(|&axis| axis != up);
        level
            .max_by_key(|&axis| (self.is_open(axis), if self.is_open(axis) { 0 } else { self.size[axis] }))
            .unwrap_or(0)
    }

    pub(crate) fn is_open(&self, axis: usize) -> bool {
        self.open.contains(&axis)
    }

    /// The longest that a side can be in a problem with this padding.
    pub(crate) fn longest(&self, axis: usize, padding: u32) -> u32 {
        match self.size[axis] {
            side if !self.is_open(axis) => side,
            side => {
                let limit = if side == 0 { u32::MAX - padding } else { side.min(u32::MAX - padding) };
                if self.power_of_two { limit.checked_ilog2().map_or(0, |bits| 1 << bits) } else { limit }
            }
        }
    }

    /// Such as `1024xauto`.
    pub(crate) fn describe(&self) -> String {
        let side = |(axis, side): (usize, &u32)| if self.is_open(axis) { "auto".into() } else { side.to_string() };
        self.size.iter().enumerate().map(side).collect::<Vec<String>>().join("x")
    }

    /// Fails with what makes no sense in it, whatever the rest of the problem.
    pub(super) fn validate(&self) -> Result<(), String> {
        let dimensions = self.size.len();
        let open_sides = (0..dimensions).filter(|&axis| self.is_open(axis)).count();
        Err(if !(1..=MAX_DIMENSIONS).contains(&dimensions) {
            format!("a bin has 1 to {MAX_DIMENSIONS} sides, not {dimensions}")
        } else if let Some(axis) = self.open.iter().find(|&&axis| axis >= dimensions) {
            format!("axis {axis} is open, but the axes are 0 to {}", dimensions - 1)
        } else if (0..dimensions).any(|axis| self.size[axis] == 0 && !self.is_open(axis)) {
            "every side must be at least 1".into()
        } else if let Some(cost) = self.cost.filter(|cost| !is_amount(*cost)) {
            format!("the cost is {cost}, but {AMOUNTS}")
        } else if let Some(count) = self.count.filter(|&count| count > 1 && open_sides > 0) {
            format!("stock with an open side is one bin, but the count is {count}")
        } else if self.max_pages.is_some() && self.count.is_some() {
            "it has both a count and a number of pages".into()
        } else if self.max_pages == Some(0) {
            "the most pages are 0, but must be at least 1".into()
        } else if self.max_pages.is_some() && (open_sides == 0 || self.size.contains(&0)) {
            "pages need an open side, and a limit on each".into()
        } else if self.power_of_two && open_sides == 0 {
            "powers of two need an open side".into()
        } else if self.max_aspect.is_some() && open_sides < 2 {
            "a limit on the aspect needs two open sides".into()
        } else if let Some(aspect) = self.max_aspect.filter(|aspect| aspect.is_nan() || *aspect < 1.0) {
            format!("the limit on the aspect is {aspect}, but must be at least 1")
        } else if let Some(most) = self.max_weight.filter(|&most| most < self.tare) {
            format!("it weighs {} when it is empty, but may weigh only {most}", self.tare)
        } else if ![0, dimensions].contains(&self.trim.len()) {
            format!("it has {dimensions} axes, but a trim for {}", self.trim.len())
        } else if self.blocked.len() > MAX_BLOCKED {
            format!("it has {} blocked boxes, which is past the limit of {MAX_BLOCKED}", self.blocked.len())
        } else {
            return self.blocked.iter().try_for_each(|region| self.validate_blocked(region));
        })
    }

    fn validate_blocked(&self, Region { position, size }: &Region) -> Result<(), String> {
        let dimensions = self.size.len();
        let is_inside = |axis: usize| {
            let side = if self.size[axis] == 0 { u32::MAX } else { self.size[axis] };
            position[axis].checked_add(size[axis]).is_some_and(|end| end <= side)
        };
        let flaw = if (dimensions..MAX_DIMENSIONS).any(|axis| position[axis] > 0 || size[axis] > 0) {
            "has more sides than the stock"
        } else if size[..dimensions].contains(&0) {
            "has a side of zero"
        } else if !(0..dimensions).all(is_inside) {
            "does not lie inside it"
        } else {
            return Ok(());
        };
        let corner = format_sides(&position[..dimensions]).replace('x', ",");
        Err(format!("the blocked box {}@{corner} {flaw}", format_sides(&size[..dimensions])))
    }
}

/// What one closed bin of each kind costs.
pub(crate) fn closed_costs(stock: &[Stock]) -> Vec<f64> {
    let largest = stock.iter().map(|kind| volume(&kind.size)).fold(0.0, f64::max);
    stock.iter().map(|kind| kind.cost.unwrap_or(volume(&kind.size) / largest)).collect()
}

/// JSON has no infinity, and its `null` would come back as the default.
fn finite<S: Serializer>(aspect: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    aspect.map(|aspect| if aspect == f64::INFINITY { f64::MAX } else { aspect }).serialize(serializer)
}

/// What a cost or a value can be. The range keeps every sum and ratio of them finite.
pub(super) const AMOUNTS: &str = "cannot be negative, and must be 0 or from 1e-100 to 1e100";

pub(super) fn is_amount(amount: f64) -> bool {
    amount == 0.0 || (1e-100..=1e100).contains(&amount)
}
