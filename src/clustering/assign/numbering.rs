//! The numbers that clusters go by.

use crate::linear::order;

/// `labels` renumbered to agree with `reference` on as many points as a greedy matching can.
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
}
