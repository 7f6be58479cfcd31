//! Runs the grid on all cores, and saves the outcome of each run as soon as it ends.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use serde_json::json;

use crate::Result;
use crate::datasets::Loaded;
use crate::run::{Outcome, Run};

pub struct Store {
    known: HashMap<String, Outcome>,
    file: File,
}

impl Store {
    /// Loads the saved outcomes. A line cut short by an interruption is skipped, so its run repeats.
    pub fn open(path: &Path) -> Result<Self> {
        let file = File::options().create(true).append(true).open(path)?;
        let text = fs::read_to_string(path)?;
        let known = text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        Ok(Self { known, file })
    }

    /// The run with the highest mean NMI. Ties go to the earlier run.
    pub fn best(&self, set: &Loaded, runs: &[Run]) -> Result<(Run, Outcome)> {
        let title = format!("{}, {:?}, {:?}", set.set.name, runs[0].method, runs[0].reading);
        let bar = ProgressBar::new(runs.len() as u64)
            .with_style(ProgressStyle::with_template("{msg:40} {bar:30} {pos}/{len} {eta}")?)
            .with_message(title.clone());
        let outcome = |run: &Run| Ok((*run, self.outcome(set, run).inspect(|_| bar.inc(1))?));
        let all: Vec<(Run, Outcome)> =
            runs.par_iter().with_max_len(1).map(outcome).collect::<Result<_>>()?;
        bar.finish_and_clear();
        eprintln!("{title}: done");
        let best =
            all.into_iter().reduce(|a, b| if b.1.nmi[0] > a.1.nmi[0] + 1e-9 { b } else { a });
        Ok(best.ok_or("there are no runs to choose from")?)
    }

    fn outcome(&self, set: &Loaded, run: &Run) -> Result<Outcome> {
        let key = format!("{} {run:?}", set.set.name);
        if let Some(outcome) = self.known.get(&key) {
            return Ok(*outcome);
        }
        // The runs together already use all cores, so each run gets one thread.
        let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
        let outcome = std::thread::scope(|scope| {
            scope.spawn(|| alone.install(|| run.outcome(set))).join().expect("no run panics")
        })?;
        (&self.file).write_all(format!("\n{}", json!((key, outcome))).as_bytes())?;
        Ok(outcome)
    }
}
