//! The rules of the specification: rule `part.name` is the function `name` in the module `part`.

pub(crate) mod bounds;
pub(crate) mod field;
pub(crate) mod floor;
pub(crate) mod sieve;

use crate::format::Group;

/// Returns the name of the entry that holds this claim, for an error message.
fn claim(group: Group, name: &str) -> String {
    match group {
        Group::Psl2 => format!("claims.{name}"),
        Group::Extended => format!("claims.extended_{name}"),
    }
}
