//! Replaces the contents of a regular file, and keeps its owner, permissions and hard links.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, Write};
use std::path::Path;

use super::temporary::{Temporary, uninterrupted};
use super::{Content, collected};

/// Checks that an existing file may be written. Renaming another file onto it needs only the
/// folder's permission, and so would ignore the file's own.
pub fn check_existing(path: &Path, old: &Metadata) -> io::Result<()> {
    // Opening the file is not enough of a check, because root may write to a read-only file.
    if old.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let opened = File::options().write(true).open(path);
    opened.map(drop).map_err(|error| with_context("the file may not be written", &error))
}

/// Checks that a file can be created at `path`.
pub fn check_new(path: &Path) -> io::Result<()> {
    Temporary::beside(path, false)
        .map(drop)
        .map_err(|error| with_context("cannot write in its folder", &error))
}

fn with_context(rule: &str, error: &io::Error) -> io::Error {
    io::Error::other(format!("{rule}: {}", error.kind()))
}

/// Writes a temporary file in the same folder and renames it to `path`, which is atomic. If a new
/// file cannot take the old one's place, the old file is overwritten instead.
pub fn replace(path: &Path, content: Content) -> io::Result<()> {
    uninterrupted(|| {
        let Ok(old) = fs::metadata(path) else {
            return write_and_sync(Temporary::beside(path, false)?, content)?.persist(path);
        };
        match temporary_like(path, &old) {
            // A file that is mounted on its own, as in a container, cannot be renamed onto.
            Some(temporary) => write_and_sync(temporary, content)?
                .persist(path)
                .or_else(|_| overwrite(path, content)),
            None => overwrite(path, content),
        }
    })
}

/// An empty file with the old file's owner and permissions. Returns `None` if such a file cannot be
/// made, or if the old file has other hard links, which a rename would leave with the old contents.
fn temporary_like(path: &Path, old: &Metadata) -> Option<Temporary> {
    // The file is private to this user until it gets the old file's permissions.
    let temporary = Temporary::beside(path, true).ok()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return None;
        }
        fchown(&temporary.file, Some(old.uid()), Some(old.gid())).ok()?;
    }
    temporary.file.set_permissions(old.permissions()).ok()?;
    Some(temporary)
}

fn write_and_sync(mut temporary: Temporary, content: Content) -> io::Result<Temporary> {
    content(&mut temporary.file)?;
    temporary.file.sync_all()?;
    Ok(temporary)
}

fn overwrite(path: &Path, content: Content) -> io::Result<()> {
    let (bytes, mut file) = (collected(content)?, File::options().write(true).open(path)?);
    let old_length = file.seek(io::SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    // The part that needs new space goes first, so that a full disk leaves the old contents.
    if let Err(error) = file.write_all(tail) {
        file.set_len(old_length)?;
        return Err(error);
    }
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
