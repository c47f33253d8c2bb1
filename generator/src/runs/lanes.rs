//! Works on several items at once, and hands over the results in order.

use std::any::Any;
use std::collections::HashMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, mpsc};

use anyhow::{Context, Result, anyhow};

/// Shares the threads of the current pool among `lanes` lanes, each of which works on one item at a
/// time. It ends early when `record` breaks.
pub(crate) fn in_order<T: Copy + Send, U: Send + 'static>(
    mut items: impl Iterator<Item = T> + Send,
    lanes: usize,
    work: impl Fn(T) -> Result<U> + Sync,
    mut record: impl FnMut(T, Result<U>) -> ControlFlow<()>,
) -> Result<()> {
    let boxed = |item| Ok(Box::new(work(item)?) as Boxed);
    let unboxed = |result: Boxed| *result.downcast().expect("the work gave this type");
    in_lanes(&mut items, lanes, &boxed, &mut |item, outcome| record(item, outcome.map(unboxed)))
}

/// A result of any type, so that the threads and their channel are compiled once for all commands.
type Boxed = Box<dyn Any + Send>;

fn in_lanes<T: Copy + Send>(
    mut items: &mut (dyn Iterator<Item = T> + Send),
    lanes: usize,
    work: &(dyn Fn(T) -> Result<Boxed> + Sync),
    record: &mut dyn FnMut(T, Result<Boxed>) -> ControlFlow<()>,
) -> Result<()> {
    let work = |item: T| {
        catch_unwind(AssertUnwindSafe(|| work(item)))
            .unwrap_or_else(|_| Err(anyhow!("swancert met a bug of its own; please report it")))
    };
    if lanes == 1 {
        let _ = (&mut items).try_for_each(|item| record(item, work(item)));
        return Ok(());
    }
    // In one shared pool, a thread that waited within a field would start on another,
    // and nothing would bound the number of fields in memory.
    let threads = rayon::current_num_threads();
    let pools = (0..lanes)
        .map(|lane| rayon::ThreadPoolBuilder::new().num_threads((threads + lane) / lanes).build())
        .collect::<Result<Vec<_>, _>>()
        .context("cannot start the threads")?;
    let queue = Mutex::new(items.enumerate());
    let take = || queue.lock().ok()?.next();
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(lanes);
        for pool in &pools {
            let (sender, take, work) = (sender.clone(), &take, &work);
            let lane = move || {
                while let Some((position, item)) = take()
                    && sender.send((position, (item, work(item)))).is_ok()
                {}
            };
            let thread = std::thread::Builder::new().spawn_scoped(scope, || pool.install(lane));
            thread.context("cannot start the threads")?;
        }
        drop(sender);
        let (mut early, mut next) = (HashMap::new(), 0);
        for (position, finished) in receiver {
            early.insert(position, finished);
            while let Some((item, outcome)) = early.remove(&next) {
                next += 1;
                if record(item, outcome).is_break() {
                    return Ok(());
                }
            }
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    fn on_threads(threads: usize, test: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(test);
    }

    #[test]
    fn results_come_in_order_though_the_first_is_slow_and_one_panics() {
        on_threads(2, || {
            let overtaken = Barrier::new(2);
            let work = |item: u32| {
                if item == 0 || item == 5 {
                    overtaken.wait();
                }
                assert_ne!(item, 3, "this panic is part of the test");
                Ok(10 * item)
            };
            let mut seen = Vec::new();
            let record = |_, outcome: Result<u32>| {
                seen.push(outcome.ok());
                ControlFlow::Continue(())
            };
            in_order(0..6, 2, work, record).unwrap();
            assert_eq!(seen, [Some(0), Some(10), Some(20), None, Some(40), Some(50)]);
        });
    }

    #[test]
    fn a_break_ends_an_endless_run() {
        on_threads(3, || {
            for lanes in 1..=3 {
                let mut last = 0;
                let record = |item: u64, _| {
                    last = item;
                    if item == 20 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                };
                in_order(0.., lanes, Ok, record).unwrap();
                assert_eq!(last, 20);
            }
        });
    }
}
