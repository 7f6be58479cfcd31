//! The numbers behind the page's pictures.

use super::Playback;
use crate::clustering::assign::kmeans::KMeans;
use crate::clustering::assign::{numbering::aligned, restarts};
use crate::clustering::data::Source;
use crate::clustering::{Clusterer, Scores, Start};
use crate::linear::cloud::Cloud;
use crate::linear::dense::{column_of, dot, product};
use crate::linear::order;
use crate::linear::pca::{self, Components};
use crate::penalty::envelope_at;
use crate::runtime::progress::{Progress, ignore};
use crate::{Matrix, Result};

/// The most nodes whose pairs the histogram of `UUᵀ` counts.
const HISTOGRAM_NODES: usize = 256;

impl Playback {
    /// The scaled points. A user's own graph has none, so its eigenvectors are used.
    fn points(&self) -> Cloud {
        let Clusterer { data, model, .. } = &self.clusterer;
        match (&data.source, &model.points) {
            (Source::Points(rows), Some(points)) => Cloud::from_rows(&points.space.scale(rows)),
            _ => Cloud::unit_rows(&model.spectrum.vectors).select(&model.nodes.of_rows),
        }
    }

    /// Two principal coordinates for each row in turn, and their shares of the variance. Far
    /// outliers keep their places, but do not influence the axes.
    pub fn projection(&self) -> Result<(Vec<f32>, [f64; 2])> {
        let points = self.points().to_matrix();
        let plane = PrincipalPlane::fit(points.clone())?;
        Ok((plane.apply(points), plane.explained))
    }

    /// x and y for each of the new `rows` in turn, on the axes of the [`projection`](Self::projection).
    #[cfg(feature = "table")]
    pub fn projection_of(&self, rows: crate::clustering::NewRows) -> Result<Vec<f32>> {
        let scaled = self.clusterer.scale_new_rows(rows)?;
        Ok(PrincipalPlane::fit(self.points().to_matrix())?.apply(scaled))
    }

    /// Two directions of k entries each, along which the rows of `U` spread most: at the spectral
    /// start, or as far as a run from a random start has come towards it.
    pub fn embedding_axes(&self) -> Result<Matrix> {
        let Clusterer { model, run, .. } = &self.clusterer;
        let u = match run.task.start {
            Start::Spectral => model.spectrum.start(model.k),
            _ => self.reference_iterate().point(),
        };
        Ok(plane(Cloud::unit_rows(&u).to_matrix())?.axes.resize_horizontally(2, 0.0))
    }

    /// k-means on the points themselves, numbered like the plain clusters.
    pub fn kmeans(&self) -> (Vec<usize>, Option<Scores>) {
        let model = &self.clusterer.model;
        // As elsewhere, repeated rows count once.
        let points = self.points().select(&model.nodes.rows);
        let count = restarts((points.len(), points.width()), model.k).max(1);
        let best = KMeans::new(&points, model.k).best(count, model.plan.seed);
        let labels = best.expect("there is a restart").labels;
        let labels = model.nodes.per_row(&aligned(&labels, &self.plain(), model.k));
        let scores = self.clusterer.scores(&labels);
        (labels, scores)
    }

    /// `UUᵀ` sorted by cluster and averaged down to at most `size` × `size`, and the nodes' places
    /// in that order.
    pub fn blocks(&self, iteration: usize, size: usize) -> (Matrix, Vec<usize>) {
        let (_, u, labels) = self.iterate(iteration);
        let model = &self.clusterer.model;
        // Within a cluster, the order comes from the start, so that it holds still between frames.
        let along = model.spectrum.vectors.column(model.k - 1);
        let mut order: Vec<usize> = (0..u.nrows()).collect();
        order::sort_by(&mut order, |&node| along[node]);
        order::sort_by(&mut order, |&node| labels[node] as f64);

        // The mean of a block of UUᵀ is the product of its rows' and its columns' means.
        let size = size.clamp(1, order.len().min(2048));
        let pixels: Vec<usize> = (0..order.len() as u64)
            .map(|i| (i * size as u64 / order.len() as u64) as usize)
            .collect();
        let means = Cloud::from_rows(&u).select(&order).means(&pixels, None, size).to_matrix();
        let places = model.nodes.row_order().places;
        (product(&means, &means.transpose()), order.iter().map(|&node| places[node]).collect())
    }

    /// The penalty and its Moreau envelope at each of the `entries`.
    pub fn penalty_curve(&self, mu: f64, entries: &[f64]) -> Result<(Vec<f64>, Vec<f64>)> {
        let run = &self.clusterer.run;
        let penalty = run.task.weights.shape(run.task.method).penalty()?;
        let at =
            |&entry| envelope_at(&*penalty, entry, mu).map(|[cost, _, envelope]| (cost, envelope));
        entries.iter().map(at).collect()
    }

    /// The share of the entries of `UUᵀ` in each of `bins` equal bins from `low` to `high`. On many
    /// nodes, it is estimated from the pairs of an even sample.
    pub fn entry_shares(&self, iteration: usize, [low, high]: [f64; 2], bins: usize) -> Vec<f64> {
        let rows = self.history.at(iteration).even_sample(HISTOGRAM_NODES);
        let entries = product(&rows, &rows.transpose());
        let (mut counts, bins_per_unit) = (vec![0u32; bins], bins as f64 / (high - low));
        for i in 0..rows.nrows() {
            for (j, entry) in column_of(&entries, i)[..=i].iter().enumerate() {
                let place = (entry - low) * bins_per_unit;
                if let Some(count) = counts.get_mut(place as usize).filter(|_| place >= 0.0) {
                    *count += if i == j { 1 } else { 2 };
                }
            }
        }
        counts.iter().map(|&count| f64::from(count) / entries.len() as f64).collect()
    }
}

/// The map from points to their two leading principal coordinates.
pub(super) struct PrincipalPlane {
    means: Vec<f64>,
    /// The largest distance from a mean. Dividing by it suits the narrow range of single precision.
    unit: f64,
    axes: Matrix,
    pub explained: [f64; 2],
}

impl PrincipalPlane {
    pub fn fit(mut points: Matrix) -> Result<Self> {
        let (rows, means) = (points.nrows(), pca::centre(&mut points));
        let unit = points.amax().max(f64::MIN_POSITIVE);
        points /= unit;
        points.as_mut_slice().chunks_exact_mut(rows).for_each(clip_outliers);
        pca::centre(&mut points);
        let total = dot(points.as_slice(), points.as_slice()) / rows as f64;
        let Components { variances, axes, .. } = plane(points)?;
        let share = |axis: usize| variances.get(axis).map_or(0.0, |variance| variance / total);
        Ok(Self { means, unit, explained: [share(0), share(1)], axes })
    }

    pub fn apply(&self, mut points: Matrix) -> Vec<f32> {
        let rows = points.nrows().max(1);
        for (column, mean) in points.as_mut_slice().chunks_exact_mut(rows).zip(&self.means) {
            // A new row may lie so far away that single precision would overflow.
            column.iter_mut().for_each(|x| *x = ((*x - mean) / self.unit).clamp(-1e30, 1e30));
        }
        let plane = product(&points, &self.axes).resize_horizontally(2, 0.0).transpose();
        plane.iter().map(|&x| x as f32).collect()
    }
}

/// Clamps the values that lie beyond the middle 96% by more than its own width.
fn clip_outliers(column: &mut [f64]) {
    let (mut ordered, tail) = (column.to_vec(), column.len() / 50);
    let [low, high] = [tail, column.len() - 1 - tail].map(|rank| order::select(&mut ordered, rank));
    if high > low {
        column.iter_mut().for_each(|x| *x = x.clamp(2.0 * low - high, 2.0 * high - low));
    }
}

fn plane(points: Matrix) -> Result<Components> {
    pca::components(points, 2, &mut Progress(&mut ignore))
}
