//! A tall block of vectors in single precision, and its products with small matrices.
//!
//! Rows are contiguous, as the sparse products of the [filter](super::filter) need them. As in
//! `linear::products`, tile sizes depend on the target, but the order of every sum does not.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use crate::Matrix;

/// The number of columns in one SIMD vector. A block's width is a multiple of it.
pub const LANES: usize = 8;
/// The most SIMD vectors in a row of one panel.
const PANEL_VECTORS: usize = 4;
/// Sums over this many rows are taken in single precision, and are then added in double precision.
const CHUNK_ROWS: usize = 64;
/// How many sums are kept in registers. In wasm, each takes two of the sixteen.
const SUMS: usize = if cfg!(target_arch = "wasm32") { 4 } else { 8 };
/// Added to every entry. It avoids slow subnormal products. It also makes each vector nonzero on
/// every component, where filtering could never amplify a zero.
const OFFSET: f32 = 1e-12;

type Lanes = [f32; LANES];

/// Up to 32 consecutive columns, which are filtered together.
pub struct Panel {
    /// The number of SIMD vectors in each row.
    pub vectors: usize,
    pub values: Vec<Lanes>,
}

pub struct Block {
    pub panels: Vec<Panel>,
    rows: usize,
}

impl Block {
    pub fn zeros(rows: usize, width: usize) -> Self {
        let panel = |first: usize| {
            let vectors = (width / LANES - first).min(PANEL_VECTORS);
            Panel { vectors, values: vec![[0.0; LANES]; rows * vectors] }
        };
        Self { panels: (0..width / LANES).step_by(PANEL_VECTORS).map(panel).collect(), rows }
    }

    /// Entries that are uniform between −½ and ½, and depend only on their place.
    pub fn noise(rows: usize, width: usize) -> Self {
        let mut block = Self::zeros(rows, width);
        for (seed, panel) in (1_u32..).zip(&mut block.panels) {
            let entries = panel.values.as_flattened_mut().iter_mut();
            dispatch!(Level::new(), _ => {
                for (place, entry) in entries.enumerate() {
                    // The finaliser of MurmurHash3 mixes the bits.
                    let mut bits = (place as u32).wrapping_add(seed.wrapping_mul(0x9E37_79B9));
                    bits = (bits ^ bits >> 16).wrapping_mul(0x85EB_CA6B);
                    bits = (bits ^ bits >> 13).wrapping_mul(0xC2B2_AE35);
                    *entry = (bits ^ bits >> 16) as i32 as f32 / 4_294_967_296.0;
                }
            });
        }
        block
    }

    pub fn width(&self) -> usize {
        LANES * self.panels.iter().map(|panel| panel.vectors).sum::<usize>()
    }

    /// A block whose rows are multiples of the first `width` entries of this block's rows. `sources`
    /// has the row and the factor for each.
    pub fn gathered(
        &self,
        sources: impl ExactSizeIterator<Item = (usize, f32)> + Clone,
        width: usize,
    ) -> Self {
        let mut block = Self::zeros(sources.len(), width);
        for (to, from) in block.panels.iter_mut().zip(&self.panels) {
            for (row, (source, factor)) in to.values.chunks_mut(to.vectors).zip(sources.clone()) {
                let cells = row.iter_mut().zip(&from.values[source * from.vectors..]);
                cells.for_each(|(to, from)| *to = from.map(|x| x * factor));
            }
        }
        block
    }

    /// Writes the first columns to `columns`, one after another. `positions` has this block's row
    /// for each of their rows.
    pub fn write_columns(&self, positions: &[u32], columns: &mut [f64]) {
        let groups = columns.chunks_mut(PANEL_VECTORS * LANES * self.rows);
        for (columns, panel) in groups.zip(&self.panels) {
            let (values, width) = (panel.values.as_flattened(), LANES * panel.vectors);
            // The rows of one chunk stay in the cache while their columns are written.
            for (first, positions) in (0..).step_by(CHUNK_ROWS).zip(positions.chunks(CHUNK_ROWS)) {
                for (lane, column) in columns.chunks_exact_mut(self.rows).enumerate() {
                    for (x, &position) in column[first..].iter_mut().zip(positions) {
                        *x = values[position as usize * width + lane].into();
                    }
                }
            }
        }
    }

    /// Removes from each column its part along a unit vector, which is given by its nonzero entries.
    pub fn project_out(&mut self, vector: &[(u32, f32)]) {
        dispatch!(Level::new(), simd => {
            for Panel { vectors, values } in &mut self.panels {
                for v in 0..*vectors {
                    let (at, zero) = (|row: u32| row as usize * *vectors + v, f32x8::splat(simd, 0.0));
                    let mut overlap = zero;
                    for chunk in vector.chunks(CHUNK_ROWS) {
                        let mut sum = zero;
                        for &(row, entry) in chunk {
                            sum += f32x8::load_array_ref(simd, &values[at(row)]) * entry;
                        }
                        overlap += sum;
                    }
                    for &(row, entry) in vector {
                        let lanes = &mut values[at(row)];
                        (f32x8::load_array_ref(simd, lanes) - overlap * entry).store_array(lanes);
                    }
                }
            }
        });
    }

    /// The rows from `first` on of each SIMD vector of columns.
    fn strips(&self, first: usize) -> impl Iterator<Item = impl Iterator<Item = &Lanes>> {
        self.panels.iter().flat_map(move |Panel { vectors, values }| {
            (0..*vectors).map(move |v| values[first * vectors + v..].iter().step_by(*vectors))
        })
    }

    /// `XᵀX` and `XᵀY`, where `X` is this block, and `XᵀY` is known to be symmetric.
    pub fn products_with(&self, images: &Self) -> [Matrix; 2] {
        let (width, vectors) = (self.width(), self.width() / LANES);
        let mut packed = vec![[[[0.0; LANES]; 2]; CHUNK_ROWS]; vectors];
        let mut totals = vec![[[0.0; LANES]; 2]; width * vectors];
        dispatch!(Level::new(), simd => {
            for first in (0..self.rows).step_by(CHUNK_ROWS) {
                let count = CHUNK_ROWS.min(self.rows - first);
                for (strip, (x, y)) in packed.iter_mut().zip(self.strips(first).zip(images.strips(first))) {
                    strip.iter_mut().zip(x.zip(y)).for_each(|(pair, (x, y))| *pair = [*x, *y]);
                }
                for column in (0..width).step_by(SUMS / 2) {
                    let (left, lane) = (&packed[column / LANES][..count], column % LANES / (SUMS / 2));
                    for (v, right) in packed.iter().enumerate().skip(column / LANES) {
                        let mut sums = [[f32x8::splat(simd, 0.0); 2]; SUMS / 2];
                        for ([own, _], [x, y]) in left.iter().zip(right) {
                            let (x, y) = (f32x8::load_array_ref(simd, x), f32x8::load_array_ref(simd, y));
                            for (sums, &factor) in sums.iter_mut().zip(&own.as_chunks::<{ SUMS / 2 }>().0[lane]) {
                                sums[0] += x * factor;
                                sums[1] += y * factor;
                            }
                        }
                        for (totals, sums) in totals[v * width + column..].iter_mut().zip(&sums) {
                            for (total, sum) in totals.iter_mut().zip(sums) {
                                total.iter_mut().zip(sum.to_array()).for_each(|(total, x)| *total += f64::from(x));
                            }
                        }
                    }
                }
            }
        });
        [0, 1].map(|side| {
            Matrix::from_fn(width, width, |i, j| {
                let (low, high) = (i.min(j), i.max(j));
                totals[high / LANES * width + low][side][high % LANES]
            })
        })
    }

    /// Replaces this block by its product with `factors`, which count as padded with zeros.
    pub fn multiply(&mut self, factors: &Matrix) {
        let (width, vectors) = (self.width(), self.width() / LANES);
        let mut packed = vec![[[0.0; LANES]; LANES]; vectors * vectors];
        for (j, column) in factors.as_slice().chunks_exact(factors.nrows()).enumerate() {
            let strip = packed.as_flattened_mut()[j / LANES * width..].iter_mut();
            strip.zip(column).for_each(|(lanes, &x)| lanes[j % LANES] = x as f32);
        }
        let mut tile = vec![[[0.0; LANES]; SUMS]; vectors];
        dispatch!(Level::new(), simd => {
            for first in (0..self.rows).step_by(SUMS) {
                for (Panel { vectors, values }, tile) in self.panels.iter().zip(tile.chunks_mut(PANEL_VECTORS)) {
                    for (r, row) in (0..SUMS).zip(values[first * vectors..].chunks(*vectors)) {
                        tile.iter_mut().zip(row).for_each(|(rows, lanes)| rows[r] = *lanes);
                    }
                }
                for (v, factors) in packed.chunks_exact(vectors).enumerate() {
                    let mut sums = [f32x8::splat(simd, OFFSET); SUMS];
                    for (rows, factors) in tile.iter().zip(factors) {
                        for (lane, factors) in factors.iter().enumerate() {
                            let factors = f32x8::load_array_ref(simd, factors);
                            for (sum, row) in sums.iter_mut().zip(rows) {
                                *sum += factors * row[lane];
                            }
                        }
                    }
                    let Panel { vectors, values } = &mut self.panels[v / PANEL_VECTORS];
                    for (r, sum) in sums.iter().enumerate() {
                        if let Some(lanes) = values.get_mut((first + r) * *vectors + v % PANEL_VECTORS) {
                            sum.store_array(lanes);
                        }
                    }
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::dense::noise;

    fn as_matrix(block: &Block) -> Matrix {
        let mut matrix = Matrix::zeros(block.rows, block.width());
        block.write_columns(&Vec::from_iter(0..block.rows as u32), matrix.as_mut_slice());
        matrix
    }

    #[test]
    fn products_agree_with_nalgebra() {
        for (rows, width) in [(5, 8), (64, 24), (131, 32), (203, 72)] {
            let mut block = Block::noise(rows, width);
            let scales = (0..rows).map(|row| (row, row as f32 / 100.0));
            let images = block.gathered(scales, width);
            let (x, y) = (as_matrix(&block), as_matrix(&images));
            let [overlaps, projected] = block.products_with(&images);
            assert!((overlaps - x.tr_mul(&x)).amax() < 1e-5);
            assert!((projected - x.tr_mul(&y)).amax() < 1e-5);

            let factors = noise(width - 1, width - 3, 1);
            block.multiply(&factors);
            assert!((as_matrix(&block) - x * factors.resize(width, width, 0.0)).amax() < 1e-5);
        }
    }

    #[test]
    fn a_vector_that_is_projected_out_leaves_no_overlap() {
        let mut block = Block::noise(300, 40);
        block.project_out(&Vec::from_iter((100..200).map(|row| (row, 0.1))));
        let matrix = as_matrix(&block);
        assert!(matrix.rows(100, 100).row_sum().amax() < 1e-5);
        assert!(matrix.rows(0, 100).row_sum().amax() > 1.0);
    }
}
