//! The ring O of integers of the field.

use crate::format::Element;
use crate::int::{Int, Overflow, int};

/// The ring of discriminant -n.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub n: i64,
    /// The remainder n mod 2, so that ω = (e + √Δ)/2.
    pub e: i64,
    omega_norm: i64,
}

/// The number (re + im·√Δ)/2. It lies in O when re ≡ e·im (mod 2).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Halves {
    pub re: Int,
    pub im: Int,
}

impl Halves {
    pub fn conjugate(self) -> Halves {
        Halves { re: self.re, im: -self.im }
    }
}

impl Ring {
    pub fn new(n: i64) -> Ring {
        Ring { n, e: n & 1, omega_norm: n.saturating_add(1) >> 2 }
    }

    #[inline]
    pub fn omega_norm(self) -> Int {
        int(self.omega_norm)
    }

    #[inline]
    pub fn halves(self, (a, b): Element) -> Halves {
        Halves { re: int(a) * 2 + int(b) * self.e, im: int(b) }
    }

    pub fn element(self, z: Halves) -> Result<Element, Overflow> {
        Ok(((z.re - z.im * self.e).over(2).to()?, z.im.to()?))
    }

    #[inline]
    pub fn norm(self, z: Halves) -> Int {
        (z.re.squared() + z.im.squared() * self.n).over(4)
    }

    /// Returns z·conj(w), for z and w in O.
    pub fn times_conjugate(self, z: Halves, w: Halves) -> Halves {
        Halves { re: self.trace(z, w), im: (z.im * w.re - z.re * w.im).over(2) }
    }

    /// The trace of z·conj(w).
    #[inline]
    pub fn trace(self, z: Halves, w: Halves) -> Int {
        (z.re * w.re + z.im * w.im * self.n).over(2)
    }

    /// The norm of the ideal that these generate: the gcd of their norms and mutual traces.
    pub fn ideal_norm(self, generators: &[Halves]) -> Result<u128, Overflow> {
        let mut norm = 0;
        for (position, &z) in generators.iter().enumerate() {
            norm = gcd(self.norm(z).to()?, norm);
            for &w in generators.iter().take(position) {
                norm = gcd(self.trace(z, w).get()?.unsigned_abs(), norm);
            }
        }
        Ok(norm)
    }

    /// Whether k divides the norm of ω - r. Then k and ω - r are a basis of an ideal of norm k.
    #[inline]
    pub fn is_root(self, k: u32, r: u32) -> Result<bool, Overflow> {
        Ok(((int(r) - self.e) * r + self.omega_norm()).modulo(k).get()? == 0)
    }

    /// Lists one of ±z for each nonzero z in O of norm at most `bound`, in rows of equal imaginary
    /// part.
    pub fn rows(self, bound: Int) -> Result<Vec<ElementRow>, Overflow> {
        (0..=(bound * 4).over(self.n).sqrt().to()?)
            .map(|im: i64| {
                let reach = (bound * 4 - int(im).squared() * self.n).sqrt();
                let last = reach - (reach + int(im) * self.e).modulo(2);
                let first = if im == 0 { 2 } else { (-last).to()? };
                Ok(ElementRow { im, first, last: last.to()? })
            })
            .collect()
    }
}

pub(crate) fn gcd(mut a: u128, mut b: u128) -> u128 {
    if let (Ok(a), Ok(b)) = (u64::try_from(a), u64::try_from(b)) {
        return num_integer::gcd(a, b).into();
    }
    while let Some(remainder) = a.checked_rem(b) {
        (a, b) = (b, remainder);
    }
    a
}

/// The integers (re + im·√Δ)/2 with re = first, first + 2, ..., last.
pub(crate) struct ElementRow {
    pub im: i64,
    pub first: i64,
    pub last: i64,
}

impl ElementRow {
    pub fn elements(self) -> impl Iterator<Item = Halves> {
        (self.first..self.last.saturating_add(1))
            .step_by(2)
            .map(move |re| Halves { re: int(re), im: int(self.im) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_hold_each_small_element_once_up_to_sign() {
        for (n, bound) in [(3, 1), (3, 49), (4, 25), (7, 0), (15, 4), (20, 45), (23, 6), (23, 100)]
        {
            let ring = Ring::new(n);
            let listed: Vec<Element> = (ring.rows(int(bound)).unwrap().into_iter())
                .flat_map(ElementRow::elements)
                .map(|z| ring.element(z).unwrap())
                .collect();
            let expected: Vec<Element> = (0..20)
                .flat_map(|b| (-20..20).map(move |a| (a, b)))
                .filter(|&(a, b)| (b, a) > (0, 0))
                .filter(|&(a, b)| a * a + n % 2 * a * b + (n + 1) / 4 * b * b <= bound)
                .collect();
            assert_eq!(listed, expected, "n = {n}");
        }
    }
}
