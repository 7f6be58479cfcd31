//! A model's file: one line of JSON with the format's name, its version, a checksum and the model.

use std::io::Read;

use flate2::read::GzDecoder;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::{ClusterModel, Fitted};
use crate::clustering::corrections::MOST_CORRECTED;
use crate::clustering::space::scaling::LARGEST_VALUE;
use crate::{Error, Result};

const FORMAT: &str = "varsmooth-model";
/// Raise this whenever an earlier release would misread the new files, and add a fixture.
const VERSION: u64 = 1;
/// The format's name lies within this many bytes of a file's start.
const OPENING_BYTES: usize = 64;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

#[derive(Deserialize)]
struct Envelope<'a> {
    format: String,
    version: u64,
    /// The CRC-32 of the text of `model`.
    checksum: Option<u32>,
    #[serde(borrow)]
    model: Option<&'a RawValue>,
}

impl ClusterModel {
    /// No model's file is larger than this, since no table is large enough to give such a model.
    pub const MOST_BYTES: usize = 5 * crate::table::limits::BYTES;

    /// The contents of the model's file, which is JSON. The command, the npm package, the page and
    /// the Python package all read it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let model =
            serde_json::to_string(&self.fitted).expect("a model has no map, and so is JSON");
        let checksum = checksum(&model);
        let opening = format!(r#""format":"{FORMAT}","version":{VERSION},"checksum":{checksum}"#);
        format!("{{{opening},\"model\":{model}}}\n").into_bytes()
    }

    /// Reads the contents of a model's file, which may be compressed with gzip.
    ///
    /// # Errors
    ///
    /// [`Error::NotAModel`], [`Error::NewerModel`], or [`Error::DamagedModel`] if the file was cut
    /// short or changed.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        if !bytes.starts_with(&GZIP_MAGIC) {
            return Self::read_json(bytes);
        }
        let mut unpacked = Vec::new();
        let outcome =
            GzDecoder::new(bytes).take(Self::MOST_BYTES as u64).read_to_end(&mut unpacked);
        match outcome {
            Err(error) if opens_like_a_model(&unpacked) => Err(damaged(&error.to_string())),
            _ => Self::read_json(&unpacked),
        }
    }

    fn read_json(bytes: &[u8]) -> Result<Self> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let envelope: Envelope =
            serde_json::from_slice(bytes).map_err(|error| match opens_like_a_model(bytes) {
                false => Error::NotAModel,
                // A file that ends inside a number gives an error of syntax.
                true if error.is_eof() || !bytes.trim_ascii_end().ends_with(b"}") => {
                    damaged("it is cut short")
                }
                true => damaged(&error.to_string()),
            })?;
        if envelope.format != FORMAT {
            return Err(Error::NotAModel);
        } else if envelope.version > VERSION {
            return Err(Error::NewerModel { version: envelope.version, latest: VERSION });
        } else if envelope.version == 0 {
            return Err(damaged("there is no version 0"));
        }
        let model = envelope.model.ok_or_else(|| damaged("it holds no model"))?.get();
        // A fuzzer cannot guess checksums, and would then test nothing beyond this line.
        if envelope.checksum != Some(checksum(model)) && !cfg!(fuzzing) {
            return Err(damaged("its contents do not match its checksum"));
        }
        let fitted: Fitted =
            serde_json::from_str(model).map_err(|error| damaged(&error.to_string()))?;
        match fitted.invalid_part() {
            Some(part) => Err(damaged(&format!("its {part} do not fit the rest of the model"))),
            None => Ok(Self::new(fitted)),
        }
    }
}

impl Fitted {
    /// The first part that breaks a rule on which placing relies.
    fn invalid_part(&self) -> Option<&'static str> {
        let ((rows, width), k) = (self.rows.shape(), self.names.len());
        let prepared = self.space.preparation.column_order.len();
        let is_share = |share: &f64| (0.0..=1.0).contains(share);
        let checks = [
            ("rows", rows > 0 && self.rows.iter().all(|x| x.abs() <= LARGEST_VALUE)),
            ("names", k <= MOST_CORRECTED),
            ("labels", self.labels.len() == rows && self.labels.iter().all(|&label| label < k)),
            ("confidences", self.confidence.len() == rows && self.confidence.iter().all(is_share)),
            ("feature names", [0, width].contains(&self.feature_names.len())),
            ("columns", self.encoder.as_ref().is_none_or(|encoder| encoder.width() == width)),
            ("scaling and projection", self.space.takes_width(width)),
            ("settings of the vote", self.vote.takes_width(self.space.projection.width(prepared))),
            ("limits for outliers", self.outlier_rule.takes_shape(rows, prepared)),
        ];
        checks.into_iter().find_map(|(part, holds)| (!holds).then_some(part))
    }
}

fn opens_like_a_model(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(&bytes[..bytes.len().min(OPENING_BYTES)]).contains(FORMAT)
}

fn checksum(text: &str) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(text.as_bytes());
    crc.sum()
}

fn damaged(cause: &str) -> Error {
    // A parser's message may quote the file, so it is kept short and printable.
    Error::DamagedModel { cause: cause.chars().filter(|c| !c.is_control()).take(200).collect() }
}
