//! What the pages in `docs/` say of the rest of the repository.

mod elisions;
mod examples;
mod layers;
mod proof_tags;
