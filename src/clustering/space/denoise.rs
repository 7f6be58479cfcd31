//! A few coordinates for wide data in which most columns are noise.
//!
//! There, a point's nearest neighbours are mostly those with similar noise. Classes show instead as
//! correlation between columns, which principal components gather.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::scaling::mean_and_deviation;
use crate::linear::cloud::Cloud;
use crate::linear::dense::{column_of, dot, gram, product};
use crate::linear::pca;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// With fewer columns, neighbours can be trusted.
const LEAST_WIDTH: usize = 20;
/// Components that are tested against noise, unless k calls for more.
const TESTED: usize = 12;
const REWEIGHTINGS: usize = 3;
/// No column is dropped outright, so that a later round can bring it back.
const LEAST_WEIGHT: f64 = 0.05;

/// The leading components of `points`, if some rise above noise and noise is most of the variance.
pub fn components(
    points: &Matrix,
    k: Option<usize>,
    progress: &mut Progress,
) -> Result<Option<Cloud>> {
    let ((rows, width), least) = (points.shape(), k.map_or(1, |k| k - 1));
    if width < LEAST_WIDTH {
        return Ok(None);
    }
    let mut standard = points.clone();
    for column in standard.as_mut_slice().chunks_exact_mut(rows) {
        let (mean, deviation) = mean_and_deviation(column);
        column
            .iter_mut()
            .for_each(|x| *x = if deviation > 0.0 { (*x - mean) / deviation } else { 0.0 });
    }
    let pca::Components { variances, axes, .. } =
        pca::components(standard.clone(), TESTED.max(least), progress)?;

    // Shuffling each column keeps its values and destroys all correlation: that is what noise gives.
    let (mut shuffled, mut random) = (standard.clone(), ChaCha8Rng::seed_from_u64(0));
    shuffled.as_mut_slice().chunks_exact_mut(rows).for_each(|column| column.shuffle(&mut random));
    let noise = pca::components(shuffled.clone(), 1, progress)?.variances[0];
    let signal = variances.iter().take_while(|&&variance| variance > noise);
    let (count, explained) = (signal.clone().count(), signal.sum::<f64>());
    if count == 0 || 2.0 * explained >= dot(standard.as_slice(), standard.as_slice()) / rows as f64
    {
        return Ok(None);
    }

    // k classes differ in at most k − 1 directions, even if some of those are faint.
    let count = count.max(least).min(axes.ncols());
    let mut axes = axes.columns(0, count).into_owned();
    let (mut weighted, mut weights) = (shuffled, vec![1.0; width]);
    let mut scores = product(&standard, &axes);
    for _ in 0..REWEIGHTINGS {
        reweight(&mut weights, &standard, &scores, &axes);
        weighted.copy_from(&standard);
        weighted.column_iter_mut().zip(&weights).for_each(|(mut column, weight)| column *= *weight);
        pca::Components { axes, scores, .. } = pca::components(weighted.clone(), count, progress)?;
    }
    Ok(Some(Cloud::from_rows(&scores)))
}

/// Weights each column by how much better than chance the other columns' components explain it.
fn reweight(weights: &mut [f64], standard: &Matrix, scores: &Matrix, axes: &Matrix) {
    let (rows, count) = (scores.nrows() as f64, scores.ncols());
    let covariances = gram(standard, scores) / rows;
    let variances: Vec<f64> =
        (0..count).map(|c| dot(column_of(scores, c), column_of(scores, c)) / rows).collect();
    for (column, weight) in weights.iter_mut().enumerate() {
        // Without its own part in the scores, or a column would vouch for itself.
        let covariance = |c: usize| covariances[(column, c)] - *weight * axes[(column, c)];
        let explained = (0..count).map(|c| covariance(c) * covariance(c) / variances[c].max(1e-12));
        let chance = count as f64 / rows;
        *weight = (1.0 - chance / explained.sum::<f64>()).max(LEAST_WEIGHT);
    }
}
