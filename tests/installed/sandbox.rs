//! A temporary folder with an installed copy, and a shell that finds only that copy.

use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::{env, io};

use tempfile::TempDir;

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn installed() -> Self {
        let sandbox = Self::empty();
        sandbox.make("install PREFIX=\"$PREFIX\"");
        sandbox
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Runs make in the checkout, on the library that cargo built for these tests.
    pub fn make(&self, arguments: &str) {
        static STAGE: Mutex<()> = Mutex::new(());
        let _alone = STAGE.lock();
        let archive = env::current_exe().unwrap().with_file_name("libpacking.a");
        let (archive, command) = (archive.display(), env!("CARGO_BIN_EXE_packing"));
        // -o: those two are up to date, and cargo must not run inside cargo.
        self.run(&format!(
            "make -C \"$SOURCE\" -o '{archive}' -o '{command}' ARCHIVE='{archive}' COMMAND='{command}' STAGE=\"$STAGE\" {arguments}"
        ));
    }

    /// The standard output of a script that must succeed.
    pub fn run(&self, script: &str) -> String {
        let prefix = self.path().join("prefix");
        let output = Command::new("bash")
            .args(["-euo", "pipefail", "-c", script])
            .current_dir(self.path())
            .env("SOURCE", env!("CARGO_MANIFEST_DIR"))
            .env("STAGE", concat!(env!("CARGO_TARGET_TMPDIR"), "/stage"))
            .env("PREFIX", &prefix)
            .env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig"))
            .env("LD_LIBRARY_PATH", prefix.join("lib"))
            .env("STRICT", "-Wall -Wextra -Werror -pedantic")
            .env_remove("MAKEFLAGS")
            .env_remove("DESTDIR")
            .output()
            .unwrap();
        let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success(), "{script}\n{stdout}\n{stderr}");
        stdout.into_owned()
    }

    /// Builds `source`, a C or C++ file of the checkout, by pkg-config if that is there.
    pub fn compile(&self, source: &str, output: &str, flags: &str) {
        let compiler = if source.ends_with(".c") { "cc -std=c99" } else { "c++ -std=c++17" };
        let library = if is_installed("pkg-config") {
            "$(pkg-config --cflags --libs packing)"
        } else {
            "-Iprefix/include -Lprefix/lib -lpacking"
        };
        self.run(&format!("{compiler} $STRICT \"$SOURCE/{source}\" -o {output} {flags} {library}"));
    }

    /// Whether the C compiler has the libraries for these flags, which some systems package apart.
    pub fn can_link(&self, flags: &str, purpose: &str) -> bool {
        let script = format!("echo 'int main(void) {{ return 0; }}' | cc -x c {flags} -o probe - || echo no");
        self.run(&script).is_empty() || skip(purpose, &format!("cc cannot link with {flags}"))
    }

    /// Builds `folder`, a Go program of the checkout, against the installed module.
    pub fn compile_go(&self, folder: &str, output: &str) {
        self.run(&format!(
            "mkdir go && cd go && cp \"$SOURCE/{folder}\"/*.go . && go mod init user
             go mod edit -require libpacking/packing@v1.0.0 -replace \"libpacking/packing=$PREFIX/share/packing/go\"
             go vet && go build -o ../{output}"
        ));
    }
}

fn is_installed(program: &str) -> bool {
    env::split_paths(&env::var_os("PATH").unwrap()).any(|folder| folder.join(program).is_file())
}

/// Whether these programs are there.
pub fn have(programs: &[&str], purpose: &str) -> bool {
    programs.iter().all(|program| is_installed(program) || skip(purpose, &format!("`{program}` is not installed")))
}

/// Says what is skipped and returns false, or fails in CI.
fn skip(purpose: &str, reason: &str) -> bool {
    assert!(env::var_os("CI").is_none(), "CI skips nothing, but {reason}");
    // Not eprintln, which the test harness hides.
    io::stderr().write_all(format!("SKIPPED {purpose}: {reason}\n").as_bytes()).unwrap();
    false
}
