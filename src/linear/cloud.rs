//! Point sets in row-major storage, and the distances between points.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};

use crate::Matrix;

/// The number of query points that [`Panels::distances`] handles in one pass over the cloud.
pub const QUERIES: usize = 4;
/// A shorter row of a matrix with unit columns is taken to be zero.
pub const MIN_ROW_NORM: f64 = 1e-6;

/// A set of points with `width` coordinates each. Each point is contiguous in memory.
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
        Self::from_first_columns(matrix, matrix.ncols())
    }

    /// One point for each row of `matrix`, made of the row's first `width` entries.
    pub fn from_first_columns(matrix: &Matrix, width: usize) -> Self {
        Self::new(transposed(&matrix.as_slice()[..matrix.nrows() * width], matrix.nrows()), width)
    }

    /// The rows of a matrix with unit columns, each scaled to length 1. A row of negligible length
    /// becomes zero, because its direction is only the solver's numerical error.
    pub fn unit_rows(matrix: &Matrix) -> Self {
        Self::unit_rows_of_first(matrix, matrix.ncols())
    }

    /// Like [`unit_rows`](Self::unit_rows), but uses only the first `width` columns.
    pub fn unit_rows_of_first(matrix: &Matrix, width: usize) -> Self {
        let mut cloud = Self::from_first_columns(matrix, width);
        cloud.normalise(MIN_ROW_NORM);
        cloud
    }

    /// Scales each point to length 1. A point no longer than `min_norm` is moved to the origin.
    pub fn normalise(&mut self, min_norm: f64) {
        for point in self.values.chunks_exact_mut(self.width) {
            let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
            point.iter_mut().for_each(|x| *x = if length > min_norm { *x / length } else { 0.0 });
        }
    }

    /// Multiplies coordinate `j` of every point by `factors[j]`.
    pub fn stretch(&mut self, factors: &[f64]) {
        self.values.iter_mut().zip(factors.iter().cycle()).for_each(|(x, factor)| *x *= factor);
    }

    pub fn to_matrix(&self) -> Matrix {
        Matrix::from_vec(self.len(), self.width, transposed(&self.values, self.width))
    }

    pub fn select(&self, rows: &[usize]) -> Self {
        let mut values = Vec::with_capacity(rows.len() * self.width);
        rows.iter().for_each(|&row| values.extend_from_slice(self.point(row)));
        Self::new(values, self.width)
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

    /// The weighted mean of the points with each label. The mean of an unused label is the origin.
    pub fn means(&self, labels: &[usize], weights: Option<&[f64]>, k: usize) -> Self {
        let (mut sums, mut totals) = (vec![0.0; k * self.width], vec![0.0; k]);
        for (index, (point, &label)) in self.points().zip(labels).enumerate() {
            let weight = weights.map_or(1.0, |weights| weights[index]);
            totals[label] += weight;
            sums[label * self.width..]
                .iter_mut()
                .zip(point)
                .for_each(|(sum, x)| *sum += weight * x);
        }
        for (mean, total) in sums.chunks_exact_mut(self.width).zip(totals) {
            mean.iter_mut().for_each(|x| *x /= f64::max(total, f64::MIN_POSITIVE));
        }
        Self::new(sums, self.width)
    }
}

/// Transposes a row-major matrix, in 64×64 tiles that fit in the cache.
fn transposed(values: &[f64], row_length: usize) -> Vec<f64> {
    let (row_count, mut result) = (values.len() / row_length.max(1), vec![0.0; values.len()]);
    for first_row in (0..row_count).step_by(64) {
        for first_column in (0..row_length).step_by(64) {
            for row in first_row..row_count.min(first_row + 64) {
                let part =
                    &values[row * row_length..][first_column..row_length.min(first_column + 64)];
                result[first_column * row_count + row..]
                    .iter_mut()
                    .step_by(row_count)
                    .zip(part)
                    .for_each(|(to, x)| *to = *x);
            }
        }
    }
    result
}

pub fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    squared_distance_inline(a, b)
}

/// [`squared_distance`] for a SIMD kernel, whose instruction set it then shares.
#[inline(always)]
pub fn squared_distance_inline(a: &[f64], b: &[f64]) -> f64 {
    // Four independent sums hide the latency of the additions.
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|i| sums[i] + (a[i] - b[i]) * (a[i] - b[i]));
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b) * (a - b)).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

/// A point set laid out for SIMD: each vector holds one coordinate of four consecutive points.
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

    /// Calls `visit` with the position of each query and its squared distances to all points.
    ///
    /// Coordinates are subtracted before they are squared, so a common offset as large as 1e9
    /// causes no cancellation, and equal distances compare as equal.
    #[inline(always)]
    pub fn distances(&self, queries: &[&[f64]], mut visit: impl FnMut(usize, &[f64])) {
        let mut rows = [(); QUERIES].map(|()| vec![[0.0; 4]; self.len.div_ceil(4)]);
        let mut coordinates = vec![[0.0; QUERIES]; self.width];
        for (group, queries) in queries.chunks(QUERIES).enumerate() {
            for (slot, query) in queries.iter().enumerate() {
                coordinates.iter_mut().zip(*query).for_each(|(slots, x)| slots[slot] = *x);
            }
            self.squared_distances(&coordinates, &mut rows);
            for (slot, row) in rows.iter().enumerate().take(queries.len()) {
                visit(group * QUERIES + slot, &row.as_flattened()[..self.len]);
            }
        }
    }

    fn squared_distances(&self, queries: &[[f64; QUERIES]], rows: &mut [Vec<[f64; 4]>; QUERIES]) {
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

/// The number of points with each label in `0..k`.
pub fn sizes(labels: &[usize], k: usize) -> Vec<usize> {
    let mut sizes = vec![0; k];
    labels.iter().for_each(|&label| sizes[label] += 1);
    sizes
}
