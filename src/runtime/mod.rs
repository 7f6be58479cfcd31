//! What the machine offers: threads, a clock, memory, and a way to tell of progress.

pub mod clock;
pub mod memory;
pub mod parallel;
pub mod progress;
