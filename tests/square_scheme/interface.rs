//! What a caller sees: the report, refusals, options and progress.

use std::ops::ControlFlow;

use packing::{ErrorKind, Item, Options, Verifier, pack, pack_with_progress};

use crate::families::Random;
use crate::{packed, scheme, shipped, squares};

#[test]
fn no_items_take_no_bins() {
    let packing = packed(&shipped(), 10, &[]);
    assert_eq!((packing.summary.bins, packing.optimal, packing.scheme.unwrap().certified), (0, true, true));
}

#[test]
fn what_is_not_square_is_named_with_the_spec_to_use() {
    let items = [Item::new([3, 3]), Item::new([4, 5])];
    let error = pack(&shipped(), &[10, 10], &items, &Options::new()).unwrap_err();
    assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(1)));
    assert!(error.message().contains("4x5") && error.message().contains("`offline`"), "{error}");

    let error = pack(&shipped(), &[10, 12], &[], &Options::new()).unwrap_err();
    assert!(error.message().contains("10x12") && error.message().contains("`offline`"), "{error}");

    let error = pack(&shipped(), &[10, 10], &squares(&[3, 3, 11]), &Options::new()).unwrap_err();
    assert_eq!((error.kind(), error.item()), (ErrorKind::InvalidItem, Some(2)));
}

#[test]
fn bad_keys_are_refused_with_their_rule() {
    for (keys, rule) in [
        ("delta = 0.1", "both `delta` and `groups`"),
        ("delta = 0.6\ngroups = 3", "from 1/1000 to 1/2"),
        ("delta = 0.1\ngroups = 0", "from 1 to 500"),
        ("epsilon = 0", "above 0"),
        ("effort = 0", "from 1 to"),
        ("fill = \"all\"", "every-gap"),
    ] {
        let error = scheme(keys).unwrap_err();
        assert!(error.message().contains(rule) && error.message().contains("line"), "{error}");
    }
}

#[test]
fn padding_margin_and_rotation_are_respected() {
    let items: Vec<Item> = squares(&Random::new(1).many(300, 1, 94)).iter().map(|item| item.rotate(true)).collect();
    let packing = pack(&shipped(), &[100, 100], &items, &Options::new().padding(2).margin(3)).unwrap();
    Verifier::new(&[100, 100]).padding(2).margin(3).verify(&items, &packing.placements).unwrap();
}

#[test]
fn more_effort_buys_finer_values_and_every_run_repeats() {
    let sides = Random::new(2).many(2000, 1, 500);
    let [less, more] = [100_000, 3_000_000].map(|effort| scheme(&format!("effort = {effort}")).unwrap());
    let packing = packed(&more, 1000, &sides);
    let (coarse, fine) = (packed(&less, 1000, &sides).scheme.unwrap(), packing.scheme.unwrap());
    assert!(fine.delta < coarse.delta && fine.groups > coarse.groups, "{coarse:?} {fine:?}");
    assert_eq!(packing, packed(&more, 1000, &sides));
}

#[test]
fn a_run_can_be_cancelled_at_every_report() {
    let items = squares(&Random::new(3).many(70_000, 100, 500));
    let spec = scheme("effort = 2_000_000").unwrap();
    let run = |last_call: usize| {
        let mut shares = Vec::new();
        let outcome = pack_with_progress(&spec, &[1000, 1000], &items, &Options::new(), |share| {
            shares.push(share);
            if shares.len() < last_call { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        (outcome.err().map(|error| error.kind()), shares)
    };
    let (error, shares) = run(usize::MAX);
    assert!(error.is_none() && shares.len() > 6 && shares.is_sorted() && shares.ends_with(&[1.0]), "{shares:?}");
    for calls in 1..=shares.len() {
        assert_eq!(run(calls), (Some(ErrorKind::Cancelled), shares[..calls].to_vec()));
    }
}
