//! Points stored row by row, and their distances from one another.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};

use crate::Matrix;

/// How many points [`Panels::distances`] serves in one pass over the cloud.
pub const QUERIES: usize = 4;
const NEGLIGIBLE_ROW: f64 = 1e-6;

/// Points of equal width, each contiguous in memory.
#[derive(Clone, Debug)]
pub struct Cloud {
    values: Vec<f64>,
    width: usize,
}

impl Cloud {
    pub fn new(values: Vec<f64>, width: usize) -> Self {
        Self { values, width }
    }

    pub fn from_rows(matrix: &Matrix) -> Self {
        Self::new(matrix.transpose().data.into(), matrix.ncols())
    }

    /// The rows of a matrix with unit columns, scaled to length 1. A row of next to no length is a
    /// solver's noise, whose direction must not count.
    pub fn unit_rows(matrix: &Matrix) -> Self {
        let mut cloud = Self::from_rows(matrix);
        cloud.normalise(NEGLIGIBLE_ROW);
        cloud
    }

    /// Scales each point to length 1, or moves it to the origin if it is no longer than `least`.
    pub fn normalise(&mut self, least: f64) {
        for point in self.values.chunks_exact_mut(self.width) {
            let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
            point.iter_mut().for_each(|x| *x = if length > least { *x / length } else { 0.0 });
        }
    }

    pub fn to_matrix(&self) -> Matrix {
        Matrix::from_row_slice(self.len(), self.width, &self.values)
    }

    pub fn select(&self, rows: &[usize]) -> Self {
        Self::new(rows.iter().flat_map(|&row| self.point(row)).copied().collect(), self.width)
    }

    pub fn len(&self) -> usize {
        self.values.len() / self.width
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn point(&self, index: usize) -> &[f64] {
        &self.values[index * self.width..][..self.width]
    }

    pub fn points(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width)
    }

    /// The mean of the points with each label. An unused label's is the origin.
    pub fn means(&self, labels: &[usize], k: usize) -> Self {
        let (mut sums, mut counts) = (vec![0.0; k * self.width], vec![0_usize; k]);
        for (point, &label) in self.points().zip(labels) {
            counts[label] += 1;
            sums[label * self.width..].iter_mut().zip(point).for_each(|(sum, x)| *sum += x);
        }
        for (mean, count) in sums.chunks_exact_mut(self.width).zip(counts) {
            mean.iter_mut().for_each(|x| *x /= count.max(1) as f64);
        }
        Self::new(sums, self.width)
    }
}

pub fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    // Four sums, so that no addition waits for the one before.
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|i| sums[i] + (a[i] - b[i]) * (a[i] - b[i]));
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b) * (a - b)).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

/// A cloud laid out for SIMD: a vector holds one coordinate of four adjacent points.
pub struct Panels {
    vectors: Vec<[f64; 4]>,
    width: usize,
    len: usize,
}

impl Panels {
    pub fn new(cloud: &Cloud) -> Self {
        let (len, width) = (cloud.len(), cloud.width);
        let mut vectors = vec![[0.0; 4]; len.div_ceil(4) * width];
        for (index, point) in cloud.points().enumerate() {
            let panel = &mut vectors[index / 4 * width..];
            panel.iter_mut().zip(point).for_each(|(vector, x)| vector[index % 4] = *x);
        }
        Self { vectors, width, len }
    }

    /// Calls `visit` for each of the `queries` with its squared distance to every point.
    ///
    /// Differences are taken before squaring, so a shift by 1e9 loses nothing, and ties are exact.
    #[inline(always)]
    pub fn distances(&self, queries: &[&[f64]], mut visit: impl FnMut(usize, &[f64])) {
        let mut rows = [(); QUERIES].map(|()| vec![[0.0; 4]; self.len.div_ceil(4)]);
        let mut coordinates = vec![[0.0; QUERIES]; self.width];
        for (group, queries) in queries.chunks(QUERIES).enumerate() {
            for (slot, query) in queries.iter().enumerate() {
                coordinates.iter_mut().zip(*query).for_each(|(of_all, x)| of_all[slot] = *x);
            }
            self.fill(&coordinates, &mut rows);
            for (slot, row) in rows.iter().enumerate().take(queries.len()) {
                visit(group * QUERIES + slot, &row.as_flattened()[..self.len]);
            }
        }
    }

    fn fill(&self, queries: &[[f64; QUERIES]], rows: &mut [Vec<[f64; 4]>; QUERIES]) {
        dispatch!(Level::new(), simd => {
            for (index, panel) in self.vectors.chunks_exact(self.width).enumerate() {
                let mut sums = [f64x4::splat(simd, 0.0); QUERIES];
                for (points, queries) in panel.iter().zip(queries) {
                    let points = f64x4::load_array_ref(simd, points);
                    for (sum, query) in sums.iter_mut().zip(queries) {
                        let difference = points - *query;
                        *sum += difference * difference;
                    }
                }
                for (sum, row) in sums.iter().zip(rows.iter_mut()) {
                    sum.store_array(&mut row[index]);
                }
            }
        });
    }
}

/// How many points have each label.
pub fn sizes(labels: &[usize], k: usize) -> Vec<usize> {
    let mut sizes = vec![0; k];
    labels.iter().for_each(|&label| sizes[label] += 1);
    sizes
}
