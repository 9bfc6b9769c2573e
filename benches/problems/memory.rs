//! The memory of the command on a very long list.

use std::process::Command;

use crate::support::at_most;

pub fn run() {
    let Some(command) = option_env!("CARGO_BIN_EXE_packing") else { return println!("skipped memory: no command") };
    let script = "\"$0\" generate uniform --items 3000000 | \"$0\" pack - --spec offline --bin 1000x1000 >/dev/null";
    assert!(Command::new("sh").args(["-ec", script, command]).status().expect("there is a shell").success());
    // SAFETY: all zeros are a valid `rusage`, and the call writes only to it.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) };
    at_most("three million items, the most memory in GB", usage.ru_maxrss as f64 / 1e6, 0.5);
}
