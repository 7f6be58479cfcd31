//! From a start to the `U` that minimises the objective.

pub mod objective;
pub mod relaxation;
mod run;
mod settling;
mod trace;

pub use run::{Run, Task};
pub use trace::{Phase, TraceEntry};

use super::Method;
use super::spectrum::Spectrum;
use objective::Shape;

/// Which entries of `UUᵀ` the penalty is summed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Pairs {
    /// All, as in the paper.
    All,
    /// Those within fixed random blocks of rows, weighted to stand for all. The solver partly fits
    /// the pairs that it sees, so this objective ends lower than the paper's would.
    Sampled,
}

/// The weight of the penalty, and the size of entry at which it eases off.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Weights {
    /// λ
    pub lambda: f64,
    /// β
    pub beta: f64,
}

impl Weights {
    /// Within one of k equal clusters an entry of `UUᵀ` is about `k/N`, and leaving the start costs
    /// about the next eigenvalue. β is a share of the first, and λ makes the two terms comparable.
    pub(crate) fn by_rule(spectrum: &Spectrum, k: usize) -> Self {
        let entry = k as f64 / spectrum.vectors.nrows() as f64;
        Self { lambda: spectrum.next_value(k) * entry, beta: 0.3 * entry }
    }

    /// The penalty that a method puts on each entry.
    pub(crate) fn shape(self, method: Method) -> Shape {
        let Self { lambda, beta } = self;
        match method {
            Method::Mcp => Shape::Mcp { lambda, beta },
            Method::Scad => Shape::Scad { lambda, beta },
            Method::Sc | Method::L1 | Method::Relax => Shape::L1 { lambda },
        }
    }
}

/// How many steps the solver remembers, for a `U` of this many entries. In a large run they would
/// be most of its memory and of its time.
fn memory(entries: usize) -> usize {
    if entries > 200_000 { 3 } else { 8 }
}
