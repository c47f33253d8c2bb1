//! Altered certificates, for comparing the verifier with the Coq checker.

use num_integer::Integer;
use swancert::{Discriminant, Group, Options, generate};
use swancert_tests::generated;
use swancert_verify::format::{AnyCertificate, Certificate, Element, ExtendedCertificate, Pair};

/// A certificate and a description of how it was made.
pub(super) type Case = (String, AnyCertificate);

pub(super) fn honest(discriminant: i64, bounds_only: bool) -> Certificate {
    ron::from_str(&generated(discriminant, bounds_only)).unwrap()
}

pub(super) fn honest_extended(discriminant: i64) -> ExtendedCertificate {
    let mut options = Options::default();
    (options.group, options.no_verify) = (Group::Extended, true);
    ron::from_str(&generate(Discriminant::new(discriminant).unwrap(), &options).unwrap()).unwrap()
}

pub(super) fn floor(certificate: &mut Certificate) -> &mut Vec<Pair> {
    certificate.floor.as_mut().unwrap()
}

pub(super) struct Forger<T> {
    subject: String,
    pub(super) honest: T,
    pub(super) cases: Vec<Case>,
}

impl<T: Clone + Into<AnyCertificate>> Forger<T> {
    pub(super) fn new(subject: String, honest: T) -> Self {
        Forger { subject, honest, cases: Vec::new() }
    }

    pub(super) fn alter(&mut self, name: &str, change: impl FnOnce(&mut T)) {
        let mut altered = self.honest.clone();
        change(&mut altered);
        self.cases.push((format!("{}, {name}", self.subject), altered.into()));
    }
}

impl Forger<ExtendedCertificate> {
    /// The forgeries of a sieve for PSL₂, and PSL₂'s honest sieve, which has the ramified primes.
    pub(super) fn sieve(&mut self) {
        let psl2 = honest(self.honest.claims.discriminant, true);
        let mut carrier = psl2.clone();
        (carrier.claims.j, carrier.sieve) =
            (self.honest.claims.extended_j, self.honest.sieve.clone());
        let mut forger = Forger::new("its sieve".into(), carrier);
        forger.alter("that of PSL2", |forged| *forged = psl2);
        for j in [0, self.honest.claims.extended_j - 1, self.honest.claims.extended_j + 1] {
            forger.alter(&format!("J = {j}"), |forged| forged.claims.j = j);
        }
        forger.sieve();
        for (name, case) in forger.cases {
            let AnyCertificate::Psl2(Certificate { claims, sieve, .. }) = case else { panic!() };
            self.alter(&name, |forged| {
                (forged.claims.extended_j, forged.sieve) = (claims.j, sieve)
            });
        }
    }
}

impl Forger<Certificate> {
    pub(super) fn claims(&mut self) {
        for step in [-1, 1] {
            let moved = |value: u64| value.wrapping_add_signed(step);
            self.alter(&format!("|δ|² {step:+}"), |forged| {
                forged.claims.delta_squared = moved(forged.claims.delta_squared);
            });
            self.alter(&format!("J {step:+}"), |forged| forged.claims.j = moved(forged.claims.j));
            self.alter(&format!("S² {step:+}"), |forged| {
                forged.claims.swan_squared = forged.claims.swan_squared.map(moved);
            });
        }
        for other in [-12, -31, -47, -92] {
            self.alter(&format!("under Δ = {other}"), |forged| {
                forged.claims.discriminant = other;
                // The factors and |δ|² are right, where they can be, so a later rule must object.
                if Discriminant::new(other).is_ok() {
                    let other = honest(other, true);
                    (forged.field, forged.claims.delta_squared) =
                        (other.field, other.claims.delta_squared);
                }
            });
        }
    }

    pub(super) fn sieve(&mut self) {
        let sieve = self.honest.sieve.clone();
        for i in 0..sieve.primes.len().saturating_sub(1) {
            self.alter(&format!("prime {i} left out"), |forged| _ = forged.sieve.primes.remove(i));
            self.alter(&format!("count of prime {i} changed"), |forged| {
                forged.sieve.primes[i].1 ^= 3
            });
        }
        for (i, witness) in sieve.witnesses.iter().enumerate() {
            self.alter(&format!("witness {i} left out"), |forged| {
                _ = forged.sieve.witnesses.remove(i)
            });
            self.alter(&format!("J lowered to the run of witness {i}"), |forged| {
                forged.claims.j = witness.run.into();
                forged.sieve.witnesses.truncate(i);
            });
            for step in [-1, 1] {
                self.alter(&format!("run of witness {i} {step:+}"), |forged| {
                    forged.sieve.witnesses[i].run = witness.run.wrapping_add_signed(step);
                });
            }
            for alpha in moved_by_one(witness.alpha) {
                self.alter(&format!("witness {i} at α = {alpha:?}"), |forged| {
                    forged.sieve.witnesses[i].alpha = alpha;
                });
            }
            for (k, &(p, r)) in witness.ideal.iter().enumerate() {
                self.alter(&format!("witness {i} without factor {k}"), |forged| {
                    forged.sieve.witnesses[i].ideal.remove(k);
                });
                for factor in [(p, (r + 1) % p), (p + 1, r)] {
                    self.alter(&format!("witness {i} with {factor:?} as factor {k}"), |forged| {
                        forged.sieve.witnesses[i].ideal[k] = factor;
                    });
                }
            }
        }
    }

    pub(super) fn floor(&mut self) {
        let pairs = self.honest.floor.clone().unwrap();
        let count = u32::try_from(pairs.len()).unwrap();
        self.alter("floor reversed", |forged| {
            floor(forged).reverse();
            for neighbour in floor(forged).iter_mut().flat_map(|pair| &mut pair.neighbours) {
                *neighbour = count - 1 - *neighbour;
            }
        });
        self.alter("a neighbour past the end", |forged| floor(forged)[0].neighbours.push(count));
        for (position, pair) in (0..count).zip(&pairs) {
            let i = position as usize;
            self.alter_floor(&format!("pair {i} removed"), |floor| remove(floor, position));
            self.alter_floor(&format!("pair {i} negated"), |floor| {
                (floor[i].lambda, floor[i].mu) = (times(-1, pair.lambda), times(-1, pair.mu));
            });
            self.alter_floor(&format!("pair {i} doubled"), |floor| {
                (floor[i].lambda, floor[i].mu) = (times(2, pair.lambda), times(2, pair.mu));
            });
            self.alter_floor(&format!("pair {i} with every other as neighbour"), |floor| {
                floor[i].neighbours = (0..count).filter(|&other| other != position).collect();
            });
            for k in 0..pair.neighbours.len() {
                self.alter_floor(&format!("pair {i} without neighbour {k}"), |floor| {
                    floor[i].neighbours.remove(k);
                });
            }
            for (lambda, mu) in moved_by_one(pair.lambda).into_iter().zip(moved_by_one(pair.mu)) {
                self.alter_floor(&format!("pair {i} with λ = {lambda:?}"), |floor| {
                    floor[i].lambda = lambda;
                });
                self.alter_floor(&format!("pair {i} with μ = {mu:?}"), |floor| floor[i].mu = mu);
            }
        }
        // The unit hemisphere at 1 touches the floor along a side of Q; the others are no faces.
        for (lambda, mu) in [((1, 0), (1, 0)), ((1, 0), (2, 0)), ((1, 0), (50, 0))] {
            self.alter_floor(&format!("({lambda:?}, {mu:?}) added"), |floor| {
                let mut added = floor[0].clone();
                (added.lambda, added.mu, added.neighbours) = (lambda, mu, (0..count).collect());
                floor.push(added);
            });
        }
    }

    /// Also restates S² as the largest listed |μ|², as a forger would.
    fn alter_floor(&mut self, name: &str, change: impl FnOnce(&mut Vec<Pair>)) {
        self.alter(name, |forged| {
            let (n, e) = (-forged.claims.discriminant).div_rem(&4);
            let e = e.min(1);
            let norm = |(a, b): Element| (a * a + e * a * b + (n + e) * b * b).unsigned_abs();
            change(floor(forged));
            let largest = floor(forged).iter().map(|pair| norm(pair.mu)).max();
            forged.claims.swan_squared = largest.or(forged.claims.swan_squared);
        });
    }
}

pub(super) fn moved_by_one((a, b): Element) -> [Element; 4] {
    [(a - 1, b), (a + 1, b), (a, b - 1), (a, b + 1)]
}

fn times(factor: i64, (a, b): Element) -> Element {
    (factor * a, factor * b)
}

/// The remaining cells close over the gap, so that only the search at their corners can tell.
fn remove(floor: &mut Vec<Pair>, position: u32) {
    floor.remove(position as usize);
    let count = u32::try_from(floor.len()).unwrap();
    for (own, pair) in (0..).zip(floor) {
        pair.neighbours = (0..count).filter(|&other| other != own).collect();
    }
}
