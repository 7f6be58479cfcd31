//! Reads xlsx, the format of Excel 2007 and later.

mod sheet_xml;

use std::io::Cursor;

use calamine::Reader;

use super::number_format::Styles;
use super::package::{Package, Relationships};
use super::sheet::Sheet;
use super::xml::Xml;
use super::{Tab, Workbook, check_string_count, damaged, worksheet_tabs};
use crate::table::Error;

/// The two ways in which XML writes a true attribute.
const TRUE: &[&str] = &["1", "true"];
/// The most tags in all parts together: about as many as ordinary cells have when they fill the
/// size limit.
const MAX_TAGS: usize = 1 << 25;
/// The most tags in the main part, the styles or a list of relationships. This is several times
/// what the largest number of styles that Excel allows would need.
const MAX_METADATA_TAGS: usize = 600_000;
/// The limit on the text that calamine may copy, estimated as the number of such tags times the
/// length of the longest.
const MAX_COPIED_BYTES: usize = 400_000_000;

pub struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<&'a [u8]>>,
    package: Package,
    relationships: Relationships,
    styles: Styles,
    tabs: Vec<Tab>,
    /// The relationship id of each sheet, in calamine's order.
    relationship_ids: Vec<String>,
    /// Whether the file asks Excel to calculate all formulas on opening.
    requests_recalculation: bool,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], mut package: Package) -> Result<Self, Error> {
        let relationships = package.relationships()?;
        check_size(&package, &relationships)?;
        let mut styles = read_styles(&package)?;
        let (mut relationship_ids, mut requests_recalculation) = (Vec::new(), false);
        let mut xml = Xml::new(package.part(&relationships.main)?);
        while let Some(tag) = xml.next_tag_inside(0)? {
            match tag.name() {
                "sheet" => relationship_ids.push(tag.attribute("id").unwrap_or_default()),
                "workbookPr" => styles.uses_1904_epoch |= tag.attribute_is("date1904", TRUE),
                "calcPr" => requests_recalculation = tag.attribute_is("fullCalcOnLoad", TRUE),
                _ => {}
            }
        }
        // calamine reads its own copy of the shared strings, so this one is freed.
        package.parts.retain(|name, _| !name.ends_with("sharedstrings.xml"));
        let values = calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let tabs = worksheet_tabs(values.sheets_metadata());
        Ok(Self {
            values,
            package,
            relationships,
            styles,
            tabs,
            relationship_ids,
            requests_recalculation,
        })
    }
}

/// Rejects a workbook for which calamine would need too much memory. calamine stores something for
/// each tag, and copies a font name or a sheet path for every style or sheet that refers to it.
fn check_size(package: &Package, relationships: &Relationships) -> Result<(), Error> {
    let (mut tags, mut metadata_tags, mut longest) = (0, 0, 0);
    for (name, part) in &package.parts {
        let count = part.iter().filter(|&&byte| byte == b'<').count();
        tags += count;
        if name.ends_with("sharedstrings.xml") {
            // Each shared string takes at least four tags: `<si><t></t></si>`.
            check_string_count(count / 4)?;
        }
        if *name == relationships.main
            || name.ends_with("styles.xml")
            || name.ends_with(".xml.rels")
        {
            metadata_tags = metadata_tags.max(count);
            // Ignore the root tag `<styleSheet>`, which is long with namespaces but is never
            // copied.
            let pieces = part.split(|&byte| byte == b'<').filter(|tag| !tag.starts_with(b"style"));
            longest = pieces.map(<[u8]>::len).fold(longest, usize::max);
        }
    }
    let copied = metadata_tags.saturating_mul(longest);
    if tags > MAX_TAGS || metadata_tags > MAX_METADATA_TAGS || copied > MAX_COPIED_BYTES {
        return Err(Error::WorkbookTooLarge);
    }
    Ok(())
}

fn read_styles(package: &Package) -> Result<Styles, Error> {
    let mut styles = Styles::default();
    let is_styles = |name: &str| name == "xl/styles.xml" || name == "styles.xml";
    let part = package.parts.iter().find(|(name, _)| is_styles(name));
    let mut xml = Xml::new(part.map_or(&[], |(_, part)| part));
    while let Some(list) = xml.next_tag_inside(0)? {
        let depth = xml.depth;
        // Conditional formats and named styles also have `numFmt` and `xf` tags, but in other
        // lists.
        while matches!(list.name(), "numFmts" | "cellXfs")
            && let Some(tag) = xml.next_tag_inside(depth)?
        {
            let id = tag.number_attribute("numFmtId").unwrap_or(0);
            match tag.name() {
                "numFmt" => styles.add_format(id, &tag.attribute("formatCode").unwrap_or_default()),
                "xf" => styles.add_style(id),
                _ => {}
            }
        }
    }
    Ok(styles)
}

impl Workbook for Xlsx<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn load_sheet(&mut self, sheet: &mut Sheet, tab: usize) -> Result<(), Error> {
        let Tab { name, sheet_index, .. } = &self.tabs[tab];
        let path =
            self.relationships.path(self.relationship_ids.get(*sheet_index).map_or("", |id| id));
        sheet.metadata = sheet_xml::scan(&self.package.take(&path)?, self.requests_recalculation)?;
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            sheet.put_streamed(&cell, self.styles.format(style))?;
        }
        Ok(())
    }
}
