//! Telling the caller how far a long phase has come, and letting it cancel.

use std::ops::ControlFlow;

use crate::{Error, Result};

/// Called during long phases with the phase, in words, and the share of it that is done.
/// [`ControlFlow::Break`] cancels the work with [`Error::Cancelled`].
pub type OnProgress<'a> = dyn FnMut(&str, f64) -> ControlFlow<()> + 'a;

pub struct Progress<'a, 'b>(pub &'a mut OnProgress<'b>);

impl Progress<'_, '_> {
    pub fn report(&mut self, phase: &str, done: usize, total: usize) -> Result<()> {
        match (self.0)(phase, done as f64 / total.max(1) as f64) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}

pub fn ignore(_phase: &str, _share: f64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}
