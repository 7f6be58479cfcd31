//! One optimisation, from whichever start and by whichever method.

use std::borrow::Cow;
use std::sync::Arc;

use super::objective::{Objective, Summation};
use super::relaxation::Relaxation;
use super::settling::{self, Settling};
use super::{Pairs, Phase, TraceEntry, Weights};
use crate::clustering::spectrum::{Laplacian, Spectrum};
use crate::clustering::{Method, Start};
use crate::parametrization::Cayley;
use crate::runtime::clock;
use crate::smoothing::{Settings, Solver, StepRule, StopReason};
use crate::{Matrix, Result};

/// All that a run is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task {
    pub k: usize,
    pub method: Method,
    pub weights: Weights,
    pub start: Start,
    pub pairs: Pairs,
    pub seed: u64,
    /// The limit that was given. Without one, that of the `settings` holds for the penalty's phase.
    pub limit: Option<usize>,
    pub settings: Settings,
}

pub struct Run {
    pub task: Task,
    pub trace: Vec<TraceEntry>,
    /// Known once the first phase of a random start has come to its own end.
    pub handover: Option<Handover>,
    laplacian: Arc<Laplacian>,
    engine: Engine,
}

/// Where the penalty comes on.
#[derive(Clone)]
pub struct Handover {
    pub iteration: usize,
    pub settled: bool,
    point: Matrix,
}

enum Engine {
    /// The start of the penalty's phase, whose solver is made only if a step is asked for.
    Ready(Matrix),
    Settling(Box<Settling>),
    Smoothing(Box<Solver<Objective, Cayley>>),
    Relaxed(Relaxation),
    Ended(Matrix, StopReason),
}

impl Task {
    /// The paper's steps compute in double precision, and the fast ones take products in single.
    pub fn objective(&self, laplacian: &Arc<Laplacian>) -> Result<Objective> {
        let summation = match self.pairs {
            Pairs::Sampled => Summation::Sampled(self.seed),
            Pairs::All if self.settings.step == StepRule::Fast => Summation::Single,
            Pairs::All => Summation::Double,
        };
        Objective::new(laplacian.clone(), self.k, self.weights.shape(self.method), summation)
    }

    /// How many iterations the penalty gets, after a first phase of this many.
    fn penalty_limit(&self, spent: usize) -> usize {
        self.limit.map_or(self.settings.max_iterations, |limit| limit - spent)
    }

    fn solver(
        &self,
        laplacian: &Arc<Laplacian>,
        start: &Matrix,
        spent: usize,
    ) -> Result<Box<Solver<Objective, Cayley>>> {
        let settings = Settings {
            max_iterations: self.penalty_limit(spent),
            memory: super::memory(start.len()),
            // The graph's term bears about this much, and on many rows a rejected step is costly.
            first_step: if self.pairs == Pairs::Sampled { 0.25 } else { self.settings.first_step },
            ..self.settings
        };
        Solver::new(self.objective(laplacian)?, Cayley::centred_at(start), settings).map(Box::new)
    }

    fn after(&self, handover: &Handover) -> Engine {
        let point = handover.point.clone();
        match (self.weights.lambda == 0.0, handover.settled) {
            (true, true) => Engine::Ended(point, StopReason::Converged),
            (false, _) if self.penalty_limit(handover.iteration) > 0 => Engine::Ready(point),
            _ => Engine::Ended(point, StopReason::MaxIterations),
        }
    }
}

impl Run {
    pub fn new(spectrum: &Spectrum, task: Task) -> Result<Self> {
        let (began, laplacian) = (clock::now(), spectrum.laplacian().clone());
        let start = match task.start {
            Start::Spectral => spectrum.start(task.k),
            _ => settling::random_point(laplacian.size(), task.k, task.seed),
        };
        let lambda = task.weights.lambda;
        let graph_first = lambda == 0.0 || task.start == Start::Random;
        let (objective, engine) = match (task.start, task.method) {
            (Start::Spectral, _) if graph_first => {
                (laplacian.trace(&start), Engine::Ended(start, StopReason::NoPenalty))
            }
            _ if graph_first => {
                let settling = Settling::new(spectrum, &start)?;
                (settling.objective(), Engine::Settling(Box::new(settling)))
            }
            (_, Method::Relax) => {
                let relaxation =
                    Relaxation::new(laplacian.matrix(), &start, lambda, task.penalty_limit(0))?;
                (relaxation.objective(), Engine::Relaxed(relaxation))
            }
            _ => {
                let solver = task.solver(&laplacian, &start, 0)?;
                (solver.objective(), Engine::Smoothing(solver))
            }
        };
        let phase = if graph_first { Phase::Graph } else { Phase::Penalty };
        let seconds = clock::now() - began;
        let trace = vec![TraceEntry { objective, seconds, phase, ..TraceEntry::default() }];
        let mut run = Self { task, trace, handover: None, laplacian, engine };
        run.end_first_phase();
        Ok(run)
    }

    /// Another task on the same spectrum and seed, from the end of this run's first phase, if it
    /// would get there too.
    pub fn resumed(&self, task: Task) -> Option<Self> {
        let handover = self.handover.as_ref().filter(|_| task.start == Start::Random)?;
        task.limit.is_none_or(|limit| limit >= handover.iteration).then(|| Self {
            engine: task.after(handover),
            trace: self.trace[..=handover.iteration].to_vec(),
            handover: Some(handover.clone()),
            laplacian: self.laplacian.clone(),
            task,
        })
    }

    /// This run from the spectral start, as it was before its first step.
    pub fn rewound(&self, spectrum: &Spectrum) -> Self {
        let (task, laplacian) = (self.task, self.laplacian.clone());
        let engine = Engine::Ready(spectrum.start(task.k));
        Self { task, trace: self.trace[..1].to_vec(), handover: None, laplacian, engine }
    }

    /// One iteration. Only the time spent in here counts, so a pause does not show in the trace.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let (began, last) = (clock::now(), *self.latest());
        if let Engine::Ready(start) = &self.engine {
            self.engine = Engine::Smoothing(self.task.solver(&self.laplacian, start, last.n)?);
        }
        let entry = match &mut self.engine {
            Engine::Ready(_) | Engine::Ended(..) => None,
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
        self.end_first_phase();
        // An engine holds many times the memory of its point.
        if let Some(reason) = self.stop_reason().filter(|_| entry.is_some()) {
            self.engine = Engine::Ended(self.point().into_owned(), reason);
        }
        Ok(entry)
    }

    /// Hands over to the penalty, or stops at the limit, if either is due.
    fn end_first_phase(&mut self) {
        let Engine::Settling(settling) = &self.engine else { return };
        let (iteration, settled) = (self.latest().n, settling.is_settled());
        if settled || iteration == settling::MOST_ITERATIONS {
            let handover = Handover { iteration, settled, point: settling.point().clone() };
            (self.engine, self.handover) = (self.task.after(&handover), Some(handover));
        } else if self.task.limit == Some(iteration) {
            self.engine = Engine::Ended(settling.point().clone(), StopReason::MaxIterations);
        }
    }

    /// The limit on iterations, over both phases.
    pub fn limit(&self) -> usize {
        let first = match (&self.handover, &self.engine) {
            (Some(handover), _) => handover.iteration,
            (None, Engine::Settling(_)) => settling::MOST_ITERATIONS,
            _ => 0,
        };
        self.task.limit.unwrap_or_else(|| first + self.task.penalty_limit(first))
    }

    pub fn latest(&self) -> &TraceEntry {
        &self.trace[self.trace.len() - 1]
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        match &self.engine {
            Engine::Ready(_) | Engine::Settling(_) => None,
            Engine::Smoothing(solver) => solver.stop_reason(),
            Engine::Relaxed(relaxation) => relaxation.stop_reason(),
            Engine::Ended(_, reason) => Some(*reason),
        }
    }

    /// The current `U`.
    pub fn point(&self) -> Cow<'_, Matrix> {
        match &self.engine {
            Engine::Ready(point) | Engine::Ended(point, _) => Cow::Borrowed(point),
            Engine::Settling(settling) => Cow::Borrowed(settling.point()),
            Engine::Smoothing(solver) => Cow::Borrowed(solver.point()),
            Engine::Relaxed(relaxation) => Cow::Owned(relaxation.embedding()),
        }
    }
}
