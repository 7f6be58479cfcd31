//! Runs long work on other threads, while Python's thread releases the GIL and watches for Ctrl-C.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use varsmooth::clustering::OnProgress;

use crate::error::{internal_error, value_error};

/// How often Python's signal handlers get to run.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// Runs `work` on a new pool of `threads`. A lasting pool would not survive a fork of the process.
///
/// When a signal handler raises, this returns at once, and the work stops at its next progress report.
pub fn run<T: Send + 'static>(
    py: Python,
    threads: usize,
    work: impl FnOnce(&mut OnProgress) -> varsmooth::Result<T> + Send + 'static,
) -> PyResult<T> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // Far more threads than cores would only take time to start.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.clamp(1, 8 * cores)).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (is_cancelled, (sender, mut receiver)) =
        (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let flag = Arc::clone(&is_cancelled);
    pool.spawn(move || {
        let on_progress = &mut |_: &str, _| match flag.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        // Nobody receives the outcome of cancelled work.
        let _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(on_progress))));
    });
    loop {
        // A receiver may move to another thread but not be shared, so it is lent mutably.
        let lent = &mut receiver;
        if let Ok(outcome) = py.detach(move || lent.recv_timeout(SIGNAL_INTERVAL)) {
            return outcome.map_err(internal_error)?.map_err(value_error);
        }
        py.check_signals().inspect_err(|_| is_cancelled.store(true, Ordering::Relaxed))?;
    }
}
