//! Reads a sparse matrix that `scipy.sparse.save_npz` wrote: a zip of NumPy arrays in the CSR, CSC,
//! COO, BSR or DIA layout.

use std::io::Cursor;

use zip::ZipArchive;

use super::sparse::{Visit, push_dense_matrix, push_edges};
use super::typed::{TypedGrid, check_shape};
use super::{Source, archive, npy};
use crate::table::notes::FormNote;
use crate::table::wording::quoted;
use crate::table::{Error, Format, ReadOptions, limits};

const KIND: &str = "SciPy sparse matrix";

struct Arrays<'a>(ZipArchive<Cursor<&'a [u8]>>);

pub fn is_sparse_matrix(bytes: &[u8]) -> bool {
    let has_parts = |zip: ZipArchive<_>| {
        ["format.npy", "shape.npy", "data.npy"]
            .iter()
            .all(|name| zip.index_for_name(name).is_some())
    };
    bytes.starts_with(b"PK\x03\x04") && ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_parts)
}

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    let mut arrays =
        Arrays(ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(&cause.to_string()))?);
    let [rows, columns] = arrays.indices("shape")?[..] else {
        let what = "a sparse array that does not have two axes".into();
        return Err(Error::Unsupported { what, advice: "reshape it to a matrix" });
    };
    if rows == 0 || columns == 0 {
        return Err(Error::Empty);
    }
    let (data_shape, data) = arrays.numbers("data")?;
    let mut entries = |visit: Visit| {
        // Entries are numbered from 1, in place of the lines that a text file has.
        let mut visit_entry = |position: usize, row, column| match data.get(position) {
            Some(_) if row >= rows || column >= columns => Err(damaged(&format!(
                "entry {} is at ({row}, {column}), outside a {rows} × {columns} matrix",
                position + 1
            ))),
            Some(&value) => visit(position + 1, row, column, value),
            None => Err(damaged("it has more indices than values")),
        };
        arrays.visit_positions([rows, columns], &data_shape, &data, &mut visit_entry)
    };
    let mut grid = TypedGrid::new(options);
    let mut square_matrix = None;
    if rows == columns && !options.transpose {
        // An edge may be stored in both directions, so two entries may give only one row.
        limits::check_shape(rows.max(data.iter().filter(|&&value| value != 0.0).count() / 2), 3)?;
        let without_zeros = |visit: Visit| {
            entries(&mut |line, row, column, value| {
                if value == 0.0 { Ok(()) } else { visit(line, row, column, value) }
            })
        };
        square_matrix = Some(push_edges(&mut grid, rows, 0, without_zeros)?);
    } else {
        check_shape(rows, columns, options)?;
        push_dense_matrix(&mut grid, [rows, columns], entries)?;
    }
    Ok(Source { square_matrix, ..grid.finish(Format::SparseNpz, options, notes) })
}

impl Arrays<'_> {
    fn bytes(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        let entry = self.0.by_name(&format!("{name}.npy"));
        archive::decompress(entry.map_err(|cause| damaged(&format!("{name}.npy: {cause}")))?, KIND)
    }

    /// An array's shape, and its values in C order.
    fn numbers(&mut self, name: &str) -> Result<(Vec<usize>, Vec<f64>), Error> {
        let mut numbers = Vec::new();
        let shape = npy::visit_values(&self.bytes(name)?, &mut |text| {
            numbers.push(match text {
                "true" => 1.0,
                "false" => 0.0,
                _ => text
                    .parse()
                    .map_err(|_| damaged(&format!("{name}.npy has {}", quoted(text))))?,
            });
            Ok(())
        })?;
        Ok((shape, numbers))
    }

    fn indices(&mut self, name: &str) -> Result<Vec<usize>, Error> {
        let index = |number: f64| {
            let is_index = number >= 0.0 && number.fract() == 0.0;
            let fault = || damaged(&format!("{name}.npy has {number}, which is not an index"));
            is_index.then_some(number as usize).ok_or_else(fault)
        };
        self.numbers(name)?.1.into_iter().map(index).collect()
    }

    /// Calls `visit` with each entry's position in `data`, its row and its column.
    fn visit_positions(
        &mut self,
        [rows, columns]: [usize; 2],
        data_shape: &[usize],
        data: &[f64],
        visit: &mut dyn FnMut(usize, usize, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut layout = String::new();
        npy::visit_values(&self.bytes("format")?, &mut |text| {
            text.clone_into(&mut layout);
            Ok(())
        })?;
        match (layout.as_str(), data_shape) {
            ("csr", [_]) => self.visit_compressed(visit),
            ("csc", [_]) => self.visit_compressed(&mut |at, column, row| visit(at, row, column)),
            ("bsr", &[_, height, width]) => self.visit_compressed(&mut |block, row, column| {
                let size = height.saturating_mul(width);
                (0..size).try_for_each(|cell| {
                    let offset = |index: usize, step: usize, within| {
                        index.saturating_mul(step).saturating_add(within)
                    };
                    let row = offset(row, height, cell / width);
                    visit(offset(block, size, cell), row, offset(column, width, cell % width))
                })
            }),
            ("coo", [_]) => {
                let indices = match self.0.index_for_name("coords.npy") {
                    Some(_) => self.indices("coords")?,
                    None => [self.indices("row")?, self.indices("col")?].concat(),
                };
                if indices.len() != 2 * data.len() {
                    return Err(damaged("it does not have a row and a column for each value"));
                }
                (0..data.len()).try_for_each(|at| visit(at, indices[at], indices[data.len() + at]))
            }
            ("dia", &[diagonals, length]) => {
                let offsets = self.numbers("offsets")?.1;
                if offsets.len() != diagonals {
                    return Err(damaged("it does not have an offset for each diagonal"));
                }
                // Each diagonal is padded to the same length, with values outside the matrix.
                (0..data.len()).try_for_each(|at| {
                    let (column, offset) = (at % length, offsets[at / length]);
                    let row = column as f64 - offset;
                    let is_inside = column < columns && (0.0..rows as f64).contains(&row);
                    if is_inside { visit(at, row as usize, column) } else { Ok(()) }
                })
            }
            _ => Err(Error::Unsupported {
                what: format!("this form of SciPy's layout {}", quoted(&layout)),
                advice: "convert the matrix with tocsr before saving it",
            }),
        }
    }

    /// Calls `visit` with each entry's position, its index on the compressed axis, and its other
    /// index.
    fn visit_compressed(
        &mut self,
        visit: &mut dyn FnMut(usize, usize, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (bounds, indices) = (self.indices("indptr")?, self.indices("indices")?);
        if !bounds.is_sorted() || bounds.last().is_none_or(|&last| last > indices.len()) {
            return Err(damaged("indptr.npy does not divide indices.npy into parts"));
        }
        for (outer, part) in bounds.windows(2).enumerate() {
            (part[0]..part[1]).try_for_each(|at| visit(at, outer, indices[at]))?;
        }
        Ok(())
    }
}

fn damaged(cause: &str) -> Error {
    Error::damaged(KIND, cause)
}
