//! The columns that are added to the table.

use clap::Args;
use varsmooth::table::Added;

/// The flags that add a column after the cluster column.
#[derive(Args)]
pub struct Extras {
    /// Add a confidence column after the cluster column
    #[arg(long)]
    confidence: bool,
    /// Add a cluster_name column, with a name made from what sets each cluster apart
    #[arg(long)]
    names: bool,
}

impl Extras {
    /// The cluster column, and those that the flags ask for. A row without a cluster has NaN in
    /// `labels` and `confidence`.
    pub fn columns(&self, labels: Vec<f64>, confidence: &[f64], names: &[String]) -> Vec<Added> {
        let name = |label: &f64| match label.is_nan() {
            true => String::new(),
            false => names[*label as usize].clone(),
        };
        let names =
            self.names.then(|| Added::text("cluster_name", labels.iter().map(name).collect()));
        let rounded = confidence.iter().map(|share| (share * 1e3).round() / 1e3);
        let confidence = self.confidence.then(|| Added::new("confidence", rounded.collect()));
        [Added::new("cluster", labels)].into_iter().chain(names).chain(confidence).collect()
    }
}
