//! The bounds for all online algorithms, against the paper's tables.

use packing::{ErrorKind, OnlineBounds, online_bounds};

/// A row for each number of phases, and a column for each number of dimensions.
const TABLE_1: [[f64; 4]; 7] = [
    [1.0, 1.0, 1.0, 1.0],
    [1.5, 1.75, 1.875, 1.9375],
    // The paper rounds this one entry up, to 1.66667.
    [1.66666, 2.16666, 2.49074, 2.68981],
    [1.69047, 2.27721, 2.71872, 3.03604],
    [1.69102, 2.28229, 2.73426, 3.06715],
    [1.69103, 2.28229, 2.73429, 3.06721],
    [1.69103, 2.28229, 2.73429, 3.06721],
];
const TABLE_2: [[f64; 4]; 6] = [
    [1.0, 1.0, 1.0, 1.0],
    [1.33333, 1.23076, 1.12280, 1.06224],
    [1.50000, 1.48453, 1.36801, 1.24674],
    [1.53900, 1.61235, 1.57453, 1.51173],
    [1.54014, 1.62175, 1.60180, 1.55679],
    [1.54014, 1.62176, 1.60185, 1.55690],
];

fn assert_truncates_to(table: &[[f64; 4]], bound: fn(OnlineBounds) -> f64) {
    for (row, phases) in table.iter().zip(1..) {
        for (&printed, dimensions) in row.iter().zip(1..) {
            let value = bound(online_bounds(dimensions, phases).unwrap());
            assert!((printed..printed + 1e-5).contains(&value), "d = {dimensions}, k = {phases}: {value}");
        }
    }
}

#[test]
fn table_1_comes_out() {
    assert_truncates_to(&TABLE_1, |bounds| bounds.bounded_space);
}

#[test]
fn table_2_comes_out() {
    assert_truncates_to(&TABLE_2, |bounds| bounds.unbounded_space);
}

#[test]
fn the_fractions_are_exact() {
    let bounds = online_bounds(1, 4).unwrap();
    assert_eq!((bounds.bounded_space_exact.as_str(), bounds.unbounded_space_exact.as_str()), ("71/42", "217/141"));
    assert_eq!(online_bounds(16, 1).unwrap().unbounded_space_exact, "1/1");
}

#[test]
fn the_bounds_have_settled_by_the_last_phase_allowed() {
    let (seven, eight) = (online_bounds(2, 7).unwrap(), online_bounds(2, 8).unwrap());
    assert!((eight.unbounded_space - seven.unbounded_space).abs() < 1e-11);
    assert_ne!(eight.bounded_space_exact, seven.bounded_space_exact);
}

#[test]
fn the_limits_are_named() {
    for (dimensions, phases, kind, rule) in [
        (0, 3, ErrorKind::InvalidArgument, "dimensions must be from 1 to 16"),
        (17, 3, ErrorKind::Limit, "dimensions must be from 1 to 16"),
        (2, 0, ErrorKind::InvalidArgument, "phases must be from 1 to 8"),
        (2, usize::MAX, ErrorKind::Limit, "phases must be from 1 to 8"),
    ] {
        let error = online_bounds(dimensions, phases).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(rule), "{error}");
    }
}
