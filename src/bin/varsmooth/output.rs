//! Everything that the command writes: results, notes and failures.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde::Serialize;

/// Why the command stops early. Any error converts into one, and counts as bad input.
pub struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    /// Bad input, which exits with 1.
    pub fn input(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 1 }
    }

    /// Bad usage, which exits with 2.
    pub fn usage(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    /// Says which file the failure is about.
    pub fn about(self, file: &impl Display) -> Self {
        Self { message: format!("{file}: {}", self.message), ..self }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::input(error)
    }
}

/// Reports a failure, and gives the exit status.
pub fn finish(result: Result<(), Failure>) -> ExitCode {
    result.map_or_else(
        |failure| {
            tell("error", &failure.message);
            ExitCode::from(failure.status)
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Prints a note to standard error.
pub fn note(message: &str) {
    tell("note", message);
}

fn tell(kind: &str, message: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// Spells out the characters that would steer a terminal, line breaks included.
pub fn printable(text: &str) -> String {
    escape(text, |character| character.escape_default().to_string())
}

fn escape(text: &str, spell: impl Fn(char) -> String) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders {
            result.push_str(&spell(character));
        } else {
            result.push(character);
        }
    }
    result
}

/// Where a result goes: a file, or standard output.
pub struct Destination(Option<PathBuf>);

impl Destination {
    pub const STANDARD_OUTPUT: Self = Self(None);

    /// Checks `-o` before the work starts, so that a slip costs neither time nor the input.
    pub fn new(path: Option<&Path>, input: &Path) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return Ok(Self(None)) };
        // Following links makes the new file replace their target, and not the link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let check = || {
            if fs::canonicalize(input).is_ok_and(|input| input == target && input.is_file()) {
                Err(Failure::usage("-o would replace the input; choose another name"))
            } else if target.is_dir() {
                Err(Failure::usage("-o needs the name of a file, but this is a folder"))
            } else if fs::metadata(&target).is_ok_and(|old| old.permissions().readonly()) {
                Err(Failure::input("the file is read-only; choose another name for -o"))
            } else if is_stream(&target) {
                Ok(())
            } else {
                let rule =
                    |error: io::Error| format!("cannot write in its folder: {}", error.kind());
                draft_beside(&target).map(drop).map_err(|error| Failure::input(rule(error)))
            }
        };
        check().map_err(|failure| failure.about(&path.display()))?;
        Ok(Self(Some(target)))
    }

    /// Writes whatever `content` writes. A file appears whole or not at all.
    pub fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let (result, name) = match &self.0 {
            Some(path) if is_stream(path) => {
                let stream = fs::OpenOptions::new().write(true).open(path);
                (stream.and_then(|stream| to_stream(stream, content)), path.display().to_string())
            }
            Some(path) => (replace(path, content), path.display().to_string()),
            None => (to_stream(io::stdout().lock(), content), "standard output".into()),
        };
        match result {
            // The reader, such as `head`, has all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| Failure::input(error).about(&name)),
        }
    }

    /// Writes a value as JSON on one line.
    pub fn write_json(&self, value: &impl Serialize) -> Result<(), Failure> {
        // JSON escapes only the ASCII controls by itself.
        let json = escape(&serde_json::to_string(value)?, |c| format!("\\u{:04x}", u32::from(c)));
        self.write(|output| writeln!(output, "{json}"))
    }
}

/// Whether a path is a device or a pipe, which must be written to and not replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

fn to_stream(
    stream: impl Write + IsTerminal,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let is_terminal = stream.is_terminal();
    let mut output = BufWriter::new(stream);
    if is_terminal {
        let mut bytes = Vec::new();
        content(&mut bytes)?;
        for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines() {
            writeln!(output, "{}", printable(line))?;
        }
    } else {
        content(&mut output)?;
    }
    output.flush()
}

/// Writes beside the file and then renames, which either happens whole or not at all.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    to_stream(draft.as_file().try_clone()?, content)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

fn draft_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Unlike tempfile's own way, this gives the permissions of any new file.
    tempfile::Builder::new()
        .prefix(".varsmooth")
        .make_in(folder.unwrap_or(Path::new(".")), |draft| fs::File::create_new(draft))
}
