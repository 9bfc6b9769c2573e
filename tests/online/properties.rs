//! What holds for every product spec, bin and input.

use std::collections::BTreeSet;

use packing::{Item, Options, Packer, Spec, Verifier};
use proptest::prelude::*;

use crate::random::{self, Case};

impl Case {
    fn packer(&self, track: bool) -> Packer {
        let options = Options::new().seed(self.seed).padding(self.padding).margin(self.margin).track_closed_bins(track);
        Packer::new(&Spec::from_toml(&self.toml).unwrap(), &self.bin, &options).unwrap()
    }

    fn items(&self) -> Vec<Item> {
        self.sizes.iter().copied().map(Item::new).collect()
    }
}

proptest! {
    #![proptest_config(random::config(500))]

    #[test]
    fn packings_are_valid_and_closed_bins_stay_closed(case in random::case(), flush_at in 0..900usize) {
        let (mut packer, items) = (case.packer(true), case.items());
        let (mut placements, mut closed) = (Vec::new(), BTreeSet::new());
        for (index, &item) in items.iter().enumerate() {
            let placement = packer.place(item).unwrap();
            prop_assert!(!closed.contains(&placement.bin));
            placements.push(placement);
            if index == flush_at || index + 1 == items.len() {
                packer.flush();
            }
            for bin in packer.take_closed_bins().unwrap() {
                prop_assert!(closed.insert(bin), "bin {} closed twice", bin);
            }
        }
        prop_assert!(closed.into_iter().eq(0..packer.summary().bins));

        let mut verifier = Verifier::new(packer.bin_size(false)).padding(case.padding).margin(case.margin).guillotine(true);
        if packer.bin_size(true) != packer.bin_size(false) {
            verifier = verifier.short_bin(packer.bin_size(true));
        }
        verifier.verify(&items, &placements).unwrap();
    }

    /// Tracking and batches take different paths through the engine.
    #[test]
    fn every_way_of_calling_gives_the_same_packing(case in random::case(), flush_at in 0..900usize) {
        let items = case.items();
        let (before, after) = items.split_at(flush_at.min(items.len()));
        let results = [(true, false), (false, false), (false, true)].map(|(track, batch)| {
            let (mut packer, mut placements) = (case.packer(track), Vec::new());
            for part in [before, after] {
                if batch {
                    packer.place_many(part, &mut placements).unwrap();
                } else {
                    placements.extend(part.iter().map(|&item| packer.place(item).unwrap()));
                }
                packer.flush();
            }
            (placements, packer.summary())
        });
        prop_assert_eq!(&results[0], &results[1]);
        prop_assert_eq!(&results[0], &results[2]);
    }
}
