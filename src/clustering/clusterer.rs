//! A clustering that the caller drives step by step.

use std::sync::OnceLock;

use super::assign::kmeans::{KMeans, silhouettes};
use super::assign::numbering::{differences, in_order_of_appearance};
use super::budget;
use super::classes::Classes;
use super::model::{Model, Observer};
use super::optimise::{Run, TraceEntry, Weights};
use super::plan::{GraphPlan, RunPlan};
use super::report::{self, LambdaReason, Note, Plain, Report, Setup, profile};
use super::row_order::InRowOrder;
use super::select::lambda::{self, Chosen, Outcome};
use super::verdict::{
    self,
    stability::{RESAMPLES, Resample, stability},
};
use super::{Confusion, Data, Distance, Options, Profile, Scale, Scores, Start, Steps};
use crate::linear::checks::{require_finite, require_size};
use crate::linear::cloud::Cloud;
use crate::runtime::progress::{self, OnProgress, Progress};
use crate::smoothing::{Problem, StepRule, StopReason};
use crate::{Matrix, Result};

/// A clustering in progress. It keeps the graph and the start, so that trying another λ is quick.
pub struct Clusterer {
    pub(super) data: Data,
    pub(super) model: Model,
    pub(super) run: Run,
    /// The nodes' clusters at the current iterate, once they have been asked for.
    pub(super) node_labels: OnceLock<Vec<usize>>,
    /// The end of this run, if a trial for λ has computed it already.
    finished_trial: Option<Outcome>,
    lambda_reason: LambdaReason,
    /// Clusterings of random parts of the data. They depend on the model alone.
    resamples: Vec<Resample>,
}

/// The parts of a [`Report`] that depend on which cluster each row is in.
pub(super) struct Described {
    pub labels: Vec<usize>,
    pub clusters: Vec<Profile>,
    pub confidence: Vec<f64>,
    pub quality: f64,
    pub modularity: Option<f64>,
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
        Self::observed(data, options, &mut (), on_progress)
    }

    pub(super) fn observed(
        data: Data,
        options: &Options,
        observer: &mut dyn Observer,
        on_progress: &mut OnProgress,
    ) -> Result<Self> {
        let ((graph_plan, plan), progress) = (plans(&data, options)?, &mut Progress(on_progress));
        let model = Model::fit(&data, graph_plan, observer, progress)?;
        let (run, finished_trial, lambda_reason) = begin(&model, &plan, None, progress)?;
        let resamples = resamples(&data, &model, options, progress)?;
        Ok(Self {
            data,
            model,
            run,
            node_labels: OnceLock::new(),
            finished_trial,
            lambda_reason,
            resamples,
        })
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
            changed.then(|| Model::fit(&self.data, graph_plan, &mut (), progress)).transpose()?;
        let model = fresh.as_ref().unwrap_or(&self.model);
        let is_known = !changed && (self.resamples.len() == RESAMPLES || !options.stability);
        let resamples =
            (!is_known).then(|| resamples(&self.data, model, options, progress)).transpose()?;
        (self.run, self.finished_trial, self.lambda_reason) =
            begin(model, &plan, (!changed).then_some(&self.run), progress)?;
        self.node_labels.take();
        if let Some(resamples) = resamples {
            self.resamples = resamples;
        }
        if let Some(model) = fresh {
            self.model = model;
        }
        Ok(())
    }

    /// Takes one iteration, or returns `None` if the run has ended.
    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let entry = self.run.step()?;
        if entry.is_some() {
            self.node_labels.take();
        }
        Ok(entry)
    }

    /// Takes all remaining iterations, and reports.
    pub fn finish(&mut self) -> Result<Report> {
        self.finish_with_progress(&mut progress::ignore)
    }

    /// Like [`finish`](Self::finish), with reports of progress that can cancel it.
    pub fn finish_with_progress(&mut self, on_progress: &mut OnProgress) -> Result<Report> {
        if let Some(Outcome { run, labels }) =
            self.finished_trial.take().filter(|_| self.trace().len() == 1)
        {
            (self.run, self.node_labels) = (run, labels.into());
        }
        while let Some(entry) = self.step()? {
            Progress(on_progress).report("iterating", entry.n, self.run.limit())?;
        }
        Ok(self.report())
    }

    /// Does one part of the work that [`Options::stability`] does at once, and returns the share
    /// that is done. Once that is 1, reports have each cluster's stability, until the graph changes.
    pub fn measure_stability_step(&mut self) -> Result<f64> {
        let done = self.resamples.len() as u64;
        if self.resamples.len() < RESAMPLES {
            let progress = &mut Progress(&mut progress::ignore);
            self.resamples.append(&mut self.model.resample(
                &self.data,
                done..done + 1,
                progress,
            )?);
        }
        Ok(self.resamples.len() as f64 / RESAMPLES as f64)
    }

    /// The stability of each of the [`node_labels`](Self::node_labels), once every resample is there.
    pub(super) fn stability(&self) -> Option<Vec<f64>> {
        (self.resamples.len() == RESAMPLES).then(|| {
            stability(&self.resamples, self.node_labels(), &self.model.counts(), self.model.k)
        })
    }

    /// Why the run ended, once it has.
    pub fn stop_reason(&self) -> Option<StopReason> {
        self.run.stop_reason()
    }

    /// The start, and every iteration so far.
    pub fn trace(&self) -> &[TraceEntry] {
        &self.run.trace
    }

    /// For each row, its row of `U` scaled to length 1.
    pub fn embedding(&self) -> Matrix {
        Cloud::unit_rows(&self.run.point()).select(&self.model.nodes.of_rows).to_matrix()
    }

    /// The current `U`, with one row for each node of the graph, in the order of their first rows.
    pub fn point(&self) -> Matrix {
        self.run.point().select_rows(&self.model.nodes.row_order().nodes)
    }

    /// This run's objective as a function of `U`, to give to a [`Solver`](crate::smoothing::Solver)
    /// with settings or a start of your own. Every point must be shaped like [`point`](Self::point).
    pub fn problem(&self) -> Result<impl Problem + use<>> {
        let problem = self.run.task.objective(self.model.spectrum.laplacian())?;
        Ok(InRowOrder { problem, row_order: self.model.nodes.row_order() })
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
        let embedding = Cloud::unit_rows(u).select(&self.model.nodes.row_order().places);
        let kmeans = KMeans::new(&embedding, self.model.k);
        let labels = |seed| {
            self.model.nodes.per_row(&kmeans.best(1, seed).expect("there is one restart").labels)
        };
        Ok(seeds.into_iter().map(labels).collect())
    }

    /// The settings in force, the graph and its spectrum.
    pub fn setup(&self) -> Setup {
        let Self { model, run, .. } = self;
        let verdict = match self.stability() {
            Some(stability) => verdict::with_stability(model.verdict, &stability),
            None => model.verdict,
        };
        let (scale, space) = model.scale_and_space();
        let setup = Setup {
            structure: verdict.structure,
            verdict: if model.network.is_some() {
                verdict.network_sentence()
            } else {
                verdict.sentence()
            },
            regularise: model.network.as_ref().map(|network| network.tau),
            choices: Vec::new(),
            space,
            k: model.k,
            method: run.task.method,
            lambda: run.task.weights.lambda,
            beta: run.task.weights.beta,
            alpha: run.task.settings.alpha,
            step: if run.task.settings.step == StepRule::Fast { Steps::Fast } else { Steps::Paper },
            start: run.task.start,
            max_iterations: run.limit(),
            pairs: run.task.pairs,
            scale,
            rule: Weights::by_rule(&model.spectrum, model.k),
            rows: model.nodes.of_rows.len(),
            solved_rows: model.nodes.rows.len(),
            graph: model.summary.clone(),
            eigenvalues: model.spectrum.values.clone(),
        };
        let tried = model.evidence.as_ref().and_then(|evidence| Some(evidence.k_scores.last()?.k));
        let reason = model.points.as_ref().map(|points| points.reason);
        let tau_reason = model.network.as_ref().map(|network| network.reason);
        Setup {
            choices: report::choices(&setup, reason, tau_reason, tried, self.lambda_reason),
            ..setup
        }
    }

    /// The clusters at the current iterate, and all that is known about them.
    pub fn report(&self) -> Report {
        let (model, k, node_labels) = (&self.model, self.model.k, self.node_labels());
        let labels = self.report_labels();
        let mut clusters = profile::profiles(&self.data, &labels, model.unlabelled(), k);
        if let Some(stability) = self.stability() {
            for (&label, &node) in labels.iter().zip(&model.nodes.of_rows) {
                clusters[label].stability = Some(stability[node_labels[node]]);
            }
        }
        // The penalty pulls every row towards a centre, right or wrong, so confidence is measured
        // in the embedding from before it.
        let confidence =
            silhouettes(&Cloud::unit_rows_of_first(&model.spectrum.vectors, k), node_labels, k);
        self.report_of(Described {
            labels,
            clusters,
            confidence: self.lowered_for_outliers(model.nodes.per_row(&confidence)),
            quality: 1.0 - model.graph.mean_cut(node_labels, k),
            modularity: model.modularity(node_labels),
        })
    }

    /// The rows' `confidence`, falling to 0 for outliers. Unlabelled rows get 0 too.
    pub(super) fn lowered_for_outliers(&self, mut confidence: Vec<f64>) -> Vec<f64> {
        let Model { nodes, typicality, .. } = &self.model;
        confidence.iter_mut().zip(&nodes.of_rows).for_each(|(c, &node)| *c *= typicality[node]);
        self.model.unlabelled().iter().for_each(|&row| confidence[row] = 0.0);
        confidence
    }

    /// A report on these clusters, with all that is known about the run.
    pub(super) fn report_of(&self, described: Described) -> Report {
        let Self { model, run, .. } = self;
        let Described { labels, clusters, confidence, quality, modularity } = described;
        let (matched, plain) =
            (model.nodes.per_row(self.node_labels()), model.nodes.per_row(&model.plain));
        let typicality = model.nodes.per_row(&model.typicality);
        let (setup, cut) = (self.setup(), |labels| model.graph.mean_cut(labels, model.k));
        let (cut, plain_cut) = (cut(self.node_labels()), cut(&model.plain));
        let (k, moved) = (clusters.len(), self.moved(&matched, &plain));
        let moved_share = moved as f64 / labels.len() as f64;
        let run_note = report::run_note(run, setup.rule.lambda, (cut, plain_cut), moved_share);
        let notes: Vec<_> = model.notes.iter().chain(&run_note).map(Note::coded).collect();
        Report {
            setup,
            confidence,
            unlabelled: model.unlabelled().to_vec(),
            modularity,
            outliers: (0..labels.len()).filter(|&row| typicality[row] == 0.0).collect(),
            clusters,
            objective: run.latest().objective,
            stop_reason: run.stop_reason(),
            trace: run.trace.clone(),
            quality,
            scores: self.scores(&labels),
            confusion: self.classes().and_then(|classes| Confusion::new(&classes, &labels, k)),
            plain: Plain { moved, quality: 1.0 - plain_cut, scores: self.scores(&plain) },
            suggestions: model.evidence.iter().flat_map(|e| e.suggestions.clone()).collect(),
            k_scores: model.evidence.iter().flat_map(|e| e.k_scores.clone()).collect(),
            warnings: notes.iter().map(|note| note.text.clone()).collect(),
            notes,
            labels,
        }
    }

    /// Each row's cluster, as the report numbers them.
    pub(super) fn report_labels(&self) -> Vec<usize> {
        in_order_of_appearance(&self.model.nodes.per_row(self.node_labels()), self.model.k)
    }

    /// The nodes' clusters at the current iterate, numbered like the plain ones.
    pub(super) fn node_labels(&self) -> &[usize] {
        let Self { model, run, .. } = self;
        let unmoved = run.trace.len() == 1 && run.task.start == Start::Spectral;
        self.node_labels.get_or_init(|| {
            if unmoved { model.plain.clone() } else { model.clusters_of(&run.point()) }
        })
    }

    pub(super) fn scores(&self, labels: &[usize]) -> Option<Scores> {
        self.classes().map(|classes| Scores::against(&classes, labels))
    }

    /// The true classes of the labelled rows, if any of those has one.
    fn classes(&self) -> Option<Classes> {
        let mut classes = self.data.classes.clone()?;
        self.model.unlabelled().iter().for_each(|&row| classes.codes[row] = None);
        classes.codes.iter().any(Option::is_some).then_some(classes)
    }

    /// How many labelled rows have different clusters in the two lists.
    pub(super) fn moved(&self, labels: &[usize], plain: &[usize]) -> usize {
        let unlabelled = self.model.unlabelled().iter().filter(|&&row| labels[row] != plain[row]);
        differences(labels, plain) - unlabelled.count()
    }
}

fn resamples(
    data: &Data,
    model: &Model,
    options: &Options,
    progress: &mut Progress,
) -> Result<Vec<Resample>> {
    match options.stability {
        true => model.resample(data, 0..RESAMPLES as u64, progress),
        false => Ok(Vec::new()),
    }
}

/// A run that is ready for its next step, its end if a trial has computed that, and the reason for
/// its λ. `last` is an earlier run on the same model, whose first phase may be reused.
fn begin(
    model: &Model,
    plan: &RunPlan,
    last: Option<&Run>,
    progress: &mut Progress,
) -> Result<(Run, Option<Outcome>, LambdaReason)> {
    let Chosen { task, lambda_reason, finished_trial } = lambda::choose(model, plan, progress)?;
    let rewound = finished_trial.as_ref().map(|end| end.run.rewound(&model.spectrum));
    let known = rewound.or_else(|| last?.resumed(task));
    Ok((known.map_or_else(|| Run::new(&model.spectrum, task), Ok)?, finished_trial, lambda_reason))
}

/// The checked options, unless they would take too much memory or time on this much data.
fn plans(data: &Data, options: &Options) -> Result<(GraphPlan, RunPlan)> {
    let (mut graph_plan, plan) = options.plans()?;
    if data.are_coordinates() {
        (graph_plan.scale, graph_plan.distance) = (Some(Scale::None), Distance::Euclidean);
    }
    budget::check(&data.source, &graph_plan, &plan)?;
    Ok((graph_plan, plan))
}
