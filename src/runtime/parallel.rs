//! Threads, where there are any. Work is cut into the same pieces however many there are.

/// `work` on each item, with the results in order.
pub fn map<T: Send, R: Send>(items: &mut [T], work: impl Fn(&mut T) -> R + Sync) -> Vec<R> {
    #[cfg(threads)]
    if items.len() > 1 && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        return items.par_iter_mut().with_max_len(1).map(&work).collect();
    }
    items.iter_mut().map(work).collect()
}

/// `work` on each number below `count`, with the results in order.
pub fn each<R: Send>(count: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    map(&mut (0..count).collect::<Vec<_>>(), |index| work(*index))
}

/// `first` and `second`, side by side if that is `worthwhile`, and otherwise in turn.
pub fn both<A: Send, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if worthwhile {
        #[cfg(threads)]
        return rayon::join(first, second);
    }
    (first(), second())
}
