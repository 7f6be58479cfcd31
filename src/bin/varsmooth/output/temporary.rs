//! A temporary file that an interrupted run does not leave behind.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use signal_hook::{consts, flag, low_level};
use tempfile::{Builder, TempPath};

use super::path::folder;

const PREFIX: &str = ".varsmooth";
/// The signals that ask a program to end. The last is sent for a file that exceeds its size limit.
#[cfg(unix)]
const SIGNALS: [i32; 5] =
    [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT, consts::SIGXFSZ];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// A new file in the folder of the file that it will replace.
pub struct Temporary {
    pub file: File,
    /// Removes the file when it is dropped. On Linux the file has no name until it is complete, so
    /// that even a process that is killed leaves nothing.
    path: Option<TempPath>,
}

impl Temporary {
    /// A file with the permissions of an ordinary new one or, if it `is_private`, for this user alone.
    pub fn beside(path: &Path, is_private: bool) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = unnamed::create(folder(path), is_private) {
            return Ok(Self { file, path: None });
        }
        let (file, path) = match is_private {
            true => Builder::new().prefix(PREFIX).tempfile_in(folder(path))?.into_parts(),
            false => Builder::new()
                .prefix(PREFIX)
                .make_in(folder(path), |name| File::create_new(name))?
                .into_parts(),
        };
        Ok(Self { file, path: Some(path) })
    }

    /// Renames the file to `path`, which is atomic.
    pub fn persist(self, path: &Path) -> io::Result<()> {
        let name = match self.path {
            Some(name) => name,
            #[cfg(target_os = "linux")]
            None => Builder::new()
                .prefix(PREFIX)
                .make_in(folder(path), |name| unnamed::link(&self.file, name))?
                .into_temp_path(),
            #[cfg(not(target_os = "linux"))]
            None => unreachable!("only Linux has files without a name"),
        };
        Ok(name.persist(path)?)
    }
}

/// Runs `write`, and lets a signal such as Ctrl-C end the process only afterwards.
pub fn uninterrupted(write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    // The handlers stay for the life of the process, so all writes must share their flags.
    static FLAGS: OnceLock<(Arc<AtomicUsize>, Arc<AtomicBool>)> = OnceLock::new();
    let (received, may_end) = FLAGS.get_or_init(|| {
        let (received, may_end) = (Arc::new(AtomicUsize::new(0)), Arc::new(AtomicBool::new(true)));
        for signal in SIGNALS {
            // If a handler cannot be set, the signal keeps its usual effect.
            let _ = flag::register_conditional_default(signal, Arc::clone(&may_end))
                .and_then(|_| flag::register_usize(signal, Arc::clone(&received), signal as usize));
        }
        (received, may_end)
    });
    may_end.store(false, Ordering::SeqCst);
    let result = write();
    may_end.store(true, Ordering::SeqCst);
    // An error says more than the signal that may have come with it.
    result?;
    match received.load(Ordering::SeqCst) {
        0 => Ok(()),
        signal => low_level::emulate_default_handler(signal as i32),
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// Returns `None` if the file system has no such files, or if they could not be given a name.
    pub fn create(folder: &Path, is_private: bool) -> Option<File> {
        let mode = Mode::from_raw_mode(if is_private { 0o600 } else { 0o666 });
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, mode).ok()?);
        descriptor_path(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, descriptor_path(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn descriptor_path(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
