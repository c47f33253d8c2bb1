//! What is proved of a field, against brute force and published values, and how fields are named.

mod certificates;
mod cover;
mod cover_rules;
mod definitions;
mod extended;
mod naming;
mod table;
