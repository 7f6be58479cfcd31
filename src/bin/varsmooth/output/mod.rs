//! Writing a result: `format` says what a name asks for, and `target` where it leads.

mod file;
mod format;
mod path;
mod target;

use std::io::{self, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Serialize;

pub use self::format::Format;
use self::format::Shape;
use self::target::Target;
use crate::failure::Failure;
use crate::terminal;

/// Where a result goes, and in what shape.
pub struct Output<'a> {
    /// The argument of `-o`, for messages.
    path: Option<&'a Path>,
    shape: Shape,
    target: Target,
}

impl<'a> Output<'a> {
    pub const STANDARD: Self =
        Self { path: None, shape: Shape::plain(false), target: Target::StandardOutput };

    /// Checks `-o` before the work starts, so that a slip costs neither time nor the input.
    pub fn new(path: Option<&'a Path>, json: bool, input: &Path) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self { shape: Shape::plain(json), ..Self::STANDARD });
        };
        let about = |failure: Failure| failure.about(&path.display());
        let target = Target::new(path, input).map_err(about)?;
        Ok(Self { path: Some(path), shape: Shape::named(path, json).map_err(about)?, target })
    }

    pub fn format(&self) -> Format {
        self.shape.format
    }

    /// Writes whatever `content` writes, once that is complete.
    pub fn write(
        self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut bytes = Vec::new();
        content(&mut bytes)?;
        if self.shape.gzip {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
            encoder.write_all(&bytes)?;
            bytes = encoder.finish()?;
        }
        let name = self.path.unwrap_or(Path::new("standard output")).display();
        match self.target.write(&bytes) {
            // The reader, such as `head`, has all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| Failure::input(error).about(&name)),
        }
    }

    /// Writes a value as JSON on one line.
    pub fn write_json(self, value: &impl Serialize) -> Result<(), Failure> {
        // JSON escapes only the ASCII controls by itself.
        let spell = |character| format!("\\u{:04x}", u32::from(character));
        let json = terminal::escape(&serde_json::to_string(value)?, spell);
        self.write(|output| writeln!(output, "{json}"))
    }
}
