//! Services of the platform: threads, a clock, memory limits and progress reports.

pub mod clock;
pub mod memory;
pub mod parallel;
pub mod progress;
