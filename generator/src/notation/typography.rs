//! What word processors and LaTeX do to mathematics, undone.

use std::borrow::Cow;

/// The text with `\n` for each line end, and ASCII for typographic spaces, signs and digits.
pub(crate) fn plain(text: &str) -> String {
    plain_if_needed(text).into_owned()
}

/// Does what [`plain`] does, but makes no copy of a text that is already plain.
pub(crate) fn plain_if_needed(text: &str) -> Cow<'_, str> {
    let plain = |character: char| match character {
        '\r' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\u{2010}'..='\u{2014}' | '\u{2212}' => Some('-'),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(character) - 0xfee0),
        '“' | '”' => Some('"'),
        other => Some(other),
    };
    if text.chars().all(|character| plain(character) == Some(character)) {
        return text.into();
    }
    text.split_inclusive("\r\n")
        .flat_map(|line| {
            let whole = line.strip_suffix("\r\n");
            whole.unwrap_or(line).chars().filter_map(plain).chain(whole.map(|_| '\n'))
        })
        .collect()
}

/// What each LaTeX command stands for. `~` is a space. Those that choose a font stand for nothing.
const COMMANDS: &str = "Delta=Δ varDelta=Δ delta=δ Gamma=Γ lambda=λ mu=μ omega=ω alpha=α sigma=σ \
    sqrt=√ infty=∞ oplus=⊕ times=× cdot=* le=≤ leq=≤ leqslant=≤ ge=≥ geq=≥ geqslant=≥ approx=≈ \
    pm=± cong=≅ simeq=≅ dagger=† dag=† ddagger=‡ ddag=‡ dots=... ldots=... cdots=... vert=| lvert=| \
    rvert=| langle=⟨ rangle=⟩ quad=~ qquad=~ allowbreak=~ small=~ left= right= big= bigl= bigr= \
    bf= it= rm= bfseries= raggedright= displaystyle= xspace=";

/// Commands that stand for their argument.
const WRAPPERS: &str = "boldsymbol emph ensuremath mathbb mathbf mathcal mathfrak mathit mathrm \
    mathscr mathsf mbox num operatorname rlap text textbf textit textrm textsc texttt";

/// The text with symbols for the commands above, and without dollars and thin spaces. Other
/// commands stay, so that nothing is read in place of them.
pub(crate) fn without_latex(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    // For each open brace, this says whether it belongs to a wrapper such as `\mathrm`.
    let mut braces: Vec<bool> = Vec::new();
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            // Magma names a generator `$.1`.
            '$' if !rest.starts_with(".1") && !rest.starts_with(".2") => {}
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
                let end =
                    rest.find(|symbol: char| !symbol.is_ascii_alphabetic()).unwrap_or(rest.len());
                let (name, after) = rest.split_at(end);
                let mut commands = COMMANDS.split(' ').filter_map(|pair| pair.split_once('='));
                if let Some((_, symbol)) = commands.find(|command| command.0 == name) {
                    plain.push_str(if symbol == "~" { " " } else { symbol });
                    rest = after;
                } else if WRAPPERS.split(' ').any(|wrapper| wrapper == name) {
                    braces.extend(after.starts_with('{').then_some(true));
                    rest = after.strip_prefix('{').unwrap_or(after);
                } else if let Some(end) = reference_length(name, after) {
                    plain.push(' ');
                    rest = &after[end..];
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

/// How many bytes the arguments take, if this command only points to something.
fn reference_length(name: &str, after: &str) -> Option<usize> {
    let points = ["cite", "citep", "citet", "ref", "eqref", "cref", "label"].contains(&name);
    points.then(|| after.bytes().take(200).position(|byte| byte == b'}'))?.map(|end| end + 1)
}

const DIGITS: &str = "0123456789-";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The character of `new` in the place that this one has in `old`.
fn replaced(character: char, old: &str, new: &str) -> Option<char> {
    let mut pairs = old.chars().zip(new.chars()).take_while(|_| !character.is_ascii());
    pairs.find(|pair| pair.0 == character).map(|pair| pair.1)
}

/// The digit or sign that this character raises.
pub(super) fn lowered(superscript: char) -> Option<char> {
    replaced(superscript, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", DIGITS)
}

/// The text without LaTeX, with `^2` and `_2` for raised and lowered digits, and with one spelling
/// for each letter.
pub(crate) fn in_ascii_mathematics(text: &str) -> String {
    let (mut ascii, mut previous_mark) = (String::new(), None);
    let text = without_latex(text).replace('’', "'").replace("'s", "").replace("'S", "");
    for character in text.replace("**", "^").chars() {
        let (mark, character) = match (lowered(character), replaced(character, LOWERED, DIGITS)) {
            (Some(digit), _) => (Some('^'), digit),
            (_, Some(digit)) => (Some('_'), digit),
            _ => (None, replaced(character, "𝒮𝒪ℤℚ∆𝔫µ", "SOZQΔnμ").unwrap_or(character)),
        };
        ascii.extend(mark.filter(|_| mark != previous_mark).into_iter().chain([character]));
        previous_mark = mark;
    }
    ascii
}

/// Where the bracket closes with which the text opens.
pub(super) fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, character): &(usize, char)| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        depth == 0
    };
    // The bound keeps a text of unclosed brackets from taking quadratic time.
    text.char_indices().take(200).find(closes).map(|found| found.0).filter(|&end| end > 0)
}

/// The parts of the text between these separators, outside any brackets. Empty parts are left out.
pub(crate) fn items<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let mut depth = 0;
    let parts = text.split(|character: char| {
        depth += i32::from("([{<".contains(character)) - i32::from(")]}>".contains(character));
        depth == 0 && separators.contains(&character)
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}
