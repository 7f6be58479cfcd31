//! Replaces the contents of a regular file, and keeps its owner, permissions and hard links.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::path::folder;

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
    temporary_beside(path)
        .map(drop)
        .map_err(|error| with_context("cannot write in its folder", &error))
}

fn with_context(rule: &str, error: &io::Error) -> io::Error {
    io::Error::other(format!("{rule}: {}", error.kind()))
}

/// Writes a temporary file in the same folder and renames it to `path`, which is atomic. If a new
/// file cannot take the old one's place, the old file is overwritten instead.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Ok(old) = fs::metadata(path) else {
        write_and_sync(temporary_beside(path)?, bytes)?.persist(path)?;
        return Ok(());
    };
    match temporary_like(path, &old) {
        // A file that is mounted on its own, as in a container, cannot be renamed onto.
        Some(temporary) => write_and_sync(temporary, bytes)?
            .persist(path)
            .map(drop)
            .or_else(|_| overwrite(path, bytes)),
        None => overwrite(path, bytes),
    }
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    // tempfile's default permissions are private. `create_new` gives those of an ordinary new file.
    tempfile::Builder::new()
        .prefix(".varsmooth")
        .make_in(folder(path), |temporary| File::create_new(temporary))
}

/// An empty file with the old file's owner and permissions. Returns `None` if such a file cannot be
/// made, or if the old file has other hard links, which a rename would leave with the old contents.
fn temporary_like(path: &Path, old: &Metadata) -> Option<NamedTempFile> {
    // The file is private to this user until it gets the old file's permissions.
    let temporary = NamedTempFile::with_prefix_in(".varsmooth", folder(path)).ok()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return None;
        }
        fchown(temporary.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    }
    temporary.as_file().set_permissions(old.permissions()).ok()?;
    Some(temporary)
}

fn write_and_sync(temporary: NamedTempFile, bytes: &[u8]) -> io::Result<NamedTempFile> {
    temporary.as_file().write_all(bytes)?;
    temporary.as_file().sync_all()?;
    Ok(temporary)
}

fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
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
