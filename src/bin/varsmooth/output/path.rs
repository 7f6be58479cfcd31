//! What a path leads to, without opening it.

use std::fs;
use std::path::{self, Path, PathBuf};

/// As many links as Linux follows. In a loop, the system's own error comes later.
const MOST_LINKS: usize = 40;

/// The end of a chain of links.
pub enum End {
    /// A name that is no link. Nothing need be there yet.
    Name(PathBuf),
    /// A file that a process has open, such as `/dev/stdout`, with its number if it is ours.
    Descriptor(Option<u32>),
}

/// Unlike `canonicalize`, this also follows a dangling link, and stops at a descriptor: the file
/// behind that belongs to whoever opened it, perhaps to append.
pub fn follow(path: &Path) -> End {
    let ours = fs::canonicalize("/dev/fd").unwrap_or_else(|_| "/dev/fd".into());
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let real = fs::canonicalize(folder(&path)).unwrap_or_default();
        if real == ours {
            return End::Descriptor(path.file_name().and_then(|name| name.to_str()?.parse().ok()));
        } else if real.starts_with("/proc") && real.ends_with("fd") {
            return End::Descriptor(None);
        }
        let Ok(next) = fs::read_link(&path) else { break };
        path = folder(&path).join(next);
    }
    End::Name(path)
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether a path is a folder, or could only be one. `Path` itself overlooks a final slash or dot.
pub fn names_folder(path: &Path) -> bool {
    let text = path.to_string_lossy();
    matches!(text.rsplit(path::is_separator).next(), Some("" | "." | "..")) || path.is_dir()
}

/// Whether both paths lead to one regular file.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| fs::canonicalize(path).ok();
    a.is_file() && identity(a) == identity(b)
}
