//! Where `pack` writes, and what stands beside its summary.

use std::os::unix::fs::MetadataExt;

use crate::shell::Shell;

const WHOLE: &str = "packing pack --bin 9x9 --guillotine --min-offcut 1 --effort 1";

#[test]
fn every_destination_is_checked_before_the_search() {
    let shell = Shell::new();
    shell
        .ok("packing generate uniform --items 500 -o items; mkdir in; ln -s ../new in/link; ln items hard; echo > old");
    for (flags, cause) in [
        ("-o new --svg ./new", "named twice"),
        ("-o new --report in/../new", "named twice"),
        ("-o new --write-job in/link", "named twice"),
        ("-o hard", "named twice"),
        ("--svg old >> old", "named twice"),
        ("--report no/plan.html", "cannot write no/plan.html"),
        ("--write-job none/", "cannot write none/"),
        ("--report plan.PDF", "print that to PDF"),
        ("-o plan.xlsx", "NAME.csv"),
    ] {
        shell.fails(&format!("timeout 60 packing pack --bin 1100x1100 --time 1000 items {flags}"), &[cause]);
    }
    shell.fails("packing pack --bin 1100x1100 -o items < items", &["named twice"]);
    assert_eq!(shell.ok("ls -A"), "hard\nin\nitems\nold\n");
    for flags in ["-o plan.xlsx --format csv", "-o plan.html", "-o plan.xls", "--report plan.doc", "--svg plan.png"] {
        assert!(shell.run(&format!("echo 5,5 | packing pack --bin 9x9 {flags}")).stderr.contains(", though plan."));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn one_failed_write_does_not_cancel_the_others() {
    let shell = Shell::with_items("5,5");
    let flags = "-o /dev/full --svg /dev/full --report report --offcuts rest --write-job job";
    let said = shell.fails(&format!("{WHOLE} items {flags}"), &["1 item in 1 bin"]).stderr;
    assert_eq!(said.matches("packing: cannot write /dev/full").count(), 2);
    assert!(shell.read("report").contains("</html>") && shell.read("rest").lines().count() == 3);
    shell.ok("packing pack --job job --offcuts again && cmp rest again");
    assert_eq!(shell.run("packing pack --bin 9x9 items --offcuts rest").code, Some(2));
    shell.fails("packing pack --bin 9x9 items -o /dev/full --svg picture", &["cannot write /dev/full"]);
    assert!(shell.read("picture").contains("</svg>"));
}

#[test]
fn a_replaced_file_keeps_its_owner_and_group() {
    let shell = Shell::with_items("5,5");
    // Root can give it to anyone, and another user to the last of their groups.
    shell.ok("echo > old; chown 12345:23456 old || chgrp $(id -G | awk '{print $NF}') old");
    let path = shell.ok("echo -n $PWD/old");
    let state = || std::fs::metadata(&path).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = state();
    shell.ok("packing pack --bin 9x9 items -o old");
    assert!(state() == before && shell.read("old").starts_with("id,"));
}

#[test]
fn the_stock_of_several_files_is_named_in_every_output() {
    let shell = Shell::with_items("length,width,count\n80,50,1\n20,20,1\n");
    shell.write("boards", "id,length (cm),width (cm),cost\nbirch ply,85,55,9\n");
    shell.write("rack", "name,width (mm),length (mm),count,cost\nrack 7,250,300,1,0\n");
    let flags = "--stock boards --stock rack --guillotine --min-offcut 1";
    let outputs = "-o csv --svg svg --report html --offcuts rest --write-job job 2> said";
    shell.ok(&format!("packing pack {flags} items {outputs}; packing pack {flags} items --format json > json"));
    for name in ["csv", "json", "svg", "html", "rest", "job", "said"] {
        assert!(["birch ply", "rack 7"].iter().all(|stock| shell.read(name).contains(stock)), "{name}");
    }
    assert!(shell.read("csv").contains(",30,25,1,rack 7\n"), "{}", shell.read("csv"));
    shell.ok(&format!("packing verify {flags} items csv && packing pack --stock rest --skip-unfit items; test $? = 3"));
}

#[test]
fn decisions_stand_beside_the_summary_and_on_the_first_page() {
    let shell = Shell::with_items("id,w,h,active\nkept,5,5,yes\ngone,5,5,no\n");
    for pack in ["packing pack --bin 9x9", &format!("{WHOLE} --report report")] {
        let said = shell.run(&format!("{pack} items")).stderr;
        assert!(said.split_once("1 item in 1 bin").unwrap().1.contains("1 row"), "{said}");
    }
    assert!(shell.read("report").split_once("</section>").unwrap().0.contains("1 row"));
}

#[test]
fn a_file_that_was_packed_online_is_told_what_may_do_better() {
    let said = |items: &str, script: &str| Shell::with_items(items).run(script).stderr;
    let bars = "length\n4\n4\n6\n6\n";
    for flags in ["", "--spec dense --layouts-only"] {
        assert!(said(bars, &format!("packing pack --bin 10 items {flags}")).contains("--spec offline sees"));
    }
    assert!(!said(bars, "cat items | packing pack --bin 10").contains("offline"));
    assert!(!said(bars, "packing pack --bin 20 items").contains("offline"));
    let cubes = "w,h,d,count\n4,4,4,8\n";
    assert!(said(cubes, "packing pack --bin 9x9x9 --padding 1 items").contains("float; --spec offline with --support"));
    assert!(!said(cubes, "packing pack --bin 8x8x8 items").contains("float"));
}
