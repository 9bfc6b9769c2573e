//! Closed pipes, full disks, unreadable files and bad rows.

use crate::shell::Shell;

const PACK: &str = "packing pack --spec harmonic --bin 100x100";
const MANY: &str = "w,h,count\n30,30,50000\n";

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::with_items(MANY);
    for source in ["yes 5,5 2> /dev/null", "printf 'w,h,count\n1,1,1000000000'"] {
        let outcome = shell.run(&format!("{source} | timeout 60 {PACK} | head -n 2; exit ${{PIPESTATUS[1]}}"));
        assert_eq!((outcome.code, outcome.stdout.lines().count(), outcome.stderr.as_str()), (Some(0), 2, ""));
    }
    shell.ok(&format!("set -o pipefail; {PACK} items --svg out.svg 2>&1 | head -n 1"));
    assert!(shell.read("out.svg").contains("50000 items"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let shell = Shell::with_items("5,5");
    for script in
        [&format!("{PACK} items >"), &format!("{PACK} items -o"), &format!("{PACK} items --svg"), "packing specs >"]
    {
        shell.fails(&format!("{script} /dev/full"), &["cannot write", "No space left"]);
    }
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let shell = Shell::with_items(MANY);
    shell.write("old", "good");
    for flag in ["-o", "--svg"] {
        shell.fails(&format!("trap '' XFSZ; ulimit -f 8; {PACK} items {flag} old"), &["cannot write old"]);
        shell.fails(&format!("(cat items; echo 101,1,1) | {PACK} {flag} old"), &["line 3"]);
        shell.fails(&format!("{PACK} items {flag} ./items"), &["would be overwritten"]);
    }
    assert_eq!(shell.ok("ls -A; cat old"), "items\nold\ngood");
}

#[test]
fn links_modes_and_devices_survive() {
    let shell = Shell::with_items("5,5");
    let expected = shell.ok(&format!("{PACK} items"));
    shell.ok("mkdir in; echo old > real; chmod 640 real; ln -s ../real in/link; ln -s new dangling");
    shell.ok(&format!("{PACK} items -o in/link && {PACK} items -o dangling && test -L in/link -a -L dangling"));
    assert_eq!([shell.read("real"), shell.read("new")], [expected.as_str(); 2]);
    assert!(shell.ok("ls -l real").starts_with("-rw-r-----"));
    let log = shell.ok(&format!("(echo first; {PACK} items -o /dev/stdout; echo last) > log; cat log"));
    assert_eq!(log, format!("first\n{expected}last\n"));
    assert_eq!(shell.ok(&format!("{PACK} items -o >(cat)")), expected);
}

#[test]
fn what_cannot_be_read_or_written_is_named() {
    let shell = Shell::with_items("5,5");
    shell.fails(&format!("{PACK} absent"), &["cannot read absent"]);
    shell.fails(&format!("{PACK} ."), &["cannot read ."]);
    shell.fails("packing verify --bin 9x9 items absent", &["cannot read absent"]);
    shell.fails("packing pack --bin 9x9 --spec absent.toml items", &["cannot read the spec absent.toml"]);
    assert_eq!(shell.fails(&format!("{PACK} items --svg no/out.svg"), &["cannot write no/out.svg"]).stdout, "");
    shell.fails(&format!("{PACK} items -o ."), &["cannot write ."]);
}

#[test]
fn a_bad_row_in_a_stream_ends_the_packing_visibly() {
    let shell = Shell::with_items("id,w,h\na,5,5\nbig,101,10\nc,5,5\n");
    let words = ["line 3", "item \"big\"", "101x10 does not fit in the bin 100x100"];
    assert_eq!(shell.fails(&format!("{PACK} items"), &words).stdout, "");
    let csv = shell.fails(&format!("cat items | {PACK}"), &words).stdout;
    assert!(csv.ends_with("\na,0,0,0,5,5,false,100,100\nerror: this packing is incomplete\n"), "{csv}");
    let json = shell.fails(&format!("cat items | {PACK} --format json"), &words).stdout;
    assert!(json.contains("\"a\"") && serde_json::from_str::<serde_json::Value>(&json).is_err());
}
