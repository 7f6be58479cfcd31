//! Renumbers clusters, and compares two labellings.

use crate::linear::order;

/// Renumbers `labels` to agree with `reference` on as many points as it can: it matches clusters
/// greedily by overlap, then swaps pairs of numbers while a swap adds agreement.
pub fn aligned(labels: &[usize], reference: &[usize], k: usize) -> Vec<usize> {
    let mut overlaps = vec![0_usize; k * k];
    labels.iter().zip(reference).for_each(|(a, b)| overlaps[a * k + b] += 1);
    let mut order: Vec<usize> = (0..k * k).collect();
    order::sort_by(&mut order, |&cell| -(overlaps[cell] as f64));
    let (mut new_labels, mut taken) = (vec![k; k], vec![false; k]);
    for (label, new_label) in order.into_iter().map(|cell| (cell / k, cell % k)) {
        if new_labels[label] == k && !taken[new_label] {
            (new_labels[label], taken[new_label]) = (new_label, true);
        }
    }
    // When clusters have no clear counterparts, as on random data, the greedy matching can be far
    // from the best one.
    let overlap = |label: usize, new_label: usize| overlaps[label * k + new_label];
    let pairs = || (0..k).flat_map(|a| (0..a).map(move |b| (a, b)));
    while let Some((a, b)) = pairs().find(|&(a, b)| {
        overlap(a, new_labels[b]) + overlap(b, new_labels[a])
            > overlap(a, new_labels[a]) + overlap(b, new_labels[b])
    }) {
        new_labels.swap(a, b);
    }
    labels.iter().map(|&label| new_labels[label]).collect()
}

/// The number of points whose labels differ between `a` and `b`.
pub fn differences(a: &[usize], b: &[usize]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// `labels` renumbered from 0 in order of first appearance.
pub fn in_order_of_appearance(labels: &[usize], k: usize) -> Vec<usize> {
    let (mut new_labels, mut used) = (vec![None; k], 0);
    let mut next_label = || {
        used += 1;
        used - 1
    };
    labels.iter().map(|&label| *new_labels[label].get_or_insert_with(&mut next_label)).collect()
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
