//! Ctrl-C, and other signals.

#![cfg(target_os = "linux")]

use std::io::Write;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::shell::Shell;

fn start(shell: &Shell, script: &str) -> Child {
    let mut command = shell.command(&format!("exec {script}"));
    // SAFETY: this may be called between fork and exec. A test that runs in the background would ignore these.
    unsafe { command.pre_exec(|| Ok(_ = [libc::SIGINT, libc::SIGHUP].map(|it| libc::signal(it, libc::SIG_DFL)))) };
    command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

fn wait_until(condition: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn wait_for_search(child: &Child) {
    // Only the search takes so much of the processor: these are ticks of 10 ms.
    let ticks = || {
        std::fs::read_to_string(format!("/proc/{}/stat", child.id()))
            .unwrap()
            .split(' ')
            .nth(13)
            .unwrap()
            .parse::<u32>()
            .unwrap()
    };
    wait_until(|| ticks() >= 30);
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the child has not been waited for, so the id is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

#[test]
fn a_signal_leaves_no_draft_and_the_old_file() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let shell = Shell::new();
        shell.write("out", "old");
        let mut child = start(&shell, "packing pack --bin 9x9 --resolution 1 -o out");
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"5,5\n").unwrap();
        wait_until(|| shell.run("test -s .packing-*").code == Some(0));
        send(&child, signal);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(shell.ok("ls -A; cat out"), "out\nold");
    }
}

#[test]
fn the_first_ctrl_c_term_or_hangup_gives_the_best_packing_so_far() {
    let shell = Shell::new();
    shell.ok("packing generate uniform --items 2000 -o items");
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        let mut child = start(&shell, "packing pack --bin 1100x1100 --time 100 items -o out.json");
        wait_for_search(&child);
        send(&child, signal);
        assert_eq!(child.wait().unwrap().code(), Some(0));
        assert_eq!(serde_json::from_str::<Value>(&shell.read("out.json")).unwrap()["stop"], "cancelled");
        shell.ok("packing verify --bin 1100x1100 items out.json && rm out.json");
    }
}

#[test]
fn the_second_ctrl_c_quits() {
    let shell = Shell::new();
    shell.ok("packing generate uniform --items 2000 -o items && mkfifo out");
    // Nothing reads this pipe, so the command cannot finish writing.
    let mut child = start(&shell, "packing pack --bin 1100x1100 --time 100 --format json items 1<> out");
    wait_for_search(&child);
    send(&child, libc::SIGINT);
    std::thread::sleep(Duration::from_millis(500));
    assert!(child.try_wait().unwrap().is_none());
    send(&child, libc::SIGINT);
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGINT));
}
