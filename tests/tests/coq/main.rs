//! The export to Coq, and the scripts that check the proofs.

mod check;
mod export;
mod scripts;
