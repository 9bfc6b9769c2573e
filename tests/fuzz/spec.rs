//! Any text is either refused with its line, or is a spec that packs validly.

use std::ops::ControlFlow;

use packing::{ErrorKind, Item, Options, Spec, Verifier, analyze, pack_with_progress};

/// Whether the text was a spec.
pub fn check(bytes: &[u8]) -> bool {
    let spec = match Spec::from_toml(&String::from_utf8_lossy(bytes)) {
        Ok(spec) => spec,
        Err(error) => {
            assert!(error.kind() == ErrorKind::InvalidSpec && error.message().starts_with("spec, line "), "{error}");
            return false;
        }
    };
    let dimensions = spec.dimensions()[bytes.len() % spec.dimensions().len()];
    let side: u32 = [1, 10, 997, 100_000][bytes.len() / 4 % 4];
    let bin = vec![side; dimensions];
    let item = |k: u32| {
        let is_for_cubes = spec.is_offline() || bytes.windows(7).any(|word| word == b"\"cubes\"");
        let stride = if is_for_cubes { 0 } else { 31 };
        let size = |axis: usize| {
            if axis < dimensions { (((k + 1) * (7919 + axis as u32 * stride) % side) >> (k % 5)) + 1 } else { 0 }
        };
        Item::new([0, 1, 2, 3].map(size)).rotate(bytes.windows(10).any(|word| word == b"\"rotating\""))
    };
    let items: Vec<Item> = (0..if spec.is_offline() { 8 } else { 60 }).map(item).collect();

    // A spec may ask for any effort, so long runs are cancelled.
    let mut reports = 0..4;
    let patience = |_| reports.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()));
    match pack_with_progress(&spec, &bin, &items, &Options::new(), patience) {
        Ok(packing) => {
            Verifier::new(packing.bin_size(false))
                .short_bin(packing.bin_size(true))
                .verify(&items, &packing.placements)
                .unwrap();
            assert!(packing.summary.lower_bound.unwrap() <= packing.summary.cost);
        }
        Err(error) if error.message().contains("`tuned_harmonic") => assert_eq!(error.kind(), ErrorKind::InvalidItem),
        Err(error) => assert!(matches!(error.kind(), ErrorKind::InvalidArgument | ErrorKind::Cancelled), "{error}"),
    }
    // The analyser is the slowest part by far.
    if bytes.len().is_multiple_of(13) {
        let analysis = analyze(&spec, Some(dimensions)).unwrap();
        assert!(analysis.ratio() >= analysis.base_ratio() && !analysis.to_json().is_empty());
    }
    true
}
