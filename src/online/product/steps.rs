//! Rounding a size up to the next of a fixed set of values, in constant time for any bin side.

/// Up to this largest size, the table has an entry for every size.
const DIRECT_LIMIT: u32 = 8192;
/// The table is finest, for its size, with about one step to an entry. Past this it stops growing, and
/// a look-up may end in a binary search.
const MOST_ENTRIES_AN_OCTAVE: u32 = 4096;

/// Rising values that end at the longest size to be looked up.
#[derive(Debug)]
pub(super) struct Steps {
    ends: Vec<u32>,
    /// For each key, the first step that a size with that key can round to.
    first: Vec<u32>,
    key: Key,
}

/// A number that rises with the size, and indexes the table.
#[derive(Clone, Copy, Debug)]
enum Key {
    Size,
    /// The leading bits of the size as a float, which spreads geometric steps evenly. Adding
    /// `per_octave` first keeps the smallest sizes from taking up whole octaves.
    Logarithm {
        per_octave: u32,
        shift: u32,
        base: u32,
    },
}

impl Key {
    fn logarithm(per_octave: u32) -> Self {
        let shift: u32 = f32::MANTISSA_DIGITS - 1 - per_octave.ilog2();
        Self::Logarithm { per_octave, shift, base: (per_octave as f32).to_bits() }
    }

    #[inline(always)]
    fn of(self, size: u32) -> usize {
        match self {
            Self::Size => size as usize,
            Self::Logarithm { per_octave, shift, base } => {
                ((((i64::from(size) + i64::from(per_octave)) as f32).to_bits() - base) >> shift) as usize
            }
        }
    }
}

impl Steps {
    /// `ends` must rise strictly, and not be empty.
    pub(super) fn new(ends: Vec<u32>) -> Self {
        debug_assert!(ends.is_sorted_by(|a, b| a < b));
        let longest: u32 = ends[ends.len() - 1];
        let key: Key = if longest <= DIRECT_LIMIT {
            Key::Size
        } else {
            // Geometric steps fill about a dozen octaves.
            Key::logarithm((ends.len() as u32 / 12).next_power_of_two().clamp(64, MOST_ENTRIES_AN_OCTAVE))
        };
        // Each step marks the key after its own; a running maximum fills the gaps, without a branch a step.
        let mut first: Vec<u32> = vec![0; key.of(longest) + 2];
        for (&end, next) in ends.iter().zip(1..) {
            first[key.of(end) + 1] = next;
        }
        first.iter_mut().fold(0, |highest: u32, entry: &mut u32| {
            *entry = highest.max(*entry);
            *entry
        });
        Self { ends, first, key }
    }

    /// The steps of both.
    pub(super) fn refine(a: &[u32], b: &[u32]) -> Self {
        let mut ends: Vec<u32> = [a, b].concat();
        ends.sort();
        ends.dedup();
        Self::new(ends)
    }

    pub(super) fn ends(&self) -> &[u32] {
        &self.ends
    }

    /// Whether the table has an entry for every size.
    pub(super) fn is_direct(&self) -> bool {
        matches!(self.key, Key::Size)
    }

    #[inline(always)]
    pub(super) fn lookup(&self) -> Lookup<'_> {
        Lookup { ends: &self.ends, first: &self.first, key: self.key }
    }

    /// The index of the first step that is at least `size`.
    #[inline]
    pub(super) fn index(&self, size: u32) -> usize {
        self.lookup().index::<false>(size)
    }

    #[inline]
    pub(super) fn round_up(&self, size: u32) -> u32 {
        self.ends[self.index(size)]
    }
}

/// A view of [`Steps`] that a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    ends: &'a [u32],
    first: &'a [u32],
    key: Key,
}

impl Lookup<'_> {
    /// The index of the first step that is at least `size`. `DIRECT` promises that the table is.
    #[inline(always)]
    pub(super) fn index<const DIRECT: bool>(self, size: u32) -> usize {
        if DIRECT || matches!(self.key, Key::Size) {
            return self.first[size as usize] as usize;
        }
        let first: usize = self.first[self.key.of(size)] as usize;
        let next: usize = first + usize::from(self.ends[first] < size);
        if self.ends[next] < size { search(self.ends, size) } else { next }
    }
}

#[cold]
fn search(ends: &[u32], size: u32) -> usize {
    ends.partition_point(|&end| end < size)
}

#[cfg(test)]
mod tests {
    use super::Steps;

    #[test]
    fn agrees_with_binary_search_at_and_beside_every_step() {
        let crowded = (0..3000).map(|k| 1_000_000_000 + 3 * k).chain([u32::MAX]).collect();
        let geometric = (0..2000).map(|k| k + 1.011_f64.powi(k as i32) as u32).collect();
        for ends in [vec![1], vec![3, 4, 8192], vec![1, 2, 8193], crowded, geometric] {
            let steps = Steps::new(ends.clone());
            let sizes = ends.iter().flat_map(|&end| [end / 2, end - 1, end, end.saturating_add(1)]);
            for size in sizes.filter(|size| (1..=ends[ends.len() - 1]).contains(size)) {
                assert_eq!(steps.index(size), ends.partition_point(|&end| end < size), "{size}");
            }
        }
    }
}
