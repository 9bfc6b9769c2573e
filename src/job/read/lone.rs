//! What a name means by itself, for a binding that must choose which fields of a record the reader sees.

use super::{Fit, Header, Reading, Role};
use crate::units::{Quantity, Unit};

/// The role of a column of items with this name, as `--column` calls it, and how sure that is: `exact`, `known`, `weak`
/// or `doubtful`. A name that means nothing has the role `ignore`.
pub fn role(name: &str) -> (&'static str, &'static str) {
    // Without a weight beside it, a `weight_unit` would be taken for one.
    let name = &Header::new([name, "weight"].into_iter(), &Reading::default())[0];
    let is_in_weights = name.unit.or(Unit::from_name(&name.key)).is_some_and(|it| it.quantity() == Quantity::Weight);
    let (role, fit) = match (name.role, name.fit) {
        // A weak one, such as `colour`, counts only for a saw.
        (Role::Variety, fit) => (Role::Material, if fit > Fit::Weak { fit } else { Fit::Doubtful }),
        (role @ (Role::Weight | Role::MaxLoad), fit) if fit > Fit::Doubtful => (role, fit),
        _ if is_in_weights => (Role::Weight, Fit::Doubtful),
        own => own,
    };
    let sureness = match fit {
        Fit::Doubtful => "doubtful",
        Fit::Weak => "weak",
        _ if fit < Fit::Exact => "known",
        _ => "exact",
    };
    (role.name(), sureness)
}
