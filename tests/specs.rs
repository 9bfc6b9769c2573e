//! Reading specs.

use packing::Spec;

#[test]
fn every_shipped_spec_loads_by_name() {
    for name in Spec::names() {
        assert!(!Spec::from_name(name).unwrap().description().is_empty(), "{name}");
    }
}
