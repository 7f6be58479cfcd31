//! Scans the XML of an xlsx sheet for its metadata.

use super::TRUE;
use crate::table::Error;
use crate::table::source::workbook::metadata::{FormulaResult, SheetMetadata};
use crate::table::source::workbook::sheet::Position;
use crate::table::source::workbook::xml::{Node, Tag, Xml};

pub fn scan(part: &[u8], requests_recalculation: bool) -> Result<SheetMetadata, Error> {
    let mut metadata = SheetMetadata::default();
    if str::from_utf8(part).is_ok_and(has_no_metadata) {
        return Ok(metadata);
    }
    // A row or a cell without an `r` attribute directly follows the previous one.
    let (mut xml, mut next_row, mut position) = (Xml::new(part), 0, (0, 0));
    while let Some(tag) = xml.next_tag_inside(0)? {
        match tag.name() {
            "row" => {
                position =
                    (tag.number_attribute("r").map_or(next_row, |row| row.saturating_sub(1)), 0);
                next_row = position.0.saturating_add(1);
                metadata
                    .hidden_rows
                    .extend(tag.attribute_is("hidden", TRUE).then_some(position.0..next_row));
            }
            "c" => {
                position =
                    tag.attribute("r").and_then(|text| parse_address(&text)).unwrap_or(position);
                if let Some(result) = read_formula_result(&mut xml, &tag, requests_recalculation)? {
                    metadata.add_formula(position, result);
                }
                position.1 = position.1.saturating_add(1);
            }
            "col" if tag.attribute_is("hidden", TRUE) => {
                let [first, last] =
                    ["min", "max"].map(|end| tag.number_attribute(end).unwrap_or(0));
                metadata.hidden_columns.push(first.saturating_sub(1)..last);
            }
            "mergeCell" => {
                let range = tag.attribute("ref").unwrap_or_default();
                let ends = range.split_once(':');
                metadata
                    .merged
                    .extend(ends.and_then(|(a, b)| parse_address(a).zip(parse_address(b))));
            }
            _ => {}
        }
    }
    Ok(metadata)
}

/// Whether the sheet certainly has no formulas, merged ranges or hidden rows and columns. This is
/// true of most sheets, and a substring search is many times faster than parsing.
fn has_no_metadata(text: &str) -> bool {
    let is_set = |rest: &str| matches!(rest.as_bytes().get(1), Some(b'1' | b't'));
    let has_hidden = || text.contains("hidden=") && text.split("hidden=").skip(1).any(is_set);
    !(["<f", ":f", "mergeCell"].iter().any(|mark| text.contains(mark)) || has_hidden())
}

/// Reads to the end of a cell, and classifies its formula's result. Returns `None` if the cell has
/// no formula.
fn read_formula_result(
    xml: &mut Xml,
    cell: &Tag,
    requests_recalculation: bool,
) -> Result<Option<FormulaResult>, Error> {
    let (depth, mut has_formula, mut is_value) = (xml.depth, false, false);
    let mut result = FormulaResult::Absent;
    while let Some(node) = xml.next_inside(depth)? {
        match node {
            Node::Open(tag) => {
                has_formula |= tag.name() == "f";
                is_value = matches!(tag.name(), "v" | "t");
                // A formula of type `str` has a real result even if its value is empty.
                if has_formula && is_value && cell.attribute_is("t", &["str"]) {
                    result = FormulaResult::Calculated;
                }
            }
            Node::Text(text) if is_value => {
                let may_be_placeholder = requests_recalculation && matches!(&*text, "0" | "0.0");
                result = if may_be_placeholder {
                    FormulaResult::MaybePlaceholder
                } else {
                    FormulaResult::Calculated
                };
            }
            _ => is_value = false,
        }
    }
    Ok(has_formula.then_some(result))
}

/// Parses a cell address such as `AB12`.
fn parse_address(address: &str) -> Option<Position> {
    let (letters, digits) = address.split_at(address.find(|c: char| !c.is_ascii_alphabetic())?);
    let column = letters.bytes().try_fold(0_u32, |column, letter| {
        column.checked_mul(26)?.checked_add(u32::from(letter.to_ascii_uppercase() - b'A') + 1)
    })?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
