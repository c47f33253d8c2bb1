//! Gives a meaning to every piece of text in a file, or says which piece has none.
//!
//! A piece is a claim, an entry of a list, context, a marked comment, or neutral by the rule in
//! `neutral`. Anything else is a doubt, under which nothing that it may touch is proved or refuted.

mod blocks;
mod cells;
mod claim_rows;
mod columns;
mod context;
mod definitions;
mod drafts;
mod file;
mod geodata;
mod labels;
mod lines;
mod list_rows;
mod neutral;
mod outline;
mod script;
mod shapes;
mod statements;
mod table;
mod text;
mod variables;
mod walk;

pub(crate) use file::{Unreadable, interpret};
