//! The field, its integers and their ideals. The verifier shares none of this.

mod class;
mod class_number;
mod discriminant;
mod field;
mod group;
mod hermite;
mod ideal;
mod integer;
pub(crate) mod matrix;
mod number;
mod point;
mod ring;
mod root;

pub(crate) use class::{Class, Mirror};
pub(crate) use class_number::class_number;
pub(crate) use discriminant::within_limit;
pub use discriminant::{Discriminant, DiscriminantError};
pub(crate) use field::{Field, character};
pub use group::Group;
pub(crate) use hermite::Ideal;
pub(crate) use ideal::RamifiedIdeal;
pub(crate) use integer::{Int, factorise, float, round};
pub use matrix::Matrix;
pub use number::{Number, Quotient};
pub use point::Point;
pub(crate) use ring::{COORDINATE_LIMIT, Ring};
pub(crate) use root::Root;
