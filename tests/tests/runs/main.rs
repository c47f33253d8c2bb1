//! Runs over many fields, their summaries, and what every command does with files and terminals.

mod files;
mod generate;
mod habits;
mod summaries;
