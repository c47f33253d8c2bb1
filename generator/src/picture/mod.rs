//! This layer draws pictures, as SVG and TikZ.
//!
//! Each kind of picture fills a [`page::Page`] to make one [`drawing::Drawing`], which either backend
//! writes out. Geometry is exact until it reaches the page, so any zoom is drawn correctly.
//!
//! Throughout, `n` is |Δ|, a hemisphere's *norm* is its squared curvature, and lengths on the page
//! are in PostScript points.

#[cfg(feature = "cli")]
pub(crate) mod bounds;
#[cfg(feature = "cli")]
pub(crate) mod covering;
mod drawing;
#[cfg(feature = "cli")]
pub(crate) mod extended;
mod faces;
pub(crate) mod floor;
#[cfg(feature = "cli")]
pub(crate) mod formula;
mod geometry;
mod hemisphere;
#[cfg(feature = "cli")]
pub(crate) mod homology;
mod markup;
mod page;
mod palette;
mod panel;
#[cfg(feature = "cli")]
mod plot;
mod sheet;
mod svg;
mod tikz;
mod window;

#[cfg(feature = "cli")]
pub(crate) use {
    geometry::Rect,
    hemisphere::MOST_NORM,
    sheet::{Format, Sheet},
    window::Window,
};
