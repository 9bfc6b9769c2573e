//! The problem that the flags describe, in the user's units.

mod rules;
mod stock;

use anyhow::{Result, anyhow, ensure};

use self::stock::Numbers;
pub(crate) use crate::cli::flags::Arguments;
use crate::cli::output::remark;
use crate::job::read::{Axes, ItemReader, Mapping, Material, Reading, Room, Source, Supply};
use crate::units::{Length, Scale, join_sides};
use crate::{Rules, Stock};

/// The checked flags.
#[derive(Clone)]
pub(crate) struct Setting {
    /// At least one kind.
    pub(crate) stock: Vec<Supply>,
    /// The rules but for their lengths, which follow.
    pub(crate) rules: Rules,
    pub(crate) padding: Length,
    pub(crate) margin: Length,
    min_offcut: Option<Vec<Length>>,
    pub(crate) power_of_two: bool,
    max_aspect: Option<f64>,
    /// Whether the flags say more than one size of bin, its gaps, and how items turn.
    pub(crate) is_problem: bool,
    pub(crate) reading: Reading,
    /// The coarsest scale that holds the flags' lengths.
    pub(crate) scale: Scale,
    /// What the items call their sides, once they are opened.
    pub(crate) axes: Axes,
    /// The first kind of stock that comes from a file, and what that file calls its sides.
    stock_file: Option<(usize, Axes)>,
    numbers: Numbers,
}

impl Setting {
    pub(crate) fn new(arguments: &Arguments) -> Result<Self> {
        let stock::Stock { kinds: mut stock, file_axes, mut numbers } = stock::read(arguments)?;
        let (dimensions, has_unit) = (stock[0].sides.len(), numbers.lengths.unit().is_some());
        let rules = rules::read(arguments, dimensions, &numbers)?;
        let padding = numbers.length("--padding", &arguments.padding, None)?;
        let margin = numbers.length("--margin", &arguments.margin, None)?;
        let min_offcut =
            arguments.min_offcut.as_deref().map(|text| min_offcut(text, dimensions, &mut numbers)).transpose()?;
        let Arguments { power_of_two, max_aspect, rotate, upright, decimal_mark, .. } = *arguments;
        let Supply { open, sides, .. } = &mut stock[0];
        ensure!(
            !open.is_empty() || !(power_of_two || max_aspect.is_some() || arguments.max_side.is_some()),
            "--max-side, --power-of-two and --max-aspect need a bin with an open side, such as autoxauto"
        );
        if let Some(text) = &arguments.max_side {
            let most = numbers.length("--max-side", text, None)?;
            ensure!(most > Length::ZERO, "--max-side must be more than zero");
            open.iter().for_each(|&axis| sides[axis] = most);
        }
        if let Some(unit) = numbers.lengths.implied().filter(|_| !has_unit) {
            remark(format!("the bin has no unit, and is taken to be in {unit:#}"));
        }

        let mapping = Mapping::new(&arguments.column, &arguments.group_by)?;
        let is_limited = |kind: &Supply| kind.count.is_some() || !kind.open.is_empty();
        let needs_weights = stock.iter().any(|kind| kind.max_weight.is_some());
        let reading = Reading {
            dimensions,
            decimal_mark,
            mapping,
            plain: arguments.plain,
            lengths: numbers.lengths.for_next(arguments.unit),
            weights: numbers.weights.for_next(None),
            rotate,
            upright,
            needs_weights,
            needs_values: stock.iter().any(is_limited),
            is_load: dimensions == 3 || dimensions == 2 && (upright || rules.support > 0),
            is_stacked: rules.support > 0,
            is_sawn: rules.guillotine || stock.iter().any(|kind| kind.material != Material::default()),
            bin: stock[0].sides.clone(),
            bin_axes: file_axes.clone().filter(|_| arguments.bin.is_empty()),
            is_cut: dimensions <= 2
                || rules.guillotine
                || stock.iter().any(|kind| kind.material != Material::default()),
        };
        let is_problem = arguments.stock.is_some()
            || stock.len() > 1
            || stock[0].cost.is_some()
            || reading.needs_weights
            || reading.needs_values
            || min_offcut.is_some()
            || rules != Rules::new();
        let (stock_file, axes) = (file_axes.map(|axes| (arguments.bin.len(), axes)), Axes::usual(dimensions));
        let scale = Scale::WHOLE;
        Self {
            stock,
            rules,
            padding,
            margin,
            min_offcut,
            power_of_two,
            max_aspect,
            is_problem,
            reading,
            scale,
            axes,
            stock_file,
            numbers,
        }
        .with_scale()
    }

    /// Finds the scale, and checks that every bin has room in it.
    fn with_scale(mut self) -> Result<Self> {
        let Self { padding, margin, .. } = self;
        for kind in &self.stock {
            let sides = || kind.sides.iter().filter(|&&side| side > Length::ZERO);
            let has_room = |side: &&Length| {
                u128::from(side.numerator) * u128::from(margin.denominator)
                    > 2 * u128::from(margin.numerator) * u128::from(side.denominator)
            };
            if let Some(side) = sides().filter(|side| !has_room(side)).min() {
                return Err(anyhow!("{} a side of {side} leaves no room inside a margin of {margin}", kind.origin));
            }
            let fits = sides().all(|&side| Scale::WHOLE.has_room_for(side, padding));
            ensure!(fits, "{} a side plus the padding of {padding} is past the limit of {}", kind.origin, u32::MAX);
        }
        let sides = self.stock.iter().flat_map(|kind| &kind.sides).chain(self.min_offcut.iter().flatten());
        let lengths: Vec<Length> = sides.copied().chain([padding, margin]).collect();
        self.scale = self.refine(Scale::WHOLE, &lengths).map_err(anyhow::Error::msg)?;
        Ok(self)
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.reading.dimensions
    }

    /// A length in a flag that is not one of the setting's own.
    pub(crate) fn length(&self, what: &str, text: &str) -> Result<Length> {
        self.numbers.clone().length(what, text, None)
    }

    /// Reads an item file up to its first row, and takes its axes as those of the stock file too.
    pub(crate) fn open(&mut self, items: &mut Source) -> Result<ItemReader> {
        let mut reader = ItemReader::open(items, &self.reading)?;
        self.axes = reader.axes().clone();
        self.rules.up_axis = self.axes.up();
        if let Some((first, axes)) = self.stock_file.take() {
            let order = self.axes.matching(&axes);
            self.stock[first..].iter_mut().for_each(|kind| kind.reorder(&order));
        }
        self.stock.iter_mut().for_each(|kind| reader.complete(kind));
        reader.require((!self.rules.skip_unfit).then(|| self.room()));
        Ok(reader)
    }

    fn room(&self) -> Room {
        let steps = |length: Length| self.scale.to_steps(length).unwrap_or(u32::MAX);
        let inside = |&side: &Length| match side {
            Length::ZERO => Length::whole(u32::MAX),
            _ => self.scale.to_length(steps(side).saturating_sub(steps(self.margin).saturating_mul(2))),
        };
        let usable: Vec<&Supply> = self.stock.iter().filter(|kind| kind.count != Some(0)).collect();
        let name = match usable[..] {
            [only] if only.open.is_empty() => format!("the bin {}", join_sides(&only.sides)),
            [_] => "the bin at its largest".into(),
            _ => "any bin".into(),
        };
        let name = name + if self.margin == Length::ZERO { "" } else { " inside its margin" };
        Room {
            bins: usable.iter().map(|kind| kind.sides.iter().map(inside).collect()).collect(),
            up_axis: self.rules.up_axis,
            name,
        }
    }

    /// A kind of stock as the library takes it, without its weight. The scale holds the flags.
    pub(crate) fn stock_in_steps(&self, kind: &Supply, scale: Scale) -> Stock {
        let size = kind.sides.iter().map(|&side| scale.to_steps(side).unwrap_or(u32::MAX)).collect();
        let Self { power_of_two, max_aspect, .. } = *self;
        Stock {
            size,
            count: kind.count,
            cost: kind.cost,
            open: kind.open.clone(),
            power_of_two,
            max_aspect,
            ..Stock::default()
        }
    }

    pub(crate) fn rules_in_steps(&self, scale: Scale) -> Rules {
        let steps = |&length: &Length| scale.to_steps(length).unwrap_or(u32::MAX);
        let min_offcut = self.min_offcut.as_ref().map(|sides| sides.iter().map(steps).collect());
        Rules { padding: steps(&self.padding), margin: steps(&self.margin), min_offcut, ..self.rules.clone() }
    }

    /// Whether the longest side of any bin, with the padding, is within 32 bits.
    pub(crate) fn has_room_in(&self, scale: Scale) -> bool {
        scale.has_room_for(self.longest(), self.padding)
    }

    fn longest(&self) -> Length {
        self.stock.iter().flat_map(|kind| kind.sides.iter().copied()).max().unwrap_or(Length::ZERO)
    }

    /// The coarsest scale that holds `lengths` and all that `scale` holds, if the bins have room for it.
    #[inline]
    pub(crate) fn refine(&self, scale: Scale, lengths: &[Length]) -> Result<Scale, String> {
        lengths
            .iter()
            .try_fold(scale, |scale, &length| if scale.holds(length) { Ok(scale) } else { self.finer(scale, length) })
    }

    #[cold]
    fn finer(&self, scale: Scale, length: Length) -> Result<Scale, String> {
        if self.power_of_two {
            return Err(format!("--power-of-two needs whole lengths, and {length} is none"));
        }
        scale.refined_for(length).filter(|&finer| self.has_room_in(finer)).ok_or_else(|| {
            let (others, longest) =
                (if scale == Scale::WHOLE { "" } else { " along with the other lengths" }, self.longest().max(length));
            format!(
                "to hold {length} exactly{others}, a side of {longest} would pass the limit of {} steps; round it",
                u32::MAX
            )
        })
    }
}

/// One side stands for all.
fn min_offcut(text: &str, dimensions: usize, numbers: &mut Numbers) -> Result<Vec<Length>> {
    match numbers.sides("--min-offcut:", text)?.into_iter().collect::<Option<Vec<Length>>>() {
        Some(sides) if sides.len() == 1 => Ok(vec![sides[0]; dimensions]),
        Some(sides) if sides.len() == dimensions => Ok(sides),
        _ => Err(anyhow!("--min-offcut needs one length, or one for each of the bin's sides")),
    }
}
