//! One optimisation, from whichever start and by whichever method.

use std::borrow::Cow;
use std::sync::Arc;

use super::model::Model;
use super::objective::{Objective, Shape};
use super::options::RunPlan;
use super::relaxation::Relaxation;
use super::report::{Phase, TraceEntry};
use super::settling::{self, Settling};
use super::spectrum::Laplacian;
use super::{Method, Start, Steps, Weights, clock};
use crate::parametrization::Cayley;
use crate::smoothing::{Settings, Solver, StopReason};
use crate::{Matrix, Result};

pub(super) struct Run {
    pub plan: RunPlan,
    pub weights: Weights,
    pub trace: Vec<TraceEntry>,
    /// Known once the first phase of a random start has come to its own end.
    pub handover: Option<Handover>,
    laplacian: Arc<Laplacian>,
    engine: Engine,
}

/// Where the penalty comes on.
#[derive(Clone)]
pub(super) struct Handover {
    pub iteration: usize,
    pub settled: bool,
    point: Matrix,
}

enum Engine {
    Ended(Matrix, StopReason),
    Settling(Box<Settling>),
    Smoothing(Box<Solver<Objective, Cayley>>),
    Relaxed(Relaxation),
}

impl Run {
    pub fn new(model: &Model, plan: RunPlan, weights: Weights) -> Result<Self> {
        let (began, laplacian) = (clock::now(), model.spectrum.laplacian().clone());
        let start = match plan.start {
            Start::Spectral => model.spectrum.start(model.k),
            _ => settling::random_point(laplacian.size(), model.k, model.plan.seed),
        };
        let (plain, limit) = (weights.lambda == 0.0, plan.penalty_limit(0));
        let (objective, engine) = match (plan.start, plan.method) {
            (Start::Spectral, _) if plain => {
                (laplacian.trace(&start), Engine::Ended(start, StopReason::NoPenalty))
            }
            (_, Method::Relax) => {
                let relaxation =
                    Relaxation::new(laplacian.matrix(), &start, weights.lambda, limit)?;
                (relaxation.objective(), Engine::Relaxed(relaxation))
            }
            (start_kind, _) if start_kind == Start::Random || plain => {
                let settling = Settling::new(&model.spectrum, &start)?;
                (settling.objective(), Engine::Settling(Box::new(settling)))
            }
            _ => {
                let solver = penalised(&laplacian, &start, &plan, weights, limit)?;
                (solver.objective(), Engine::Smoothing(solver))
            }
        };
        let phase =
            if plain || plan.start == Start::Random { Phase::Graph } else { Phase::Penalty };
        let seconds = clock::now() - began;
        let trace = vec![TraceEntry { objective, seconds, phase, ..TraceEntry::default() }];
        let mut run = Self { plan, weights, trace, handover: None, laplacian, engine };
        run.end_first_phase()?;
        Ok(run)
    }

    /// A run on the same model with other settings, from the end of this one's first phase, if
    /// they would take it there too.
    pub fn resumed(&self, plan: RunPlan, weights: Weights) -> Option<Result<Self>> {
        let handover = self.handover.as_ref().filter(|_| plan.start == Start::Random)?;
        let reached = plan.limit.is_none_or(|limit| limit >= handover.iteration);
        reached.then(|| {
            Ok(Self {
                engine: handover.engine(&self.laplacian, &plan, weights)?,
                trace: self.trace[..=handover.iteration].to_vec(),
                handover: Some(handover.clone()),
                laplacian: self.laplacian.clone(),
                plan,
                weights,
            })
        })
    }

    /// One iteration. Only the time spent in here counts, so a pause does not show in the trace.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let (began, last) = (clock::now(), *self.latest());
        let entry = match &mut self.engine {
            Engine::Ended(..) => None,
            Engine::Settling(settling) => settling.step()?.map(|step| TraceEntry {
                phase: Phase::Graph,
                mu: None,
                smoothed: None,
                ..TraceEntry::from_step(step)
            }),
            Engine::Smoothing(solver) => {
                let before = (last.phase == Phase::Graph).then(|| solver.objective());
                solver.try_next()?.map(|step| TraceEntry { before, ..TraceEntry::from_step(step) })
            }
            Engine::Relaxed(relaxation) => {
                relaxation.step().map(|objective| TraceEntry { objective, ..TraceEntry::default() })
            }
        };
        let (n, seconds) = (last.n + 1, last.seconds + clock::now() - began);
        let entry = entry.map(|entry| TraceEntry { n, seconds, ..entry });
        self.trace.extend(entry);
        self.end_first_phase()?;
        Ok(entry)
    }

    /// Hands over to the penalty, or stops at the limit, if either is due.
    fn end_first_phase(&mut self) -> Result<()> {
        let Engine::Settling(settling) = &self.engine else { return Ok(()) };
        let (iteration, settled) = (self.latest().n, settling.is_settled());
        if settled || iteration == settling::MOST_ITERATIONS {
            let handover = Handover { iteration, settled, point: settling.point().clone() };
            self.engine = handover.engine(&self.laplacian, &self.plan, self.weights)?;
            self.handover = Some(handover);
        } else if self.plan.limit == Some(iteration) {
            self.engine = Engine::Ended(settling.point().clone(), StopReason::MaxIterations);
        }
        Ok(())
    }

    /// The limit on iterations, over both phases.
    pub fn limit(&self) -> usize {
        let first = match (&self.handover, &self.engine) {
            (Some(handover), _) => handover.iteration,
            (None, Engine::Settling(_)) => settling::MOST_ITERATIONS,
            _ => 0,
        };
        self.plan.limit.unwrap_or_else(|| first + self.plan.penalty_limit(first))
    }

    pub fn latest(&self) -> &TraceEntry {
        &self.trace[self.trace.len() - 1]
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        match &self.engine {
            Engine::Ended(_, reason) => Some(*reason),
            Engine::Settling(_) => None,
            Engine::Smoothing(solver) => solver.stop_reason(),
            Engine::Relaxed(relaxation) => relaxation.stop_reason(),
        }
    }

    /// The current `U`.
    pub fn point(&self) -> Cow<'_, Matrix> {
        match &self.engine {
            Engine::Ended(point, _) => Cow::Borrowed(point),
            Engine::Settling(settling) => Cow::Borrowed(settling.point()),
            Engine::Smoothing(solver) => Cow::Borrowed(solver.point()),
            Engine::Relaxed(relaxation) => Cow::Owned(relaxation.embedding()),
        }
    }
}

impl Handover {
    fn engine(
        &self,
        laplacian: &Arc<Laplacian>,
        plan: &RunPlan,
        weights: Weights,
    ) -> Result<Engine> {
        if weights.lambda == 0.0 {
            let reason =
                if self.settled { StopReason::Converged } else { StopReason::MaxIterations };
            return Ok(Engine::Ended(self.point.clone(), reason));
        }
        let limit = plan.penalty_limit(self.iteration);
        penalised(laplacian, &self.point, plan, weights, limit).map(Engine::Smoothing)
    }
}

fn penalised(
    laplacian: &Arc<Laplacian>,
    start: &Matrix,
    plan: &RunPlan,
    weights: Weights,
    max_iterations: usize,
) -> Result<Box<Solver<Objective, Cayley>>> {
    let objective = objective(laplacian, start.ncols(), plan, weights)?;
    let settings = Settings { max_iterations, ..plan.settings };
    Solver::new(objective, Cayley::new(start)?, settings).map(Box::new)
}

/// The paper's steps compute in double precision, and the fast ones take products in single.
pub(super) fn objective(
    laplacian: &Arc<Laplacian>,
    k: usize,
    plan: &RunPlan,
    weights: Weights,
) -> Result<Objective> {
    let (shape, single) = (shape(plan.method, weights), plan.steps == Steps::Fast);
    Objective::new(laplacian.clone(), k, shape, single)
}

/// The penalty that a method puts on each entry.
pub(super) fn shape(method: Method, Weights { lambda, beta }: Weights) -> Shape {
    match method {
        Method::Mcp => Shape::Mcp { lambda, beta },
        Method::Scad => Shape::Scad { lambda, beta },
        Method::Sc | Method::L1 | Method::Relax => Shape::L1 { lambda },
    }
}
