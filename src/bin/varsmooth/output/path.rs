//! Finds out what a path refers to, without opening it.

use std::fs;
use std::path::{self, Path, PathBuf};

/// The number of symbolic links that Linux follows. For a loop of links, the system reports the
/// error later, when the path is opened.
const MAX_LINKS: usize = 40;

/// Where a chain of symbolic links ends.
pub enum End {
    /// A path that is not a link. The file may not exist yet.
    Name(PathBuf),
    /// An open file descriptor, such as `/dev/stdout`, with its number if it belongs to this process.
    Descriptor(Option<u32>),
}

/// Follows symbolic links. Unlike `canonicalize`, this also follows a dangling link, and stops at a
/// file descriptor. A descriptor's file must not be replaced, since it may be open for appending.
pub fn follow(path: &Path) -> End {
    let own_descriptors = fs::canonicalize("/dev/fd").unwrap_or_else(|_| "/dev/fd".into());
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let real = fs::canonicalize(folder(&path)).unwrap_or_default();
        if real == own_descriptors {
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

/// Whether a path is a folder, or could only be one. The text is checked because `Path` ignores a
/// final slash or dot.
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
