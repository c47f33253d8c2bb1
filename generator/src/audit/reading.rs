//! All that a file says, with nothing judged yet, and the same as plain CSV.

use super::claims::{Assertion, Claim, Claims};
use super::lists::{List, ListEntry};
use super::options::AuditFormat;
use super::remarks::Remarks;
use super::verdict::Caveats;
use crate::arithmetic::{Group, Number};
use crate::level::Level;
use crate::notation::HomologyKind;
use crate::notation::escape::printable;
use crate::outcome::{Error, require};
use crate::tables::csv_line;

pub(super) const CLAIMS_HEADER: &str =
    "discriminant,group,level,quantity,relation,value,place,assumed,doubt\n";
pub(super) const LISTS_HEADER: &str =
    "discriminant,group,list,kind,lambda,mu,place,assumed,doubt\n";

#[derive(Default)]
pub(crate) struct Reading {
    pub(super) format: Option<AuditFormat>,
    pub(super) lists: Vec<List>,
    pub(super) claims: Claims,
    pub(super) remarks: Remarks,
}

impl Reading {
    /// The lines of a table with a claim or an entry to a row.
    pub fn csv(&self) -> Result<impl Iterator<Item = String>, Error> {
        let is_geodata = self.lists.iter().any(|list| list.is_geodata);
        require!(!is_geodata, NotApplicable, "geodata has one reading, and no other plain form");
        let claims = self.claims.rows.iter().flat_map(|row| {
            let claims = row.claims.clone().map(|number| claim_line(row, self.claims.get(number)));
            let doubt = Caveats { doubt: row.fault().map(String::from), assumed: None };
            claims.chain(row.fault().map(|_| line([""; 6], &row.place.to_string(), &doubt)))
        });
        let entries = (1..).zip(&self.lists).flat_map(|(number, list)| {
            list.entries.iter().map(move |&(at, entry)| entry_line(number, list, at, entry))
        });
        let header = |header: &str, is_empty: bool| (!is_empty).then(|| header.to_string());
        let claims = header(CLAIMS_HEADER, self.claims.rows.is_empty()).into_iter().chain(claims);
        Ok(claims.chain(header(LISTS_HEADER, self.lists.is_empty())).chain(entries))
    }

    /// What was not understood, a line each.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn doubts(&self) -> impl Iterator<Item = String> {
        let doubt = |number| self.claims.get(number).subject.caveats.doubt.as_deref();
        let rows = self.claims.rows.iter().filter_map(move |row| {
            Some(format!("{}: {}", row.place, row.fault().or(row.claims.clone().find_map(doubt))?))
        });
        let lists = self.lists.iter().filter_map(|list| list.caveats.doubt.clone());
        let texts = self.remarks.unjudged.iter().map(ToString::to_string);
        texts.chain(rows.chain(lists).filter(|_| self.remarks.doubt.is_none()))
    }
}

fn claim_line(row: &Assertion, Claim { subject, quantity, relation, value }: Claim) -> String {
    let field = row.field.as_ref().map(ToString::to_string).unwrap_or_default();
    let kind = match subject.kind {
        Some(HomologyKind::Abelianisation) => "abelianisation_",
        Some(HomologyKind::Cuspidal) => "cuspidal_",
        None => "",
    };
    let (group, level) = (subject.group.map_or("", Group::key), subject.level.map(Level::label));
    let relation = relation.symbol().replace('≤', "<=").replace('≥', ">=");
    let quantity = [kind, quantity.names().0].concat();
    let cells = [&field, group, level.as_deref().unwrap_or("1.1"), &quantity, &relation, value];
    line(cells, &row.place.to_string(), &subject.caveats)
}

fn entry_line(number: usize, list: &List, at: usize, entry: ListEntry) -> String {
    let (kind, pair) = match entry {
        ListEntry::Hemisphere(pair) => ("face", pair),
        ListEntry::Centre(pair) => ("centre", pair),
        ListEntry::Singular(pair) => ("singular", pair),
        ListEntry::Matched { .. } => unreachable!("only geodata has these"),
    };
    let [lambda, mu] = pair.entries().map(|Number(a, b)| format!("({a}, {b})"));
    let cells =
        [&list.field.to_string(), list.group.key(), &number.to_string(), kind, &lambda, &mu];
    line(cells, &format!("line {at}"), &list.caveats)
}

fn line(cells: [&str; 6], place: &str, Caveats { doubt, assumed }: &Caveats) -> String {
    let [assumed, doubt] = [assumed, doubt].map(|caveat| caveat.as_deref().unwrap_or_default());
    // A spreadsheet would run someone else's text if it began as a formula.
    let inert = |cell: &str| {
        let is_formula =
            cell.starts_with(['=', '+', '@', '-']) && cell.contains(char::is_alphabetic);
        [if is_formula { "'" } else { "" }, &printable(cell)].concat()
    };
    csv_line(cells.into_iter().chain([place, assumed, doubt]).map(inert))
}
