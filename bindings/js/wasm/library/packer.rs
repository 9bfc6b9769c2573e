//! The online packer.

use packing::{Item, Options, Packer, Placement, Spec};

use crate::host::{Buffer, answer, answer_all, told};

#[unsafe(no_mangle)]
extern "C" fn packer_new(
    spec: Box<Buffer>,
    is_toml: bool,
    bin: Box<Buffer>,
    padding: u32,
    margin: u32,
    align: u32,
    up_axis: usize,
    seed: u64,
    tracks_closed_bins: bool,
    tracks_lower_bound: bool,
) -> Option<Box<Packer>> {
    let spec = told(if is_toml { Spec::from_toml(spec.text()) } else { Spec::from_name(spec.text()) })?;
    let bin: Vec<u32> = bin.0.as_chunks().0.iter().map(|&side| u32::from_le_bytes(side)).collect();
    let options = Options::new().padding(padding).margin(margin).align(align).up_axis(up_axis).seed(seed);
    let options = options.track_closed_bins(tracks_closed_bins).track_lower_bound(tracks_lower_bound);
    told(Packer::new(&spec, &bin, &options)).map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn packer_free(_: Box<Packer>) {}

/// `up` has a bit for each side that may point up. Answers with the bin, the two flags, the position and the size.
#[unsafe(no_mangle)]
extern "C" fn packer_place(packer: &mut Packer, x: u32, y: u32, z: u32, t: u32, rotate: bool, up: u32) {
    let item = (0..3).filter(|side| up >> side & 1 == 1).fold(Item::new([x, y, z, t]).rotate(rotate), Item::point_up);
    if let Some(Placement { bin, rotated, short_bin, position, size, .. }) = told(packer.place(item)) {
        let ([x, y, z, t], [width, height, depth, duration]) = (position.map(f64::from), size.map(f64::from));
        answer([bin as f64, rotated.into(), short_bin.into(), x, y, z, t, width, height, depth, duration]);
    }
}

#[unsafe(no_mangle)]
extern "C" fn packer_take_closed_bins(packer: &mut Packer) {
    if let Some(bins) = told(packer.take_closed_bins()) {
        answer_all(&Vec::from_iter(bins.into_iter().map(|bin| bin as f64)));
    }
}

#[unsafe(no_mangle)]
extern "C" fn packer_flush(packer: &mut Packer) {
    packer.flush();
}

/// Answers with the totals, and then the sides of a bin and of a short one.
#[unsafe(no_mangle)]
extern "C" fn packer_summary(packer: &Packer) {
    let it = packer.summary();
    let totals = [it.items as f64, it.bins as f64, it.cost, it.utilisation, it.lower_bound.unwrap_or(f64::NAN)];
    let sides = [false, true].into_iter().flat_map(|is_short| packer.bin_size(is_short)).map(|&side| side.into());
    answer_all(&Vec::from_iter(totals.into_iter().chain(sides)));
}
