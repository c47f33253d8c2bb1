//! A second opinion on a presentation that was altered and still accepted. Its relators must
//! multiply out, and it must have as many homomorphisms to the symmetric group S₄ as the original.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};

use swancert_verify::format::{Base, Element, MatrixGroup, PresentationCertificate, Word};

type Permutation = [usize; 4];

/// The powers of a permutation from the 0th to the 11th. Every order in S₄ divides 12.
type Powers = [Permutation; 12];

pub struct Oracle {
    expected: u64,
    known: RefCell<HashMap<(usize, BTreeSet<Word>), u64>>,
}

impl Oracle {
    pub fn new(honest: &PresentationCertificate) -> Oracle {
        let mut oracle = Oracle { expected: 0, known: RefCell::default() };
        oracle.expected = oracle.homomorphisms(honest);
        oracle
    }

    pub fn agrees(&self, altered: &PresentationCertificate) -> bool {
        altered.presentation.relators.iter().all(|relator| multiplies_out(altered, relator))
            && self.homomorphisms(altered) == self.expected
    }

    fn homomorphisms(&self, certificate: &PresentationCertificate) -> u64 {
        let presentation = &certificate.presentation;
        let key = (presentation.generators.len(), presentation.relators.iter().cloned().collect());
        let all = (0..256).map(|code: usize| [0, 2, 4, 6].map(|shift| (code >> shift) & 3));
        let group: Vec<Permutation> = all.filter(|map| (0..4).all(|x| map.contains(&x))).collect();
        *(self.known.borrow_mut().entry(key)).or_insert_with_key(|(count, relators)| {
            let mut due = vec![Vec::new(); count + 1];
            for relator in relators {
                let generators = relator.iter().map(|power| power.0 as usize + 1).max();
                due[generators.unwrap_or(0)].push(relator);
            }
            extensions(&group.iter().map(powers).collect::<Vec<_>>(), &due, &mut vec![])
        })
    }
}

fn powers(map: &Permutation) -> Powers {
    std::array::from_fn(|exponent| {
        [0, 1, 2, 3].map(|start| (0..exponent).fold(start, |point, _| map[point]))
    })
}

/// The ways to go on from these images of the first generators. `due[n]` has the relators that can
/// be checked once n generators have images.
fn extensions<'a>(group: &'a [Powers], due: &[Vec<&Word>], images: &mut Vec<&'a Powers>) -> u64 {
    for relator in &due[images.len()] {
        let mut points = [0, 1, 2];
        for &(generator, exponent) in *relator {
            let map = &images[generator as usize][exponent.rem_euclid(12) as usize];
            points = [map[points[0]], map[points[1]], map[points[2]]];
        }
        if points != [0, 1, 2] {
            return 0;
        }
    }
    if images.len() + 1 == due.len() {
        return 1;
    }
    let mut total = 0;
    for image in group {
        images.push(image);
        total += extensions(group, due, images);
        images.pop();
    }
    total
}

/// Modulo a large prime, with each inverse from the adjugate.
fn multiplies_out(certificate: &PresentationCertificate, relator: &Word) -> bool {
    const PRIME: i64 = 10_000_019;
    let n = match &certificate.base {
        Base::Psl2(base) => -base.claims.discriminant,
        Base::Extended(base) => -base.claims.discriminant,
        _ => unreachable!(),
    };
    let dot = |x: Element, y: Element, z: Element, w: Element| {
        let omegas = x.1 * y.1 + z.1 * w.1;
        let units = x.0 * y.0 + z.0 * w.0 - omegas * ((n + n % 2) / 4);
        let mixed = x.0 * y.1 + x.1 * y.0 + z.0 * w.1 + z.1 * w.0 + omegas * (n % 2);
        (units.rem_euclid(PRIME), mixed.rem_euclid(PRIME))
    };
    let (zero, one, minus) = ((0, 0), (1, 0), |x: Element| (-x.0, -x.1));
    let ((mut p, mut q, mut r, mut s), mut scale) = ((one, zero, zero, one), one);
    for &(generator, exponent) in relator {
        let (a, b, c, d) = certificate.presentation.generators[generator as usize];
        for _ in 0..exponent.abs() {
            if exponent < 0 {
                scale = dot(scale, dot(a, d, minus(b), c), zero, zero);
            }
            let (a, b, c, d) = if exponent < 0 { (d, minus(b), minus(c), a) } else { (a, b, c, d) };
            (p, q, r, s) = (dot(p, a, q, c), dot(p, b, q, d), dot(r, a, s, c), dot(r, b, s, d));
        }
    }
    let is_exact = matches!(certificate.presentation.group, MatrixGroup::Sl2 | MatrixGroup::Gl2);
    (q, r) == (zero, zero) && p == s && (p == scale || !is_exact)
}

#[test]
fn the_oracle_notices_a_lost_relator_and_a_false_one() {
    let honest = crate::support::presented("23-psl2-simplified");
    let oracle = Oracle::new(&honest);
    let [mut lost, mut wrong] = [honest.clone(), honest.clone()];
    lost.presentation.relators.remove(0);
    wrong.presentation.relators.push(vec![(0, 12)]);
    assert_eq!([&honest, &lost, &wrong].map(|other| oracle.agrees(other)), [true, false, false]);
}
