//! Parallel loops, which run sequentially in a build without threads. The work is divided in the
//! same way for any number of threads, so results do not depend on that number.

/// Calls `work` on each item, and returns the results in the items' order.
pub fn map<T: Send, R: Send>(items: &mut [T], work: impl Fn(&mut T) -> R + Sync) -> Vec<R> {
    #[cfg(threads)]
    if items.len() > 1 && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        return items.par_iter_mut().with_max_len(1).map(&work).collect();
    }
    items.iter_mut().map(work).collect()
}

/// Calls `work` on each index in `0..count`, and returns the results in that order.
pub fn each<R: Send>(count: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    map(&mut (0..count).collect::<Vec<_>>(), |index| work(*index))
}

/// Calls `first` and `second`: on two threads if `in_parallel` is set, and otherwise in that order.
pub fn both<A: Send, B: Send>(
    in_parallel: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if in_parallel {
        #[cfg(threads)]
        return rayon::join(first, second);
    }
    (first(), second())
}
