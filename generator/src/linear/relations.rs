//! Relations among the generators of an abelian group are held as sparse rows or as a dense matrix.

use super::{COLUMN_LIMIT, Dense, ENTRY_LIMIT, WIDE_COLUMN_LIMIT};
use crate::outcome::Error;

/// A dense core has at most this many entries, and then takes 6 GiB.
const CELL_LIMIT: usize = 3 << 28;

/// A term is the number of a generator with its coefficient.
pub(crate) type Term = (u32, i32);

/// Each relation is a sparse row. No row holds a zero or names a generator twice.
#[derive(Clone, Debug)]
pub(crate) struct Relations {
    generators: usize,
    /// This holds the position at which each row starts, and then the end of the last row.
    bounds: Vec<usize>,
    terms: Vec<Term>,
}

impl Relations {
    pub fn new(generators: usize) -> Relations {
        Relations::with_room(generators, 0, 0)
    }

    pub(super) fn with_room(generators: usize, rows: usize, terms: usize) -> Relations {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Relations { generators, bounds, terms: Vec::with_capacity(terms) }
    }

    pub fn generators(&self) -> usize {
        self.generators
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(super) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(super) fn row(&self, index: usize) -> &[Term] {
        &self.terms[self.bounds[index]..self.bounds[index + 1]]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Term]> {
        self.bounds.windows(2).map(|ends| &self.terms[ends[0]..ends[1]])
    }

    /// Adds the relation that a word is trivial. Its terms are merged, and sorted by their
    /// generators.
    pub fn push(&mut self, word: impl IntoIterator<Item = Term>) {
        let start = self.terms.len();
        self.terms.extend(word);
        self.terms[start..].sort_unstable_by_key(|term| term.0);
        let mut end = start;
        for index in start..self.terms.len() {
            let term = self.terms[index];
            if end > start && self.terms[end - 1].0 == term.0 {
                end -= 1;
                self.terms[end].1 += term.1;
            } else {
                self.terms[end] = term;
            }
            end += usize::from(self.terms[end].1 != 0);
        }
        self.terms.truncate(end);
        self.bounds.extend((end > start).then_some(end));
    }

    /// Adds a row as it is.
    pub(super) fn push_row(&mut self, row: impl IntoIterator<Item = Term>) {
        self.terms.extend(row);
        self.bounds.push(self.terms.len());
    }
}

/// A core holds relations as a dense matrix, with a column for each generator that occurs in them.
pub(crate) struct Core {
    pub(super) matrix: Dense,
    pub(super) generators: usize,
    /// This names the generator of each column.
    pub(super) named: Vec<u32>,
}

impl Core {
    /// Stacks the rows of each part in turn. Within a part the short rows come first, and so become
    /// the pivots, which keeps determinants small.
    pub fn new(parts: &[&Relations]) -> Result<Core, Error> {
        Core::within(parts, COLUMN_LIMIT)
    }

    /// Builds a core that may have more columns, and can then be reduced only by moduli up to
    /// `PRIME_LIMIT`.
    pub fn wide(parts: &[&Relations]) -> Result<Core, Error> {
        Core::within(parts, WIDE_COLUMN_LIMIT)
    }

    fn within(parts: &[&Relations], limit: usize) -> Result<Core, Error> {
        let generators = parts.first().map_or(0, |part| part.generators);
        let mut places: Vec<Option<usize>> = vec![None; generators];
        let mut rows: Vec<&[Term]> = Vec::new();
        for part in parts {
            let start = rows.len();
            rows.extend(part.rows());
            rows[start..].sort_by_cached_key(|row| squared_length(row));
        }
        let mut named: Vec<u32> = Vec::new();
        for &(generator, value) in rows.iter().copied().flatten() {
            if value.unsigned_abs() > ENTRY_LIMIT.unsigned_abs() {
                let reason = format!("the coefficient {value} is past the limit of {ENTRY_LIMIT}");
                return Err(Error::Limit(reason));
            }
            if let place @ None = &mut places[generator as usize] {
                *place = Some(named.len());
                named.push(generator);
            }
        }
        let columns = named.len();
        if columns > limit || rows.len().saturating_mul(columns) > CELL_LIMIT {
            return Err(Error::Limit(format!(
                "a dense matrix of {} × {columns} is left, and the limits are {limit} \
                 columns and {CELL_LIMIT} entries",
                rows.len()
            )));
        }
        let mut matrix = Dense::zeros((rows.len(), columns));
        for (mut dense, row) in matrix.rows_mut().into_iter().zip(rows) {
            for &(generator, value) in row {
                dense[places[generator as usize].expect("it occurs")] = value.into();
            }
        }
        Ok(Core { matrix, generators, named })
    }
}

fn squared_length(row: &[Term]) -> u64 {
    row.iter().fold(0, |sum, term| sum.saturating_add(u64::from(term.1.unsigned_abs()).pow(2)))
}
