//! What to pack into, and in which step.

use anyhow::{Result, ensure};

use super::arguments::Arguments;
use crate::cli::arguments::load_spec;
use crate::job::read::Batch;
use crate::job::setting::Setting;
use crate::units::Scale;
use crate::{Limits, Spec};

#[derive(Clone)]
pub(in crate::cli) struct Job {
    /// `None` leaves the choice to the flags and the columns.
    pub(super) spec: Option<Spec>,
    pub(super) setting: Setting,
    pub(super) limits: Limits,
    pub(super) resolution: Option<Scale>,
    /// Whether a flag asks for what only a whole list can give.
    pub(super) needs_list: bool,
    pub(super) has_placements: bool,
}

impl Job {
    pub(in crate::cli) fn new(arguments: &Arguments) -> Result<Self> {
        let Arguments { effort, time, threads, seed, layouts_only, .. } = *arguments;
        let spec = arguments.spec.as_deref().map(load_spec).transpose()?;
        let setting = Setting::new(&arguments.setting)?;
        spec.iter().try_for_each(|spec| spec.check_dimensions(setting.dimensions()))?;
        let resolution = arguments.resolution.as_deref().map(|step| resolution(step, &setting)).transpose()?;
        let limits = Limits { effort, seconds: time, threads: threads.unwrap_or(1), seed };
        limits.check()?;
        let needs_list = setting.is_problem || layouts_only || effort.is_some() || time.is_some() || threads.is_some();
        Ok(Self { spec, setting, limits, resolution, needs_list, has_placements: !layouts_only })
    }

    /// The scale that holds no more than the flags.
    pub(super) fn first_scale(&self) -> Scale {
        self.resolution.unwrap_or(self.setting.scale)
    }

    /// Refines `scale` until it holds the batch, or up to the row that it cannot.
    pub(super) fn survey(&self, scale: &mut Scale, batch: &Batch) -> Result<()> {
        for (index, row) in batch.rows.iter().enumerate() {
            if row.sides.iter().all(|&side| scale.holds(side)) {
                continue;
            }
            if self.resolution.is_some() {
                return Err(self.too_fine(*scale, batch, index));
            }
            *scale = self.setting.refine(*scale, &row.sides).map_err(|fault| batch.fault(index, &fault))?;
        }
        Ok(())
    }

    /// The scale to pack in, given the coarsest that holds the input.
    ///
    /// Whole decimal places are what a caller of the library would choose, and leave room for later
    /// rows of a pipe. Rows that the result holds would not have changed it, so a pipe that ends
    /// without an error gives the same packing as a file.
    pub(super) fn settle(&self, coarsest: Scale, is_usable: impl Fn(Scale) -> bool) -> Scale {
        let is_better = |&scale: &Scale| scale != coarsest && self.setting.has_room_in(scale) && is_usable(scale);
        self.resolution.or_else(|| coarsest.in_decimal_places().filter(is_better)).unwrap_or(coarsest)
    }

    /// The error for a row that the scale in use does not hold.
    #[cold]
    pub(super) fn too_fine(&self, scale: Scale, batch: &Batch, row: usize) -> anyhow::Error {
        let sides = &batch.rows[row].sides;
        let side = sides.iter().copied().find(|&side| !scale.holds(side)).unwrap_or(sides[0]);
        let step = scale.text(1);
        let message = match self.setting.refine(scale, sides) {
            _ if self.resolution.is_some() => format!("{side} is not a multiple of --resolution {step}"),
            Ok(finer) => format!(
                "{side} is not a multiple of {step}, the step that the first rows of this stream set; \
                 give the input as a file, or state the step with --resolution {}",
                self.settle(finer, |_| true).text(1)
            ),
            Err(fault) => fault,
        };
        batch.fault(row, &message)
    }
}

fn resolution(text: &str, setting: &Setting) -> Result<Scale> {
    let step = setting.length("--resolution", text)?;
    ensure!(step.numerator == 1, "--resolution {step} must be 1 divided by a whole number, such as 1, 0.01 or 1/16");
    let scale = Scale::new(step.denominator);
    ensure!(scale == Scale::WHOLE || !setting.power_of_two, "--power-of-two needs a --resolution of 1");
    ensure!(
        scale.steps().is_multiple_of(setting.scale.steps()),
        "the bin, the padding and the margin must be multiples of --resolution {step}"
    );
    ensure!(setting.has_room_in(scale), "at --resolution {step} the bin is past the limit of {} steps", u32::MAX);
    Ok(scale)
}
