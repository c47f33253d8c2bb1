//! This layer computes Hecke operators on the cuspidal homology of Γ₀(𝔫).
//!
//! They act on the part for GL₂ that every T(𝔞, 𝔞) fixes. That is the cuspidal homology of Γ₀(𝔫) in
//! the extended group, with rational coefficients.

mod cycles;
mod operator;
mod text;

use num_bigint::BigInt;

use crate::arithmetic::factorise;
use crate::level::{Chains, Cosets, Homologous, Level, Subgroups, Work};
use crate::linear::{Endomorphism, Space, Spectrum};
use crate::outcome::{Error, Progress, Stage, require};
use cycles::Cycles;
use operator::Correspondence;

/// No operator is computed at a prime of larger norm, since T(𝔭) is a sum of N(𝔭) + 1 terms.
const PRIME_LIMIT: u64 = 10_000;

/// The limit is lower for an even class number, where T(𝔭)² is a sum of about N(𝔭)² terms.
const SQUARED_PRIME_LIMIT: u64 = 500;

/// These are the Hecke operators of one level at the primes that do not divide it. Old forms are
/// included.
///
/// It displays as text, and serialises as `swancert hecke --json` writes it. The values are exact.
/// They are computed from a certified presentation, and are not themselves certified.
///
/// ```
/// use swancert::{Discriminant, Progress, Subgroups};
///
/// let field: Discriminant = "-11".parse()?;
/// let hecke = Subgroups::new(field).hecke(field.level("11.1")?, 4, Progress::default())?;
/// assert_eq!(hecke.dimension(), 1);
/// assert_eq!(hecke.operators()[2].prime.label(), "4.1");
/// assert_eq!(hecke.rational_systems()[0].eigenvalues, [-1, -1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hecke {
    level: Level,
    dimension: usize,
    operators: Vec<HeckeOperator>,
    rational_systems: Vec<RationalSystem>,
}

/// This describes the operator T(𝔭), or its square.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HeckeOperator {
    /// This is the prime ideal 𝔭.
    pub prime: Level,
    /// This is true if the operator is T(𝔭)². Where the class of 𝔭 is not a square, T(𝔭) itself
    /// does not act on the space.
    pub squared: bool,
    /// These are the coefficients of the characteristic polynomial, with the constant first.
    pub polynomial: Vec<BigInt>,
}

/// A rational system is a common eigenspace of all the operators, on which their eigenvalues are
/// integers.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct RationalSystem {
    /// There is one eigenvalue for each operator, in the order of the operators.
    pub eigenvalues: Vec<i64>,
    /// This is the dimension of the eigenspace.
    pub multiplicity: usize,
}

impl Hecke {
    /// Returns the ideal 𝔫, which also knows its field.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Returns the dimension of the space. For an odd class number it is the cuspidal rank for GL₂.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Returns an operator for each prime, in the order of the labels.
    pub fn operators(&self) -> &[HeckeOperator] {
        &self.operators
    }

    /// Returns every rational system of eigenvalues of these operators, in lexicographic order.
    pub fn rational_systems(&self) -> &[RationalSystem] {
        &self.rational_systems
    }
}

impl Level {
    /// Refuses Hecke operators that are past a limit, before any work.
    pub(crate) fn check_hecke(self, primes_up_to: u64) -> Result<(), Error> {
        let (limit, reason) = match factorise(self.discriminant().size()).len() {
            1 => (PRIME_LIMIT, ""),
            _ => (SQUARED_PRIME_LIMIT, " when the class number is even"),
        };
        require!(
            primes_up_to <= limit,
            Limit,
            "Hecke operators are computed for primes of norm up to {limit}{reason}, not up to \
             {primes_up_to}"
        );
        self.check(Work::Hecke)
    }
}

impl Subgroups {
    /// Computes the Hecke operators at the primes of norm at most `primes_up_to` that do not divide
    /// the level. For level one, give `field.level("1")`.
    ///
    /// # Errors
    ///
    /// It fails if the level belongs to another field, if the level, the primes or the dimension
    /// are past their limits, or if `progress` asks to stop.
    pub fn hecke(
        &self,
        level: Level,
        primes_up_to: u64,
        progress: Progress,
    ) -> Result<Hecke, Error> {
        self.check_field(level)?;
        level.check_hecke(primes_up_to)?;
        let ambient = self.widest(progress)?;
        let report = |done: f64| progress.report(Stage::Homology, done);
        let pulse = &|| report(0.0);
        let cosets = Cosets::new(level, ambient.presentation.generators(), pulse)?;
        let (chains, presented) = Chains::new((&ambient, &cosets), 0, Homologous::Cusps, pulse)?;
        let space = Space::new(presented.relations, pulse)?;

        let is_good = |prime: &Level| prime.is_prime() && !prime.ideal.divides(level.ideal);
        let primes = level.discriminant().levels_up_to(primes_up_to).filter(is_good);
        let correspondences: Vec<Correspondence> =
            primes.map(Correspondence::new).collect::<Result<_, _>>()?;
        space.check_room(correspondences.len())?;
        let cycles = Cycles::new(&cosets, &chains, &space.basis())?;
        let total: u64 = correspondences.iter().map(Correspondence::degree).sum();
        let (mut maps, mut done): (Vec<Endomorphism>, u64) = (Vec::new(), 0);
        for correspondence in &correspondences {
            let pulse = &|| report(0.1 + 0.5 * done as f64 / total as f64);
            maps.push(correspondence.on(&ambient, &cycles, &space, pulse)?);
            done += correspondence.degree();
        }
        let spectrum = Spectrum::new(&space, &maps, &|done| report(0.6 + 0.4 * done))?;
        report(1.0)?;

        let operators = correspondences.iter().zip(spectrum.polynomials).map(
            |(&Correspondence { prime, squared, .. }, polynomial)| HeckeOperator {
                prime,
                squared,
                polynomial,
            },
        );
        let system = |(eigenvalues, multiplicity)| RationalSystem { eigenvalues, multiplicity };
        Ok(Hecke {
            level,
            dimension: space.dimension(),
            operators: operators.collect(),
            rational_systems: spectrum.systems.into_iter().map(system).collect(),
        })
    }
}
