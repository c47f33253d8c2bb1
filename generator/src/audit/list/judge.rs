//! Compares a list with the verified floor, as sets of classes modulo translation.

use anyhow::Result;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;
use swancert_verify::Verified;

use super::witness::Witness;
use super::{Entry, List, Symmetry};
use crate::arithmetic::{Class, Number, Quotient, Ring};
use crate::polyhedron::plane::Plane;

#[derive(Serialize)]
pub(in crate::audit) struct Judgement {
    pub symmetry: Symmetry,
    pub implies_small_denominators: bool,
    pub swan_squared: Option<u64>,
    /// The true number, modulo translation.
    pub faces: usize,
    /// The true number, if the list claims to give them.
    pub singular_points: Option<usize>,
    /// Entries that add nothing to earlier ones. They are no fault.
    pub repeated: usize,
    /// A larger symmetry under which no face would be missing.
    pub complete_under: Option<Symmetry>,
    pub missing_faces: Findings<Missing>,
    pub redundant: Findings<Listed>,
    pub not_coprime: Findings<Listed>,
    pub zero_denominator: Findings<Listed>,
    /// The first pair of each `A` line with r1·r2 ≢ -1 (mod s).
    pub unmatched: Findings<Listed>,
    pub not_singular: Findings<Listed>,
    pub missing_singular_points: Findings<Quotient>,
}

/// The faults of one kind. Only the first few may be kept.
#[derive(Serialize)]
#[serde(transparent)]
pub(in crate::audit) struct Findings<T> {
    #[serde(skip)]
    pub count: usize,
    pub kept: Vec<T>,
}

#[derive(Serialize)]
pub(in crate::audit) struct Missing {
    #[serde(flatten)]
    pub pair: Quotient,
    pub witness: Witness,
}

#[derive(Clone, Copy, Serialize)]
pub(in crate::audit) struct Listed {
    pub line: usize,
    #[serde(flatten)]
    pub pair: Quotient,
}

impl<T> Findings<T> {
    fn first(kept: usize, mut all: Vec<T>) -> Findings<T> {
        let count = all.len();
        all.truncate(kept);
        Findings { count, kept: all }
    }
}

impl Judgement {
    pub fn is_exact(&self) -> bool {
        let listed = [
            &self.redundant,
            &self.not_coprime,
            &self.zero_denominator,
            &self.unmatched,
            &self.not_singular,
        ];
        let missing = self.missing_faces.count + self.missing_singular_points.count;
        missing == 0 && listed.iter().all(|findings| findings.count == 0)
    }
}

/// Classes of one kind: the true ones, and those that the list has given so far.
struct Tally {
    ring: Ring,
    symmetry: Symmetry,
    truth: FxHashSet<Class>,
    listed: FxHashSet<Class>,
    untrue: Vec<Listed>,
}

impl Tally {
    fn new(ring: Ring, symmetry: Symmetry, truth: impl Iterator<Item = Class>) -> Tally {
        let (listed, untrue) = Default::default();
        Tally { ring, symmetry, truth: truth.collect(), listed, untrue }
    }

    /// Says whether the entry is true and was already there.
    fn add(&mut self, entry: Listed) -> bool {
        let class = self.ring.class(entry.pair);
        if !self.truth.contains(&class) {
            self.untrue.push(entry);
            return false;
        }
        let is_repeat = self.has(class, self.symmetry);
        self.listed.insert(class);
        is_repeat
    }

    fn has(&self, class: Class, symmetry: Symmetry) -> bool {
        let mut images = symmetry.mirrors().iter().map(|&it| self.ring.reflect_class(it, class));
        images.any(|image| self.listed.contains(&image))
    }
}

/// Keeps up to `kept` faults of each kind.
pub(in crate::audit) fn judge(
    list: &List,
    verified: &Verified,
    symmetry: Symmetry,
    kept: usize,
) -> Result<Judgement> {
    let plane = Plane::new(verified)?;
    let ring = plane.ring;
    let symmetry = if list.is_geodata { symmetry.with_sign() } else { symmetry };
    let mut faces = Tally::new(ring, symmetry, plane.faces.iter().map(|face| face.class));
    let mut points = Tally::new(ring, symmetry, plane.singular_points.iter().copied());
    let [mut not_coprime, mut zero_denominator, mut unmatched] = [const { Vec::new() }; 3];
    let mut repeated = 0;

    for &(line, entry) in &list.entries {
        let (first, second) = match entry {
            Entry::Hemisphere(pair) | Entry::Singular(pair) => (pair, None),
            Entry::Matched { mu, lambdas: [lambda, other] } => {
                (Quotient { lambda, mu }, Some(other))
            }
        };
        let listed = |lambda| Listed { line, pair: Quotient { lambda, ..first } };
        if first.mu == Number::ZERO {
            zero_denominator.push(listed(first.lambda));
            continue;
        }
        if let Entry::Singular(_) = entry {
            repeated += usize::from(points.add(listed(first.lambda)));
            continue;
        }
        if second.is_some_and(|second| !are_matched(ring, first, second)) {
            unmatched.push(listed(first.lambda));
        }
        let distinct = second.filter(|&it| it != first.lambda && it != -first.lambda);
        let mut is_repeat = true;
        for entry in [first.lambda].into_iter().chain(distinct).map(listed) {
            if ring.ideal_norm(entry.pair) == 1 {
                is_repeat &= faces.add(entry);
            } else {
                is_repeat = false;
                not_coprime.push(entry);
            }
        }
        repeated += usize::from(is_repeat);
    }

    let is_missing = |tally: &Tally, class: Class, symmetry| {
        !(tally.has(class, symmetry) || (list.is_geodata && class.is_implied()))
    };
    let missing: Vec<_> =
        plane.faces.iter().filter(|face| is_missing(&faces, face.class, symmetry)).collect();
    let complete_under = [Symmetry::Sign, Symmetry::Conjugation, Symmetry::All]
        .into_iter()
        .find(|&it| !missing.is_empty() && missing.iter().all(|face| faces.has(face.class, it)));
    let witnessed = (missing.par_iter().take(kept))
        .map(|face| Missing { pair: face.pair, witness: Witness::new(verified, ring, face) });
    let missing_points = (plane.singular_points.iter())
        .filter(|&&point| list.has_singular_points && is_missing(&points, point, symmetry))
        .map(|point| point.quotient());

    Ok(Judgement {
        symmetry,
        implies_small_denominators: list.is_geodata,
        swan_squared: verified.certificate().claims.swan_squared,
        faces: plane.faces.len(),
        singular_points: list.has_singular_points.then_some(plane.singular_points.len()),
        repeated,
        complete_under,
        missing_faces: Findings { count: missing.len(), kept: witnessed.collect() },
        missing_singular_points: Findings::first(kept, missing_points.collect()),
        redundant: Findings::first(kept, faces.untrue),
        not_coprime: Findings::first(kept, not_coprime),
        zero_denominator: Findings::first(kept, zero_denominator),
        unmatched: Findings::first(kept, unmatched),
        not_singular: Findings::first(kept, points.untrue),
    })
}

/// Whether λ·other ≡ -1 (mod μ).
fn are_matched(ring: Ring, pair: Quotient, other: Number) -> bool {
    // Multiplying the two numerators and dividing by μ would overflow.
    let big = |Number(a, b): Number| [a, b].map(num_bigint::BigInt::from);
    let [a, b] = big(ring.product(pair.lambda, other) + Number::ONE);
    let [c, d] = big(ring.conjugate(pair.mu));
    let scaled = [&a * &c - &b * &d * ring.omega_norm, a * &d + &b * (c + d * ring.omega_trace)];
    scaled.iter().all(|it| it % ring.norm(pair.mu) == num_bigint::BigInt::ZERO)
}
