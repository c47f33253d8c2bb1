//! Finds the pairs, coordinates and cusps in the tree of one statement.

use super::definitions::{Definitions, is_infinity};
use super::shapes::{Shape, Shapes};
use crate::arithmetic::{Number, Quotient};
use crate::notation::{Kind, Node, ReadError, Surd};

/// Functions that only make a list of their last argument.
const CONTAINERS: [&str; 12] = [
    "List", "list", "Set", "set", "Vec", "vector", "Mat", "Matrix", "matrix", "array", "tuple",
    "Sequence",
];

/// Gives the line of the place that has so many bytes after it.
type LineOf<'a> = &'a dyn Fn(usize) -> usize;

/// Reads the items of one statement.
pub(super) struct Walk<'a, 'o> {
    definitions: &'a mut Definitions<'o>,
    shapes: Shapes,
    line_of: LineOf<'a>,
    /// Whether a header has said that each row is λ and μ.
    has_header: bool,
}

fn makes_cusp(function: &str) -> bool {
    ["cusp", "cusps", "nfcusp", "p1"].contains(&&*function.to_lowercase())
}

/// Whether an argument before the list only names its ring or its size.
fn is_size(function: &str, argument: &Node) -> bool {
    argument.kind == Kind::Name || (argument.kind == Kind::Numeral && function.ends_with("atrix"))
}

/// The node without the brackets and containers that hold nothing else.
pub(super) fn inside<'a, 'b>(node: &'a Node<'b>) -> &'a Node<'b> {
    match (node.kind, &node.parts[..]) {
        (Kind::List(_), [only]) => inside(only),
        // PARI's mark of a column changes nothing, unless it transposes a matrix.
        (Kind::Call("~"), [only]) if only.parts.iter().all(|part| part.kind != Kind::List("")) => {
            inside(only)
        }
        (Kind::Call(function), [others @ .., last @ Node { kind: Kind::List(_), .. }])
            if CONTAINERS.contains(&function)
                && others.iter().all(|other| is_size(function, other)) =>
        {
            inside(last)
        }
        _ => node,
    }
}

pub(super) fn is_number(node: &Node) -> bool {
    match inside(node) {
        Node { kind: Kind::List(_) | Kind::Folded(_) | Kind::Ratio, .. } => false,
        Node { kind: Kind::Call(function), .. } => !makes_cusp(function),
        other => !is_infinity(other.text),
    }
}

fn is_plain(node: &Node) -> bool {
    !inside(node).any(&mut |part| !matches!(part.kind, Kind::Numeral | Kind::Negative))
}

fn is_coordinates(node: &Node) -> bool {
    let node = inside(node);
    matches!(node.kind, Kind::List(_)) && node.parts.len() == 2 && node.parts.iter().all(is_plain)
}

impl<'a, 'o> Walk<'a, 'o> {
    pub fn new(
        definitions: &'a mut Definitions<'o>,
        line_of: LineOf<'a>,
        has_header: bool,
    ) -> Self {
        Walk { definitions, shapes: Shapes::default(), line_of, has_header }
    }

    pub fn statement(mut self, tree: &Node) -> Result<Shapes, ReadError> {
        self.walk(tree, true).map(|()| self.shapes)
    }

    /// Finds the entries under a node. `is_alone` says that nothing stands beside it in its
    /// statement.
    fn walk(&mut self, outer: &Node, is_alone: bool) -> Result<(), ReadError> {
        let unfolded = outer.unfolded();
        let node = inside(unfolded.as_ref().unwrap_or(outer));
        let shape = match (node.kind, &node.parts[..]) {
            (Kind::List(_), []) if is_alone => return Ok(()),
            (Kind::List(bracket), parts) if parts.iter().all(is_number) => {
                return self.numbers(node, !bracket.is_empty(), is_alone);
            }
            (Kind::List(bracket), parts @ [first, second]) if self.is_by_coordinates(parts) => {
                Shape::Four {
                    values: [self.element(first)?, self.element(second)?],
                    could_be_two: bracket.is_empty(),
                }
            }
            (Kind::List(_), parts) => {
                return parts.iter().try_for_each(|part| self.walk(part, false));
            }
            _ if is_number(node) => self.number(node)?,
            _ => Shape::Cusp(self.cusp(node)?),
        };
        self.push(node, shape);
        Ok(())
    }

    fn is_by_coordinates(&self, parts: &[Node]) -> bool {
        // Magma's tuples are always pairs.
        let fits = |part: &Node| is_coordinates(part) && inside(part).kind != Kind::List("<");
        parts.iter().all(|part| fits(part) || (self.has_header && is_number(part)))
    }

    fn push(&mut self, node: &Node, shape: Shape) {
        self.shapes.items.push(((self.line_of)(node.from_end), shape));
    }

    fn quotient(&mut self, node: &Node) -> Result<Quotient, ReadError> {
        let value = self.definitions.value(inside(node))?;
        self.definitions.quotient(node, &value)
    }

    fn number(&mut self, node: &Node) -> Result<Shape, ReadError> {
        let value = self.quotient(node)?;
        let is_fraction =
            value.mu != Number::ONE || node.any(&mut |part| part.kind == Kind::Reciprocal);
        Ok(if is_fraction { Shape::Cusp(value) } else { Shape::Lone(value.lambda) })
    }

    /// Reads an element of O, as an expression or as `(a, b)`.
    pub fn element(&mut self, node: &Node) -> Result<Number, ReadError> {
        if is_coordinates(node) {
            let parts = &inside(node).parts;
            return Ok(Number(self.element(&parts[0])?.0, self.element(&parts[1])?.0));
        }
        let value = self.quotient(node)?;
        (value.mu == Number::ONE)
            .then_some(value.lambda)
            .ok_or_else(|| node.fault("is not an integer of the field"))
    }

    pub fn cusp(&mut self, node: &Node) -> Result<Quotient, ReadError> {
        let node = inside(node);
        let is_field =
            |part: &Node| part.kind == Kind::Name && ["k", "K", "F"].contains(&part.text);
        let parts = match (node.kind, &node.parts[..]) {
            (Kind::Name, _) if is_infinity(node.text) => return Ok(Quotient::infinity()),
            (Kind::Call(function), [field, others @ ..])
                if makes_cusp(function) && is_field(field) =>
            {
                others
            }
            (Kind::Call(function), parts) if makes_cusp(function) => parts,
            (Kind::Ratio | Kind::List(_), parts) => parts,
            _ => return self.quotient(node),
        };
        match parts {
            [only] => self.cusp(only),
            [top, bottom] => {
                let (top, bottom) =
                    (self.definitions.value(inside(top))?, self.definitions.value(inside(bottom))?);
                let Some(inverse) = bottom.reciprocal() else {
                    return Ok(Quotient {
                        mu: Number::ZERO,
                        ..self.definitions.quotient(node, &top)?
                    });
                };
                let value = top
                    .times(&inverse)
                    .ok_or_else(|| node.fault("has two different square roots"))?;
                self.definitions.quotient(node, &value)
            }
            _ => Err(node.fault("is not a cusp")),
        }
    }

    /// Reads a list that holds nothing but numbers.
    fn numbers(
        &mut self,
        node: &Node,
        has_brackets: bool,
        is_alone: bool,
    ) -> Result<(), ReadError> {
        let values: Vec<Quotient> =
            node.parts.iter().map(|part| self.quotient(part)).collect::<Result<_, _>>()?;
        let fraction = values.iter().position(|value| value.mu != Number::ONE);
        let are_plain = node.parts.iter().all(is_plain);
        let shape = match (&values[..], fraction) {
            ([first, second], None) => {
                Shape::Two { values: [first.lambda, second.lambda], are_plain }
            }
            ([a, b, c, d], None) if are_plain => {
                // Accountants write (3) for -3.
                if let Some(part) = node.parts.iter().find(|part| part.kind == Kind::List("(")) {
                    let size = inside(part).text;
                    return Err(part.fault(format_args!("may mean {size} or -{size}")));
                }
                let values = [Number(a.lambda.0, b.lambda.0), Number(c.lambda.0, d.lambda.0)];
                Shape::Four { values, could_be_two: false }
            }
            ([first, second, norm], None) | ([first, second, norm, _, _, _], None | Some(3..))
                if has_brackets && norm.lambda.1 == 0 && (!is_alone || fraction.is_none()) =>
            {
                self.with_norm(node, [first.lambda, second.lambda], norm.lambda.0)?
            }
            (_, Some(at)) if !is_alone || self.has_header => {
                return Err(
                    node.parts[at].fault("is not an integer of the field, and is part of a pair")
                );
            }
            (_, Some(_)) => {
                if values.len() == 2 {
                    self.shapes.two_cusps = Some((self.line_of)(node.from_end));
                }
                node.parts
                    .iter()
                    .zip(values)
                    .for_each(|(part, value)| self.push(part, Shape::Cusp(value)));
                return Ok(());
            }
            _ => {
                let pair = if are_plain { "4 integers" } else { "2 expressions" };
                return Err(node.blaming(format!("a pair is {pair}, not {}", values.len())));
            }
        };
        self.push(node, shape);
        Ok(())
    }

    /// Reads `[μ, λ, |μ|²]`, perhaps with the x and y of its centre x + y√-d and its squared
    /// radius.
    fn with_norm(
        &mut self,
        node: &Node,
        values: [Number; 2],
        norm: i128,
    ) -> Result<Shape, ReadError> {
        let ring = self.definitions.ring();
        let mut fits = values.map(|value| ring.norm(value.widened()) == norm.into());
        if let [mu, lambda, _, x, y, radius_squared] = &node.parts[..] {
            let mut value = |node| self.definitions.value(inside(node));
            let [mu, lambda, x, y, radius_squared] =
                [mu, lambda, x, y, radius_squared].map(&mut value);
            let [mu, lambda, x, y, radius_squared] = [mu?, lambda?, x?, y?, radius_squared?];
            let root = Surd::integer(-ring.squarefree()).root();
            let centred =
                root.and_then(|root| y.times(&root)?.plus(&x)?.times(&mu)?.in_field(ring));
            let one = radius_squared.times(&Surd::integer(norm));
            if centred != lambda.in_field(ring)
                || one.and_then(|value| value.whole().cloned()) != Some(1.into())
            {
                return Err(node.fault("is not [μ, λ, |μ|², x, y, 1/|μ|²] with λ/μ = x + y√-d"));
            }
            fits[1] = false;
        }
        match fits {
            [false, false] => {
                Err(node.fault("is no pair, and its third entry is the norm of neither other"))
            }
            _ => Ok(Shape::WithNorm { values, fits }),
        }
    }
}
