//! Checks list entries on several threads, with the outcome of checking them in order.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use crate::Error;

const CHUNK: usize = 512;

/// Applies `check` to each item and its position. The error is that of the first item to fail.
pub(crate) fn try_map<T: Sync, U: Send + Sync>(
    items: &[T],
    threads: NonZeroUsize,
    check: impl Fn(usize, &T) -> Result<U, Error> + Sync,
) -> Result<Vec<U>, Error> {
    let run = |chunk: usize| -> Result<Vec<U>, Error> {
        let entries = items.iter().enumerate().skip(chunk.saturating_mul(CHUNK)).take(CHUNK);
        entries.map(|(position, item)| check(position, item)).collect()
    };
    let outcomes: Vec<OnceLock<_>> = items.chunks(CHUNK).map(|_| OnceLock::new()).collect();
    let (next, failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let work = || {
        while !failed.load(Relaxed) {
            let chunk = next.fetch_add(1, Relaxed);
            let Some(outcome) = outcomes.get(chunk) else { break };
            failed.fetch_or(outcome.get_or_init(|| run(chunk)).is_err(), Relaxed);
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.get().min(outcomes.len()) {
            // A thread that cannot start leaves its share to the others.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    // The threads only work ahead: a chunk that none of them reached is checked here.
    let mut results = Vec::with_capacity(items.len());
    for (chunk, outcome) in outcomes.into_iter().enumerate() {
        results.extend(outcome.into_inner().unwrap_or_else(|| run(chunk))?);
    }
    Ok(results)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_item_is_checked_and_the_first_error_wins() {
        let items: Vec<usize> = (0..5000).collect();
        for threads in [1, 2, 7].map(|n| NonZeroUsize::new(n).unwrap()) {
            assert_eq!(try_map(&items, threads, |position, _| Ok(position)), Ok(items.clone()));
            let late = |_, &item: &usize| match item {
                ..2047 => Ok(()),
                _ => Err(Error::Limit(item.to_string())),
            };
            assert_eq!(try_map(&items, threads, late), Err(Error::Limit("2047".into())));
        }
    }
}
