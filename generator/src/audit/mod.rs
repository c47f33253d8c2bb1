//! Judges data that someone else computed.
