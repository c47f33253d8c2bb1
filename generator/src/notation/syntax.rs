//! The one grammar for elements, cusps and lists. It builds a tree, and gives it no meaning.
//!
//! ```text
//! rows    = item, separated by commas, semicolons, and spaces where there are neither
//! item    = sum [":" sum]
//! sum     = product {("+" | "-") product}
//! product = power {["*" | "/"] power}
//! power   = {sign} atom ["^" power]
//! atom    = numeral | root | \frac{..}{..} | name | name(rows) | (rows), in any brackets
//! ```

use winnow::ascii::{Caseless, multispace0};
use winnow::combinator::{alt, cut_err, fail, not, opt, peek, preceded, repeat, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till, take_while};

use super::number::numeral;
use super::tree::{Kind, Node, joined, node, wrapped};
use super::typography::lowered;
use super::{ReadError, quoted};

/// This bounds the stack of the parser, and of everything that walks a tree.
const DEEPEST: u8 = 40;

/// A list keeps the trees of this many pairs. Later pairs are parsed again when they are needed, as
/// a tree is thirty times as large as its text.
const MOST_UNFOLDED: usize = 1000;

/// The kinds of bracket. `[*` comes before `[`, so that the longer one is tried first.
const BRACKETS: [(&str, &str); 7] =
    [("[*", "*]"), ("{@", "@}"), ("(", ")"), ("[", "]"), ("{", "}"), ("<", ">"), ("⟨", "⟩")];

/// The result of a parser. The context of an error says what was expected.
type Parsed<T> = ModalResult<T, ContextError<&'static str>>;

/// Parses the whole text as a list without brackets.
pub(crate) fn list(text: &str) -> Result<Node<'_>, ReadError> {
    let trimmed = text.trim_matches(|symbol: char| symbol.is_whitespace() || symbol == ';');
    let level =
        Level { depth: 0, spaces_separate: !has_separator(trimmed, !trimmed.contains('\n')) };
    whole(text, |input| Ok(node(text, "", Kind::List(""), level.rows(input)?)))
}

/// Parses the whole text as one item.
pub(crate) fn expression(text: &str) -> Result<Node<'_>, ReadError> {
    whole(text, |input| {
        preceded(blank, |rest: &mut _| Level::default().item(rest)).parse_next(input)
    })
}

impl<'a> Node<'a> {
    /// The pair that this stands for, if it is folded.
    pub fn unfolded(&self) -> Option<Node<'a>> {
        let Kind::Folded(mut rest) = self.kind else { return None };
        Some(Level::default().enclosed(&mut rest).expect("it was parsed before"))
    }
}

fn whole<'a>(
    text: &'a str,
    parser: impl FnOnce(&mut &'a str) -> Parsed<Node<'a>>,
) -> Result<Node<'a>, ReadError> {
    // A quotation mark is a blank, so a prime, which may conjugate or transpose, must not pass as
    // one.
    let opening = text.match_indices('\'').step_by(2).map(|found| found.0);
    for at in opening {
        if text[..at].ends_with(|last: char| last.is_alphanumeric() || ")]}".contains(last)) {
            return Err(ReadError::new("a prime (') has no certain meaning").at(text.len() - at));
        }
    }
    let mut rest = text;
    let expected = match parser(&mut rest) {
        Ok(tree) if rest.chars().all(is_blank) => return Ok(tree),
        Err(ErrMode::Cut(error)) => error.context().next().copied(),
        _ => None,
    };
    let rest = rest.trim_start_matches(is_blank);
    let word = rest
        .split(|symbol: char| symbol.is_whitespace() || symbol == ',')
        .next()
        .unwrap_or_default();
    let found = match word {
        _ if rest.is_empty() => "the end".into(),
        "" => quoted(","),
        word => quoted(word),
    };
    let message = match expected {
        Some(expected) => format!("expected {expected}, and found {found}"),
        None => format!("did not expect {found}"),
    };
    Err(ReadError::new(message).at(rest.len()))
}

/// Quotation marks count as blanks, since programs print the same list with and without them.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '"' | '\'')
}

fn blank<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    take_while(0.., is_blank).parse_next(input)
}

fn expected<T>(input: &mut &str, what: &'static str) -> Parsed<T> {
    cut_err(fail.context(what)).parse_next(input)
}

/// Whether a comma or the like stands in the list that starts here, outside inner brackets.
fn has_separator(text: &str, tabs_count: bool) -> bool {
    let mut depth = 0;
    for character in text.chars() {
        match character {
            '(' | '[' | '{' | '<' | '⟨' => depth += 1,
            ')' | ']' | '}' | '>' | '⟩' if depth == 0 => break,
            ')' | ']' | '}' | '>' | '⟩' => depth -= 1,
            ',' | ';' | ':' if depth == 0 => return true,
            '\t' if depth == 0 && tabs_count => return true,
            _ => {}
        }
    }
    false
}

#[derive(Clone, Copy, Default)]
struct Level {
    depth: u8,
    /// Whether `2 w` and `w -2` are two items each.
    spaces_separate: bool,
}

impl Level {
    fn deeper(self, input: &mut &str) -> Parsed<Level> {
        if self.depth == DEEPEST {
            return expected(input, "at most 40 levels of brackets, roots and powers");
        }
        Ok(Level { depth: self.depth + 1, ..self })
    }

    /// The items, or a list for each row if there are several rows of several items.
    fn rows<'a>(self, input: &mut &'a str) -> Parsed<Vec<Node<'a>>> {
        let mut rows: Vec<Node<'a>> = Vec::new();
        let mut start = *input;
        loop {
            let gap = take_while(0.., |symbol| is_blank(symbol) || symbol == ',' || symbol == ';')
                .parse_next(input)?;
            if input.is_empty() || BRACKETS.iter().any(|pair| input.starts_with(pair.1)) {
                break;
            }
            if gap.is_empty() && !rows.is_empty() {
                return expected(input, "an operator, a comma or a closing bracket");
            }
            if rows.is_empty() || gap.contains(';') || (self.spaces_separate && gap.contains('\n'))
            {
                start = *input;
                rows.push(node(start, start, Kind::List(""), Vec::new()));
            }
            let mut item = self.item(input)?;
            let row = rows.last_mut().expect("one was pushed");
            if let (Kind::List(_), [_, _, ..] | [Node { kind: Kind::Ratio, .. }]) =
                (item.kind, &item.parts[..])
                && row.parts.len() >= MOST_UNFOLDED
            {
                (item.kind, item.parts) =
                    (Kind::Folded(&start[start.len() - item.from_end..]), vec![]);
            }
            row.parts.push(item);
            row.text = &start[..start.len() - input.len()];
        }
        if rows.len() == 1 {
            return Ok(rows.remove(0).parts);
        }
        let is_flat = rows.iter().all(|row| row.parts.len() == 1);
        Ok(if is_flat { rows.into_iter().flat_map(|row| row.parts).collect() } else { rows })
    }

    fn item<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        let mut parts = vec![self.sum(input)?];
        if opt((blank, ':', blank)).parse_next(input)?.is_some() {
            parts.push(self.sum(input)?);
        }
        Ok(joined(start, input, Kind::Ratio, parts))
    }

    fn sum<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        let mut terms = vec![self.product(input)?];
        while let Some((before, _, after)) =
            opt(peek((blank, one_of(['+', '-']), blank))).parse_next(input)?
        {
            let mut rest = &input[before.len()..];
            let is_attached = !before.is_empty() && after.is_empty();
            if is_attached && (self.spaces_separate || before.contains('\t')) {
                break;
            }
            // Nobody writes `3 -2` for 1, so these are two coordinates wherever they stand.
            let lone = (any, numeral, not((blank, one_of(|next: char| !",;)]}".contains(next)))));
            let is_lone: Parsed<_> = peek(lone).parse_next(&mut rest);
            if is_attached && is_lone.is_ok() && terms.len() == 1 && terms[0].is_signed_numeral() {
                break;
            }
            *input = rest;
            terms.push(self.product(input)?);
        }
        Ok(joined(start, input, Kind::Sum, terms))
    }

    fn product<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        let mut factors = vec![self.power(input)?];
        let times = || terminated(one_of(['*', '·', '×', '/']), not(']'));
        loop {
            if let Some((_, sign, _)) = opt((blank, times(), blank)).parse_next(input)? {
                let factor = self.power(input)?;
                factors.push(if sign == '/' { wrapped(Kind::Reciprocal, factor) } else { factor });
                continue;
            }
            let next = input.trim_start_matches(is_blank);
            let gap = &input[..input.len() - next.len()];
            let is_factor =
                next.starts_with(|first: char| first.is_alphabetic() || "(√\\".contains(first));
            // HAP prints `1/2 Sqrt(-7)`, and no list has the two items that this could be.
            let is_rational = factors[0].is_signed_numeral() && factors.len() <= 2;
            let is_hap = is_rational && next.starts_with("Sqrt(");
            let separates = !gap.is_empty() && (self.spaces_separate || gap.contains(['\t', '"']));
            if !is_factor || (separates && !is_hap) {
                break;
            }
            let follows_division = factors.last().is_some_and(|last| last.kind == Kind::Reciprocal);
            if follows_division && (gap.is_empty() || !is_rational) {
                return expected(input, "brackets or * to show what the denominator is");
            }
            *input = next;
            factors.push(self.power(input)?);
        }
        Ok(joined(start, input, Kind::Product, factors))
    }

    fn power<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        let is_negative = signs(input)?;
        let unsigned = *input;
        let mut parts = vec![self.atom(input)?];
        let raised = *input;
        if opt(take_while(1.., |digit| lowered(digit).is_some())).parse_next(input)?.is_some() {
            parts.push(node(raised, input, Kind::Superscript, Vec::new()));
        } else if opt((blank, alt(("^", "**")), blank)).parse_next(input)?.is_some() {
            parts.push(self.deeper(input)?.power(input)?);
        }
        let power = joined(unsigned, input, Kind::Power, parts);
        Ok(if is_negative { node(start, input, Kind::Negative, vec![power]) } else { power })
    }

    fn atom<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        if opt(numeral).parse_next(input)?.is_some() {
            return Ok(node(start, input, Kind::Numeral, Vec::new()));
        }
        let root = terminated(Caseless("sqrt"), not(one_of(char::is_alphabetic)));
        if opt((alt(("√", root)), multispace0)).parse_next(input)?.is_some() {
            let is_negative = signs(input)?;
            let under = self.deeper(input)?.atom(input)?;
            let under = if is_negative { wrapped(Kind::Negative, under) } else { under };
            return Ok(node(start, input, Kind::Root, vec![under]));
        }
        if opt(alt(("\\frac", "\\tfrac", "\\dfrac"))).parse_next(input)?.is_some() {
            let (top, bottom) = (self.bracketed(input)?, self.bracketed(input)?);
            let parts = vec![top, wrapped(Kind::Reciprocal, bottom)];
            return Ok(node(start, input, Kind::Product, parts));
        }
        // GAP marks a rational number of an algebraic extension so.
        if opt('!').parse_next(input)?.is_some() {
            return self.deeper(input)?.power(input);
        }
        match opt(name).parse_next(input)? {
            Some(name) => self.named(start, name, input),
            None => self.bracketed(input),
        }
    }

    /// Parses what follows a name: arguments, Magma's `!`, or nothing.
    fn named<'a>(self, start: &'a str, name: &'a str, input: &mut &'a str) -> Parsed<Node<'a>> {
        if opt((blank, '!', blank)).parse_next(input)?.is_some() {
            let value = self.deeper(input)?.power(input)?;
            return Ok(node(start, input, Kind::Call(&start[..name.len()]), vec![value]));
        }
        // After any other single letter a bracket is a factor, if the letter proves to be a number.
        let is_function = name.chars().nth(1).is_some() || ["E", "K", "k"].contains(&name);
        let is_call = is_function && input.starts_with(['(', '[']);
        if !is_call && (name != "Cusp" || opt((' ', peek('['))).parse_next(input)?.is_none()) {
            return Ok(node(start, input, Kind::Name, Vec::new()));
        }
        let mut arguments = self.enclosed(input)?.parts;
        // Sage follows each cusp with its field.
        let field = (" of Number Field in ", self::name, " with defining polynomial ");
        if opt(field).parse_next(input)?.is_some() {
            let clause = take_till(0.., [',', ']', '}', ')', '\n']).parse_next(input)?;
            // What follows the polynomial is an embedding, such as `with a = 2.236?*I`.
            let polynomial = clause.split(" with ").next().unwrap_or(clause);
            let Some(modulus) = Some(polynomial)
                .filter(|text| text.len() < 99)
                .and_then(|text| expression(text).ok())
            else {
                return expected(input, "a polynomial before this");
            };
            for entry in
                arguments.iter_mut().take(1).flat_map(|ratio| ratio.parts.iter_mut().take(2))
            {
                *entry = wrapped(Kind::Modulo, entry.clone());
                entry.parts.push(modulus.clone());
            }
        }
        let kind =
            if name == "Mod" && arguments.len() == 2 { Kind::Modulo } else { Kind::Call(name) };
        Ok(node(start, input, kind, arguments))
    }

    fn bracketed<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let list = self.enclosed(input)?;
        Ok(if opt('~').parse_next(input)?.is_some() {
            wrapped(Kind::Call("~"), list)
        } else {
            list
        })
    }

    fn enclosed<'a>(self, input: &mut &'a str) -> Parsed<Node<'a>> {
        let start = *input;
        let Some(&(opening, closing)) = BRACKETS.iter().find(|pair| input.starts_with(pair.0))
        else {
            return expected(input, "a number, a letter or a bracket");
        };
        let depth = self.deeper(input)?.depth;
        *input = &input[opening.len()..];
        // Magma may name the ring of the items first: `[K | 1, w]`.
        opt((blank, name, blank, '|')).parse_next(input)?;
        let spaces_separate = opening == "[" && !has_separator(input, false);
        let items = Level { depth, spaces_separate }.rows(input)?;
        cut_err(closing).context("the matching bracket").parse_next(input)?;
        Ok(node(start, input, Kind::List(opening), items))
    }
}

/// Parses a run of signs, and says whether they amount to a minus.
fn signs(input: &mut &str) -> Parsed<bool> {
    let sign = terminated(one_of(['+', '-']), blank);
    repeat(0.., sign).fold(|| false, |odd, sign| odd != (sign == '-')).parse_next(input)
}

fn name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let first = one_of(|symbol: char| symbol.is_alphabetic() || "$∞".contains(symbol));
    let further =
        |symbol: char| symbol.is_alphabetic() || symbol.is_ascii_digit() || "_.".contains(symbol);
    (first, take_while(0.., further)).take().parse_next(input)
}
