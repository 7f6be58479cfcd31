//! An order of the rows and of the columns that depends on their values alone. The result then
//! does not depend on the order in the file, and a file that is sorted by class gives no hint.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::scaling::mean_and_deviation;
use crate::Matrix;
use crate::linear::dense::column_of;
use crate::linear::order;

/// The columns in their new order. The columns of each of the `categories` stay together.
pub fn columns(points: &Matrix, categories: &[Range<usize>]) -> Vec<usize> {
    let mut columns = Vec::from_iter(0..points.ncols());
    let of_rows = row_keys(points, &columns);
    let key =
        |c| bent_scores(column_of(points, c)).zip(&of_rows).map(|(score, key)| score * key).sum();
    let keys: Vec<f64> = (0..points.ncols()).map(key).collect();
    let mut shared = keys.clone();
    for levels in categories {
        shared[levels.clone()].fill(keys[levels.clone()].iter().sum());
        order::sort_by(&mut columns[levels.clone()], |&column| keys[column]);
    }
    order::sort_by(&mut columns, |&column| shared[column]);
    columns
}

/// The rows in their new order, given the new order of the `columns`.
pub fn rows(points: &Matrix, columns: &[usize]) -> Vec<usize> {
    let keys = row_keys(points, columns);
    let mut rows = Vec::from_iter(0..points.nrows());
    order::sort_by(&mut rows, |&row| keys[row]);
    // Without a shuffle, ties between neighbours would all be broken towards the lower key.
    let mut random = ChaCha8Rng::seed_from_u64(0);
    // Samples use stream 0. The same stream here would make them undo the shuffle.
    random.set_stream(1);
    rows.shuffle(&mut random);
    rows
}

fn row_keys(points: &Matrix, columns: &[usize]) -> Vec<f64> {
    let mut keys = vec![0.0; points.nrows()];
    for &column in columns {
        keys.iter_mut()
            .zip(bent_scores(column_of(points, column)))
            .for_each(|(key, score)| *key += score);
    }
    keys
}

/// Standard scores, bent at 0. Without the bend, rows of shares that add up to 1 could all get the
/// same key.
fn bent_scores(column: &[f64]) -> impl Iterator<Item = f64> {
    let (mean, deviation) = mean_and_deviation(column);
    let unit = if deviation > 0.0 { deviation } else { f64::INFINITY };
    column.iter().map(move |value| (value - mean) / unit).map(|score| score + 0.3 * score.abs())
}

#[cfg(test)]
mod tests {
    use super::super::nodes::Nodes;
    use super::*;

    #[test]
    fn a_sample_of_the_arranged_rows_is_a_fair_one() {
        let rows = rows(&Matrix::from_fn(5000, 1, |row, _| row as f64), &[0]);
        let sum: usize =
            Nodes::one_for_each_row(5000).draw(1000).iter().map(|&place| rows[place]).sum();
        assert!((2300..2700).contains(&(sum / 1000)), "{sum}");
    }
}
