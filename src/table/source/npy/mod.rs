//! Reads a NumPy array in version 1, 2 or 3 of the npy format (`numpy.lib.format`). The first axis
//! gives the rows, and all other axes are flattened into columns.

mod dtype;
mod literal;

use self::dtype::{Element, Field};
use self::literal::Literal;
use super::Source;
use super::typed::{TypedGrid, check_shape};
use super::value_text::{self, unsigned};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::wording::count;
use crate::table::{Error, Format, ReadOptions, limits};

pub const MAGIC: &[u8] = b"\x93NUMPY";
/// The longest header: 100 bytes for the name and type of each column in the widest allowed table.
const MAX_HEADER_BYTES: usize = 100 * limits::COLUMNS;
/// NumPy's own limit on the number of axes.
const MAX_AXES: usize = 64;

/// An array whose header has been parsed.
struct Array<'a> {
    shape: Vec<usize>,
    element: Element,
    is_fortran: bool,
    /// Whether the elements have named fields.
    is_structured: bool,
    /// All bytes after the header.
    data: &'a [u8],
}

fn parse(bytes: &[u8]) -> Result<Array<'_>, Error> {
    let unreadable = || damaged("its header cannot be read");
    let (header, data) = split_header(bytes).ok_or_else(unreadable)?;
    let shape = header.get("shape").and_then(Literal::shape);
    let shape = shape.filter(|shape| shape.len() <= MAX_AXES).ok_or_else(unreadable)?;
    let order = header.get("fortran_order").and_then(Literal::text);
    let order = order.filter(|order| ["True", "False"].contains(order)).ok_or_else(unreadable)?;
    let dtype = header.get("descr").ok_or_else(unreadable)?;
    let mut element = Element::default();
    element.add("", dtype)?;
    let (is_fortran, is_structured) = (order == "True", dtype.items().is_some());
    Ok(Array { shape, element, is_fortran, is_structured, data })
}

/// Calls `visit` with the text of each value of a plain array, in C order, and returns the shape.
pub fn visit_values(
    bytes: &[u8],
    visit: &mut dyn FnMut(&str) -> Result<(), Error>,
) -> Result<Vec<usize>, Error> {
    let Array { shape, element, is_fortran, is_structured, data } = parse(bytes)?;
    let values = product(&shape);
    limits::check(values, limits::CELLS, "cells")?;
    let (false, [field]) = (is_structured, &element.fields[..]) else {
        return Err(damaged("it has records where plain values must be"));
    };
    if data.len() != values.saturating_mul(element.size) {
        return Err(damaged("it does not have as many values as its shape needs"));
    } else if values == 0 {
        return Ok(shape);
    }
    let (&rows, row_shape) = shape.split_first().unwrap_or((&1, &[]));
    let (row_stride, element_offsets) = row_layout(rows, row_shape, is_fortran);
    let mut text = String::new();
    for position in
        (0..rows).flat_map(|row| element_offsets.iter().map(move |at| row * row_stride + at))
    {
        text.clear();
        field.scalar.write_text(&data[position * element.size..][..element.size], &mut text);
        visit(&text)?;
    }
    Ok(shape)
}

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    let Array { shape, element, is_fortran, is_structured, data } = parse(bytes)?;
    let (&rows, row_shape) = shape.split_first().unwrap_or((&1, &[]));
    let width = product(row_shape).saturating_mul(element.fields.len());
    if rows == 0 || width == 0 {
        return Err(Error::Empty);
    }
    check_shape(rows, width, options)?;
    let size = product(&shape).saturating_mul(element.size);
    if data.len() < size {
        let (found, needed) = (count(data.len(), "byte"), count(size, "byte"));
        return Err(damaged(&format!("it has {found} of values, but its shape needs {needed}")));
    } else if data[size..].starts_with(MAGIC) {
        notes.push(FormatNote::SeveralArrays.into());
    } else if data.len() > size {
        return Err(damaged("it has more values than its shape has room for"));
    }
    if row_shape.len() > 1 {
        notes.push(FormatNote::FlattenedArray { shape: shape.clone() }.into());
    }

    let (row_stride, element_offsets) = row_layout(rows, row_shape, is_fortran);
    let mut grid = TypedGrid::new(options);
    if is_structured {
        grid.push_header(&Vec::from_iter(
            element_offsets.iter().flat_map(|_| &element.fields).map(|f| &f.name),
        ))?;
    }
    let mut text = String::new();
    for row in 0..rows {
        for element_offset in &element_offsets {
            let bytes = &data[(row * row_stride + element_offset) * element.size..];
            for Field { offset, scalar, .. } in &element.fields {
                text.clear();
                scalar.write_text(&bytes[*offset..][..scalar.size], &mut text);
                if scalar.is_float() { grid.push_number(&text) } else { grid.push_text(&text) }?;
            }
        }
        grid.end_row(row + 1)?;
    }
    Ok(grid.finish(Format::Npy, options, notes))
}

/// Splits a file into its parsed header and the bytes of the array.
fn split_header(bytes: &[u8]) -> Option<(Literal, &[u8])> {
    let (&[version @ 1..=3, _], rest) = bytes.strip_prefix(MAGIC)?.split_first_chunk()? else {
        return None;
    };
    let (length, rest) = rest.split_at_checked(if version == 1 { 2 } else { 4 })?;
    let length = Some(unsigned(length) as usize).filter(|&length| length <= MAX_HEADER_BYTES)?;
    let (header, data) = rest.split_at_checked(length)?;
    // The header is Latin-1 before version 3, and UTF-8 from then on.
    let mut text = String::new();
    value_text::write_string(&mut text, header);
    Some((Literal::parse(&text)?, data))
}

/// Returns the stride between rows, and the offsets of the first row's elements in C order. Both
/// are counted in elements. `row_shape` is the shape without its first axis.
fn row_layout(rows: usize, row_shape: &[usize], is_fortran: bool) -> (usize, Vec<usize>) {
    if !is_fortran {
        return (product(row_shape), (0..product(row_shape)).collect());
    }
    let (mut element_offsets, mut stride) = (vec![0], rows);
    for &size in row_shape {
        element_offsets = element_offsets
            .iter()
            .flat_map(|start| (0..size).map(move |i| start + i * stride))
            .collect();
        stride *= size;
    }
    (1, element_offsets)
}

fn product(sizes: &[usize]) -> usize {
    sizes.iter().fold(1, |product, &size| product.saturating_mul(size))
}

fn damaged(cause: &str) -> Error {
    Error::damaged("npy file", cause)
}
