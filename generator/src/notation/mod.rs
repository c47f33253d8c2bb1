//! Numbers, elements, lists, fields and headers as people write them, and text made safe to print.

mod cyclotomic;
mod error;
pub(crate) mod escape;
#[cfg(feature = "cli")]
mod field_list;
mod field_name;
mod heading;
mod matrix;
mod meanings;
mod number;
mod point;
mod scope;
mod surd;
mod syntax;
mod tree;
mod typography;
mod vocabulary;
mod words;

pub(crate) use error::{ReadError, quoted};
pub(crate) use heading::Heading;
pub(crate) use matrix::matrix;
#[cfg(feature = "cli")]
pub(crate) use matrix::matrix_with_letters;
pub use meanings::HomologyKind;
pub(crate) use meanings::{Fact, FieldName, Quantity, Relation};
pub(crate) use number::{Decimal, integer, is_digits, rational, with_decimal_mark};
pub(crate) use scope::{Scope, is_letter};
pub(crate) use surd::Surd;
pub(crate) use syntax::{expression, list};
pub(crate) use tree::{Kind, Node};
pub(crate) use typography::{in_ascii_mathematics, items, plain, plain_if_needed, without_latex};
pub(crate) use vocabulary::{Term, Usage};
pub(crate) use words::{Word, is_value, words};
