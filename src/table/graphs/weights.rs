//! Turns the numbers beside the edges, whether strengths or distances, into weights.

use super::endpoints::EdgeEndpoints;
use crate::linear::order;
use crate::table::notes::GraphNote;
use crate::table::{Error, Table};

/// The rank of the neighbour whose distance is a node's scale, as in self-tuning spectral
/// clustering. A node with fewer than twice as many edges uses its median distance.
const SCALE_NEIGHBOUR: usize = 7;
/// The least weight that a distance gives, so that a long edge still connects its ends.
const MIN_WEIGHT: f64 = 1e-6;

impl Table {
    /// The weight in each of the `rows`. A negative weight becomes 0, unless no weight is positive.
    pub(super) fn weights(
        &self,
        column: usize,
        rows: &[usize],
        notes: &mut Vec<GraphNote>,
    ) -> Result<Vec<f64>, Error> {
        let read = |&row: &usize| {
            // The formats for networks leave out a weight of 1.
            let is_omitted = self.is_declared_network() && self.cell(row, column).is_empty();
            let weight = self.written_number(row, column).or(is_omitted.then_some(1.0));
            weight.ok_or_else(|| self.bad_cell_error(row, column, "be a weight"))
        };
        let weights = rows.iter().map(read).collect::<Result<Vec<f64>, Error>>()?;
        let Some(first) = weights.iter().position(|&weight| weight < 0.0) else {
            return Ok(weights);
        };
        if weights.iter().all(|&weight| weight <= 0.0) {
            let what = "be a positive weight, since no other edge has one";
            return Err(self.bad_cell_error(rows[first], column, what));
        }
        let count = weights.iter().filter(|&&weight| weight < 0.0).count();
        let are_correlations = weights.iter().all(|weight| weight.abs() <= 1.0)
            && weights.iter().any(|weight| weight.fract() != 0.0);
        notes.push(if are_correlations {
            GraphNote::NegativeCorrelations { count }
        } else {
            GraphNote::NegativeWeights { count }
        });
        Ok(weights.into_iter().map(|weight| weight.max(0.0)).collect())
    }

    /// The weight of each edge, from the distance d in `column`: exp(−d² / (s·t)), where s and t are
    /// the scales of its two ends. The unit of the distances therefore does not matter.
    pub(super) fn weights_from_distances(
        &self,
        column: usize,
        endpoints: &EdgeEndpoints,
    ) -> Result<Vec<f64>, Error> {
        let read = |&row: &usize| {
            // A distance computed as 1 − correlation may be slightly negative through rounding.
            let distance = self.written_number(row, column).filter(|&distance| distance >= -1e-9);
            distance.ok_or_else(|| self.bad_cell_error(row, column, "be a distance of 0 or more"))
        };
        let distances = endpoints.rows.iter().map(read).collect::<Result<Vec<f64>, Error>>()?;
        let edges = || endpoints.pairs.iter().copied().zip(distances.iter().copied());
        let mut neighbours = vec![Vec::new(); endpoints.nodes.len()];
        for ([from, to], distance) in edges().filter(|&([from, to], d)| from != to && d > 0.0) {
            neighbours[from].push((to, distance));
            neighbours[to].push((from, distance));
        }
        let scales: Vec<f64> = neighbours.into_iter().map(scale).collect();
        let weight = |([from, to], distance): ([usize; 2], f64)| {
            libm::exp(-(distance / scales[from]) * (distance / scales[to])).max(MIN_WEIGHT)
        };
        Ok(edges().map(weight).collect())
    }
}

/// The typical distance from a node to its near neighbours. Each neighbour counts once, so that
/// listing the edges in both directions changes nothing.
fn scale(mut neighbours: Vec<(usize, f64)>) -> f64 {
    order::sort_by(&mut neighbours, |&(node, _)| node as f64);
    neighbours.dedup_by_key(|&mut (node, _)| node);
    order::sort_by(&mut neighbours, |&(_, distance)| distance);
    let rank = neighbours.len().div_ceil(2).clamp(1, SCALE_NEIGHBOUR);
    neighbours.get(rank - 1).map_or(1.0, |&(_, distance)| distance)
}
