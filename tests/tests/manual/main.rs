//! What the pages in `docs/` say of the rest of the repository.

mod proof_tags;
