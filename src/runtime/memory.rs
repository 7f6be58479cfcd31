//! Refusing work for which there is no room, before it begins.

use crate::{Error, Result};

/// Any machine has this much, so the system is not asked.
const SURELY_THERE: f64 = 256e6;
/// What is assumed where the system does not tell. wasm can address 4 GB, and cannot use all of it.
const ASSUMED: f64 = if cfg!(target_arch = "wasm32") { 3e9 } else { 8e9 };

/// Fails unless this many bytes can be had. `remedy` says what would need less.
pub fn require(bytes: f64, remedy: &str) -> Result<()> {
    if bytes <= SURELY_THERE {
        return Ok(());
    }
    let room = available().unwrap_or(ASSUMED);
    if bytes <= room {
        return Ok(());
    }
    let need = format!("about {:.1} GB", bytes / 1e9);
    let rule = format!("at most the {:.1} GB that are available; {remedy}", room / 1e9);
    Err(Error::invalid("the memory that these settings need", need, rule))
}

/// The least of what Linux has free, what a container allows, and what `ulimit -v` leaves.
fn available() -> Option<f64> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let figure = |file: &str, label: &str| -> Option<f64> {
        let text = std::fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let free = figure("/proc/meminfo", "MemAvailable:").map(|kilobytes| 1024.0 * kilobytes);
    let used = 1024.0 * figure("/proc/self/status", "VmData:").unwrap_or(0.0);
    let limits =
        ["Max address space", "Max data size"].map(|name| figure("/proc/self/limits", name));
    let left = limits.into_iter().flatten().map(|limit| (limit - used).max(0.0));
    left.chain(free).chain(figure("/sys/fs/cgroup/memory.max", "")).reduce(f64::min)
}
