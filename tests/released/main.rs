//! What release 25dac35 offered. None of this may be changed to make a test pass.
#![cfg(all(not(target_arch = "wasm32"), feature = "cli"))]

mod command;
mod library;
