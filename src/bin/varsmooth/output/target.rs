//! The destination of the output. A regular file is replaced; anything else is written to as a stream.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::path::{self, End};
use super::{Content, collected, file};
use crate::failure::Failure;
use crate::terminal::printable;

pub enum Target {
    StandardOutput,
    StandardError,
    /// A device, or a file that the caller has open.
    Stream(File),
    /// A named pipe. It is opened only for the final write, because opening waits for the reading
    /// process, which may first have to send the input.
    #[cfg(unix)]
    Pipe(PathBuf),
    /// A regular file, or the name of a new one.
    File(PathBuf),
}

impl Target {
    /// Checks the destination without changing it, and fails if writing is certain to fail later.
    /// Messages name the `flag` that gave the path.
    pub fn new(flag: &str, path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        // The shell may have connected standard input to the file, as in `- -o in.csv < in.csv`.
        let is_replaced = |&input: &&Path| {
            let input = if input.as_os_str() == "-" { Path::new("/dev/stdin") } else { input };
            path::is_same_file(path, input)
        };
        if inputs.iter().any(is_replaced) {
            return Err(Failure::usage(format!(
                "{flag} would replace the input; choose another name"
            )));
        }
        let target = match path::follow(path) {
            // If these two streams were opened again, they would not share the shell's file position.
            End::Descriptor(Some(1)) => Ok(Self::StandardOutput),
            End::Descriptor(Some(2)) => Ok(Self::StandardError),
            End::Descriptor(_) => File::options().append(true).open(path).map(Self::Stream),
            End::Name(name) if path::names_folder(&name) => {
                return Err(Failure::usage(format!(
                    "{flag} needs the name of a file, but this is a folder"
                )));
            }
            End::Name(name) => Self::named(name),
        };
        target.map_err(|cause| Failure::input(format!("{cause}; choose another name for {flag}")))
    }

    fn named(name: PathBuf) -> io::Result<Self> {
        match fs::metadata(&name) {
            Ok(old) if old.is_file() => {
                file::check_existing(&name, &old).map(|()| Self::File(name))
            }
            #[cfg(unix)]
            Ok(old) if std::os::unix::fs::FileTypeExt::is_fifo(&old.file_type()) => {
                rustix::fs::access(&name, rustix::fs::Access::WRITE_OK)?;
                Ok(Self::Pipe(name))
            }
            Ok(_) => File::options().write(true).open(name).map(Self::Stream),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                file::check_new(&name).map(|()| Self::File(name))
            }
            Err(error) => Err(error),
        }
    }

    /// Whether both are standard output, or the same regular file, which need not exist yet.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let folder = |name: &Path| fs::canonicalize(path::folder(name)).ok();
        match (self, other) {
            (Self::StandardOutput, Self::StandardOutput) => true,
            (Self::File(a), Self::File(b)) => {
                path::is_same_file(a, b)
                    || (a.file_name() == b.file_name() && folder(a) == folder(b))
            }
            _ => false,
        }
    }

    pub fn write(self, content: Content) -> io::Result<()> {
        match self {
            Self::StandardOutput => to_stream(io::stdout().lock(), content),
            Self::StandardError => to_stream(io::stderr().lock(), content),
            Self::Stream(stream) => to_stream(stream, content),
            #[cfg(unix)]
            Self::Pipe(name) => to_stream(File::options().write(true).open(name)?, content),
            Self::File(name) => file::replace(&name, content),
        }
    }
}

fn to_stream(mut stream: impl Write + IsTerminal, content: Content) -> io::Result<()> {
    if stream.is_terminal() {
        for line in
            String::from_utf8_lossy(&collected(content)?).trim_start_matches('\u{feff}').lines()
        {
            writeln!(stream, "{}", printable(line))?;
        }
    } else {
        content(&mut stream)?;
    }
    stream.flush()
}
