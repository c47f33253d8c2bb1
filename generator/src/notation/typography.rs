//! What word processors and LaTeX do to mathematics, undone.

/// The text with `\n` for each line end, and ASCII for typographic spaces, signs and digits.
pub(crate) fn plain(text: &str) -> String {
    let plain = |character: char| match character {
        '\r' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\u{2010}'..='\u{2014}' | '\u{2212}' => Some('-'),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(character) - 0xfee0),
        '“' | '”' => Some('"'),
        other => Some(other),
    };
    text.replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// What each LaTeX command stands for. Those that only choose a font or a size stand for nothing.
const COMMANDS: &[(&str, &[&str])] = &[
    ("Δ", &["Delta", "varDelta"]),
    ("δ", &["delta"]),
    ("Γ", &["Gamma"]),
    ("λ", &["lambda"]),
    ("μ", &["mu"]),
    ("ω", &["omega"]),
    ("α", &["alpha"]),
    ("σ", &["sigma"]),
    ("√", &["sqrt"]),
    ("∞", &["infty"]),
    ("⊕", &["oplus"]),
    ("×", &["times"]),
    ("*", &["cdot"]),
    ("≤", &["le", "leq", "leqslant"]),
    ("≥", &["ge", "geq", "geqslant"]),
    ("≈", &["approx"]),
    ("†", &["dagger", "dag"]),
    ("‡", &["ddagger", "ddag"]),
    ("...", &["dots", "ldots", "cdots"]),
    ("|", &["vert", "lvert", "rvert"]),
    ("⟨", &["langle"]),
    ("⟩", &["rangle"]),
    (" ", &["quad", "qquad", "allowbreak", "small"]),
    ("", &["left", "right", "big", "bigl", "bigr", "bf", "it", "rm", "bfseries", "raggedright"]),
];

/// Commands that stand for their argument.
#[rustfmt::skip]
const WRAPPERS: &[&str] = &[
    "boldsymbol", "emph", "ensuremath", "mathbb", "mathbf", "mathcal", "mathit", "mathrm",
    "mathscr", "mathsf", "mbox", "num", "operatorname", "rlap", "text", "textbf", "textit",
    "textrm", "textsc", "texttt",
];

/// The text with symbols for the commands above, and without dollars and thin spaces. Other
/// commands stay, so that nothing is read in place of them.
pub(crate) fn without_latex(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    // For each open brace, whether it was a wrapper's.
    let mut braces: Vec<bool> = Vec::new();
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            // Magma names a generator `$.1`.
            '$' if !rest.starts_with('.') => {}
            '{' if rest.starts_with(",}") => {
                plain.push(',');
                rest = &rest[2..];
            }
            '{' => {
                braces.push(false);
                plain.push('{');
            }
            '}' if braces.pop() == Some(true) => {}
            '\\' => {
                let end = rest.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(rest.len());
                let (name, after) = rest.split_at(end);
                if let Some((symbol, _)) = COMMANDS.iter().find(|it| it.1.contains(&name)) {
                    plain.push_str(symbol);
                    rest = after;
                } else if WRAPPERS.contains(&name) {
                    braces.extend(after.starts_with('{').then_some(true));
                    rest = after.strip_prefix('{').unwrap_or(after);
                } else if let Some(after) = rest.strip_prefix([',', ';', '!', ' ', '(', ')']) {
                    plain.extend(rest.starts_with([',', ';', ' ']).then_some(' '));
                    rest = after;
                } else if rest.starts_with(['{', '}', '#', '%', '&', '_', '|']) {
                    plain.push_str(&rest[..1]);
                    rest = &rest[1..];
                } else {
                    plain.push('\\');
                }
            }
            other => plain.push(other),
        }
    }
    plain
}

/// The digit or sign that this character raises.
pub(crate) fn lowered(superscript: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|it| it.0 == superscript).map(|it| it.1)
}
