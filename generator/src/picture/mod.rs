//! Pictures, as SVG and TikZ.
//!
//! Each kind of picture fills a [`page::Page`] to make one [`drawing::Drawing`], which either backend
//! writes out. Geometry is exact until it reaches the page, so any zoom is drawn correctly.

pub(crate) mod bounds;
pub(crate) mod covering;
mod drawing;
pub(crate) mod extended;
mod faces;
pub(crate) mod floor;
pub(crate) mod formula;
mod geometry;
mod hemisphere;
pub(crate) mod homology;
mod markup;
mod page;
mod palette;
mod panel;
mod plot;
mod sheet;
mod svg;
mod tikz;
mod window;

pub(crate) use geometry::Rect;
pub(crate) use hemisphere::MOST_NORM;
pub(crate) use sheet::{Format, Sheet};
pub(crate) use window::Window;
