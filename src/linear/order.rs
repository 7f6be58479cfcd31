//! Shared sorting routines. Each instantiation of a standard-library sort adds several kilobytes to
//! the wasm build, so all code outside the hottest loops calls these instead.

use std::cmp::Ordering;

/// Sorts `values` in ascending order.
#[inline(never)]
pub fn sort(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// Returns the value that sorting would put at index `rank`. That value is moved there, and no
/// greater value is left before it.
#[inline(never)]
pub fn select(values: &mut [f64], rank: usize) -> f64 {
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// Orders pairs of a value and an index by the value, and then by the index.
#[inline]
pub fn compare_indexed(a: &(f64, usize), b: &(f64, usize)) -> Ordering {
    a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
}

/// Does what [`select`] does, for pairs in the order of [`compare_indexed`].
#[inline(never)]
pub fn select_indexed(pairs: &mut [(f64, usize)], rank: usize) -> (f64, usize) {
    *pairs.select_nth_unstable_by(rank, compare_indexed).1
}

/// The median. Of an even number of values it is the greater of the middle two.
pub fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    select(&mut values, middle)
}

/// Sorts `items` by ascending key. The sort is stable.
pub fn sort_by<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let mut sources = argsort(&items.iter().map(key).collect::<Vec<_>>());
    // Apply the permutation in place, one cycle at a time.
    for start in 0..items.len() {
        let mut position = start;
        while sources[position] != start {
            items.swap(position, sources[position]);
            position = std::mem::replace(&mut sources[position], position);
        }
        sources[position] = position;
    }
}

#[inline(never)]
fn argsort(keys: &[f64]) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..keys.len());
    indices.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]).then(a.cmp(&b)));
    indices
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_by_a_key_agrees_with_the_stable_sort() {
        for length in 0..60 {
            let mut items: Vec<(u32, u32)> = (0..length).map(|i| (i * i * 7 % 11, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by(&mut items, |item| f64::from(item.0));
            assert_eq!(items, expected);
        }
    }
}
