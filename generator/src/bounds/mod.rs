//! What the theorems that are proved in Coq say of Swan's number, given only a verified J.

mod theorems;

use serde_json::json;
pub(crate) use theorems::{End, Formula};

use crate::arithmetic::{Discriminant, Field, Group};
use crate::certificate::{Certificate, Options, certify_with};
use crate::martin::{Sieve, SievedRun};
use crate::outcome::{Error, Progress, require};

/// The narrowest interval for S² that swancert's theorems give without a floor.
///
/// Both ends belong to the interval. Each comes from a theorem that is proved in Coq for every
/// field, applied to a J that the verifier has accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    discriminant: Discriminant,
    group: Group,
    j: u64,
    /// The extended group has no closed form.
    pub(crate) formula: Option<Formula>,
    pub(crate) lower: End,
    pub(crate) upper: End,
}

/// The bounds on Swan's number of the group, for any field up to |Δ| = 2·10⁹.
///
/// ```
/// let bounds = swancert::bounds("-1999999995".parse()?, swancert::Group::Psl2)?;
/// assert_eq!(bounds.swan_squared(), Some(166_666_664 * 166_666_664));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// It fails if the verifier does not accept J.
pub fn bounds(discriminant: Discriminant, group: Group) -> Result<Bounds, Error> {
    if group == Group::Extended {
        return Bounds::of_j(discriminant, group, verified_extended_j(discriminant)?);
    }
    let options = Options { bounds_only: true, ..Options::default() };
    certify_with(discriminant, &options, Progress::default())?.bounds()
}

/// The extended group has no certificate without a floor, so the verifier gets only two parts of one.
fn verified_extended_j(discriminant: Discriminant) -> Result<u64, Error> {
    let field = Field::new(discriminant);
    let sieve = Sieve::new(&field, Group::Extended);
    let witness = |SievedRun { run, alpha, ideal }: &SievedRun| json!({"run": run, "alpha": alpha, "ideal": ideal});
    let witnesses: Vec<_> = sieve.witnesses.iter().map(witness).collect();
    // The verifier's types can be made only by reading them.
    let parts =
        json!([{"factors": field.factors}, {"primes": sieve.primes, "witnesses": witnesses}]);
    let (factors, evidence) = serde_json::from_value(parts)
        .map_err(|error| Error::Internal(format!("the sieve does not fit the format: {error}")))?;
    swancert_verify::verify_extended_j(-(field.n as i64), sieve.j, &factors, &evidence)?;
    Ok(sieve.j)
}

impl Certificate {
    /// The bounds that follow from this certificate's J. They make no use of its floor.
    ///
    /// # Errors
    ///
    /// The two ends contradict each other, which would be a bug.
    pub fn bounds(&self) -> Result<Bounds, Error> {
        let j = self.j().or(self.extended_j()).expect("a certificate has the J of its group");
        Bounds::of_j(self.discriminant(), self.group(), j)
    }
}

impl Bounds {
    /// This only applies the theorems, so the caller answers for `j` being admissible.
    pub(crate) fn of_j(discriminant: Discriminant, group: Group, j: u64) -> Result<Bounds, Error> {
        require!(j < 1 << 16, Input, "J = {j} is too large for Δ = {discriminant}");
        let field = Field::new(discriminant);
        let (group, formula, (lower, upper)) = match group {
            Group::Extended => (group, None, theorems::extended(&field, j)),
            _ => (Group::Psl2, Some(Formula::new(&field)), theorems::psl2(&field, j)),
        };
        if lower.square > upper.square {
            let reason = format!("J = {j} is not admissible for Δ = {discriminant}: no S fits it");
            return Err(Error::Input(reason));
        }
        Ok(Bounds { discriminant, group, j, formula, lower, upper })
    }

    /// The discriminant Δ of the field.
    pub fn discriminant(&self) -> Discriminant {
        self.discriminant
    }

    /// The group that the bounds are about: [`Group::Psl2`] or [`Group::Extended`].
    pub fn group(&self) -> Group {
        self.group
    }

    /// The least admissible J for that group.
    pub fn j(&self) -> u64 {
        self.j
    }

    /// The least value that the theorems allow S².
    pub fn swan_squared_at_least(&self) -> u128 {
        self.lower.square
    }

    /// The greatest value that the theorems allow S².
    pub fn swan_squared_at_most(&self) -> u128 {
        self.upper.square
    }

    /// The exact value of S², if the two bounds meet.
    pub fn swan_squared(&self) -> Option<u128> {
        (self.lower.square == self.upper.square).then_some(self.lower.square)
    }

    /// The name of the Coq theorem behind the lower end.
    pub fn lower_theorem(&self) -> &'static str {
        self.lower.theorem
    }

    /// The name of the Coq theorem behind the upper end.
    pub fn upper_theorem(&self) -> &'static str {
        self.upper.theorem
    }
}
