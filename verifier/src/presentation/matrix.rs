//! Matrices over O whose determinant is a unit times k, and whose entries generate the ramified
//! ideal of norm k. Outside the extended group k is 1.

use super::cusp::Cusp;
use crate::format::Element;
use crate::int::{Overflow, int};
use crate::ring::{Ring, gcd};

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
    let (units, omegas) = (int(x.0) * y.0 + int(z.0) * w.0, int(x.1) * y.1 + int(z.1) * w.1);
    let mixed = int(x.0) * y.1 + int(x.1) * y.0 + int(z.0) * w.1 + int(z.1) * w.0;
    Ok(((units - omegas * ring.omega_norm()).to()?, (mixed + omegas * ring.e).to()?))
}

pub(super) fn product(ring: Ring, x: Element, y: Element) -> Result<Element, Overflow> {
    sum_of_products(ring, [x, y, ZERO, ZERO])
}

pub(super) fn negative((a, b): Element) -> Result<Element, Overflow> {
    Ok(((-int(a)).to()?, (-int(b)).to()?))
}

pub(super) fn conjugate(ring: Ring, x: Element) -> Result<Element, Overflow> {
    ring.element(ring.halves(x).conjugate())
}

/// Returns x/divisor, and fails unless that lies in O.
fn divided((a, b): Element, divisor: u32) -> Result<Element, Overflow> {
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
        let ([a, b, c, d], [e, f, g, h]) = (self.entries, other.entries);
        let shared: u32 = int(gcd(self.k.into(), other.k.into())).to()?;
        let entry = |factors| match sum_of_products(ring, factors)? {
            sum if shared == 1 => Ok(sum),
            sum => divided(sum, shared),
        };
        let [p, q, r, s] = [[a, e, b, g], [a, f, b, h], [c, e, d, g], [c, f, d, h]];
        let k = (int(self.k) * other.k).over(int(shared).squared()).to()?;
        Ok(Matrix { entries: [entry(p)?, entry(q)?, entry(r)?, entry(s)?], k })
    }

    /// The inverse times the determinant.
    pub fn adjugate(self) -> Result<Matrix, Overflow> {
        let [a, b, c, d] = self.entries;
        Ok(Matrix { entries: [d, negative(b)?, negative(c)?, a], ..self })
    }

    /// The inverse times k.
    pub fn inverse(self, ring: Ring) -> Result<Matrix, Overflow> {
        let unit = conjugate(ring, divided(self.determinant(ring)?, self.k)?)?;
        self.adjugate()?.times(ring, Matrix::diagonal(unit, unit))
    }

    /// The image of ∞.
    pub fn cusp(self, ring: Ring) -> Result<Cusp, Overflow> {
        Cusp::new(ring, self.entries[0], self.entries[2], self.k)
    }
}
