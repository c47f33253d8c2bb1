//! Elements of the field as GAP prints them: sums of powers of the root of unity E(n), for n = |Δ|.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::surd::Surd;
use super::tree::{Kind, Node};
use crate::arithmetic::{character, factorise};

/// Gives the value of a factor that has no root of unity in it, if that is rational.
type Rational<'a> = &'a mut dyn FnMut(&Node) -> Option<BigRational>;

/// The value of the sum, if it is a sum of such powers and lies in the field of discriminant -n.
pub(super) fn sum(terms: &[Node], n: usize, rational: Rational) -> Option<Surd> {
    // An irrational number of the field needs far more terms, so this only bounds the memory.
    let mut coefficients = vec![BigRational::zero(); (n <= 32 * terms.len()).then_some(n)?];
    for term in terms {
        let (coefficient, exponent) = monomial(term, n, rational)?;
        coefficients[exponent] += coefficient;
    }
    let mut one = vec![BigRational::zero(); n];
    one[0] = BigRational::one();
    let (value, one) = (primitive_part(coefficients), primitive_part(one));
    // √Δ is the Gauss sum, in which the coefficient of E(n)^k is the Kronecker symbol (Δ/k).
    let root = |exponent: usize| BigInt::from(character(n as u64, (exponent + n) as u64));
    let a = &value[0] / &one[0];
    let b = &value[1] - &a * &one[1];
    (0..n)
        .all(|exponent| value[exponent] == &a * &one[exponent] + &b * root(exponent))
        .then_some(())?;
    Surd::integer(-(n as i64)).root()?.times(&b.into())?.plus(&a.into())
}

/// The c and the k of a term c·E(n)^k, with 0 ≤ k < n.
fn monomial(node: &Node, n: usize, rational: Rational) -> Option<(BigRational, usize)> {
    match (node.kind, &node.parts[..]) {
        (Kind::Call("E"), [order]) => (order.text.parse() == Ok(n)).then(|| (One::one(), 1)),
        (Kind::Power, [base, exponent]) if base.kind == Kind::Call("E") => {
            Some((monomial(base, n, rational)?.0, exponent.text.parse::<usize>().ok()? % n))
        }
        (Kind::Negative, [part]) => monomial(part, n, rational).map(|(c, k)| (-c, k)),
        (Kind::Product, factors) if factors.len() <= 3 => {
            factors.iter().try_fold((BigRational::one(), 0), |(c, k), factor| {
                monomial(factor, n, rational).map(|(other, more)| (c * other, (k + more) % n))
            })
        }
        _ => Some((rational(node)?, 0)),
    }
}

/// The only coefficients for the same number that add up to 0 over each regular polygon of roots
/// with a prime number of corners. The roots of such a polygon themselves add up to 0.
fn primitive_part(mut coefficients: Vec<BigRational>) -> Vec<BigRational> {
    let n = coefficients.len();
    for (prime, _) in factorise(n as u64) {
        let step = n / prime as usize;
        for start in 0..step {
            let total: BigRational = coefficients[start..].iter().step_by(step).sum();
            let mean = total / BigInt::from(prime);
            coefficients[start..].iter_mut().step_by(step).for_each(|corner| *corner -= &mean);
        }
    }
    coefficients
}
