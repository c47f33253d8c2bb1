//! Numbers the alphas and sigmas of geodata, and checks the condition of each cell.

use num_bigint::BigInt;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::arithmetic::{Class, Mirror, Number, Quotient, Ring};
use crate::audit::lists::{List, ListEntry, Misreadings, Record};
use crate::formats::geodata::{Cell, Fault, Numbering};

const REPEATED: &str =
    "is a repeated orbit, or an implied one, which bianchi-progs would number again";
const ONLY_CONGRUENT: &str =
    "has r2 only congruent to ±r1, not equal, so bianchi-progs would number its faces twice";

#[derive(Clone, Debug, Serialize)]
pub(in crate::audit) struct FalseCell {
    pub line: usize,
    pub cell: String,
    pub reason: &'static str,
}

/// What the lines of one field's geodata come to.
#[derive(Default)]
pub(super) struct Checked {
    /// The lines `A` with r1·r2 ≢ -1 (mod s), with r1/s.
    pub unmatched: Vec<(usize, Quotient)>,
    /// How many cells were checked. None are if an `A` or `S` line is meaningless, as the indices
    /// then are too.
    pub count: usize,
    pub false_cells: Vec<FalseCell>,
}

pub(super) fn check(list: &List, ring: Ring, warnings: &mut Vec<String>) -> Checked {
    // `literal` numbers the points as bianchi-progs does, and `intended` has each orbit once.
    let (mut literal, mut intended) = (Numbering::new(ring), Numbering::new(ring));
    let classes = |points: &mut dyn Iterator<Item = Quotient>| {
        points.map(|point| ring.class(point)).collect()
    };
    let (mut alphas, mut sigmas): (FxHashSet<Class>, FxHashSet<Class>) =
        (classes(&mut literal.alphas()), classes(&mut literal.sigmas()));
    let is_new = |seen: &mut FxHashSet<Class>, point: Quotient| {
        let class = ring.class(point);
        let is_new = seen.insert(class);
        seen.insert(ring.reflect_class(Mirror::Negation, class));
        is_new
    };
    let (mut checked, mut misreadings, mut is_numbered) =
        (Checked::default(), Misreadings::default(), true);
    for &(line, entry) in &list.entries {
        match entry {
            ListEntry::Matched { mu, lambdas: [r1, r2] } if literal.add_alphas(mu, r1, r2) => {
                let at = |lambda| Quotient { lambda, mu };
                if !is_new(&mut alphas, at(r1)) {
                    misreadings.add(line, REPEATED);
                    continue;
                }
                let exact = [r2, r1, -r1]
                    .into_iter()
                    .find(|&r| (r == r1 || r == -r1) && ring.class(at(r)) == ring.class(at(r2)));
                if exact.is_some_and(|r| r != r2) {
                    misreadings.add(line, ONLY_CONGRUENT);
                }
                is_new(&mut alphas, at(r2));
                intended.add_alphas(mu, r1, exact.unwrap_or(r2));
            }
            ListEntry::Singular(point @ Quotient { lambda, mu })
                if literal.add_sigmas(lambda, mu) =>
            {
                match is_new(&mut sigmas, point) {
                    true => drop(intended.add_sigmas(lambda, mu)),
                    false => misreadings.add(line, REPEATED),
                }
            }
            ListEntry::Matched { mu, lambdas: [lambda, _] } if mu != Number::ZERO => {
                checked.unmatched.push((line, Quotient { lambda, mu }));
                is_numbered = false;
            }
            _ => is_numbered = false,
        }
    }
    warnings.extend(misreadings.warnings());
    if !list.cells.iter().any(|record| matches!(record.1, Record::Cell(_)))
        && ring.discriminant < -4
    {
        warnings.push(format!(
            "d = {} has no cells, so bianchi-progs would compute homology with relations missing.",
            ring.squarefree()
        ));
    }
    if is_numbered {
        checked.count = list.cells.len();
        checked.false_cells = false_cells(list, &literal);
        let sizes = |own: &Numbering| (own.alphas().len(), own.sigmas().len());
        // With the warning above, cells that are all true under the other numbering are right too.
        if !checked.false_cells.is_empty() && sizes(&literal) != sizes(&intended) {
            let under_intended = false_cells(list, &intended);
            if under_intended.len() < checked.false_cells.len() {
                checked.false_cells = under_intended;
            }
        }
    }
    checked
}

fn false_cells(list: &List, numbering: &Numbering) -> Vec<FalseCell> {
    let judge = |&(line, record): &(usize, Record)| {
        let cell = match record {
            Record::Cell(cell) => cell,
            Record::Cyclic(index) => {
                let index = usize::try_from(index).ok().filter(|&at| at < numbering.alphas().len());
                let indices = index.map_or([usize::MAX; 3], |at| [at, numbering.partner(at), at]);
                Cell::T(indices, [Number::ZERO])
            }
        };
        let reason = match numbering.vertices::<BigInt>(&cell).err()? {
            Fault::Index => "an index is out of range",
            Fault::Condition => "its condition fails",
        };
        let cell = match record {
            Record::Cell(cell) => cell.to_string(),
            Record::Cyclic(index) => format!("C {index}"),
        };
        Some(FalseCell { line, cell, reason })
    };
    list.cells.par_iter().filter_map(judge).collect()
}
