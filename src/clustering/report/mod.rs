//! From labels to what is said about them: scores, profiles and notes.

mod choices;
mod notes;
pub mod profile;
mod records;
mod scores;
mod verdict;

pub use choices::{Choice, ChoiceReason, LambdaReason, choices};
pub use notes::Note;
pub use records::{Confusion, GraphSummary, KScore, Plain, Report, Setup, Suggestion};
pub use scores::Scores;
pub use verdict::{Doubt, Structure, Verdict};

use super::Start;
use super::optimise::{Phase, Run};

/// What went wrong with a run, if anything. The cuts are those of its clusters and of the plain ones,
/// and `moved` is the share of rows in which they differ.
pub fn run_note(run: &Run, advised: f64, (cut, plain_cut): (f64, f64), moved: f64) -> Option<Note> {
    let (start, lambda, last) = (run.task.start, run.task.weights.lambda, run.latest());
    let ended = run.stop_reason().is_some();
    let has_random_start = run.trace[0].phase == Phase::Graph && start != Start::Spectral;
    if has_random_start && !run.handover.as_ref().is_some_and(|handover| handover.settled) {
        let iterations = run.handover.as_ref().map_or(last.n, |handover| handover.iteration);
        ended.then_some(Note::RandomStartUnfinished { iterations })
    } else if start == Start::Cold && cut > 2.0 * plain_cut + 0.001 {
        ended.then_some(Note::ColdStartStuck { cut, plain_cut })
    } else if lambda <= advised {
        None
    } else if cut > 2.0 * plain_cut + 0.01 || (moved > 0.25 && cut > 1.5 * plain_cut) {
        Some(Note::LambdaDestroysStructure { lambda, advised, cut, plain_cut })
    } else {
        let hidden = last.smoothed.is_some_and(|value| 2.0 * value < last.objective);
        (hidden && ended).then_some(Note::LambdaHiddenBySmoothing { lambda, advised })
    }
}
