//! A result in a few lines, for standard error.

use varsmooth::clustering::{Method, Phase, Profile, Report, Scores, Start};

/// With more clusters than this, their profiles are left to `--json`.
const MOST_PROFILES: usize = 12;

pub fn lines(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    if report.clusters.len() <= MOST_PROFILES {
        lines.extend(report.clusters.iter().enumerate().map(profile));
    }
    let setup = &report.setup;
    let (first, penalised) =
        report.trace.split_at(report.trace.partition_point(|entry| entry.phase == Phase::Graph));
    if let [start, .., end] = first {
        lines.push(format!(
            "from a random start, the graph's term went from {:.4e} to {:.4e} in {} iterations",
            start.objective, end.objective, end.n
        ));
    }
    let Some(opening) = penalised.first() else {
        let name =
            if setup.start == Start::Spectral { "plain spectral clustering" } else { "result" };
        lines.push(format!("{name}: {}", scores(report.quality, report.scores)));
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
    lines.push(format!(
        "rows moved by the penalty: {}; sparse: {}; plain: {}",
        report.plain.moved,
        scores(report.quality, report.scores),
        scores(report.plain.quality, report.plain.scores)
    ));
    lines
}

fn profile((label, profile): (usize, &Profile)) -> String {
    let traits =
        profile.features.iter().filter(|f| f.effect.abs() >= 0.5 && !f.categorical).take(3);
    let traits =
        traits.map(|f| format!(", {} {}", if f.effect > 0.0 { "high" } else { "low" }, f.name));
    let shares = profile.shares.iter().take(3).map(|s| {
        let [share, overall] = [s.share, s.overall_share].map(|share| 100.0 * share);
        format!("; {}: {share:.0}% {}, against {overall:.0}% overall", s.column, s.level)
    });
    let rows = if profile.size == 1 { "row" } else { "rows" };
    format!("cluster {label}: {} {rows}{}", profile.size, traits.chain(shares).collect::<String>())
}

fn scores(quality: f64, scores: Option<Scores>) -> String {
    let against_labels =
        scores.map(|Scores { nmi, ari, .. }| format!(", NMI {nmi:.3}, ARI {ari:.3}"));
    format!("quality {quality:.4}{}", against_labels.unwrap_or_default())
}
