//! The one sort that the search uses. It is stable, so no result depends on how a release of Rust breaks ties, and its
//! core is compiled once for all callers.

/// Sorts by rising key.
pub(crate) fn sort_by<T>(values: &mut [T], key: impl FnMut(&T) -> u128) {
    if values.len() > 1 {
        let sources = order(values.iter().map(key).zip(0..).collect());
        permute(sources, &mut |a, b| values.swap(a, b));
    }
}

/// The key that puts numbers that are not negative in rising order.
pub(crate) fn rising(number: f64) -> u128 {
    number.to_bits().into()
}

pub(crate) fn falling(number: f64) -> u128 {
    (!number.to_bits()).into()
}

/// The key that puts corners in order along `axis`, and then along each other axis.
pub(crate) fn along<const D: usize>(corner: &[u32; D], axis: usize) -> u128 {
    corner.iter().fold(corner[axis].into(), |key: u128, &coordinate| key << 32 | u128::from(coordinate))
}

#[inline(never)]
fn order(mut keys: Vec<(u128, usize)>) -> Vec<usize> {
    keys.sort_unstable();
    keys.into_iter().map(|key| key.1).collect()
}

/// Brings to each place what is at its source, one cycle after another.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}
