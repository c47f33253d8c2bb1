//! Follows the proof of Martin's Theorem 4.3 step by step. Numbers such as (4.1) are those of the
//! paper's equations. To keep square roots out, each inequality is given by the squares of its
//! sides.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::format::Case;
use super::ideal::{Ideal, gcd};
use super::number::{Fraction, Number, Pair, per, whole};
use super::run::{Run, take};
use crate::Error;
use crate::error::{require, require_equal};

/// Decides the guards (the inequalities that choose a branch of the proof), checks the branch that
/// they choose, and returns its name. For each pair, `points` holds the point over which that pair
/// must be higher than the hemisphere on ζ.
pub(super) fn follow(run: &mut Run, points: &[Number]) -> Result<Case, Error> {
    let (pair, is_coprime) = thue(run)?;
    if is_coprime {
        let returned = run.returned(false, false)?;
        return run.bound(&returned, &pair).map(|()| Case::FirstStep);
    }

    let [before, now] = convergent(run)?;
    let per_jd = run.jd_squared.inverse()?;
    if run.guard("Case 1: 1/(2Jd) ≤ e_n", &per_jd * per::<4>(), now.error.squared()) {
        return case1(run, &pair, &before, &now).map(|()| Case::Case1);
    }
    if run.guard("Case 2: √N ≤ q_n", whole(run.ring.n), now.q.squared()) {
        return case2(run, &pair, &before, &now).map(|()| Case::Case2);
    }

    let (pair, b, ideal) = dirichlet(run, &now)?;
    if ideal.is_good()? {
        let returned = run.returned(false, false)?;
        return run.bound(&returned, &pair).map(|()| Case::Dirichlet);
    }
    if suits_case3(run, &pair)? {
        return case3(run, &pair).map(|()| Case::Case3);
    }

    let other = second(run, &pair, &b)?;
    if run.guard("Case 4: 0 < |λμ' - μλ'|", whole(0), pair.determinant(&other).norm()) {
        return case4(run, &pair, other).map(|()| Case::Case4);
    }

    same_point(run, &pair, &other, &b, &ideal)?;
    let distance = (pair.centre()? - &run.zeta).norm();
    if run.guard("Case 5: |ζ - λ/μ| ≤ 1/(2√2·Jd)", distance, per_jd * per::<8>()) {
        return case5(run, &pair, &other, &ideal, points).map(|()| Case::Case5);
    }
    let common = run.ideal("coverings.ramified", &[&pair.lambda, &pair.mu, &other.mu])?;
    if run.guard("Ramified: 1 < k", whole(1), whole(common.norm.clone()).squared()) {
        return ramified(run, &pair, &other, &common.norm).map(|()| Case::Case3Ramified);
    }
    if run.guard("Not reduced: |γ| < μ", ideal.minimum(), pair.mu.norm()) {
        return reduced(run, &pair, &other).map(|()| Case::Case3Reduced);
    }
    last(run, &pair, &other, points).map(|()| Case::LastCase)
}

/// Checks that the first approximation meets (4.1) and that its ideal is reduced, hence either O or
/// not principal. Returns the pair, and whether it is coprime.
fn thue(run: &mut Run) -> Result<(Pair, bool), Error> {
    const RULE: &str = "coverings.thue";
    let pair = Pair::new(run.ring, run.unused.thue);
    require!(!pair.mu.is_zero(), RULE, &run.entry, "μ is 0");
    run.holds(RULE, "(4.1) |μ| < 2√2·d", pair.mu.norm(), &run.d_squared * 8)?;
    let bound = run.d_squared.inverse()? * run.ring.n * per::<16>();
    run.holds(RULE, "(4.1) |ε| < √N/(4d)", pair.error(&run.zeta).norm(), bound)?;
    let ideal = run.ideal(RULE, &[&pair.lambda, &pair.mu])?;
    let (norm, is_coprime) = (&ideal.norm, ideal.norm.is_one());
    require!(is_coprime || ideal.is_reduced(), RULE, &run.entry, "norm {norm} is not reduced");
    Ok((pair, is_coprime))
}

/// A convergent p/q of z = 2·Im ζ/√N, with its signed error qz - p.
struct Convergent {
    p: Fraction,
    q: Fraction,
    error: Fraction,
}

impl Convergent {
    fn new(run: &Run, p: Fraction, q: Fraction) -> Convergent {
        Convergent { error: &q * &run.zeta.y * 2 - &p, p, q }
    }

    fn is_stated(&self, run: &Run, rule: &'static str, (p, q): (i128, i128)) -> Result<(), Error> {
        require_equal(rule, &run.entry, (p.into(), q.into()), (self.p.floor(), self.q.floor()))
    }

    fn next(&self, run: &Run, before: &Convergent) -> Result<Convergent, Error> {
        let term = whole((&before.error * self.error.inverse()? * -1).floor());
        Ok(Convergent::new(run, &term * &self.p + &before.p, term * &self.q + &before.q))
    }
}

/// Checks that the stated convergent is the first to meet (4.3). Returns the one before it, and the
/// convergent itself.
fn convergent(run: &mut Run) -> Result<[Convergent; 2], Error> {
    const RULE: &str = "coverings.convergent";
    let per_d = run.d_squared.inverse()?;
    let mut before = Convergent::new(run, whole(0), whole(1));
    let mut now = Convergent::new(run, whole(1), whole(0));
    // The error halves every second step, so there are at most 2·log₂ d + 2 steps.
    while now.error.squared() >= per_d {
        let next = now.next(run, &before)?;
        (before, now) = (now, next);
    }
    let stated = take!(run.convergent);
    now.is_stated(run, RULE, stated)?;
    run.holds(RULE, "(4.3) e_n < 1/d", now.error.squared(), per_d)?;
    let inverse = before.error.squared().inverse()?;
    run.holds(RULE, "(4.4) q_n ≤ 1/e_(n-1)", now.q.squared(), inverse.clone())?;
    run.holds(RULE, "(4.4) 1/e_(n-1) ≤ d", inverse, run.d_squared.clone())?;
    Ok([before, now])
}

/// Checks Case 1, where μ' comes from q_n and q_(n+1), and meets (4.5) and (4.6).
fn case1(run: &mut Run, pair: &Pair, before: &Convergent, now: &Convergent) -> Result<(), Error> {
    const RULE: &str = "coverings.case1";
    let after = now.next(run, before)?;
    let window = ("|j' - e_(n+1)/e_n| ≤ J/2", (&after.error * now.error.inverse()?).abs());
    let bounds = [
        ("(4.5) |Im ε'| < 1/4", per::<16>()),
        ("(4.6) |μ'| ≤ 5Jd/2", &run.jd_squared * 25 * per::<4>()),
    ];
    combine(run, RULE, pair, [now, &after], window, bounds)
}

/// Checks Case 2, where μ' comes from q_n and q_(n-1), and meets the bounds that replace (4.5) and
/// (4.6).
fn case2(run: &mut Run, pair: &Pair, before: &Convergent, now: &Convergent) -> Result<(), Error> {
    const RULE: &str = "coverings.case2";
    let window = ("|j' + q_(n-1)/q_n| ≤ J/2", &before.q * now.q.inverse()? * -1);
    let bounds =
        [("|Im ε'| < 13/24", per::<576>() * 169), ("|μ'| ≤ Jd/2", &run.jd_squared * per::<4>())];
    combine(run, RULE, pair, [now, before], window, bounds)
}

/// Checks the steps that Cases 1 and 2 share. `window` holds the centre of the interval in which j'
/// must lie. The last argument holds the bounds on Im ε' and on μ'.
fn combine(
    run: &mut Run,
    rule: &'static str,
    pair: &Pair,
    [now, neighbour]: [&Convergent; 2],
    window: (&'static str, Fraction),
    [error_bound, size_bound]: [(&'static str, Fraction); 2],
) -> Result<(), Error> {
    let half_j = &run.j_squared * per::<4>();
    let mut mu = Number::element(run.ring, (1, 0)).scaled(&now.q);
    let is_sieved = !run.ideal(rule, &[&pair.mu, &mu])?.is_good()?;
    let returned = run.returned(true, is_sieved)?;
    if is_sieved {
        let stated = take!(run.other_convergent);
        neighbour.is_stated(run, rule, stated)?;
        run.holds(rule, window.0, (&returned.j_prime - window.1).squared(), half_j.clone())?;
        mu.x = &returned.j_prime * &now.q + &neighbour.q;
        let is_good = run.ideal(rule, &[&pair.mu, &mu])?.is_good()?;
        require!(is_good, rule, &run.entry, "a non-principal prime divides (μ, μ')");
    }
    let other = Pair::new(run.ring, take!(run.second));
    require!(other.mu == mu, rule, &run.entry, "μ' is not {}", mu.x.floor());
    let error = run.nearest(&other)?;
    run.holds(rule, error_bound.0, error.im_squared(), error_bound.1)?;
    run.holds(rule, size_bound.0, mu.norm(), size_bound.1)?;
    let determinant = pair.determinant(&other).norm();
    run.holds(rule, "0 < |λμ' - μλ'|", whole(0), determinant.clone())?;
    run.holds(rule, "|λμ' - μλ'| < 2√2·d", determinant, &run.d_squared * 8)?;
    run.holds(rule, "|j| ≤ J/2", returned.j.squared(), half_j)?;
    run.bound(&returned, &other.plus(&returned.j, pair))
}

/// Checks that (λ, μ) = (u + b·p_n·ω, b·q_n) with gcd(u, b) = 1, and that it meets (4.8) and (4.9).
/// Returns the pair, b, and the pair's ideal.
fn dirichlet(run: &mut Run, now: &Convergent) -> Result<(Pair, Fraction, Ideal), Error> {
    const RULE: &str = "coverings.dirichlet";
    let stated @ ((u, bp), (bq, mu_omega)) = take!(run.dirichlet);
    let b = whole((whole(bq) * now.q.inverse()?).floor());
    let has_form = bq > 0 && mu_omega == 0 && whole(bq) == &b * &now.q && whole(bp) == &b * &now.p;
    require!(has_form, RULE, &run.entry, "{stated:?} is not (u + b·p_n·ω, b·q_n) with b > 0");
    require!(gcd(u.into(), b.floor()).is_one(), RULE, &run.entry, "u and b have a common factor");
    let pair = Pair::new(run.ring, stated);
    let (error, n) = (pair.error(&run.zeta), run.ring.n);
    let unit = run.jd_squared.inverse()? * n * per::<16>();
    run.holds(
        RULE,
        "(4.7) e_n·√N/2 < √N/(4Jd)",
        now.error.squared() * n * per::<4>(),
        unit.clone(),
    )?;
    run.holds(RULE, "b < √2·J", b.squared(), &run.j_squared * 2)?;
    run.holds(RULE, "(4.8) μ < √2·J√N", pair.mu.norm(), &run.j_squared * n * 2)?;
    run.holds(RULE, "(4.9) |Im ε| < b√N/(4Jd)", error.im_squared(), b.squared() * unit)?;
    run.holds(RULE, "|Re ε| < 1/(√2·J)", error.x.squared(), (&run.j_squared * 2).inverse()?)?;
    let ideal = run.ideal(RULE, &[&pair.lambda, &pair.mu])?;
    Ok((pair, b, ideal))
}

fn suits_case3(run: &mut Run, pair: &Pair) -> Result<bool, Error> {
    let error = pair.error(&run.zeta);
    let least = error.im_squared().max(pair.mu.norm() * (&run.jd_squared * 16).inverse()?);
    Ok(run.guard("Case 3: max(|Im ε|, |μ|/(4Jd)) ≤ |Re ε|", least, error.x.squared()))
}

/// Checks Case 3, where the pair is (1 + jλ, jμ) with j in the allowed interval. The caller has
/// checked the guard.
fn case3(run: &mut Run, pair: &Pair) -> Result<(), Error> {
    const RULE: &str = "coverings.case3";
    let error = pair.error(&run.zeta);
    run.holds(RULE, "|Re ε| < 1/(√2·J)", error.x.squared(), (&run.j_squared * 2).inverse()?)?;
    run.holds(RULE, "|μ| < 2d", pair.mu.norm(), &run.d_squared * 4)?;
    let returned = run.returned(true, false)?;
    let offset = &returned.j * &error.x - error.x.squared() * error.norm().inverse()?;
    let window = "|j·Re ε - (Re ε)²/|ε|² + √2/12| ≤ √2/4";
    run.sum_holds(RULE, window, [offset.signed_square(), per::<72>()], per::<8>())?;
    run.bound(&returned, &Pair::new(run.ring, ((1, 0), (0, 0))).plus(&returned.j, pair))
}

/// Checks and returns the second approximation. Its μ' = (a' + b√Δ)/2 must lie in a suitable
/// residue class, be the member of that class that the proof picks, and meet (4.10) to (4.13).
fn second(run: &mut Run, pair: &Pair, b: &Fraction) -> Result<Pair, Error> {
    const RULE: &str = "coverings.second";
    let error = pair.error(&run.zeta);
    let bn = b.squared() * run.ring.n;
    let unit = (&run.jd_squared * 16).inverse()?;
    run.holds(RULE, "(4.10) |ε| < b√N/(2√2·Jd)", error.norm(), &bn * &unit * 2)?;
    let stated @ (_, (u, omega)) = take!(run.second);
    let other = Pair::new(run.ring, stated);
    let has_form = whole(omega) == *b && gcd(u.into(), omega.into()).is_one();
    require!(has_form, RULE, &run.entry, "μ' is not u' + bω with gcd(u', b) = 1");
    let in_class = ((&other.mu * pair.centre()?).y * 2).integer().is_some();
    require!(in_class, RULE, &run.entry, "Im(μ'λ/μ) is not a multiple of √N/2");
    let (a, mu_squared) = (&other.mu.x * 2, pair.mu.norm());
    if run.guard("Least a': |Re ε| < μ/(4Jd)", error.x.squared(), &mu_squared * &unit) {
        run.holds(RULE, "|a'| ≤ μ", a.squared(), mu_squared)?;
    } else {
        let target = b * &error.x * error.y.inverse()? * -1;
        run.holds(RULE, "(4.11) |a'| ≤ |T|", a.squared(), target.squared())?;
        run.holds(RULE, "(4.11) |a' - T| < 2μ", (a - target).squared(), mu_squared * 4)?;
    }
    run.holds(RULE, "(4.12) |μ'| < b√N/√2", other.mu.norm(), &bn * per::<2>())?;
    let error = run.nearest(&other)?;
    run.holds(RULE, "(4.13) |Im ε'| < b√N/(4Jd)", error.im_squared(), bn * unit)?;
    Ok(other)
}

/// Checks Case 4: μ' is doubled exactly when that is needed, (4.14) holds, and the pair is (j +
/// κ/k)(λ, μ) + (λ', μ').
fn case4(run: &mut Run, pair: &Pair, mut other: Pair) -> Result<(), Error> {
    const RULE: &str = "coverings.case4";
    let is_even = |z: &Number| z.norm().floor().is_even();
    let mut k = run.ideal(RULE, &[&pair.lambda, &pair.mu, &other.lambda, &other.mu])?.norm;
    let two_splits = run.ring.n & 7 == 7;
    if two_splits && !is_even(&pair.mu) && k.is_one() && is_even(&pair.determinant(&other)) {
        let twice = &other.mu + &other.mu;
        other = Pair::new(run.ring, take!(run.doubled));
        require!(other.mu == twice, RULE, &run.entry, "the doubled μ' is not 2μ'");
        k = run.ideal(RULE, &[&pair.lambda, &pair.mu, &other.lambda, &other.mu])?.norm;
    }
    let (error, n) = (run.nearest(&other)?, run.ring.n);
    run.holds(RULE, "(4.14) |μ'| < Jd/3", other.mu.norm(), &run.jd_squared * per::<9>())?;
    run.holds(RULE, "(4.14) |Im ε'| < 1/(6√2)", error.im_squared(), per::<72>())?;
    let determinant = pair.determinant(&other).norm();
    run.holds(RULE, "0 < |λμ' - μλ'|", whole(0), determinant.clone())?;
    run.holds(RULE, "|λμ' - μλ'| < 2J√N", determinant, &run.j_squared * n * 4)?;
    let mut factor = kappa(run, &[&pair.lambda, &pair.mu, &other.lambda, &other.mu], &k)?;
    require!(factor.y >= whole(0), RULE, &run.entry, "Im κ is negative");
    let returned = run.returned(true, false)?;
    factor.x = factor.x + &returned.j;
    run.holds(RULE, "|j + Re κ/k| ≤ J/2", factor.x.squared(), &run.j_squared * per::<4>())?;
    let bound = &run.d_squared * (whole(n) * 2).inverse()?;
    run.holds(RULE, "|j + κ/k| ≤ d/√(2N)", factor.norm(), bound)?;
    run.bound(&returned, &other.plus(&whole(1), &pair.times(&factor)))
}

/// Checks that the ideal of norm k is ramified, and that κ is 0 if k = 1, and otherwise is ±√Δ/2 or
/// (k ± √Δ)/2 and lies in the ideal. Returns κ/k.
fn kappa(run: &mut Run, generators: &[&Number], k: &BigInt) -> Result<Number, Error> {
    const RULE: &str = "coverings.kappa";
    require!((BigInt::from(run.ring.n) % k).is_zero(), RULE, &run.entry, "k = {k} is not ramified");
    let stated = take!(run.kappa);
    let kappa = Number::element(run.ring, stated);
    let has_form = if k.is_one() {
        kappa.is_zero()
    } else {
        kappa.y.abs() == per::<2>() && (kappa.x.is_zero() || &kappa.x * 2 == whole(k.clone()))
    };
    let is_inside = run.ideal(RULE, &[generators, &[&kappa]].concat())?.norm == *k;
    require!(has_form && is_inside, RULE, &run.entry, "{stated:?} is not the κ of k = {k}");
    Ok(kappa.scaled(&whole(k.clone()).inverse()?))
}

/// Checks what the proof deduces when both approximations are the same point, λ/μ = λ'/μ'.
fn same_point(
    run: &mut Run,
    pair: &Pair,
    other: &Pair,
    b: &Fraction,
    ideal: &Ideal,
) -> Result<(), Error> {
    const RULE: &str = "coverings.same_point";
    require!(*b == whole(1), RULE, &run.entry, "b is {}, not 1", b.floor());
    require!(pair.mu.x.floor() == ideal.norm, RULE, &run.entry, "μ is not the norm of (λ, μ)");
    let n = whole(run.ring.n);
    let unit = &n * (&run.jd_squared * 16).inverse()?;
    run.holds(RULE, "(4.15) μ < √N", pair.mu.norm(), n.clone())?;
    run.holds(RULE, "(4.15) |ε| < √N/(2√2·Jd)", pair.error(&run.zeta).norm(), &unit * 2)?;
    run.holds(RULE, "(4.16) |μ'| < √N/√2", other.mu.norm(), n * per::<2>())?;
    run.holds(RULE, "(4.16) |Im ε'| < √N/(4Jd)", other.error(&run.zeta).im_squared(), unit)
}

/// Checks Case 5: α and β are coprime, γ = αμ - βλ is a shortest element of the ideal (λ, μ), and
/// each pair is high enough over its point.
fn case5(
    run: &mut Run,
    pair: &Pair,
    other: &Pair,
    ideal: &Ideal,
    points: &[Number],
) -> Result<(), Error> {
    const RULE: &str = "coverings.case5";
    let start = Pair::new(run.ring, take!(run.alpha_beta));
    require!(super::is_coprime(run.ring, &start), RULE, &run.entry, "α and β are not coprime");
    let is_shortest = start.determinant(pair).norm() == ideal.minimum();
    require!(is_shortest, RULE, &run.entry, "αμ - βλ is not a shortest element of (λ, μ)");
    let twice = pair.plus(&whole(1), pair);
    for point in points {
        let bounds = [
            ("Jd/2 < R", &run.jd_squared * per::<4>()),
            ("|Im(μ* - c)| ≤ J√N/4", &run.j_squared * run.ring.n * per::<16>()),
        ];
        let row = rise_above(run, RULE, [&start, pair, other], point, bounds)?;
        let common = run.ideal(RULE, &[&row.lambda, &row.mu, &twice.lambda, &twice.mu])?;
        let reason = "a non-principal prime divides (α + j'λ', β + j'μ', 2λ, 2μ)";
        require!(common.is_good()?, RULE, &run.entry, "{reason}");
    }
    Ok(())
}

/// Checks that Case 3 applies to (κ/k)(λ, μ).
fn ramified(run: &mut Run, pair: &Pair, other: &Pair, k: &BigInt) -> Result<(), Error> {
    const RULE: &str = "coverings.ramified";
    let rotated = pair.times(&kappa(run, &[&pair.lambda, &pair.mu, &other.mu], k)?);
    require!(suits_case3(run, &rotated)?, RULE, &run.entry, "(κ/k)(λ, μ) does not suit Case 3");
    case3(run, &rotated)
}

/// Checks that Case 3 applies to (λ', μ') plus a multiple of (λ, μ). The multiple must bring |a'|
/// to at most μ or, if that pair does not suit Case 3, go one step further, past 0.
fn reduced(run: &mut Run, pair: &Pair, other: &Pair) -> Result<(), Error> {
    const RULE: &str = "coverings.reduced";
    let shifted = Pair::new(run.ring, take!(run.shifted));
    let steps = whole(((&shifted.mu.x - &other.mu.x) * pair.mu.x.inverse()?).floor());
    let Pair { lambda, mu } = other.plus(&steps, pair);
    let is_shift = lambda == shifted.lambda && mu == shifted.mu;
    require!(is_shift, RULE, &run.entry, "`shifted` is not (λ', μ') plus a multiple of (λ, μ)");
    run.holds(RULE, "|Re μ'| ≤ μ", mu.x.squared(), pair.mu.norm())?;
    if mu.x.abs() * 2 > pair.mu.x {
        let least = shifted.plus(&whole(if mu.x > whole(0) { -1 } else { 1 }), pair);
        require!(!suits_case3(run, &least)?, RULE, &run.entry, "|a'| ≤ μ already suits Case 3");
    }
    require!(suits_case3(run, &shifted)?, RULE, &run.entry, "`shifted` does not suit Case 3");
    case3(run, &shifted)
}

/// Checks the last case: each pair is high enough over its point, with (α, β) = (1, 0).
fn last(run: &mut Run, pair: &Pair, other: &Pair, points: &[Number]) -> Result<(), Error> {
    let (start, n) = (Pair::new(run.ring, ((1, 0), (0, 0))), run.ring.n);
    for point in points {
        let bounds = [("√N/3 < R", per::<9>() * n), ("|Im(μ* - c)| ≤ √N/4", per::<16>() * n)];
        rise_above(run, "coverings.last", [&start, pair, other], point, bounds)?;
    }
    Ok(())
}

/// Checks that the next pair is (α, β) + j(λ, μ) + j'(λ', μ'), that its μ* is near the centre c of
/// the point's disc D, and that (4.17) holds. The last argument holds the bounds on R and on Im(μ*
/// - c). Returns (α, β) + j'(λ', μ').
fn rise_above(
    run: &mut Run,
    rule: &'static str,
    [start, pair, other]: [&Pair; 3],
    point: &Number,
    [radius_bound, row_bound]: [(&'static str, Fraction); 2],
) -> Result<Pair, Error> {
    let returned = run.returned(true, true)?;
    let row = start.plus(&returned.j_prime, other);
    let built = row.plus(&returned.j, pair);
    run.built(&returned, &built)?;

    let (xi, gamma) = (point - pair.centre()?, start.determinant(pair));
    let mut radius = &run.curvature_squared * per::<4>();
    let mut direction = Number::element(run.ring, (1, 0));
    if !xi.is_zero() {
        radius = radius.min(gamma.norm() * (pair.mu.norm() * xi.norm() * 4).inverse()?);
        direction = xi.conjugate() * gamma;
    }
    // The centre is c = direction·√stretch.
    let stretch = &radius * direction.norm().inverse()?;
    let from_centre = |value: &Fraction, centre: &Fraction, weight: i64| {
        [value.signed_square() * weight, centre.signed_square() * &stretch * weight * -1]
    };
    run.holds(rule, radius_bound.0, radius_bound.1, radius)?;
    let terms = from_centre(&built.mu.y, &direction.y, run.ring.n);
    run.sum_holds(rule, row_bound.0, terms, row_bound.1)?;
    let terms = from_centre(&built.mu.x, &direction.x, 1);
    let bound = &run.j_squared * pair.mu.norm() * per::<4>();
    run.sum_holds(rule, "|Re(μ* - c)| ≤ Jμ/2", terms, bound)?;
    let reach = built.mu.dot(&direction).signed_square() * stretch * 4;
    run.holds(rule, "(4.19) |μ*|² < 2·Re(μ*·conj c)", built.mu.norm().squared(), reach)?;

    let height = run.curvature_squared.inverse()? - (point - &run.zeta).norm();
    let higher = (whole(1) - built.error(point).norm()) * built.mu.norm().inverse()?;
    run.holds(rule, "(4.17) t < the height of (λ*, μ*)", height, higher)?;
    Ok(row)
}
