//! The stabiliser of ∞ in each group.

use smallvec::SmallVec;

use super::Power;
use crate::arithmetic::matrix::{self, diagonal, translation};
use crate::arithmetic::{Group, Int, Matrix, Number, Ring};

/// The stabiliser of ∞. Its generators are the translations by 1 and by ω, then the rotation and
/// the scalar, where the group has those. Each element is scalar^j · translation · rotation^i in
/// exactly one way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stabiliser {
    ring: Ring,
    pub rotation: Option<Cyclic>,
    /// The generator of the scalar matrices. Only SL₂ and GL₂ have one, as only they tell a matrix
    /// from its multiples.
    pub scalar: Option<Cyclic>,
}

/// The generator diag(a, d) of a finite cyclic group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cyclic {
    pub generator: u32,
    /// The order of the generator. For the rotation it is taken modulo scalars.
    pub order: i32,
    a: Number,
    d: Number,
}

impl Cyclic {
    /// The unit by which the generator multiplies each point ζ.
    pub fn multiplier(self, ring: Ring) -> Number {
        ring.product(self.a, ring.conjugate::<i128>(self.d))
    }

    /// The exponent nearest to 0 whose power of diag(a, d) passes the test, and that power.
    fn find(self, ring: Ring, test: impl Fn(Number, Number) -> bool) -> Option<(i32, Number)> {
        let (mut a, mut d) = (Number::ONE, Number::ONE);
        for exponent in 0..=self.order / 2 {
            if test(a, d) {
                return Some((exponent, d));
            }
            if test(ring.conjugate(a), ring.conjugate(d)) {
                return Some((-exponent, ring.conjugate(d)));
            }
            (a, d) = (ring.product(a, self.a), ring.product(d, self.d));
        }
        None
    }
}

impl Stabiliser {
    pub fn new(ring: Ring, group: Group) -> Stabiliser {
        let (unit, units) = ring.units();
        let (order, d) = match group {
            Group::Psl2 | Group::Sl2 => (units / 2, ring.conjugate(unit)),
            Group::Pgl2 | Group::Gl2 | Group::Extended => (units, Number::ONE),
        };
        let rotation = (order > 1).then_some(Cyclic { generator: 2, order, a: unit, d });
        let generator = 2 + u32::from(rotation.is_some());
        let scalar = match group {
            Group::Sl2 => Some((-Number::ONE, 2)),
            Group::Gl2 => Some((unit, units)),
            Group::Psl2 | Group::Pgl2 | Group::Extended => None,
        };
        let scalar = scalar.map(|(a, order)| Cyclic { generator, order, a, d: a });
        Stabiliser { ring, rotation, scalar }
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        2 + self.rotation.iter().chain(&self.scalar).count()
    }

    pub fn matrices(&self) -> Vec<Matrix> {
        let finite =
            self.rotation.iter().chain(&self.scalar).map(|cyclic| diagonal(cyclic.a, cyclic.d));
        [Number::ONE, Number::OMEGA].map(translation).into_iter().chain(finite).collect()
    }

    /// The word for a matrix, if it lies in the stabiliser. Some exponents may be 0.
    pub fn word<T: Int>(&self, matrix: &Matrix<T>) -> Option<SmallVec<[Power<T>; 4]>> {
        let (ring, [[a, b], [c, d]]) = (self.ring, matrix);
        let wide = |z: Number| Number(T::from(z.0), T::from(z.1));
        let power =
            |generator, exponent: i32| Power { generator, exponent: T::from(exponent.into()) };
        let (scaled, norm): (Number<T>, T) =
            (ring.product(b, ring.conjugate::<T>(d)), ring.norm(d));
        if !c.is_zero() || norm.is_zero() {
            return None;
        }
        let by = if norm.is_one() { scaled.clone() } else { scaled.over(&norm) };
        if by.times(&norm) != scaled {
            return None;
        }
        let mut word = SmallVec::new();
        word.extend([
            Power { generator: 0, exponent: by.0 },
            Power { generator: 1, exponent: by.1 },
        ]);
        let mut turned = Number::ONE;
        if let Some(rotation) = self.rotation {
            let has_ratio =
                |top, bottom| ring.product::<T>(a, wide(bottom)) == ring.product(d, wide(top));
            let (exponent, bottom) = rotation.find(ring, has_ratio)?;
            word.push(power(rotation.generator, exponent));
            turned = bottom;
        } else if a != d {
            return None;
        }
        if let Some(scalar) = self.scalar {
            let (exponent, _) =
                scalar.find(ring, |unit, _| wide(ring.product(unit, turned)) == *d)?;
            word.insert(0, power(scalar.generator, exponent));
        }
        Some(word)
    }

    /// Whether the matrix is the identity of the group.
    pub fn is_identity<T: Int>(&self, matrix: &Matrix<T>) -> bool {
        match self.scalar {
            Some(_) => *matrix == matrix::identity(),
            None => matrix::is_scalar(matrix) && !matrix[0][0].is_zero(),
        }
    }
}
