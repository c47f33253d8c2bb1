//! Reading and writing files so that nothing is lost.

mod draft;
mod input;
mod lock;
mod search;
mod target;

pub(crate) use draft::Leftovers;
pub(crate) use input::{Hashing, head, is_certificate, unpacked, unpacking, words};
pub(crate) use lock::Locked;
pub(crate) use search::{
    below, ending, has_certificate_name, is_foreign, is_packed, spellings, stored,
};
pub(crate) use target::{Stream, Target, pack_if};
