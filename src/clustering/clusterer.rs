//! A clustering that the caller drives step by step.

use std::sync::OnceLock;

use super::cloud::Cloud;
use super::data::Source;
use super::kmeans::{KMeans, silhouettes};
use super::model::Model;
use super::options::{GraphPlan, RunPlan};
use super::progress::{self, OnProgress, Progress};
use super::report::{Confusion, Phase, Plain, Report, Setup, TraceEntry};
use super::run::{self, Run};
use super::scores::{differences, in_order_of_appearance};
use super::{Data, Method, Options, Scores, Start, notes, profile, relaxation, tuning};
use crate::matrix::{require_finite, require_size};
use crate::smoothing::{Problem, StopReason};
use crate::{Error, Matrix, Result};

/// With more classes than this, the labels are ids, and a table of them is of no use.
const MOST_CLASSES: usize = 1000;

/// A ready-made graph has no representatives, and beyond this a penalty takes minutes.
const MOST_NODES: usize = 20_000;

/// A clustering in progress. It keeps the graph and the start, so that trying another λ is quick.
pub struct Clusterer {
    pub(super) data: Data,
    pub(super) model: Model,
    pub(super) run: Run,
    /// The nodes' clusters at the current iterate, once they have been asked for.
    settled: OnceLock<Vec<usize>>,
}

impl Clusterer {
    /// Builds the graph, finds the start, and chooses whatever the options leave open.
    pub fn new(data: Data, options: &Options) -> Result<Self> {
        Self::with_progress(data, options, &mut progress::ignore)
    }

    /// Like [`new`](Self::new), with reports of progress that can cancel it.
    pub fn with_progress(
        data: Data,
        options: &Options,
        on_progress: &mut OnProgress,
    ) -> Result<Self> {
        let ((graph_plan, plan), progress) = (plans(&data, options)?, &mut Progress(on_progress));
        let model = Model::new(&data.source, graph_plan, progress)?;
        let run = Run::new(&model, plan, tuning::weights(&model, &plan, progress)?)?;
        Ok(Self { data, model, run, settled: OnceLock::new() })
    }

    /// Starts again with other options. The graph and the start are reused if they allow it, and a
    /// random start goes on from the end of its first phase. After an error, the run is as it was.
    pub fn restart(&mut self, options: &Options) -> Result<()> {
        self.restart_with_progress(options, &mut progress::ignore)
    }

    /// Like [`restart`](Self::restart), with reports of progress that can cancel it.
    pub fn restart_with_progress(
        &mut self,
        options: &Options,
        on_progress: &mut OnProgress,
    ) -> Result<()> {
        let ((graph_plan, plan), progress) =
            (plans(&self.data, options)?, &mut Progress(on_progress));
        let changed = graph_plan != self.model.plan;
        let fresh =
            changed.then(|| Model::new(&self.data.source, graph_plan, progress)).transpose()?;
        let model = fresh.as_ref().unwrap_or(&self.model);
        let weights = tuning::weights(model, &plan, progress)?;
        let resumed = if changed { None } else { self.run.resumed(plan, weights) };
        self.run = resumed.unwrap_or_else(|| Run::new(model, plan, weights))?;
        self.settled.take();
        if let Some(model) = fresh {
            self.model = model;
        }
        Ok(())
    }

    /// Takes one iteration, or returns `None` if the run has ended.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let entry = self.run.step()?;
        if entry.is_some() {
            self.settled.take();
        }
        Ok(entry)
    }

    /// Takes all remaining iterations, and reports.
    pub fn finish(&mut self) -> Result<Report> {
        while self.step()?.is_some() {}
        Ok(self.report())
    }

    /// Why the run ended, once it has.
    pub fn stop_reason(&self) -> Option<StopReason> {
        self.run.stop_reason()
    }

    /// The start, and every iteration so far.
    pub fn trace(&self) -> &[TraceEntry] {
        &self.run.trace
    }

    /// For each row, its row of `U` scaled to length 1, or else its nearest representative's.
    pub fn embedding(&self) -> Matrix {
        Cloud::unit_rows(&self.run.point()).select(&self.model.sample.nodes).to_matrix()
    }

    /// The current `U`, with one row for each node of the graph.
    pub fn point(&self) -> Matrix {
        self.run.point().into_owned()
    }

    /// This run's objective as a function of `U`, to give to a [`Solver`](crate::smoothing::Solver)
    /// with settings or a start of your own. Every point must be shaped like [`point`](Self::point).
    pub fn problem(&self) -> Result<impl Problem + use<>> {
        run::objective(&self.model.laplacian, self.model.k, &self.run.plan, self.run.weights)
    }

    /// For each seed, the labels from one k-means run on the unit rows of `u`. The paper averages
    /// its scores over such runs, where a [`Report`] has the best of several.
    pub fn kmeans_runs(
        &self,
        u: &Matrix,
        seeds: impl IntoIterator<Item = u64>,
    ) -> Result<Vec<Vec<usize>>> {
        require_size("U", u, (self.model.graph.nodes(), self.model.k))?;
        require_finite("U", u)?;
        let embedding = Cloud::unit_rows(u);
        let kmeans = KMeans::new(&embedding, self.model.k);
        let labels = |seed| self.model.sample.labels(&kmeans.best(1, seed).labels);
        Ok(seeds.into_iter().map(labels).collect())
    }

    /// The settings in force, the graph and its spectrum.
    pub fn setup(&self) -> Setup {
        let Self { model, run, .. } = self;
        Setup {
            k: model.k,
            method: run.plan.method,
            lambda: run.weights.lambda,
            beta: run.weights.beta,
            alpha: run.plan.settings.alpha,
            step: run.plan.steps,
            start: run.plan.start,
            max_iterations: run.limit(),
            scale: model.scale,
            rule: tuning::rule(model),
            rows: model.sample.nodes.len(),
            solved_rows: model.sample.rows.len(),
            graph: model.summary.clone(),
            eigenvalues: model.spectrum.values.clone(),
        }
    }

    /// The clusters at the current iterate, and all that is known about them.
    pub fn report(&self) -> Report {
        let Self { model, run, .. } = self;
        let (k, settled) = (model.k, self.settled());
        let (matched, plain) = (model.sample.labels(settled), model.sample.labels(&model.plain));
        let labels = in_order_of_appearance(&matched, k);
        // The penalty pulls every row towards a centre, right or wrong, so confidence is measured
        // in the embedding from before it.
        let confidence = silhouettes(&Cloud::unit_rows(&model.spectrum.start(k)), settled, k);
        Report {
            setup: self.setup(),
            confidence: model.sample.confidences(&confidence, settled),
            clusters: profile::profiles(&self.data, &labels, k),
            objective: run.latest().objective,
            stop_reason: run.stop_reason(),
            trace: run.trace.clone(),
            quality: 1.0 - model.graph.mean_cut(settled, k),
            scores: self.scores(&labels),
            confusion: self.confusion(&labels),
            plain: Plain {
                moved: differences(&matched, &plain),
                quality: 1.0 - model.graph.mean_cut(&model.plain, k),
                scores: self.scores(&plain),
            },
            suggestions: model.evidence.iter().flat_map(|e| e.suggestions.clone()).collect(),
            warnings: model.notes.iter().cloned().chain(self.run_warning()).collect(),
            labels,
        }
    }

    /// The nodes' clusters at the current iterate, numbered like the plain ones.
    pub(super) fn settled(&self) -> &[usize] {
        if self.run.trace.len() == 1 && self.run.plan.start == Start::Spectral {
            return &self.model.plain;
        }
        self.settled.get_or_init(|| self.model.settle(&self.run.point()))
    }

    pub(super) fn scores(&self, labels: &[usize]) -> Option<Scores> {
        let pairs = labels.iter().zip(&self.data.truth.as_ref()?.classes);
        Some(Scores::new(pairs.filter_map(|(&label, &class)| Some((label, class?)))))
    }

    fn confusion(&self, labels: &[usize]) -> Option<Confusion> {
        let truth = self.data.truth.as_ref().filter(|truth| truth.names.len() <= MOST_CLASSES)?;
        let mut counts = vec![vec![0; truth.names.len()]; self.model.k];
        for (&label, &class) in labels.iter().zip(&truth.classes) {
            class.inspect(|&class| counts[label][class] += 1);
        }
        Some(Confusion { classes: truth.names.clone(), counts })
    }

    fn run_warning(&self) -> Option<String> {
        let Self { model, run, .. } = self;
        let from_noise = run.trace[0].phase == Phase::Graph && run.plan.start != Start::Spectral;
        if from_noise && !run.handover.as_ref().is_some_and(|handover| handover.settled) {
            let spent = run.handover.as_ref().map_or(run.latest().n, |handover| handover.iteration);
            return run.stop_reason().map(|_| notes::unsettled(spent));
        }
        let (lambda, advised) = (run.weights.lambda, tuning::rule(model).lambda);
        let cut = |labels: &[usize]| model.graph.mean_cut(labels, model.k);
        let (cut, plain_cut) = (cut(self.settled()), cut(&model.plain));
        if run.plan.start == Start::Cold && cut > 2.0 * plain_cut + 0.001 {
            return run.stop_reason().map(|_| notes::stuck(cut, plain_cut));
        }
        if lambda <= advised {
            return None;
        }
        let hidden =
            run.latest().smoothed.is_some_and(|value| 2.0 * value < run.latest().objective);
        if cut > 2.0 * plain_cut + 0.01 {
            Some(notes::destroyed(lambda, advised, cut, plain_cut))
        } else {
            (hidden && run.stop_reason().is_some()).then(|| notes::flattened(lambda, advised))
        }
    }
}

/// The checked options, unless they would take too much memory or time on this much data.
fn plans(data: &Data, options: &Options) -> Result<(GraphPlan, RunPlan)> {
    let (graph_plan, plan) = options.plans()?;
    let is_graph = matches!(data.source, Source::Graph(_));
    match plan.method {
        Method::Sc => {}
        Method::Relax => relaxation::check_rows(data.rows())?,
        _ if is_graph && data.rows() > MOST_NODES && !options.exact => {
            let rule = format!(
                "at most {MOST_NODES} with a penalty, which visits every pair of nodes; use the \
                 method sc, or the setting \"exact\" to wait for it"
            );
            return Err(Error::invalid("the number of nodes", data.rows(), rule));
        }
        _ => {}
    }
    Ok((graph_plan, plan))
}
