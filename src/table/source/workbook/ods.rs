//! Scans an OpenDocument spreadsheet for its metadata. See ODF 1.3, part 3, chapter 9.

use super::metadata::{FormulaResult, MemoryEstimate, SheetMetadata};
use super::number_format::NumberFormat;
use super::package::Package;
use super::xml::{self, Node, Tag, Xml};
use super::{PASSWORD_PROTECTED, check_sheet_count};
use crate::table::Error;

/// The values of the `visibility` attribute that hide a row or a column.
const HIDDEN: &[&str] = &["collapse", "filter"];

/// The metadata of each sheet. Fails if calamine would need too much memory for the workbook.
pub fn scan(package: &Package) -> Result<Vec<SheetMetadata>, Error> {
    let manifest = package.part("meta-inf/manifest.xml")?;
    if String::from_utf8_lossy(manifest).contains(":encryption-data") {
        return Err(PASSWORD_PROTECTED);
    }
    let mut xml = Xml::new(package.part("content.xml")?);
    let (mut sheet_metadata, mut memory) = (Vec::new(), MemoryEstimate::default());
    while let Some(tag) = xml.next_tag_inside(0)? {
        if tag.name() == "table" && tag.attribute("name").is_some() {
            memory.start_sheet();
            sheet_metadata.push(scan_sheet(&mut xml, &mut memory)?.sorted());
            check_sheet_count(sheet_metadata.len())?;
        }
    }
    Ok(sheet_metadata)
}

fn scan_sheet(xml: &mut Xml, memory: &mut MemoryEstimate) -> Result<SheetMetadata, Error> {
    let (depth, mut metadata) = (xml.depth, SheetMetadata::default());
    let (mut declared_columns, mut rows, mut columns) = (0..0, 0..0, 0..0);
    let next_range =
        |end: u32, count: Option<u32>| end..end.saturating_add(count.unwrap_or(1).max(1));
    while let Some(tag) = xml.next_tag_inside(depth)? {
        match tag.name() {
            "table-column" => {
                declared_columns = next_range(
                    declared_columns.end,
                    tag.number_attribute("number-columns-repeated"),
                );
                metadata.hidden_columns.extend(
                    tag.attribute_is("visibility", HIDDEN).then(|| declared_columns.clone()),
                );
            }
            "table-row" => {
                (rows, columns) =
                    (next_range(rows.end, tag.number_attribute("number-rows-repeated")), 0..0);
                metadata
                    .hidden_rows
                    .extend(tag.attribute_is("visibility", HIDDEN).then(|| rows.clone()));
            }
            "table-cell" | "covered-table-cell" if !rows.is_empty() => {
                let cell = Cell::read(&tag, xml)?;
                columns = next_range(columns.end, cell.repeats);
                // Empty cells are often repeated to the edge of the sheet, and take no memory.
                if cell.has_value || cell.formula_result.is_some() {
                    let copies = rows.len() as u64 * columns.len() as u64;
                    memory.add(
                        (rows.end - 1, columns.end - 1),
                        copies.saturating_mul(cell.text_bytes),
                    )?;
                    for row in rows.clone() {
                        columns
                            .clone()
                            .for_each(|column| cell.add_to((row, column), &mut metadata));
                    }
                }
            }
            _ => {}
        }
    }
    Ok(metadata)
}

#[derive(Default)]
struct Cell {
    /// The number of adjacent columns that this element stands for.
    repeats: Option<u32>,
    /// The number of further rows and columns that are merged into this cell.
    spans: (u32, u32),
    has_value: bool,
    format: NumberFormat,
    formula_result: Option<FormulaResult>,
    /// The total length of the cell's text and formula.
    text_bytes: u64,
}

impl Cell {
    /// Reads from the cell's opening tag to the end of the cell.
    fn read(tag: &Tag, xml: &mut Xml) -> Result<Self, Error> {
        let (mut cell, mut has_formula, mut is_float) = (Self::default(), false, false);
        for (name, value) in tag.attributes() {
            let extra_span = || xml::parse_count(&value).unwrap_or(1).saturating_sub(1);
            match name {
                "number-columns-repeated" => cell.repeats = xml::parse_count(&value),
                "number-rows-spanned" => cell.spans.0 = extra_span(),
                "number-columns-spanned" => cell.spans.1 = extra_span(),
                "value-type" if value == "percentage" => cell.format = NumberFormat::Percent,
                "value-type" => is_float = value == "float",
                "formula" => has_formula = true,
                _ => {}
            }
            let is_value = name.ends_with("value");
            cell.has_value |= is_value || name == "value-type";
            cell.text_bytes += if is_value || name == "formula" { value.len() as u64 } else { 0 };
        }
        let (depth, mut has_paragraph) = (xml.depth, false);
        while let Some(node) = xml.next_inside(depth)? {
            match node {
                Node::Open(tag) if tag.name() == "annotation" => xml.skip()?,
                Node::Open(tag) => {
                    has_paragraph = true;
                    // A run of spaces is stored as an element with its length in `c`.
                    cell.text_bytes += u64::from(tag.number_attribute("c").unwrap_or(1));
                }
                Node::Text(displayed) if is_float => {
                    cell.format = NumberFormat::from_displayed(&displayed)
                }
                Node::Text(content) => cell.text_bytes += content.len() as u64,
                Node::Close => {}
            }
        }
        // A formula whose result is empty text has no value attribute, but does have a paragraph.
        let is_calculated =
            cell.text_bytes > 0 && (has_paragraph || tag.attribute("value").is_some());
        cell.formula_result = has_formula.then_some(if is_calculated {
            FormulaResult::Calculated
        } else {
            FormulaResult::Absent
        });
        Ok(cell)
    }

    fn add_to(&self, position: (u32, u32), metadata: &mut SheetMetadata) {
        metadata.add_format(position, self.format);
        self.formula_result
            .into_iter()
            .for_each(|formula_result| metadata.add_formula(position, formula_result));
        if self.spans != (0, 0) {
            let last =
                (position.0.saturating_add(self.spans.0), position.1.saturating_add(self.spans.1));
            metadata.merged.push((position, last));
        }
    }
}
