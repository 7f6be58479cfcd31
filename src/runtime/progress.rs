//! Reports the progress of long computations to the caller, who may cancel them.

use std::ops::ControlFlow;

use crate::{Error, Result};

/// A callback for long computations. It receives the name of the current phase and the fraction of
/// that phase that is done. Returning [`ControlFlow::Break`] cancels the work with
/// [`Error::Cancelled`].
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

/// A progress callback that does nothing and never cancels.
pub fn ignore(_phase: &str, _share: f64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}
