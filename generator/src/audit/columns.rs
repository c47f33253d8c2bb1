//! What the header of a table says of each column.

use super::AuditOptions;
use super::claims::{self, Heading};
use super::fields::FieldName;
use super::prose::is_value;
use crate::notation::{lowered, without_latex};

const LAMBDA_NAMES: [&str; 7] = ["lambda", "λ", "lam", "l", "numerator", "num", "r"];
const MU_NAMES: [&str; 8] = ["mu", "μ", "µ", "m", "denominator", "denom", "den", "s"];

/// What marks the columns of a and of b in a + bω.
const COORDINATES: [[&str; 2]; 6] =
    [["a", "b"], ["0", "1"], ["1", "2"], ["1", "w"], ["re", "im"], ["x", "y"]];

/// A header with one of these words may be a claim of ours, whatever else it says.
#[rustfmt::skip]
const OURS: &[&str] = &[
    "s", "𝒮", "j", "h", "d", "δ", "λ", "μ", "swan", "swans", "face", "faces", "hemispheres", "alphas",
    "curvature", "radius", "norm", "delta", "disc", "discriminant", "class", "bound", "upper",
    "lower", "rank", "torsion", "homology", "cuspidal", "extended", "lambda", "mu", "singular",
    "sigmas", "cusps", "excess", "claim",
];

#[rustfmt::skip]
const TIMES: &[&str] = &[
    "time", "times", "timing", "runtime", "walltime", "cputime", "wall", "cpu", "elapsed",
    "duration", "seconds", "secs", "sec", "ms", "minutes", "hours",
];

/// Otherwise a header with one of these, or of [`TIMES`], is plainly about something else.
#[rustfmt::skip]
const UNRELATED: &[&str] = &[
    "memory", "mem", "ram", "rss", "bytes", "kb", "mb", "gb", "threads", "cores", "host", "machine",
    "node", "job", "run", "seed", "iterations", "steps", "program", "software", "method",
    "algorithm", "version", "commit", "date", "year", "timestamp", "author", "authors", "user",
    "name", "source", "reference", "ref", "citation", "page", "url", "link", "doi", "file",
    "filename", "path", "note", "notes", "comment", "comments", "remark", "remarks",
    "description", "status", "verdict", "id", "index", "row", "line", "unnamed", "no", "nr", "volume",
    "covolume", "regulator", "polynomial", "coeffs", "coefficients",
];

#[derive(Clone, Copy)]
pub(super) enum Column {
    Field(FieldName),
    Group,
    Claim(Heading),
    /// λ or μ, by 0 or 1: whole, or one of its coordinates.
    Entry(usize, Option<usize>),
    /// λ/μ.
    Cusp,
    /// Face or singular point.
    Kind,
    /// |μ|².
    Norm,
    Unrelated,
    /// The cells decide: with a number among them it may be a claim.
    Unknown,
    /// It speaks of something that we judge, and is not understood.
    Doubtful,
}

pub(super) struct Header {
    pub columns: Vec<Column>,
    /// Whether its rows are entries of a list, and not claims.
    pub is_list: bool,
}

/// A name in lower case, without the spaces and punctuation that carry no meaning. Δ is not δ, and
/// S⁻² and S₂ are not S².
pub(super) fn key(name: &str) -> String {
    let name = without_latex(name);
    let mut key = String::with_capacity(name.len());
    let mut characters = name.trim().chars().peekable();
    while let Some(character) = characters.next() {
        let before_digit = characters.peek().is_some_and(|it| it.is_ascii_digit() || *it == '{');
        let is_index = before_digit && key == "s";
        match character {
            'a'..='z' | '0'..='9' => key.push(character),
            '*' if characters.next_if_eq(&'*').is_some() => {}
            '\'' | '’' if matches!(characters.peek(), Some('s' | 'S')) => {}
            // Any other apostrophe is a prime.
            '’' => key.push('\''),
            '-' if key.is_empty() || before_digit => key.push('-'),
            '_' | '.' | '(' if is_index => key.push('_'),
            '_' | '-' | '^' | '|' | '.' | ':' | '(' | ')' | '{' | '}' | '[' | ']' => {}
            'Δ' | '∆' => key.push('Δ'),
            '₂' if key != "s" => key.push('2'),
            space if space.is_whitespace() => {}
            other => key.extend(lowered(other).unwrap_or(other).to_lowercase()),
        }
    }
    key
}

impl Header {
    /// `None` unless the cells name the columns of a list, or a claim.
    pub fn new(cells: &[String], options: &AuditOptions) -> Option<Header> {
        let renamed = |cell: &String| {
            let found = options.columns.iter().find(|it| it.0.trim() == cell);
            found.map(|it| it.1.trim().to_string())
        };
        let is_data = |cell: &String| {
            is_value(cell) && !(cell.starts_with("1/") && Heading::new(cell).is_some())
        };
        let is_code =
            |cell: &String| ["=", ":=", "of", "for", "the", "by"].contains(&cell.as_str());
        if cells.iter().any(|cell| renamed(cell).is_none() && (is_data(cell) || is_code(cell))) {
            return None;
        }
        let names: Vec<String> = cells.iter().map(|it| renamed(it).unwrap_or(it.clone())).collect();
        let keys: Vec<String> = names.iter().map(|name| key(name)).collect();
        let mut columns: Vec<Column> = names.iter().zip(&keys).map(column).collect();

        // Beside another name of the field, a small δ is Martin's divisor of Δ.
        let is_field = |column: &Column| matches!(column, Column::Field(_));
        if columns.iter().filter(|it| is_field(it)).count() > 1 {
            for (column, _) in columns.iter_mut().zip(&keys).filter(|it| it.1 == "δ") {
                *column = Column::Claim(Heading::DELTA);
            }
        }
        let is_list = mark_list(&mut columns, &names, &keys);
        claims::settle(&mut columns, &keys, options.homology);
        let is_claim = |column: &Column| matches!(column, Column::Claim(_));
        // "Faces" is more likely the title of a list.
        let telling = columns.iter().zip(&keys).filter(|it| is_claim(it.0) && it.1 != "faces");
        let has_claims = columns.iter().any(is_claim)
            && (columns.iter().any(is_field) || 2 * telling.count() >= columns.len());
        (is_list || has_claims).then_some(Header { columns, is_list })
    }

    pub fn is_understood(&self) -> bool {
        !self.columns.iter().any(|it| matches!(it, Column::Unknown | Column::Doubtful))
    }

    /// Whether μ comes first, if the header is just λ and μ. It then says how to read any list.
    pub fn order(&self) -> Option<bool> {
        match self.columns[..] {
            [Column::Entry(first, None), Column::Entry(_, None)] => Some(first == 1),
            _ => None,
        }
    }
}

fn column((name, key): (&String, &String)) -> Column {
    if let Some(field) = FieldName::new(key) {
        return Column::Field(field);
    }
    if let Some(heading) = Heading::with_key(name, key) {
        return Column::Claim(heading);
    }
    let name = without_latex(name).to_lowercase();
    let words: Vec<&str> = name.split(|it: char| !it.is_alphabetic()).collect();
    let has = |known: &[&str]| words.iter().any(|word| known.contains(word));
    // After a time, s and h are units.
    let last = words.iter().rposition(|it| !it.is_empty()).unwrap_or_default();
    let is_unit = |at: usize| at == last && ["s", "h"].contains(&words[at]) && has(TIMES);
    let is_ours = |(at, word): (usize, &&str)| {
        (OURS.contains(word) && !is_unit(at)) || word.contains("swan") || word.ends_with("faces")
    };
    match key.as_str() {
        "group" | "γ" => Column::Group,
        // J' is the paper's asymptotic form of J.
        "ignore" | "#" | "j'" => Column::Unrelated,
        _ if words.iter().enumerate().any(is_ours) => Column::Doubtful,
        _ if has(TIMES) || has(UNRELATED) => Column::Unrelated,
        _ => Column::Unknown,
    }
}

/// Says whether these are the columns of a list, and if so marks them.
fn mark_list(columns: &mut [Column], names: &[String], keys: &[String]) -> bool {
    let bare: Vec<String> = keys.iter().map(|key| key.replace('_', "")).collect();
    let find_joined = |head, tail| bare.iter().position(|it| it.strip_prefix(head) == Some(tail));
    let find = |wanted| find_joined(wanted, "");
    let columns_of = |&name: &&'static str| {
        bare.iter().find(|it| it.starts_with(name) || it.ends_with(name))?;
        let part = |mark| find_joined(name, mark).or_else(|| find_joined(mark, name));
        let split = COORDINATES
            .iter()
            .find_map(|&[a, b]| Some(vec![(part(a)?, Some(0)), (part(b)?, Some(1))]));
        split.or_else(|| find(name).map(|column| vec![(column, None)]))
    };
    let lambda = LAMBDA_NAMES.iter().find_map(columns_of);
    let entries = lambda.and_then(|lambda| Some((lambda, MU_NAMES.iter().find_map(columns_of)?)));
    // S is Swan's number, except as the partner of an r in the same case.
    let entries = entries.filter(|(lambda, mu)| match (&*names[lambda[0].0], &*names[mu[0].0]) {
        ("r", "s") | ("R", "S") => true,
        _ => keys[mu[0].0] != "s",
    });
    let cusp = ["cusp", "alpha", "α", "centre", "center"].into_iter().find_map(find);
    let cusp = cusp.filter(|_| entries.is_none() && columns.len() > 1);
    if entries.is_none() && cusp.is_none() {
        return false;
    }
    for (column, key) in columns.iter_mut().zip(keys) {
        match key.as_str() {
            "kind" | "type" => *column = Column::Kind,
            "norm" | "normmu" | "munorm" | "nmu" | "nμ" if cusp.is_none() => {
                *column = Column::Norm
            }
            _ if matches!(column, Column::Claim(_)) => *column = Column::Doubtful,
            _ => {}
        }
    }
    for (entry, parts) in entries.into_iter().flat_map(<[_; 2]>::from).enumerate() {
        parts.into_iter().for_each(|(at, part)| columns[at] = Column::Entry(entry, part));
    }
    cusp.into_iter().for_each(|at| columns[at] = Column::Cusp);
    true
}
