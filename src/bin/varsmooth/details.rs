//! What `--verbose` adds to the summary: each choice, each cluster's profile, and the solver's run.

use varsmooth::clustering::{Choice, Method, Phase, Profile, Report};

use crate::summary::scores;

/// `with_scores` is false where the label column may not hold classes at all.
pub fn lines(report: &Report, with_scores: bool) -> Vec<String> {
    let own_scores = report.scores.filter(|_| with_scores);
    let setup = &report.setup;
    let choices = setup.choices.iter().filter(|choice| choice.reason != "given");
    let mut lines: Vec<String> =
        choices.map(|Choice { flags, reason, .. }| format!("{flags}: {reason}")).collect();
    lines.extend(report.clusters.iter().enumerate().map(profile));
    let (first, penalised) =
        report.trace.split_at(report.trace.partition_point(|entry| entry.phase == Phase::Graph));
    if let [start, .., end] = first {
        lines.push(format!(
            "from a random start, the graph's term went from {:.4e} to {:.4e} in {} iterations",
            start.objective, end.objective, end.n
        ));
    }
    let Some(opening) = penalised.first() else {
        return lines;
    };
    let beta = match setup.method {
        Method::Mcp | Method::Scad => format!(", beta {:.2e}", setup.beta),
        _ => String::new(),
    };
    lines.push(format!(
        "with lambda {:.2e}{beta}, the objective went from {:.4e} to {:.4e} in {} iterations ({})",
        setup.lambda,
        opening.before.unwrap_or(opening.objective),
        report.objective,
        report.trace.len() - first.len().max(1),
        serde_json::json!(report.stop_reason).as_str().unwrap_or_default(),
    ));
    let both = own_scores.zip(report.plain.scores);
    let both =
        both.map(|(own, plain)| format!("; sparse: {}; plain: {}", scores(own), scores(plain)));
    lines.push(format!(
        "rows moved by the penalty: {}{}",
        report.plain.moved,
        both.unwrap_or_default()
    ));
    lines
}

fn profile((label, profile): (usize, &Profile)) -> String {
    let traits = profile.traits.iter().take(3).map(|t| {
        let gaps = match t.gaps {
            0 => String::new(),
            1 => " (without 1 gap)".into(),
            gaps => format!(" (without {gaps} gaps)"),
        };
        format!(
            "; {} {}{gaps}, against {} overall",
            t.name,
            t.mean_text.clone().unwrap_or_else(|| rounded(t.mean)),
            t.overall_mean_text.clone().unwrap_or_else(|| rounded(t.overall_mean))
        )
    });
    let shares = profile.shares.iter().take(3).map(|s| {
        let [share, overall] = [s.share, s.overall_share].map(|share| 100.0 * share);
        format!("; {}: {share:.0}% {}, against {overall:.0}% overall", s.column, s.level)
    });
    let rows = if profile.size == 1 { "row" } else { "rows" };
    let (number, details) = (format!("cluster {label}"), traits.chain(shares).collect::<String>());
    let name = if profile.name == number { String::new() } else { format!(", {}", profile.name) };
    format!("{number}: {} {rows}{name}{details}", profile.size)
}

/// The value to four significant digits, but with every digit before the decimal point.
fn rounded(value: f64) -> String {
    match value.abs() {
        1e3..1e15 => format!("{value:.0}"),
        0.0 | 1e-4..1e3 => format!("{value:.3e}").parse().unwrap_or(value).to_string(),
        _ => format!("{value:.3e}"),
    }
}
