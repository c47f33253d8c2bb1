//! The tree that the grammar builds. Each node keeps its text, so that a message can blame it.

use super::{ReadError, quoted};

#[derive(Clone, Debug)]
pub(crate) struct Node<'a> {
    pub text: &'a str,
    /// How many bytes of the whole text were left where this starts.
    pub from_end: usize,
    pub kind: Kind<'a>,
    pub parts: Vec<Node<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind<'a> {
    Numeral,
    Superscript,
    Name,
    Negative,
    Reciprocal,
    Root,
    Sum,
    Product,
    Power,
    /// `λ : μ`.
    Ratio,
    /// An expression, then a polynomial whose variable stands in it for a root.
    Modulo,
    /// The parts are the arguments. PARI's `~` is the call of a function with that name.
    Call(&'a str),
    /// A list, with its opening bracket. That is empty for a whole text and for a row of a matrix.
    List(&'a str),
    /// A pair far down a long list, whose parts were dropped to save memory. It holds the text from
    /// there on, to be parsed again.
    Folded(&'a str),
}

impl Node<'_> {
    /// An error at this node. Its message is the node's text and then these words.
    pub fn fault(&self, message: impl std::fmt::Display) -> ReadError {
        self.blaming(format!("{} {message}", quoted(self.text)))
    }

    pub fn blaming(&self, message: String) -> ReadError {
        ReadError::new(message).at(self.from_end)
    }

    /// Whether this node or one inside it passes the test.
    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        match self.unfolded() {
            Some(pair) => pair.any(test),
            None => test(self) || self.parts.iter().any(|part| part.any(test)),
        }
    }

    /// Whether it is `(a, b)` with two integers, which can stand for a + bω.
    pub fn is_coordinates(&self) -> bool {
        matches!(self.kind, Kind::List(_))
            && self.parts.len() == 2
            && self.parts.iter().all(Node::is_signed_numeral)
    }

    pub(super) fn is_signed_numeral(&self) -> bool {
        self.kind == Kind::Numeral
            || (self.kind == Kind::Negative && self.parts[0].kind == Kind::Numeral)
    }
}

pub(super) fn node<'a>(
    start: &'a str,
    rest: &str,
    kind: Kind<'a>,
    mut parts: Vec<Node<'a>>,
) -> Node<'a> {
    parts.shrink_to_fit();
    Node { text: &start[..start.len() - rest.len()], from_end: start.len(), kind, parts }
}

/// The only part, or a node of this kind around several.
pub(super) fn joined<'a>(
    start: &'a str,
    rest: &str,
    kind: Kind<'a>,
    mut parts: Vec<Node<'a>>,
) -> Node<'a> {
    if parts.len() == 1 { parts.remove(0) } else { node(start, rest, kind, parts) }
}

pub(super) fn wrapped<'a>(kind: Kind<'a>, part: Node<'a>) -> Node<'a> {
    Node { text: part.text, from_end: part.from_end, kind, parts: vec![part] }
}
