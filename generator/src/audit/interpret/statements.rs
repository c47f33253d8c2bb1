//! Cuts a script or the transcript of a session into statements, and sets comments and prompts
//! apart.

use super::text::{has_digit, has_prose};
use crate::notation::is_digits;
use crate::tables::split_comment;

/// The prompts of Sage, GAP, PARI, Python, Julia and Magma.
const PROMPTS: [&str; 9] = ["sage:", "gap>", "gp >", "gp>", "julia>", "magma>", ">>>", "> ", "? "];
const CONTINUATIONS: [&str; 4] = ["....:", "...:", "... ", "> "];

#[derive(Default)]
pub(super) struct Statement {
    /// The line on which it starts.
    pub line: usize,
    pub text: String,
    pub is_comment: bool,
    /// Whether it was typed at a prompt.
    pub is_typed: bool,
    /// Where in the text each further line starts.
    breaks: Vec<usize>,
}

impl Statement {
    /// The line of the place that has so many bytes after it.
    pub fn line_of(&self, from_end: usize) -> usize {
        let offset = self.text.len().saturating_sub(from_end);
        self.line + self.breaks.partition_point(|&start| start <= offset)
    }

    /// What stands left and right of `=`, `:=`, Magma's `eq`, or a label's colon.
    pub fn assignment(&self) -> Option<(&str, &str)> {
        let text = self.text.as_str();
        let label = text.split_once(':').filter(|(label, rest)| {
            let is_words =
                label.chars().all(|symbol| symbol.is_alphabetic() || " _".contains(symbol));
            is_words && label.trim().len() > 2 && label.trim() != "omega" && !rest.starts_with('=')
        });
        let asserted = || text.trim_start().strip_prefix("assert ")?.split_once(" eq ");
        let (target, value) = label.or_else(asserted).or_else(|| text.split_once('='))?;
        let target = target.trim_end_matches(':').trim();
        let target = ["time ", "local ", "let "]
            .iter()
            .find_map(|word| target.strip_prefix(word))
            .unwrap_or(target);
        // Anything else is `+=`, a comparison or a keyword argument.
        let is_plain = !target.ends_with(['+', '-', '*', '|', '!', '<']) && !value.starts_with('=');
        (is_plain && !target.is_empty() && !target.contains(['(', '\n'])).then_some((target, value))
    }
}

#[derive(Default)]
struct Splitter {
    done: Vec<Statement>,
    open: Statement,
    /// The brackets that are open.
    brackets: Vec<char>,
    is_in_comment: bool,
}

/// Visits the statements and comments in order. A statement ends with its line, unless a bracket is
/// open. One that never closes runs to the end, and cannot then be read.
pub(super) fn for_each<E>(
    text: &str,
    mut visit: impl FnMut(&Statement) -> Result<(), E>,
) -> Result<(), E> {
    let mut splitter = Splitter::default();
    for (line, text) in (1..).zip(text.lines()) {
        splitter.add_line(line, text);
        splitter.done.drain(..).try_for_each(|done| visit(&done))?;
    }
    splitter.finish();
    splitter.done.iter().try_for_each(visit)
}

impl Splitter {
    fn add_line(&mut self, line: usize, text: &str) {
        let is_first = self.open.text.is_empty();
        if is_first {
            self.open = Statement { line, ..Statement::default() };
        } else {
            self.open.breaks.push(self.open.text.len());
        }
        let trimmed = text.trim_start();
        let text = match (is_first, self.brackets.last()) {
            (true, _) => {
                let typed = without_prompt(trimmed);
                self.open.is_typed = typed.is_some();
                typed.or(without_output_label(trimmed)).unwrap_or(text)
            }
            (_, Some('<')) => text,
            _ => CONTINUATIONS.iter().find_map(|mark| trimmed.strip_prefix(mark)).unwrap_or(text),
        };
        let code = self.without_comments(line, text);
        if code.trim().chars().all(|symbol| "-=_*".contains(symbol)) && is_first {
            return;
        }
        // GAP breaks long lines with a backslash, even inside a number.
        let broken = code.strip_suffix('\\');
        self.add_code(line, broken.unwrap_or(&code));
        if broken.is_none() && self.brackets.is_empty() && !code.trim_end().ends_with('=') {
            self.finish();
        } else if broken.is_none() {
            self.open.text.push('\n');
        }
    }

    fn add_code(&mut self, line: usize, code: &str) {
        let assigns = code.contains('=');
        let mut previous = ',';
        for character in code.chars() {
            match character {
                '(' | '[' | '{' => self.brackets.push(character),
                // Elsewhere it compares, or declares a generator.
                '<' if "=,([{<;".contains(previous) => self.brackets.push(character),
                '>' if self.brackets.last() != Some(&'<') => {}
                ')' | ']' | '}' | '>' => drop(self.brackets.pop()),
                // Without an assignment on the line, a semicolon parts the cells of a row.
                ';' if self.brackets.is_empty() && (assigns || !self.open.breaks.is_empty()) => {
                    let is_typed = self.open.is_typed;
                    self.finish();
                    self.open = Statement { line, is_typed, ..Statement::default() };
                    continue;
                }
                _ => {}
            }
            previous = if character == ' ' { previous } else { character };
            self.open.text.push(character);
        }
    }

    fn finish(&mut self) {
        let statement = std::mem::take(&mut self.open);
        self.done.extend(
            (!statement.text.trim_matches([' ', '\t', ',', ';', '"']).is_empty())
                .then_some(statement),
        );
    }

    fn without_comments(&mut self, line: usize, mut text: &str) -> String {
        let mut code = String::new();
        let mut comment = |text: &str| {
            self.done.push(Statement {
                line,
                text: text.into(),
                is_comment: true,
                ..Statement::default()
            });
        };
        loop {
            if self.is_in_comment {
                let Some((inside, after)) = text.split_once("*/") else {
                    comment(text);
                    return code;
                };
                comment(inside);
                (self.is_in_comment, text) = (false, after);
            }
            let block = text.find("/*").unwrap_or(text.len());
            if let Some(at) = line_comment(&text[..block]) {
                comment(text[at..].trim_start_matches(['#', '/', '\\', '%', '`']));
                return code + &text[..at];
            }
            code += &text[..block];
            let Some(after) = text.get(block + 2..) else { return code };
            code.push(' ');
            (self.is_in_comment, text) = (true, after);
        }
    }
}

/// Where a comment starts that runs to the end of the line.
fn line_comment(text: &str) -> Option<usize> {
    let (code, comment) = split_comment(text);
    // In `(w + 1)//2` Python divides.
    let is_comment = |&at: &usize| {
        let (before, after) = (code[..at].trim_end(), code[at + 2..].trim_start());
        let is_divisor = after.starts_with(|next: char| next.is_ascii_digit() || next == '(')
            || !has_prose(after);
        before.is_empty() || before.ends_with([',', ';']) || !is_divisor
    };
    let slashes = code.find("//").filter(is_comment);
    // PARI's comment is also the end of a row in LaTeX, after which data may follow.
    let backslashes =
        code.find("\\\\").filter(|&at| code[..at].trim().is_empty() || !has_digit(&code[at..]));
    let percent = code.trim_start().starts_with('%').then_some(0);
    [slashes, backslashes, percent, comment.map(|_| code.len())].into_iter().flatten().min()
}

fn without_prompt(line: &str) -> Option<&str> {
    // PARI may show the time: `(12:00) gp > `.
    let timed = line.get(..8).filter(|time| time.starts_with('(') && time.ends_with(") "));
    let line = timed.and(line.get(8..)).filter(|rest| rest.starts_with("gp")).unwrap_or(line);
    let numbered =
        || line.strip_prefix("In [")?.split_once("]:").filter(|parts| is_digits(parts.0));
    let bare = ["?", ">"].contains(&line).then_some("");
    PROMPTS
        .iter()
        .find_map(|found| line.strip_prefix(found))
        .or(numbered().map(|found| found.1))
        .or(bare)
}

/// What follows `%1 = ` or `Out[1]: `, if the line starts so.
fn without_output_label(line: &str) -> Option<&str> {
    let (number, rest) =
        line.strip_prefix('%').or(line.strip_prefix("Out["))?.split_once(['=', ':'])?;
    is_digits(number.trim_end_matches([' ', ']'])).then_some(rest)
}
