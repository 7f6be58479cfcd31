//! Sorting. Each use of the standard library's sorts compiles to several kilobytes of wasm of its
//! own, so all but the hottest share these.

/// Sorts `values` in rising order.
#[inline(never)]
pub fn sort(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// The value of this `rank` from the least. It is left in that place, with no greater one before it.
#[inline(never)]
pub fn select(values: &mut [f64], rank: usize) -> f64 {
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// The middle value, or the upper of two.
pub fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    select(&mut values, middle)
}

/// Sorts `items` by a rising key. Equal ones keep their order.
pub fn sort_by<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let mut sources = ranking(&items.iter().map(key).collect::<Vec<_>>());
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            items.swap(place, sources[place]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
}

#[inline(never)]
fn ranking(keys: &[f64]) -> Vec<usize> {
    let mut places = Vec::from_iter(0..keys.len());
    places.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]).then(a.cmp(&b)));
    places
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
