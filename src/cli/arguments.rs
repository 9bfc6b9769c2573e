//! Arguments that several subcommands take.

use std::path::Path;

use crate::Spec;

/// How a report is printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum ReportFormat {
    Text,
    Json,
}

/// The spec that a `NAME|FILE` argument stands for.
pub(crate) fn load_spec(name_or_file: &Path) -> crate::Result<Spec> {
    match name_or_file.to_str() {
        Some(name) if Spec::names().any(|shipped| shipped == name) => Spec::from_name(name),
        // A bare word that names no file is more likely a mistyped name, and that error lists the names.
        Some(name) if !name.contains(['.', '/', '\\']) && !name_or_file.is_file() => Spec::from_name(name),
        _ => Spec::from_file(name_or_file),
    }
}
