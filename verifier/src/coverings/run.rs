//! The state while one covering is checked, and the rules that the steps of the proof share.

use super::format::{Covering, WidePair};
use super::ideal::Ideal;
use super::inequality::{Inequality, decide};
use super::number::{Fraction, Number, Pair, per, whole};
use crate::Error;
use crate::error::require;
use crate::format::Certificate;
use crate::int::int;
use crate::ring::Ring;

const WITNESSES: &str = "coverings.witnesses";

pub(super) struct Run<'a> {
    pub ring: Ring,
    pub entry: String,
    pub j_squared: Fraction,
    pub d_squared: Fraction,
    /// The value (Jd)².
    pub jd_squared: Fraction,
    pub zeta: Number,
    /// The value 1/r², where r is the radius of the hemisphere on ζ.
    pub curvature_squared: Fraction,
    /// The witnesses and pairs of the covering that no step has taken yet.
    pub unused: Covering,
    log: Option<&'a mut Vec<Inequality>>,
}

/// `take!(run.name)` takes the witness `name` out of the covering, and rejects if it is absent.
macro_rules! take {
    ($run:ident.$name:ident) => {
        $run.unused.$name.take().ok_or_else(|| $run.missing(stringify!($name)))?
    };
}
pub(super) use take;

/// A pair that the construction returned, as stored, with its coefficients. An absent coefficient
/// is 0.
pub(super) struct Returned {
    pair: WidePair,
    pub j: Fraction,
    pub j_prime: Fraction,
}

impl<'a> Run<'a> {
    pub fn new(
        certificate: &Certificate,
        position: usize,
        covering: &Covering,
        log: Option<&'a mut Vec<Inequality>>,
    ) -> Result<Self, Error> {
        let ring = Ring::new((-int(certificate.claims.discriminant)).to()?);
        let entry = format!("coverings[{position}]");
        let (x, y, z) = covering.zeta;
        require!(z > 0, "coverings.point", entry, "the denominator {z} of ζ is not positive");
        let j_squared = whole(certificate.claims.j).squared();
        let d_squared = whole(certificate.bounds.d_squared);
        Ok(Run {
            ring,
            entry,
            jd_squared: &j_squared * &d_squared,
            j_squared,
            d_squared,
            zeta: Number { x: whole(x), y: whole(y), n: ring.n }.scaled(&whole(z).inverse()?),
            curvature_squared: Number::element(ring, covering.denominator).norm(),
            unused: covering.clone(),
            log,
        })
    }

    /// Decides an inequality that chooses a branch, given the squares of its sides.
    pub fn guard(&mut self, statement: &'static str, left: Fraction, right: Fraction) -> bool {
        self.decide(statement, true, &[left, whole(0)], &right)
    }

    /// Rejects unless an inequality holds, given the squares of its sides.
    pub fn holds(
        &mut self,
        rule: &'static str,
        statement: &'static str,
        left: Fraction,
        right: Fraction,
    ) -> Result<(), Error> {
        self.sum_holds(rule, statement, [left, whole(0)], right)
    }

    /// Rejects unless an inequality holds whose left side has two terms, given by their signed
    /// squares.
    pub fn sum_holds(
        &mut self,
        rule: &'static str,
        statement: &'static str,
        left: [Fraction; 2],
        right: Fraction,
    ) -> Result<(), Error> {
        if self.decide(statement, false, &left, &right) {
            return Ok(());
        }
        let [left, right] = Inequality::new(statement, false, &left, &right).sides();
        let reason = format!("{statement} is false: the sides are {left} and {right}");
        Err(Error::rejected(rule, &self.entry, reason))
    }

    fn decide(
        &mut self,
        statement: &'static str,
        is_guard: bool,
        left: &[Fraction; 2],
        right: &Fraction,
    ) -> bool {
        if let Some(log) = &mut self.log {
            log.push(Inequality::new(statement, is_guard, left, right));
        }
        decide(statement, left, right)
    }

    pub fn ideal(&self, rule: &'static str, generators: &[&Number]) -> Result<Ideal, Error> {
        Ideal::new(self.ring, generators).ok_or_else(|| {
            Error::rejected(rule, &self.entry, "the witnesses give no nonzero ideal of O".into())
        })
    }

    pub fn missing(&self, name: &str) -> Error {
        Error::rejected(WITNESSES, &self.entry, format!("the run needs `{name}`, which is absent"))
    }

    /// Takes the next pair, which must state exactly the coefficients that its branch uses.
    pub fn returned(&mut self, uses_j: bool, uses_j_prime: bool) -> Result<Returned, Error> {
        let stated = self.unused.pairs.first().cloned().ok_or_else(|| self.missing("pairs"))?;
        self.unused.pairs.remove(0);
        let coefficient = |name, value: Option<i128>, is_used: bool| {
            require!(is_used || value.is_none(), WITNESSES, &self.entry, "`{name}` is not used");
            value.or((!is_used).then_some(0)).map(whole).ok_or_else(|| self.missing(name))
        };
        Ok(Returned {
            pair: (stated.lambda, stated.mu),
            j: coefficient("j", stated.j, uses_j)?,
            j_prime: coefficient("j_prime", stated.j_prime, uses_j_prime)?,
        })
    }

    /// Rejects a covering that stores a value which no step has checked.
    pub fn witnesses(&self) -> Result<(), Error> {
        let Covering {
            case: _,
            zeta: _,
            denominator: _,
            thue: _,
            convergent,
            other_convergent,
            dirichlet,
            second,
            doubled,
            shifted,
            kappa,
            alpha_beta,
            pairs,
        } = &self.unused;
        for (name, is_left) in [
            ("convergent", convergent.is_some()),
            ("other_convergent", other_convergent.is_some()),
            ("dirichlet", dirichlet.is_some()),
            ("second", second.is_some()),
            ("doubled", doubled.is_some()),
            ("shifted", shifted.is_some()),
            ("kappa", kappa.is_some()),
            ("alpha_beta", alpha_beta.is_some()),
            ("pairs", !pairs.is_empty()),
        ] {
            require!(!is_left, WITNESSES, &self.entry, "the run leaves `{name}` unused");
        }
        Ok(())
    }

    /// Checks that λ' is a nearest integer to μ'ζ, and returns ε' = μ'ζ - λ'.
    pub fn nearest(&self, pair: &Pair) -> Result<Number, Error> {
        let error = pair.error(&self.zeta);
        for step in [(1, 0), (0, 1), (-1, 1)].map(|step| Number::element(self.ring, step)) {
            let is_nearer = error.dot(&step).abs() * 2 <= step.norm();
            require!(is_nearer, "coverings.nearest", &self.entry, "λ' is not nearest to μ'ζ");
        }
        Ok(error)
    }

    /// Checks that the branch's pair (λ*, μ*) has only principal prime divisors, and that the
    /// stored pair is (λ*, μ*) divided by a generator of its ideal.
    pub fn built(&self, returned: &Returned, built: &Pair) -> Result<(), Error> {
        const RULE: &str = "coverings.built";
        let stated = returned.pair;
        let is_same = built.determinant(&Pair::new(self.ring, stated)).is_zero();
        require!(is_same, RULE, &self.entry, "the witnesses do not build {stated:?}");
        let is_good = self.ideal(RULE, &[&built.lambda, &built.mu])?.is_good()?;
        require!(is_good, RULE, &self.entry, "a non-principal prime divides (λ*, μ*)");
        Ok(())
    }

    /// Checks that the pair is built correctly, and would cover any hemisphere on ζ of curvature
    /// 14Jd or more.
    pub fn bound(&mut self, returned: &Returned, built: &Pair) -> Result<(), Error> {
        self.built(returned, built)?;
        let size = built.mu.norm() * self.jd_squared.inverse()? * per::<196>();
        let terms = [size, built.error(&self.zeta).norm()];
        self.sum_holds("coverings.bound", "(4.2) |μ*|/(14Jd) + |μ*ζ - λ*| ≤ 1", terms, whole(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_neighbouring_integer_can_be_the_nearer_one() {
        // The samples lie in the package, or in the repository around it.
        let open = |tests| std::fs::File::open(format!("{tests}/frozen/v1/disc-3.ron"));
        let certificate =
            crate::read(open("tests").or_else(|_| open("../tests")).unwrap()).unwrap();
        let mut covering = certificate.coverings[0].clone();
        // These points lie half, and then three fifths, of the way from 0 to 1, to ω and to ω - 1.
        for (x, y) in [(2, 0), (1, 1), (-1, 1)] {
            for (zeta, is_nearest) in [((x, y, 4), true), ((3 * x, 3 * y, 10), false)] {
                covering.zeta = zeta;
                let run = Run::new(&certificate, 0, &covering, None).unwrap();
                let zero = Pair::new(run.ring, ((0, 0), (1, 0)));
                assert_eq!(run.nearest(&zero).is_ok(), is_nearest, "{zeta:?}");
            }
        }
    }
}
