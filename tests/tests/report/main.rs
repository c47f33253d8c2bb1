//! What is made for a reader: bounds, explanations, tables, LaTeX and pictures.

mod bounds;
mod desk;
mod picture;
mod text;
