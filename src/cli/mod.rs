//! The `packing` command. Not part of the library's API.

mod analyze;
mod bounds;
#[cfg(any(test, fuzzing))]
mod fuzz;
mod generate;
mod number;
mod output;
mod pack;
mod progress;
mod read;
mod scale;
mod setting;
mod specs;
mod summary;
mod svg;
mod tune;
mod verify;
mod write;

use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};

#[cfg(any(test, fuzzing))]
pub use self::fuzz::fuzz_items;
use crate::Spec;

/// Bin packing with proven worst-case bounds.
#[derive(Parser)]
#[command(name = "packing", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Pack(pack::Arguments),
    Verify(verify::Arguments),
    Specs(specs::Arguments),
    Analyze(analyze::Arguments),
    Bounds(bounds::Arguments),
    Generate(generate::Arguments),
    Tune(tune::Arguments),
}

/// How a report is printed.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

/// The spec that a `NAME|FILE` argument stands for.
fn load_spec(name_or_file: &Path) -> crate::Result<Spec> {
    match name_or_file.to_str() {
        Some(name) if Spec::names().any(|shipped| shipped == name) => Spec::from_name(name),
        // A bare word that names no file is more likely a mistyped name, and that error lists the names.
        Some(name) if !name.contains(['.', '/', '\\']) && !name_or_file.is_file() => Spec::from_name(name),
        _ => Spec::from_file(name_or_file),
    }
}

/// Writes a report to standard output as JSON.
fn print_json(report: &serde_json::Value) -> anyhow::Result<()> {
    output::print(&format!("{report:#}\n"))
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let outcome: anyhow::Result<()> = match Arguments::parse().command {
        Command::Pack(arguments) => pack::run(arguments),
        Command::Verify(arguments) => verify::run(arguments),
        Command::Specs(arguments) => specs::run(arguments),
        Command::Analyze(arguments) => analyze::run(arguments),
        Command::Bounds(arguments) => bounds::run(arguments),
        Command::Generate(arguments) => generate::run(arguments),
        Command::Tune(arguments) => tune::run(arguments),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(&format!("packing: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
