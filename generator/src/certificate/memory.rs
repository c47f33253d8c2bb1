//! Keeps the peak of memory low between the stages of a large certificate.

/// With less text than this, a stage has used too little memory to matter.
const LARGE_TEXT: u64 = 1 << 23;

/// Gives freed memory back to the system. Otherwise glibc keeps the blocks that one stage has
/// freed, where the next stage's larger blocks cannot reuse them, and that adds a third to the
/// peak.
#[allow(unsafe_code)]
pub(super) fn return_freed(text_bytes: u64) {
    if text_bytes > LARGE_TEXT {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: it takes no pointer, and is safe to call from any thread.
        unsafe {
            libc::malloc_trim(0);
        }
    }
}
