//! The numbers that clusters go by.

use crate::linear::order;

/// `labels` renumbered to agree with `reference` on so many points that no exchange of two numbers gains.
pub fn aligned(labels: &[usize], reference: &[usize], k: usize) -> Vec<usize> {
    let mut overlaps = vec![0_usize; k * k];
    labels.iter().zip(reference).for_each(|(a, b)| overlaps[a * k + b] += 1);
    let mut order: Vec<usize> = (0..k * k).collect();
    order::sort_by(&mut order, |&cell| -(overlaps[cell] as f64));
    let (mut names, mut taken) = (vec![k; k], vec![false; k]);
    for (label, name) in order.into_iter().map(|cell| (cell / k, cell % k)) {
        if names[label] == k && !taken[name] {
            (names[label], taken[name]) = (name, true);
        }
    }
    // Where no cluster has one plain heir, as in noise, that greedy matching can be far from the best.
    let kept = |label: usize, name: usize| overlaps[label * k + name];
    let pairs = || (0..k).flat_map(|a| (0..a).map(move |b| (a, b)));
    while let Some((a, b)) = pairs().find(|&(a, b)| {
        kept(a, names[b]) + kept(b, names[a]) > kept(a, names[a]) + kept(b, names[b])
    }) {
        names.swap(a, b);
    }
    labels.iter().map(|&label| names[label]).collect()
}

/// On how many points two labellings differ.
pub fn differences(a: &[usize], b: &[usize]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// `labels` renumbered from 0 in order of first appearance.
pub fn in_order_of_appearance(labels: &[usize], k: usize) -> Vec<usize> {
    let (mut names, mut used) = (vec![None; k], 0);
    let mut fresh = || {
        used += 1;
        used - 1
    };
    labels.iter().map(|&label| *names[label].get_or_insert_with(&mut fresh)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alignment_renames_clusters_and_moves_no_point() {
        assert_eq!(aligned(&[2, 2, 0, 0, 1, 2], &[0, 0, 1, 1, 2, 2], 3), [0, 0, 1, 1, 2, 0]);
        assert_eq!(in_order_of_appearance(&[2, 2, 0, 1, 0], 3), [0, 0, 1, 2, 1]);
    }

    #[test]
    fn the_largest_overlap_gives_way_to_two_that_keep_more() {
        let (labels, reference) = ([0, 0, 0, 0, 0, 1, 1], [0, 0, 0, 1, 1, 0, 0]);
        assert_eq!(aligned(&labels, &reference, 2), [1, 1, 1, 1, 1, 0, 0]);
    }
}
