//! The floor of a finite set of hemispheres, by comparing each with all the others.

use std::collections::BTreeSet;

use num_integer::Integer;
use num_rational::Ratio;
use swancert_verify::Group;
use swancert_verify::format::{Certificate, Element, ExtendedCertificate};

type Rational = Ratio<i128>;

/// A hemisphere, whose centre is λ/μ = x + y√Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hemisphere {
    pub norm: i128,
    pub x: Rational,
    pub y: Rational,
}

type Candidate = (Hemisphere, Element, Element);

/// The index of the ideal (λ, μ) in O, by the 2 × 2 minors of λ, λω, μ, μω.
fn index(n: i64, lambda: Element, mu: Element) -> i128 {
    let (e, k) = (i128::from(n % 2), i128::from((n + 1) / 4));
    let [a, b, c, d] = [lambda.0, lambda.1, mu.0, mu.1].map(i128::from);
    let span = [(a, b), (-k * b, a + e * b), (c, d), (-k * d, c + e * d)];
    let minors = span.iter().flat_map(|u| span.iter().map(move |v| u.0 * v.1 - u.1 * v.0));
    minors.fold(0, |all, minor| minor.gcd(&all))
}

pub fn ideal_norm(n: i64, &(_, lambda, mu): &Candidate) -> u32 {
    index(n, lambda, mu) as u32
}

/// Returns the pair's hemisphere, or `None` unless the pair is coprime.
pub fn hemisphere(n: i64, lambda: Element, mu: Element) -> Option<Hemisphere> {
    extended_hemisphere(n, lambda, mu).filter(|_| index(n, lambda, mu) == 1)
}

/// `None` unless the index of the pair's ideal divides N and is not a multiple of 4.
pub fn extended_hemisphere(n: i64, lambda: Element, mu: Element) -> Option<Hemisphere> {
    let (e, k, index) = (i128::from(n % 2), i128::from((n + 1) / 4), index(n, lambda, mu));
    let [a, b, c, d] = [lambda.0, lambda.1, mu.0, mu.1].map(i128::from);
    let norm = c * c + e * c * d + k * d * d;
    (norm > 0 && i128::from(n) % index == 0 && index % 4 != 0).then(|| Hemisphere {
        norm: norm / index,
        x: Ratio::new(2 * (a * c + k * b * d) + e * (a * d + b * c), 2 * norm),
        y: Ratio::new(b * c - a * d, 2 * norm),
    })
}

pub fn hemispheres(certificate: &Certificate) -> BTreeSet<Hemisphere> {
    let n = -certificate.claims.discriminant;
    let pairs = certificate.floor.iter().flatten();
    pairs.map(|pair| hemisphere(n, pair.lambda, pair.mu).unwrap()).collect()
}

pub fn near_rectangle(n: i64, cutoff: i64) -> Vec<Candidate> {
    candidates(n, cutoff, Group::Psl2)
}

/// Every hemisphere of squared curvature at most `cutoff` that reaches Q.
pub fn candidates(n: i64, cutoff: i64, group: Group) -> Vec<Candidate> {
    // The norms of the two ramified ideals of a class multiply to at most N.
    let largest_index = if group == Group::Extended { n.isqrt() } else { 1 };
    let largest = cutoff * largest_index;
    let reach = 2 * largest.isqrt() + 2;
    let mut found: Vec<Candidate> = Vec::new();
    for d in 0..=(4 * largest / n).isqrt() {
        for c in (-reach..=reach).filter(|c| c * c + n % 2 * c * d + (n + 1) / 4 * d * d <= largest)
        {
            let width = (n + 1) / 4 * d + reach;
            for lambda in
                (-width..=width).flat_map(|a| (-reach / 2..=reach / 2).map(move |b| (a, b)))
            {
                let is_wanted = |hemisphere: &Hemisphere| {
                    hemisphere.norm <= cutoff.into()
                        && index(n, lambda, (c, d)) <= largest_index.into()
                };
                let Some(hemisphere) = extended_hemisphere(n, lambda, (c, d)).filter(is_wanted)
                else {
                    continue;
                };
                let outside = |value: Rational, end: i128| {
                    (-value).max(value - Ratio::new(1, end)).max(0.into())
                };
                let distance = outside(hemisphere.x, 2).pow(2)
                    + outside(hemisphere.y, 4).pow(2) * i128::from(n);
                if distance * hemisphere.norm <= 1.into() {
                    found.push((hemisphere, lambda, (c, d)));
                }
            }
        }
    }
    found.sort();
    found.dedup_by_key(|candidate| candidate.0);
    found
}

/// The candidates that cut the cell of `own` in turn, or `None` if it has no area.
fn cuts(n: i64, own: Hemisphere, all: &[Candidate]) -> Option<Vec<usize>> {
    let height = |hemisphere: Hemisphere, (x, y): (Rational, Rational)| {
        Ratio::new(1, hemisphere.norm)
            - (x - hemisphere.x).pow(2)
            - (y - hemisphere.y).pow(2) * i128::from(n)
    };
    let corner = |(x, y)| (Ratio::new(x, 2), Ratio::new(y, 4));
    let mut cell = [(0, 0), (1, 0), (1, 1), (0, 1)].map(corner).to_vec();
    let mut cuts = Vec::new();
    for (index, other) in all.iter().enumerate().filter(|(_, other)| other.0 != own) {
        let leads: Vec<Rational> =
            cell.iter().map(|&at| height(own, at) - height(other.0, at)).collect();
        let zero = Ratio::from(0);
        if leads.iter().all(|&lead| lead <= zero) {
            return None;
        }
        if leads.iter().all(|&lead| lead >= zero) {
            continue;
        }
        let mut kept = Vec::new();
        for from in 0..cell.len() {
            let to = (from + 1) % cell.len();
            kept.extend((leads[from] >= zero).then_some(cell[from]));
            if leads[from].numer().signum() * leads[to].numer().signum() < 0 {
                let part = leads[from] / (leads[from] - leads[to]);
                let between = |a: Rational, b: Rational| a + (b - a) * part;
                kept.push((between(cell[from].0, cell[to].0), between(cell[from].1, cell[to].1)));
            }
        }
        cell = kept;
        cuts.push(index);
    }
    Some(cuts)
}

type ListedFace = (Candidate, Vec<u32>);

/// The faces among the candidates with their neighbours, S², and the faces modulo translation.
fn floor_of(n: i64, candidates: &[Candidate]) -> (Vec<ListedFace>, Option<u64>, u64) {
    let faces: Vec<Candidate> = candidates
        .iter()
        .copied()
        .filter(|candidate| cuts(n, candidate.0, candidates).is_some())
        .collect();
    let with_neighbours = |&face: &Candidate| {
        (face, cuts(n, face.0, &faces).unwrap().iter().map(|&index| index as u32).collect())
    };
    let images = faces.iter().flat_map(|&(centre, ..)| {
        [(centre.x, centre.y), (-centre.x, centre.y), (centre.x, -centre.y), (-centre.x, -centre.y)]
    });
    let class = |(x, y): (Rational, Rational)| {
        [x - y * i128::from(n % 2), y * 2].map(|value| value - value.floor())
    };
    let count = images.map(class).collect::<BTreeSet<_>>().len() as u64;
    (
        faces.iter().map(with_neighbours).collect(),
        faces.last().map(|face| face.0.norm as u64),
        count,
    )
}

/// Replaces the floor by that of the candidates, and the claims by that floor's.
/// A pair keeps its label if the true floor has it.
pub fn with_floor_of(mut certificate: Certificate, candidates: &[Candidate]) -> Certificate {
    let n = -certificate.claims.discriminant;
    let (faces, swan_squared, count) = floor_of(n, candidates);
    let true_floor = certificate.floor.take().unwrap();
    let pair = |((own, lambda, mu), neighbours)| {
        let same = true_floor.iter().find(|pair| hemisphere(n, pair.lambda, pair.mu) == Some(own));
        let mut pair = same.unwrap_or(&true_floor[0]).clone();
        (pair.lambda, pair.mu, pair.neighbours) = (lambda, mu, neighbours);
        pair
    };
    certificate.floor = Some(faces.into_iter().map(pair).collect());
    (certificate.claims.swan_squared, certificate.claims.faces) = (swan_squared, Some(count));
    certificate
}

/// The same for the extended group.
pub fn with_extended_floor_of(
    mut certificate: ExtendedCertificate,
    candidates: &[Candidate],
) -> ExtendedCertificate {
    let n = -certificate.claims.discriminant;
    let (faces, swan_squared, count) = floor_of(n, candidates);
    let pair = |(face, neighbours): ListedFace| {
        let mut pair = certificate.floor[0].clone();
        (pair.lambda, pair.mu, pair.ideal_norm, pair.neighbours) =
            (face.1, face.2, ideal_norm(n, &face), neighbours);
        pair
    };
    certificate.floor = faces.into_iter().map(pair).collect();
    let claims = &mut certificate.claims;
    (claims.extended_swan_squared, claims.extended_faces) = (swan_squared.unwrap(), count);
    certificate
}
