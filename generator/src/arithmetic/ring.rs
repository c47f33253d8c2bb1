//! Multiplication and division in O. Each operation takes its numbers by value or by reference.

use std::borrow::Borrow;

use num_integer::Integer;

use super::{Int, Number, Quotient, round};

/// The largest coordinate that we accept. A product of two such numbers has coordinates below
/// 10³⁰·(|Δ|/4 + 3), which i128 holds in any field small enough to have a floor.
pub(crate) const COORDINATE_LIMIT: i128 = 1_000_000_000_000_000;

/// The ring O = Z\[ω\], where ω² = `omega_trace`·ω - `omega_norm`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub discriminant: i64,
    pub omega_trace: i128,
    pub omega_norm: i128,
}

impl Ring {
    pub fn new(discriminant: i64) -> Ring {
        let omega_trace = i128::from(discriminant & 1);
        Ring { discriminant, omega_trace, omega_norm: (omega_trace - i128::from(discriminant)) / 4 }
    }

    /// The ring with |Δ| = `n`.
    pub fn of_size(n: u64) -> Ring {
        Ring::new(-(n as i64))
    }

    /// The squarefree d > 0 for which the field is Q(√-d).
    pub fn squarefree(self) -> i64 {
        -self.discriminant / if self.omega_trace == 0 { 4 } else { 1 }
    }

    /// Returns `sum` + `value`·Tr ω.
    fn plus_traces<T: Int>(self, sum: T, value: &T) -> T {
        if self.omega_trace == 0 { sum } else { sum + value }
    }

    /// Returns (re + im·√Δ)/2, which must be an integer of the field.
    pub fn of_halves<T: Int>(self, re: T, im: T) -> Number<T> {
        Number(-self.plus_traces(-re, &im) / T::from(2), im)
    }

    pub fn conjugate<T: Int>(self, z: impl Borrow<Number<T>>) -> Number<T> {
        let Number(a, b) = z.borrow();
        Number(self.plus_traces(a.clone(), b), -b.clone())
    }

    pub fn product<T: Int>(
        self,
        z: impl Borrow<Number<T>>,
        w: impl Borrow<Number<T>>,
    ) -> Number<T> {
        let (Number(a, b), Number(c, d)) = (z.borrow(), w.borrow());
        let both = b.clone() * d;
        let of_omega = self.plus_traces(a.clone() * d + b.clone() * c, &both);
        Number(a.clone() * c - both * T::from(self.omega_norm), of_omega)
    }

    pub fn norm<T: Int>(self, z: impl Borrow<Number<T>>) -> T {
        let Number(a, b) = z.borrow();
        self.plus_traces(a.clone(), b) * a + T::from(self.omega_norm) * b * b
    }

    /// Twice the real part.
    pub fn trace<T: Int>(self, z: impl Borrow<Number<T>>) -> T {
        let Number(a, b) = z.borrow();
        self.plus_traces(a.clone() + a, b)
    }

    /// Returns Tr(z·conj w), which is twice the scalar product.
    pub fn dot<T: Int>(self, z: impl Borrow<Number<T>>, w: impl Borrow<Number<T>>) -> T {
        self.trace(self.product(z, self.conjugate(w)))
    }

    /// Returns λ·conj(μ), which is λ/μ times |μ|².
    pub fn scaled<T: Int>(self, pair: impl Borrow<Quotient<T>>) -> Number<T> {
        self.product(&pair.borrow().lambda, self.conjugate(&pair.borrow().mu))
    }

    /// The pair times `factor`/`divisor`, which must be integral.
    pub fn rescaled<T: Int>(
        self,
        pair: &Quotient<T>,
        factor: &Number<T>,
        divisor: &T,
    ) -> Quotient<T> {
        let scale = |z: &Number<T>| self.product(z, factor).over(divisor);
        Quotient { lambda: scale(&pair.lambda), mu: scale(&pair.mu) }
    }

    /// Returns λμ' - μλ', where the other pair is (λ', μ').
    pub fn determinant<T: Int>(self, pair: &Quotient<T>, other: &Quotient<T>) -> Number<T> {
        self.product(&pair.lambda, &other.mu) - self.product(&pair.mu, &other.lambda)
    }

    /// Returns λ/μ, and panics unless μ divides λ.
    pub fn divide<T: Int>(self, quotient: Quotient<T>) -> Number<T> {
        let (scaled, norm) = (self.scaled(&quotient), self.norm(&quotient.mu));
        let whole = scaled.over(&norm);
        assert!(whole.times(&norm) == scaled, "{quotient:?} is not an integer");
        whole
    }

    /// The integers nearest to z/`divisor` in the rows of O just below and just above it, for a
    /// positive divisor. In a row, a tie goes to the right.
    fn nearest_in_rows<T: Int>(self, z: &Number<T>, divisor: &T) -> [Number<T>; 2] {
        let below = z.1.div_floor(divisor);
        [below.clone(), below + T::one()].map(|b| {
            let twice_across = self.trace(Number(z.0.clone(), z.1.clone() - b.clone() * divisor));
            Number(round(&twice_across, &(divisor.clone() + divisor)), b)
        })
    }

    /// An integer nearest to z/`divisor`, for a positive divisor. A tie goes to the lower row.
    pub fn nearest<T: Int>(self, z: &Number<T>, divisor: &T) -> Number<T> {
        let [lower, upper] = self.nearest_in_rows(z, divisor);
        let distance = |w: &Number<T>| self.norm(w.times(divisor) - z);
        if distance(&upper) < distance(&lower) { upper } else { lower }
    }

    /// An element of least magnitude in z + μO. Ties go to the largest coordinates.
    pub fn least_residue(self, z: Number, mu: Number) -> Number {
        let rows = self.nearest_in_rows(&self.scaled(Quotient { lambda: z, mu }), &self.norm(mu));
        let shifts = rows.into_iter().flat_map(|shift| [shift, shift - Number::ONE]);
        let residues = shifts.map(|shift| z - self.product(mu, shift));
        residues
            .min_by_key(|&residue| (self.norm(residue), -residue.1, -residue.0))
            .expect("there are four")
    }

    /// The least β with βλ ≡ 1 (mod μ), for a coprime pair.
    pub fn inverse(self, pair: Quotient) -> Number {
        // x|λ|² + y·Tr(λ·conj μ) ≡ 1 (mod |μ|²), and modulo μ the trace is λ·conj μ.
        let modulus = self.norm(pair.mu);
        let inner = self.norm(pair.lambda).extended_gcd(&self.dot(pair.lambda, pair.mu));
        let factor = inner.gcd.extended_gcd(&modulus).x;
        let [x, y] = [inner.x, inner.y].map(|value| value % modulus * factor % modulus);
        self.least_residue(self.conjugate(pair.lambda.times(&x) + pair.mu.times(&y)), pair.mu)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Mirror;

    fn numbers(reach: i128) -> impl Iterator<Item = Number> + Clone {
        (-reach..=reach).flat_map(move |a| (-reach..=reach).map(move |b| Number(a, b)))
    }

    fn pairs() -> impl Iterator<Item = (Ring, Quotient)> {
        [-3, -4, -7, -15, -20].into_iter().flat_map(|discriminant| {
            numbers(3).filter(|&mu| mu != Number::ZERO).flat_map(move |mu| {
                numbers(3).map(move |lambda| (Ring::new(discriminant), Quotient { lambda, mu }))
            })
        })
    }

    #[test]
    fn no_translate_is_shorter_than_the_least_residue() {
        for (ring, pair @ Quotient { lambda, mu }) in pairs() {
            let least = ring.least_residue(lambda, mu);
            assert_eq!(ring.class(Quotient { lambda: least, mu }), ring.class(pair));
            let translates = numbers(2).map(|shift| ring.norm(least + ring.product(mu, shift)));
            assert_eq!(translates.min(), Some(ring.norm(least)));
        }
    }

    #[test]
    fn exactly_the_coprime_pairs_have_an_inverse() {
        for (ring, pair) in pairs() {
            let excess = ring.product(ring.inverse(pair), pair.lambda) - Number::ONE;
            let is_inverse = ring.class(Quotient { lambda: excess, ..pair }).denominator == 1;
            assert_eq!(is_inverse, ring.ideal_norm(pair) == 1, "{ring:?} {pair:?}");
        }
    }

    #[test]
    fn elements_read_as_mathematics() {
        let written = [(0, 0), (-3, 0), (0, 1), (0, -2), (5, -1), (-1, 2)]
            .map(|z| Number::from(z).to_string());
        assert_eq!(written, ["0", "-3", "ω", "-2ω", "5 - ω", "-1 + 2ω"]);
    }

    #[test]
    fn mirrors_change_the_signs_of_the_coordinates() {
        for (ring, pair) in pairs() {
            let coordinates =
                |quotient| (ring.trace(ring.scaled(quotient)), ring.scaled(quotient).1);
            let (x, y) = coordinates(pair);
            for mirror in Mirror::ALL {
                let (image, (x_sign, y_sign)) = (ring.reflect(mirror, pair), mirror.signs());
                assert_eq!(coordinates(image), (x * x_sign, y * y_sign));
                assert_eq!(ring.reflect_class(mirror, ring.class(pair)), ring.class(image));
            }
        }
    }
}
