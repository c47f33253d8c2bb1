//! All levels of a field share the presentation, cusps and characters of the whole group.
//!
//! PSL₂(O) is normal in the extended group, with the quotient (Z/2)ᵗ if Δ has t prime factors. So
//! once 2 is inverted, the homology of Γ₀(𝔫) is a sum of 2ᵗ *blocks*. A block is the homology of
//! Γ₀(𝔫) in the extended group, twisted by one character of the quotient. It needs only one edge in
//! 2ᵗ.

use crate::arithmetic::matrix::{self, adjugate, diagonal, is_scalar};
use crate::arithmetic::{Group, Ideal, Matrix, Number, Quotient, Ring, factorise};
use crate::group::{Power, Presentation, Words};
use crate::outcome::{Error, Progress, Stage};

/// This is a character of the determinants modulo squares. Bit 0 is set if it is -1 on the
/// generating unit, and each later bit is set if it is -1 on the corresponding prime of Δ.
pub(crate) type Character = u32;

/// This is the raw presentation of the whole group, with words for the stabilisers of its cusps.
pub(crate) struct Ambient {
    pub presentation: Presentation,
    /// This many generators fix ∞, and they come first.
    pub stabiliser: usize,
    /// These words generate the stabiliser of each cusp, beginning with ∞. The two translations
    /// come first, and each later word normalises the group of those before it.
    pub(super) cusps: Vec<Words>,
}

impl Ambient {
    pub(super) fn new(presentation: Presentation, progress: Progress) -> Result<Ambient, Error> {
        let (ring, group) = (presentation.ring(), presentation.group());
        let fixes_infinity = |matrix: &&Matrix| matrix[1][0].is_zero();
        let stabiliser = presentation.generators().iter().take_while(fixes_infinity).count();
        let letter = |generator: u32| [Power { generator, exponent: 1 }];
        let mut cusps: Vec<Words> = vec![(0..stabiliser as u32).map(letter).collect()];
        let word = |matrix: &Matrix| presentation.unchecked_word(matrix);
        for class in singular_classes(ring, group) {
            progress.report(Stage::Group, 1.0)?;
            let matrices = cusp_stabiliser(ring, class)?;
            let count = if matches!(group, Group::Gl2 | Group::Pgl2) { 3 } else { 2 };
            cusps.push(matrices[..count].iter().map(word).collect::<Result<_, Error>>()?);
        }
        Ok(Ambient { presentation, stabiliser, cusps })
    }

    /// Returns the characters of this group that are trivial on a smaller one.
    pub fn characters(&self, smaller: Group) -> Vec<Character> {
        let ring = self.presentation.ring();
        let step = if matches!(smaller, Group::Sl2 | Group::Psl2) { 1 } else { 2 };
        if self.presentation.group() != Group::Extended {
            return (0..2).step_by(step).collect();
        }
        let primes = factorise(ring.discriminant.unsigned_abs());
        // The scalar √-d has the determinant -d, so a character must be trivial on -d.
        let square = 1 | bits_of(&primes, ring.squarefree().into());
        let is_character = |bits: &Character| (bits & square).count_ones().is_multiple_of(2);
        (0..2 << primes.len()).step_by(step).filter(is_character).collect()
    }

    /// Returns the character's value on each generator.
    pub(super) fn signs(&self, character: Character) -> Vec<i32> {
        let ring = self.presentation.ring();
        let primes = factorise(ring.discriminant.unsigned_abs());
        let sign = |matrix: &Matrix| {
            // A generator's determinant is squarefree, or else the generating unit.
            let bits = match ring.matrix_determinant(matrix) {
                Number(integer, 0) => bits_of(&primes, integer) | Character::from(integer < 0),
                _ => 1,
            };
            if (bits & character).count_ones().is_multiple_of(2) { 1 } else { -1 }
        };
        self.presentation.generators().iter().map(sign).collect()
    }

    /// Returns the involutions that pair a face with itself. Each is the product of a pairing and a
    /// matrix that fixes ∞, and has trace 0.
    pub(super) fn involutions(&self) -> Words {
        let (ring, generators) = (self.presentation.ring(), self.presentation.generators());
        let rotation = generators[2..self.stabiliser].first().filter(|&matrix| !is_scalar(matrix));
        let mut words = Words::default();
        for (generator, pairing) in (0..).zip(generators).skip(self.stabiliser) {
            let turn = |matrix: &Matrix| Some(ring.matrix_product(matrix, rotation?));
            let turned = std::iter::successors(Some(*pairing), turn);
            for (turns, [[a, _], [c, d]]) in (0..ring.units().1).zip(turned) {
                let shift = Quotient { lambda: -(a + d), mu: c };
                if ring.class(shift).denominator == 1 {
                    let Number(x, y) = ring.divide(shift);
                    let word = [(generator, 1), (2, turns), (0, x as i32), (1, y as i32)];
                    words.push(&word.map(|(generator, exponent)| Power { generator, exponent }));
                }
            }
        }
        words
    }
}

fn bits_of(primes: &[(u64, u32)], value: i128) -> Character {
    let dividing = (1..).zip(primes).filter(|(_, factor)| value % i128::from(factor.0) == 0);
    dividing.map(|(bit, _)| 1 << bit).sum()
}

/// Returns an ideal for each cusp other than ∞. In the extended group, two classes with the same
/// square give the same cusp.
fn singular_classes(ring: Ring, group: Group) -> Vec<Ideal> {
    let mut classes: Vec<Ideal> = Vec::new();
    for class in ring.ideal_classes() {
        let has_same_square = |&earlier: &Ideal| {
            let ratio = ring.ideal_product(class, ring.ideal_conjugate(earlier));
            ring.generator(ring.ideal_power(ratio, 2)).is_some()
        };
        if group != Group::Extended || !classes.iter().any(has_same_square) {
            classes.push(class);
        }
    }
    classes.split_off(1)
}

/// Returns two translations and a half-turn that generate the stabiliser in PGL₂ of a cusp of this
/// class.
fn cusp_stabiliser(ring: Ring, class: Ideal) -> Result<[Matrix; 3], Error> {
    let (conjugate, norm) = (ring.ideal_conjugate(class), class.norm());
    let frame = ring.matrix_with_columns(class, conjugate);
    let frame = frame.ok_or_else(|| Error::Internal("a norm is not principal".into()))?;
    let [[a, _], [c, _]] = frame;
    let translation = |by: Number| {
        let entry = |z: Number, w: Number| ring.product(by, ring.product(z, w)).over(&norm.pow(2));
        [[Number::ONE - entry(a, c), entry(a, a)], [-entry(c, c), Number::ONE + entry(a, c)]]
    };
    let [first, second] = ring.short_basis(ring.ideal_power(conjugate, 2)).map(translation);
    let turned = ring.matrix_product(&frame, &diagonal(Number::ONE, -Number::ONE));
    let half_turn = ring.matrix_product(&turned, &adjugate(&frame));
    Ok([first, second, matrix::map(&half_turn, |entry| entry.over(&norm))])
}
