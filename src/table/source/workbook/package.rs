//! Reads the zip container of an xlsx, xlsb or ods file. As in the standards, the container is
//! called a package, and the files in it are called parts.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::damaged;
use super::xml::Xml;
use crate::table::{Error, Format, limits};

const ODS_MIME_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
/// The offset of the first entry's name in a zip file, just after the fixed local file header.
const FIRST_NAME_OFFSET: usize = 30;
/// How the name of the first part begins in workbooks from common programs.
const FIRST_PART_PREFIXES: [&str; 5] =
    ["[Content_Types].xml", "_rels/", "docProps/", "xl/", "mimetype"];

/// The workbook format of a zip file, or `None` if the bytes are not a zipped workbook.
pub fn detect_format(bytes: &[u8]) -> Option<Format> {
    let first = bytes.get(FIRST_NAME_OFFSET..).filter(|_| bytes.starts_with(b"PK\x03\x04"))?;
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        // The archive is truncated. If it starts like a workbook, treat it as one, so that the
        // error speaks of a damaged workbook.
        let is_office = FIRST_PART_PREFIXES.iter().any(|name| first.starts_with(name.as_bytes()));
        return is_office.then_some(Format::Xlsx);
    };
    let mut mime_type = [0; ODS_MIME_TYPE.len()];
    let has_mime_type =
        archive.by_name("mimetype").is_ok_and(|mut part| part.read_exact(&mut mime_type).is_ok());
    if has_mime_type && mime_type == ODS_MIME_TYPE {
        return Some(Format::Ods);
    }
    let names: Vec<String> = archive.file_names().flatten().map(|name| normalise(&name)).collect();
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let is_excel = |name: &String| name.starts_with("xl/") || name == "workbook.xml";
    if has("xl/workbook.bin") {
        Some(Format::Xlsb)
    } else {
        (has("_rels/.rels") && names.iter().any(is_excel)).then_some(Format::Xlsx)
    }
}

/// The decompressed parts of a package, keyed by their names after [`normalise`].
pub struct Package {
    pub parts: BTreeMap<String, Vec<u8>>,
}

/// The relationships of an Excel workbook's main part, which locate its sheets.
pub struct Relationships {
    /// The path of the part that the relationships belong to.
    pub main: String,
    /// The type and the target of each relationship, by its id.
    targets: BTreeMap<String, (String, String)>,
}

impl Package {
    pub fn open(bytes: &[u8]) -> Result<Self, Error> {
        let mut archive = ZipArchive::new(Cursor::new(bytes))
            .map_err(|_| damaged("its zip directory is missing, as in a truncated file"))?;
        let mut declared = 0_u64;
        for index in 0..archive.len() {
            declared =
                declared.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
        }
        if declared > limits::BYTES as u64 {
            return Err(Error::WorkbookTooLarge);
        }
        let mut parts = BTreeMap::new();
        for index in 0..archive.len() {
            let name =
                normalise(&archive.name_for_index(index).and_then(Result::ok).unwrap_or_default());
            let part = archive.by_index(index).map_err(damaged)?;
            let size = part.size();
            let mut content = Vec::with_capacity(size as usize + 1);
            // The declared size can be false, so read one byte more to check it.
            if part.take(size + 1).read_to_end(&mut content).map_err(damaged)? as u64 > size {
                return Err(damaged("a part is larger than it declares"));
            }
            parts.insert(name, content);
        }
        Ok(Self { parts })
    }

    /// Opens an Excel workbook. calamine does not resolve `.` and `..` in the path of a sheet, so a
    /// copy of each such sheet is added to the zip file in `bytes`, under the path as it is written.
    pub fn open_with_resolved_paths(bytes: &mut Cow<[u8]>) -> Result<Self, Error> {
        let package = Self::open(bytes)?;
        let relationships = package.relationships()?;
        let copy = |id: &String| {
            let (written, part) = (relationships.written_path(id), relationships.path(id));
            let content =
                package.parts.get(&part).filter(|_| !package.parts.contains_key(&written))?;
            Some((written, content))
        };
        let copies = BTreeMap::from_iter(relationships.targets.keys().filter_map(copy));
        if copies.values().map(|part| part.len() as u64).sum::<u64>() > limits::BYTES as u64 {
            return Err(Error::WorkbookTooLarge);
        } else if !copies.is_empty() {
            let mut archive =
                ZipWriter::new_append(Cursor::new(bytes.to_vec())).map_err(damaged)?;
            let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::STORE);
            for (path, part) in copies {
                archive.start_file(path, options).map_err(damaged)?;
                archive.write_all(part).map_err(damaged)?;
            }
            *bytes = archive.finish().map_err(damaged)?.into_inner().into();
        }
        Ok(package)
    }

    pub fn part(&self, name: &str) -> Result<&[u8], Error> {
        self.parts.get(name).map(Vec::as_slice).ok_or_else(|| missing(name))
    }

    /// Removes and returns a part that is read only once, which frees its memory for the cells.
    pub fn take(&mut self, name: &str) -> Result<Vec<u8>, Error> {
        self.parts.remove(name).ok_or_else(|| missing(name))
    }

    /// The relationships of the workbook's main part, which the package's root relationships
    /// locate.
    pub fn relationships(&self) -> Result<Relationships, Error> {
        let root = self.relationships_of(String::new())?;
        self.relationships_of(
            root.first_of_type("officeDocument").ok_or_else(|| damaged("it has no main part"))?,
        )
    }

    fn relationships_of(&self, main: String) -> Result<Relationships, Error> {
        let (folder, name) = split_path(&main);
        let mut xml = Xml::new(self.part(&format!("{folder}_rels/{name}.rels"))?);
        let mut targets = BTreeMap::new();
        while let Some(tag) = xml.next_tag_inside(0)? {
            if let [Some(id), Some(kind), Some(target)] =
                ["Id", "Type", "Target"].map(|name| tag.attribute(name))
            {
                targets.insert(id, (split_path(&kind).1.into(), target));
            }
        }
        Ok(Relationships { main, targets })
    }
}

impl Relationships {
    /// The normalised path of the part that the relationship `id` points to.
    pub fn path(&self, id: &str) -> String {
        let (written, mut steps) = (self.written_path(id), Vec::new());
        for step in written.split('/') {
            match step {
                "." => {}
                ".." => drop(steps.pop()),
                _ => steps.push(step),
            }
        }
        steps.join("/")
    }

    /// The same, before any `.` and `..` are resolved.
    fn written_path(&self, id: &str) -> String {
        let target = self.targets.get(id).map_or("", |(_, target)| target);
        let folder = if target.starts_with('/') { "" } else { split_path(&self.main).0 };
        normalise(&format!("{folder}{target}"))
    }

    /// The path of the first part with the given relationship type.
    fn first_of_type(&self, kind: &str) -> Option<String> {
        self.targets.iter().find(|(_, link)| link.0 == kind).map(|(id, _)| self.path(id))
    }
}

fn missing(name: &str) -> Error {
    damaged(format_args!("the part {name} is missing"))
}

/// Splits a path into its folder, with the trailing slash, and its file name.
fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

/// Normalises a part's name, because programs differ in letter case and in their use of slashes.
fn normalise(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_ascii_lowercase()
}
