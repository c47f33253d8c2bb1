//! Ideals are named here by the labels that the LMFDB gives them.

use std::fmt;

use crate::arithmetic::{Discriminant, Ideal, Number, Ring, factorise};

/// No ideal of a larger norm can be named. The limits on the index are far lower than this.
pub(crate) const NORM_LIMIT: u64 = 1_000_000_000;

/// A level is a nonzero ideal of O, with its label in the LMFDB. The levels of a field sort as
/// their labels do.
///
/// ```
/// let field: swancert::Discriminant = "-3".parse()?;
/// let level = field.level("8 + w")?;
/// assert_eq!(level, field.level("73.1")?);
/// assert_eq!((level.to_string().as_str(), level.index()), ("73.1 = (73, 8 + w)", 74));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level {
    discriminant: i64,
    norm: u64,
    /// This is the ideal's place among those of its norm, counted from 1.
    number: usize,
    pub(crate) ideal: Ideal,
}

impl Discriminant {
    /// Lists every nonzero ideal up to this norm, in the order of the labels. The list ends at the
    /// norm 10⁹.
    pub fn levels_up_to(self, norm: u64) -> impl Iterator<Item = Level> + Send {
        (1..=norm.min(NORM_LIMIT)).flat_map(move |norm| self.levels_of_norm(norm))
    }

    /// Lists the ideals of one norm in the order of their labels. Above one rational prime, the
    /// power of the first prime ideal falls from label to label. The least rational prime varies
    /// the slowest.
    pub(crate) fn levels_of_norm(self, norm: u64) -> Vec<Level> {
        let (ring, mut ideals) = (Ring::new(self.get()), vec![Ideal::WHOLE]);
        for (p, exponent) in factorise(norm) {
            let parts: Vec<Ideal> = match ring.primes_above(p)[..] {
                [first, second] => (0..=exponent)
                    .map(|share| {
                        let power = ring.ideal_power(first, exponent - share);
                        ring.ideal_product(power, ring.ideal_power(second, share))
                    })
                    .collect(),
                [ramified] if ramified.c == 1 => vec![ring.ideal_power(ramified, exponent)],
                [inert] if exponent % 2 == 0 => vec![ring.ideal_power(inert, exponent / 2)],
                _ => return Vec::new(),
            };
            let times_parts =
                |ideal| parts.iter().map(move |&part| ring.ideal_product(ideal, part));
            ideals = ideals.into_iter().flat_map(times_parts).collect();
        }
        let level = |(ideal, number)| Level { discriminant: self.get(), norm, number, ideal };
        ideals.into_iter().zip(1..).map(level).collect()
    }
}

impl Level {
    /// Returns the discriminant Δ of the field.
    pub fn discriminant(self) -> Discriminant {
        Discriminant::already_checked(self.discriminant)
    }

    /// Returns the number of residues modulo the ideal.
    pub fn norm(self) -> u64 {
        self.norm
    }

    /// Returns the label, such as `73.1`. It gives the norm and then the ideal's place among those
    /// of that norm.
    pub fn label(self) -> String {
        format!("{}.{}", self.norm, self.number)
    }

    /// Returns the basis a, b + cω over Z with 0 ≤ b < a and c > 0.
    pub fn generators(self) -> [Number; 2] {
        self.ideal.basis()
    }

    /// Writes the basis as it may be typed, such as `(73, 8 + w)`.
    pub fn generators_text(self) -> String {
        let [first, second] = self.generators();
        format!("({first:#}, {second:#})")
    }

    /// Writes the basis for LaTeX's mathematics mode.
    pub(crate) fn generators_latex(self) -> String {
        let [first, second] = self.generators().map(|element| element.spelled("", r"\omega"));
        format!("({first}, {second})")
    }

    pub(crate) fn ring(self) -> Ring {
        Ring::new(self.discriminant)
    }

    pub(crate) fn is_prime(self) -> bool {
        matches!(self.factors()[..], [(_, 1)])
    }

    /// Returns the prime ideals that divide this one, with their exponents.
    pub(crate) fn factors(self) -> Vec<(Ideal, u32)> {
        let ring = self.ring();
        let primes = factorise(self.norm).into_iter().flat_map(|(p, _)| ring.primes_above(p));
        let with_exponent = |prime: Ideal| {
            let divides = |&exponent: &u32| ring.ideal_power(prime, exponent).divides(self.ideal);
            Some((prime, (1..).take_while(divides).last()?))
        };
        primes.filter_map(with_exponent).collect()
    }
}

/// Writes the label and the generators, as in `73.1 = (73, 8 + w)`.
impl fmt::Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} = {}", self.label(), self.generators_text())
    }
}
