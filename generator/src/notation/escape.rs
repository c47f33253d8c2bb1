//! Other people's text, such as a file name, made inert in each output language.

use std::fmt::Write;
use std::path::Path;

/// Letters that pdflatex can set in every standard font encoding without a package.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßćčěłńňőœřśšşůűźżž\
                        ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝĆČĚŁŃŇŐŒŘŚŠŞŮŰŹŻŽ";

/// Whether someone else's text could redraw the terminal with this character.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with an escape for each character that could redraw a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        if is_unprintable(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// Escapes running text for LaTeX. A character that pdflatex may lack is written as its code point.
pub(crate) fn latex(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        let _ = match character {
            '#' | '%' | '&' | '_' | '{' | '}' => write!(safe, "\\{character}"),
            // Text fonts have other glyphs in these places, or borrow from a bitmap font.
            '\\' | '$' | '~' | '^' | '<' | '>' | '|' | '"' | '`' => {
                write!(safe, "{}", latex_typewriter(&character.to_string()))
            }
            // These could form a ligature, or be read as an argument of `\\`.
            '-' | '\'' | '[' | ']' | '*' => write!(safe, "{{}}{character}"),
            ' '..='~' => write!(safe, "{character}"),
            '−' => write!(safe, "$-$"),
            '–' => write!(safe, "{{}}--{{}}"),
            '’' => write!(safe, "{{}}'"),
            'Δ' => write!(safe, "$\\Delta$"),
            '√' => write!(safe, "$\\surd$"),
            '²' => write!(safe, "$^2$"),
            _ if ACCENTED.contains(character) => write!(safe, "{character}"),
            _ => write!(safe, "{{}}[U+{:04X}]", u32::from(character)),
        };
    }
    safe
}

/// Sets printable ASCII in a font that has all of it, so that it can be copied out of the PDF.
pub(crate) fn latex_typewriter(ascii: &str) -> String {
    let mut safe = String::from("{\\usefont{OT1}{cmtt}{m}{n}");
    for (position, character) in ascii.chars().enumerate() {
        let _ = match character {
            '\'' => write!(safe, "\\symbol{{13}}"),
            '`' => write!(safe, "\\symbol{{18}}"),
            ' ' => write!(safe, "\\ "),
            '-' | '.' | '/' | '0'..='9' | 'A'..='Z' | 'a'..='z' => write!(safe, "{character}"),
            _ => write!(safe, "\\symbol{{{}}}", u32::from(character)),
        };
        // Only a command too long for a line may break inside a word.
        if position >= 64 {
            safe.push_str("\\allowbreak{}");
        }
    }
    safe + "}"
}

/// Escapes the text of an XML element.
pub(crate) fn xml(text: &str) -> String {
    let legal = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Escapes a cell of a Markdown table.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn markdown(text: &str) -> String {
    let mut safe = String::new();
    for character in printable(text).chars() {
        if character.is_ascii_punctuation() && !"-./".contains(character) {
            safe.push('\\');
        }
        safe.push(character);
    }
    safe
}

/// Quotes a path for CSV. A leading `./` names the same file, and cannot start a spreadsheet
/// formula.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn csv_path(path: &Path) -> String {
    let name = printable(&path.to_string_lossy());
    let is_inert = name == "-"
        || name.starts_with(|first: char| first.is_alphanumeric() || "./_".contains(first));
    format!("\"{}{}\"", if is_inert { "" } else { "./" }, name.replace('"', "\"\""))
}

/// One word of printable ASCII that a shell reads as this path, and no program as an option.
pub(crate) fn shell(path: &Path) -> String {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if bytes.starts_with(b"-") {
        bytes.splice(..0, *b"./");
    }
    let text = String::from_utf8_lossy(&bytes);
    if bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_./+,".contains(byte)) {
        text.into_owned()
    } else if bytes.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        format!("'{}'", text.replace('\'', "'\\''"))
    } else {
        let escaped = bytes.iter().map(|&byte| match byte {
            b' '..=b'~' if !b"'\\".contains(&byte) => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        });
        format!("$'{}'", escaped.collect::<String>())
    }
}
