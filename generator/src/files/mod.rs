//! Reading and writing files so that nothing is lost.

pub(crate) mod output;
