//! Compares a list with the verified floor, as sets of classes modulo translation.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::cells::{self, Checked, FalseCell};
use super::facts::Facts;
use super::witness::ExposedPoint;
use crate::arithmetic::{COORDINATE_LIMIT, Class, Group, Number, Quotient, Ring};
use crate::audit::lists::{List, ListEntry};
use crate::audit::options::{AuditOptions, Symmetry};
use crate::audit::verdict::Verdict;
use crate::certificate::Certificate;
use crate::outcome::Error;

#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct JudgedList {
    pub discriminant: i64,
    /// The group whose floor it was compared with.
    pub group: &'static str,
    pub name: Option<String>,
    pub verdict: Verdict,
    /// Why it is unjudged.
    pub error: Option<String>,
    #[serde(flatten)]
    pub judgement: Option<Judgement>,
}

#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct Judgement {
    pub symmetry: Symmetry,
    pub implies_small_denominators: bool,
    pub swan_squared: Option<u64>,
    /// The true number of faces, modulo translation.
    pub faces: Option<u64>,
    /// For the extended group these have the values, and the two above have none.
    pub extended_swan_squared: Option<u64>,
    pub extended_faces: Option<u64>,
    /// The true number of singular points, if the list claims to give them.
    pub singular_points: Option<usize>,
    /// How many cells of geodata were checked.
    pub cells: usize,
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
    pub false_cells: Findings<FalseCell>,
}

/// The faults of one kind. Only the first few may be kept.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub(in crate::audit) struct Findings<T> {
    #[serde(skip)]
    pub count: usize,
    pub kept: Vec<T>,
}

#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct Missing {
    #[serde(flatten)]
    pub pair: Quotient,
    pub witness: ExposedPoint,
}

#[derive(Clone, Copy, Debug, Serialize)]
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
    /// Whether the hemispheres and points are the true ones, whatever the cells are.
    pub fn is_exact(&self) -> bool {
        let listed = [
            &self.redundant,
            &self.not_coprime,
            &self.zero_denominator,
            &self.unmatched,
            &self.not_singular,
        ];
        self.missing_faces.count + self.missing_singular_points.count == 0
            && listed.iter().all(|findings| findings.count == 0)
    }
}

impl List {
    /// Compares the list with its floor. Only [`Error::Cancelled`] is an error.
    pub(in crate::audit) fn judge(
        &self,
        facts: &mut Facts,
        options: &AuditOptions,
        warnings: &mut Vec<String>,
    ) -> Result<JudgedList, Error> {
        let judged = match &self.caveats.doubt {
            Some(doubt) => Err(Error::Input(doubt.clone())),
            None if self.is_geodata && self.group == Group::Extended => {
                Err(Error::Input("geodata does not apply to the extended group".into()))
            }
            None => facts
                .floor(self.group)
                .and_then(|certificate| compare(self, &certificate, options, warnings)),
        };
        let (verdict, error) = match (&judged, &self.caveats.assumed) {
            (Err(Error::Cancelled), _) => return Err(Error::Cancelled),
            (Err(error), _) => (Verdict::Unjudged, Some(error.to_string())),
            (Ok(judgement), _) if judgement.is_exact() && judgement.false_cells.count == 0 => {
                (Verdict::Proved, None)
            }
            (_, Some(assumed)) => (Verdict::Unjudged, Some(assumed.clone())),
            (_, None) => (Verdict::Refuted, None),
        };
        let (discriminant, group, name) = (self.field.get(), self.group.key(), self.name.clone());
        Ok(JudgedList { discriminant, group, name, verdict, error, judgement: judged.ok() })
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

    /// Adds an entry, and returns whether it is a true one that was already there.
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
        let mut images = symmetry.mirrors().iter().map(|&by| self.ring.reflect_class(by, class));
        images.any(|image| self.listed.contains(&image))
    }
}

fn compare(
    list: &List,
    certificate: &Certificate,
    options: &AuditOptions,
    warnings: &mut Vec<String>,
) -> Result<Judgement, Error> {
    let (polyhedron, floor, ring) =
        (certificate.polyhedron()?, certificate.floor()?, certificate.ring());
    let symmetry = if list.is_geodata { options.symmetry.with_sign() } else { options.symmetry };
    let kept = options.named_faults.unwrap_or(usize::MAX);
    let is_extended = certificate.group() == Group::Extended;
    let classes = polyhedron.faces().iter().map(|face| ring.class(face.pair));
    let mut faces = Tally::new(ring, symmetry, classes);
    let mut points = Tally::new(ring, symmetry, polyhedron.singular_classes().iter().copied());
    let [mut not_coprime, mut zero_denominator] = [const { Vec::new() }; 2];
    let mut repeated = 0;

    for &(line, entry) in &list.entries {
        let (first, second) = match entry {
            ListEntry::Centre(centre)
                if centre.mu != Number::ZERO && !faces.truth.contains(&ring.class(centre)) =>
            {
                (in_lowest_terms(ring, centre), None)
            }
            ListEntry::Centre(pair) | ListEntry::Hemisphere(pair) | ListEntry::Singular(pair) => {
                (pair, None)
            }
            ListEntry::Matched { mu, lambdas: [lambda, other] } => {
                (Quotient { lambda, mu }, Some(other))
            }
        };
        let listed = |lambda| Listed { line, pair: Quotient { lambda, ..first } };
        if first.mu == Number::ZERO {
            zero_denominator.push(listed(first.lambda));
            continue;
        }
        if let ListEntry::Singular(_) = entry {
            repeated += usize::from(points.add(listed(first.lambda)));
            continue;
        }
        let is_centre =
            matches!(entry, ListEntry::Centre(_)) && faces.truth.contains(&ring.class(first));
        let distinct = second.filter(|&other| other != first.lambda && other != -first.lambda);
        let mut is_repeat = true;
        for entry in [first.lambda].into_iter().chain(distinct).map(listed) {
            let norm = ring.ideal_norm(entry.pair);
            if is_centre || norm == 1 || (is_extended && is_ramified(ring, norm)) {
                is_repeat &= faces.add(entry);
            } else {
                is_repeat = false;
                not_coprime.push(entry);
            }
        }
        repeated += usize::from(is_repeat);
    }

    let is_missing = |tally: &Tally, class: Class| {
        !(tally.has(class, symmetry) || (list.is_geodata && class.is_implied()))
    };
    let missing: Vec<_> = polyhedron
        .faces()
        .iter()
        .filter(|face| is_missing(&faces, ring.class(face.pair)))
        .collect();
    let completes =
        |&larger: &Symmetry| missing.iter().all(|face| faces.has(ring.class(face.pair), larger));
    let larger = [Symmetry::Sign, Symmetry::Conjugation, Symmetry::All];
    let witnessed = (missing.par_iter().take(kept))
        .map(|face| Missing { pair: face.pair, witness: ExposedPoint::new(floor, ring, face) });
    let missing_points = (polyhedron.singular_classes().iter())
        .filter(|&&point| list.has_singular_points && is_missing(&points, point))
        .map(|point| point.quotient());
    let cells =
        if list.is_geodata { cells::check(list, ring, warnings) } else { Checked::default() };
    let unmatched = cells.unmatched.into_iter().map(|(line, pair)| Listed { line, pair });

    Ok(Judgement {
        symmetry,
        implies_small_denominators: list.is_geodata,
        swan_squared: certificate.swan_squared(),
        faces: certificate.face_count(),
        extended_swan_squared: certificate.extended_swan_squared(),
        extended_faces: certificate.extended_face_count(),
        singular_points: list.has_singular_points.then_some(polyhedron.singular_classes().len()),
        cells: cells.count,
        repeated,
        complete_under: larger.into_iter().find(completes).filter(|_| !missing.is_empty()),
        missing_faces: Findings { count: missing.len(), kept: witnessed.collect() },
        missing_singular_points: Findings::first(kept, missing_points.collect()),
        redundant: Findings::first(kept, faces.untrue),
        not_coprime: Findings::first(kept, not_coprime),
        zero_denominator: Findings::first(kept, zero_denominator),
        unmatched: Findings::first(kept, unmatched.collect()),
        not_singular: Findings::first(kept, points.untrue),
        false_cells: Findings::first(kept, cells.false_cells),
    })
}

/// The coprime pair of a cusp that has one, to name a fault by. Any other cusp stays as it is.
fn in_lowest_terms(ring: Ring, cusp: Quotient) -> Quotient {
    let wide = Quotient { lambda: cusp.lambda.widened(), mu: cusp.mu.widened() };
    let (divisor, norm) = (ring.shortest(&wide.entries()), ring.ideal_norm::<BigInt>(&wide));
    if ring.norm::<BigInt>(&divisor) != norm {
        return cusp;
    }
    let [lambda, mu] =
        ring.rescaled(&wide, &ring.conjugate(divisor), &norm).entries().map(|Number(a, b)| {
            let small = |part: BigInt| part.to_i128().filter(|part| part.abs() <= COORDINATE_LIMIT);
            Some(Number(small(a)?, small(b)?))
        });
    lambda.zip(mu).map_or(cusp, |(lambda, mu)| Quotient { lambda, mu })
}

/// Whether an ideal of this norm is a product of different ramified primes.
fn is_ramified(ring: Ring, norm: i128) -> bool {
    i128::from(ring.discriminant) % norm == 0 && norm % 4 != 0
}
