//! Each theorem of verifier/proof/Martin.v as a bound on the integer S², in exact arithmetic.
//!
//! With |Δ| ≤ 2·10⁹ and J < 2¹⁶, every number here fits in 128 bits. The ends that
//! `sharper_bounds_for_every_field` gives are left out, because these are never worse.

use crate::arithmetic::Field;

/// One end of an interval for S², with the reason for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct End {
    /// The interval includes this value.
    pub square: u128,
    /// The theorem's name in Coq.
    pub theorem: &'static str,
    /// What the theorem says of S, in plain text.
    pub claim: &'static str,
    /// The same in LaTeX, with its dollar signs.
    pub latex: &'static str,
}

/// The closed form F for Swan's number of PSL₂, which is `swan_formula` in Coq.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Formula {
    /// The least prime of Δ, or `None` if 8 divides Δ and the formula needs none.
    pub prime: Option<u64>,
    /// F itself, which is negative if |Δ| is prime.
    pub value: i64,
}

impl Formula {
    pub fn new(field: &Field) -> Formula {
        let (n, p) = (i128::from(field.n), field.factors[0].0);
        match (n % 8, i128::from(p)) {
            (0, _) => Formula { prime: None, value: ((n - 16) / 8) as i64 },
            (_, q) => Formula { prime: Some(p), value: ((n - 3 * q * q) / (4 * q)) as i64 },
        }
    }

    /// F², or 0 if F is negative and so says nothing of S.
    fn square(self) -> u128 {
        u128::try_from(self.value).map_or(0, |value| value * value)
    }
}

/// The best lower end and the best upper end for PSL₂.
pub(super) fn psl2(field: &Field, j: u64) -> (End, End) {
    let (formula, martin) = (Formula::new(field).square(), field.least_swan_squared().into());
    let lower = if formula >= martin {
        End {
            square: formula,
            theorem: "formula_lower_bound",
            claim: "S ≥ F",
            latex: r"$\mathcal{S} \ge F$",
        }
    } else {
        End {
            square: martin,
            theorem: "martin_for_every_field",
            claim: "S > max(|δ|/8, (√|Δ| - 2)/√3)",
            latex: r"$\mathcal{S} > \max(|\delta|/8, (\sqrt{|\Delta|} - 2)/\sqrt{3})$",
        }
    };
    let below_threshold = largest_square_below(u128::from(j * j + 3), field.n);
    let upper = if formula > below_threshold {
        End {
            square: formula,
            theorem: "swan_number_formula",
            claim: "S = F, as F ≥ (J² + 3)√|Δ|/2",
            latex: r"$\mathcal{S} = F$, as $F \ge (J^2 + 3)\sqrt{|\Delta|}/2$",
        }
    } else {
        End {
            square: below_threshold,
            theorem: "formula_or_below_threshold",
            claim: "S = F or S < (J² + 3)√|Δ|/2",
            latex: r"$\mathcal{S} = F$ or $\mathcal{S} < (J^2 + 3)\sqrt{|\Delta|}/2$",
        }
    };
    (lower, upper)
}

/// The two ends for the extended group.
pub(super) fn extended(field: &Field, j: u64) -> (End, End) {
    let theorem = "sharper_extended_bound";
    let lower = End { square: 1, theorem, claim: "S ≥ 1", latex: r"$\mathcal{S} \ge 1$" };
    let upper = End {
        square: largest_square_below(u128::from(j * j + 1), field.n),
        theorem,
        claim: "S < (J² + 1)√|Δ|/2",
        latex: r"$\mathcal{S} < (J^2 + 1)\sqrt{|\Delta|}/2$",
    };
    (lower, upper)
}

/// The largest integer whose square root is less than factor·√n/2.
fn largest_square_below(factor: u128, n: u64) -> u128 {
    (factor * factor * u128::from(n)).div_ceil(4) - 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Discriminant;

    #[test]
    fn the_upper_bound_is_strict() {
        // The three bounds are 4√4/2 = 4, 4√3/2 = √12 and 7√3/2 = √36.75.
        assert_eq!([(4, 4), (4, 3), (7, 3)].map(|(k, n)| largest_square_below(k, n)), [15, 11, 36]);
    }

    #[test]
    fn the_older_sharper_bounds_are_never_better() {
        let sizes = Discriminant::all_in(3..=3000).chain(Discriminant::all_in(999_000..=1_000_000));
        for field in sizes.map(Field::new) {
            let (delta, root) = ((field.delta_squared as f64).sqrt(), (field.n as f64).sqrt());
            for j in [1, 2, 10] {
                let (lower, upper) = psl2(&field, j);
                let [least, most] = [lower, upper].map(|end| (end.square as f64).sqrt());
                assert!(least > delta / 4.0 - root / 2.0, "{field:?}");
                assert!(most < (0.375 * delta).max(2.0 * (j * j) as f64 * root), "{field:?}");
            }
        }
    }
}
