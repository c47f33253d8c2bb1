//! The text that `swancert homology` prints, read back: a heading, and an indented line a claim.

use super::claim::Context;
use super::heading::Heading;
use super::{Claim, Finding, Row};
use crate::audit::fields::{self, FieldName};
use crate::audit::remarks::Remarks;
use crate::audit::{AuditOptions, Verdict, prose};
use crate::notation::{Scope, expression, quoted};
use crate::tables::split_comment;

/// The field and the group in `Δ = -23, PSL2(O) (computed, not certified)`.
fn opening(line: &str) -> Option<(&str, &str)> {
    let (field, group) = line.trim().strip_prefix("Δ = ")?.split_once(", ")?;
    Some((field, group.strip_suffix(" (computed, not certified)")?))
}

pub(in crate::audit) fn is_homology_text(text: &str) -> bool {
    text.lines().take(100).any(|line| opening(line).is_some())
}

pub(in crate::audit) fn read_homology_text(
    text: &str,
    options: &AuditOptions,
    remarks: &mut Remarks,
) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let (text, comment) = split_comment(text);
        comment.into_iter().for_each(|comment| remarks.comment(line, comment));
        if let Some((field, group)) = opening(text) {
            let field = FieldName::Discriminant
                .read(field)
                .and_then(|it| fields::choose(Some(it), options.discriminant));
            let subject =
                field.and_then(|field| Ok((field, Some(fields::group(group, options.group)?))));
            rows.push(Row { place: remarks.place(line), subject, claims: Vec::new() });
            continue;
        }
        let group = rows.last().and_then(|row| row.subject.as_ref().ok()?.1);
        let context = Context { options, group, has_semicolons: false };
        match (rows.last_mut(), claims(text.trim(), &context)) {
            _ if text.trim().is_empty() => {}
            (Some(row), Some(claims)) => row.claims.extend(claims),
            _ if prose::is_title(text) => remarks.pass_over(line, "a title", text),
            _ => remarks.leave_unjudged(line, format!("{} is not understood", quoted(text))),
        }
    }
    rows
}

fn claims(line: &str, context: &Context) -> Option<Vec<Result<Claim, Finding>>> {
    if let Some((order, factors)) = line.split_once(" = ") {
        let value =
            |text: &str| Scope::new(None, 100_000).value(&expression(text).ok()?).ok()?.rational();
        let product = value(factors.trim_end_matches(" (not factored)"))?;
        let reason = "the product is another number".into();
        let fault = Finding { claim: quoted(line), verdict: Verdict::Refuted, reason };
        return Some((value(order)? != product).then_some(Err(fault)).into_iter().collect());
    }
    let claim = |part: &str| {
        let names = ["abelianisation", "cuspidal", "base change", "excess"];
        let (name, value) =
            names.into_iter().find_map(|it| Some((it, part.strip_prefix(it)?.trim())))?;
        Some(context.claim(Heading::new(name)?, Some(value).filter(|it| !it.is_empty())?))
    };
    line.split(", ").map(claim).collect()
}
