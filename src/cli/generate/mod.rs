//! `packing generate`: benchmark workloads, and adversaries with their optimal packings.

mod adversaries;
mod input;
mod liang;
mod workloads;
mod worst;

use std::io;
use std::path::PathBuf;

use anyhow::ensure;
use clap::value_parser;

use super::arguments::load_spec;
use super::output::{Output, note};
use super::write::ItemWriter;
use crate::job::write::{PackingFormat, PackingWriter};
use crate::model::item::format_sides;
use crate::picture::counted;
use crate::spec::Method;
use crate::units::Scale;
use crate::{MAX_DIMENSIONS, Placement, analyze};
use adversaries::{Grid, Slabs, Staircase};
use input::{Adversary, Input};
use liang::Liang;
use workloads::Workload;

/// The most items in one input.
const MAX_ITEMS: u64 = 1_000_000_000;

/// Write an item file: a workload, or a worst case with its optimal packing.
///
/// The bin to pack it into is printed on standard error.
#[derive(clap::Args)]
#[command(subcommand_value_name = "INPUT", subcommand_help_heading = "Inputs", disable_help_subcommand = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    input: Kind,
    /// Write the items to this file [default: standard output]
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Both sides from 1 to 1000, for --bin 1000x1000.
    Uniform(Random),
    /// Both sides from 50 to 400, for --bin 1000x1000.
    Medium(Random),
    /// Squares from 1 to 1000, for --bin 1000x1000.
    Squares(Random),
    /// From 4 to 40 wide and 8 to 48 high, for --bin 1024x1024.
    Glyphs(Random),
    /// 180 strips that fit in two bins and take MaxRects 90, for --bin 4096x4096.
    Staircase(Optimal),
    /// Theorem 4.1: sixteen rectangles a bin, on which H × MH takes 2.73 times the optimum, for --bin 126000x126000.
    Grid(Planted),
    /// Theorem 7.1: slabs across each axis in turn, which need an open bin for each axis. The bin's sides are K.
    Slabs {
        /// The number of dimensions, from 2 to 4.
        #[arg(long, value_name = "D", default_value_t = 2, value_parser = value_parser!(u8).range(2..=MAX_DIMENSIONS as i64))]
        dims: u8,
        /// How many slabs fill a bin.
        #[arg(long, value_name = "K", default_value_t = 100, value_parser = value_parser!(u32).range(2..))]
        per_bin: u32,
        #[command(flatten)]
        planted: Planted,
    },
    /// Liang's sequence: cubes just above 1/43, 1/7, 1/3 and 1/2 of the bin, whose sides are 16317210.
    Liang {
        /// The number of dimensions, from 1 to 4.
        #[arg(long, value_name = "D", default_value_t = 2, value_parser = value_parser!(u8).range(1..=MAX_DIMENSIONS as i64))]
        dims: u8,
        /// How many sizes of cube, from 1 to 5.
        #[arg(long, value_name = "K", default_value_t = 4, value_parser = value_parser!(u8).range(1..=liang::MAX_PHASES as i64))]
        phases: u8,
        #[command(flatten)]
        planted: Planted,
    },
    /// Bins cut to suit a spec's own weights, on which it comes close to its ratio.
    Worst {
        /// The name of a shipped spec, or a spec file.
        #[arg(value_name = "NAME|FILE")]
        spec: PathBuf,
        /// How many bins the optimal packing has.
        #[arg(long, value_name = "N", default_value_t = 1000)]
        bins: u64,
        #[command(flatten)]
        optimal: Optimal,
    },
}

#[derive(clap::Args)]
struct Random {
    /// How many items.
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    items: u64,
    /// Seeds the sizes.
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

#[derive(clap::Args)]
struct Planted {
    /// How many bins the optimal packing has.
    #[arg(long, value_name = "N", default_value_t = 100)]
    bins: u64,
    #[command(flatten)]
    optimal: Optimal,
}

#[derive(clap::Args)]
struct Optimal {
    /// Also write an optimal packing to this file, as CSV that `packing verify` reads.
    #[arg(long, value_name = "FILE")]
    optimal: Option<PathBuf>,
}

pub(super) fn run(Arguments { input, output }: Arguments) -> anyhow::Result<()> {
    let workload = |workload: Workload, Random { items, seed }: Random| -> anyhow::Result<()> {
        let workload = Workload { count: items, seed, ..workload };
        note(&write_input(&workload, &output)?);
        Ok(())
    };
    let adversary = |adversary: &dyn Adversary, Optimal { optimal }: Optimal| -> anyhow::Result<()> {
        let is_standard = |path: &Option<PathBuf>| -> bool { path.as_ref().is_none_or(|path| path.as_os_str() == "-") };
        let collides = optimal == output || (is_standard(&optimal) && is_standard(&output));
        ensure!(optimal.is_none() || !collides, "the items and the optimal packing need a file each");
        let packing = optimal.map(|path| Output::open(Some(&path))).transpose()?;
        let description = write_input(adversary, &output)?;
        packing.map_or(Ok(()), |packing| write_optimum(adversary, packing))?;
        let noun = if adversary.short_bin().is_some() { "short bin" } else { "bin" };
        note(&format!("{description}, optimum {}", counted(adversary.optimum(), noun)));
        Ok(())
    };
    match input {
        Kind::Uniform(random) => workload(workloads::UNIFORM, random),
        Kind::Medium(random) => workload(workloads::MEDIUM, random),
        Kind::Squares(random) => workload(workloads::SQUARES, random),
        Kind::Glyphs(random) => workload(workloads::GLYPHS, random),
        Kind::Staircase(optimal) => adversary(&Staircase, optimal),
        Kind::Grid(Planted { bins, optimal }) => adversary(&Grid { bins }, optimal),
        Kind::Slabs { dims, per_bin, planted: Planted { bins, optimal } } => {
            adversary(&Slabs { dimensions: dims.into(), per_bin, bins }, optimal)
        }
        Kind::Liang { dims, phases, planted: Planted { bins, optimal } } => {
            adversary(&Liang { dimensions: dims.into(), phases: phases.into(), bins }, optimal)
        }
        Kind::Worst { spec, bins, optimal } => {
            let spec = load_spec(&spec)?;
            let (input, forced_ratio) = worst::against(&spec, bins)?;
            adversary(&*input, optimal)?;
            let ratio = analyze(&spec, None)?.ratio().expect("every spec with a worst case has a ratio");
            let flag: &str = if matches!(spec.method(), Method::Rotating(_)) { "with --rotate, " } else { "" };
            let [forced_ratio, ratio] = [(forced_ratio * 1e4).floor() / 1e4, (ratio * 1e4).ceil() / 1e4];
            note(&format!(
                "{flag}in the long run the spec takes at least {forced_ratio} times the optimum; its ratio is {ratio}"
            ));
            Ok(())
        }
    }
}

/// Writes the items, and returns what the user must know of them.
fn write_input(input: &dyn Input, path: &Option<PathBuf>) -> anyhow::Result<String> {
    let (count, bin) = (input.count(), input.bin());
    ensure!(count <= MAX_ITEMS, "an input is limited to {MAX_ITEMS} items, and this one has at least {count}");
    let mut items = ItemWriter::new(Output::open(path.as_deref())?, bin.len())?;
    if count > 0 {
        input.write_items(&mut items)?;
    }
    items.finish()?;
    Ok(format!("{} for --bin {}", counted(count, "item"), format_sides(&bin)))
}

fn write_optimum(adversary: &dyn Adversary, output: Output) -> io::Result<()> {
    let sides = adversary.bin();
    let bin_sizes = [&sides[..], adversary.short_bin().unwrap_or(&sides)];
    let mut packing = PackingWriter::new(output, PackingFormat::Csv, bin_sizes, Scale::WHOLE);
    let short_bin = adversary.short_bin().is_some();
    for bin in 0..adversary.optimum() {
        adversary.fill(bin, &mut |row, position, size| {
            let placement = Placement { bin, position, size, short_bin, ..Placement::default() };
            packing.placement(itoa::Buffer::new().format(row), &placement)
        })?;
    }
    packing.finish(|_| Ok(()))?.finish()
}
