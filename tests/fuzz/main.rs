//! Quick, seeded runs of the checks that the targets of `fuzz/` drive.

mod abi;
mod atlas_calls;
mod bytes;
mod calls;
mod job;
mod problem_calls;
mod saved_atlas;
mod spec;

use std::fs;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

#[test]
fn mutated_specs_are_refused_or_pack_validly() {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut below = |limit: usize| random.next_u64() as usize % limit;
    let words =
        ["0", "1", "2", "7", "/", "-", ".", "..", "i", "\"", "[", "]", "\n", "999999999999", "1/2", "\u{0}", "é", ""];
    let mut accepted = 0;
    for name in packing::Spec::names() {
        let text = fs::read_to_string(format!("specs/{name}.toml")).unwrap();
        let code: String = text.lines().map(|line| line.split('#').next().unwrap().trim().to_owned() + "\n").collect();
        for _ in 0..40 {
            let mut bytes = code.clone().into_bytes();
            let digits: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at].is_ascii_digit()).collect();
            let at = if below(3) == 0 { below(bytes.len()) } else { digits[below(digits.len())] };
            bytes.splice(at..at + below(2), words[below(words.len())].bytes());
            accepted += usize::from(spec::check(&bytes));
        }
    }
    assert!(accepted > 100, "only {accepted} mutants were specs");
}

#[test]
fn mutated_jobs_are_refused_or_keep_their_meaning() {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut below = |limit: usize| random.next_u64() as usize % limit;
    let words =
        ["0", "1", "7", "", "", "/", "-", ".", "e", "\"", "[", "}", ",", "4294967295", "/3", "\\u0000", "é", " in"];
    let mut solved = 0;
    for name in ["kitchen.json", "page.json", "roll.toml", "van.toml"] {
        let text = fs::read(format!("tests/corpus/jobs/{name}")).unwrap();
        let digits: Vec<usize> = (0..text.len()).filter(|&at| text[at].is_ascii_digit()).collect();
        assert!(job::check(&text));
        for _ in 0..std::env::var("PACKING_SEEDS").map_or(1, |it| it.parse().unwrap()) * 100 {
            let mut bytes = text.clone();
            let at = if below(3) == 0 { below(bytes.len()) } else { digits[below(digits.len())] };
            bytes.splice(at..at + below(2), words[below(words.len())].bytes());
            let outcome = std::panic::catch_unwind(|| job::check(&bytes));
            solved += usize::from(outcome.unwrap_or_else(|_| panic!("input: {}", String::from_utf8_lossy(&bytes))));
        }
    }
    assert!(solved > 60, "only {solved} mutants were solved");
}

/// How many items `check` places on so many random inputs.
fn placed(runs: usize, check: fn(&[u8]) -> usize) -> usize {
    let mut random = SplitMix64::seed_from_u64(1);
    let mut bytes = [0; 500];
    let run = |_| {
        random.fill_bytes(&mut bytes);
        check(&bytes)
    };
    (0..runs).map(run).sum()
}

#[test]
fn random_c_calls_give_errors_or_valid_packings() {
    assert!(placed(600, calls::check) > 10_000);
}

#[test]
fn random_c_calls_give_errors_or_valid_atlases() {
    assert!(placed(400, atlas_calls::check) > 5000);
}

#[test]
fn mutants_of_saved_atlases_are_refused_or_sound() {
    let restored = placed(1500, |bytes| {
        let saved =
            fs::read(format!("tests/corpus/atlases/{}.bin", ["atlas", "atlas_fast"][usize::from(bytes[0] % 2)]));
        saved_atlas::check_mutant(saved.unwrap(), &mut bytes::Bytes(&bytes[1..])).into()
    });
    assert!((50..1400).contains(&restored), "{restored} mutants were atlases");
}

#[test]
fn random_c_calls_give_errors_or_valid_solutions() {
    assert!(placed(400, problem_calls::check) > 2000);
}
