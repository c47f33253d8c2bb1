//! The generator and the verifier against brute force, straight from the paper's definitions.

use std::collections::HashSet;

use num_integer::Integer;
use num_rational::Ratio;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use swancert::Discriminant;
use swancert_tests::*;
use swancert_verify::format::Element;

#[derive(Clone, Copy)]
struct Ring(i64);

impl Ring {
    fn times(self, (a, b): Element, (c, d): Element) -> Element {
        (a * c - (self.0 + 1) / 4 * b * d, a * d + b * c + self.0 % 2 * b * d)
    }

    fn norm(self, (a, b): Element) -> i64 {
        a * a + self.0 % 2 * a * b + (self.0 + 1) / 4 * b * b
    }

    /// The index in O of the ideal with these generators.
    fn index(self, generators: &[Element]) -> i64 {
        let span: Vec<Element> =
            generators.iter().flat_map(|&z| [z, self.times(z, (0, 1))]).collect();
        let minors = span.iter().flat_map(|u| span.iter().map(move |v| u.0 * v.1 - u.1 * v.0));
        minors.fold(0, |all, minor| minor.gcd(&all))
    }

    fn elements(self, largest_norm: i64) -> impl Iterator<Item = Element> {
        let (rows, reach) = ((4 * largest_norm / self.0).isqrt(), 2 * largest_norm.isqrt() + 1);
        let all = (-rows..=rows).flat_map(move |b| (-reach..=reach).map(move |a| (a, b)));
        all.filter(move |&z| (1..=largest_norm).contains(&self.norm(z)))
    }

    fn delta_squared(self) -> i64 {
        let proper = |&z: &Element| {
            self.norm(z) < self.0 * self.0 && self.index(&[z, (self.0, 0)]) == self.norm(z)
        };
        self.elements(self.0 * self.0 / 2).filter(proper).map(|z| self.norm(z)).max().unwrap()
    }

    /// The non-principal primes (p, ω - r) of norm below the limit. Inert primes are principal.
    fn non_principal_primes(self, limit: i64) -> Vec<(i64, i64)> {
        let norms: HashSet<i64> = self.elements(limit).map(|z| self.norm(z)).collect();
        let primes = (2..limit).filter(|&p| (2..=p.isqrt()).all(|divisor| p % divisor != 0));
        let primes = primes.filter(|p| !norms.contains(p));
        primes
            .flat_map(|p| (0..p).filter(move |&r| self.norm((-r, 1)) % p == 0).map(move |r| (p, r)))
            .collect()
    }

    /// 𝔧 of a product of distinct primes, over every α modulo that ideal.
    fn small_j(self, ideal: &[(i64, i64)]) -> i64 {
        let product = |keep: &dyn Fn(usize) -> bool| -> i64 {
            let norms = ideal
                .iter()
                .enumerate()
                .filter(|(at, prime)| keep(ideal[..*at].iter().filter(|o| o.0 == prime.0).count()));
            norms.map(|(_, prime)| prime.0).product()
        };
        let (period, rows) = (product(&|earlier| earlier == 0), product(&|earlier| earlier == 1));
        let mut longest = 0;
        // When 2 divides the ideal, an odd b would make (2, α) a split prime.
        for b in (0..rows).filter(|b| rows % 2 == 1 || b % 2 == 0) {
            let mut is_sieved = vec![false; 2 * period as usize];
            for &(p, r) in ideal {
                // These are the a for which p divides a + br.
                let mut a = (-b * r).rem_euclid(p) as usize;
                while a < is_sieved.len() {
                    is_sieved[a] = true;
                    a += p as usize;
                }
            }
            let mut run = 0;
            for &is_sieved in &is_sieved {
                run = if is_sieved { run + 1 } else { 0 };
                if run > longest {
                    longest = run;
                }
            }
        }
        longest + 1
    }

    /// The largest 𝔧 over the products of `ideal` with later primes, within the budget.
    fn big_j(self, primes: &[(i64, i64)], ideal: &mut Vec<(i64, i64)>, budget: i64) -> i64 {
        let mut largest = self.small_j(ideal);
        for (at, &prime) in primes.iter().enumerate().take_while(|(_, prime)| prime.0 <= budget) {
            ideal.push(prime);
            largest = largest.max(self.big_j(&primes[at + 1..], ideal, budget / prime.0));
            ideal.pop();
        }
        largest
    }
}

#[test]
fn delta_and_j_follow_the_definitions() {
    for n in [3, 4, 7, 8, 15, 19, 31, 91, 115, 163] {
        let ring = Ring(n);
        let delta_squared = ring.delta_squared();
        let is_admissible = |&j: &i64| {
            let limit = 4 * delta_squared.max(j * j * n);
            ring.big_j(&ring.non_principal_primes(limit), &mut Vec::new(), limit - 1) <= j
        };
        let claims = verify(certificate(-n)).unwrap().certificate().claims.clone();
        assert_eq!(
            (claims.delta_squared as i64, claims.j as i64),
            (delta_squared, (1..).find(is_admissible).unwrap()),
            "Δ = -{n}"
        );
    }
}

fn random_field(random: &mut ChaCha8Rng, below: i64) -> i64 {
    std::iter::repeat_with(|| Discriminant::new(random.random_range(3..below)))
        .flatten()
        .next()
        .unwrap()
        .get()
}

#[test]
fn over_random_points_the_highest_pair_of_all_is_listed() {
    const SCALE: i64 = 4001;
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..12 {
        let discriminant = random_field(&mut random, 3000);
        let (ring, n) = (Ring(-discriminant), -discriminant);
        let verified = verify(certificate(discriminant)).unwrap();
        for _ in 0..25 {
            let (x, y) = (random.random_range(0..=SCALE / 2), random.random_range(0..=SCALE / 4));
            // This is SCALE·ζ, in the basis 1, ω.
            let point = (x - n % 2 * y, 2 * y);
            let height = |lambda: Element, mu: Element| {
                let (a, b) = ring.times(mu, point);
                Ratio::new(
                    SCALE * SCALE - ring.norm((a - SCALE * lambda.0, b - SCALE * lambda.1)),
                    ring.norm(mu),
                )
            };
            let floor = verified.certificate().floor.iter().flatten();
            let listed = floor.map(|pair| height(pair.lambda, pair.mu)).max().unwrap();
            let mut highest = Ratio::from(0);
            for mu in ring.elements((listed.recip() * SCALE * SCALE).to_integer()) {
                let (a, b) = ring.times(mu, point);
                for lambda in
                    (-2..=2).flat_map(|i| (-2..=2).map(move |j| (a / SCALE + i, b / SCALE + j)))
                {
                    let is_under =
                        ring.norm((a - SCALE * lambda.0, b - SCALE * lambda.1)) < SCALE * SCALE;
                    if is_under && ring.index(&[lambda, mu]) == 1 {
                        highest = highest.max(height(lambda, mu));
                    }
                }
            }
            assert_eq!(listed, highest, "Δ = {discriminant} at ({x}, {y})/{SCALE}");
        }
    }
}

/// The two sides share no arithmetic, so acceptance compares their δ, bounds, primes and J.
#[test]
fn the_verifier_agrees_on_random_large_fields() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for digits in (3..=9).flat_map(|digits| [digits; 12]) {
        let discriminant = random_field(&mut random, 2 * 10i64.pow(digits));
        let certificate = swancert_verify::read(generated(discriminant, true).as_bytes()).unwrap();
        assert_eq!(verify(certificate).unwrap().certificate().claims.discriminant, discriminant);
    }
}
