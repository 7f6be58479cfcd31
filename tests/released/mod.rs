//! What release 25dac35 offered. None of this may be changed to make a test pass.

mod command;
mod library;
