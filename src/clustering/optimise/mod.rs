//! Minimises the clustering objective over `U`, from a given start.

mod graph_phase;
pub mod objective;
pub mod relaxation;
mod run;
mod trace;

pub use run::{Run, Task};
pub use trace::{Phase, TraceEntry};

use super::Method;
use super::spectrum::Spectrum;
use objective::PenaltyShape;

/// Which entries of `UUᵀ` the penalty is summed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Pairs {
    /// All entries, as in the paper.
    All,
    /// The entries within fixed random blocks of rows, weighted to estimate the sum over all
    /// entries. The solver overfits the sampled pairs a little, so this objective ends lower than
    /// the paper's would.
    Sampled,
}

/// The two parameters of the penalty.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Weights {
    /// λ, the weight of the penalty.
    pub lambda: f64,
    /// β, the size of entry at which MCP and SCAD begin to level off.
    pub beta: f64,
}

impl Weights {
    /// The default weights. Within one of k equal clusters an entry of `UUᵀ` is about `k/N`, and β
    /// is a fraction of that. Moving away from the spectral start raises `tr(UᵀLU)` by about the
    /// (k+1)-th eigenvalue, and λ makes the penalty comparable to that cost.
    pub(crate) fn by_rule(spectrum: &Spectrum, k: usize) -> Self {
        let typical_entry = k as f64 / spectrum.vectors.nrows() as f64;
        // Regularised degrees raise all eigenvalues, but not the cost of moving.
        let cost = spectrum.next_value(k) - spectrum.lift;
        Self { lambda: cost * typical_entry, beta: 0.3 * typical_entry }
    }

    /// The penalty that `method` puts on each entry of `UUᵀ`.
    pub(crate) fn shape(self, method: Method) -> PenaltyShape {
        let Self { lambda, beta } = self;
        match method {
            Method::Mcp => PenaltyShape::Mcp { lambda, beta },
            Method::Scad => PenaltyShape::Scad { lambda, beta },
            Method::Sc | Method::L1 | Method::Relax => PenaltyShape::L1 { lambda },
        }
    }
}

/// The number of steps that L-BFGS stores, for a `U` with this many `entries`. A large run stores
/// fewer, because they would take most of its memory and time.
fn lbfgs_memory(entries: usize) -> usize {
    match entries {
        ..=200_000 => 8,
        200_001..=800_000 => 3,
        _ => 1,
    }
}
