//! What the header of a table says of each column.

use crate::arithmetic::{Discriminant, Group};
use crate::audit::options::AuditOptions;
use crate::notation::{
    Fact, FieldName, Heading, Quantity, Relation, Term, Usage, Word, in_ascii_mathematics,
    is_value, words,
};

const LAMBDA_NAMES: [&str; 7] = ["lambda", "λ", "lam", "l", "numerator", "num", "r"];
const MU_NAMES: [&str; 7] = ["mu", "μ", "m", "denominator", "denom", "den", "s"];

/// What marks the columns of a and of b in a + bω.
const COORDINATES: [[&str; 2]; 6] =
    [["a", "b"], ["0", "1"], ["1", "2"], ["1", "w"], ["re", "im"], ["x", "y"]];

#[derive(Clone, PartialEq)]
pub(super) enum Column {
    Field(FieldName),
    Group,
    Level,
    Claim(Heading),
    /// The parts of a claim, where each row is one, as in what the audit itself writes.
    Quantity,
    Relation,
    Value,
    Assumed,
    Doubt,
    /// λ for 0 and μ for 1, and then which coordinate it is, unless it is the whole number.
    ListEntry(usize, Option<usize>),
    /// The centre λ/μ.
    Cusp,
    /// It says whether the row is a face or a singular point.
    Kind,
    /// The norm |μ|².
    Norm,
    /// It tells several lists of one field apart.
    ListName,
    /// Its cells are not even looked at.
    Ignored,
    /// It holds times, sources, or the numbers of the rows.
    Unrelated,
    /// Its cells are free text, and must be neutral.
    Remark,
    /// Its name is not known, so its cells must be context or neutral words.
    Unknown,
    /// It speaks of something that we judge, and is not understood.
    Doubtful,
}

#[derive(Clone)]
pub(super) struct Header {
    pub line: usize,
    pub names: Vec<String>,
    pub columns: Vec<Column>,
    /// For each column, what an upper cell to its left says, which may span it too.
    pub carried: Vec<Vec<Fact>>,
    /// Whether its rows are entries of a list, and not claims.
    pub is_list: bool,
}

/// A name in lower case, without spaces, brackets and other marks that only join its parts.
pub(super) fn key(name: &str) -> String {
    in_ascii_mathematics(name).to_lowercase().replace(|symbol| " _-|.:(){}[]".contains(symbol), "")
}

impl Column {
    pub fn is_claim(&self) -> bool {
        matches!(self, Column::Claim(_) | Column::Value)
    }

    pub fn heading(&self) -> Option<&Heading> {
        if let Column::Claim(heading) = self { Some(heading) } else { None }
    }

    /// The field that this cell names, if this is a column of fields.
    pub fn field(&self, cell: &str) -> Option<Discriminant> {
        if let Column::Field(name) = self { name.read(cell).ok() } else { None }
    }

    pub fn is_field(&self) -> bool {
        matches!(self, Column::Field(_))
    }
}

impl Header {
    /// Reads a row as a header. Gives `None` unless the cells name the columns of a list, or a
    /// claim.
    pub fn new(cells: &[impl AsRef<str>], options: &AuditOptions) -> Option<Header> {
        let mut meant = Vec::new();
        for (cell, position) in cells.iter().map(AsRef::as_ref).zip(1..) {
            let is_data = is_value(cell) && Heading::new(cell).is_none();
            // A number stands for the column in that place, but never turns data into a header.
            let is_meant = |name: &str| match name.parse::<usize>() {
                Ok(number) => number == position && !is_data,
                Err(_) => name == cell,
            };
            match options.columns.iter().find(|renaming| is_meant(renaming.0.trim())) {
                Some(renaming) => meant.push(renaming.1.trim()),
                None if is_data || ["=", ":=", "of", "for", "the", "by"].contains(&cell) => None?,
                None => meant.push(cell),
            }
        }
        let keys: Vec<String> = meant.iter().map(|name| key(name)).collect();
        let mut columns: Vec<Column> = meant.iter().map(|name| column(name)).collect();
        let is_list = mark_list(&mut columns, &meant, &keys);
        settle(&mut columns, &meant, &keys);
        // "Faces" is more likely the title of a list.
        let claims = columns.iter().zip(&keys).filter(|(column, _)| column.is_claim());
        let telling = claims.clone().filter(|(_, key)| *key != "faces").count();
        let has_subject =
            columns.iter().any(Column::is_field) || columns.contains(&Column::Quantity);
        let has_claims = claims.count() > 0 && (has_subject || 2 * telling >= columns.len());
        let names = cells.iter().map(|cell| cell.as_ref().into()).collect();
        (is_list || has_claims).then_some(Header {
            line: 1,
            names,
            columns,
            carried: vec![],
            is_list,
        })
    }

    pub fn is_understood(&self) -> bool {
        !self.columns.iter().any(|column| matches!(column, Column::Unknown | Column::Doubtful))
    }

    /// Whether μ comes first, if the header is just λ and μ. It then says how to read any list.
    pub fn order(&self) -> Option<bool> {
        match self.columns[..] {
            [Column::ListEntry(first, None), Column::ListEntry(_, None)] => Some(first == 1),
            _ => None,
        }
    }
}

pub(super) fn column(name: &str) -> Column {
    let known = FieldName::of_column(name).map(Column::Field);
    if let Some(known) = known.or_else(|| Heading::new(name).map(Column::Claim)) {
        return known;
    }
    let mut words = words(name);
    let is_value = |word: &Word| ["value", "values", "results"].contains(&&*word.key);
    let is_unrelated = words.iter().any(|word| word.term == Term::Unrelated);
    // After a time, s and h are units.
    let is_unit = |last: &mut Word| last.is_attached || last.shown == last.key;
    words.pop_if(|last| is_unrelated && ["s", "h"].contains(&&*last.key) && is_unit(last));
    let is_ours = |word: &Word| match word.term {
        Term::Unrelated | Term::Joiner | Term::Plain => false,
        _ => !matches!(word.term, Term::Unknown | Term::Number | Term::Predicate),
    };
    let is_remark = |word: &Word| word.is(Usage::Remark) || word.term != Term::Unrelated;
    match key(name).as_str() {
        "group" | "γ" | "gamma" | "g" | "γ0in" => Column::Group,
        "generators" => Column::Level,
        "claim" | "claims" => Column::Claim(Heading::of(Quantity::SwanOrSquare)),
        "assumed" => Column::Assumed,
        "doubt" => Column::Doubt,
        // J' is the paper's asymptotic form of J.
        "ignore" | "place" | "j'" => Column::Ignored,
        "#" | "no" | "nr" | "ok" | "index" | "coefficients" => Column::Unrelated,
        _ if words.len() == 1 && words[0].term == Term::Fact(Fact::Subgroup) => Column::Level,
        _ if words.iter().any(is_ours) => Column::Doubtful,
        _ if !is_unrelated || words.iter().any(is_value) => Column::Unknown,
        _ if words.iter().all(is_remark) => Column::Remark,
        _ => Column::Unrelated,
    }
}

/// Fills in what the other columns make certain, as in the tables that swancert writes.
fn settle(columns: &mut [Column], names: &[&str], keys: &[String]) {
    let has = |name: &str| keys.iter().any(|key| key == name);
    let (has_level, is_by_rows) = (has("level"), has("quantity") && has("value"));
    let mut fields = columns.iter().zip(keys).filter(|(column, _)| column.is_field());
    let has_field = fields.any(|(_, key)| key != "δ") || names.contains(&"Δ");
    let mut headings = columns.iter().filter_map(Column::heading);
    let has_homology = headings.any(|heading| heading.quantity.is_homological());
    let is_extended = keys.iter().any(|key| key == "extendedswansquared");
    let by_theorems = |relation| {
        let facts = Vec::from_iter(is_extended.then_some(Fact::Group(Group::Extended)));
        Column::Claim(Heading { relation, facts, ..Heading::of(Quantity::Swan(2)) })
    };
    let is_s = |at: usize| keys.get(at).is_some_and(|key| key == "s");
    let claim = |quantity, relation| Column::Claim(Heading { relation, ..Heading::of(quantity) });
    for (at, column) in columns.iter_mut().enumerate() {
        *column = match keys[at].as_str() {
            // Beside another name of the field, a small δ is Martin's divisor of Δ.
            "δ" if has_field && !in_ascii_mathematics(names[at]).contains('Δ') => {
                claim(Quantity::Delta(1), Relation::Equal)
            }
            "lower" if is_s(at + 1) => claim(Quantity::Swan(1), Relation::AtLeast),
            "upper" if is_s(at.wrapping_sub(1)) => claim(Quantity::Swan(1), Relation::AtMost),
            "theoremsatleast" => by_theorems(Relation::AtLeast),
            "theoremsatmost" => by_theorems(Relation::AtMost),
            "index" if has_level => claim(Quantity::Index, Relation::Equal),
            "cusps" if has_level => claim(Quantity::Cusps, Relation::Equal),
            "index" | "coefficients" if has_homology && at > 0 => Column::Doubtful,
            "generators" if !has_level => Column::Unknown,
            "quantity" if is_by_rows => Column::Quantity,
            "relation" if is_by_rows => Column::Relation,
            "value" if is_by_rows => Column::Value,
            // Programs number their rows in a first column without a name.
            "" if at == 0 => Column::Unrelated,
            _ => continue,
        };
    }
}

/// Says whether these are the columns of a list, and if so marks them.
fn mark_list(columns: &mut [Column], names: &[&str], keys: &[String]) -> bool {
    let find = |head, tail| keys.iter().position(|key| key.strip_prefix(head) == Some(tail));
    let columns_of = |&name: &&'static str| {
        let part = |mark| find(name, mark).or_else(|| find(mark, name));
        let split = |&[a, b]: &[_; 2]| Some(vec![(part(a)?, Some(0)), (part(b)?, Some(1))]);
        COORDINATES.iter().find_map(split).or_else(|| Some(vec![(find(name, "")?, None)]))
    };
    let pair = LAMBDA_NAMES.iter().find_map(columns_of).zip(MU_NAMES.iter().find_map(columns_of));
    // S is Swan's number, except as the partner of an r in the same case.
    let pair = pair.filter(|(lambda, mu)| {
        let is_partner = matches!((names[lambda[0].0], names[mu[0].0]), ("r", "s") | ("R", "S"));
        is_partner || keys[mu[0].0] != "s"
    });
    let cusp = ["cusp", "alpha", "α", "centre", "center"].iter().find_map(|name| find(name, ""));
    let cusp = cusp.filter(|_| pair.is_none() && columns.len() > 1);
    if pair.is_none() && cusp.is_none() {
        return false;
    }
    for (column, key) in columns.iter_mut().zip(keys) {
        *column = match key.as_str() {
            "kind" | "type" => Column::Kind,
            "list" => Column::ListName,
            "norm" | "normmu" | "munorm" | "nmu" | "nμ" | "μ^2" if cusp.is_none() => Column::Norm,
            _ if column.is_claim() => Column::Doubtful,
            _ => continue,
        };
    }
    for (entry, parts) in pair.into_iter().flat_map(<[_; 2]>::from).enumerate() {
        parts.into_iter().for_each(|(at, part)| columns[at] = Column::ListEntry(entry, part));
    }
    cusp.into_iter().for_each(|at| columns[at] = Column::Cusp);
    true
}
