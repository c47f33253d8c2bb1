//! A verified presentation, and words in it.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::descent::too_long;
use super::letters::{Power, Words, append, extend, inverse};
use super::simplified::Simplified;
use super::{Gluing, Raw};
use crate::arithmetic::matrix::{adjugate, identity, is_scalar, map};
use crate::arithmetic::{Discriminant, Group, Matrix, Ring};
use crate::certificate::Certificate;
use crate::outcome::{Error, Progress, require};

/// Generators with their matrices, and relators. It is cheap to clone.
///
/// The verifier has proved that the matrices generate the group, and that the relators define it.
///
/// ```
/// use swancert::{Group, Presentation, Progress};
///
/// let certificate = swancert::certify("-23".parse()?)?;
/// let raw = certificate.presentation(Group::Psl2, Progress::default())?;
/// assert_eq!(raw.generators().len(), 8);
/// assert!(raw.simplified(Progress::default())?.generators().len() < 8);
///
/// let matrix = raw.discriminant().matrix("1, 3 - 2*w; 0, 1")?;
/// let word = raw.word(&matrix, Presentation::MAX_LENGTH, Progress::default())?;
/// assert_eq!(swancert::word_text(&word), "g1^3*g2^-2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Presentation {
    raw: Arc<Raw>,
    simplified: Option<Arc<Simplified>>,
}

impl Certificate {
    /// The raw presentation of a group that has this floor, once the verifier has accepted it.
    ///
    /// The generators are the translations by 1 and ω, then any rotation about ∞, then the scalar
    /// of SL₂ or GL₂, and then the [pairings](crate::Generators::pairings).
    ///
    /// # Errors
    ///
    /// It fails if there is no floor, if the group needs the other group's floor, or if `progress`
    /// asks to stop.
    pub fn presentation(&self, group: Group, progress: Progress) -> Result<Presentation, Error> {
        let raw = Raw::new(&Gluing::new(self, progress)?, group, progress)?;
        raw.check(progress)?;
        Ok(Presentation { raw: Arc::new(raw), simplified: None })
    }
}

impl Presentation {
    /// The limit on a word's factors that the command line has by default.
    pub const MAX_LENGTH: usize = 100_000;

    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.raw.gluing.polyhedron.discriminant()
    }

    /// The group that is presented.
    pub fn group(&self) -> Group {
        self.raw.group
    }

    /// The generators' matrices. Except in SL₂ and GL₂, each stands for its multiples too.
    pub fn generators(&self) -> &[Matrix] {
        self.simplified.as_ref().map_or(&self.raw.generators, |simplified| &simplified.generators)
    }

    /// The words that are the identity.
    pub fn relators(&self) -> impl ExactSizeIterator<Item = &[Power]> + Clone {
        self.simplified
            .as_ref()
            .map_or(&self.raw.relators, |simplified| &simplified.words.relators)
            .iter()
    }

    /// The sum of the magnitudes of all exponents in the relators.
    pub fn total_length(&self) -> u64 {
        self.relators().flatten().map(|power| u64::from(power.exponent.unsigned_abs())).sum()
    }

    /// Simplifies the presentation by Tietze moves, which the verifier replays. The new generators
    /// are some of the raw ones.
    ///
    /// # Errors
    ///
    /// [`Error::Cancelled`] if `progress` asks to stop.
    pub fn simplified(&self, progress: Progress) -> Result<Presentation, Error> {
        let simplified = match &self.simplified {
            Some(already) => already.clone(),
            None => Arc::new(Simplified::new(&self.raw, progress)?),
        };
        Ok(Presentation { raw: self.raw.clone(), simplified: Some(simplified) })
    }

    /// If this is simplified, the index of each generator in the raw presentation.
    pub fn to_raw(&self) -> Option<&[u32]> {
        Some(&self.simplified.as_ref()?.words.kept)
    }

    /// If this is simplified, each raw generator as a word in these.
    pub fn raw_words(&self) -> Option<impl ExactSizeIterator<Item = &[Power]> + Clone> {
        Some(self.simplified.as_ref()?.words.from_raw.iter())
    }

    /// A word in these generators whose product has been checked to be the matrix: exactly in SL₂
    /// and GL₂, and otherwise up to a scalar. It need not be the shortest.
    ///
    /// # Errors
    ///
    /// [`Error::Input`] for a matrix outside the group; [`Error::Limit`] if the word would have
    /// more than `max_length` factors; or `progress` asked to stop.
    pub fn word(
        &self,
        matrix: &Matrix<BigInt>,
        max_length: usize,
        progress: Progress,
    ) -> Result<Vec<Power<BigInt>>, Error> {
        self.group().admit(self.discriminant(), matrix)?;
        let start = self.without_large_factor(matrix);
        let word = match &self.simplified {
            None => self.raw.descend(start, max_length, progress)?,
            Some(simplified) => {
                let descend = |limit: usize| self.raw.descend(start, limit, progress);
                let raw = Presentation::intermediate_word(max_length, descend)?;
                rewritten(&raw, &simplified.words.from_raw, max_length)?
            }
        };
        self.checked_word(word, matrix, max_length, |generator, is_inverse| {
            let index = self.to_raw().map_or(generator, |indices| indices[generator as usize]);
            self.raw.matrix(index, is_inverse)
        })
    }

    /// Finds a word that will be rewritten in other generators. It may be longer than the final
    /// word, so `find` gets a looser limit, but an error names the limit that the caller chose.
    pub(crate) fn intermediate_word(
        max_length: usize,
        find: impl FnOnce(usize) -> Result<Vec<Power<BigInt>>, Error>,
    ) -> Result<Vec<Power<BigInt>>, Error> {
        find(loosened(max_length))
            .map_err(|error| if let Error::Limit(_) = error { too_long(max_length) } else { error })
    }

    /// Returns the word if it is within the limit and its product in this group is the matrix.
    /// `factor` gives the matrix of a generator, or of its inverse.
    pub(crate) fn checked_word(
        &self,
        word: Vec<Power<BigInt>>,
        matrix: &Matrix<BigInt>,
        max_length: usize,
        factor: impl Fn(u32, bool) -> Matrix<BigInt>,
    ) -> Result<Vec<Power<BigInt>>, Error> {
        if word.len() > max_length {
            return Err(too_long(max_length));
        }
        let product = word.iter().fold(identity(), |product, Power { generator, exponent }| {
            let (base, size) = (factor(*generator, exponent.is_negative()), exponent.magnitude());
            let power = (0..size.bits() - 1).rev().fold(base.clone(), |power, bit| {
                let square = self.raw.times(&power, &power);
                if size.bit(bit) { self.raw.times(&square, &base) } else { square }
            });
            self.raw.times(&product, &power)
        });
        let holds = match self.raw.stabiliser.scalar {
            Some(_) => product == *matrix,
            None => is_scalar(&self.ring().matrix_product(&product, &adjugate(matrix))),
        };
        require!(holds, Internal, "the word does not multiply out");
        Ok(word)
    }

    /// A word in the raw generators for a matrix that the caller knows to be in the group. It is not
    /// multiplied out, and is many times faster to find than [`Self::word`] if the matrix is small.
    pub(crate) fn unchecked_word(&self, matrix: &Matrix) -> Result<Vec<Power>, Error> {
        // A face's pair has norms of about |Δ|² at most, and two heights are compared crosswise.
        let room = 110_u32.saturating_sub(7 * self.discriminant().size().ilog2() + 7);
        let coordinates = matrix.iter().flatten().flat_map(|entry| [entry.0, entry.1]);
        let is_small = coordinates.map(i128::unsigned_abs).all(|size| size < 1 << (room / 2));
        if is_small {
            return narrowed(self.raw.descend(*matrix, usize::MAX, Progress::default())?);
        }
        let wide = map(matrix, |entry| entry.widened());
        narrowed(self.raw.descend(wide, usize::MAX, Progress::default())?)
    }

    /// In the extended group a large common factor would make each step of a descent costly.
    fn without_large_factor(&self, matrix: &Matrix<BigInt>) -> Matrix<BigInt> {
        match self.group() {
            Group::Extended => self.ring().up_to_scalars(matrix),
            _ => matrix.clone(),
        }
    }

    /// The raw presentation from which this one came.
    pub(crate) fn unsimplified(&self) -> Presentation {
        Presentation { raw: self.raw.clone(), simplified: None }
    }

    pub(crate) fn ring(&self) -> Ring {
        self.raw.ring()
    }

    /// The certificate of the floor from which this was read.
    pub(crate) fn certificate(&self) -> &Certificate {
        &self.raw.gluing.certificate
    }

    /// The presentation in the verifier's format, as it was accepted.
    pub(crate) fn claim(&self) -> swancert_verify::format::Presentation {
        match &self.simplified {
            Some(simplified) => simplified.claim(&self.raw),
            None => self.raw.claim(&self.raw.generators, &self.raw.relators, None),
        }
    }
}

/// Returns the limit on a word that is not yet final, which is seldom much longer than the result.
fn loosened(max_length: usize) -> usize {
    max_length.saturating_mul(2).max(100)
}

/// Rewrites a word by putting each generator's image in its place.
pub(crate) fn rewritten(
    word: &[Power<BigInt>],
    images: &Words,
    max_length: usize,
) -> Result<Vec<Power<BigInt>>, Error> {
    let wide =
        |power: Power| Power { generator: power.generator, exponent: BigInt::from(power.exponent) };
    let mut result = Vec::new();
    for Power { generator, exponent } in word {
        // A power of u·v·u⁻¹ is u·vⁿ·u⁻¹, which is short if v is one factor.
        let image = images.get(*generator as usize);
        let outer = image.iter().zip(inverse(image)).take_while(|(a, b)| *a == b).count();
        let (before, core) = (&image[..outer], &image[outer..image.len() - outer]);
        extend(&mut result, before.iter().copied().map(wide));
        if let [only] = core {
            append(&mut result, only.generator, exponent * only.exponent);
        } else {
            let times = exponent.magnitude().to_usize().filter(|&times| times <= max_length);
            let once: Vec<Power> =
                if exponent.is_negative() { inverse(core).collect() } else { core.into() };
            for _ in 0..times.ok_or_else(|| too_long(max_length))? {
                extend(&mut result, once.iter().copied().map(wide));
            }
        }
        extend(&mut result, inverse(before).map(wide));
        if result.len() > loosened(max_length) {
            return Err(too_long(max_length));
        }
    }
    Ok(result)
}

/// Leaves out the generators and relators, of which there can be millions.
impl fmt::Debug for Presentation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("Presentation"))
            .field("discriminant", &self.discriminant())
            .field("group", &self.group())
            .field("generators", &self.generators().len())
            .field("relators", &self.relators().len())
            .finish_non_exhaustive()
    }
}

fn narrowed<T: ToPrimitive>(word: Vec<Power<T>>) -> Result<Vec<Power>, Error> {
    let narrow = |Power { generator, exponent }: Power<T>| {
        Some(Power { generator, exponent: exponent.to_i32()? })
    };
    let too_large = || Error::Limit("a word has an exponent past 2^31".into());
    word.into_iter().map(narrow).collect::<Option<_>>().ok_or_else(too_large)
}
