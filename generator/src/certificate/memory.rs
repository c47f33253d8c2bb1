//! Keeps the peak of memory low between the stages of a large certificate.

/// From this many bytes of text on, a stage has used memory enough to matter.
const LARGE_TEXT: u64 = 1 << 23;

/// glibc keeps the blocks that a stage has freed, where the next one's larger blocks cannot reuse
/// them. That would add a third to the peak.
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
