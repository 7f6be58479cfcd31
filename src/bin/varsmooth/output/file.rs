//! Gives a regular file new contents, and keeps its owner, its permissions and its other names.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::path::folder;

/// Renaming asks only the folder, so the file's own permissions must be asked here.
pub fn check_old(path: &Path, old: &Metadata) -> io::Result<()> {
    // The system would let root write it.
    if old.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let opened = File::options().write(true).open(path);
    opened.map(drop).map_err(|error| explained("the file may not be written", &error))
}

pub fn check_new(path: &Path) -> io::Result<()> {
    draft_beside(path).map(drop).map_err(|error| explained("cannot write in its folder", &error))
}

fn explained(rule: &str, error: &io::Error) -> io::Error {
    io::Error::other(format!("{rule}: {}", error.kind()))
}

/// Writes beside the file and then renames, which happens whole or not at all. Where no new file
/// can stand in for the old one, that is written over.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Ok(old) = fs::metadata(path) else {
        fill(draft_beside(path)?, bytes)?.persist(path)?;
        return Ok(());
    };
    match stand_in(path, &old) {
        // A file that is mounted on its own, as in a container, cannot be renamed onto.
        Some(draft) => {
            fill(draft, bytes)?.persist(path).map(drop).or_else(|_| overwrite(path, bytes))
        }
        None => overwrite(path, bytes),
    }
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Unlike tempfile's own way, this gives the permissions of any new file.
    tempfile::Builder::new()
        .prefix(".varsmooth")
        .make_in(folder(path), |draft| File::create_new(draft))
}

/// An empty file that differs from the old one in nothing else, if we may make one.
fn stand_in(path: &Path, old: &Metadata) -> Option<NamedTempFile> {
    // Only we may open this one until it has the old file's permissions.
    let draft = NamedTempFile::with_prefix_in(".varsmooth", folder(path)).ok()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return None;
        }
        fchown(draft.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    }
    draft.as_file().set_permissions(old.permissions()).ok()?;
    Some(draft)
}

fn fill(draft: NamedTempFile, bytes: &[u8]) -> io::Result<NamedTempFile> {
    draft.as_file().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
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
