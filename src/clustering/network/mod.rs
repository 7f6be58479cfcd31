//! Finds the communities of a graph that the user gave.
//!
//! In a real network, the lowest eigenvectors of the paper's Laplacian belong to stray pairs and
//! dangling trees (Zhang and Rohe 2018). So the smallest pieces are set aside, and the degrees are
//! regularised. `docs/networks.md` has the figures that the constants in this module cite.

mod mixing;
mod open_k;
mod pieces;
mod regularise;
mod spectra;
mod verdict;

pub use mixing::Mixing;
pub use regularise::TauReason;
pub use verdict::resample;

use super::assign;
use super::graph::Graph;
use super::plan::GraphPlan;
use super::report::{Note, Verdict};
use super::select::{Evidence, eigengap};
use super::space::nodes::Nodes;
use super::spectrum::Spectrum;
use crate::runtime::progress::Progress;
use crate::{Error, Result};
use pieces::Core;
use spectra::Spectra;

/// The part of a [`Model`](super::model::Model) that only a graph from the user has.
pub struct NetworkModel {
    /// Each degree is raised by this multiple of the mean degree.
    pub tau: f64,
    pub reason: TauReason,
    /// The nodes of the user's graph that belong to no community, in rising order.
    pub unlabelled: Vec<usize>,
}

/// The plain spectral communities of a network.
pub struct Communities {
    pub network: NetworkModel,
    /// The graph without its unlabelled nodes.
    pub graph: Graph,
    /// Maps the user's nodes to those of `graph`. An unlabelled node maps to node 0.
    pub nodes: Nodes,
    pub k: usize,
    pub spectrum: Spectrum,
    pub labels: Vec<usize>,
    pub verdict: Verdict,
    pub evidence: Option<Evidence>,
    pub notes: Vec<Note>,
}

impl Communities {
    pub fn find(whole: &Graph, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        let mut core = core(whole, plan);
        let (k, evidence, mut spectra) = match plan.k {
            Some(k) => (k, None, Spectra::default()),
            None => {
                let (evidence, spectra) = open_k::evidence(&core.graph, plan.tau(), progress)?;
                (evidence.suggestions[0].k, Some(evidence), spectra)
            }
        };
        let count = core.graph.nodes();
        if k > count && count < whole.nodes() {
            let rule = format!("at most {count}, the number of nodes outside the smallest pieces");
            return Err(Error::invalid("k", k, rule));
        } else if k > count {
            return Err(Error::invalid("k", k, format!("at most the number of nodes, {count}")));
        }
        let (tau, reason) = match plan.tau() {
            Some(tau) => (tau, TauReason::Given),
            None => regularise::choose(&core.graph, k, &mut spectra, progress)?,
        };
        // Going on from the spectra for many values of k would give a slightly different result than
        // naming the chosen k does.
        if evidence.is_some() {
            spectra = Spectra::default();
        }
        let accuracy = plan.accuracy(false, count, k);
        let mut spectrum = spectra.take(&core.graph, (tau, k), accuracy, progress)?;
        drop(spectra);
        if !plan.is_paper
            && let Some(rest) = core.without_unseen_pieces(&spectrum, k)
        {
            core = rest;
            spectrum = Spectrum::regularised(&core.graph, tau, k, accuracy, progress)?;
        }
        let (Core { graph, members }, spectrum) = (core, spectrum.finished());
        let labels = assign::plain(&spectrum.start(k), None, None, plan);
        let verdict = match plan.has_verdict {
            true => verdict::judge(&graph, tau, eigengap(&spectrum, k), &labels, k, progress)?,
            false => Verdict::UNCHECKED,
        };

        let mut of_rows = vec![0; whole.nodes()];
        members.iter().enumerate().for_each(|(node, &row)| of_rows[row] = node);
        let is_unlabelled = |&row: &usize| members[of_rows[row]] != row;
        let unlabelled = Vec::from_iter((0..whole.nodes()).filter(is_unlabelled));
        let mut notes = Vec::new();
        if !unlabelled.is_empty() {
            notes.push(Note::SmallPieces { nodes: unlabelled.len(), all: whole.nodes() });
        }
        let sizes = Vec::from_iter(graph.components().iter().map(Vec::len));
        notes.extend((sizes.len() > k).then_some(Note::Components { sizes, k, kind: None }));
        let (network, nodes) =
            (NetworkModel { tau, reason, unlabelled }, Nodes { rows: members, of_rows });
        Ok(Self { network, graph, nodes, k, spectrum, labels, verdict, evidence, notes })
    }
}

/// The evidence for each k, as [`Communities::find`] weighs it when no k is given.
#[cfg(any(bindings, test))]
pub fn evidence_for_k(
    whole: &Graph,
    plan: &GraphPlan,
    progress: &mut Progress,
) -> Result<Evidence> {
    Ok(open_k::evidence(&core(whole, plan).graph, plan.tau(), progress)?.0)
}

fn core(whole: &Graph, plan: &GraphPlan) -> Core {
    if plan.is_paper { Core::whole(whole) } else { Core::without_strays(whole) }
}
