//! One optimisation from the spectral start, whichever method does it.

use std::borrow::Cow;

use super::model::Model;
use super::objective::{Objective, Shape};
use super::options::RunPlan;
use super::relaxation::Relaxation;
use super::report::TraceEntry;
use super::{Method, Steps, Weights, clock};
use crate::parametrization::Cayley;
use crate::smoothing::{Solver, StopReason};
use crate::{Matrix, Result};

pub(super) struct Run {
    pub plan: RunPlan,
    pub weights: Weights,
    pub trace: Vec<TraceEntry>,
    engine: Engine,
}

enum Engine {
    Plain(Matrix),
    Smoothing(Box<Solver<Objective, Cayley>>),
    Relaxed(Relaxation),
}

impl Run {
    pub fn new(model: &Model, plan: RunPlan, weights: Weights) -> Result<Self> {
        let (began, start) = (clock::now(), model.spectrum.start(model.k));
        let (objective, engine) = match plan.method {
            _ if weights.lambda == 0.0 => (model.laplacian.trace(&start), Engine::Plain(start)),
            Method::Relax => {
                let (laplacian, limit) = (model.laplacian.matrix(), plan.settings.max_iterations);
                let relaxation = Relaxation::new(laplacian, &start, weights.lambda, limit)?;
                (relaxation.objective(), Engine::Relaxed(relaxation))
            }
            _ => {
                let objective = objective(model, &plan, weights)?;
                let solver = Solver::new(objective, Cayley::new(&start)?, plan.settings)?;
                (solver.objective(), Engine::Smoothing(Box::new(solver)))
            }
        };
        let trace =
            vec![TraceEntry { objective, seconds: clock::now() - began, ..TraceEntry::default() }];
        Ok(Self { plan, weights, trace, engine })
    }

    /// One iteration. Only the time spent in here counts, so a pause does not show in the trace.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let began = clock::now();
        let entry = match &mut self.engine {
            Engine::Plain(_) => None,
            Engine::Smoothing(solver) => match solver.next() {
                Some(step) => Some(TraceEntry::from_step(step)),
                None => solver.finish().map(|_| None)?,
            },
            Engine::Relaxed(relaxation) => {
                relaxation.step().map(|objective| TraceEntry { objective, ..TraceEntry::default() })
            }
        };
        let (n, seconds) = (self.trace.len(), self.latest().seconds + clock::now() - began);
        let entry = entry.map(|entry| TraceEntry { n, seconds, ..entry });
        self.trace.extend(entry);
        Ok(entry)
    }

    pub fn latest(&self) -> &TraceEntry {
        &self.trace[self.trace.len() - 1]
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        match &self.engine {
            Engine::Plain(_) => Some(StopReason::NoPenalty),
            Engine::Smoothing(solver) => solver.stop_reason(),
            Engine::Relaxed(relaxation) => relaxation.stop_reason(),
        }
    }

    /// The current `U`.
    pub fn point(&self) -> Cow<'_, Matrix> {
        match &self.engine {
            Engine::Plain(start) => Cow::Borrowed(start),
            Engine::Smoothing(solver) => Cow::Borrowed(solver.point()),
            Engine::Relaxed(relaxation) => Cow::Owned(relaxation.embedding()),
        }
    }
}

/// The paper's steps compute in double precision, and the fast ones take products in single.
pub(super) fn objective(model: &Model, plan: &RunPlan, weights: Weights) -> Result<Objective> {
    let (shape, single) = (shape(plan.method, weights), plan.steps == Steps::Fast);
    Objective::new(model.laplacian.clone(), model.k, shape, single)
}

/// The penalty that a method puts on each entry.
pub(super) fn shape(method: Method, Weights { lambda, beta }: Weights) -> Shape {
    match method {
        Method::Mcp => Shape::Mcp { lambda, beta },
        Method::Scad => Shape::Scad { lambda, beta },
        Method::Sc | Method::L1 | Method::Relax => Shape::L1 { lambda },
    }
}
