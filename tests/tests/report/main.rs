//! What is made for a reader: bounds, explanations, tables, LaTeX and pictures.

mod bounds;
mod picture;
mod samples;
mod text;
