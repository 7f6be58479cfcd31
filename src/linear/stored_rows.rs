//! Stores a matrix as a list of its rows, for `#[serde(with)]`.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use crate::Matrix;

pub fn serialize<S: Serializer>(matrix: &Matrix, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(matrix.row_iter().map(|row| Vec::from_iter(row.iter().copied())))
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Matrix, D::Error> {
    let rows = Vec::<Vec<f64>>::deserialize(deserializer)?;
    let width = rows.first().map_or(0, Vec::len);
    if rows.iter().any(|row| row.len() != width) {
        return Err(D::Error::custom("the rows of a matrix differ in length"));
    }
    Ok(Matrix::from_fn(rows.len(), width, |row, column| rows[row][column]))
}
