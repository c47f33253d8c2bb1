//! The choices that the proof of Martin's Theorem 4.3 makes. The verifier checks its inequalities.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use swancert_verify::format::Case;

use super::entry::{FinishedRun, Returned, WitnessValue};
use super::setting::{Element, Pair, Setting};
use super::target::Target;
use super::thue;
use crate::arithmetic::{Int, Number, round};
use crate::outcome::Error;

/// Runs the construction. A step that cannot be carried out is a [`Error::StepFailed`].
pub(crate) fn construct(setting: &Setting, target: Target) -> Result<FinishedRun, Error> {
    let mut run = Run { setting, target: &target, witnesses: Vec::new(), pairs: Vec::new() };
    let case = run.follow()?;
    let Run { witnesses, pairs, .. } = run;
    Ok(FinishedRun { case, target, witnesses, pairs })
}

pub(crate) struct Run<'a> {
    pub setting: &'a Setting<'a>,
    pub target: &'a Target,
    pub witnesses: Vec<(&'static str, WitnessValue)>,
    pub pairs: Vec<Returned>,
}

/// A convergent p/q of a number z. Its `error` is |qz - p| times the denominator of z.
#[derive(Clone)]
struct Convergent {
    p: BigInt,
    q: BigInt,
    error: BigInt,
}

impl Convergent {
    fn after(before: &Convergent, now: &Convergent) -> Convergent {
        let (term, error) = before.error.div_mod_floor(&now.error);
        Convergent { p: &term * &now.p + &before.p, q: term * &now.q + &before.q, error }
    }

    /// Finds the first convergent of top/bottom with error² < 1/`quality`. Returns the one before
    /// it, and that convergent.
    fn first_within(top: &BigInt, bottom: &BigInt, quality: u64) -> [Convergent; 2] {
        let mut before = Convergent { p: BigInt::zero(), q: BigInt::one(), error: top.clone() };
        let mut now = Convergent { p: BigInt::one(), q: BigInt::zero(), error: bottom.clone() };
        let limit = bottom * bottom;
        while &now.error * &now.error * quality >= limit {
            let next = Convergent::after(&before, &now);
            (before, now) = (now, next);
        }
        [before, now]
    }

    fn witness(&self) -> WitnessValue {
        WitnessValue::Convergent(self.p.clone(), self.q.clone())
    }
}

impl Run<'_> {
    fn follow(&mut self) -> Result<Case, Error> {
        let (setting, target) = (self.setting, self.target);
        let pair = thue::pair(setting, target);
        self.note("thue", &pair);
        if setting.ring.is_coprime(&pair) {
            return self.give(&pair, None, None).map(|()| Case::FirstStep);
        }

        let bottom_squared = target.bottom.pow(2);
        let [before, now] =
            Convergent::first_within(&target.top.1, &target.bottom, setting.d_squared);
        self.witnesses.push(("convergent", now.witness()));
        if now.error.pow(2) * 4 * setting.jd_squared >= bottom_squared {
            let after = Convergent::after(&before, &now);
            return self
                .combine(&pair, &now, &after, [&after.error, &now.error])
                .map(|()| Case::Case1);
        }
        if now.q.pow(2) >= setting.n.into() {
            return self.combine(&pair, &now, &before, [&-&before.q, &now.q]).map(|()| Case::Case2);
        }

        let (pair, b) = self.dirichlet(&now);
        if setting.is_good(&[&pair.lambda, &pair.mu])? {
            return self.give(&pair, None, None).map(|()| Case::Dirichlet);
        }
        if self.suits_case3(&pair) {
            return self.case3(&pair).map(|()| Case::Case3);
        }

        let other = self.second(&pair, &b, &now)?;
        if !setting.ring.determinant(&pair, &other).is_zero() {
            return self.case4(&pair, other).map(|()| Case::Case4);
        }

        let error = setting.ring.norm(target.error(setting, &pair));
        let mu_squared = setting.ring.norm(&pair.mu);
        if error * 8 * setting.jd_squared <= &mu_squared * bottom_squared {
            return self.case5(&pair, &other).map(|()| Case::Case5);
        }
        if !setting.ring.generated_norm(&[&pair.lambda, &pair.mu, &other.mu]).is_one() {
            return self.ramified(&pair, &other).map(|()| Case::Case3Ramified);
        }
        if setting.ring.norm(setting.ring.shortest(&pair.entries())) < mu_squared {
            return self.reduced(&pair, &other).map(|()| Case::Case3Reduced);
        }
        self.last(&pair, &other).map(|()| Case::LastCase)
    }

    /// Carries out Case 1 or 2. They differ in the other convergent and in the centre of the
    /// interval for j'.
    fn combine(
        &mut self,
        pair: &Pair,
        now: &Convergent,
        neighbour: &Convergent,
        centre: [&BigInt; 2],
    ) -> Result<(), Error> {
        let setting = self.setting;
        let (mut mu, mut j_prime) = (Element::rational(now.q.clone()), None);
        if !setting.is_good(&[&pair.mu, &mu])? {
            let candidate = |j: &BigInt| Element::rational(j * &now.q + &neighbour.q);
            let is_good = |j: &BigInt| setting.is_good(&[&pair.mu, &candidate(j)]);
            let found = self.search("j' makes (μ, μ') good", centre, is_good)?;
            self.witnesses.push(("other_convergent", neighbour.witness()));
            (mu, j_prime) = (candidate(&found), Some(found));
        }
        let other = self.target.approximation(setting, mu);
        self.note("second", &other);
        self.sieve(&other, pair, [&BigInt::zero(), &BigInt::one()], j_prime)
    }

    /// Finds the approximation of Dirichlet's box principle, and its b. The least b for which |Re
    /// ε| < 1/(√2·J) is the denominator of a convergent of q_n·x - p_n·Re ω.
    fn dirichlet(&mut self, now: &Convergent) -> (Pair, BigInt) {
        let (setting, target) = (self.setting, self.target);
        let top =
            &now.q * setting.ring.trace(&target.top) - &now.p * &target.bottom * (setting.n % 2);
        let bottom = &target.bottom * 2;
        let [_, Convergent { p: u, q: b, .. }] =
            Convergent::first_within(&top, &bottom, 2 * setting.j * setting.j);
        let pair = Pair { lambda: Number(u, &b * &now.p), mu: Element::rational(&b * &now.q) };
        self.note("dirichlet", &pair);
        (pair, b)
    }

    fn suits_case3(&self, pair: &Pair) -> bool {
        let error = self.target.error(self.setting, pair);
        self.re(&error).pow(2) >= error.1.pow(2) * self.setting.n && !self.is_narrow(pair, &error)
    }

    /// Whether |Re ε| < |μ|/(4Jd).
    fn is_narrow(&self, pair: &Pair, error: &Element) -> bool {
        self.re(error).pow(2) * 4 * self.setting.jd_squared
            < self.setting.ring.norm(&pair.mu) * self.target.bottom.pow(2)
    }

    /// Carries out Case 3. The interval for j has its centre at Re ε/|ε|² - √2/(12·Re ε).
    fn case3(&mut self, pair: &Pair) -> Result<(), Error> {
        let error = self.target.error(self.setting, pair);
        let (re, length): (BigInt, BigInt) = (self.re(&error), self.setting.ring.norm(error) * 4);
        let scale = BigInt::one() << 62;
        let top = re.pow(2) * 12 * &scale - &length * (2u128 << 124).isqrt();
        let centre = [&(top * &self.target.bottom), &(length * re * 6 * scale)];
        self.sieve(&Pair::infinity(), pair, centre, None)
    }

    /// Finds the second approximation: μ' = u' + bω, with p_n·u' ≡ -u - b·p_n·e (mod q_n) and
    /// gcd(u', b) = 1.
    fn second(&mut self, pair: &Pair, b: &BigInt, now: &Convergent) -> Result<Pair, Error> {
        let (setting, target) = (self.setting, self.target);
        let shift = b * (setting.n % 2);
        let inverse = now.p.extended_gcd(&now.q).x;
        let u = (-&pair.lambda.0 * inverse - &shift).mod_floor(&now.q);
        let (a, period): (BigInt, BigInt) = (u * 2 + &shift, &now.q * 2);

        // We try the values a + i·period of a', from the best outwards. Among any b in a row, one
        // will do.
        let error = target.error(setting, pair);
        let count = usize::try_from(b).unwrap_or(0);
        let steps: Vec<BigInt> = if self.is_narrow(pair, &error) {
            outwards([&-&a, &period]).take(count).collect()
        } else {
            let top = -b * self.re(&error);
            let sign = top.signum() * error.1.signum();
            let first = ((top - &a * &error.1) * &sign).div_floor(&(&period * &error.1));
            (0..count).map(|back| (&first - back) * &sign).collect()
        };
        let mu = (steps.into_iter())
            .map(|step| setting.ring.of_halves(&a + step * &period, b.clone()))
            .find(|mu| mu.0.common_divisor(b).is_one())
            .ok_or_else(|| Error::StepFailed("no class of a' makes (b, μ') coprime".into()))?;
        let other = target.approximation(setting, mu);
        self.note("second", &other);
        Ok(other)
    }

    fn case4(&mut self, pair: &Pair, mut other: Pair) -> Result<(), Error> {
        let setting = self.setting;
        let is_even = |z: &Element| setting.ring.norm(z).is_even();
        if setting.n % 8 == 7
            && !is_even(&pair.mu)
            && is_even(&setting.ring.determinant(pair, &other))
            && setting
                .ring
                .generated_norm(&[&pair.lambda, &pair.mu, &other.lambda, &other.mu])
                .is_one()
        {
            other = self.target.approximation(setting, other.mu.times(&2.into()));
            self.note("doubled", &other);
        }
        let (kappa, k) = self.kappa(&[&pair.lambda, &pair.mu, &other.lambda, &other.mu])?;
        let start = other.plus(&BigInt::one(), &setting.ring.rescaled(pair, &kappa, &k));
        let centre = [&-self.re(&kappa), &(k * 2)];
        self.witnesses.push(("kappa", WitnessValue::Element(kappa)));
        self.sieve(&start, pair, centre, None)
    }

    /// Returns κ and the norm k, for the ramified ideal that these generate.
    fn kappa(&self, generators: &[&Element]) -> Result<(Element, BigInt), Error> {
        let setting = self.setting;
        let k = setting.ring.generated_norm(generators);
        if k.is_one() {
            return Ok((Element::default(), k));
        }
        let kappa = [BigInt::zero(), k.clone()]
            .into_iter()
            .filter(|re| (re + setting.n).is_even())
            .map(|re| setting.ring.of_halves(re, BigInt::one()))
            .find(|kappa| setting.ring.generated_norm(&[generators, &[kappa]].concat()) == k)
            .ok_or_else(|| Error::StepFailed(format!("the ideal of norm k = {k} holds no κ")))?;
        Ok((kappa, k))
    }

    fn ramified(&mut self, pair: &Pair, other: &Pair) -> Result<(), Error> {
        let (mut kappa, k) = self.kappa(&[&pair.lambda, &pair.mu, &other.mu])?;
        if !self.suits_case3(&self.setting.ring.rescaled(pair, &kappa, &k)) {
            kappa = self.setting.ring.conjugate(kappa);
        }
        let rotated = self.setting.ring.rescaled(pair, &kappa, &k);
        self.witnesses.push(("kappa", WitnessValue::Element(kappa)));
        self.rotated_case3(&rotated)
    }

    fn reduced(&mut self, pair: &Pair, other: &Pair) -> Result<(), Error> {
        let mut shifted = other.plus(&-round(&self.re(&other.mu), &self.re(&pair.mu)), pair);
        if !self.suits_case3(&shifted) {
            shifted = shifted.plus(&-self.re(&shifted.mu).signum(), pair);
        }
        self.note("shifted", &shifted);
        self.rotated_case3(&shifted)
    }

    fn rotated_case3(&mut self, rotated: &Pair) -> Result<(), Error> {
        if !self.suits_case3(rotated) {
            return Err(Error::StepFailed("neither rotation meets the guard of Case 3".into()));
        }
        self.case3(rotated)
    }

    /// Records the pair `start` + j·`step`, for the j nearest to the centre that makes the pair
    /// good.
    pub fn sieve(
        &mut self,
        start: &Pair,
        step: &Pair,
        centre: [&BigInt; 2],
        j_prime: Option<BigInt>,
    ) -> Result<(), Error> {
        let j = self.search("j makes the pair good", centre, |j| {
            let pair = start.plus(j, step);
            self.setting.is_good(&[&pair.lambda, &pair.mu])
        })?;
        self.give(&start.plus(&j, step), Some(j), j_prime)
    }

    /// Returns the first that passes of the J + 1 integers nearest to the centre. The proof
    /// promises that one does.
    pub fn search(
        &self,
        wanted: &str,
        centre: [&BigInt; 2],
        passes: impl Fn(&BigInt) -> Result<bool, Error>,
    ) -> Result<BigInt, Error> {
        for (_, candidate) in (0..=self.setting.j).zip(outwards(centre)) {
            if passes(&candidate)? {
                return Ok(candidate);
            }
        }
        Err(Error::StepFailed(format!("in its window of length J, no {wanted}")))
    }

    fn give(
        &mut self,
        good: &Pair,
        j: Option<BigInt>,
        j_prime: Option<BigInt>,
    ) -> Result<(), Error> {
        let pair = (self.setting.ring.in_lowest_terms(good))
            .ok_or_else(|| Error::StepFailed("a good pair is not principal".into()))?;
        self.pairs.push(Returned { pair, j, j_prime });
        Ok(())
    }

    /// Twice the real part.
    pub fn re(&self, z: &Element) -> BigInt {
        self.setting.ring.trace(z)
    }

    pub fn note(&mut self, name: &'static str, pair: &Pair) {
        self.witnesses.push((name, WitnessValue::Pair(pair.clone())));
    }
}

/// All integers, in order of their distance from top/bottom.
fn outwards([top, bottom]: [&BigInt; 2]) -> impl Iterator<Item = BigInt> + use<> {
    let nearest = round(top, bottom);
    let side = if top.div_floor(bottom) == nearest { 1 } else { -1 };
    (0i64..).map(move |i| &nearest + if i % 2 == 1 { side * (i + 1) / 2 } else { -side * i / 2 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_come_in_order_of_distance() {
        for (top, bottom, expected) in [
            (7, 3, [2, 3, 1, 4]),
            (8, 3, [3, 2, 4, 1]),
            (-7, 3, [-2, -3, -1, -4]),
            (8, -3, [-3, -2, -4, -1]),
        ] {
            let found: Vec<BigInt> = outwards([&top.into(), &bottom.into()]).take(4).collect();
            assert_eq!(found, expected.map(BigInt::from));
        }
    }
}
