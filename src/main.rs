//! The `packing` command.

fn main() -> std::process::ExitCode {
    packing::cli::main()
}
