//! Long work: without the GIL, stopped by Ctrl-C, and with its errors as exceptions.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use swancert::{Error, Progress};

/// How often the calling thread looks for a signal.
const PATIENCE: Duration = Duration::from_millis(50);

pyo3::import_exception!(swancert.errors, InputError);
pyo3::import_exception!(swancert.errors, NotApplicable);
pyo3::import_exception!(swancert.errors, NotJudged);
pyo3::import_exception!(swancert.errors, PastLimit);
pyo3::import_exception!(swancert.errors, Rejected);

/// After an interrupt this returns at once, and the work ends at its next report of progress.
pub fn run<T: Send + 'static>(
    python: Python,
    work: impl FnOnce(Progress) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    // A pool of its own, as the threads of a shared one would be missing after a fork.
    let pool = rayon::ThreadPoolBuilder::new().build();
    let pool =
        pool.map_err(|cause| PastLimit::new_err(format!("cannot start threads: {cause}")))?;
    let is_stopped = Arc::new(AtomicBool::new(false));
    let (seen, (sender, receiver)) = (is_stopped.clone(), mpsc::channel());
    std::thread::Builder::new().spawn(move || {
        let observer = |_, _| match seen.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        sender.send(pool.install(|| work(Progress::new(&observer)))).ok()
    })?;
    python.detach(move || {
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(outcome) => return outcome.map_err(exception),
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("internal error: the work panicked"));
                }
                Err(mpsc::RecvTimeoutError::Timeout) => {
                    Python::attach(|python| python.check_signals())
                        .inspect_err(|_| is_stopped.store(true, Relaxed))?;
                }
            }
        }
    })
}

pub fn exception(error: Error) -> PyErr {
    use swancert_verify::Error as Verdict;
    let message = error.to_string();
    match error {
        Error::NotVerified(Verdict::Rejected(fault)) => {
            Rejected::new_err((message, fault.rule, fault.entry))
        }
        Error::NotVerified(Verdict::Limit(_)) | Error::Limit(_) => {
            PastLimit::new_err(in_python(&message))
        }
        Error::NotVerified(_) => NotJudged::new_err(message),
        Error::Input(_) => InputError::new_err(message),
        Error::NoFloor | Error::NotApplicable(_) => NotApplicable::new_err(in_python(&message)),
        _ => PyRuntimeError::new_err(message),
    }
}

/// Turns the options that the library advises into keywords.
fn in_python(message: &str) -> String {
    message.replace("‹bounds-only›", "bounds_only=True").replace("‹rank-only›", "rank_only=True")
}

/// A field, a group or a format, by its name.
pub fn named<T: std::str::FromStr<Err: ToString>>(name: &str) -> PyResult<T> {
    name.parse().map_err(|cause: T::Err| InputError::new_err(cause.to_string()))
}
