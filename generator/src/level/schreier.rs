//! This finds a presentation of Γ₀(𝔫) by the method of Reidemeister and Schreier.
//!
//! Each edge outside a spanning tree is a generator, and each relator of the whole group, followed
//! from each point, is a relator.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashSet;

use super::{Cosets, Level, Work};
use crate::arithmetic::matrix::{self, adjugate, identity};
use crate::arithmetic::{Discriminant, Group, Matrix, Number, Ring};
use crate::group::letters::{append, extend};
use crate::group::{Power, Presentation, Shortened, Words, rewritten, too_long};
use crate::outcome::{Error, Progress, Stage, require};

/// This holds generators of Γ₀(𝔫) with their matrices, and relators. It is cheap to clone.
///
/// It is computed from a certified presentation of the whole group, and is not itself certified.
///
/// ```
/// use swancert::{Group, Progress};
///
/// let certificate = swancert::certify("-7".parse()?)?;
/// let whole = certificate.presentation(Group::Psl2, Progress::default())?;
/// let subgroup = whole.subgroup(whole.discriminant().level("w")?, Progress::default())?;
/// assert_eq!((whole.generators().len(), subgroup.level().index()), (3, 3));
/// assert_eq!(subgroup.generators().len(), 3 * 3 - 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SubgroupPresentation {
    raw: Arc<Schreier>,
    simplified: Option<Arc<(Vec<Matrix>, Shortened)>>,
}

struct Schreier {
    whole: Presentation,
    level: Level,
    cosets: Cosets,
    /// Each edge has the number of its generator, or `None` if it is in the spanning tree.
    letters: Vec<Option<u32>>,
    generators: Vec<Matrix>,
    relators: Words,
}

impl Presentation {
    /// Finds the raw presentation of Γ₀(𝔫) in this group. It comes from the raw presentation of the
    /// group, even if this one is simplified.
    ///
    /// # Errors
    ///
    /// It fails for the extended group, if the level belongs to another field or is past the limit,
    /// or if `progress` asks to stop.
    pub fn subgroup(
        &self,
        level: Level,
        progress: Progress,
    ) -> Result<SubgroupPresentation, Error> {
        self.group().check_has_levels()?;
        level.check_field(self.discriminant())?;
        level.check(Work::Presentation)?;
        let raw = Schreier::new(self.unsimplified(), level, progress)?;
        Ok(SubgroupPresentation { raw: Arc::new(raw), simplified: None })
    }
}

impl Schreier {
    fn new(whole: Presentation, level: Level, progress: Progress) -> Result<Schreier, Error> {
        let report = |done: f64| progress.report(Stage::Group, done);
        let cosets = Cosets::new(level, whole.generators(), &|| report(0.0))?;
        let ring = whole.ring();
        let wide = |edge: u32| widened(&whole.generators()[cosets.parts(edge).0 as usize]);
        let mut letters: Vec<Option<u32>> = vec![Some(0); cosets.edges()];
        let mut transversal: Vec<Matrix<BigInt>> = vec![identity(); cosets.index() as usize];
        for (point, edge, direction) in cosets.tree(|_| true) {
            let step = if direction > 0 { wide(edge) } else { inverted(ring, &wide(edge)) };
            let parent = &transversal[cosets.start(edge, direction) as usize];
            transversal[point as usize] = ring.matrix_product(parent, &step);
            letters[edge as usize] = None;
        }

        let mut generators: Vec<Matrix> = Vec::new();
        for (edge, letter) in (0_u32..).zip(&mut letters).filter(|(_, letter)| letter.is_some()) {
            if generators.len().is_multiple_of(1 << 12) {
                report(0.7 * f64::from(edge) / cosets.edges() as f64)?;
            }
            let there =
                ring.matrix_product(&transversal[cosets.parts(edge).1 as usize], &wide(edge));
            let back = inverted(ring, &transversal[cosets.end(edge) as usize]);
            let generator = narrowed(&ring.matrix_product(&there, &back))?;
            let is_inside = level.ideal.contains(generator[1][0]);
            require!(is_inside, Internal, "a generator lies outside the subgroup");
            *letter = Some(generators.len() as u32);
            generators.push(generator);
        }

        let mut raw =
            Schreier { whole, level, cosets, letters, generators, relators: Words::default() };
        raw.relators = raw.rewritten_relators(|done| report(0.7 + 0.3 * done))?;
        Ok(raw)
    }

    /// Follows each relator of the whole group from each point. A relator that is a power gives the
    /// same cyclic word from several points, and only one copy is kept.
    fn rewritten_relators(
        &self,
        report: impl Fn(f64) -> Result<(), Error>,
    ) -> Result<Words, Error> {
        let (mut relators, total) = (Words::default(), self.whole.relators().len());
        for (number, relator) in self.whole.relators().enumerate() {
            report(number as f64 / total as f64)?;
            let mut seen: FxHashSet<Vec<Power>> = FxHashSet::default();
            for point in 0..self.cosets.index() {
                let (mut word, end) = self.spelled(point, relator);
                require!(end == point, Internal, "a relator moves a coset");
                while word.len() > 1 && word[0].generator == word[word.len() - 1].generator {
                    let first = word.remove(0);
                    append(&mut word, first.generator, first.exponent);
                }
                let least = (0..word.len()).min_by_key(|&place| word[place]);
                word.rotate_left(least.unwrap_or(0));
                if !word.is_empty() && !seen.contains(&word) {
                    relators.push(&word);
                    seen.insert(word);
                }
            }
        }
        Ok(relators)
    }

    /// Returns the generators along the path that a word of the whole group takes, and where it
    /// ends.
    fn spelled(&self, point: u32, word: &[Power]) -> (Vec<Power>, u32) {
        let mut spelled: Vec<Power> = Vec::new();
        let end = self.cosets.walk(point, word, |edge, direction| {
            if let Some(generator) = self.letters[edge as usize] {
                append(&mut spelled, generator, direction);
            }
        });
        (spelled, end)
    }

    /// Rewrites a word of the whole group that lies in the subgroup, and whose exponents may be
    /// huge. Returns `None` if the result has more than `limit` factors.
    fn spelled_long(&self, word: &[Power<BigInt>], limit: usize) -> Option<Vec<Power<BigInt>>> {
        let (mut spelled, mut point): (Vec<Power<BigInt>>, u32) = (Vec::new(), 0);
        for Power { generator, exponent } in word {
            let sign: i32 = if exponent.is_negative() { -1 } else { 1 };
            let power = |steps: i32| [Power { generator: *generator, exponent: sign * steps }];
            // The path returns to its start after a period, and then repeats itself.
            let next = |&point: &u32| Some(self.cosets.step(point, *generator, sign > 0).1);
            let reach = exponent.magnitude().to_usize().unwrap_or(usize::MAX);
            let mut ahead = std::iter::successors(next(&point), next).take(reach);
            let rest = match ahead.position(|later| later == point) {
                None => reach as i32,
                Some(before) => {
                    let period = before as i32 + 1;
                    let (rounds, rest) = exponent.abs().div_rem(&period.into());
                    let round = [Power { generator: 0, exponent: rounds }];
                    let image: Words = [self.spelled(point, &power(period)).0].iter().collect();
                    extend(&mut spelled, rewritten(&round, &image, limit).ok()?);
                    rest.to_i32()?
                }
            };
            let (tail, end) = self.spelled(point, &power(rest));
            tail.iter()
                .for_each(|factor| append(&mut spelled, factor.generator, factor.exponent.into()));
            point = end;
            if spelled.len() > limit {
                return None;
            }
        }
        Some(spelled)
    }
}

impl SubgroupPresentation {
    /// Returns the discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.raw.whole.discriminant()
    }

    /// Returns the whole group, in which this is a subgroup.
    pub fn group(&self) -> Group {
        self.raw.whole.group()
    }

    /// Returns the ideal 𝔫.
    pub fn level(&self) -> Level {
        self.raw.level
    }

    /// Returns the generators' matrices. In PSL₂ and PGL₂, each stands for its multiples too.
    pub fn generators(&self) -> &[Matrix] {
        self.simplified.as_ref().map_or(&self.raw.generators, |simplified| &simplified.0)
    }

    /// Returns the words that are the identity.
    pub fn relators(&self) -> impl ExactSizeIterator<Item = &[Power]> + Clone {
        self.shortened().map_or(&self.raw.relators, |words| &words.relators).iter()
    }

    /// Returns the sum of the magnitudes of all exponents in the relators.
    pub fn total_length(&self) -> u64 {
        self.relators().flatten().map(|power| u64::from(power.exponent.unsigned_abs())).sum()
    }

    /// Simplifies the presentation by Tietze moves, which the verifier does not see. The new
    /// generators are some of the raw ones.
    ///
    /// # Errors
    ///
    /// It fails if the level is past the limit for simplifying, or if `progress` asks to stop.
    pub fn simplified(&self, progress: Progress) -> Result<SubgroupPresentation, Error> {
        if self.simplified.is_some() {
            return Ok(self.clone());
        }
        self.level().check(Work::Simplifying)?;
        let Schreier { generators, relators, .. } = &*self.raw;
        let report = |done: f64| progress.report(Stage::Simplifying, done);
        let words = Shortened::new(generators.len(), relators, report)?;
        let kept = words.kept.iter().map(|&index| generators[index as usize]).collect();
        Ok(SubgroupPresentation {
            raw: self.raw.clone(),
            simplified: Some(Arc::new((kept, words))),
        })
    }

    /// Returns the index of each generator in the raw presentation, if this one is simplified.
    pub fn to_raw(&self) -> Option<&[u32]> {
        Some(&self.shortened()?.kept)
    }

    /// Returns each raw generator as a word in these generators, if this presentation is
    /// simplified.
    pub fn raw_words(&self) -> Option<impl ExactSizeIterator<Item = &[Power]> + Clone> {
        Some(self.shortened()?.from_raw.iter())
    }

    /// Writes a matrix as a word in these generators, which need not be the shortest. Its product
    /// is checked to be the matrix: exactly in SL₂ and GL₂, and otherwise up to a scalar.
    ///
    /// # Errors
    ///
    /// It returns [`Error::Input`] for a matrix outside the subgroup, and [`Error::Limit`] if the
    /// word would have more than `max_length` factors. It also fails if `progress` asks to stop.
    pub fn word(
        &self,
        matrix: &Matrix<BigInt>,
        max_length: usize,
        progress: Progress,
    ) -> Result<Vec<Power<BigInt>>, Error> {
        self.group().admit(self.discriminant(), matrix)?;
        self.level().admit(matrix)?;
        let whole = &self.raw.whole;
        let mut word = Presentation::intermediate_word(max_length, |limit| {
            let in_whole = whole.word(matrix, limit, progress)?;
            self.raw.spelled_long(&in_whole, limit).ok_or_else(|| too_long(limit))
        })?;
        if let Some(words) = self.shortened() {
            word = rewritten(&word, &words.from_raw, max_length)?;
        }
        whole.checked_word(word, matrix, max_length, |generator, is_inverse| {
            let factor = widened(&self.generators()[generator as usize]);
            if is_inverse { inverted(whole.ring(), &factor) } else { factor }
        })
    }

    fn shortened(&self) -> Option<&Shortened> {
        Some(&self.simplified.as_ref()?.1)
    }
}

impl Level {
    /// Refuses a matrix whose lower left entry is not in the ideal.
    pub(crate) fn admit(self, matrix: &Matrix<BigInt>) -> Result<(), Error> {
        let Number(x, y) = &matrix[1][0];
        let residue = |value: &BigInt| (value % self.ideal.a).to_i128().expect("it is small");
        require!(
            self.ideal.contains(Number(residue(x), residue(y))),
            Input,
            "the lower left entry is not in the level {self}, as it must be in Γ0"
        );
        Ok(())
    }
}

fn widened(matrix: &Matrix) -> Matrix<BigInt> {
    matrix::map(matrix, |entry| entry.widened())
}

fn narrowed([[a, b], [c, d]]: &Matrix<BigInt>) -> Result<Matrix, Error> {
    let narrow = |Number(x, y): &Number<BigInt>| match (x.to_i128(), y.to_i128()) {
        (Some(x), Some(y)) => Ok(Number(x, y)),
        _ => Err(Error::Limit("a generator of the subgroup has an entry past 2^127".into())),
    };
    Ok([[narrow(a)?, narrow(b)?], [narrow(c)?, narrow(d)?]])
}

/// Inverts a matrix whose determinant is a unit.
fn inverted(ring: Ring, matrix: &Matrix<BigInt>) -> Matrix<BigInt> {
    let unit: Number<BigInt> = ring.conjugate(ring.matrix_determinant(matrix));
    matrix::map(&adjugate(matrix), |entry| ring.product(entry, &unit))
}

/// Leaves out the generators and relators, of which there can be millions.
impl fmt::Debug for SubgroupPresentation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("SubgroupPresentation"))
            .field("discriminant", &self.discriminant())
            .field("group", &self.group())
            .field("level", &self.level().label())
            .field("generators", &self.generators().len())
            .field("relators", &self.relators().len())
            .finish_non_exhaustive()
    }
}
