//! Cusps λ/μ of the orbit of ∞, each of which stands for its hemisphere too.

use std::fmt;

use super::matrix::{conjugate, divided, negative, product};
use crate::format::Element;
use crate::int::{Overflow, int};
use crate::ring::Ring;
use crate::rules::floor::HalfSpace;

/// The point `numerator/denominator`. All pairs of one hemisphere give the same three integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cusp {
    /// The integer |μ|²/k, which is 0 at ∞.
    pub denominator: i64,
    /// The element λ·conj(μ)/k.
    pub numerator: Element,
}

/// The four mirrors of the plane, each given by whether it negates and whether it conjugates. Each
/// is its own inverse.
pub(super) const MIRRORS: [(bool, bool); 4] =
    [(false, false), (true, false), (false, true), (true, true)];

impl Cusp {
    pub fn new(ring: Ring, lambda: Element, mu: Element, k: u32) -> Result<Cusp, Overflow> {
        let conjugate = conjugate(ring, mu)?;
        let (denominator, _) = divided(product(ring, mu, conjugate)?, k)?;
        Ok(Cusp { denominator, numerator: divided(product(ring, lambda, conjugate)?, k)? })
    }

    pub fn mirrored(
        self,
        ring: Ring,
        (negates, conjugates): (bool, bool),
    ) -> Result<Cusp, Overflow> {
        let numerator = if negates { negative(self.numerator)? } else { self.numerator };
        let numerator = if conjugates { conjugate(ring, numerator)? } else { numerator };
        Ok(Cusp { numerator, ..self })
    }

    /// The element of O whose coordinates are those of this cusp, rounded down.
    pub fn whole_part(self) -> Result<Element, Overflow> {
        let floor = |coordinate: i64| int(coordinate).over(self.denominator).to();
        Ok((floor(self.numerator.0)?, floor(self.numerator.1)?))
    }

    pub fn minus(self, (a, b): Element) -> Result<Cusp, Overflow> {
        let shifted =
            |coordinate: i64, by: i64| (int(coordinate) - int(by) * self.denominator).to();
        Ok(Cusp {
            numerator: (shifted(self.numerator.0, a)?, shifted(self.numerator.1, b)?),
            ..self
        })
    }

    /// The translate that stands for this cusp modulo O.
    pub fn reduced(self) -> Result<Cusp, Overflow> {
        self.minus(self.whole_part()?)
    }

    /// The points on or above the hemisphere. Its coefficients are the specification's vector h.
    pub fn half_space(self, ring: Ring) -> Result<HalfSpace, Overflow> {
        let centre = ring.halves(self.numerator);
        let constant = ring.norm(centre).over(self.denominator) - 1;
        Ok(HalfSpace([(-centre.re).to()?, (-centre.im).to()?, self.denominator, constant.to()?]))
    }
}

impl fmt::Display for Cusp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({} + {}·ω)/{}", self.numerator.0, self.numerator.1, self.denominator)
    }
}
