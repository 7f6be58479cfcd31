//! Checks that there is enough memory for a computation before it begins.

use crate::{Error, Result};

/// A request for up to this many bytes is granted without asking the operating system.
const ALWAYS_AVAILABLE_BYTES: f64 = 256e6;
/// The available memory where the operating system does not report it. wasm can address 4 GB, but
/// cannot use all of it.
const ASSUMED_AVAILABLE_BYTES: f64 = if cfg!(target_arch = "wasm32") { 3e9 } else { 8e9 };

/// Fails unless `bytes` of memory are available. `remedy` tells the user how to need less.
pub fn require(bytes: f64, remedy: &str) -> Result<()> {
    if bytes <= ALWAYS_AVAILABLE_BYTES {
        return Ok(());
    }
    let available_bytes = available().unwrap_or(ASSUMED_AVAILABLE_BYTES);
    if bytes <= available_bytes {
        return Ok(());
    }
    let need = format!("about {:.1} GB", bytes / 1e9);
    let rule = format!("at most the {:.1} GB that are available; {remedy}", available_bytes / 1e9);
    Err(Error::invalid("the memory that these settings need", need, rule))
}

/// The available bytes on Linux: the least of the free memory, the container's limit, and what
/// `ulimit` still allows. `None` on other systems.
fn available() -> Option<f64> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let number_after = |file: &str, label: &str| -> Option<f64> {
        let text = std::fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let free = number_after("/proc/meminfo", "MemAvailable:").map(|kilobytes| 1024.0 * kilobytes);
    let used = 1024.0 * number_after("/proc/self/status", "VmData:").unwrap_or(0.0);
    let limits =
        ["Max address space", "Max data size"].map(|name| number_after("/proc/self/limits", name));
    let remaining = limits.into_iter().flatten().map(|limit| (limit - used).max(0.0));
    remaining.chain(free).chain(number_after("/sys/fs/cgroup/memory.max", "")).reduce(f64::min)
}
