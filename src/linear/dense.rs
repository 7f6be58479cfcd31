//! Operations on vectors, bases and small matrices, with bit-identical results on every machine.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::order;
pub use super::products::{add_product, gram, product, symmetric_gram};
use crate::Matrix;

/// `Σ aᵢbᵢ`
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    dispatch!(Level::new(), simd => dot_simd(simd, a, b))
}

/// The sum of `term` over the `values`. It keeps eight partial sums, so that the additions do not wait
/// for each other.
#[inline(always)]
pub fn sum_of<T: Copy>(values: &[T], term: impl Fn(T) -> f64) -> f64 {
    let ((eights, rest), mut sums) = (values.as_chunks::<8>(), [0.0; 8]);
    for eight in eights {
        sums.iter_mut().zip(eight).for_each(|(sum, &value)| *sum += term(value));
    }
    rest.iter().fold(sums.iter().sum(), |sum, &value| sum + term(value))
}

/// The least of the `values`, or infinity if there are none. Like [`sum_of`], it works on eight at a time.
pub fn least_of(values: &[f64]) -> f64 {
    let lesser = |a: f64, b: f64| if b < a { b } else { a };
    let ((eights, rest), mut minima) = (values.as_chunks::<8>(), [f64::INFINITY; 8]);
    for eight in eights {
        minima.iter_mut().zip(eight).for_each(|(least, &value)| *least = lesser(*least, value));
    }
    minima.iter().chain(rest).copied().fold(f64::INFINITY, lesser)
}

/// `y += factor · x`
pub fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    dispatch!(Level::new(), _ => y.iter_mut().zip(x).for_each(|(y, x)| *y += factor * x));
}

/// Replaces each `x ≥ 0` by `exp(−x)`, with a relative error under 1e-14, and at least 1e-304.
/// Unlike `libm::exp` it has no branch, so it runs on SIMD vectors.
pub fn exp_of_negated(values: &mut [f64]) {
    /// Adding this rounds a small number to an integer, which ends up in the lowest bits.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    /// ln 2 in two parts. The first is short enough that its multiples are exact.
    const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
    const FACTORIALS: [f64; 12] =
        [39916800.0, 3628800.0, 362880.0, 40320.0, 5040.0, 720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0];
    dispatch!(Level::new(), _ => {
        for value in values {
            // exp(x) = 2ⁿ · exp(rest), where the rest is small enough for a short Taylor series.
            let x = if *value < 700.0 { -*value } else { -700.0 };
            let rounded = x * std::f64::consts::LOG2_E + ROUNDER;
            let n = rounded - ROUNDER;
            let rest = x - n * LN_2[0] - n * LN_2[1];
            let series = FACTORIALS.iter().fold(0.0, |sum, factorial| sum * rest + 1.0 / factorial);
            *value = series * f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
        }
    });
}

/// Column `j` as a slice.
pub fn column_of(matrix: &Matrix, j: usize) -> &[f64] {
    &matrix.as_slice()[j * matrix.nrows()..][..matrix.nrows()]
}

/// The squared length of each row of the first `width` columns.
pub fn squared_row_lengths(matrix: &Matrix, width: usize) -> Vec<f64> {
    let mut squares = vec![0.0; matrix.nrows()];
    for column in (0..width).map(|j| column_of(matrix, j)) {
        squares.iter_mut().zip(column).for_each(|(square, x)| *square += x * x);
    }
    squares
}

/// A matrix of random entries, uniform between −½ and ½.
pub fn noise(rows: usize, columns: usize, seed: u64) -> Matrix {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    Matrix::from_fn(rows, columns, |_, _| f64::from(random.random::<i32>()) / 4_294_967_296.0)
}

/// Orthonormalises the columns of `block` against the orthonormal columns of `known` and against
/// each other, by Gram–Schmidt. `deflate` projects out any other unwanted directions. Linearly
/// dependent columns are dropped.
pub fn orthonormal(mut block: Matrix, known: &Matrix, deflate: impl Fn(&mut Matrix)) -> Matrix {
    let size = block.nrows();
    // If the first pass shrinks a column greatly, cancellation has left rounding error in it, which
    // a second pass removes. A column that the second pass shrinks by half again was nothing but
    // rounding error, and is dropped.
    for min_ratio in [1e-13, 0.5] {
        let lengths: Vec<f64> = block.as_slice().chunks_exact(size).map(length).collect();
        deflate(&mut block);
        let overlaps = -gram(known, &block);
        add_product(&mut block, known, &overlaps);
        let (mut basis, mut smallest_ratio) = (Vec::with_capacity(block.len()), 1.0_f64);
        for (column, norm_before) in block.as_mut_slice().chunks_exact_mut(size).zip(lengths) {
            for earlier in basis.chunks_exact(size) {
                add_scaled(column, -dot(earlier, column), earlier);
            }
            let norm_after = length(column);
            if norm_after > min_ratio * norm_before {
                basis.extend(column.iter().map(|x| x * (1.0 / norm_after)));
                smallest_ratio = smallest_ratio.min(norm_after / norm_before);
            }
        }
        block = Matrix::from_vec(size, basis.len() / size, basis);
        if smallest_ratio > 0.05 {
            break;
        }
    }
    block
}

pub fn length(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// The columns of `left` followed by the columns of `right`.
pub fn beside(left: Matrix, right: &Matrix) -> Matrix {
    let (rows, columns) = (left.nrows(), left.ncols() + right.ncols());
    let mut values: Vec<f64> = left.data.into();
    values.extend_from_slice(right.as_slice());
    Matrix::from_vec(rows, columns, values)
}

/// All eigenvalues of a small symmetric matrix in ascending order, and their eigenvectors.
pub fn eigen_ascending(matrix: Matrix) -> (Vec<f64>, Matrix) {
    if matrix.is_empty() {
        return (Vec::new(), matrix);
    }
    let eigen = matrix.symmetric_eigen();
    let mut order: Vec<usize> = (0..eigen.eigenvalues.len()).collect();
    order::sort_by(&mut order, |&i| eigen.eigenvalues[i]);
    let values = order.iter().map(|&i| eigen.eigenvalues[i]).collect();
    (values, eigen.eigenvectors.select_columns(&order))
}

/// All eigenvalues of a small symmetric matrix in descending order, and their eigenvectors.
pub fn eigen_descending(matrix: Matrix) -> (Vec<f64>, Matrix) {
    let (values, vectors) = eigen_ascending(-matrix);
    (values.iter().map(|value| -value).collect(), vectors)
}

#[inline(always)]
fn dot_simd<S: Simd>(simd: S, a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.as_chunks::<4>();
    let (a_blocks, a_last) = a_fours.as_chunks::<4>();
    let (b_blocks, b_last) = b_fours.as_chunks::<4>();
    let mut sums = [f64x4::splat(simd, 0.0); 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for i in 0..4 {
            sums[i] += f64x4::load_array_ref(simd, &a[i]) * f64x4::load_array_ref(simd, &b[i]);
        }
    }
    let mut sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (a, b) in a_last.iter().zip(b_last) {
        sum += f64x4::load_array_ref(simd, a) * f64x4::load_array_ref(simd, b);
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (sum[0] + sum[1]) + (sum[2] + sum[3]) + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_branch_free_exponential_agrees_with_libm() {
        let given = Vec::from_iter((0..2000).map(|i| f64::from(i * i) / 6000.0));
        let mut found = [&given[..], &[f64::INFINITY]].concat();
        super::exp_of_negated(&mut found);
        assert!(given.iter().zip(&found).all(|(x, y)| (y / libm::exp(-x) - 1.0).abs() < 1e-14));
        assert!((0.0..1e-300).contains(&found[2000]));
    }
}
