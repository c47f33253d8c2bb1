//! The field of a list and the meaning of its letters, from the options and the file's own words.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::context::{self, Saying};
use crate::arithmetic::{COORDINATE_LIMIT, Discriminant, Number, Quotient, Ring};
use crate::audit::options::AuditOptions;
use crate::audit::remarks::Remarks;
use crate::notation::{
    Fact, FieldName, Kind, Node, ReadError, Scope, Surd, expression, integer, is_letter, quoted,
};
use crate::outcome::{Error, require};

/// This leaves room for any formula whose value is within [`COORDINATE_LIMIT`].
const MOST_BITS: u64 = 400;

pub(super) struct Definitions<'a> {
    options: &'a AuditOptions,
    pub field: Option<Discriminant>,
    scope: Scope,
    /// The generator of the field that the file made last.
    generator: Option<Surd>,
    /// Letters that the file gave a value which we cannot compute.
    unknown: FxHashSet<String>,
}

impl<'a> Definitions<'a> {
    pub fn new(options: &'a AuditOptions) -> Result<Definitions<'a>, Error> {
        let (scope, unknown) = (Scope::new(None, MOST_BITS), FxHashSet::default());
        let mut new = Definitions { options, field: None, scope, generator: None, unknown };
        // Without a field the option can be applied only if it names one, and is tried again later.
        let _ = options.generator.as_ref().map(|meaning| new.scope.set_generator(meaning));
        options.discriminant.map_or(Ok(()), |field| new.set_field(field))?;
        Ok(new)
    }

    /// The ring in which entries are read. Until a field is named all numbers are rational, so any
    /// ring will do.
    pub fn ring(&self) -> Ring {
        self.scope.ring.unwrap_or(Ring::new(-4))
    }

    pub fn set_field(&mut self, field: Discriminant) -> Result<(), Error> {
        if self.field.replace(field) != Some(field) {
            self.scope.ring = Some(Ring::new(agreed_field(Some(field), self.options)?.get()));
            let meaning = self.options.generator.as_ref();
            meaning.map(|meaning| self.scope.set_generator(meaning)).transpose()?;
        }
        Ok(())
    }

    /// Takes an assignment. Returns whether it is a definition: it names the field, or a number
    /// that is no entry.
    pub fn define(&mut self, target: &str, value: &str) -> Result<bool, Error> {
        let tree = expression(value).ok();
        let number = tree.as_ref().and_then(|tree| self.scope.clone_for(tree).value(tree).ok());
        let is_name = target.chars().all(|symbol| symbol.is_alphanumeric() || symbol == '_');
        let value = value.trim();
        self.unknown.remove(target);
        let name = FieldName::of_column(target).filter(|_| !["K", "k", "m"].contains(&target));
        let construction = tree.as_ref().and_then(|tree| self.construction(target, tree));
        if let Some((name, whole)) = name.zip(number.as_ref().and_then(Surd::whole)) {
            self.set_field(name.read(&whole.to_string())?)?;
        } else if let Some((name, root)) = construction {
            self.set_field(field_of(&root)?.expect("the root is not real"))?;
            name.inspect(|name| self.scope.define(name, Some(root.clone())));
            self.generator = Some(root);
            return Ok(true);
        } else if let Some(field) = named_field(value).filter(|_| number.is_none()) {
            self.set_field(field)?;
        } else if is_generator(value) && (value.ends_with(".gen()") || value.ends_with(".0")) {
            self.scope.define(target, self.generator.clone());
            return Ok(true);
        } else if let Some(number) = number.as_ref().filter(|_| is_letter(target)) {
            field_of(number)?.map_or(Ok(()), |field| self.set_field(field))?;
        } else if number.is_none() || !is_name {
            // We cannot compute the new value, but the old one no longer holds.
            let declared = target.split_once('<').and_then(|parts| parts.1.strip_suffix('>'));
            self.scope.define(declared.unwrap_or(target), None);
            if !is_generator(value) && self.options.generator.is_none() {
                self.unknown.insert(target.into());
            }
            return Ok(false);
        }
        let is_fraction = |value: &Surd| match self.scope.ring.and_then(|ring| value.in_field(ring))
        {
            Some(Quotient { mu, .. }) => mu != Number::rational(1),
            None => value.whole().is_none(),
        };
        // A fraction may be meant as an entry.
        let is_definition = !number.as_ref().is_some_and(is_fraction);
        self.scope.define(target, number);
        Ok(is_definition)
    }

    /// Takes the definitions in a comment or a title. These may give a letter a meaning, but never
    /// change one.
    pub fn define_in_comment(&mut self, text: &str) -> Result<(), Error> {
        for (target, value) in text.split([',', ';']).filter_map(|part| part.split_once('=')) {
            let target = target.split_whitespace().next_back().unwrap_or_default();
            let value = value.trim().trim_end_matches(['.', ':']);
            let letter = target.trim_end_matches("^2");
            let is_field = FieldName::of_column(target).is_some() && target != "m";
            let is_root = ["sqrt", "Sqrt", "√"].iter().any(|root| value.contains(root));
            let is_new = is_letter(letter) && !self.scope.defines(letter) && letter != "S";
            let is_alone = text.trim().starts_with(target) && !text.contains([',', ';']);
            let is_plain =
                ["d", "D", "Δ", "discriminant"].contains(&target) && integer(value).is_ok();
            if (is_alone && is_plain) || ((is_root || letter != target) && is_new && !is_field) {
                let (field, earlier) = (self.field, self.reading_of(letter));
                self.define(target, value)?;
                let agrees =
                    earlier.is_none() || earlier == self.reading_of(letter) || field != self.field;
                let cure = "define it above them, or give ‹generator›";
                require!(
                    agrees,
                    Input,
                    "{letter} meant something else in the entries above; {cure}"
                );
            } else if is_field && self.field.is_none() && !["delta", "δ"].contains(&target) {
                // Among other words it may be about anything.
                drop(self.define(target, value));
            }
        }
        Ok(())
    }

    /// The value of a letter that entries have already used without a definition.
    fn reading_of(&self, letter: &str) -> Option<Quotient<BigInt>> {
        let tree = expression(letter).ok().filter(|_| self.scope.has_assumed(letter))?;
        self.scope.clone_for(&tree).quotient(&tree).ok()
    }

    /// The generator of a field that this makes, with its name: `K.<a> = QuadraticField(-5)`,
    /// `k = NumberField(x^2 + 5, 'w')`, `K<w> := NumberField(..)`, `a^2 = -5` or `a^2 + 5 = 0`.
    fn construction<'t>(
        &self,
        target: &'t str,
        tree: &Node<'t>,
    ) -> Option<(Option<&'t str>, Surd)> {
        if target.contains(['^', '²']) {
            let difference = format!("{target} - ({})", tree.text);
            let (name, root) = self.scope.root_of(&expression(&difference).ok()?).ok()?;
            return Some((target.matches(name).next(), root));
        }
        let (Kind::Call(function), [first, others @ ..]) = (tree.kind, &tree.parts[..]) else {
            return None;
        };
        let root = match function {
            "QuadraticField" | "QuadraticNumberField" => {
                self.scope.clone_for(first).value(first).ok()?.root()?
            }
            "NumberField" | "nfinit" | "bnfinit" => self.scope.root_of(first).ok()?.1,
            "RingOfIntegers" | "MaximalOrder" | "IntegerRing" => {
                // The generator of the ring need not be that of its field.
                return Some((None, self.construction("", first)?.1));
            }
            _ => return None,
        };
        let declared = target.split_once('<').and_then(|parts| parts.1.strip_suffix('>'));
        let name = declared
            .or(others.first().filter(|node| node.kind == Kind::Name).map(|node| node.text));
        root.imaginary_radicand().map(|_| (name.map(str::trim), root))
    }

    /// Whether each name in the tree can have a value.
    pub fn knows_names(&self, tree: &Node) -> bool {
        let is_known =
            |name: &str| is_letter(name) || self.scope.defines(name) || is_infinity(name);
        !tree.any(&mut |node| node.kind == Kind::Name && !is_known(node.text))
    }

    pub fn value(&mut self, node: &Node) -> Result<Surd, ReadError> {
        if node.any(&mut |name| name.kind == Kind::Name && self.unknown.contains(name.text)) {
            return Err(
                node.fault("has a letter whose value is not known; say it with ‹generator›")
            );
        }
        self.scope.value(node).map_err(ReadError::with_advice)
    }

    /// The value over its least rational denominator. A square root names the field, if none has.
    pub fn quotient(&mut self, node: &Node, value: &Surd) -> Result<Quotient, ReadError> {
        if self.field.is_none() {
            let found = field_of(value)
                .and_then(|field| field.map_or(Ok(()), |field| self.set_field(field)));
            found.map_err(|error| node.fault(format_args!("names no field: {error}")))?;
        }
        let ring = self.ring();
        let Some(Quotient { lambda, mu }) = value.in_field(ring) else {
            return Err(node.fault(format_args!("is not in Q(√-{})", ring.squarefree())));
        };
        let narrow = |part: &BigInt| {
            let small = part
                .to_i128()
                .filter(|part| part.unsigned_abs() <= COORDINATE_LIMIT.unsigned_abs());
            small.ok_or_else(|| node.fault("is past the limit of 10^15"))
        };
        Ok(Quotient {
            lambda: Number(narrow(&lambda.0)?, narrow(&lambda.1)?),
            mu: Number(narrow(&mu.0)?, 0),
        })
    }

    /// Says what was assumed of a letter.
    pub fn report(&self, remarks: &mut Remarks) {
        self.scope.readings().into_iter().for_each(|reading| remarks.note(reading));
        if let Err(error) = self.scope.check_generator() {
            remarks.note(format!("‹generator› is not used: {error}."));
        }
    }
}

/// The field that the file names, which must agree with any in the options.
pub(super) fn agreed_field(
    named: Option<Discriminant>,
    options: &AuditOptions,
) -> Result<Discriminant, Error> {
    let sayings = [&Saying::of("the file", named.map(Fact::Field)), &Saying::of_options(options)];
    context::field(&sayings, &mut Default::default()).map_err(Error::Input)
}

pub(super) fn on_line(line: usize, error: impl std::fmt::Display) -> Error {
    Error::Input(format!("line {line}: {error}"))
}

/// Reads an integer that is small enough for our arithmetic.
pub(super) fn coordinate(word: &str) -> Result<i128, Error> {
    let large = |_| integer(word).map(|large| large.to_i128().unwrap_or(i128::MAX));
    match word.parse().or_else(large)? {
        small if (-COORDINATE_LIMIT..=COORDINATE_LIMIT).contains(&small) => Ok(small),
        _ => Err(Error::Input(format!("{} is past the limit of 10^15", quoted(word)))),
    }
}

/// Whether the code only asks a field or a ring for a generator, as `K.gen()` and `O.2` do.
fn is_generator(code: &str) -> bool {
    let is_numbered = code.starts_with(char::is_alphabetic)
        && code.trim_end_matches(char::is_numeric).ends_with('.');
    let asks = ["gen(", "RootOf", "basis("].iter().any(|word| code.contains(word))
        && !code.contains("conj");
    (is_numbered || asks) && !code.contains(['+', '-', '*', '/', '^'])
}

pub(super) fn is_infinity(name: &str) -> bool {
    ["oo", "∞", "inf", "infinity", "Infinity"].contains(&name)
}

/// The field in `Q(sqrt(-5))` or the like. A plain number names none here.
fn named_field(text: &str) -> Option<Discriminant> {
    text.trim().starts_with(['Q', 'ℚ']).then(|| FieldName::Discriminant.read(text.trim()).ok())?
}

fn field_of(value: &Surd) -> Result<Option<Discriminant>, Error> {
    let field =
        value.imaginary_radicand().map(|n| Discriminant::of_root(n.to_u64().unwrap_or(u64::MAX)));
    field.transpose().map_err(|error| Error::Input(error.to_string()))
}
