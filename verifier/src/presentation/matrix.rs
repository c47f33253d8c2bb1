//! Matrices over O whose determinant is a unit times k, and whose entries generate the ramified
//! ideal of norm k. Outside the extended group k is 1.

use super::cusp::Cusp;
use crate::format::Element;
use crate::int::{Overflow, int};
use crate::ring::Ring;

pub(super) const ZERO: Element = (0, 0);
pub(super) const ONE: Element = (1, 0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Matrix {
    /// The entries, row by row.
    pub entries: [Element; 4],
    pub k: u32,
}

/// Returns xy + zw.
#[inline(always)]
pub(super) fn sum_of_products(ring: Ring, [x, y, z, w]: [Element; 4]) -> Result<Element, Overflow> {
    let omegas: i64 = (int(x.1) * y.1 + int(z.1) * w.1).to()?;
    let units = int(x.0) * y.0 + int(z.0) * w.0 - int(omegas) * ring.omega_norm();
    let mixed = int(x.0) * y.1 + int(x.1) * y.0 + int(z.0) * w.1 + int(z.1) * w.0;
    Ok((units.to()?, (mixed + int(omegas) * ring.e).to()?))
}

#[inline(always)]
pub(super) fn product(ring: Ring, x: Element, y: Element) -> Result<Element, Overflow> {
    sum_of_products(ring, [x, y, ZERO, ZERO])
}

pub(super) fn negative((a, b): Element) -> Result<Element, Overflow> {
    Ok(((-int(a)).to()?, (-int(b)).to()?))
}

#[inline(always)]
pub(super) fn conjugate(ring: Ring, (a, b): Element) -> Result<Element, Overflow> {
    Ok(((int(a) + int(b) * ring.e).to()?, (-int(b)).to()?))
}

/// Returns x/divisor, which must lie in O.
#[inline(always)]
pub(super) fn divided((a, b): Element, divisor: u32) -> Result<Element, Overflow> {
    if divisor == 1 {
        return Ok((a, b));
    }
    Ok((int(a).over(divisor).to()?, int(b).over(divisor).to()?))
}

impl Matrix {
    pub fn diagonal(a: Element, d: Element) -> Matrix {
        Matrix { entries: [a, ZERO, ZERO, d], k: 1 }
    }

    pub fn translation(by: Element) -> Matrix {
        Matrix { entries: [ONE, by, ZERO, ONE], k: 1 }
    }

    pub fn determinant(self, ring: Ring) -> Result<Element, Overflow> {
        let [a, b, c, d] = self.entries;
        sum_of_products(ring, [a, d, negative(b)?, c])
    }

    /// Returns the product, divided by the primes that the two ideals share. These divide each
    /// entry.
    pub fn times(self, ring: Ring, other: Matrix) -> Result<Matrix, Overflow> {
        let [e, f, g, h] = other.entries;
        let ((p, r, k), (q, s, _)) =
            (self.times_column(ring, e, g, other.k)?, self.times_column(ring, f, h, other.k)?);
        Ok(Matrix { entries: [p, q, r, s], k })
    }

    /// Returns one column of such a product, and the product's k.
    #[inline(always)]
    pub fn times_column(
        self,
        ring: Ring,
        top: Element,
        bottom: Element,
        k: u32,
    ) -> Result<(Element, Element, u32), Overflow> {
        let [a, b, c, d] = self.entries;
        let upper = sum_of_products(ring, [a, top, b, bottom])?;
        let lower = sum_of_products(ring, [c, top, d, bottom])?;
        if self.k == 1 {
            return Ok((upper, lower, k));
        }
        let shared = num_integer::gcd(self.k, k);
        let k = (int(self.k) * k).over(int(shared).squared()).to()?;
        Ok((divided(upper, shared)?, divided(lower, shared)?, k))
    }

    /// The inverse times the determinant.
    pub fn adjugate(self) -> Result<Matrix, Overflow> {
        let [a, b, c, d] = self.entries;
        Ok(Matrix { entries: [d, negative(b)?, negative(c)?, a], ..self })
    }

    /// The inverse times k.
    pub fn inverse(self, ring: Ring) -> Result<Matrix, Overflow> {
        match conjugate(ring, divided(self.determinant(ring)?, self.k)?)? {
            ONE => self.adjugate(),
            unit => self.adjugate()?.times(ring, Matrix::diagonal(unit, unit)),
        }
    }

    /// The image of ∞.
    pub fn cusp(self, ring: Ring) -> Result<Cusp, Overflow> {
        Cusp::new(ring, self.entries[0], self.entries[2], self.k)
    }
}
