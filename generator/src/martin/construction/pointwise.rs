//! Case 5 and the last case, which give a pair for each point of the disc.
//!
//! The first pair is the one for the centre of the disc. Each later pair is the one for the nearest
//! point that is not yet covered.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use swancert_verify::limits::COVERING_PAIRS;

use super::cases::Run;
use super::setting::{Element, Pair};
use crate::arithmetic::round;
use crate::outcome::Error;

/// We keep this many binary places of the centre c, which is irrational when R = 1/(2r).
const PLACES: u32 = 64;

/// The point ζ + `top`/(`bottom`·z), where z is the denominator of ζ and `bottom` is positive.
struct Offset {
    top: Element,
    bottom: BigInt,
}

/// A pair is higher than S_ζ exactly where `level`·bottom + dot(`normal`, top) is positive.
struct Side {
    normal: Element,
    level: BigInt,
}

impl Run<'_> {
    pub(crate) fn case5(&mut self, pair: &Pair, other: &Pair) -> Result<(), Error> {
        let setting = self.setting;
        let start = self.alpha_beta(pair, other)?;
        self.note("alpha_beta", &start);
        let twice = pair.plus(&BigInt::one(), pair);
        self.cover_disc([&start, pair, other], |row| {
            setting.is_good(&[&row.lambda, &row.mu, &twice.lambda, &twice.mu])
        })
    }

    pub(crate) fn last(&mut self, pair: &Pair, other: &Pair) -> Result<(), Error> {
        self.cover_disc([&Pair::infinity(), pair, other], |_| Ok(true))
    }

    /// Finds coprime α and β for which αμ - βλ is a shortest element γ of (λ, μ).
    fn alpha_beta(&self, pair: &Pair, other: &Pair) -> Result<Pair, Error> {
        let setting = self.setting;
        let (gamma, mu) = (setting.ring.shortest(&pair.entries()), pair.mu.0.clone());
        let beta = (-&gamma.1 * pair.lambda.1.extended_gcd(&mu).x).mod_floor(&mu);
        let alpha = (pair.lambda.times(&beta) + gamma).over(&mu);
        let one = Pair { lambda: alpha, mu: Element::rational(beta) };
        let shifts = (0..=2 * setting.j).flat_map(|sum| (0..=sum).map(move |i| (sum - i, i)));
        let mut solutions = shifts.map(|(i, k)| one.plus(&i.into(), pair).plus(&k.into(), other));
        let found = solutions.find(|start| setting.ring.is_coprime(start));
        found.ok_or_else(|| Error::StepFailed("found no coprime α and β".into()))
    }

    /// Adds pairs until they cover the disc. `suits` says whether (α, β) + j'(λ', μ') is
    /// acceptable.
    fn cover_disc(
        &mut self,
        [start, pair, other]: [&Pair; 3],
        suits: impl Fn(&Pair) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let gamma = self.setting.ring.determinant(start, pair);
        let mut point = Offset { top: Element::default(), bottom: BigInt::one() };
        let mut sides = Vec::new();
        for position in 0..COVERING_PAIRS as usize {
            let [re, im] = self.centre(pair, &gamma, &point);
            let row_centre = [&(im - (&start.mu.1 << PLACES)), &(BigInt::one() << PLACES)];
            let j_prime =
                self.search("j' avoids the primes of 2(λ, μ)", row_centre, |j_prime| {
                    suits(&start.plus(j_prime, other))
                })?;
            let row = start.plus(&j_prime, other);
            let top = re - (self.re(&row.mu) << PLACES);
            self.sieve(&row, pair, [&top, &(self.re(&pair.mu) << PLACES)], Some(j_prime))?;
            sides.push(self.side(&self.pairs[position].pair));
            match self.nearest_open(&sides) {
                Some(open) => point = open,
                None => return Ok(()),
            }
        }
        Err(Error::Limit(format!(
            "the disc needs more than the {COVERING_PAIRS} pairs that a covering may hold, which refutes no step of the proof"
        )))
    }

    /// The centre c of the disc D for this point, as (re + im·√Δ)/2 in fixed point.
    fn centre(&self, pair: &Pair, gamma: &Element, point: &Offset) -> [BigInt; 2] {
        let (setting, target) = (self.setting, self.target);
        // Here μξ = xi/scale. The scale has a factor 2, which makes the offset an integer of the
        // field.
        let scale: BigInt = &point.bottom * &target.bottom * 2;
        let xi = target.error(setting, pair).times(&(&point.bottom * 2))
            + point.top.times(&self.re(&pair.mu));
        let direction = if xi.is_zero() {
            Element::rational(1)
        } else {
            setting.ring.product(setting.ring.conjugate(&xi), gamma)
        };
        let xi_norm = setting.ring.norm(&xi);
        let coordinate = |value: &BigInt| {
            if setting.ring.norm(gamma) * scale.pow(2) <= &target.curvature_squared * &xi_norm {
                round(&((value * &scale) << PLACES), &(&xi_norm * 2))
            } else {
                let square = (value.pow(2) * &target.curvature_squared) << (2 * PLACES);
                (square / (setting.ring.norm(&direction) << 2u8)).sqrt() * value.signum()
            }
        };
        [coordinate(&self.re(&direction)), coordinate(&direction.1)]
    }

    /// Returns the half-plane in which the pair is higher than S_ζ. Over a point P, its squared
    /// height plus |P|² is (1 - |λ|² + 2·Re(P·conj(λ·conj μ)))/|μ|², which is affine in P.
    fn side(&self, pair: &Pair) -> Side {
        let (setting, target) = (self.setting, self.target);
        let plane = |pair: &Pair, weight: &BigInt| {
            (
                setting.ring.scaled(pair).times(weight),
                (1 - setting.ring.norm(&pair.lambda)) * weight,
            )
        };
        let (slope, constant): (Element, BigInt) = plane(pair, &target.curvature_squared);
        let (own_slope, own_constant) = plane(&target.hemisphere, &setting.ring.norm(&pair.mu));
        let normal = slope - &own_slope;
        let level =
            (constant - own_constant) * &target.bottom + setting.ring.dot(&normal, &target.top);
        Side { normal, level }
    }

    /// The point nearest to ζ over which no pair is higher, if it lies inside the disc.
    fn nearest_open(&self, sides: &[Side]) -> Option<Offset> {
        let (setting, target) = (self.setting, self.target);
        let mut candidates = vec![Offset { top: Element::default(), bottom: BigInt::one() }];
        for (position, Side { normal, level }) in sides.iter().enumerate() {
            candidates.push(Offset {
                top: normal.times(&-level),
                bottom: setting.ring.dot(normal, normal),
            });
            for other in &sides[..position] {
                let cross = &normal.0 * &other.normal.1 - &normal.1 * &other.normal.0;
                let mixed = normal.times(&other.level) - other.normal.times(level);
                let top = setting.ring.of_halves(&mixed.1 * setting.n, -self.re(&mixed));
                let (top, bottom) = (top.times(&cross.signum()), cross.abs() * setting.n);
                candidates.push(Offset { top, bottom });
            }
        }
        let is_open = |Offset { top, bottom }: &Offset| {
            let is_higher = |side: &Side| {
                (&side.level * bottom + setting.ring.dot(&side.normal, top)).is_positive()
            };
            !bottom.is_zero() && !sides.iter().any(is_higher)
        };
        let length =
            |offset: &Offset, scale: &BigInt| setting.ring.norm(&offset.top) * scale.pow(2);
        let nearest = (candidates.into_iter().filter(is_open))
            .min_by(|a, b| length(a, &b.bottom).cmp(&length(b, &a.bottom)))?;
        let reach: BigInt = &nearest.bottom * &target.bottom;
        (setting.ring.norm(&nearest.top) * &target.curvature_squared < reach.pow(2))
            .then_some(nearest)
    }
}
