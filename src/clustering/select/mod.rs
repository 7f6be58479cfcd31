//! Chooses the space, the graph, k and λ without labels.
//!
//! A few candidate graphs are each clustered, and every resulting partition is scored by how much
//! better it describes the rows than one smooth cloud does. The winner is the partition that scores
//! well and that the other good partitions agree with, since that one comes back when rows change.

mod candidates;
mod consensus;
mod gaussian_fit;
mod given_k;
pub mod lambda;
mod open_k;
mod score;
#[cfg(test)]
mod tests;

pub use candidates::Candidates;
pub use gaussian_fit::GaussianFit;
#[cfg(any(bindings, test))]
pub use open_k::choose as choose_k;
pub use open_k::{Evidence, Partition, first_spectrum, largest_k, summarise};
pub use score::eigengap;

use super::graph::builder::{GraphBuilder, GraphSpec};
use super::report::ChoiceReason;
use super::trial::Trial;
use crate::Result;
use crate::runtime::progress::Progress;

/// The graph and the k on which a table is clustered.
pub struct Selection {
    pub spec: GraphSpec,
    pub reason: ChoiceReason,
    pub k: usize,
    /// The evidence for each k, if none was given.
    pub evidence: Option<Evidence>,
    /// The rough trial of this graph and this k on the whole table, if the choice has computed it.
    pub trial: Option<Trial>,
}

impl Selection {
    fn new(spec: GraphSpec, k: usize, reason: ChoiceReason) -> Self {
        Self { spec, reason, k, evidence: None, trial: None }
    }
}

pub fn select(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    k: Option<usize>,
    progress: &mut Progress,
) -> Result<Selection> {
    if let Some(k) = k {
        return given_k::choose(builder, candidates, k, progress);
    }
    let selection = open_k::choose(builder, candidates, progress)?;
    // On 200 public tables, choosing the graph anew for that k lowered the agreement between a table
    // and 90% of its rows from 0.89 to 0.85. Shapes gain by it, since thin curves need the
    // best-fitting graph. So do noisy wide tables: on 48 generated ones, by 0.08 in ARI.
    if builder.columns.is_ordinary() && candidates.for_open_k.len() > 1 {
        return Ok(selection);
    }
    let Selection { k, evidence, .. } = selection;
    Ok(Selection { evidence, ..given_k::choose(builder, candidates, k, progress)? })
}
