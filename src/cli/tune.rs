//! `packing tune`.

use std::io::Write;
use std::path::PathBuf;

use super::arguments::load_spec;
use super::output::{Output, note};
use super::progress::Bar;
use crate::analysis::tune::{Settings, tune};

/// The most that `--epsilon` can lower ε to is one over this.
const FINEST_EPSILON: u32 = 100_000;

/// Search for a spec with a lower proven ratio, starting from a given one
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The name of a shipped spec, or a spec file. Its first algorithm is tuned
    #[arg(value_name = "NAME|FILE")]
    spec: PathBuf,
    /// The same seed gives the same result
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many changes to the thresholds and red spaces to try; with 0, they stay as given
    #[arg(long, value_name = "N", default_value_t = 500)]
    rounds: u32,
    /// Then fit by linear programs, which is slower and more exact, and try this many more changes
    #[arg(long, value_name = "N")]
    lp_rounds: Option<u32>,
    /// Add no red space beyond this many
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(1..=63))]
    red_spaces: u8,
    /// First add types down to this ε, which lowers the ratio and raises the additive constant
    #[arg(long, value_name = "1/N", value_parser = parse_epsilon)]
    epsilon: Option<u32>,
    /// Write the spec to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn parse_epsilon(text: &str) -> Result<u32, String> {
    let denominator: Option<u32> = text.strip_prefix("1/").and_then(|digits| digits.parse().ok());
    denominator
        .filter(|denominator| (2..=FINEST_EPSILON).contains(denominator))
        .ok_or_else(|| format!("expected 1/N, with N from 2 to {FINEST_EPSILON}"))
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let Arguments { spec: source, seed, rounds, lp_rounds, red_spaces, epsilon, output } = arguments;
    let spec = load_spec(&source)?;
    // A file that cannot be written should fail now, and not after the search.
    let mut output = Output::open(output.as_deref())?;
    let settings: Settings =
        Settings { seed, rounds, lp_rounds, red_spaces: red_spaces.into(), epsilon_denominator: epsilon };
    let bar = Bar::new("tuning");
    let tuned = tune(&spec, &settings, &mut |share, estimate| {
        bar.set(share);
        bar.say(format!("about {estimate:.5}"));
    })?;
    drop(bar);

    let name = source.file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, " ");
    let epsilon = epsilon.map(|denominator| format!(" --epsilon 1/{denominator}")).unwrap_or_default();
    let lp_rounds = lp_rounds.map(|rounds| format!(" --lp-rounds {rounds}")).unwrap_or_default();
    writeln!(
        output,
        "# Written by: packing tune {name} --seed {seed} --rounds {rounds}{lp_rounds} --red-spaces {red_spaces}{epsilon}"
    )?;
    writeln!(output, "# `packing analyze` proves its ratio again from this file alone.\n")?;
    output.write_all(tuned.text.as_bytes())?;
    output.finish()?;

    let [before, after] = tuned.figures();
    note(&if tuned.base_ratios[1] < tuned.base_ratios[0] {
        format!("base ratio {after}, down from {before}")
    } else {
        format!("base ratio {after}: the search found nothing better, and wrote the given parameters")
    });
    Ok(())
}
