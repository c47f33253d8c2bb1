//! The export to Coq, and the scripts that check the proofs.

mod agreement;
mod check;
mod export;
mod forged_presentations;
mod forgeries;
// The library exports only verified certificates, but forged ones must reach Coq too.
#[path = "../../../generator/src/formats/coq/record.rs"]
mod record;
mod scripts;
