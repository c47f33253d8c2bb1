//! How a file numbers its *alphas*, the centres of the faces, and its *sigmas*, the singular points.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arithmetic::{Int, Matrix, Number, Quotient, Ring};

/// The alphas and sigmas of a file. Each is a chosen representative modulo O, to which the cells'
/// translations refer.
pub(crate) struct Numbering {
    pub ring: Ring,
    /// Each alpha with the index i′ of its partner.
    alphas: Vec<(Quotient, usize)>,
    /// The sigmas, of which the first has the index 1.
    sigmas: Vec<Quotient>,
}

type Coordinates = (i128, i128);

fn wide<T: Int>(Number(a, b): Number) -> Number<T> {
    Number(a.into(), b.into())
}

impl Numbering {
    /// Starts with what every file implies: the alphas and sigmas with the denominators 1, 2 and 3.
    pub fn new(ring: Ring) -> Numbering {
        let mut numbering = Numbering { ring, alphas: Vec::new(), sigmas: Vec::new() };
        let (d, two, three) = (ring.squarefree(), Number(2, 0), Number(3, 0));
        numbering.add_alphas(Number::ONE, Number::ZERO, Number::ZERO);
        if matches!(d, 1 | 2 | 3 | 7 | 11) {
            return numbering;
        }
        let (alphas, sigmas): (&[[Coordinates; 2]], &[Coordinates]) = match d % 8 {
            1 | 5 => (&[[(0, 1), (0, 1)]], &[(1, 1)]),
            2 | 6 => (&[[(1, 1), (1, 1)]], &[(0, 1)]),
            3 => (&[[(0, 1), (-1, 1)]], &[]),
            _ => (&[], &[(0, 1), (1, -1)]),
        };
        numbering.add_all(two, alphas, sigmas);
        let (alphas, sigmas): (&[[Coordinates; 2]], &[Coordinates]) = match d % 12 {
            // In these fields larger hemispheres cover the points with the denominator 3.
            _ if matches!(d, 5 | 6 | 15 | 19 | 23) => (&[], &[]),
            1 | 10 => (&[[(0, 1), (0, 1)], [(1, 1), (1, -1)]], &[]),
            7 if d == 31 => (&[[(1, 1), (1, 1)]], &[]),
            7 => (&[[(0, 1), (1, -1)], [(1, 1), (1, 1)]], &[]),
            2 | 5 => (&[[(0, 1), (0, -1)]], &[(1, 1), (1, -1)]),
            11 => (&[[(1, 1), (-1, -1)]], &[(0, 1), (-1, 1)]),
            3 => (&[[(0, 1), (-1, 1)]], &[(1, 1)]),
            _ => (&[[(1, 1), (-1, 1)]], &[(0, 1)]),
        };
        numbering.add_all(three, alphas, sigmas);
        numbering
    }

    fn add_all(&mut self, s: Number, alphas: &[[Coordinates; 2]], sigmas: &[Coordinates]) {
        for &[(a, b), (c, d)] in alphas {
            self.add_alphas(s, Number(a, b), Number(c, d));
        }
        for &(a, b) in sigmas {
            self.add_sigmas(Number(a, b), s);
        }
    }

    /// Adds the alphas of a line `A s r1 r2`. Unless s ≠ 0 divides r1·r2 + 1, it adds nothing and
    /// returns false.
    pub fn add_alphas(&mut self, s: Number, r1: Number, r2: Number) -> bool {
        let ring = self.ring;
        let divides = |lambda: Number<BigInt>| {
            let (Number(a, b), norm): (Number<BigInt>, BigInt) =
                (ring.scaled(Quotient { lambda, mu: s.widened() }), ring.norm(s.widened()));
            a.is_multiple_of(&norm) && b.is_multiple_of(&norm)
        };
        if s.is_zero()
            || !divides(ring.product::<BigInt>(r1.widened(), r2.widened()) + Number::rational(1))
        {
            return false;
        }
        // The case is chosen by equality, not by congruence.
        let orbit: &[(Number, usize)] = match divides(Number::rational(2)) {
            true if r2 == r1 => &[(r1, 0)],
            _ if r2 == r1 => &[(r1, 0), (-r1, 1)],
            _ if r2 == -r1 => &[(r1, 1), (r2, 0)],
            true => &[(r1, 1), (r2, 0)],
            false => &[(r1, 2), (-r1, 3), (r2, 0), (-r2, 1)],
        };
        let first = self.alphas.len();
        self.alphas.extend(
            orbit.iter().map(|&(lambda, partner)| (Quotient { lambda, mu: s }, first + partner)),
        );
        true
    }

    /// Adds the sigmas of a line `S r s`. If s = 0, it adds nothing and returns false.
    pub fn add_sigmas(&mut self, r: Number, s: Number) -> bool {
        let count = if s.is_zero() {
            0
        } else if s == Number(2, 0) {
            1
        } else {
            2
        };
        self.sigmas
            .extend([r, -r].into_iter().take(count).map(|lambda| Quotient { lambda, mu: s }));
        count > 0
    }

    /// Lists the alphas, whose indices count from 0.
    pub fn alphas(&self) -> impl ExactSizeIterator<Item = Quotient> {
        self.alphas.iter().map(|alpha| alpha.0)
    }

    /// Lists the sigmas, whose indices count from 1.
    pub fn sigmas(&self) -> impl ExactSizeIterator<Item = Quotient> {
        self.sigmas.iter().copied()
    }

    /// Returns the index i′ of the alpha to which Mᵢ carries ∞.
    pub fn partner(&self, index: usize) -> usize {
        self.alphas[index].1
    }

    pub(super) fn alpha<T: Int>(&self, index: usize) -> Quotient<T> {
        let Quotient { lambda, mu } = self.alphas[index].0;
        Quotient { lambda: wide(lambda), mu: wide(mu) }
    }

    pub(super) fn sigma<T: Int>(&self, index: usize) -> Quotient<T> {
        let Quotient { lambda, mu } = self.sigmas[index - 1];
        Quotient { lambda: wide(lambda), mu: wide(mu) }
    }

    /// Returns Mᵢ(point), where Mᵢ has determinant 1 and carries the alpha i to ∞.
    pub(super) fn apply<T: Int>(&self, index: usize, point: &Quotient<T>) -> Quotient<T> {
        let (ring, Quotient { lambda: r, mu: s }) = (self.ring, self.alpha::<T>(index));
        let q = self.alpha::<T>(self.partner(index)).lambda;
        let excess = ring.product::<T>(&r, &q) + Number::rational(T::one());
        let matrix: Matrix<T> =
            [[q, -ring.divide(Quotient { lambda: excess, mu: s.clone() })], [s, -r]];
        let [lambda, mu] = matrix
            .map(|[a, b]| ring.product::<T>(a, &point.lambda) + ring.product::<T>(b, &point.mu));
        Quotient { lambda, mu }
    }

    pub(super) fn shifted<T: Int>(&self, point: &Quotient<T>, by: Number) -> Quotient<T> {
        Quotient {
            lambda: self.ring.product::<T>(&point.mu, wide(by)) + &point.lambda,
            mu: point.mu.clone(),
        }
    }
}
