//! Every language and the command give the same bytes for the same job.

use std::fs;

use crate::languages::build_callers;
use crate::plans_caller;
use crate::sandbox::Sandbox;

const FAULTY: &str = r#"{"format": 1, "stock": [{"size": 9}], "items": [{"size": 1}, {"id": "rail", "size": 9.5}]}"#;

/// Each job of the corpus, and a faulty one, after its syntax.
fn jobs() -> Vec<(String, String)> {
    let paths = fs::read_dir("tests/corpus/jobs").unwrap().map(|entry| entry.unwrap().path());
    let jobs = paths.filter(|path| path.is_file());
    let jobs = jobs.map(|path| (path.extension().unwrap().to_str().unwrap().into(), fs::read_to_string(path).unwrap()));
    jobs.chain([("json".into(), FAULTY.into())]).collect()
}

fn compare(sandbox: &Sandbox, programs: &[String]) {
    for (syntax, text) in jobs() {
        fs::write(sandbox.path().join("job"), &text).unwrap();
        let expected = plans_caller::run(&syntax, &text);
        for program in programs {
            assert!(sandbox.run(&format!("{program} {syntax} < job")) == expected, "{program} differs on {text}");
        }
    }
}

#[test]
fn every_language_gives_the_same_plans() {
    let sandbox = Sandbox::installed();
    compare(&sandbox, &build_callers(&sandbox, ["plans.c", "plans.cpp", "plans-go"]));
}

#[test]
#[ignore = "`make test-python` installs the package, and runs this"]
fn python_gives_the_same_plans() {
    compare(&Sandbox::empty(), &["\"$PACKING_PYTHON\" \"$SOURCE\"/tests/corpus/callers/plans.py".into()]);
}

#[test]
fn the_command_gives_the_same_plans_and_a_plan_that_is_read_back_is_the_same() {
    let (sandbox, pack) = (Sandbox::empty(), concat!("'", env!("CARGO_BIN_EXE_packing"), "' pack --job job"));
    for (syntax, text) in jobs().into_iter().filter(|job| job.1 != FAULTY) {
        fs::write(sandbox.path().join("job"), &text).unwrap();
        let both = plans_caller::run(&syntax, &text);
        let (plan, again) = both.split_at(both.len() / 2);
        assert_eq!(plan, again);
        let written = sandbox.run(&format!(
            "for flags in '--format json' --layouts-only '--svg svg --report html'; do {pack} $flags 2> said || test $? = 3; done
             cat svg html"
        ));
        assert!(plan.starts_with(&written), "the command differs on {text}");
        assert!(plan.contains(&sandbox.run("grep -v '^packing: note' said")));
    }
}

#[test]
fn a_c_program_of_25_lines_prints_a_kitchen() {
    let sandbox = Sandbox::installed();
    sandbox.compile("examples/kitchen.c", "kitchen", "");
    let page = sandbox.run("./kitchen");
    assert!(["Cutting plan", "34 items", "oak board", "716 × 596.5 mm", "Cut at"].iter().all(|it| page.contains(it)));
    assert!(fs::read_to_string("examples/kitchen.c").unwrap().lines().count() <= 25);
}
