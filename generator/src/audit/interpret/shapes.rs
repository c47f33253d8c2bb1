//! What the items of a list mean, on which the whole list must agree.

use super::definitions::on_line;
use crate::arithmetic::{Number, Quotient};
use crate::audit::lists::ListEntry;
use crate::audit::remarks::Remarks;
use crate::outcome::Error;

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// A fraction, `[λ : μ]`, or a call that makes a cusp.
    Cusp(Quotient),
    /// An element of O on its own, which can only be a cusp.
    Lone(Number),
    /// Two elements. They are plain if both are written as integers.
    Two { values: [Number; 2], are_plain: bool },
    /// Two elements by their coordinates. `(0, 1), (1, 1)` on a line could also be two pairs.
    Four { values: [Number; 2], could_be_two: bool },
    /// Two elements and the norm of μ, which fits the first, the second or both. HAP prints these.
    WithNorm { values: [Number; 2], fits: [bool; 2] },
}

/// The items of one list, whose meaning may depend on those still to come.
#[derive(Default)]
pub(super) struct Shapes {
    pub items: Vec<(usize, Shape)>,
    /// The line of two cusps side by side, which would be a pair if they were in O.
    pub two_cusps: Option<usize>,
}

impl Shapes {
    pub fn append(&mut self, other: Shapes) {
        self.items.extend(other.items);
        self.two_cusps = self.two_cusps.or(other.two_cusps);
    }

    fn find(&self, test: impl Fn(Shape) -> bool) -> Option<usize> {
        self.items.iter().find(|item| test(item.1)).map(|item| item.0)
    }

    /// Settles what each item means. `mu_first` says whether μ comes first, if a header has said
    /// so.
    pub fn entries(
        self,
        mu_first: Option<bool>,
        remarks: &mut Remarks,
    ) -> Result<Vec<(usize, ListEntry)>, Error> {
        let has_expressions = self.check(mu_first.is_some())?;
        let norms_fit = [0, 1].map(|at| {
            self.find(|shape| matches!(shape, Shape::WithNorm { fits, .. } if !fits[at]))
        });
        let differs = self.find(
            |shape| matches!(shape, Shape::WithNorm { values, .. } if values[0] != values[1]),
        );
        let norm_first = match (norms_fit, differs, mu_first) {
            ([Some(one), Some(other)], ..) => {
                let fault = "the third entry is the norm of another entry than on line";
                return Err(on_line(one.max(other), format_args!("{fault} {}", one.min(other))));
            }
            ([None, None], Some(line), None) => {
                let cure = "put \"mu, lambda\" or \"lambda, mu\" above the list";
                return Err(on_line(line, format_args!("either entry may be μ; {cure}")));
            }
            ([None, None], _, given) => given.unwrap_or_default(),
            ([first, _], ..) => first.is_none(),
        };
        let pair = |[first, second]: [Number; 2], mu_first| {
            let [lambda, mu] = if mu_first { [second, first] } else { [first, second] };
            ListEntry::Hemisphere(Quotient { lambda, mu })
        };
        let mut entries = Vec::with_capacity(self.items.len());
        for &(line, shape) in &self.items {
            let entry = match shape {
                Shape::Cusp(centre) => ListEntry::Centre(centre),
                Shape::Lone(lambda) => ListEntry::Centre(Quotient { lambda, mu: Number::ONE }),
                Shape::WithNorm { values, .. } => pair(values, norm_first),
                Shape::Four { values, .. } if has_expressions && mu_first.is_none() => {
                    let [first, second] =
                        values.map(|Number(a, b)| pair([Number(a, 0), Number(b, 0)], false));
                    entries.push((line, first));
                    second
                }
                Shape::Two { values, .. } | Shape::Four { values, .. } => {
                    pair(values, mu_first == Some(true))
                }
            };
            entries.push((line, entry));
        }
        let has_four = self.find(|shape| matches!(shape, Shape::Four { .. })).is_some();
        if self.find(|shape| matches!(shape, Shape::WithNorm { .. })).is_some() {
            let order = if norm_first { "μ, λ" } else { "λ, μ" };
            remarks.note(format!("An entry is read as [{order}, |μ|², …]."));
        } else if has_four && mu_first.is_none() && !has_expressions {
            let reading = "four integers a, b, c, d are one pair: λ = a + bω, μ = c + dω";
            remarks.note(format!("Without a header, {reading}."));
        }
        Ok(entries)
    }

    /// Refuses a mixture in which an item could mean two things. Says whether it has expressions.
    fn check(&self, has_header: bool) -> Result<bool, Error> {
        let expression = self
            .find(|shape| matches!(shape, Shape::Two { are_plain: false, .. } | Shape::Cusp(_)));
        let plain = self.find(|shape| matches!(shape, Shape::Two { are_plain: true, .. }));
        let four = self.find(|shape| matches!(shape, Shape::Four { .. }));
        let has_pairs =
            self.find(|shape| !matches!(shape, Shape::Cusp(_) | Shape::Lone(_))).is_some();
        let is_stray =
            |value| has_pairs || has_header || (expression.is_none() && value != Number::ZERO);
        let lone = self.find(|shape| matches!(shape, Shape::Lone(value) if is_stray(value)));
        let sure_four = self.find(|shape| matches!(shape, Shape::Four { could_be_two: false, .. }));
        // Rows of two integers are more likely a table without its header, unless one is a face.
        let has_unit = self
            .find(|shape| matches!(shape, Shape::Two { values: [_, mu], .. } if mu.0.abs() == 1));
        let fault = match (expression, plain) {
            _ if lone.is_some() => {
                lone.zip(Some("one number is no pair, and the list is not one of cusps"))
            }
            _ if self.two_cusps.is_some() && self.items.len() > 2 => {
                self.two_cusps.zip(Some("these may be two cusps, or a pair that is not in O"))
            }
            (None, Some(line)) if four.is_some() => Some((line, "a pair is 4 integers, not 2")),
            _ if has_header => None,
            (Some(_), _) => sure_four.zip(Some("four integers stand among pairs of expressions")),
            (None, _) if has_unit.is_none() => {
                plain.zip(Some("there is no header, and without one a pair is 4 integers, not 2"))
            }
            _ => None,
        };
        fault.map_or(Ok(expression.is_some()), |(line, reason)| Err(on_line(line, reason)))
    }
}
