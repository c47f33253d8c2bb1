//! The field of a list and the meaning of its letters, from the options and the file's own words.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::arithmetic::{COORDINATE_LIMIT, Discriminant, Number, Quotient, Ring};
use crate::audit::columns::key;
use crate::audit::fields::{self, FieldName};
use crate::audit::prose::words;
use crate::audit::remarks::Remarks;
use crate::audit::{AuditOptions, refuse};
use crate::notation::{Kind, Node, ReadError, Scope, Surd, expression, integer, is_letter, quoted};
use crate::outcome::Error;

/// Room for any formula whose value is within [`COORDINATE_LIMIT`].
const MOST_BITS: u64 = 400;

pub(super) struct Definitions<'a> {
    options: &'a AuditOptions,
    pub field: Option<Discriminant>,
    scope: Scope,
    /// Of the field that the file made last.
    generator: Option<Surd>,
}

impl<'a> Definitions<'a> {
    pub fn new(options: &'a AuditOptions) -> Result<Definitions<'a>, Error> {
        let mut new = Definitions {
            options,
            field: None,
            scope: Scope::new(None, MOST_BITS),
            generator: None,
        };
        match options.discriminant {
            Some(field) => new.set_field(field)?,
            // Without a field it can be applied only if it names one, and is otherwise tried later.
            None => drop(new.apply_generator_option()),
        }
        Ok(new)
    }

    pub fn set_field(&mut self, field: Discriminant) -> Result<(), Error> {
        if self.field.replace(fields::choose(Some(field), self.options.discriminant)?)
            == Some(field)
        {
            return Ok(());
        }
        self.scope.ring = Some(Ring::new(field.get()));
        self.apply_generator_option().or_else(|error| refuse(format!("--generator: {error}")))
    }

    fn apply_generator_option(&mut self) -> Result<(), ReadError> {
        let Some(option) = &self.options.generator else { return Ok(()) };
        let (name, value) =
            option.split_once('=').map_or((None, &**option), |it| (Some(it.0.trim()), it.1));
        let mut scope = Scope::new(self.scope.ring, MOST_BITS);
        scope.define("d", self.field.map(|field| Surd::integer(field.squarefree())));
        let value =
            scope.value(&expression(if value.trim() == "sqrt" { "sqrt(-d)" } else { value })?)?;
        match name {
            Some(name) => self.scope.define(name, Some(value)),
            None => self.scope.generator = Some(value),
        }
        Ok(())
    }

    /// Says whether this names the field, or gives a name to a number that is no entry.
    pub fn define(&mut self, target: &str, value: &str) -> Result<bool, Error> {
        let tree = expression(value).ok();
        let number = tree.as_ref().and_then(|tree| self.scope.clone_for(tree).value(tree).ok());
        let is_name = target.chars().all(|it| it.is_alphanumeric() || it == '_');
        if let Some(name) = FieldName::new(&key(target))
            .filter(|_| number.as_ref().is_some_and(|it| it.whole().is_some()))
        {
            let whole = number.as_ref().and_then(Surd::whole).map(BigInt::to_string);
            self.set_field(name.read(&whole.unwrap_or_default())?)?;
        } else if let Some((name, root)) =
            tree.as_ref().and_then(|tree| self.construction(target, tree))
        {
            self.set_field(field_of(&root)?.expect("the root is not real"))?;
            name.inspect(|name| self.scope.define(name, Some(root.clone())));
            self.generator = Some(root);
            return Ok(true);
        } else if let Some(field) = named_field(value).filter(|_| number.is_none()) {
            self.set_field(field)?;
        } else if value.trim().ends_with(".gen()")
            || value.trim().ends_with(".0") && number.is_none()
        {
            self.scope.define(target, self.generator.clone());
            return Ok(true);
        } else if let Some(number) = number.as_ref().filter(|_| is_letter(target)) {
            field_of(number)?.map_or(Ok(()), |field| self.set_field(field))?;
        } else if number.is_none() || !is_name {
            // Whatever it now is, it is no longer what it was.
            self.scope.define(target, None);
            return Ok(false);
        }
        let is_fraction = |it: &Surd| match self.scope.ring.and_then(|ring| it.in_field(ring)) {
            Some(Quotient { mu, .. }) => mu != Number::rational(1),
            None => it.whole().is_none(),
        };
        // A fraction may be meant as an entry.
        let is_definition = !number.as_ref().is_some_and(is_fraction);
        self.scope.define(target, number);
        Ok(is_definition)
    }

    /// The same for a comment, which may add a meaning for a letter, and never changes one.
    pub fn define_in_comment(&mut self, text: &str) -> Result<(), Error> {
        for (target, value) in text.split([',', ';']).filter_map(|part| part.split_once('=')) {
            let target = target.split_whitespace().next_back().unwrap_or_default();
            let value = value.trim().trim_end_matches('.');
            let letter = target.trim_end_matches("^2");
            let is_field = FieldName::new(&key(target)).is_some();
            let is_root =
                ["sqrt", "Sqrt", "√"].iter().any(|it| value.contains(it)) || letter != target;
            let is_whole_comment = text.trim().starts_with(target) && !text.contains([',', ';']);
            if is_whole_comment
                && ["d", "D", "Δ", "discriminant"].contains(&target)
                && integer(value).is_ok()
            {
                self.define(target, value)?;
            } else if is_field && self.field.is_none() && !["delta", "δ"].contains(&target) {
                // Among other words it may be about anything.
                drop(self.define(target, value));
            } else if is_root
                && is_letter(letter)
                && !is_field
                && !self.scope.defines(letter)
                && letter != "S"
            {
                self.define(target, value)?;
            }
        }
        Ok(())
    }

    /// The same for a title such as `Faces of Q(sqrt(-5))`.
    pub fn define_in_title(&mut self, text: &str) -> Result<(), Error> {
        let named = words(text).find_map(|word| named_field(word.trim_end_matches([':', '.'])));
        named.map_or(Ok(()), |field| self.set_field(field))?;
        self.define_in_comment(text)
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
            let (name, root) = self
                .scope
                .root_of(&expression(&difference).ok()?)
                .map(|it| (it.0.to_string(), it.1))
                .ok()?;
            return Some((target.matches(&name).next(), root));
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
        let declared = target.split_once('<').and_then(|it| it.1.strip_suffix('>'));
        let name = declared.or(others.first().filter(|it| it.kind == Kind::Name).map(|it| it.text));
        root.imaginary_radicand().map(|_| (name.map(str::trim), root))
    }

    /// Whether each name in the tree can have a value.
    pub fn knows_names(&self, tree: &Node) -> bool {
        let is_known =
            |name: &str| is_letter(name) || self.scope.defines(name) || is_infinity(name);
        !tree.any(&mut |it| it.kind == Kind::Name && !is_known(it.text))
    }

    pub fn value(&mut self, node: &Node) -> Result<Surd, ReadError> {
        self.scope.value(node).map_err(|error| match error.is_ambiguous() {
            true => error.adding("; say which with --generator sqrt or --generator omega"),
            false => error,
        })
    }

    /// The value over its least rational denominator. A square root names the field, if none has.
    pub fn quotient(&mut self, node: &Node, value: &Surd) -> Result<Quotient, ReadError> {
        if self.field.is_none() {
            let found =
                field_of(value).and_then(|it| it.map_or(Ok(()), |field| self.set_field(field)));
            found.map_err(|error| node.fault(format_args!("names no field: {error}")))?;
        }
        // A rational number is the same in every field.
        let ring = self.scope.ring.unwrap_or(Ring::new(-4));
        let Some(Quotient { lambda, mu }) = value.in_field(ring) else {
            return Err(node.fault(format_args!("is not in Q(√-{})", ring.squarefree())));
        };
        let narrow = |it: &BigInt| {
            let small =
                it.to_i128().filter(|it| it.unsigned_abs() <= COORDINATE_LIMIT.unsigned_abs());
            small.ok_or_else(|| node.fault("is past the limit of 10^15"))
        };
        Ok(Quotient {
            lambda: Number(narrow(&lambda.0)?, narrow(&lambda.1)?),
            mu: Number(narrow(&mu.0)?, 0),
        })
    }

    /// Says what was assumed of a letter.
    pub fn report(&self, remarks: &mut Remarks) {
        if let Some(letter) = self.scope.assumed().filter(|_| self.options.generator.is_none()) {
            remarks.note(format!("The letter {} is read as ω.", quoted(letter)));
        }
    }
}

pub(super) fn is_infinity(name: &str) -> bool {
    ["oo", "∞", "inf", "infinity", "Infinity"].contains(&name)
}

/// From `Q(sqrt(-5))` and the like, but not from a number.
fn named_field(text: &str) -> Option<Discriminant> {
    text.trim().starts_with(['Q', 'ℚ']).then(|| FieldName::Discriminant.read(text.trim()).ok())?
}

fn field_of(value: &Surd) -> Result<Option<Discriminant>, Error> {
    value.imaginary_radicand().map(|n| fields::of_root(n.to_u64().unwrap_or(u64::MAX))).transpose()
}
