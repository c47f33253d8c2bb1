//! No input may crash the readers of `swancert audit`, or the judging that follows them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| swancert::fuzz_audit(bytes));
