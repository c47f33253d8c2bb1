//! The groups of matrices that belong to a field.

use std::fmt;

/// A group of matrices over O. The first four have the same floor, and so the same certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Group {
    /// PSL₂(O), the Bianchi group.
    #[default]
    Psl2,
    /// SL₂(O).
    Sl2,
    /// PGL₂(O).
    Pgl2,
    /// GL₂(O).
    Gl2,
    /// The extended Bianchi group: the matrices whose determinant generates the square of the
    /// ideal of their entries, up to scalars.
    Extended,
}

impl Group {
    pub(crate) const ALL: [Group; 5] =
        [Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2, Group::Extended];

    /// The name on the command line and in JSON, such as `psl2`. Parsing it gives the group again.
    pub fn key(self) -> &'static str {
        match self {
            Group::Psl2 => "psl2",
            Group::Sl2 => "sl2",
            Group::Pgl2 => "pgl2",
            Group::Gl2 => "gl2",
            Group::Extended => "extended",
        }
    }
}

impl std::str::FromStr for Group {
    type Err = crate::outcome::Error;

    fn from_str(name: &str) -> Result<Group, Self::Err> {
        Group::ALL
            .into_iter()
            .find(|group| group.key().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| {
                let names = Group::ALL.map(Group::key).join(", ");
                Self::Err::Input(format!("{name:?} is not a group: choose from {names}"))
            })
    }
}

/// Writes the name as it reads in a sentence, such as `PSL2(O)`.
impl fmt::Display for Group {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Group::Extended => out.write_str("the extended Bianchi group"),
            other => write!(out, "{}(O)", other.key().to_uppercase()),
        }
    }
}
