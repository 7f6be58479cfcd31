//! One run of one method, and its scores.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};
use varsmooth::Matrix;
use varsmooth::clustering::{Clusterer, GraphKind, Method, Options, Preset, Scale, Scores};
use varsmooth::parametrization::Cayley;
use varsmooth::smoothing::{Problem, Settings, Solver};

use crate::Result;
use crate::datasets::Loaded;

const KMEANS_RUNS: u64 = 100;

/// One interpretation of what the paper leaves open. Each differs from `Ours` in one choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Ours,
    /// η is the penalty's modulus λ/β, even below 1. For ℓ1, which has none, it is λ.
    SmallEta,
    /// η is 1/β, the modulus of MCP without its λ.
    LargeEta,
    RandomStart,
    Standardised,
    /// The 10-nearest-neighbour graph.
    Knn,
    /// The defaults of varsmooth with only k given, instead of the paper's set-up.
    Defaults,
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub method: Method,
    pub lambda: f64,
    pub beta: f64,
    pub reading: Reading,
}

/// The mean and the standard deviation of each score over the k-means runs.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Outcome {
    pub nmi: [f64; 2],
    pub ari: [f64; 2],
}

impl Run {
    pub fn options(&self, k: usize) -> Options {
        let mut options = Options::default();
        options.k = Some(k);
        if self.reading != Reading::Defaults {
            options.preset = Some(Preset::Paper);
            options.method = Some(self.method);
            (options.lambda, options.beta) = (Some(self.lambda), Some(self.beta));
            options.scale = (self.reading == Reading::Standardised).then_some(Scale::Standard);
            options.graph = (self.reading == Reading::Knn).then_some(GraphKind::Knn);
        }
        options
    }

    pub fn outcome(&self, set: &Loaded) -> Result<Outcome> {
        let mut clusterer = Clusterer::new(set.data.clone(), &self.options(set.k))?;
        let point = match self.reading {
            Reading::SmallEta | Reading::LargeEta | Reading::RandomStart => {
                self.vary(&clusterer)?
            }
            _ => {
                while clusterer.step()?.is_some() {}
                clusterer.point()
            }
        };
        let score = |labels: Vec<usize>| Scores::new(labels.into_iter().zip(set.classes.clone()));
        let scores: Vec<Scores> =
            clusterer.kmeans_runs(&point, 0..KMEANS_RUNS)?.into_iter().map(score).collect();
        let summary = |of: fn(&Scores) -> f64| {
            let mean = scores.iter().map(of).sum::<f64>() / KMEANS_RUNS as f64;
            let squares = scores.iter().map(|scores| (of(scores) - mean).powi(2));
            [mean, (squares.sum::<f64>() / KMEANS_RUNS as f64).sqrt()]
        };
        Ok(Outcome { nmi: summary(|scores| scores.nmi), ari: summary(|scores| scores.ari) })
    }

    /// Hands the clustering's objective to the general solver, with another η or another start.
    fn vary(&self, clusterer: &Clusterer) -> Result<Matrix> {
        let (problem, mut start, mut settings) =
            (clusterer.problem()?, clusterer.point(), Settings::paper());
        match self.reading {
            Reading::SmallEta => settings.eta = Some(problem.modulus().max(self.lambda)),
            Reading::LargeEta => settings.eta = Some(problem.modulus().max(1.0 / self.beta)),
            _ => {
                let mut random = ChaCha8Rng::seed_from_u64(0);
                start = start.map(|_| random.random_range(-1.0..1.0)).qr().q();
            }
        }
        let mut solver = Solver::new(problem, Cayley::new(&start)?, settings)?;
        solver.finish()?;
        Ok(solver.point().clone())
    }
}
