//! Turns the rows of a table into claims. A row that cannot be read stops no other.

use std::ops::Range;

use super::cells::{self, Habits, SIGNS};
use super::columns::{Column, Header, column, key};
use super::context::{self, Saying};
use super::outline::Outline;
use super::table::{About, Table};
use crate::arithmetic::Group;
use crate::audit::claims::{Assertion, Claim, Claims, Subject};
use crate::audit::options::AuditOptions;
use crate::audit::verdict::Caveats;
use crate::notation::{Fact, Heading, HomologyKind, Quantity, Relation, quoted};
use crate::outcome::Error;
use crate::tables::{Layout, SheetRow, why_unreadable};

/// All that is known of a column of claims before any one row is read.
struct ClaimColumn {
    at: usize,
    habits: Habits,
    /// What its name and the texts around the table say.
    sayings: Vec<Saying>,
    /// The homology where nothing names one.
    usual: Option<HomologyKind>,
    /// Why its cells may mean something else, as under a title that speaks of bounds.
    caveats: Caveats,
}

pub(super) fn read(table: &Table, outline: &mut Outline, claims: &mut Claims) -> Result<(), Error> {
    let (header, panels) = (&table.header, panels(&table.header));
    let positions = (0..header.columns.len()).filter(|&at| header.columns[at].is_claim());
    let columns: Vec<ClaimColumn> = positions.map(|at| ClaimColumn::new(table, at)).collect();
    for (row, panel) in table.rows().flat_map(|row| panels.iter().map(move |panel| (row, panel))) {
        if panels.len() > 1 && panel.clone().all(|at| row.cell(at).is_empty()) {
            continue;
        }
        let (about, first) = (table.about(row, panel.clone()), claims.count());
        // Without a column of fields, an unread row may name the field of those after it.
        if let (Err(fault), None) = (&about, &outline.remarks.doubt)
            && !header.columns.iter().any(Column::is_field)
        {
            outline.remarks.doubt(row.line, fault);
        }
        for column in columns.iter().filter(|column| panel.contains(&column.at)) {
            let Ok(about) = &about else { break };
            let (heading, cell) = (heading(table, row, column.at), row.cell(column.at));
            let is_blank =
                |heading: &Heading| cells::is_blank(cell, heading.quantity, column.habits);
            if heading.as_ref().is_ok_and(is_blank) {
                outline.remarks.empty_cells += 1;
                continue;
            }
            match heading.as_ref().ok().and_then(|heading| cells::interval(cell, heading)) {
                Some(ends) => ends.iter().try_for_each(|end| {
                    column.push(end, heading.clone(), about, outline.options, claims)
                })?,
                None => column.push(cell, heading, about, outline.options, claims)?,
            }
        }
        let (place, field) = (outline.remarks.place(row.line), about.map(|about| about.field));
        let field = field.map_err(String::into_boxed_str);
        claims.rows.push(Assertion { place, field, claims: first..claims.count() });
    }
    Ok(())
}

impl ClaimColumn {
    fn new(table: &Table, at: usize) -> ClaimColumn {
        let Header { names, columns, carried, .. } = &table.header;
        let headings = columns.iter().filter_map(Column::heading);
        let all: Vec<&Fact> = headings.clone().flat_map(|heading| &heading.facts).collect();
        let mut own = columns[at].heading().map(|own| own.facts.clone()).unwrap_or_default();
        let carried = Saying::of("the header", carried.get(at).cloned().unwrap_or_default());
        // Where the header tells its columns apart, a title need only agree with one of them.
        let mut sayings = table.sayings.clone();
        let is_taken = |fact: &Fact| {
            all.contains(&fact) && !own.contains(fact) && own.iter().any(|own| own.is_like(fact))
        };
        sayings.iter_mut().for_each(|saying| saying.facts.retain(|fact| !is_taken(fact)));
        // Beside "extended S" a plain S is not extended, and a rank beside a cuspidal one is not.
        let groups = [Group::Extended, Group::Psl2, Group::Sl2, Group::Pgl2, Group::Gl2];
        let kinds = [HomologyKind::Cuspidal, HomologyKind::Abelianisation];
        for facts in [&groups.map(Fact::Group)[..], &kinds.map(Fact::Homology)] {
            let is_said = own.iter().chain(&carried.facts).any(|fact| fact.is_like(&facts[0]));
            own.extend(facts[1..].iter().filter(|_| all.contains(&&facts[0]) && !is_said).cloned());
        }
        sayings.splice(..0, [Saying::of("the header", own), carried.nearby()]);
        // A text that speaks of bounds or powers must be borne out by some column.
        let unless = |is_marked: fn(&Heading) -> bool, fact| {
            let mention = context::mention(&Vec::from_iter(&sayings), fact);
            mention.filter(|_| !headings.clone().any(is_marked))
        };
        let bounds = unless(|heading| heading.relation != Relation::Equal, Fact::Bounds);
        let powers =
            unless(|heading| matches!(heading.quantity, Quantity::Swan(..0 | 2)), Fact::Powers);
        let is_swan = columns[at].heading().is_some_and(|own| own.quantity == Quantity::Swan(1));
        // As in our own tables, a rank beside a column "group" is that of the abelianisation.
        let has_group = names.iter().any(|name| key(name) == "group");
        let is_usual = columns[at].heading().is_some_and(|own| {
            own.is_of_group || (has_group && own.quantity != Quantity::Homology)
        });
        let tells_rows = |column: &Column| {
            let is_open = column.heading() == Some(&Heading::of(Quantity::SwanOrSquare));
            is_open
                || matches!(
                    column,
                    Column::Field(_) | Column::Group | Column::Level | Column::Value
                )
        };
        let unnamed = (table.rows().nth(1).is_some() && !columns.iter().any(tells_rows))
            .then(|| "the rows may be about several fields, and no column names them".into());
        let has_semicolons = table.sheet.layout == Layout::Delimited(';');
        let mut cells = table.rows().map(|row| row.cell(at));
        let mut habits = Habits::new(cells.clone(), has_semicolons);
        habits.spells_trivial =
            columns[at].heading().is_some_and(|own| own.quantity == Quantity::Torsion)
                && cells.any(|cell| ["0", "1", "[]", "trivial"].contains(&cell));
        ClaimColumn {
            at,
            habits,
            sayings,
            usual: is_usual.then_some(HomologyKind::Abelianisation),
            caveats: Caveats { doubt: powers.filter(|_| is_swan), assumed: bounds.or(unnamed) },
        }
    }

    fn push(
        &self,
        mut cell: &str,
        heading: Result<Heading, String>,
        about: &About,
        options: &AuditOptions,
        claims: &mut Claims,
    ) -> Result<(), Error> {
        let heading = heading.and_then(|heading| cells::own_heading(heading, &mut cell));
        let spelled = |heading| cells::spelled(cell, heading, self.habits, options);
        let value = heading.as_ref().map_err(String::clone).and_then(spelled);
        let Heading { quantity, relation, facts, .. } =
            heading.unwrap_or(Heading::of(Quantity::SwanOrSquare));
        let subject = &mut self.subject(about, quantity, facts);
        subject.caveats.add(&Caveats { doubt: value.clone().err(), assumed: None });
        let value = value.as_deref().unwrap_or(why_unreadable(cell).map_or(cell, |_| "unreadable"));
        claims.push(Claim { subject, quantity, relation, value })
    }

    /// What the claim in one cell is about. `facts` are those in the cell's own heading.
    fn subject(&self, about: &About, quantity: Quantity, facts: Vec<Fact>) -> Subject {
        let cell = Saying::of("the cell", facts);
        let sayings: Vec<&Saying> = about.own.iter().chain([&cell]).chain(&self.sayings).collect();
        let symmetric =
            context::mention(&sayings, Fact::Symmetric).filter(|_| quantity == Quantity::Faces);
        let settled = context::subject(&sayings, about.field, quantity, self.usual);
        let doubt = symmetric.or(settled.as_ref().err().cloned());
        let mut subject = settled.unwrap_or_default();
        subject.caveats.add(&about.caveats);
        subject.caveats.add(&Caveats { doubt, assumed: None });
        subject.caveats.add(&self.caveats);
        subject
    }
}

/// What heads this cell: its column, or the cells beside it where each row is one claim.
fn heading<'a>(table: &Table<'a>, row: SheetRow<'a>, at: usize) -> Result<Heading, String> {
    if let Column::Claim(heading) = &table.header.columns[at] {
        return Ok(heading.clone());
    }
    let (name, sign) = (table.cell(row, Column::Quantity), table.cell(row, Column::Relation));
    match (column(name), SIGNS.iter().find(|known| known.0 == sign)) {
        (Column::Claim(heading), None) if sign.is_empty() => Ok(heading),
        (Column::Claim(own), Some(&(_, relation)))
            if [Relation::Equal, relation].contains(&own.relation) =>
        {
            Ok(Heading { relation, ..own })
        }
        _ => Err(format!("{} is no quantity with a relation", quoted(&format!("{name} {sign}")))),
    }
}

/// The columns of each table, if several stand side by side: one starts where the field returns.
fn panels(Header { names, columns, .. }: &Header) -> Vec<Range<usize>> {
    let first = columns.iter().position(Column::is_field);
    let returns = |at: &usize| first.is_some_and(|first| names.get(at + first) == names.get(first));
    let starts: Vec<usize> = (0..names.len()).filter(returns).chain([names.len()]).collect();
    let panels: Vec<Range<usize>> = starts.windows(2).map(|pair| pair[0]..pair[1]).collect();
    let all_claim = panels.iter().all(|panel| columns[panel.clone()].iter().any(Column::is_claim));
    if all_claim && panels.len() > 1 { panels } else { std::iter::once(0..names.len()).collect() }
}
