//! Compares the table's graph with those of copies that have no groups.
//!
//! A low eigenvalue of the Laplacian means that the graph is easily cut. Each comparison gives the
//! least ratio of one of the table's lowest eigenvalues to the copy's, so a low ratio means groups.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::Clusters;
use crate::clustering::graph::neighbours::{self, Neighbour};
use crate::clustering::graph::{Edge, Graph};
use crate::clustering::space::columns::Columns;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, beside, column_of, noise};
use crate::linear::{order, pca};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The graphs are built in this many principal components.
const COMPONENTS: usize = 20;
/// The eigenvalues of a small copy vary much by chance, so up to four copies are averaged, until
/// they have about this many rows together.
const ROWS_OF_COPIES: usize = 590;
/// A sample with fewer coordinates than this, over all its rows, shows gaps by chance. Its ratio is
/// moved towards 1.
const ENOUGH_VALUES: f64 = 600.0;

/// A scaled sample of the table, and its eigenvalues.
pub struct Comparison<'a> {
    scaled: &'a Matrix,
    /// The columns of each category. Copies keep a category's values, in an order of their own.
    categories: &'a [Range<usize>],
    k: usize,
    /// Whether no edge joins the clusters. Chance does not do that, even in a small sample.
    are_separate: bool,
    variances: Vec<f64>,
    /// The table's eigenvalues, for each number of leading components in which it is compared.
    own: Vec<(usize, Vec<f64>)>,
}

/// The eigenvalues of a copy without groups, for each number of components in a [`Comparison`].
pub struct Reference(Vec<Vec<f64>>);

impl<'a> Comparison<'a> {
    pub fn new(
        scaled: &'a Matrix,
        columns: &'a Columns,
        &Clusters { k, are_separate, .. }: &Clusters,
        progress: &mut Progress,
    ) -> Result<Self> {
        let categories = if columns.are_counts { &[] } else { &columns.categories[..] };
        let pca::Components { scores, variances, .. } =
            pca::components(scaled.clone(), COMPONENTS, progress)?;
        // All components show groups that differ in many ways. Two show a shallow valley among much
        // noise, and one shows a gap in points that lie along a line.
        let all = variances.len();
        let widths =
            [(all, all > 1), (2, all > 2 && categories.is_empty()), (1, is_line(&variances))];
        let mut own = Vec::new();
        for (width, _) in widths.into_iter().filter(|&(_, is_used)| is_used) {
            own.push((width, eigenvalues(&scores, width, k, progress)?));
        }
        Ok(Self { scaled, categories, k, are_separate, variances, own })
    }

    /// One smooth cloud with the table's covariance: a Gaussian or a uniform box, whichever is more
    /// easily cut.
    pub fn smooth_cloud(&self, progress: &mut Progress) -> Result<Reference> {
        let (rows, numbers) = (self.scaled.nrows(), self.numbers());
        let variances = match numbers.len() {
            0 => Vec::new(),
            _ if self.categories.is_empty() => self.variances.clone(),
            _ => {
                pca::components(self.scaled.select_columns(&numbers), COMPONENTS, progress)?
                    .variances
            }
        };
        // A sum of six uniform draws is nearly Gaussian.
        let cloud = |draws: u64, seed: u64| {
            let sum: Matrix =
                (0..draws).map(|draw| noise(rows, variances.len(), seed + draw)).sum();
            let cloud =
                sum.map_with_location(|_, c, x| x * (12.0 * variances[c] / draws as f64).sqrt());
            beside(cloud, &shuffled(self.scaled, self.categories, seed + draws))
        };
        self.reference(&[&|seed| cloud(6, seed), &|seed| cloud(1, seed)], progress)
    }

    /// The same table with each column shuffled on its own.
    pub fn shuffled_copy(&self, progress: &mut Progress) -> Result<Reference> {
        let mut columns = self.categories.to_vec();
        columns.extend(self.numbers().into_iter().map(|c| c..c + 1));
        self.reference(&[&|seed| shuffled(self.scaled, &columns, seed)], progress)
    }

    fn numbers(&self) -> Vec<usize> {
        (0..self.scaled.ncols())
            .filter(|c| !self.categories.iter().any(|of| of.contains(c)))
            .collect()
    }

    /// Each of the `kinds` makes a copy from a seed.
    fn reference(
        &self,
        kinds: &[&dyn Fn(u64) -> Matrix],
        progress: &mut Progress,
    ) -> Result<Reference> {
        let rows = self.scaled.nrows();
        let copies = (ROWS_OF_COPIES / rows).clamp(1, 4) as u64;
        let filled =
            |value: f64| Vec::from_iter(self.own.iter().map(|(_, own)| vec![value; own.len()]));
        let mut references = filled(f64::INFINITY);
        for copy_from in kinds {
            let mut means = filled(0.0);
            for copy in 0..copies {
                let points = pca::components(copy_from(100 * copy), COMPONENTS, progress)?.scores;
                for (mean, &(width, _)) in means.iter_mut().zip(&self.own) {
                    add_scaled(
                        mean,
                        1.0 / copies as f64,
                        &eigenvalues(&points, width, self.k, progress)?,
                    );
                }
            }
            let pairs = references.iter_mut().flatten().zip(means.iter().flatten());
            pairs.for_each(|(reference, mean)| *reference = reference.min(*mean));
        }
        Ok(Reference(references))
    }

    /// The least ratio of one of the table's eigenvalues to the `reference`'s. Each first counts as
    /// at least `floor` times the `smooth` cloud's.
    pub fn ratio(&self, reference: &Reference, smooth: &Reference, floor: f64) -> f64 {
        let ratio = |(position, &(width, ref own)): (usize, &(usize, Vec<f64>))| {
            let (reference, smooth) = (&reference.0[position], &smooth.0[position]);
            // The offset keeps two values that are both nearly zero from differing by chance. On a
            // line the eigenvalues rise steeply, so it is taken from the first after the clusters'.
            let last = smooth.len() - 1;
            let offset = 0.02 * smooth[if width == 1 { last.min(self.k) } else { last }] + 1e-12;
            let raised = |values: &[f64], j: usize| values[j].max(floor * smooth[j]) + offset;
            let least = (1..own.len())
                .map(|j| raised(own, j) / raised(reference, j))
                .fold(f64::INFINITY, f64::min);
            let trust =
                ((self.scaled.nrows() * width) as f64 / ENOUGH_VALUES).sqrt().clamp(0.3, 1.0);
            if self.are_separate { least } else { libm::pow(least, trust) }
        };
        self.own.iter().enumerate().map(ratio).fold(f64::INFINITY, f64::min)
    }
}

/// Whether points with these principal variances lie close to one straight line.
pub fn is_line(variances: &[f64]) -> bool {
    variances.get(1).is_none_or(|&second| second < 0.05 * variances[0])
}

/// The `columns` of the points, each range of them with its rows in an order of its own.
fn shuffled(points: &Matrix, columns: &[Range<usize>], seed: u64) -> Matrix {
    let (rows, mut random) = (points.nrows(), ChaCha8Rng::seed_from_u64(seed));
    let (mut values, mut order) = (Vec::new(), Vec::from_iter(0..rows));
    for together in columns {
        order.shuffle(&mut random);
        for column in together.clone().map(|c| column_of(points, c)) {
            values.extend(order.iter().map(|&row| column[row]));
        }
    }
    Matrix::from_vec(rows, values.len() / rows, values)
}

/// The lowest eigenvalues of a graph that joins each point to the nearest 3% of the points, in
/// their first `width` coordinates.
fn eigenvalues(
    points: &Matrix,
    width: usize,
    k: usize,
    progress: &mut Progress,
) -> Result<Vec<f64>> {
    let (rows, points) =
        (points.nrows(), Cloud::from_first_columns(points, width.min(points.ncols())));
    // On a line, every chance gap would cut a graph with so few neighbours.
    let share = if points.width() > 1 { 3 * rows / 100 } else { rows / 6 };
    let count = (rows / (3 * k)).min(share).max(8).min(rows - 1);
    let lists = neighbours::of_each(&points, count, false, progress)?;
    let scales =
        Vec::from_iter((0..rows).map(|point| lists.of(point)[count / 2].distance.max(1e-150)));
    let usual = order::median(scales.clone());
    let edge = |point: usize, other: &Neighbour| {
        let (a, b) = (scales[point], scales[other.index]);
        // Edges are lighter where points are sparse, which deepens a valley. On a line, that would
        // also deepen the valleys that chance makes.
        let density = if points.width() > 1 { (usual / a.max(b)).min(1.0) } else { 1.0 };
        let near = libm::exp(-other.distance * other.distance / (a * b)) + 1e-4;
        Edge::new(point, other.index, near * (density * density) * (density * density) + 1e-9)
    };
    let edges = (0..rows).flat_map(|point| lists.of(point).iter().map(move |other| (point, other)));
    let graph =
        Graph::new(rows, edges.map(|(point, other)| edge(point, other)).collect(), |a, b| a + b);
    Ok(Spectrum::new(&graph, k.max(9).min(rows / 4).max(1), Accuracy::Rough, progress)?.values)
}
