//! Markup holds words and formulas in a form that can be set both in SVG and in LaTeX.

use crate::notation::escape;

/// All text has this size.
pub(super) const FONT: f64 = 8.0;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// These names are set upright in a formula.
const OPERATORS: [&str; 3] = ["Re", "Im", "max"];

#[derive(Clone, Debug, Default)]
pub(super) struct Markup(Vec<Span>);

#[derive(Clone, Debug)]
enum Span {
    Words(String),
    Formula(String),
}

impl Markup {
    /// Reads a text of our own. A formula stands between dollar signs and is written in Unicode,
    /// with `√{…}` for a root and `^{…}` for an exponent of digits.
    pub fn new(text: &str) -> Markup {
        let span = |(position, part): (usize, &str)| match position % 2 {
            0 => Span::Words(part.into()),
            _ => Span::Formula(part.into()),
        };
        Markup(text.split('$').enumerate().map(span).collect())
    }

    /// Takes a user's text as it is, so that no character has a special meaning.
    pub fn literal(text: &str) -> Markup {
        Markup(vec![Span::Words(text.into())])
    }

    pub fn plain(&self) -> String {
        self.join(str::to_owned, unicode)
    }

    /// Returns the content of an SVG `text` element.
    pub fn svg(&self) -> String {
        self.join(escape::xml, |formula| italicised(&unicode(formula)))
    }

    pub fn latex(&self) -> String {
        self.join(escape::latex, |formula| format!("${}$", latex(formula)))
    }

    /// Estimates the width of the text. It errs on the wide side, because the viewer chooses the
    /// font.
    pub fn width(&self) -> f64 {
        let ems = self
            .plain()
            .chars()
            .map(|character| match character {
                ' ' | '|' | '.' | ',' | ':' | ';' | 'i' | 'l' | 'j' => 0.32,
                '(' | ')' | '/' | 'f' | 'r' | 't' | '²' => 0.42,
                '=' | '+' | '−' | '≤' | '<' | '√' | 'm' | 'w' | 'Δ' | 'A'..='Z' => 0.85,
                // LaTeX prints each of these as its code point, such as [U+6F22].
                '\u{400}'..='\u{1fff}' | '\u{2e80}'.. => 4.5,
                _ => 0.6,
            })
            .sum::<f64>();
        ems * FONT
    }

    fn join(&self, words: impl Fn(&str) -> String, formula: impl Fn(&str) -> String) -> String {
        let set = |span: &Span| match span {
            Span::Words(text) => words(text),
            Span::Formula(text) => formula(text),
        };
        self.0.iter().map(set).collect()
    }
}

fn unicode(formula: &str) -> String {
    let mut is_raised = false;
    let set = |character: char| match character {
        '^' | '}' => {
            is_raised = character == '^';
            None
        }
        '{' => None,
        '-' => Some('−'),
        '0'..='9' if is_raised => character.to_digit(10).map(|digit| SUPERSCRIPTS[digit as usize]),
        _ => Some(character),
    };
    formula.chars().filter_map(set).collect()
}

fn italicised(formula: &str) -> String {
    let (mut svg, mut rest) = (String::new(), formula);
    while let Some(character) = rest.chars().next() {
        let operator = OPERATORS.iter().find(|&name| rest.starts_with(name));
        let (token, after) =
            rest.split_at(operator.map_or(character.len_utf8(), |name| name.len()));
        if operator.is_none() && character.is_alphabetic() && character != 'Δ' {
            svg += &format!(r#"<tspan font-style="italic">{token}</tspan>"#);
        } else {
            svg += &escape::xml(token);
        }
        rest = after;
    }
    svg
}

fn latex(formula: &str) -> String {
    let symbols = [
        ("Δ", r"\Delta "),
        ("δ", r"\delta "),
        ("ζ", r"\zeta "),
        ("μ", r"\mu "),
        ("√", r"\sqrt"),
        ("≤", r"\le "),
        ("≈", r"\approx "),
        ("·", r"\cdot "),
        ("²", "^2"),
        ("₀", "_0"),
    ];
    let operators = OPERATORS.iter().fold(formula.to_owned(), |text, name| {
        text.replace(name, &format!(r"\mathop{{\mathrm{{{name}}}}}"))
    });
    symbols.iter().fold(operators, |text, (symbol, command)| text.replace(symbol, command))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_source_serves_both_languages() {
        let markup = Markup::new("at 5% $10^{12} Re(ζ₀) < √{-23}$");
        assert_eq!(markup.plain(), "at 5% 10¹² Re(ζ₀) < √−23");
        assert_eq!(markup.latex(), r"at 5\% $10^{12} \mathop{\mathrm{Re}}(\zeta _0) < \sqrt{-23}$");
        assert_eq!(
            markup.svg(),
            r#"at 5% 10¹² Re(<tspan font-style="italic">ζ</tspan>₀) &lt; √−23"#
        );
        assert_eq!(Markup::literal("$x$").plain(), "$x$");
    }
}
