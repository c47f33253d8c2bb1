//! No input may crash the readers of `swancert audit`. Nothing is judged, so this runs fast.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| swancert::fuzz_readers(bytes));
