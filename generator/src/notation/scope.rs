//! The value of an expression, and what its letters stand for.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::cyclotomic;
use super::typography::lowered;
use super::{Decimal, Kind, Node, ReadError, Surd, expression, integer, quoted};
use crate::arithmetic::{Number, Quotient, Ring};

const OMEGA: [&str; 5] = ["w", "W", "ω", "omega", "Omega"];

/// Names of more than one letter that programs give to a generator.
const GREEK: [&str; 6] = ["alpha", "beta", "theta", "tau", "zeta", "rho"];

/// What letters mean, and how large a number may grow.
#[derive(Default)]
pub(crate) struct Scope {
    pub ring: Option<Ring>,
    /// Whether `0.5` is a half. Otherwise a numeral must be an integer for certain.
    pub takes_decimals: bool,
    /// What a letter stands for that nothing else defines.
    generator: Option<Surd>,
    /// The names that the text defines. A name has `None` if we cannot compute its value.
    defined: FxHashMap<String, Option<Surd>>,
    /// The one letter that has been taken for the generator.
    assumed: Option<String>,
    /// The other symbols that were read by convention, each with its meaning.
    conventions: BTreeMap<String, &'static str>,
    most_bits: u64,
}

/// Whether the name can stand for a generator of the field without being defined.
pub(crate) fn is_letter(name: &str) -> bool {
    let is_single = name.chars().count() == 1 && name.chars().all(char::is_alphabetic);
    is_single
        || ["$.1", "K.1", "$.2", "O.2"].contains(&name)
        || OMEGA.contains(&name)
        || GREEK.contains(&name)
}

impl Scope {
    pub fn new(ring: Option<Ring>, most_bits: u64) -> Scope {
        Scope { ring, most_bits, ..Scope::default() }
    }

    pub fn define(&mut self, name: &str, value: Option<Surd>) {
        self.defined.insert(name.into(), value);
    }

    pub fn defines(&self, name: &str) -> bool {
        self.defined.get(name).is_some_and(Option::is_some)
    }

    /// Takes the meaning of a letter: `omega`, `sqrt` for √-d, or a definition like `a = 2*w - 1`.
    pub fn set_generator(&mut self, meaning: &str) -> Result<(), ReadError> {
        let (name, value) =
            meaning.split_once('=').map_or((None, meaning), |parts| (Some(parts.0), parts.1));
        let mut scope = Scope::new(self.ring, self.most_bits);
        scope.define("d", self.ring.map(|ring| Surd::integer(ring.squarefree())));
        let value = expression(if value.trim() == "sqrt" { "sqrt(-d)" } else { value });
        let value = value.and_then(|tree| scope.value(&tree));
        let value = Some(value.map_err(|error| error.adding(", in the meaning of the generator"))?);
        match name {
            Some(name) => self.define(name.trim(), value),
            None => self.generator = value,
        }
        Ok(())
    }

    /// Refuses a meaning that was given for some letter, if w, which is ω, was the only one.
    pub fn check_generator(&self) -> Result<(), ReadError> {
        let is_unused = self.assumed.is_none() && self.conventions.contains_key("w");
        if is_unused && self.meaning() != "ω" {
            let cure = "for another meaning, define it as in 'w = sqrt'";
            return Err(ReadError::new(format!("the only letter is w, which is ω; {cure}")));
        }
        Ok(())
    }

    /// Whether the letter has been read with a meaning that no definition gave it.
    pub fn has_assumed(&self, letter: &str) -> bool {
        self.conventions.contains_key(letter) || self.assumed.as_deref() == Some(letter)
    }

    /// What a letter stands for that nothing else defines.
    fn meaning(&self) -> String {
        match self.generator.as_ref().and_then(|value| value.in_field(self.ring?)) {
            Some(Quotient { lambda, mu }) if mu.0.is_one() => lambda.to_string(),
            Some(Quotient { lambda, mu }) => format!("({lambda})/{mu}"),
            None => "ω".into(),
        }
    }

    /// A sentence on each symbol other than w that the text did not define itself.
    pub fn readings(&self) -> Vec<String> {
        let meaning = self.meaning();
        let assumed = self.assumed.iter().map(|letter| (letter, meaning.as_str()));
        let others = self.conventions.iter().map(|(symbol, meaning)| (symbol, *meaning));
        let all =
            assumed.chain(others).filter(|(symbol, _)| !["w", "ω"].contains(&symbol.as_str()));
        all.map(|(symbol, meaning)| format!("{} is read as {meaning}.", quoted(symbol))).collect()
    }

    /// A small copy that knows only the names in this tree, so that the tree can be tried without
    /// side effects.
    pub fn clone_for(&self, tree: &Node) -> Scope {
        let mut copy =
            Scope { generator: self.generator.clone(), ..Scope::new(self.ring, self.most_bits) };
        tree.any(&mut |node| {
            if let Some(value) =
                (node.kind == Kind::Name).then(|| self.defined.get(node.text)).flatten()
            {
                copy.define(node.text, value.clone());
            }
            false
        });
        copy
    }

    /// The value of the node, which must be in O.
    pub fn element(&mut self, node: &Node) -> Result<Number<BigInt>, ReadError> {
        match self.quotient(node)? {
            Quotient { lambda, mu } if mu.0.is_one() => Ok(lambda),
            _ => Err(outside(node, "is not an integer of the field")),
        }
    }

    /// The value of the node as λ/μ, where μ is the least positive rational integer that will do.
    pub fn quotient(&mut self, node: &Node) -> Result<Quotient<BigInt>, ReadError> {
        let value = self.value(node)?;
        let ring = self.ring.ok_or_else(|| node.fault("needs a field"))?;
        let absent = || outside(node, &format!("is not in Q(√-{})", ring.squarefree()));
        value.in_field(ring).ok_or_else(absent)
    }

    pub fn value(&mut self, node: &Node) -> Result<Surd, ReadError> {
        let two_roots = || outside(node, "needs two different square roots");
        let value = match (node.kind, &node.parts[..]) {
            (Kind::Numeral, _) => {
                self.numeral(node.text).map_err(|error| error.at(node.from_end))?
            }
            (Kind::Superscript, _) => {
                let digits: String = node.text.chars().filter_map(lowered).collect();
                Surd::integer(integer(&digits).map_err(|error| error.at(node.from_end))?)
            }
            (Kind::Name, _) => self.letter(node)?,
            (Kind::Negative, [part]) => self.value(part)?.negative(),
            (Kind::Reciprocal, [part]) => self
                .value(part)?
                .reciprocal()
                .ok_or_else(|| node.fault("is 0, and is a divisor"))?,
            (Kind::Root, [part]) => self.value(part)?.root().ok_or_else(two_roots)?,
            (Kind::Sum, terms) if node.any(&mut is_higher_root_of_unity) => {
                let n = self.ring.ok_or_else(|| node.fault("needs a field"))?.discriminant.abs();
                self.conventions.insert(format!("E({n})"), "GAP's root of unity");
                let sum = cyclotomic::sum(terms, n as usize, &mut |factor| {
                    let is_plain = !factor.any(&mut is_higher_root_of_unity);
                    is_plain.then(|| self.value(factor).ok()?.rational())?
                });
                sum.ok_or_else(|| {
                    node.fault(format_args!("is no sum of powers of E({n}) in the field"))
                })?
            }
            (Kind::Sum | Kind::Product, [first, others @ ..]) => {
                self.refuse_function(node)?;
                let join = if node.kind == Kind::Sum { Surd::plus } else { Surd::times };
                others.iter().try_fold(self.value(first)?, |so_far, part| {
                    let joined = join(&so_far, &self.value(part)?).ok_or_else(two_roots)?;
                    self.within_limit(node, joined)
                })?
            }
            (Kind::Power, [base, exponent]) => self.power(node, base, exponent)?,
            (Kind::Modulo, [body, modulus]) => {
                let mut inner = Scope::new(self.ring, self.most_bits);
                inner.generator = Some(self.root_of(modulus)?.1);
                // Inside `Mod`, any letter is the root of the modulus, even w.
                body.any(&mut |part| {
                    if part.kind == Kind::Name {
                        inner.define(part.text, None);
                    }
                    false
                });
                inner.value(body)?
            }
            (Kind::Call("quadgen"), [discriminant, ..]) => {
                let discriminant = self.value(discriminant)?.whole().cloned();
                discriminant.and_then(Surd::omega).ok_or_else(|| node.fault("names no field"))?
            }
            (Kind::Call("E"), [order]) => {
                let (root, meaning) = match order.text {
                    "3" => ("(-1 + sqrt(-3))/2", "(-1 + √-3)/2"),
                    "4" => ("sqrt(-1)", "√-1"),
                    "6" => ("(1 + sqrt(-3))/2", "(1 + √-3)/2"),
                    _ => Err(node.fault("is none of the roots of unity E(3), E(4) and E(6)"))?,
                };
                self.conventions.insert(node.text.into(), meaning);
                self.value(&expression(root)?)?
            }
            // The calls are a coercion into a field or its ring: `K!w` or `K(3)`.
            (Kind::List("(" | "[" | "{" | ""), [only]) => self.value(only)?,
            (Kind::Call(name @ ("K" | "k" | "F" | "O" | "OK" | "R" | "ZK")), [only])
                if !self.defines(name) =>
            {
                self.conventions.insert(format!("{name}(x)"), "x");
                self.value(only)?
            }
            (Kind::Call(name), _) => {
                return Err(node.fault(format_args!("calls {}, which is unknown", quoted(name))));
            }
            _ => return Err(node.fault("is not one number")),
        };
        self.within_limit(node, value)
    }

    /// Refuses `f(3)`, unless the letter is certainly a number.
    fn refuse_function(&self, product: &Node) -> Result<(), ReadError> {
        for factor in &product.parts {
            let after = product.from_end.saturating_sub(factor.from_end) + factor.text.len();
            let is_applied =
                product.text.get(after..).is_some_and(|rest| rest.trim_start().starts_with('('));
            let mut base = factor;
            while matches!(base.kind, Kind::Negative | Kind::Power) {
                base = &base.parts[0];
            }
            let is_number = OMEGA.contains(&base.text) || self.defines(base.text);
            if is_applied && base.kind == Kind::Name && !is_number {
                return Err(base.fault("may be an unknown function; write * for a product"));
            }
        }
        Ok(())
    }

    /// The variable of a quadratic polynomial, and its root in the upper half plane.
    pub fn root_of<'a>(&self, polynomial: &Node<'a>) -> Result<(&'a str, Surd), ReadError> {
        let mut variable = "";
        polynomial.any(&mut |node| {
            // A name with a value, such as D, is a coefficient, unless there is no other.
            if node.kind == Kind::Name && (variable.is_empty() || self.defines(variable)) {
                variable = node.text;
            }
            false
        });
        let mut scope = self.clone_for(polynomial);
        scope.ring = None;
        let mut at = |x: i8| {
            scope.define(variable, Some(Surd::integer(x)));
            scope.value(polynomial).ok()?.rational()
        };
        let mut root = || {
            let (c, above, below) = (at(0)?, at(1)?, at(-1)?);
            let twice_a = &above + &below - &c - &c;
            let centre =
                num_traits::CheckedDiv::checked_div(&(below - above), &(&twice_a + &twice_a))?;
            let square = &centre * &centre - (&c + &c) / twice_a;
            let [centre, square] = [centre, square].map(Surd::from);
            square.root()?.plus(&centre).filter(|root| root.imaginary_radicand().is_some())
        };
        let root = (degree(polynomial, variable) == Some(2)).then(&mut root).flatten();
        let fault = || polynomial.fault("is not a quadratic polynomial with imaginary roots");
        Ok((variable, root.ok_or_else(fault)?))
    }

    fn numeral(&self, text: &str) -> Result<Surd, ReadError> {
        if text.len() as u64 > self.most_bits / 3 {
            return Err(ReadError::new(format!("{} {}", quoted(text), self.past_the_limit())));
        }
        match self.takes_decimals.then(|| Decimal::new(text)).flatten() {
            Some(decimal) if decimal.power != 0 => Ok(decimal.value().into()),
            Some(decimal) => Ok(Surd::integer(decimal.digits)),
            None => integer(text).map(Surd::integer),
        }
    }

    fn letter(&mut self, node: &Node) -> Result<Surd, ReadError> {
        let name = node.text;
        let is_free = match self.defined.get(name) {
            Some(Some(value)) => return Ok(value.clone()),
            other => other.is_none(),
        };
        if is_free && self.generator.is_none() && ["i", "I"].contains(&name) {
            self.conventions.insert(name.into(), "√-1");
            return Ok(Surd::integer(-1).root().expect("it is rational"));
        }
        if !is_letter(name) {
            return Err(node.fault("is not a number, nor a letter for the generator"));
        }
        let is_omega = is_free && OMEGA.contains(&name);
        if is_omega && !self.conventions.contains_key(name) {
            self.conventions.insert(name.into(), "ω");
        }
        if !is_omega && self.assumed.get_or_insert_with(|| name.into()) != name {
            let first = quoted(self.assumed.as_deref().unwrap_or_default());
            return Err(
                node.fault(format_args!("is a second letter without a meaning, after {first}"))
            );
        }
        match (&self.generator, self.ring) {
            (Some(generator), _) if !is_omega => Ok(generator.clone()),
            (_, None) => Err(node.fault("needs a field; give ‹discriminant›")),
            (_, Some(ring)) if is_omega || ring.omega_trace == 0 => {
                Ok(Surd::omega(ring.discriminant.into()).expect("Δ is rational"))
            }
            (_, Some(Ring { discriminant: d, .. })) => {
                let fault = format!("is ambiguous: it may be √{d}, or ω = (1 + √{d})/2");
                Err(node.fault(fault).ambiguous())
            }
        }
    }

    fn power(&mut self, node: &Node, base: &Node, exponent: &Node) -> Result<Surd, ReadError> {
        let mut base = self.value(base)?;
        let unusable = || node.fault("has an exponent that is not an integer, or half of one");
        let (top, bottom) = self.value(exponent)?.rational().ok_or_else(unusable)?.into_raw();
        if !bottom.is_one() {
            base = base.root().filter(|_| bottom == 2.into()).ok_or_else(unusable)?;
        }
        if top < BigInt::ZERO {
            base = base.reciprocal().ok_or_else(|| node.fault("divides by zero"))?;
        }
        let times = top.magnitude().to_u32().ok_or_else(|| node.fault(self.past_the_limit()))?;
        let product = |x: &Surd, y: &Surd| self.within_limit(node, x.times(y).expect("one root"));
        (0..u32::BITS - times.leading_zeros()).rev().try_fold(Surd::integer(1), |power, bit| {
            let square = product(&power, &power)?;
            if times >> bit & 1 == 1 { product(&square, &base) } else { Ok(square) }
        })
    }

    fn within_limit(&self, node: &Node, value: Surd) -> Result<Surd, ReadError> {
        if value.bits() > self.most_bits {
            Err(node.fault(self.past_the_limit()))
        } else {
            Ok(value)
        }
    }

    fn past_the_limit(&self) -> String {
        format!("is past the limit of {} digits", self.most_bits * 3 / 10)
    }
}

/// Whether this is GAP's E(n), for a root of unity that lies in no quadratic field.
fn is_higher_root_of_unity(node: &Node) -> bool {
    node.kind == Kind::Call("E") && !["E(3)", "E(4)", "E(6)"].contains(&node.text)
}

fn outside(node: &Node, message: &str) -> ReadError {
    ReadError::outside_ring(format!("{} {message}", quoted(node.text))).at(node.from_end)
}

/// A bound on the degree, if this is a polynomial in the variable.
fn degree(node: &Node, variable: &str) -> Option<u8> {
    let mut degrees = node.parts.iter().map(|part| degree(part, variable));
    match (node.kind, &node.parts[..]) {
        (Kind::Name, _) => Some(u8::from(node.text == variable)),
        // Each polynomial is evaluated three times, so nesting them would take exponential time.
        (Kind::Modulo, _) => None,
        (Kind::Sum | Kind::Negative | Kind::List(_), _) => {
            degrees.try_fold(0, |most, own| Some(own?.max(most)))
        }
        (Kind::Product, _) => degrees.try_fold(0, |sum, own| own?.checked_add(sum)),
        (Kind::Power, [_, exponent]) if ["2", "²", "{2}"].contains(&exponent.text) => {
            degrees.next()??.checked_mul(2)
        }
        _ => degrees.all(|own| own == Some(0)).then_some(0),
    }
}
