//! How much better one Gaussian for each cluster describes the rows than one smooth cloud does.
//!
//! Every candidate's clusters are measured in the same space. Tightness in a graph's own embedding
//! is not enough among many columns: it is near 1 whenever the graph falls apart, even if one flag
//! or a few very large rows broke it.

use std::f64::consts::SQRT_2;

use crate::clustering::Scale;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::space::columns::Kind;
use crate::clustering::space::{projection, scaling};
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, symmetric_gram};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The Gaussians are fitted in this many principal components.
const COMPONENTS: usize = 20;
/// No cluster counts as thinner than this share of the mean variance.
const RIDGE: f64 = 0.03;

pub struct GaussianFit {
    points: Cloud,
    weights: Option<Vec<f64>>,
    /// The number of rows in each node.
    counts: Vec<usize>,
    /// Added to every covariance.
    least_covariance: Matrix,
    /// The logarithm of the volume of one Gaussian for all points.
    whole: f64,
}

impl GaussianFit {
    pub fn new(builder: &mut GraphBuilder, scale: Scale, progress: &mut Progress) -> Result<Self> {
        let (weights, columns) = (builder.weights(), builder.columns);
        let steps = match columns.kinds.iter().any(|kind| kind.is_discrete()) {
            true => scaling::steps(&builder.scaled(scale), columns),
            false => vec![0.0; columns.kinds.len()],
        };
        let found = builder.components(scale, progress)?;
        let points = projection::leading(found, COMPONENTS);
        let width = points.width();
        // A discrete value counts as spread over the step around it, so that splitting the rows by
        // such values alone gains little.
        // The step between two values of a category runs along both of their columns.
        let step = |c: usize| steps[c] * if columns.kinds[c] == Kind::Level { SQRT_2 } else { 1.0 };
        let steps = found.axes.columns(0, width).map_with_location(|c, _, x| x * step(c));
        let ridge = RIDGE * found.variances[..width].iter().sum::<f64>() / width as f64;
        let least_covariance = symmetric_gram(&steps, &steps) / 12.0
            + Matrix::identity(width, width) * ridge.max(1e-300);
        let mut fit =
            Self { points, weights, counts: builder.counts.clone(), least_covariance, whole: 0.0 };
        fit.whole = fit.volume(&vec![0; fit.points.len()], 1);
        Ok(fit)
    }

    /// How much tighter a Gaussian for each cluster is than one for all, in nats for each row.
    pub fn gain(&self, labels: &[usize], k: usize) -> f64 {
        (self.whole - self.volume(labels, k)).max(0.0)
    }

    /// The gain less the cost of the labels: how much likelier the rows are under the mixture of
    /// the clusters' Gaussians, in nats for each row.
    pub fn mixture_gain(&self, labels: &[usize], k: usize) -> f64 {
        self.gain(labels, k) - entropy(labels, &self.counts, k)
    }

    /// Whether there are enough rows to estimate the covariances of k clusters.
    pub fn has_enough_rows(&self, k: usize) -> bool {
        self.points.len() >= 10 * k * self.points.width()
    }

    /// The mean logarithm of the volume of a row's cluster.
    fn volume(&self, labels: &[usize], k: usize) -> f64 {
        let (width, means) =
            (self.points.width(), self.points.means(labels, self.weights.as_deref(), k));
        let (mut members, mut sizes) = (vec![Vec::new(); k], vec![0.0; k]);
        for (index, (point, &label)) in self.points.points().zip(labels).enumerate() {
            let weight = self.weights.as_ref().map_or(1.0, |weights| weights[index]);
            members[label].extend(
                point.iter().zip(means.point(label)).map(|(x, mean)| (x - mean) * weight.sqrt()),
            );
            sizes[label] += weight;
        }
        let scatter = |offsets: Vec<f64>| {
            let offsets = Cloud::new(offsets, width).to_matrix();
            symmetric_gram(&offsets, &offsets)
        };
        let (scatters, total): (Vec<Matrix>, f64) =
            (members.into_iter().map(scatter).collect(), sizes.iter().sum());
        // A small cluster borrows its shape from the others, or it would look thin by chance.
        let (pooled, prior) = (scatters.iter().sum::<Matrix>() / total, (2 * width + 5) as f64);
        let volume = |(mut scatter, size): (Matrix, f64)| {
            add_scaled(scatter.as_mut_slice(), prior, pooled.as_slice());
            let factor = (scatter / (size + prior) + &self.least_covariance).cholesky();
            size / total
                * factor.map_or(0.0, |factor| {
                    factor.l_dirty().diagonal().iter().map(|&x| libm::log(x)).sum()
                })
        };
        scatters.into_iter().zip(sizes).map(volume).sum()
    }
}

/// The entropy of the clusters' sizes in rows, which is low where one cluster has nearly all rows.
pub fn entropy(labels: &[usize], counts: &[usize], k: usize) -> f64 {
    let (mut sizes, total) = (vec![0; k], counts.iter().sum::<usize>() as f64);
    labels.iter().zip(counts).for_each(|(&label, count)| sizes[label] += count);
    let shares = sizes.iter().filter(|&&size| size > 0).map(|&size| size as f64 / total);
    shares.map(|share| -share * libm::log(share)).sum()
}
