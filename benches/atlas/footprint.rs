//! What an engine pays for an atlas: the size of a static C program, and the time to build the crate.

use std::path::Path;
use std::process::Command;

use crate::support::at_most;

const BUILDS: usize = 3;

/// Runs a script in `folder`, and returns the processor time that it took.
fn run(script: &str, folder: &Path) -> f64 {
    let children = || -> f64 {
        // SAFETY: all zeros are a valid `rusage`, and the call writes only to it.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) };
        [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 * 1e-6).sum()
    };
    let (start, mut shell) = (children(), Command::new("sh"));
    shell.args(["-ec", script]).current_dir(folder).env("SOURCE", env!("CARGO_MANIFEST_DIR"));
    assert!(shell.status().expect("a shell").success(), "{script}");
    children() - start
}

pub fn measure_size() {
    if std::env::var_os("PACKING_PREFIX").is_none() {
        return println!("skipped the size of a C program: run `make bench`, which installs the library for it");
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    for (name, flags) in [("as installed", ""), ("with gc_flags", "$(pkg-config --variable=gc_flags packing)")] {
        // The linker finds the copy before the shared library.
        let script = format!(
            "export PKG_CONFIG_PATH=\"$PACKING_PREFIX/lib/pkgconfig\" && cp \"$PACKING_PREFIX/lib/libpacking.a\" .
             cc -O2 -s \"$SOURCE/benches/atlas/minimal.c\" -L. $(pkg-config --static --cflags --libs packing) {flags}
             ./a.out"
        );
        run(&script, folder.path());
        let bytes: u64 = folder.path().join("a.out").metadata().expect("the program").len();
        at_most(&format!("a static C program with an atlas, {name}, stripped, in KB"), bytes as f64 / 1000.0, 500.0);
    }
}

/// Each is the one dependency of an empty crate, at the versions of the lock file.
pub fn compare_builds() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let build = |dependency: &str| -> f64 {
        let manifest =
            format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n");
        std::fs::write(folder.path().join("Cargo.toml"), manifest).expect("a manifest");
        run("rm -rf target && mkdir -p src && : >src/lib.rs && cp \"$SOURCE/Cargo.lock\" .", folder.path());
        run("\"${CARGO:-cargo}\" build --quiet --release --offline --target-dir target", folder.path())
    };
    let own = format!("packing-atlas = {{ path = {:?} }}", concat!(env!("CARGO_MANIFEST_DIR"), "/atlas"));
    let least = |[ours, theirs]: [f64; 2], _| [ours.min(build(&own)), theirs.min(build("etagere = \"0.3\""))];
    let [ours, theirs] = (0..BUILDS).fold([f64::INFINITY; 2], least);
    println!("a clean release build, in seconds of processor time: packing-atlas {ours:.1}, etagere {theirs:.1}");
    at_most("a clean release build of packing-atlas, over etagere's", ours / theirs, 3.0);
}
