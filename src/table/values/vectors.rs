//! A list of numbers in each cell, as pandas saves a column of embeddings.

use crate::linear::order;
use crate::table::cell::list::{entries, entry, is_vector};
use crate::table::limits;
use crate::table::number::is_gap;

/// How many cells decide the length.
const SAMPLE: usize = 25;

/// The vectors of one column.
#[derive(Debug)]
pub struct Vectors {
    pub width: usize,
    /// One vector after another. A gap is NaN.
    pub numbers: Vec<f64>,
    /// The rows that hold something else.
    pub strays: Vec<usize>,
}

impl Vectors {
    pub fn row(&self, row: usize) -> &[f64] {
        &self.numbers[row * self.width..][..self.width]
    }

    /// None if the cells hold no lists, and the reason if their lists are no features. `room` is
    /// the number of coordinates that the table has so far.
    pub fn read<'a>(
        rows: usize,
        cell: impl Fn(usize) -> &'a str,
        room: usize,
    ) -> Option<Result<Self, &'static str>> {
        const UNEVEN: &str = "lists of numbers that differ in length or are cut short";
        let filled = || (0..rows).map(|row| (row, cell(row))).filter(|(_, cell)| !is_gap(cell));
        let sample = || filled().take(SAMPLE).map(|(_, cell)| cell);
        let lists = sample().filter(|cell| is_vector(cell));
        let lengths: Vec<f64> = lists.map(|cell| entries(cell).count() as f64).collect();
        if 2 * lengths.len() <= sample().count() {
            return None;
        }
        let width = order::median(lengths) as usize;
        if limits::check_shape(rows, room + width).is_err() {
            return Some(Err("lists of too many numbers for so large a table"));
        }
        let (mut numbers, mut strays) = (vec![f64::NAN; rows * width], Vec::new());
        for (row, cell) in filled() {
            let vector: Option<Vec<f64>> = entries(cell).take(width + 1).map(entry).collect();
            match vector.filter(|vector| vector.len() == width) {
                Some(vector) => numbers[row * width..][..width].copy_from_slice(&vector),
                None => strays.push(row),
            }
        }
        let is_even = 10 * strays.len() <= filled().count();
        Some(if is_even { Ok(Self { width, numbers, strays }) } else { Err(UNEVEN) })
    }
}
