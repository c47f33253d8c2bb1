//! A certificate as a Coq file that ends in its theorems.
//!
//! Nothing here is trusted: the checker in `verifier/proof` derives the cells itself, and Coq
//! accepts the theorems only if that checker returns true.

mod record;
mod theorems;

use self::record::{ExtendedRecord, IMPORTS, PresentationRecord, Record};
use crate::{Certificate, Error};

pub(crate) fn write(certificate: &Certificate) -> Result<String, Error> {
    let (discriminant, bounds) = (certificate.discriminant(), certificate.bounds()?);
    let (data, theorems) = if let Some(extended) = certificate.extended() {
        let data = extended.certificate();
        let theorems = theorems::extended(data, &bounds);
        (format!("extended_certificate := {}", ExtendedRecord(data)), theorems)
    } else {
        let data = certificate.psl2()?.certificate();
        (format!("certificate := {}", Record(data)), theorems::psl2(data, &bounds))
    };
    let presented = certificate.verified().presentation().map(|presentation| {
        let theorem = theorems::presentation(discriminant, presentation.group);
        format!(
            "
From Swancert Require Import PresentationSound.

Definition presented : presentation := {}.

{theorem}",
            PresentationRecord(presentation)
        )
    });
    Ok(format!(
        "(* The certificate of Δ = {discriminant}, written by swancert export.
   verifier/proof/Statement.v defines what the theorems at the end say. *)

{IMPORTS}
Definition data : {data}.

{theorems}{}",
        presented.unwrap_or_default()
    ))
}
