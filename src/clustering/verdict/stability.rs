//! Whether each cluster comes back when the rows are resampled (Hennig 2007).

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::Result;

use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::spectrum::Accuracy;
use crate::clustering::trial::Trial;
use crate::runtime::progress::Progress;

/// How many resamples measure the stability that is reported. Its standard error is then about 0.04.
pub const RESAMPLES: usize = 20;
/// A cluster whose stability is under this is not to be trusted, by Hennig's rule.
pub const UNSTABLE: f64 = 0.6;
/// The share of the nodes, or of a network's edges, that a resample keeps.
pub const KEPT: f64 = 0.8;
/// A resample of a large table is smaller, but keeps at least this many nodes of each cluster.
const LEAST_KEPT: f64 = 100.0;

/// The plain spectral clusters of a random part of the data, on the same kind of graph.
pub struct Resample {
    /// The cluster of each node, or `None` if the node was left out.
    pub labels: Vec<Option<u8>>,
}

impl Resample {
    /// Draws from each of the `clusters` of the builder's nodes, and builds a new graph on the part.
    pub fn of_points(
        builder: &GraphBuilder,
        spec: GraphSpec,
        (clusters, k): (&[usize], usize),
        seed: u64,
        progress: &mut Progress,
    ) -> Result<Self> {
        let mut nodes = Vec::from_iter(0..clusters.len());
        nodes.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let share = builder.columns.shape.sample_size_for(k) as f64 / nodes.len() as f64;
        let quota = |size: usize| {
            (size as f64 * share.max(LEAST_KEPT / size as f64).min(KEPT)).ceil() as usize
        };
        let mut left =
            Vec::from_iter(crate::linear::cloud::sizes(clusters, k).into_iter().map(quota));
        let mut is_kept = vec![false; nodes.len()];
        for node in nodes {
            is_kept[node] = left[clusters[node]] > 0;
            left[clusters[node]] -= usize::from(is_kept[node]);
        }
        let of_rows = &builder.nodes.of_rows;
        let rows = Vec::from_iter((0..of_rows.len()).filter(|&row| is_kept[of_rows[row]]));
        let part = &mut builder.part(&rows);

        let mut labels = vec![None; clusters.len()];
        // Under cosine distance, a new scaling can merge rows that differed.
        if part.counts.len() >= k {
            let found = Trial::new(part, spec, k, Accuracy::Rough, progress)?.rough.labels;
            for (&row, label) in rows.iter().zip(part.nodes.per_row(&found)) {
                labels[of_rows[row]] = Some(label as u8);
            }
        }
        Ok(Self { labels })
    }
}

/// For each of the `clusters`, its mean Jaccard overlap with its best match in the `resamples`.
/// `counts` has the number of rows in each node.
pub fn stability(
    resamples: &[Resample],
    clusters: &[usize],
    counts: &[usize],
    k: usize,
) -> Vec<f64> {
    let (mut sums, mut times) = (vec![0.0; k], vec![0_u32; k]);
    for Resample { labels } in resamples {
        let (mut shared, mut sizes, mut found_sizes) = (vec![0; k * k], vec![0; k], vec![0; k]);
        for ((&cluster, found), &count) in clusters.iter().zip(labels).zip(counts) {
            let Some(found) = found.map(usize::from) else { continue };
            shared[cluster * k + found] += count;
            sizes[cluster] += count;
            found_sizes[found] += count;
        }
        for cluster in (0..k).filter(|&cluster| sizes[cluster] > 0) {
            let jaccard = |found: usize| {
                let both = shared[cluster * k + found];
                both as f64 / (sizes[cluster] + found_sizes[found] - both) as f64
            };
            sums[cluster] += (0..k).map(jaccard).fold(0.0, f64::max);
            times[cluster] += 1;
        }
    }
    sums.iter().zip(times).map(|(sum, times)| sum / f64::from(times.max(1))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stability_is_the_mean_overlap_with_the_best_match_among_the_kept_rows() {
        let resample =
            |labels: [i8; 6]| Resample { labels: labels.map(|l| l.try_into().ok()).into() };
        // The first renames the clusters. The second moves a node of two rows, and lacks cluster 2.
        let resamples = [resample([1, 1, -1, 0, 0, 2]), resample([0, 0, 1, 1, 1, -1])];
        let found = stability(&resamples, &[0, 0, 0, 1, 1, 2], &[1, 1, 2, 3, 3, 1], 3);
        assert_eq!(found, [(1.0 + 2.0 / 4.0) / 2.0, (1.0 + 6.0 / 8.0) / 2.0, 1.0]);
    }
}
