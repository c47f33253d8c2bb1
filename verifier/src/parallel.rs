//! Does jobs on several threads, with the same outcome as doing them in order.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use crate::int::int;
use crate::{Error, Progress, Verifier, limits};

/// The memory that a thread needs to start: its stack, and as much again.
const THREAD_BYTES: usize = 4 << 20;

/// One job checks this many positions of a floor.
const POSITIONS: usize = 128;

/// In one batch, each thread does about this many jobs.
const JOBS_PER_THREAD: usize = 128;

impl Verifier<'_> {
    /// Checks the positions below `count`, and returns in order the values that the checks append.
    /// `progress` turns the position reached into a report for the caller.
    pub(crate) fn gather<U: Send + Sync>(
        self,
        count: usize,
        progress: impl Fn(usize) -> Progress,
        check: impl Fn(usize, &mut Vec<U>) -> Result<(), Error> + Sync,
    ) -> Result<Vec<U>, Error> {
        let job = |from: usize| from..count.min(from.saturating_add(POSITIONS));
        let jobs: Vec<Range<usize>> = (0..count).step_by(POSITIONS).map(job).collect();
        let work = |job: &Range<usize>| {
            let mut found = Vec::new();
            job.clone().try_for_each(|position| check(position, &mut found)).map(|()| found)
        };
        // Joining the values batch by batch avoids holding them all twice.
        let mut found = Vec::new();
        for batch in jobs.chunks(self.threads.get().saturating_mul(JOBS_PER_THREAD)) {
            let parts = self.map(batch, |job| self.report(progress(job.end)), work)?;
            found.extend(parts.into_iter().flatten());
        }
        Ok(found)
    }

    /// Does the same as `gather`, for checks that return no values.
    pub(crate) fn each(
        self,
        count: usize,
        progress: impl Fn(usize) -> Progress,
        check: impl Fn(usize) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        self.gather(count, progress, |position, _: &mut Vec<()>| check(position)).map(drop)
    }

    /// Applies `work` to each job, and returns the results or the error of the first job that
    /// fails. The calling thread calls `after` whenever it has done a job, and an error there ends
    /// the work.
    pub(crate) fn map<T: Sync, U: Send + Sync>(
        self,
        jobs: &[T],
        after: impl Fn(&T) -> Result<(), Error>,
        work: impl Fn(&T) -> Result<U, Error> + Sync,
    ) -> Result<Vec<U>, Error> {
        let outcomes: Vec<OnceLock<_>> = jobs.iter().map(|_| OnceLock::new()).collect();
        let (next, stop) = (AtomicUsize::new(0), AtomicBool::new(false));
        let do_next = || {
            let index = next.fetch_add(1, Relaxed);
            let (job, outcome) = jobs.get(index).zip(outcomes.get(index))?;
            stop.fetch_or(outcome.get_or_init(|| work(job)).is_err(), Relaxed);
            (!stop.load(Relaxed)).then_some(job)
        };
        thread::scope(|scope| {
            // A thread that cannot start leaves its share to the others.
            let helpers = self.threads.get().min(jobs.len()).saturating_sub(1);
            if limits::memory(int(helpers) * THREAD_BYTES).is_ok() {
                for _ in 0..helpers {
                    let _ =
                        thread::Builder::new().spawn_scoped(scope, || while do_next().is_some() {});
                }
            }
            let outcome = std::iter::from_fn(do_next).try_for_each(after);
            stop.store(true, Relaxed);
            outcome
        })?;
        // The threads only work ahead: a job that none of them reached is done here.
        let finish =
            |(job, outcome): (_, OnceLock<_>)| outcome.into_inner().unwrap_or_else(|| work(job));
        jobs.iter().zip(outcomes).map(finish).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroUsize;

    use super::*;

    #[test]
    fn every_job_is_done_and_the_first_error_wins() {
        let jobs: Vec<usize> = (0..5000).collect();
        let after = |_: &usize| Ok(());
        for verifier in [1, 2, 7].map(|n| Verifier::new(NonZeroUsize::new(n).unwrap())) {
            assert_eq!(verifier.map(&jobs, after, |&job| Ok(job)), Ok(jobs.clone()));
            let late = |&job: &usize| match job {
                ..2047 => Ok(()),
                _ => Err(Error::Limit(job.to_string())),
            };
            assert_eq!(verifier.map(&jobs, after, late), Err(Error::Limit("2047".into())));
        }
    }
}
