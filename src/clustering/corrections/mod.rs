//! Clusters that the user has corrected by hand, and selections of rows.

mod confidence;
mod part;

use super::clusterer::Described;
use super::data::Source;
use super::network::Mixing;
use super::report::profile::profiles;
use super::{Clusterer, Data, Profile, Report};
use crate::linear::cloud::sizes;
use crate::{Error, Result};

/// Splitting can give more clusters than one run may have, but no more than this.
pub const MOST_CORRECTED: usize = 1000;

/// Labels and names that take the place of a run's own, after clusters were split or merged or rows
/// were moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corrections {
    /// The cluster of each row. Every number from 0 to the largest must be used, and none is
    /// changed. A network's unlabelled nodes stay unlabelled, whatever they have here.
    pub labels: Vec<usize>,
    /// The name of each cluster. A cluster whose name is `None`, blank or absent is named from its
    /// profile.
    pub names: Vec<Option<String>>,
}

impl Corrections {
    /// These `labels`, with automatic names.
    pub fn new(labels: Vec<usize>) -> Self {
        Self { labels, names: Vec::new() }
    }

    /// Gives the `clusters` the user's names.
    pub(super) fn rename(&self, clusters: &mut [Profile]) {
        for (profile, name) in clusters.iter_mut().zip(&self.names) {
            if let Some(name) = name.as_ref().filter(|name| !name.trim().is_empty()) {
                profile.name.clone_from(name);
            }
        }
    }
}

/// A cluster for each row, numbered from 0 to `k − 1`. An unlabelled row has 0.
pub(crate) struct Labelling {
    pub labels: Vec<usize>,
    pub k: usize,
}

impl Clusterer {
    /// The report for corrected clusters. `k`, the labels, the confidence, the profiles, the quality,
    /// the modularity and the scores follow the corrections, and the rest describes the solver's run.
    /// Only a cluster whose rows are unchanged keeps its stability.
    ///
    /// # Errors
    ///
    /// If there is not one label for each row, a cluster is empty, or there are over 1,000 clusters.
    pub fn corrected_report(&self, corrections: &Corrections) -> Result<Report> {
        let (model, Labelling { labels, k }) = (&self.model, self.labelling(Some(corrections))?);
        let mut clusters = profiles(&self.data, &labels, model.unlabelled(), k);
        corrections.rename(&mut clusters);
        let (own, of_nodes) = (self.node_labels(), self.commonest_of_nodes(&labels));
        if let Some(stability) = self.stability() {
            let mut overlaps = vec![vec![0; k]; model.k];
            for row in self.labelled_rows() {
                overlaps[own[model.nodes.of_rows[row]]][labels[row]] += 1;
            }
            for (overlaps, stability) in overlaps.iter().zip(stability) {
                let size: usize = overlaps.iter().sum();
                let same = (0..k).find(|&c| overlaps[c] == size && clusters[c].size == size);
                same.into_iter().for_each(|c| clusters[c].stability = Some(stability));
            }
        }
        let mut report = self.report_of(Described {
            confidence: self.lowered_for_outliers(self.corrected_confidence(&labels)),
            quality: 1.0 - model.graph.mean_cut(&of_nodes, k),
            modularity: matches!(self.data.source, Source::Graph(_))
                .then(|| Mixing::new(&model.graph, &of_nodes, k).modularity()),
            labels,
            clusters,
        });
        report.setup.k = k;
        Ok(report)
    }

    /// Describes any selection of `rows` against the whole table, as a report describes a cluster.
    ///
    /// # Errors
    ///
    /// If there is no row, or a row is repeated or does not exist.
    pub fn profile(&self, rows: &[usize]) -> Result<Profile> {
        let places = self.data.places_in(rows)?;
        let others = Vec::from_iter((0..places.len()).filter(|&row| places[row].is_none()));
        let mut profile = profiles(&self.data, &vec![0; places.len()], &others, 1).swap_remove(0);
        // Such a selection would be named as a cluster is, by its number or as "the rest".
        if profile.inside.is_none() && profile.traits.is_empty() && profile.shares.is_empty() {
            profile.name = "no marked traits".into();
        }
        Ok(profile)
    }

    /// These `rows` alone, in this order, to be clustered in a run of their own. That splits a
    /// cluster. The part of a network keeps the edges among its nodes.
    ///
    /// # Errors
    ///
    /// If there are fewer than 3 rows, a row is repeated or does not exist, or no edge is left.
    pub fn part(&self, rows: &[usize]) -> Result<Data> {
        self.data.select(rows)
    }

    /// The corrected labels once they are checked, or without corrections those of the report.
    pub(crate) fn labelling(&self, corrections: Option<&Corrections>) -> Result<Labelling> {
        let Some(Corrections { labels, names }) = corrections else {
            return Ok(Labelling { labels: self.report_labels(), k: self.model.k });
        };
        let (mut labels, rows) = (labels.clone(), self.data.source.rows());
        if labels.len() != rows {
            let rule = format!("the number of rows, {rows}");
            return Err(Error::invalid("the number of labels", labels.len(), rule));
        }
        self.model.unlabelled().iter().for_each(|&row| labels[row] = 0);
        let largest = labels.iter().copied().max().unwrap_or(0);
        if largest >= MOST_CORRECTED {
            return Err(Error::invalid("a label", largest, format!("below {MOST_CORRECTED}")));
        }
        let k = largest + 1;
        let mut sizes = sizes(&labels, k);
        sizes[0] -= self.model.unlabelled().len();
        if let Some(empty) = sizes.iter().position(|&size| size == 0) {
            let rule = "at least 1; number the clusters from 0 without gaps";
            return Err(Error::invalid(format!("the size of cluster {empty}"), 0, rule));
        }
        if names.iter().skip(k).any(Option::is_some) {
            let rule = format!("at most the number of clusters, {k}");
            return Err(Error::invalid("the number of names", names.len(), rule));
        }
        Ok(Labelling { labels, k })
    }

    fn labelled_rows(&self) -> impl Iterator<Item = usize> {
        let mut is_labelled = vec![true; self.data.source.rows()];
        self.model.unlabelled().iter().for_each(|&row| is_labelled[row] = false);
        (0..is_labelled.len()).filter(move |&row| is_labelled[row])
    }

    /// For each node of the graph, the label that most of its rows have.
    pub(super) fn commonest_of_nodes(&self, labels: &[usize]) -> Vec<usize> {
        let nodes = &self.model.nodes;
        let pairs = self.labelled_rows().map(|row| (nodes.of_rows[row], labels[row]));
        commonest(pairs, nodes.rows.len())
    }
}

/// For each of `count` groups, its commonest label among the `(group, label)` pairs. Of labels that
/// are equally common, the one that reached that count first is taken.
pub(super) fn commonest(pairs: impl Iterator<Item = (usize, usize)>, count: usize) -> Vec<usize> {
    // A group seldom has more than one label, so its tallies are a short list.
    let (mut tallies, mut best) = (vec![Vec::<(usize, usize)>::new(); count], vec![(0, 0); count]);
    for (group, label) in pairs {
        let tally = &mut tallies[group];
        let position = tally.iter().position(|&(known, _)| known == label).unwrap_or_else(|| {
            tally.push((label, 0));
            tally.len() - 1
        });
        tally[position].1 += 1;
        if tally[position].1 > best[group].1 {
            best[group] = tally[position];
        }
    }
    best.into_iter().map(|(label, _)| label).collect()
}
