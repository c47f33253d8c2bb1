//! What a picture of the floor is asked to show.

use crate::arithmetic::Point;
use crate::picture::window::Window;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum View {
    /// Each face's part of the plane
    #[default]
    Cells,
    /// The whole disc under each face
    Discs,
    /// The rims of all hemispheres of curvature at most S, faces or not
    Hemispheres,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Colouring {
    /// By |μ|²
    #[default]
    Curvature,
    /// By the face's label: FirstStep, Case3, Case5 or Other
    Form,
}

#[derive(Default)]
pub(crate) struct Options {
    pub view: View,
    pub colouring: Colouring,
    pub window: Window,
    /// Hemispheres of larger |μ|² are left out.
    pub max_norm: Option<u64>,
    pub marks: Vec<Point>,
    /// Centres of hemispheres to outline.
    pub dashed: Vec<Point>,
}
