//! The confidence of rows in corrected clusters.
//!
//! The run's embedding tells its own clusters apart, but not the parts of one of them. So a row's
//! confidence is a product: its silhouette against the run's other clusters, and how clearly its
//! edges favour its side of any new border inside its old cluster. Without corrections, the second
//! factor is 1.

use super::commonest;
use crate::clustering::Clusterer;
use crate::linear::cloud::{Cloud, Panels};

impl Clusterer {
    /// Each row's confidence in its one of the `labels`, before outliers are considered.
    pub(in crate::clustering) fn corrected_confidence(&self, labels: &[usize]) -> Vec<f64> {
        let corrected = self.commonest_of_nodes(labels);
        let (silhouettes, margins) = (self.silhouettes(&corrected), self.edge_margins(&corrected));
        let of_row = |(&node, &label): (&usize, &usize)| match label == corrected[node] {
            true => silhouettes[node] * margins[node],
            // Most copies of this row are in another cluster.
            false => 0.0,
        };
        self.model.nodes.of_rows.iter().zip(labels).map(of_row).collect()
    }

    /// Each node's silhouette in the run's clusters. A cluster that mostly lies in the node's
    /// `corrected` cluster, as after a merge, is no rival.
    fn silhouettes(&self, corrected: &[usize]) -> Vec<f64> {
        let (own, k) = (self.node_labels(), self.model.k);
        let successors = commonest(own.iter().copied().zip(corrected.iter().copied()), k);
        let embedding = Cloud::unit_rows_of_first(&self.model.spectrum.vectors, k);
        let (centres, mut found) = (Panels::new(&embedding.means(own, None, k)), Vec::new());
        centres.distances(&Vec::from_iter(embedding.points()), |node, squares| {
            let rivals = (0..k).filter(|&c| c != own[node] && successors[c] != corrected[node]);
            let rival = rivals.map(|c| squares[c]).fold(f64::INFINITY, f64::min);
            let to_own = squares[own[node]];
            found.push(if to_own < rival { 1.0 - (to_own / rival).sqrt() } else { 0.0 });
        });
        found
    }

    /// For each node, from 0 to 1, how far the weight of its edges into its `corrected` cluster
    /// exceeds that of the edges which the corrections have cut.
    fn edge_margins(&self, corrected: &[usize]) -> Vec<f64> {
        let own = self.node_labels();
        let (mut inside, mut cut) = (vec![0.0; own.len()], vec![0.0; own.len()]);
        for edge in self.model.graph.edges() {
            for end in [edge.first(), edge.second()] {
                if corrected[edge.first()] == corrected[edge.second()] {
                    inside[end] += edge.weight;
                } else if own[edge.first()] == own[edge.second()] {
                    cut[end] += edge.weight;
                }
            }
        }
        let margin = |(inside, cut): (f64, f64)| match cut > 0.0 {
            true => f64::max((inside - cut) / (inside + cut), 0.0),
            false => 1.0,
        };
        inside.into_iter().zip(cut).map(margin).collect()
    }
}
