//! Runs a long computation on a pool of threads, with a progress bar.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use varsmooth::clustering::OnProgress;

use crate::failure::Failure;

/// Runs `work` on this many `threads`, or on all cores. It can be called only once.
pub fn run<T: Send>(
    threads: Option<NonZeroUsize>,
    work: impl FnOnce(&mut OnProgress) -> varsmooth::Result<T> + Send,
) -> Result<T, Failure> {
    let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    // Far more threads than cores would only take time to start.
    let threads = match threads.map(NonZeroUsize::get) {
        Some(few @ ..=8) => few,
        Some(many) => many.min(8 * cores()),
        None => cores(),
    };
    // This thread is one of them, so that the work can reuse the memory that reading has freed.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build()?;
    // The bar is drawn only where standard error is a terminal.
    let bar = ProgressBar::new(100)
        .with_style(ProgressStyle::with_template("{msg:24} {bar:40} {elapsed}")?)
        .with_finish(ProgressFinish::AndClear);
    let mut show = |phase: &str, share: f64| {
        bar.set_message(phase.to_owned());
        bar.set_position((100.0 * share) as u64);
        ControlFlow::Continue(())
    };
    Ok(pool.install(|| work(&mut show))?)
}
