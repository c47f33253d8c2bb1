//! These options say what a picture of the floor shows.

use crate::arithmetic::Point;
use crate::picture::window::Window;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum View {
    /// Each face is drawn as the polygon over which it is the highest.
    #[default]
    Cells,
    /// Each face is drawn as the whole disc under its hemisphere.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Discs,
    /// The rim of every hemisphere of curvature at most S is drawn, face or not.
    Hemispheres,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Colouring {
    /// The colour shows the squared curvature.
    #[default]
    Curvature,
    /// The colour shows the face's label: FirstStep, Case3, Case5 or Other.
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
    /// The hemispheres with these centres get a dashed outline.
    pub dashed: Vec<Point>,
}
