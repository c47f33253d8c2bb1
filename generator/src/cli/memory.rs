//! Says what was being worked on when the system refused memory, and exits with 2.
//!
//! Rust aborts when an allocation fails, and has no stable hook for that. The abort is a signal.

use std::sync::Mutex;

use crate::notation::escape::printable;

struct Subjects {
    /// The fields and files in progress.
    active: Vec<String>,
    /// The last of them to finish, which is what a command goes on to use.
    last: Option<String>,
}

static SUBJECTS: Mutex<Subjects> = Mutex::new(Subjects { active: Vec::new(), last: None });

pub(super) fn about<T>(subject: &str, work: impl FnOnce() -> T) -> T {
    let subject = printable(subject);
    let entry = subject.clone();
    let _ = SUBJECTS.lock().map(|mut all| all.active.push(entry));
    let result = work();
    if let Ok(mut all) = SUBJECTS.lock()
        && let Some(position) = all.active.iter().position(|it| *it == subject)
    {
        all.last = Some(all.active.remove(position));
    }
    result
}

#[cfg(not(unix))]
pub(super) fn report_refusals() {}

#[cfg(unix)]
#[allow(unsafe_code)]
pub(super) fn report_refusals() {
    use std::io::{self, Write};

    extern "C" fn on_abort(_: libc::c_int) {
        // Other threads are likely to be refused too, and wait here for the end.
        let mut out = io::stderr().lock();
        let _ = out.write_all(b"swancert: out of memory");
        if let Ok(all) = SUBJECTS.try_lock() {
            let subjects = if all.active.is_empty() { all.last.as_slice() } else { &all.active };
            for (position, subject) in subjects.iter().enumerate() {
                let _ = write!(out, "{} {subject}", if position == 0 { " for" } else { "," });
            }
        }
        let _ = out.write_all(b"; allow more, or use fewer --threads\n");
        // SAFETY: `_exit` takes no pointer, and may be called from a signal handler.
        unsafe { libc::_exit(2) }
    }
    // SAFETY: the handler has the C signature, allocates nothing and never returns.
    unsafe { libc::signal(libc::SIGABRT, on_abort as *const () as libc::sighandler_t) };
}
