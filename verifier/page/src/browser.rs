//! The boundary with `web/worker.js`, and the only unsafe code.
#![allow(unsafe_code)]

use std::io::{self, Read};

use serde_json::Value;

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Writes the file's next bytes, at most `length`, and returns their number. Failure unwinds
    /// to the worker, which is then discarded.
    fn read_file(start: *mut u8, length: usize) -> usize;
    /// Reads JSON, and keeps no pointer.
    fn post_json(start: *const u8, length: usize);
}

// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn judge_file() {
    crate::judge(ChosenFile);
}

struct ChosenFile;

impl Read for ChosenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the worker writes only within this slice.
        Ok(unsafe { read_file(buffer.as_mut_ptr(), buffer.len()) })
    }
}

/// Sends the page a `Message` of `web/messages.d.ts`.
pub fn post(message: &Value) {
    let json = message.to_string();
    // SAFETY: the worker reads only within this string.
    unsafe { post_json(json.as_ptr(), json.len()) }
}
