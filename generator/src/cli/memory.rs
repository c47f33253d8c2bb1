//! Says what was being worked on when the system refused memory, and exits with 2.
//!
//! Rust aborts when an allocation fails, and has no stable hook for that. It also aborts for other
//! reasons, so the allocator notes each refusal, and the handler of the abort looks for that note.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Mutex;

use crate::notation::escape::printable;

struct Subjects {
    /// The fields and files in progress.
    active: Vec<String>,
    /// The last of them to finish, which is what a command goes on to use.
    last: Option<String>,
}

static SUBJECTS: Mutex<Subjects> = Mutex::new(Subjects { active: Vec::new(), last: None });

thread_local! {
    /// Whether the system has refused this thread memory during its present piece of work.
    static WAS_REFUSED: Cell<bool> = const { Cell::new(false) };
}

/// The system's allocator, which also notes a refusal. It is public only for the program `swancert`.
pub struct Allocator;

fn noted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        WAS_REFUSED.set(true);
    }
    block
}

// SAFETY: each method hands its arguments to the system's allocator, and returns the answer.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        noted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        noted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        noted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// Does the work, and names the subject if memory runs out meanwhile.
pub(super) fn about(subject: &str, work: &mut dyn FnMut()) {
    let subject = printable(subject);
    let entry = subject.clone();
    let _ = SUBJECTS.lock().map(|mut all| all.active.push(entry));
    work();
    // The work outlived any refusal, which therefore explains no later abort.
    WAS_REFUSED.set(false);
    if let Ok(mut all) = SUBJECTS.lock()
        && let Some(position) = all.active.iter().position(|active| *active == subject)
    {
        all.last = Some(all.active.remove(position));
    }
}

/// Elsewhere an abort is no signal, and Rust's own message is all that a user sees.
#[cfg(not(unix))]
pub(super) fn report_refusals() {}

#[cfg(unix)]
#[allow(unsafe_code)]
pub(super) fn report_refusals() {
    use std::io::{self, Write};

    extern "C" fn on_abort(_: libc::c_int) {
        if !WAS_REFUSED.get() {
            // SAFETY: both may be called from a signal handler. The abort then takes its course.
            unsafe {
                libc::signal(libc::SIGABRT, libc::SIG_DFL);
                libc::raise(libc::SIGABRT);
            }
            return;
        }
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
    // SAFETY: the handler has the C signature, and allocates nothing.
    unsafe { libc::signal(libc::SIGABRT, on_abort as *const () as libc::sighandler_t) };
}
