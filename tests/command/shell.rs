//! Shell commands in a scratch folder, with `packing` on the path.

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub struct Shell(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Shell {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A shell whose folder has the file `items`.
    pub fn with_items(items: impl AsRef<[u8]>) -> Self {
        let shell = Self::new();
        shell.write("items", items);
        shell
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, script: &str) -> Command {
        let folder = Path::new(env!("CARGO_BIN_EXE_packing")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-c", script]).current_dir(self.0.path()).stdin(Stdio::null());
        command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
        command.env_remove("RUST_BACKTRACE").env("LC_ALL", "C");
        command
    }

    pub fn run(&self, script: &str) -> Outcome {
        let output = self.command(script).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code(), stdout, stderr }
    }

    /// The standard output of a script that must succeed.
    #[track_caller]
    pub fn ok(&self, script: &str) -> String {
        let outcome = self.run(script);
        assert_eq!(outcome.code, Some(0), "{script}: {}", outcome.stderr);
        outcome.stdout
    }

    #[track_caller]
    pub fn json(&self, script: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{script} --format json"))).unwrap()
    }

    /// Demands that the script fails, with all of `words` in its message.
    #[track_caller]
    pub fn fails(&self, script: &str, words: &[&str]) -> Outcome {
        let outcome = self.run(script);
        assert_eq!(outcome.code, Some(1), "{script}: {}", outcome.stderr);
        assert!(words.iter().all(|word| outcome.stderr.contains(word)), "{script}: {words:?} in {}", outcome.stderr);
        outcome
    }

    /// Packs `items` as CSV and as JSON, verifies both, and returns the JSON.
    #[track_caller]
    pub fn round_trip(&self, flags: &str) -> Value {
        for format in ["csv", "json"] {
            self.ok(&format!(
                "packing pack {flags} items --format {format} -o out && packing verify {flags} items out"
            ));
        }
        serde_json::from_str(&self.read("out")).unwrap()
    }
}

/// One field of every placement.
pub fn column(packing: &Value, field: &str) -> Value {
    packing["placements"].as_array().unwrap().iter().map(|placement| placement[field].clone()).collect()
}
