//! Faces anywhere in the plane, as translates of those that the polyhedron keeps.

use std::ops::{Add, Neg, Sub};

use swancert_verify::Face;

use crate::arithmetic::{Mirror, Number, Quotient, Ring};

/// A short translation a + bω.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shift(pub i16, pub i16);

/// The face with this index, translated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Placed {
    pub face: u32,
    pub shift: Shift,
}

/// The hemisphere of squared curvature m with centre (a + bω)/m. Larger ones sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Hemisphere {
    pub m: i64,
    pub a: i64,
    pub b: i64,
}

impl Shift {
    pub const ZERO: Shift = Shift(0, 0);

    pub fn number(self) -> Number {
        Number(self.0.into(), self.1.into())
    }

    pub(super) fn mirrored(self, ring: Ring, mirror: Mirror) -> Shift {
        let point = Quotient { lambda: self.number(), mu: Number::ONE };
        let Number(a, b) = ring.reflect(mirror, point).lambda;
        Shift(a as i16, b as i16)
    }
}

impl Placed {
    pub fn home(face: usize) -> Placed {
        Placed { face: face as u32, shift: Shift::ZERO }
    }

    pub fn index(self) -> usize {
        self.face as usize
    }
}

impl Mirror {
    /// Returns the mirror that does one after the other.
    pub fn and(self, other: Mirror) -> Mirror {
        Mirror::ALL[self as usize ^ other as usize]
    }

    pub fn is_reflection(self) -> bool {
        matches!(self, Mirror::Conjugation | Mirror::NegatedConjugation)
    }
}

impl Hemisphere {
    /// Returns the hemisphere of a pair whose ideal has this norm. The limit on |Δ| keeps m, a and
    /// b within 64 bits.
    pub fn new(ring: Ring, pair: Quotient, ideal_norm: u32) -> Hemisphere {
        let Number(a, b) = ring.scaled(pair);
        let [m, a, b] = [ring.norm(pair.mu), a, b].map(
            |value| if ideal_norm == 1 { value } else { value / i128::from(ideal_norm) } as i64,
        );
        Hemisphere { m, a, b }
    }

    pub fn listed(ring: Ring, face: &Face) -> Hemisphere {
        Hemisphere::new(ring, Quotient::new(face.lambda, face.mu), face.ideal_norm)
    }

    pub fn mirrored(self, ring: Ring, mirror: Mirror) -> Hemisphere {
        let Number(a, b) =
            ring.reflect(mirror, Quotient::new((self.a, self.b), (self.m, 0))).lambda;
        Hemisphere { a: a as i64, b: b as i64, ..self }
    }

    /// The translate with 0 ≤ a, b < m, and the shift from that one to this.
    pub fn reduced(self) -> (Hemisphere, Shift) {
        let Hemisphere { m, a, b } = self;
        let (across, up) = (a.div_euclid(m), b.div_euclid(m));
        (Hemisphere { m, a: a - across * m, b: b - up * m }, Shift(across as i16, up as i16))
    }
}

impl Add for Shift {
    type Output = Shift;
    fn add(self, other: Shift) -> Shift {
        Shift(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Shift {
    type Output = Shift;
    fn sub(self, other: Shift) -> Shift {
        self + -other
    }
}

impl Neg for Shift {
    type Output = Shift;
    fn neg(self) -> Shift {
        Shift(-self.0, -self.1)
    }
}

impl Add<Shift> for Placed {
    type Output = Placed;
    fn add(self, shift: Shift) -> Placed {
        Placed { shift: self.shift + shift, ..self }
    }
}
