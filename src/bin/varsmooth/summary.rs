//! The short summary of a result: the verdict, k, and a table of the clusters.

use varsmooth::clustering::{Profile, Report, Scores};
use varsmooth::table::{Holds, Role, Table};

/// The table lists at most this many clusters, the largest ones.
pub const MOST_CLUSTERS: usize = 12;
/// A list of columns or lines names at most this many.
const MOST_LISTED: usize = 8;

/// A result, with what is needed to describe it in terms of the user's table.
pub struct Summary<'a> {
    pub report: &'a Report,
    pub holds: Holds,
    pub table: &'a Table,
    /// The table row of each point.
    pub rows: &'a [usize],
    /// The column behind the scores, if it may not hold classes at all.
    pub doubtful_label: Option<&'a str>,
}

impl Summary<'_> {
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.report.setup.verdict.to_owned(), self.count()];
        lines.push(String::new());
        lines.extend(self.clusters());
        lines.push(String::new());
        lines.extend(self.columns());
        lines.extend(self.outliers());
        lines.extend(self.report.scores.map(|found| match self.doubtful_label {
            Some(name) => {
                format!("Agreement with {name:?}, which may not be the classes: {}", scores(found))
            }
            None => format!("Agreement with the true classes: {}", scores(found)),
        }));
        lines
    }

    fn unit(&self) -> &'static str {
        if matches!(self.holds, Holds::Points | Holds::Distance) { "rows" } else { "nodes" }
    }

    fn count(&self) -> String {
        let Report { setup, suggestions, modularity, unlabelled, .. } = self.report;
        let count = match modularity {
            Some(modularity) => format!(
                "{} nodes in {} communities, with a modularity of {modularity:.2}.",
                setup.rows - unlabelled.len(),
                setup.k
            ),
            None => format!("{} {} in {} clusters.", setup.rows, self.unit(), setup.k),
        };
        let others =
            Vec::from_iter(suggestions.iter().skip(1).map(|other| format!("-k {}", other.k)));
        match (suggestions.is_empty(), others.is_empty()) {
            (true, _) => count,
            (false, true) => format!("{count} That number was chosen from the data."),
            (false, false) => {
                format!(
                    "{count} That number was chosen from the data; also try {}.",
                    others.join(" or ")
                )
            }
        }
    }

    fn clusters(&self) -> Vec<String> {
        let mut shown = Vec::from_iter(self.report.clusters.iter().enumerate());
        shown.sort_by_key(|(_, profile)| usize::MAX - profile.size);
        let hidden = shown.split_off(shown.len().min(MOST_CLUSTERS)).len();
        shown.sort_by_key(|&(label, _)| label);
        let row = |label: &str,
                   size: &str,
                   inside: Option<String>,
                   stability: Option<String>,
                   name: &str| {
            let inside = inside.map_or(String::new(), |inside| format!("{inside:>12}  "));
            let stability = stability.map_or(String::new(), |stability| format!("{stability:<15}"));
            format!("  {label:>7}  {size:>7}  {inside}{stability}{name}")
        };
        let heading = shown[0].1.stability.map(|_| "stability".into());
        let inside = shown[0].1.inside.map(|_| "edges inside".into());
        let mut lines = vec![row("cluster", self.unit(), inside, heading, "name")];
        lines.extend(shown.iter().map(|(label, Profile { size, inside, stability, name, .. })| {
            let inside = inside.map(|share| format!("{:.0}%", 100.0 * share));
            row(&label.to_string(), &size.to_string(), inside, stability.map(in_words), name)
        }));
        lines.extend(
            (hidden > 0).then(|| format!("  and {hidden} smaller ones, which --json lists")),
        );
        lines
    }

    fn columns(&self) -> Vec<String> {
        if self.holds != Holds::Points {
            return Vec::new();
        }
        let unrelated = self.report.notes.iter().find(|note| note.code == "unrelatedColumns");
        let is_unrelated =
            |name: &String| unrelated.is_some_and(|note| note.columns.contains(name));
        let (used, others): (Vec<_>, Vec<_>) = self
            .table
            .columns()
            .iter()
            .partition(|column| column.role == Role::Feature && !is_unrelated(&column.name));
        let [used, others] =
            [used, others].map(|columns| Vec::from_iter(columns.iter().map(|of| of.name.clone())));
        let mut lines = vec![format!("Clustered on: {}", listed(&used))];
        if !others.is_empty() {
            lines.push(format!("Not clustered on: {} (--include adds a column)", listed(&others)));
        }
        lines
    }

    fn outliers(&self) -> Option<String> {
        let line = |&point: &usize| self.table.line(self.rows[point]).to_string();
        let lines = Vec::from_iter(self.report.outliers.iter().map(line));
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        (!lines.is_empty())
            .then(|| format!("Outliers, far from every cluster: {noun} {}", listed(&lines)))
    }
}

/// The thresholds are Hennig's.
fn in_words(stability: f64) -> String {
    let word = match stability {
        0.75.. => "stable",
        0.6.. => "doubtful",
        _ => "unstable",
    };
    format!("{stability:.2} {word}")
}

pub fn listed(items: &[String]) -> String {
    match items.split_at_checked(MOST_LISTED) {
        Some((first, rest)) if rest.len() > 1 => {
            format!("{} and {} more", first.join(", "), rest.len())
        }
        _ => items.join(", "),
    }
}

pub fn scores(Scores { nmi, ari, .. }: Scores) -> String {
    // Adding 0 turns the −0 of a tiny negative score into 0.
    format!("NMI {nmi:.3}, ARI {:.3}", (1e3 * ari).round() / 1e3 + 0.0)
}
