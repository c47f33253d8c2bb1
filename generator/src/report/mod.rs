//! Text made from verified certificates: an explanation, tables and a LaTeX statement.

pub(crate) mod show;
pub(crate) mod statement;
pub(crate) mod table;
pub(crate) mod values;
