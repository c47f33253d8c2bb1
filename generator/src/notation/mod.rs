//! Numbers, elements, lists and fields as people write them, and text made safe to print.

mod error;
pub(crate) mod escape;
mod field_name;
mod matrix;
mod number;
mod point;
mod scope;
mod surd;
mod syntax;
mod tree;
mod typography;

pub(crate) use error::{ReadError, quoted};
pub(crate) use matrix::matrix;
pub(crate) use number::{Decimal, integer, is_digits, rational, with_decimal_mark};
pub(crate) use scope::{Scope, is_letter};
pub(crate) use surd::Surd;
pub(crate) use syntax::{expression, list};
pub(crate) use tree::{Kind, Node};
pub(crate) use typography::{lowered, plain, without_latex};
