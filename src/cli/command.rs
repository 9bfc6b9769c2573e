//! The subcommands, and the exit code.

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::{analyze, bounds, generate, manual, output, pack, specs, sprites, tune, verify};

/// The output is whole, but some items are left out.
const SOME_LEFT_OUT: u8 = 3;

/// Bin packing with proven worst-case bounds.
#[derive(Parser)]
#[command(name = "packing", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    Pack(Box<pack::Arguments>),
    Verify(Box<verify::Arguments>),
    Sprites(Box<sprites::Arguments>),
    Specs(specs::Arguments),
    Analyze(analyze::Arguments),
    Bounds(bounds::Arguments),
    Generate(generate::Arguments),
    Tune(tune::Arguments),
    /// Print the JSON Schema of a job
    Schema,
    /// Print the man page
    Manual,
    /// Print the script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(code) => code,
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(&format!("packing: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> anyhow::Result<ExitCode> {
    match command {
        Command::Pack(arguments) => {
            if pack::run(&arguments)? > 0 {
                return Ok(SOME_LEFT_OUT.into());
            }
        }
        Command::Verify(arguments) => verify::run(&arguments)?,
        Command::Sprites(arguments) => sprites::run(&arguments)?,
        Command::Specs(arguments) => specs::run(arguments)?,
        Command::Analyze(arguments) => analyze::run(arguments)?,
        Command::Bounds(arguments) => bounds::run(arguments)?,
        Command::Generate(arguments) => generate::run(arguments)?,
        Command::Tune(arguments) => tune::run(arguments)?,
        Command::Schema => output::print(crate::Job::SCHEMA)?,
        Command::Manual => manual::print_page(Arguments::command())?,
        Command::Completions { shell } => manual::print_completions(Arguments::command(), shell)?,
    }
    Ok(ExitCode::SUCCESS)
}
