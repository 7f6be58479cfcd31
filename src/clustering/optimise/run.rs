//! One run of the optimisation, for any start and any method.

use std::borrow::Cow;
use std::sync::Arc;

use super::graph_phase::{self, GraphPhase};
use super::objective::{Objective, Summation};
use super::relaxation::Relaxation;
use super::{Pairs, Phase, TraceEntry, Weights};
use crate::clustering::spectrum::{Laplacian, Spectrum};
use crate::clustering::{Method, Start};
use crate::parametrization::Cayley;
use crate::runtime::clock;
use crate::smoothing::{Settings, Solver, StepRule, StopReason};
use crate::{Matrix, Result};

/// The settings of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task {
    pub k: usize,
    pub method: Method,
    pub weights: Weights,
    pub start: Start,
    pub pairs: Pairs,
    pub seed: u64,
    /// The user's limit on the iterations of both phases together. If it is `None`, the penalty
    /// phase is limited by `settings.max_iterations`.
    pub limit: Option<usize>,
    pub settings: Settings,
}

/// An optimisation that the caller advances one iteration at a time.
pub struct Run {
    pub task: Task,
    pub trace: Vec<TraceEntry>,
    /// Set once the graph phase has ended by itself, not at the user's limit on iterations.
    pub handover: Option<Handover>,
    laplacian: Arc<Laplacian>,
    state: State,
}

/// The end of the graph phase, where the penalty phase begins.
#[derive(Clone)]
pub struct Handover {
    pub iteration: usize,
    /// Whether the graph phase converged before its own limit on iterations.
    pub settled: bool,
    point: Matrix,
}

enum State {
    /// The penalty phase is about to begin at this point. Its solver is built at the first step.
    Ready(Matrix),
    GraphPhase(Box<GraphPhase>),
    Smoothing(Box<Solver<Objective, Cayley>>),
    Relaxed(Relaxation),
    Ended(Matrix, StopReason),
}

impl Task {
    /// The objective for this task. Its penalty is summed in double precision for the paper's
    /// steps, and with single-precision products for the fast steps.
    pub fn objective(&self, laplacian: &Arc<Laplacian>) -> Result<Objective> {
        let summation = match self.pairs {
            Pairs::Sampled => Summation::Sampled(self.seed),
            Pairs::All if self.settings.step == StepRule::Fast => Summation::Single,
            Pairs::All => Summation::Double,
        };
        Objective::new(laplacian.clone(), self.k, self.weights.shape(self.method), summation)
    }

    /// The limit on the iterations of the penalty phase, after a graph phase of `graph_iterations`.
    fn penalty_limit(&self, graph_iterations: usize) -> usize {
        self.limit.map_or(self.settings.max_iterations, |limit| limit - graph_iterations)
    }

    fn solver(
        &self,
        laplacian: &Arc<Laplacian>,
        start: &Matrix,
        graph_iterations: usize,
    ) -> Result<Box<Solver<Objective, Cayley>>> {
        let settings = Settings {
            max_iterations: self.penalty_limit(graph_iterations),
            memory: super::lbfgs_memory(start.len()),
            // The curvature of `tr(UᵀLU)` allows a first step of about 0.25. Starting there avoids
            // rejected trial steps, which are expensive on many rows.
            first_step: if self.pairs == Pairs::Sampled { 0.25 } else { self.settings.first_step },
            ..self.settings
        };
        Solver::new(self.objective(laplacian)?, Cayley::centred_at(start), settings).map(Box::new)
    }

    fn state_after(&self, handover: &Handover) -> State {
        let point = handover.point.clone();
        match (self.weights.lambda == 0.0, handover.settled) {
            (true, true) => State::Ended(point, StopReason::Converged),
            (false, _) if self.penalty_limit(handover.iteration) > 0 => State::Ready(point),
            _ => State::Ended(point, StopReason::MaxIterations),
        }
    }
}

impl Run {
    pub fn new(spectrum: &Spectrum, task: Task) -> Result<Self> {
        let (began, laplacian) = (clock::now(), spectrum.laplacian().clone());
        let start = match task.start {
            Start::Spectral => spectrum.start(task.k),
            _ => graph_phase::random_point(laplacian.size(), task.k, task.seed),
        };
        let lambda = task.weights.lambda;
        let begins_without_penalty = lambda == 0.0 || task.start == Start::Random;
        let (objective, state) = match (task.start, task.method) {
            (Start::Spectral, _) if begins_without_penalty => {
                (laplacian.trace(&start), State::Ended(start, StopReason::NoPenalty))
            }
            _ if begins_without_penalty => {
                let graph_phase = GraphPhase::new(spectrum, &start)?;
                (graph_phase.objective(), State::GraphPhase(Box::new(graph_phase)))
            }
            (_, Method::Relax) => {
                let relaxation =
                    Relaxation::new(&laplacian.to_csr(), &start, lambda, task.penalty_limit(0))?;
                (relaxation.objective(), State::Relaxed(relaxation))
            }
            _ => {
                let solver = task.solver(&laplacian, &start, 0)?;
                (solver.objective(), State::Smoothing(solver))
            }
        };
        let phase = if begins_without_penalty { Phase::Graph } else { Phase::Penalty };
        let seconds = clock::now() - began;
        let trace = vec![TraceEntry { objective, seconds, phase, ..TraceEntry::default() }];
        let mut run = Self { task, trace, handover: None, laplacian, state };
        run.end_graph_phase_if_due();
        Ok(run)
    }

    /// Starts `task` from the end of this run's graph phase, so that the phase is not repeated.
    /// `task` must have the same spectrum and seed. Returns `None` if this run has no handover, or
    /// if `task` has another start than the random one or stops before the handover.
    pub fn resumed(&self, task: Task) -> Option<Self> {
        let handover = self.handover.as_ref().filter(|_| task.start == Start::Random)?;
        task.limit.is_none_or(|limit| limit >= handover.iteration).then(|| Self {
            state: task.state_after(handover),
            trace: self.trace[..=handover.iteration].to_vec(),
            handover: Some(handover.clone()),
            laplacian: self.laplacian.clone(),
            task,
        })
    }

    /// A copy of this run as it was before its first step. The run must have the spectral start.
    pub fn rewound(&self, spectrum: &Spectrum) -> Self {
        let (task, laplacian) = (self.task, self.laplacian.clone());
        let state = State::Ready(spectrum.start(task.k));
        Self { task, trace: self.trace[..1].to_vec(), handover: None, laplacian, state }
    }

    /// Takes one iteration, or returns `None` if the run has ended. Only the time spent in this
    /// call is recorded, so pauses between calls do not show in the trace.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let (began, last) = (clock::now(), *self.latest());
        if let State::Ready(start) = &self.state {
            self.state = State::Smoothing(self.task.solver(&self.laplacian, start, last.n)?);
        }
        let entry = match &mut self.state {
            State::Ready(_) | State::Ended(..) => None,
            State::GraphPhase(graph_phase) => graph_phase.step()?.map(|step| TraceEntry {
                phase: Phase::Graph,
                mu: None,
                smoothed: None,
                ..TraceEntry::from_step(step)
            }),
            State::Smoothing(solver) => {
                let before = (last.phase == Phase::Graph).then(|| solver.objective());
                solver.try_next()?.map(|step| TraceEntry { before, ..TraceEntry::from_step(step) })
            }
            State::Relaxed(relaxation) => {
                relaxation.step().map(|objective| TraceEntry { objective, ..TraceEntry::default() })
            }
        };
        let (n, seconds) = (last.n + 1, last.seconds + clock::now() - began);
        let entry = entry.map(|entry| TraceEntry { n, seconds, ..entry });
        self.trace.extend(entry);
        self.end_graph_phase_if_due();
        // Drop a finished solver, which holds many times the memory of its point.
        if let Some(reason) = self.stop_reason().filter(|_| entry.is_some()) {
            self.state = State::Ended(self.point().into_owned(), reason);
        }
        Ok(entry)
    }

    /// Ends the graph phase if it has converged or has reached a limit on iterations.
    fn end_graph_phase_if_due(&mut self) {
        let State::GraphPhase(graph_phase) = &self.state else { return };
        let (iteration, settled) = (self.latest().n, graph_phase.is_settled());
        if settled || iteration == graph_phase::MAX_ITERATIONS {
            let handover = Handover { iteration, settled, point: graph_phase.point().clone() };
            (self.state, self.handover) = (self.task.state_after(&handover), Some(handover));
        } else if self.task.limit == Some(iteration) {
            self.state = State::Ended(graph_phase.point().clone(), StopReason::MaxIterations);
        }
    }

    /// The limit on the iterations of both phases together.
    pub fn limit(&self) -> usize {
        let graph_phase_length = match (&self.handover, &self.state) {
            (Some(handover), _) => handover.iteration,
            (None, State::GraphPhase(_)) => graph_phase::MAX_ITERATIONS,
            _ => 0,
        };
        self.task
            .limit
            .unwrap_or_else(|| graph_phase_length + self.task.penalty_limit(graph_phase_length))
    }

    pub fn latest(&self) -> &TraceEntry {
        &self.trace[self.trace.len() - 1]
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        match &self.state {
            State::Ready(_) | State::GraphPhase(_) => None,
            State::Smoothing(solver) => solver.stop_reason(),
            State::Relaxed(relaxation) => relaxation.stop_reason(),
            State::Ended(_, reason) => Some(*reason),
        }
    }

    /// The current `U`.
    pub fn point(&self) -> Cow<'_, Matrix> {
        match &self.state {
            State::Ready(point) | State::Ended(point, _) => Cow::Borrowed(point),
            State::GraphPhase(graph_phase) => Cow::Borrowed(graph_phase.point()),
            State::Smoothing(solver) => Cow::Borrowed(solver.point()),
            State::Relaxed(relaxation) => Cow::Owned(relaxation.embedding()),
        }
    }
}
