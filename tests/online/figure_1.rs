//! The engine against a slow, literal transcription of the paper's Figure 1, and of A×B on top of it.

use std::collections::HashMap;

use packing::{Item, Options, Packer, Spec};
use proptest::prelude::*;

use crate::random::{self, Improved};

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Monochromatic(usize),
    IndeterminateBlue,
    IndeterminateRed(usize),
    Bichromatic(usize),
}

struct Figure1 {
    spec: Improved,
    side: u64,
    e: Vec<u64>,
    s: Vec<u64>,
    /// Each bin's group, and its items of the group's own type; for Next Fit bins, their total size.
    bins: Vec<(Group, u64)>,
}

impl Figure1 {
    fn new(spec: &Improved, side: u32) -> Self {
        Self { spec: spec.clone(), side: side.into(), e: vec![0; spec.n + 1], s: vec![0; spec.n + 1], bins: vec![] }
    }

    fn tau(&self, size: u64) -> usize {
        self.spec.thresholds().iter().rposition(|&(p, q)| size * q <= p * self.side).unwrap()
    }

    fn find(&mut self, test: impl Fn(Group, u64) -> bool) -> Option<&mut (Group, u64)> {
        self.bins.iter_mut().find(|(group, count)| test(*group, *count))
    }

    fn place(&mut self, size: u64) {
        use Group::*;
        let i = self.tau(size);
        if i == self.spec.n + 1 {
            match self.bins.iter_mut().rfind(|bin| bin.0 == Monochromatic(i)) {
                Some(bin) if bin.1 + size <= self.side => bin.1 += size,
                _ => self.bins.push((Monochromatic(i), size)),
            }
            return;
        }
        let (t, delta, alpha) = (self.spec.thresholds()[i], self.spec.delta, self.spec.alpha[i]);
        let (beta, gamma) = (t.1 / t.0, delta.0 * t.1 / (delta.1 * t.0));
        self.s[i] += 1;
        if self.e[i] < alpha.0 * self.s[i] / alpha.1 {
            self.e[i] += 1;
            if let Some(bin) = self.find(|g, count| (g == Bichromatic(i) || g == IndeterminateRed(i)) && count < gamma)
            {
                bin.1 += 1;
            } else if let Some(bin) = self.find(|g, _| g == IndeterminateBlue) {
                *bin = (Bichromatic(i), 1);
            } else {
                self.bins.push((IndeterminateRed(i), 1));
            }
        } else if i == 2 {
            match self.find(|g, _| matches!(g, IndeterminateRed(_))) {
                Some(&mut (ref mut group @ IndeterminateRed(j), _)) => *group = Bichromatic(j),
                _ => self.bins.push((IndeterminateBlue, 0)),
            }
        } else if let Some(bin) = self.find(|g, count| g == Monochromatic(i) && count < beta) {
            bin.1 += 1;
        } else {
            self.bins.push((Monochromatic(i), 1));
        }
    }
}

fn packer(algorithms: &[&Improved], bin: &[u32]) -> Packer {
    let names = &["b", "a"][..bin.len()];
    let mut toml = format!("format = 1\n[packer]\nkind = 'product'\naxes = {names:?}\nclass_step = '1/4'\n");
    for (name, algorithm) in names.iter().zip(algorithms) {
        toml += &format!("[algorithms.{name}]\n{}\n", algorithm.algorithm().toml);
    }
    Packer::new(&Spec::from_toml(&toml).unwrap(), bin, &Options::new()).unwrap()
}

/// The width of the slice for an item: t of its type, or the end of its geometric class for δ = 1/4.
fn slice_width(b: &Figure1, width: u64) -> u64 {
    let (p, q) = b.spec.thresholds()[b.tau(width)];
    let (mut p, mut q) = (u128::from(p * b.side), u128::from(q));
    while b.tau(width) == b.spec.n + 1 && u128::from(width) * q * 4 <= p * 3 {
        (p, q) = (p * 3, q * 4);
    }
    (p / q) as u64
}

proptest! {
    #![proptest_config(random::config(200))]

    #[test]
    fn bin_counts_agree_after_every_item(
        spec in random::improved(),
        side in random::side(),
        picks in prop::collection::vec(random::pick(), 0..400),
    ) {
        let (mut packer, mut literal) = (packer(&[&spec], &[side]), Figure1::new(&spec, side));
        for pick in picks {
            let size = random::size(&spec.thresholds(), side, pick);
            packer.place(Item::new([size])).unwrap();
            literal.place(size.into());
            prop_assert_eq!(packer.summary().bins, literal.bins.len() as u64);
        }
    }

    #[test]
    fn bin_counts_of_a_product_agree_after_every_item(
        (a, b) in (random::improved(), random::improved()),
        bin in (1..100_000u32, random::side()),
        picks in prop::collection::vec((random::pick(), random::pick()), 0..600),
    ) {
        let (mut packer, mut across) = (packer(&[&b, &a], &[bin.0, bin.1]), Figure1::new(&b, bin.0));
        let mut copies = HashMap::new();
        for (x, y) in picks {
            let size = [random::size(&b.thresholds(), bin.0, x), random::size(&a.thresholds(), bin.1, y)];
            packer.place(Item::new(size)).unwrap();

            let width = slice_width(&across, size[0].into());
            let copy = copies.entry(width).or_insert_with(|| Figure1::new(&a, bin.1));
            let slices = copy.bins.len();
            copy.place(size[1].into());
            if copy.bins.len() > slices {
                across.place(width);
            }
            prop_assert_eq!(packer.summary().bins, across.bins.len() as u64);
        }
    }
}
