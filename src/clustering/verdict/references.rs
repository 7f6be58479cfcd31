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
use crate::clustering::graph::{Edge, Graph, Merge, apply_gaussian_kernel};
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
/// A shuffled copy whose eigenvalue is under this share of the smooth cloud's is already cut there,
/// so the table cannot beat it at that eigenvalue.
const CUT_ALREADY: f64 = 0.25;

/// A kind of copy without groups.
#[derive(Clone, Copy)]
pub enum Reference {
    /// One smooth cloud with the table's covariance: a Gaussian or a uniform box, whichever is more
    /// easily cut.
    SmoothCloud,
    /// The same table with each column shuffled on its own.
    ShuffledCopy,
}

/// A scaled sample of the table. Copies and eigenvalues are computed when a question first needs them.
pub struct Comparison<'a> {
    scaled: &'a Matrix,
    /// The columns of each category. Copies keep a category's values, in an order of their own.
    categories: &'a [Range<usize>],
    k: usize,
    /// Whether no edge joins the clusters. Chance does not do that, even in a small sample.
    are_separate: bool,
    variances: Vec<f64>,
    /// The numbers of leading components in which the table is compared.
    widths: Vec<usize>,
    own: Spectra,
    gaussian: Spectra,
    uniform: Spectra,
    shuffled: Spectra,
}

/// Some sets of points of one kind, and their mean eigenvalues for the first few widths.
#[derive(Default)]
struct Spectra {
    /// Each set, along its principal axes.
    scores: Vec<Matrix>,
    values: Vec<Vec<f64>>,
}

impl Spectra {
    /// Computes the eigenvalues for those of the `widths` that have none yet.
    fn extend_to(&mut self, widths: &[usize], k: usize, progress: &mut Progress) -> Result<()> {
        for &width in widths.iter().skip(self.values.len()) {
            let mut mean = Vec::new();
            for points in &self.scores {
                let values = eigenvalues(points, width, k, progress)?;
                mean.resize(values.len(), 0.0);
                add_scaled(&mut mean, 1.0 / self.scores.len() as f64, &values);
            }
            self.values.push(mean);
        }
        Ok(())
    }
}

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
        let mut comparison = Self {
            widths: widths.iter().filter(|(_, is_used)| *is_used).map(|of| of.0).collect(),
            own: Spectra { scores: vec![scores], values: Vec::new() },
            gaussian: Spectra::default(),
            uniform: Spectra::default(),
            shuffled: Spectra::default(),
            scaled,
            categories,
            k,
            are_separate,
            variances,
        };
        comparison.draw_smooth_clouds(progress)?;
        Ok(comparison)
    }

    pub fn rows(&self) -> usize {
        self.scaled.nrows()
    }

    /// Whether one of the table's lowest eigenvalues is under `threshold` times the `reference`'s.
    pub fn beats(
        &mut self,
        reference: Reference,
        threshold: f64,
        progress: &mut Progress,
    ) -> Result<bool> {
        let is_shuffled = matches!(reference, Reference::ShuffledCopy);
        if is_shuffled && self.shuffled.scores.is_empty() {
            let mut columns = self.categories.to_vec();
            columns.extend(self.numbers().into_iter().map(|c| c..c + 1));
            self.shuffled = self.copies(&|seed| shuffled(self.scaled, &columns, seed), progress)?;
        }
        for position in 0..self.widths.len() {
            let needed = [&mut self.own, &mut self.gaussian, &mut self.uniform, &mut self.shuffled];
            for spectra in needed.into_iter().take(3 + usize::from(is_shuffled)) {
                spectra.extend_to(&self.widths[..=position], self.k, progress)?;
            }
            if self.ratio(reference, position) < threshold {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn draw_smooth_clouds(&mut self, progress: &mut Progress) -> Result<()> {
        let (rows, numbers) = (self.scaled.nrows(), self.numbers());
        let variances = match numbers.len() {
            0 => Vec::new(),
            _ if self.categories.is_empty() => self.variances.clone(),
            _ => {
                pca::components(self.scaled.select_columns(&numbers), COMPONENTS, progress)?
                    .variances
            }
        };
        let cloud = |draws: u64, seed: u64| {
            let sum: Matrix =
                (0..draws).map(|draw| noise(rows, variances.len(), seed + draw)).sum();
            let cloud =
                sum.map_with_location(|_, c, x| x * (12.0 * variances[c] / draws as f64).sqrt());
            beside(cloud, &shuffled(self.scaled, self.categories, seed + draws))
        };
        // A sum of six uniform draws is nearly Gaussian.
        (self.gaussian, self.uniform) = (
            self.copies(&|seed| cloud(6, seed), progress)?,
            self.copies(&|seed| cloud(1, seed), progress)?,
        );
        Ok(())
    }

    fn numbers(&self) -> Vec<usize> {
        (0..self.scaled.ncols())
            .filter(|c| !self.categories.iter().any(|of| of.contains(c)))
            .collect()
    }

    fn copies(
        &self,
        from_seed: &dyn Fn(u64) -> Matrix,
        progress: &mut Progress,
    ) -> Result<Spectra> {
        let count = (ROWS_OF_COPIES / self.scaled.nrows()).clamp(1, 4) as u64;
        let scores =
            |copy| Ok(pca::components(from_seed(100 * copy), COMPONENTS, progress)?.scores);
        Ok(Spectra { scores: (0..count).map(scores).collect::<Result<_>>()?, values: Vec::new() })
    }

    /// The least ratio of one of the table's eigenvalues to the `reference`'s, for the width at this
    /// `position`.
    fn ratio(&self, reference: Reference, position: usize) -> f64 {
        let (width, own) = (self.widths[position], &self.own.values[position]);
        let clouds = self.gaussian.values[position].iter().zip(&self.uniform.values[position]);
        let smooth = &Vec::from_iter(clouds.map(|(gaussian, uniform)| gaussian.min(*uniform)));
        let (reference, floor) = match reference {
            Reference::SmoothCloud => (smooth, 0.0),
            Reference::ShuffledCopy => (&self.shuffled.values[position], CUT_ALREADY),
        };
        // The offset keeps two values that are both nearly zero from differing by chance. On a
        // line the eigenvalues rise steeply, so it is taken from the first after the clusters'.
        let last = smooth.len() - 1;
        let offset = 0.02 * smooth[if width == 1 { last.min(self.k) } else { last }] + 1e-12;
        let raised = |values: &[f64], j: usize| values[j].max(floor * smooth[j]) + offset;
        let least = (1..own.len())
            .map(|j| raised(own, j) / raised(reference, j))
            .fold(f64::INFINITY, f64::min);
        let trust = ((self.scaled.nrows() * width) as f64 / ENOUGH_VALUES).sqrt().clamp(0.3, 1.0);
        if self.are_separate { least } else { libm::pow(least, trust) }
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
    let mut edges = Vec::with_capacity(rows * count);
    for (point, scale) in scales.iter().enumerate() {
        edges.extend(lists.of(point).iter().map(|&Neighbour { index, distance }| {
            Edge::new(point, index, distance * distance / (scale * scales[index]))
        }));
    }
    apply_gaussian_kernel(&mut edges);
    // Edges are lighter where points are sparse, which deepens a valley. On a line, that would also
    // deepen the valleys that chance makes.
    let density = |scale: &f64| if points.width() > 1 { (usual / scale).min(1.0) } else { 1.0 };
    let factors = Vec::from_iter(scales.iter().map(density).map(|x| (x * x) * (x * x)));
    for edge in &mut edges {
        edge.weight =
            (edge.weight + 1e-4) * factors[edge.first()].min(factors[edge.second()]) + 1e-9;
    }
    let graph = Graph::new(rows, edges, Merge::Sum);
    Ok(Spectrum::new(&graph, k.max(9).min(rows / 4).max(1), Accuracy::Rough, progress)?.values)
}
