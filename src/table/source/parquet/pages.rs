//! Reads the pages of a column chunk, which is the part of a column that lies in one row group.

use super::bytes::{length_prefixed, take};
use super::codec::{UNCOMPRESSED, decompress};
use super::column::Column;
use super::integers::decode_rle_hybrid;
use super::thrift::Struct;
use super::values::{PLAIN, RLE, Values};
use super::{ByteBudget, damaged, unsupported};
use crate::table::{Error, limits};

// Thrift field ids in `ColumnChunk`.
const FILE_PATH: i64 = 1;
const METADATA: i64 = 3;

// Thrift field ids in `ColumnMetaData`.
const CODEC: i64 = 4;
const NUM_VALUES: i64 = 5;
const DATA_OFFSET: i64 = 9;
const DICTIONARY_OFFSET: i64 = 11;

// Thrift field ids in `PageHeader`.
const UNCOMPRESSED_SIZE: i64 = 2;
const COMPRESSED_SIZE: i64 = 3;
const CHECKSUM: i64 = 4;
const DATA_PAGE: i64 = 5;
const DICTIONARY_PAGE: i64 = 7;
const DATA_PAGE_V2: i64 = 8;

/// The most pages in a file. Even an empty page takes time to read, so their number is limited, to
/// ten for each column of the widest allowed table.
const MAX_PAGES: usize = 10 * limits::COLUMNS;

/// Reads the pages of one file, and enforces the size limits across all of them.
pub struct PageReader<'a> {
    file: &'a [u8],
    /// The bytes of the file that no page has used yet. Valid chunks do not overlap, so their total
    /// size cannot exceed that of the file.
    unread_bytes: usize,
    page_count: usize,
    /// The number of values and nulls so far. It can exceed the number of cells, because a list has
    /// many entries in one cell.
    entries: usize,
    decompression_budget: ByteBudget,
    dictionary_budget: ByteBudget,
    value_budget: ByteBudget,
}

impl<'a> PageReader<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        let [decompression_budget, dictionary_budget, value_budget] =
            [ByteBudget(limits::BYTES); 3];
        Self {
            file,
            unread_bytes: file.len(),
            page_count: 0,
            entries: 0,
            decompression_budget,
            dictionary_budget,
            value_budget,
        }
    }

    pub fn read_chunk(&mut self, chunk: Struct, column: &mut Column) -> Result<(), Error> {
        if chunk.binary(FILE_PATH).is_some_and(|path| !path.is_empty()) {
            let advice = "open one of the files that it lists, or save the table as one file";
            return Err(Error::WrongFile { kind: "the summary of a Parquet data set", advice });
        }
        let metadata = chunk.child(METADATA).ok_or_else(unreadable)?;
        let (codec, mut remaining) =
            metadata.integer(CODEC).zip(metadata.size(NUM_VALUES)).ok_or_else(unreadable)?;
        self.entries = self.entries.saturating_add(remaining);
        limits::check(self.entries, limits::CELLS, "cells")?;
        // Some writers give the offset 0 when there is no dictionary page.
        let offsets = [DICTIONARY_OFFSET, DATA_OFFSET]
            .map(|id| metadata.size(id).filter(|&offset| offset > 0));
        let mut bytes = offsets
            .into_iter()
            .flatten()
            .min()
            .and_then(|offset| self.file.get(offset..))
            .unwrap_or(&[]);
        let mut dictionary = Values::new(column.leaf.physical);
        while remaining > 0 {
            self.page_count += 1;
            limits::check(self.page_count, MAX_PAGES, "Parquet pages")?;
            let (header, page) = self.next_page(&mut bytes).ok_or_else(unreadable)?;
            let size = header.size(UNCOMPRESSED_SIZE).ok_or_else(unreadable)?;
            if header.integer(CHECKSUM).is_some_and(|expected| expected as u32 != checksum(page)) {
                return Err(damaged("a page does not match its checksum"));
            }
            let page = Page { codec, bytes: page, size };
            // In all three kinds of page header, field 1 is the number of values.
            let count = |page_header: Struct, max| {
                page_header.size(1).filter(|&n| n <= max).ok_or_else(unreadable)
            };
            if let Some(page_header) = header.child(DICTIONARY_PAGE) {
                let bytes = decompress(codec, page.bytes, size, &mut self.decompression_budget)?;
                let empty = Values::new(column.leaf.physical);
                dictionary = Values::new(column.leaf.physical);
                dictionary.decode(
                    &bytes,
                    PLAIN,
                    count(page_header, limits::CELLS)?,
                    &empty,
                    &mut self.dictionary_budget,
                )?;
            } else if let Some(page_header) = header.child(DATA_PAGE) {
                let count = count(page_header, remaining)?;
                self.read_data_page_v1(page, page_header, count, &dictionary, column)?;
                remaining -= count;
            } else if let Some(page_header) = header.child(DATA_PAGE_V2) {
                let count = count(page_header, remaining)?;
                self.read_data_page_v2(page, page_header, count, &dictionary, column)?;
                remaining -= count;
            }
        }
        Ok(())
    }

    /// Reads the next page's header and its compressed body.
    fn next_page(&mut self, bytes: &mut &'a [u8]) -> Option<(Struct<'a>, &'a [u8])> {
        let before = bytes.len();
        let header = Struct::read(bytes)?;
        let page = take(bytes, header.size(COMPRESSED_SIZE)?)?;
        self.unread_bytes = self.unread_bytes.checked_sub(before - bytes.len())?;
        Some((header, page))
    }

    /// Reads a version 1 data page, which is compressed as a whole. The repetition levels and the
    /// definition levels are each present only if the schema needs them, and are prefixed by their
    /// length.
    fn read_data_page_v1(
        &mut self,
        page: Page,
        page_header: Struct,
        count: usize,
        dictionary: &Values,
        column: &mut Column,
    ) -> Result<(), Error> {
        let bytes = decompress(page.codec, page.bytes, page.size, &mut self.decompression_budget)?;
        let (mut bytes, path) = (&*bytes, &column.leaf.path);
        let mut levels = |is_needed: bool, encoding| match page_header.integer(encoding) {
            _ if !is_needed => Ok(&[][..]),
            Some(RLE) => length_prefixed(&mut bytes).ok_or_else(unreadable),
            other => Err(other.map_or_else(unreadable, |other| unsupported("encoding", other))),
        };
        // In `DataPageHeader`, fields 4, 3 and 2 are the encodings of the repetition levels, the
        // definition levels and the values.
        let levels =
            [levels(!path.lists.is_empty(), 4)?, levels(path.max_definition_level > 0, 3)?];
        let non_null = add_levels(column, levels, count).ok_or_else(unreadable)?;
        let encoding = page_header.integer(2).ok_or_else(unreadable)?;
        column.values.decode(bytes, encoding, non_null, dictionary, &mut self.value_budget)
    }

    /// Reads a version 2 data page. Its levels are not compressed, and their lengths are in the
    /// header.
    fn read_data_page_v2(
        &mut self,
        mut page: Page,
        page_header: Struct,
        count: usize,
        dictionary: &Values,
        column: &mut Column,
    ) -> Result<(), Error> {
        let mut levels = |length| {
            page.size = page.size.checked_sub(page_header.size(length)?)?;
            take(&mut page.bytes, page_header.size(length)?)
        };
        // In `DataPageHeaderV2`, fields 6 and 5 are the lengths of the repetition and definition
        // levels, field 7 is `is_compressed`, and field 4 is the encoding of the values.
        let levels = levels(6).zip(levels(5)).ok_or_else(unreadable)?;
        let non_null = add_levels(column, levels.into(), count).ok_or_else(unreadable)?;
        let codec = if page_header.flag(7) == Some(false) { UNCOMPRESSED } else { page.codec };
        let bytes = decompress(codec, page.bytes, page.size, &mut self.decompression_budget)?;
        let encoding = page_header.integer(4).ok_or_else(unreadable)?;
        column.values.decode(&bytes, encoding, non_null, dictionary, &mut self.value_budget)
    }
}

struct Page<'a> {
    codec: i64,
    bytes: &'a [u8],
    /// The size after decompression.
    size: usize,
}

/// Decodes a page's repetition and definition levels into the column, and returns the number of
/// non-null values in the page.
fn add_levels(column: &mut Column, levels: [&[u8]; 2], count: usize) -> Option<usize> {
    let add = |bytes, max_level: u8, levels: &mut Vec<u8>| {
        let width = (u8::BITS - max_level.leading_zeros()) as u8;
        decode_rle_hybrid(bytes, width, if max_level == 0 { 0 } else { count }, |level| {
            (level <= max_level.into()).then(|| levels.push(level as u8))
        })
    };
    let (path, before) = (&column.leaf.path, column.definitions.len());
    add(levels[0], path.lists.len() as u8, &mut column.repetitions)?;
    add(levels[1], path.max_definition_level, &mut column.definitions)?;
    column.entries += count;
    Some(
        count
            - column.definitions[before..]
                .iter()
                .filter(|&&level| level < path.max_definition_level)
                .count(),
    )
}

fn checksum(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}

fn unreadable() -> Error {
    damaged("the pages of a column cannot be read")
}
