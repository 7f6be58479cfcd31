//! Reads a column that has a list of numbers in each cell, such as embeddings saved by pandas.

use crate::linear::order;
use crate::table::cell::list::{entries, is_vector, parse_entry};
use crate::table::cell::number::is_gap;
use crate::table::limits;

/// The number of cells that decide whether a column holds lists, and of what length. The sample is
/// small because every text column is tested.
const SAMPLE_SIZE: usize = 25;

/// The lists of one column, as vectors of equal length.
#[derive(Debug)]
pub struct Vectors {
    /// The length of each vector.
    pub width: usize,
    /// The vectors in row-major order. A gap is NaN.
    pub numbers: Vec<f64>,
    /// The rows whose cell is neither a gap nor a list of `width` numbers.
    pub unreadable_rows: Vec<usize>,
}

impl Vectors {
    pub fn row(&self, row: usize) -> &[f64] {
        &self.numbers[row * self.width..][..self.width]
    }

    /// Parses a column of lists. Returns `None` if most sampled cells are not lists. Returns an
    /// error, with the reason for the user, if the lists would make the table too large or if more
    /// than 10% of the cells are not lists of the median length.
    ///
    /// `other_features` is the number of features that the table's other columns give so far.
    pub fn read<'a>(
        rows: usize,
        cell: impl Fn(usize) -> &'a str,
        other_features: usize,
    ) -> Option<Result<Self, &'static str>> {
        const UNEQUAL_LENGTHS: &str = "lists of numbers that differ in length or are cut short";
        let non_gaps = || (0..rows).map(|row| (row, cell(row))).filter(|(_, cell)| !is_gap(cell));
        let sample = || non_gaps().take(SAMPLE_SIZE).map(|(_, cell)| cell);
        let lists = sample().filter(|cell| is_vector(cell));
        let lengths: Vec<f64> = lists.map(|cell| entries(cell).count() as f64).collect();
        if 2 * lengths.len() <= sample().count() {
            return None;
        }
        let width = order::median(lengths) as usize;
        if limits::check_shape(rows, other_features + width).is_err() {
            return Some(Err("lists of numbers that would exceed the limit on a table's size"));
        }
        let vectors = Self::with_width(rows, &cell, width);
        let most_have_equal_length = 10 * vectors.unreadable_rows.len() <= non_gaps().count();
        Some(if most_have_equal_length { Ok(vectors) } else { Err(UNEQUAL_LENGTHS) })
    }

    /// Reads each cell as a list of `width` numbers. Any other cell gives gaps.
    pub fn with_width<'a>(rows: usize, cell: impl Fn(usize) -> &'a str, width: usize) -> Self {
        let (mut numbers, mut unreadable_rows) = (vec![f64::NAN; rows * width], Vec::new());
        for (row, cell) in (0..rows).map(cell).enumerate().filter(|(_, cell)| !is_gap(cell)) {
            let vector: Option<Vec<f64>> = entries(cell).take(width + 1).map(parse_entry).collect();
            match vector.filter(|vector| vector.len() == width) {
                Some(vector) => numbers[row * width..][..width].copy_from_slice(&vector),
                None => unreadable_rows.push(row),
            }
        }
        Self { width, numbers, unreadable_rows }
    }
}
