//! Calls that take a whole list of items.

use libc::size_t;

use super::boundary::{array, guard, input, optional_output, output};
use super::data::{batch, bin_sides, item_array, packing_item, packing_placement, packing_summary};
use super::options::{packing_options, report};
use super::outcome::method_number;
use super::spec::packing_spec;
use super::status::{packing_error, packing_status};
use crate::error::{Error, ErrorKind};
use crate::{Packing, Placement, Verifier, lower_bound, pack_with_progress};

/// A check of packing_verify: edge-to-edge cuts must be able to take every bin apart.
pub const PACKING_CHECK_GUILLOTINE: u32 = 1;

/// What packing_pack returns besides the placements.
#[repr(C)]
pub struct packing_result {
    /// The totals. The lower bound is always there.
    pub summary: packing_summary,
    /// The Square Scheme's epsilon, from the spec.
    pub epsilon: f64,
    /// The Square Scheme's Delta: squares above this share of the bin's side counted as big.
    pub delta: f64,
    /// The Square Scheme's m: how many sizes the big squares were rounded to.
    pub groups: u64,
    /// 1 if the cost equals the lower bound, which proves that no packing is cheaper; else 0.
    pub optimal: u8,
    /// 1 if the spec is a Square Scheme. Otherwise this, and the scheme's five other fields, are 0.
    pub has_scheme: u8,
    /// 1 if the Square Scheme showed that bins <= (14/9 + epsilon) * lower bound + 2; else 0.
    pub certified: u8,
    /// What gave the Square Scheme's packing: one of the PACKING_METHOD_ numbers.
    pub method: u8,
    /// Set to 0 today. Ignore it.
    pub reserved: [u8; 4],
}

impl packing_result {
    fn new(packing: &Packing) -> Self {
        Self {
            summary: packing_summary::new(packing.summary, packing.bin_size(false), packing.bin_size(true)),
            epsilon: packing.scheme.map_or(0.0, |scheme| scheme.epsilon),
            delta: packing.scheme.map_or(0.0, |scheme| scheme.delta),
            groups: packing.scheme.map_or(0, |scheme| scheme.groups),
            optimal: packing.optimal.into(),
            has_scheme: packing.scheme.is_some().into(),
            certified: packing.scheme.is_some_and(|scheme| scheme.certified).into(),
            method: packing.scheme.map_or(0, |scheme| method_number(scheme.method)),
            reserved: [0; 4],
        }
    }
}

/// Packs `count` items into bins with the `dimensions` sides at `bin`, by any spec, online or offline.
///
/// `placements` receives one placement for each item, in input order. `result` may be NULL. The call is all
/// or nothing: after a refused item, or a cancel by the options' `progress`, neither output is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_pack(
    spec: *const packing_spec,
    bin: *const u32,
    dimensions: size_t,
    items: *const packing_item,
    count: size_t,
    options: *const packing_options,
    placements: *mut packing_placement,
    result: *mut packing_result,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let (spec, bin) = (input(spec, "spec")?, bin_sides(bin, dimensions, "bin")?);
            let (items, placements) = batch(items, count, placements)?;
            let options = packing_options::read(options)?;
            let result = optional_output(result, "result")?;
            let progress = |done| report(options.progress, options.progress_data, done);
            let packing = pack_with_progress(&spec.spec()?, bin, items, &options.to_options()?, progress)?;
            for (slot, &placement) in placements.iter_mut().zip(&packing.placements) {
                slot.write(placement);
            }
            if let Some(result) = result {
                result.write(packing_result::new(&packing));
            }
            Ok(())
        })
    }
}

/// Gives a cost that no packing of the items into the spec's bins can beat, without packing them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_lower_bound(
    spec: *const packing_spec,
    bin: *const u32,
    dimensions: size_t,
    items: *const packing_item,
    count: size_t,
    options: *const packing_options,
    bound: *mut f64,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            let (spec, bin) = (input(spec, "spec")?, bin_sides(bin, dimensions, "bin")?);
            let options = packing_options::read(options)?.to_options()?;
            output(bound, "bound")?.write(lower_bound(&spec.spec()?, bin, item_array(items, count)?, &options)?);
            Ok(())
        })
    }
}

/// Checks that `placements` pack `items`, one for one, with code that the packers do not share.
///
/// `bin` has the bins' real sides. `short_bin` has those of short bins, or is NULL if there are none. The
/// options give the padding, the margin, the alignment and the vertical axis. `checks` is 0 or
/// PACKING_CHECK_GUILLOTINE. A fault gives PACKING_ERROR_INVALID_PACKING, and the error names it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn packing_verify(
    bin: *const u32,
    short_bin: *const u32,
    dimensions: size_t,
    items: *const packing_item,
    placements: *const packing_placement,
    count: size_t,
    options: *const packing_options,
    checks: u32,
    error: *mut *mut packing_error,
) -> packing_status {
    unsafe {
        guard(error, || {
            if checks & !PACKING_CHECK_GUILLOTINE != 0 {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("`checks` is {checks}, which names an unknown check"),
                ));
            }
            let options = packing_options::read(options)?;
            let mut verifier = Verifier::new(bin_sides(bin, dimensions, "bin")?)
                .padding(options.padding)
                .margin(options.margin)
                .align(options.align)
                .up_axis(options.up_axis()?)
                .guillotine(checks != 0);
            if !short_bin.is_null() {
                verifier = verifier.short_bin(bin_sides(short_bin, dimensions, "short_bin")?);
            }
            let (items, given) = (item_array(items, count)?, array(placements, count, "placements")?);
            let mut placements: Vec<Placement> = Vec::new();
            placements.try_reserve_exact(count).map_err(Error::out_of_memory)?;
            placements.extend(given.iter().map(Placement::from));
            verifier.verify(items, &placements)
        })
    }
}
