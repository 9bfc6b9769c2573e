//! A video editor's cache of thumbnails, which frees many at once, and grows.

use std::collections::BTreeMap;
use std::path::Path;

use packing::Atlas;

use crate::allocators::Allocator;
use crate::replay::{Recorder, Replay, race};
use crate::support::at_most;
use crate::support::data::read;

const PLAYS: usize = 30;
const FIRST_PAGE: [u32; 2] = [1024; 2];
const GROWTH: u32 = 512;
/// An item is stale when it has not been shown for more than so many frames.
const KEPT_FRAMES: usize = 2;

/// What each frame shows, as rows of `sizes`.
struct Trace {
    frames: Vec<Vec<usize>>,
    sizes: Vec<[u32; 2]>,
}

pub fn compare(folder: &Path) {
    let mut trace = Trace { frames: Vec::new(), sizes: Vec::new() };
    for line in read(folder, "traces/thumbs-gold.csv").lines().skip(1) {
        let numbers: Vec<usize> = line.split(',').map(|number| number.parse().expect("a number")).collect();
        let [frame, row, width, height] = numbers[..] else { panic!("not frame,id,width,height: {line}") };
        trace.frames.resize(trace.frames.len().max(frame + 1), Vec::new());
        trace.sizes.resize(trace.sizes.len().max(row + 1), [0; 2]);
        trace.frames[frame].push(row);
        trace.sizes[row] = [width as u32, height as u32];
    }
    against::<guillotiere::AtlasAllocator>(&trace, ["atlas", "guillotiere"]);
    let ratio: f64 = against::<etagere::AtlasAllocator>(&trace, ["atlas_fast", "etagere"]);
    at_most("atlas_fast, video thumbnails, time over etagere's", ratio, 1.0);
}

/// Returns the spec's time over the peer's.
fn against<Peer: Allocator + 'static>(trace: &Trace, [name, peer]: [&'static str; 2]) -> f64 {
    let ((note, own), (peer_note, other)) = (record::<Atlas>(name, trace), record::<Peer>(peer, trace));
    let mut replays = [own, other];
    let seconds = race(&mut replays);
    for ((note, replay), seconds) in [note, peer_note].iter().zip(&replays).zip(seconds) {
        println!("video thumbnails, {note}: {} calls in {:.1} ms", replay.calls, seconds * 1e3);
    }
    seconds[0] / seconds[1]
}

/// With a note of how it ends.
fn record<'a, A: Allocator + 'a>(name: &'static str, trace: &'a Trace) -> (String, Replay<'a>) {
    let (mut cache, mut page, mut renewals) = (Recorder::<A>::new(name, &trace.sizes, FIRST_PAGE), FIRST_PAGE, 0);
    let mut last_shown: BTreeMap<usize, usize> = BTreeMap::new();
    for (frame, rows) in (0..PLAYS).flat_map(|_| &trace.frames).enumerate() {
        for &row in rows {
            if !cache.holds(row) && !cache.insert(row) {
                let is_kept = |shown: usize| frame - shown <= KEPT_FRAMES;
                last_shown.iter().filter(|&(_, &shown)| !is_kept(shown)).for_each(|(&row, _)| cache.remove(row));
                last_shown.retain(|_, &mut shown| is_kept(shown));
                let mut fits: bool = cache.insert(row);
                while !fits {
                    renewals += 1;
                    cache.renew(page);
                    fits = last_shown.keys().chain([&row]).all(|&row| cache.insert(row));
                    page[usize::from(page[0] > page[1])] += if fits { 0 } else { GROWTH };
                }
            }
            last_shown.insert(row, frame);
        }
    }
    (format!("{name}, on {}×{} after {renewals} new pages", page[0], page[1]), cache.finish())
}
