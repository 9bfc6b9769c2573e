//! Each language's own tests, and that all of them give the same packings.

use std::fs;

use serde_json::Value;

use crate::sandbox::{Sandbox, have};
use crate::{caller, jobs};

const SANITIZERS: &str = "-g -pthread -fsanitize=address,undefined -fno-sanitize-recover=all";

/// The sanitizers, if the compiler has them; the tests are worth running without.
fn sanitizers(sandbox: &Sandbox) -> &'static str {
    if sandbox.can_link(SANITIZERS, "the sanitizers") { SANITIZERS } else { "-pthread" }
}

#[test]
fn c_is_clean_under_sanitizers_and_valgrind() {
    let sandbox = Sandbox::installed();
    for source in ["tests/installed/programs/api.c", "tests/installed/programs/objects.c"] {
        sandbox.compile(source, "checked", sanitizers(&sandbox));
        sandbox.run("./checked");
        // The sanitizers see only the C side and the heap; Valgrind sees every access of the library.
        if have(&["valgrind"], "the C tests under Valgrind") {
            sandbox.compile(source, "plain", "-pthread");
            sandbox.run("valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite ./plain");
        }
    }
}

#[test]
fn cpp_is_clean_under_sanitizers() {
    if have(&["c++"], "the C++ tests") {
        let sandbox = Sandbox::installed();
        let flags = format!("{} -Wshadow -Wconversion", sanitizers(&sandbox));
        sandbox.compile("tests/installed/programs/api.cpp", "checked", &flags);
        sandbox.run("./checked");
        let old = sandbox.run("! c++ -std=c++14 -Iprefix/include -c \"$SOURCE/examples/cpp/pack.cpp\" 2>&1");
        assert!(old.matches("error").count() == 1 && old.contains("needs C++17"), "{old}");
    }
}

#[test]
fn go_is_clean_under_the_race_detector_and_cgocheck2() {
    if have(&["go", "pkg-config"], "the Go tests") {
        // A copy, because Go's cache would not notice that the library has moved to a new prefix.
        let script =
            "cp -R \"$SOURCE/bindings/go\" . && cd go && go vet && GOEXPERIMENT=cgocheck2 go test -race -count=1";
        assert!(Sandbox::installed().run(script).contains("ok"));
    }
}

/// What the command gives, in the callers' format.
fn by_command(sandbox: &Sandbox, arguments: &[&str], items: &[[u32; 4]]) -> String {
    let [spec, seed, padding, margin, bin @ ..] = arguments else { panic!() };
    let mut csv = ["width", "height", "depth"][..bin.len()].join(",") + ",rotate\n";
    for item in items {
        csv +=
            &(item[..bin.len()].iter().map(|side| format!("{side},")).collect::<String>() + &format!("{}\n", item[3]));
    }
    fs::write(sandbox.path().join("items.csv"), csv).unwrap();
    let flags = format!("--spec {spec} --seed {seed} --padding {padding} --margin {margin} --bin {}", bin.join("x"));
    let json: Value = sandbox.run(&format!("prefix/bin/packing pack {flags} --format json items.csv")).parse().unwrap();
    let line = |at: &Value| {
        let spans: String =
            (0..bin.len()).map(|axis| format!(" {}+{}", at["position"][axis], at["size"][axis])).collect();
        format!("{}{spans} {}\n", at["bin"], u8::from(at["rotated"] == true))
    };
    let figure = |name: &str| json[name].as_f64().unwrap();
    json["placements"].as_array().unwrap().iter().map(line).collect::<String>()
        + &format!("{} {:.3} {:.3}\n", json["bins"], figure("cost"), figure("lower_bound"))
}

/// Builds the callers of the corpus with these names, in C, C++ and Go, and gives their commands.
pub fn build_callers(sandbox: &Sandbox, names: [&str; 3]) -> Vec<String> {
    let mut programs = Vec::new();
    for (name, tool) in names.into_iter().zip(["cc", "c++", "go"]) {
        if have(&[tool, "pkg-config"], &format!("comparing packings with the caller built by {tool}")) {
            let (source, program) = (format!("tests/corpus/callers/{name}"), format!("./by-{tool}"));
            if tool == "go" {
                sandbox.compile_go(&source, &program)
            } else {
                sandbox.compile(&source, &program, "")
            }
            programs.push(program);
        }
    }
    programs
}

#[test]
fn every_language_gives_the_same_solutions_and_atlases() {
    let (sandbox, expected) = (Sandbox::installed(), jobs::run().unwrap());
    for word in ["cut", "offcut", "left out", "copy", "scheme", "upright", "move"] {
        assert!(expected.contains(&format!("\n{word} ")), "the jobs show no {word}");
    }
    for program in build_callers(&sandbox, ["jobs.c", "jobs.cpp", "jobs-go"]) {
        assert_eq!(sandbox.run(&program), expected, "{program}");
    }
}

#[test]
fn programs_built_against_the_released_header_run_on_this_library() {
    let sandbox = Sandbox::installed();
    sandbox.run("cp \"$SOURCE/tests/corpus/headers/1.1.0/packing.h\" prefix/include");
    sandbox.compile("tests/corpus/callers/jobs.c", "jobs", "");
    assert_eq!(sandbox.run("./jobs"), jobs::run().unwrap());
    sandbox.compile("tests/corpus/callers/caller.c", "caller", "");
    let (arguments, input) = ("offline 5 2 0 100 80", "60 40 0 1\n30 70 0 0\n");
    let expected = caller::run(&Vec::from_iter(arguments.split(' ')), input).unwrap();
    assert_eq!(sandbox.run(&format!("printf '{input}' | ./caller {arguments}")), expected);
}

#[test]
fn every_language_and_the_command_give_the_same_packings() {
    let sandbox = Sandbox::installed();
    compare_packings(&sandbox, &build_callers(&sandbox, ["caller.c", "caller.cpp", "go"]));
}

#[test]
#[ignore = "`make test-python` installs the package, and runs this"]
fn python_gives_the_same_as_the_others() {
    let (sandbox, caller) = (Sandbox::installed(), "\"$PACKING_PYTHON\" \"$SOURCE\"/tests/corpus/callers");
    assert_eq!(sandbox.run(&format!("{caller}/jobs.py")), jobs::run().unwrap());
    compare_packings(&sandbox, &[format!("{caller}/caller.py")]);
}

fn compare_packings(sandbox: &Sandbox, callers: &[String]) {
    for (arguments, count) in [
        ("dense 0 2 3 1000 800", 2000),
        ("dense 0 0 0 900 800 700", 300),
        ("dense_guillotine 0 1 0 1000 800", 500),
        ("strange_harmonic 0 0 0 700 700", 2000),
        ("strange_harmonic_random 7 1 1 700 900", 500),
        ("two_sized 0 0 0 700 700", 500),
        ("modified_harmonic_1d 0 0 0 700", 500),
        ("offline 5 2 0 1000 800", 25),
        ("square_scheme 0 0 0 1000 1000", 40),
    ] {
        let words: Vec<&str> = arguments.split(' ').collect();
        let dimensions = words.len() - 4;
        let item = |k: u32| {
            let (width, height) = (k * 7919 % 613 + 1, k * 104_729 % 599 + 1);
            let height = if words[0] == "square_scheme" { width } else { height };
            let used = |axis: usize, value: u32| if axis < dimensions { value } else { 0 };
            [width, used(1, height), used(2, k * 31 % 500 + 1), used(1, k % 2)]
        };
        let items: Vec<[u32; 4]> = (0..count).map(item).collect();
        let input: String = items.iter().map(|[a, b, c, rotate]| format!("{a} {b} {c} {rotate}\n")).collect();
        fs::write(sandbox.path().join("input"), &input).unwrap();

        let expected = caller::run(&words, &input).unwrap();
        assert!(by_command(sandbox, &words, &items) == expected, "the command differs on {arguments}");
        for program in callers {
            assert!(
                sandbox.run(&format!("{program} {arguments} < input")) == expected,
                "{program} differs on {arguments}"
            );
        }
    }
}
