//! The score of a partition: what it says about the rows, times how sharply its graph shows it.

use super::gaussian_fit::{GaussianFit, entropy};
use crate::clustering::spectrum::Spectrum;
use crate::clustering::trial::RoughClusters;

/// The power of the tightness when k is open. Loose clusters are slices, which move when rows
/// change. On 200 public tables, steadiness is 0.85 with the power 8 and 0.87 with 16, before any
/// vote. Higher powers lose accuracy on the labelled tables.
const TIGHTNESS_FOR_OPEN_K: f64 = 16.0;
/// The power when k is given. The wanted clusters may then overlap: on 63 labelled tables, the
/// mean ARI is 0.42 with the powers 2 and 4, 0.41 with 8 and 0.39 with 16.
const TIGHTNESS_FOR_GIVEN_K: f64 = 2.0;
/// Small samples show gaps by chance, so a shape with this many nodes in each cluster counts half.
/// Of 80 generated pairs of small blobs, 67 get k = 2 without this, and 79 with it.
pub const SMALL_CLUSTER: f64 = 45.0;

/// How much a partition says about the rows.
pub enum Information {
    /// How much better a Gaussian for each cluster fits than one for all rows.
    Gaussian(GaussianFit),
    /// For shapes, which no Gaussian describes: how evenly the rows are divided.
    /// Holds the number of rows in each node.
    Entropy(Vec<usize>),
}

impl Information {
    fn of(&self, labels: &[usize], k: usize) -> f64 {
        match self {
            Self::Gaussian(fit) => fit.gain(labels, k),
            Self::Entropy(counts) => {
                let size = labels.len() as f64 / k as f64;
                (entropy(labels, counts, k) * size / (size + SMALL_CLUSTER)).sqrt()
            }
        }
    }

    /// The score by which partitions with different k are compared. `gap` is the [`eigengap`].
    pub fn score_for_open_k(&self, clusters: &RoughClusters, k: usize, gap: f64) -> f64 {
        let sharpness =
            libm::pow(clusters.tightness.max(0.0), TIGHTNESS_FOR_OPEN_K) * gap.sqrt().sqrt();
        self.of(&clusters.labels, k) * sharpness
    }

    /// The score by which partitions with the same k are compared.
    pub fn score_for_given_k(&self, clusters: &RoughClusters, k: usize) -> f64 {
        self.of(&clusters.labels, k) * libm::pow(clusters.tightness.max(0.0), TIGHTNESS_FOR_GIVEN_K)
    }
}

/// The jump after the k-th eigenvalue, as a share of the next one. The terms added below keep two
/// eigenvalues that are both nearly zero from having a wide gap.
pub fn eigengap(Spectrum { values, lift, .. }: &Spectrum, k: usize) -> f64 {
    let Some(next) = values.get(k) else { return 0.0 };
    ((next - values[k - 1]) / (next - lift + 0.002 * (values[values.len() - 1] - lift) + 1e-5))
        .max(0.0)
}
