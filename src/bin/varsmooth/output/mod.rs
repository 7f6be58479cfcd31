//! Writes the result. `format` chooses the format from the file's name, and `target` finds out what
//! kind of destination the name refers to.

mod file;
mod format;
mod path;
mod target;
mod temporary;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Serialize;

use self::format::FileType;
pub use self::format::Format;
use self::target::Target;
use crate::failure::Failure;
use crate::terminal;

/// Writes the whole of a result.
type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

fn collected(content: Content) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    content(&mut bytes).map(|()| bytes)
}

/// Where the result goes, and in which format.
pub struct Output<'a> {
    /// The argument of `-o`, for messages.
    path: Option<&'a Path>,
    file_type: FileType,
    target: Target,
}

impl<'a> Output<'a> {
    pub const STANDARD: Self = Self {
        path: None,
        file_type: FileType::uncompressed(false),
        target: Target::StandardOutput,
    };

    /// Checks `-o` before the work starts, so that a mistake neither wastes the run nor
    /// overwrites an input.
    pub fn new(path: Option<&'a Path>, json: bool, inputs: &[&Path]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self { file_type: FileType::uncompressed(json), ..Self::STANDARD });
        };
        let about = |failure: Failure| failure.about(&path.display());
        let target = Target::new("-o", path, inputs).map_err(about)?;
        Ok(Self {
            path: Some(path),
            file_type: FileType::from_name(path, json).map_err(about)?,
            target,
        })
    }

    /// Checks `--save-model` in the same way. `result` is where the result goes.
    pub fn for_model(path: &'a Path, inputs: &[&Path], result: &Self) -> Result<Self, Failure> {
        let about = |failure: Failure| failure.about(&path.display());
        let target = match path.as_os_str() == "-" {
            true => Target::StandardOutput,
            false => Target::new("--save-model", path, inputs).map_err(about)?,
        };
        if target.is_same_as(&result.target) {
            return Err(Failure::usage(
                "--save-model and the result would go to the same place; give each its own file",
            ));
        }
        let gzip = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        Ok(Self { path: Some(path), file_type: FileType { format: Format::Json, gzip }, target })
    }

    pub fn format(&self) -> Format {
        self.file_type.format
    }

    /// Sends what `content` writes to the destination. It is called again if a file cannot be replaced
    /// in one step.
    pub fn write(self, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let encoded = |output: &mut dyn Write| {
            let mut buffered = BufWriter::with_capacity(1 << 16, output);
            if self.file_type.gzip {
                let encoder = GzEncoder::new(&mut buffered, Compression::default());
                let mut uncompressed = BufWriter::new(encoder);
                content(&mut uncompressed)?;
                uncompressed.into_inner()?.finish()?;
            } else {
                content(&mut buffered)?;
            }
            buffered.flush()
        };
        let name = self.path.unwrap_or(Path::new("standard output")).display();
        match self.target.write(&encoded) {
            // A program such as `head` closed the pipe because it has read enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| Failure::input(error).about(&name)),
        }
    }

    /// Writes a value as JSON on one line.
    pub fn write_json(self, value: &impl Serialize) -> Result<(), Failure> {
        // serde_json escapes only the ASCII control characters.
        let unicode_escape = |character| format!("\\u{:04x}", u32::from(character));
        let json = terminal::escape(&serde_json::to_string(value)?, unicode_escape);
        self.write(|output| writeln!(output, "{json}"))
    }
}
