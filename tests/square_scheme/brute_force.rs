//! The optimum for a few sizes in a small bin, by trying every cell. It shares nothing with the scheme.

use rustc_hash::{FxHashMap as HashMap, FxHashSet as HashSet};

/// `counts[i]` squares have the side `sides[i]`.
pub fn optimum(bin: u32, sides: &[u32], counts: &[u32]) -> u64 {
    let mut patterns = HashSet::default();
    fill(vec![0; bin as usize], sides, counts, vec![0; sides.len()], &mut HashSet::default(), &mut patterns);
    fewest(counts.to_vec(), &patterns, &mut HashMap::default())
}

/// The lowest free cell is either the corner of a square, or stays empty.
fn fill(
    heights: Vec<u32>,
    sides: &[u32],
    counts: &[u32],
    used: Vec<u32>,
    seen: &mut HashSet<(Vec<u32>, Vec<u32>)>,
    patterns: &mut HashSet<Vec<u32>>,
) {
    let (x, &low) = heights.iter().enumerate().min_by_key(|(_, height)| **height).unwrap();
    let headroom = heights.len() as u32 - low;
    if sides.iter().all(|&side| side > headroom) {
        patterns.insert(used);
    } else if seen.insert((heights.clone(), used.clone())) {
        let room = headroom.min(heights[x..].iter().take_while(|&&height| height == low).count() as u32);
        // Squares pushed left and down start at sums of sides.
        let is_corner = is_sum(x as u32, sides) && is_sum(low, sides);
        for kind in (0..sides.len()).filter(|&kind| sides[kind] <= room && is_corner && used[kind] < counts[kind]) {
            let (mut heights, mut used) = (heights.clone(), used.clone());
            heights[x..][..sides[kind] as usize].fill(low + sides[kind]);
            used[kind] += 1;
            fill(heights, sides, counts, used, seen, patterns);
        }
        let mut heights = heights;
        heights[x] += 1;
        fill(heights, sides, counts, used, seen, patterns);
    }
}

fn is_sum(length: u32, sides: &[u32]) -> bool {
    length == 0 || sides.iter().any(|&side| side <= length && is_sum(length - side, sides))
}

fn fewest(left: Vec<u32>, patterns: &HashSet<Vec<u32>>, known: &mut HashMap<Vec<u32>, u64>) -> u64 {
    let Some(first) = left.iter().position(|&count| count > 0) else { return 0 };
    if let Some(&bins) = known.get(&left) {
        return bins;
    }
    let without =
        |pattern: &Vec<u32>| left.iter().zip(pattern).map(|(have, taken)| have.saturating_sub(*taken)).collect();
    let rests: HashSet<Vec<u32>> = patterns.iter().filter(|pattern| pattern[first] > 0).map(without).collect();
    let bins = 1 + rests.into_iter().map(|rest| fewest(rest, patterns, known)).min().unwrap();
    known.insert(left, bins);
    bins
}
