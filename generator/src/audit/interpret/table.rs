//! Accounts for the columns of a table that claim nothing, and finds what each row is about.

use std::ops::Range;

use super::blocks::Block;
use super::columns::{Column, Header, key};
use super::context::{self, Saying, value_of};
use super::neutral::{Meaning, Setting, meaning, neutral};
use super::outline::Outline;
use crate::arithmetic::Discriminant;
use crate::audit::options::{advised, nameable};
use crate::audit::verdict::Caveats;
use crate::notation::{
    Fact, FieldName, Term, Usage, in_ascii_mathematics, is_digits, quoted, words,
};
use crate::tables::{Layout, Role, Sheet, SheetRow, why_unreadable};

/// Under a name that we do not know, these may affirm or deny anything.
const ANSWERS: [&str; 8] = ["yes", "no", "true", "false", "y", "n", "x", "✓"];

/// Under these names, a yes or no is about the work and not about the field.
const STAGES: &str =
    "published reviewed confirmed finished completed converged tested cached new known";

/// These repeat the cell above, as do mere marks.
const DITTOS: [&str; 6] = ["ditto", "do", "idem", "id", "same", "sameasabove"];

/// A block whose columns have been checked against their cells.
pub(super) struct Table<'a> {
    pub sheet: &'a Sheet,
    pub block: &'a Block,
    pub header: Header,
    pub sayings: Vec<Saying>,
    doubt: Option<String>,
}

/// What the cells of a row say of its subject.
pub(super) struct About {
    pub own: Vec<Saying>,
    pub field: Discriminant,
    pub caveats: Caveats,
}

impl<'a> Table<'a> {
    pub fn new(sheet: &'a Sheet, block: &'a Block, outline: &mut Outline) -> Table<'a> {
        let (header, sayings) = (Header::clone(&block.header), outline.sayings(block.part));
        let mut table = Table { sheet, block, header, sayings, doubt: None };
        for (at, name) in block.header.names.iter().enumerate() {
            let Some(fault) = table.fault(at, outline) else { continue };
            // A position stands for any name that would not survive the command line.
            let is_safe = name.starts_with(char::is_alphabetic) && !name.contains(['=', '<', '>']);
            let position = (at + 1).to_string();
            let handle = if is_safe && nameable(name) == *name { name } else { &position };
            let [meaning, ignoring] =
                ["HEADER", "ignore"].map(|to| advised("column", &format!("{handle}={to}")));
            let cure = format!(
                "name it S^2, h or the like with {meaning}, or pass it over with {ignoring}"
            );
            let reason = format!("column {position}, {}, {fault}; {cure}", quoted(name));
            table.doubt.get_or_insert(outline.remarks.leave_unjudged(block.header.line, reason));
        }
        // A sentence may speak of one row, and name its field.
        let has_row = |field: Discriminant| {
            let columns = &block.header.columns;
            let names = |(column, cell): (&Column, &str)| column.field(cell) == Some(field);
            sheet.rows_in(block.rows.clone()).any(|row| columns.iter().zip(row.cells()).any(names))
        };
        for saying in table.sayings.iter_mut().filter(|saying| !saying.is_certain) {
            if saying.facts.iter().filter_map(value_of!(Field)).any(has_row) {
                saying.facts.retain(|fact| !matches!(fact, Fact::Field(_)));
            }
        }
        table
    }

    /// Why this column leaves the table in doubt. One that is neutral is named.
    fn fault(&mut self, at: usize, outline: &mut Outline) -> Option<String> {
        let mut cells =
            self.rows().map(|row| row.cell(at)).filter(|cell| !cell.is_empty()).peekable();
        let mut all = self.rows().map(|row| row.cell(at));
        let (column, name) = (&mut self.header.columns[at], &self.header.names[at]);
        // A column "homology" may say which one the others hold.
        if column.heading().is_some()
            && let Some([word]) = cells.peek().map(|cell| words(cell)).as_deref()
            && let Term::Fact(Fact::Homology(_)) = word.term
        {
            *column = Column::Unknown;
        }
        let is_answer = |cell: &&str| ANSWERS.contains(&&*cell.to_lowercase());
        let offends = |cell: &&str| match is_answer(cell) {
            true => !STAGES.split(' ').any(|stage| stage == key(name)),
            false => neutral(cell, Setting::UnderHeader).is_err(),
        };
        // Under "cuspidal", a yes qualifies the other columns.
        if column.heading().is_some_and(|own| !own.facts.is_empty())
            && cells.peek().is_some_and(is_answer)
        {
            *column = Column::Doubtful;
        }
        let is_ditto = |cell: &str| match cell {
            "" => *column == Column::Unknown,
            _ => !cell.contains(char::is_alphanumeric) || DITTOS.contains(&&*key(cell)),
        };
        let qualifies = |cell: &str| {
            let facts = meaning(&words(cell)).facts;
            facts
                .iter()
                .any(|fact| matches!(fact, Fact::Group(_) | Fact::Homology(_) | Fact::Level(_)))
        };
        let is_origin =
            self.header.is_list && words(name).iter().any(|word| word.is(Usage::Origin));
        match column.clone() {
            Column::Unknown | Column::Unrelated | Column::Remark
                if all.clone().any(is_ditto) && all.clone().any(qualifies) =>
            {
                return Some("qualifies some rows, and may do so for others too".into());
            }
            Column::Unrelated | Column::Remark
                if is_origin && all.any(|cell| cells.peek() != Some(&cell)) =>
            {
                return Some("may tell several lists apart".into());
            }
            Column::Doubtful if in_ascii_mathematics(name).replace('{', "").contains("H^1") => {
                return Some("is cohomology, which is not judged".into());
            }
            Column::Doubtful => return Some("may be a claim, and is not understood".into()),
            Column::Unknown => {
                if let Some(cell) = cells.find(offends) {
                    return Some(format!("is not known, and {} may be a claim", quoted(cell)));
                }
            }
            Column::Unrelated | Column::Remark | Column::Ignored => {}
            _ => return None,
        }
        match (name.as_str(), at) {
            ("", 0) => outline.remarks.note("The first column has no name, and is not judged."),
            ("", _) => {}
            _ => outline.remarks.ignore_column(name),
        }
        None
    }

    pub fn rows(&self) -> impl Iterator<Item = SheetRow<'a>> + Clone + use<'a> {
        self.sheet.rows_in(self.block.rows.clone()).filter(|row| row.role == Role::Cells)
    }

    /// The cell in the first such column, or an empty one.
    pub fn cell(&self, row: SheetRow<'a>, wanted: Column) -> &'a str {
        let position = self.header.columns.iter().position(|column| *column == wanted);
        position.map_or("", |at| row.cell(at))
    }

    /// What a row is about. Where tables stand side by side, only the columns in `panel` count.
    pub fn about(&self, row: SheetRow<'a>, panel: Range<usize>) -> Result<About, String> {
        let (count, columns, width) = (row.width, &self.header.columns, self.header.names.len());
        if count > width || (count < width && self.sheet.layout == Layout::Spaces) {
            return Err(format!("the header has {width} columns, and this row has {count}"));
        }
        let given =
            |column| Some(self.cell(row, column).to_string()).filter(|cell| !cell.is_empty());
        let (doubt, assumed) =
            (self.doubt.clone().or(given(Column::Doubt)), given(Column::Assumed));
        let (mut own, mut caveats) = (Vec::new(), Caveats { doubt, assumed });
        for at in panel.clone() {
            match self.saying(at, row.cell(at)) {
                Ok(saying) => own.extend(saying),
                Err(fault) if columns[at].is_field() => Err(given(Column::Doubt).unwrap_or(fault))?,
                Err(_) if self.is_congruent(row, &panel, at) == Some(true) => {}
                Err(fault) => drop(caveats.doubt.get_or_insert(fault)),
            }
        }
        let sayings: Vec<&Saying> = own.iter().chain(&self.sayings).collect();
        let field = context::field(&sayings, &mut caveats)?;
        Ok(About { own, field, caveats })
    }

    /// Whether a note such as `d = 1 mod 4` is true of the number that the row has for its field.
    fn is_congruent(&self, row: SheetRow, panel: &Range<usize>, at: usize) -> Option<bool> {
        let (name, rest) = row
            .cell(at)
            .split_once(['=', '≡'])
            .filter(|_| self.header.columns[at] == Column::Remark)?;
        let is_named = |&at: &usize| {
            self.header.columns[at].is_field() && self.header.names[at] == name.trim()
        };
        let (residue, modulus) = rest.split_once("mod")?;
        let [value, residue, modulus] = [row.cell(panel.clone().find(is_named)?), residue, modulus]
            .map(|number| number.trim_matches([' ', '(', ')']).parse::<i64>().ok());
        Some(value?.checked_sub(residue?)?.checked_rem(modulus?)? == 0)
    }

    /// What a cell that is no claim says of its row.
    fn saying(&self, at: usize, cell: &str) -> Result<Option<Saying>, String> {
        let (columns, stated) =
            (&self.header.columns, |fact| Ok(Some(Saying::of("the row", [fact]))));
        let names_subject = matches!(columns[at], Column::Group | Column::Level);
        let unreadable = why_unreadable(cell);
        // Beside another name of the field, a label such as `run 7` is the writer's own.
        let is_own_label = || {
            let names = [FieldName::D, FieldName::Discriminant].map(Column::Field);
            !cell.contains(['.', '(', '[', '^', '/'])
                && names.iter().any(|name| columns.contains(name))
        };
        // Among remarks, these are answers or citations.
        let is_mark = ["0", "1"].contains(&cell)
            || (cell.starts_with(['[', '#']) && is_digits(cell[1..].trim_end_matches(']')));
        let setting = match &columns[at] {
            Column::Field(FieldName::Label) if is_own_label() => Setting::Name,
            Column::Field(_) | Column::Group | Column::Level if unreadable.is_some() => {
                return Err(unreadable.unwrap_or_default().into());
            }
            Column::Field(name) => {
                return stated(Fact::Field(name.read(cell).map_err(|error| error.to_string())?));
            }
            _ if cell.is_empty() && (!names_subject || columns.contains(&Column::Value)) => {
                return Ok(None);
            }
            Column::Level if !cell.starts_with(['Γ', 'G']) => {
                return stated(Fact::Level(cell.into()));
            }
            Column::Group | Column::Level | Column::Unknown => Setting::Title,
            Column::Remark if !is_mark && unreadable.is_none() => Setting::Title,
            Column::Unrelated if cell.contains(char::is_alphabetic) && unreadable.is_none() => {
                Setting::Name
            }
            _ => return Ok(None),
        };
        match neutral(cell, setting) {
            Ok(Meaning { mut facts, is_whole })
                if !names_subject || (is_whole && !facts.is_empty()) =>
            {
                // A sentence may compare its row with another field.
                facts.retain(|fact| is_whole || !matches!(fact, Fact::Field(_)));
                Ok(Some(Saying { is_certain: is_whole, ..Saying::of("the row", facts) }))
            }
            // The reason leaves out the cell, so that a million rows can share it.
            Err(_) if !names_subject => {
                let (column, cure) = (at + 1, advised("column", &format!("{}=ignore", at + 1)));
                Err(format!("the text in column {column} may be a claim; if not, give {cure}"))
            }
            _ => Err(format!("{} is not psl2, sl2, pgl2, gl2, extended or Γ0(n)", quoted(cell))),
        }
    }
}
