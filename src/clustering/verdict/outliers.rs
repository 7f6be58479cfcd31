//! Finds the rows that lie far from every cluster.
//!
//! Each cluster is represented by a sample of its own nodes. A node's isolation is its distance to
//! the third nearest of them. That suits clusters of any shape, and does not shrink with their size.

use crate::Result;
use crate::clustering::Scale;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::space::columns::Kind;
use crate::clustering::space::projection::{MOST_COMPONENTS, leading};
use crate::linear::cloud::{Cloud, Panels, squared_distance};
use crate::linear::order;
use crate::runtime::progress::Progress;

/// How many of its nodes represent a cluster.
const REPRESENTATIVES: usize = 64;
/// Isolation is the distance to this nearest representative, so that a pair of outliers is found too.
pub const RANK: usize = 3;
/// An outlier is this many times as isolated as nine tenths of a cluster.
const OUTLYING: f64 = 2.5;
/// The usual isolation is at least this share of the median distance within the cluster. Outliers of
/// a Gaussian cluster then begin about four standard deviations from its centre.
const WIDTH_SHARE: f64 = 0.8;

/// For each node, what its confidence is multiplied by: 1 for an ordinary node, falling to 0 for an
/// outlier. `scale` is the scaling of the graph that gave the `labels`.
pub fn typicality(
    builder: &mut GraphBuilder,
    scale: Scale,
    labels: &[usize],
    k: usize,
    progress: &mut Progress,
) -> Result<Vec<f64>> {
    let columns = builder.columns;
    if columns.is_wide() {
        return Ok(of_points(
            &leading(builder.components(scale, progress)?, MOST_COMPONENTS),
            labels,
            k,
        ));
    }
    // Balancing compresses long tails, which would hide the outliers. A rare category is no outlier.
    let scale = if scale == Scale::Balanced { Scale::Range } else { scale };
    let is_number =
        |&c: &usize| !matches!(columns.kinds[c], Kind::Constant | Kind::Binary | Kind::Level);
    let numbers = Vec::from_iter((0..columns.kinds.len()).filter(is_number));
    if numbers.is_empty() {
        return Ok(vec![1.0; labels.len()]);
    }
    let mut points = builder.scaled(scale);
    if numbers.len() < points.ncols() {
        points = points.select_columns(&numbers);
    }
    Ok(of_points(&Cloud::from_rows(&points), labels, k))
}

/// How isolated the nodes of one cluster are.
pub struct Spread {
    pub members: Vec<usize>,
    pub representatives: Vec<usize>,
    /// The isolation of each member.
    isolations: Vec<f64>,
    /// The isolation up to which a node is ordinary.
    pub usual: f64,
}

/// The spread of each cluster that can be represented. There is none if hardly any node is isolated.
pub fn spreads(points: &Cloud, labels: &[usize], k: usize) -> Vec<Spread> {
    let mut members = vec![Vec::new(); k];
    labels.iter().enumerate().for_each(|(node, &label)| members[label].push(node));
    // A cluster too small to be represented is no evidence that its nodes are ordinary.
    members.retain(|nodes| nodes.len() > RANK + 1);
    let representatives = Vec::from_iter(members.iter().map(|nodes| {
        Vec::from_iter(nodes.iter().copied().step_by(nodes.len().div_ceil(REPRESENTATIVES)))
    }));
    let own = Vec::from_iter(
        members.iter().zip(&representatives).map(|(nodes, of)| isolation(points, nodes, of)),
    );
    let overall = ninth_decile(own.concat());
    if overall == 0.0 {
        return Vec::new();
    }
    // An outlier must also be isolated by the measure of the whole table, or a very tight cluster
    // would make its neighbours outliers; and by the cluster's width, or the tail of a line would be.
    let usual = |(own, representatives): (&Vec<f64>, &Vec<usize>)| {
        ninth_decile(own.clone())
            .max(overall)
            .max(WIDTH_SHARE * median_distance(points, representatives))
    };
    let usual = Vec::from_iter(own.iter().zip(&representatives).map(usual));

    let clusters = members.into_iter().zip(representatives).zip(own).zip(usual);
    clusters
        .map(|(((members, representatives), isolations), usual)| Spread {
            members,
            representatives,
            isolations,
            usual,
        })
        .collect()
}

fn of_points(points: &Cloud, labels: &[usize], k: usize) -> Vec<f64> {
    let spreads = spreads(points, labels, k);
    if spreads.is_empty() {
        return vec![1.0; labels.len()];
    }
    let mut ratios = vec![f64::INFINITY; labels.len()];
    for Spread { members, isolations, usual, .. } in &spreads {
        members
            .iter()
            .zip(isolations)
            .for_each(|(&node, isolation)| ratios[node] = isolation / usual);
    }
    let suspects = Vec::from_iter((0..labels.len()).filter(|&node| ratios[node] >= OUTLYING));
    for Spread { representatives, usual, .. } in &spreads {
        for (&node, isolation) in suspects.iter().zip(isolation(points, &suspects, representatives))
        {
            ratios[node] = ratios[node].min(isolation / usual);
        }
    }
    ratios.into_iter().map(typicality_at).collect()
}

/// The typicality of a node whose isolation is `ratio` times the usual one.
pub fn typicality_at(ratio: f64) -> f64 {
    ((OUTLYING - ratio) / (OUTLYING - 1.0)).clamp(0.0, 1.0)
}

/// For each of the `nodes`, which are in rising order, the distance to its third nearest
/// representative other than itself.
fn isolation(points: &Cloud, nodes: &[usize], representatives: &[usize]) -> Vec<f64> {
    /// This many nodes stay in the cache while they are compared with every representative.
    const CHUNK: usize = 256;
    let queries = Vec::from_iter(representatives.iter().map(|&node| points.point(node)));
    let mut found = Vec::with_capacity(nodes.len());
    for nodes in nodes.chunks(CHUNK) {
        let (mut nearest, mut farther) = ([[f64::INFINITY; CHUNK]; RANK], [0.0; CHUNK]);
        Panels::new(&points.select(nodes)).distances(&queries, |query, squares| {
            let farther = &mut farther[..nodes.len()];
            farther.copy_from_slice(squares);
            if let Ok(own) = nodes.binary_search(&representatives[query]) {
                farther[own] = f64::INFINITY;
            }
            // Each rank keeps the nearer of its own distance and the new one, and passes on the other.
            for of_rank in &mut nearest {
                for (kept, new) in of_rank.iter_mut().zip(&mut *farther) {
                    (*kept, *new) = (
                        if *new < *kept { *new } else { *kept },
                        if *new > *kept { *new } else { *kept },
                    );
                }
            }
        });
        found.extend(nearest[RANK - 1][..nodes.len()].iter().map(|square| square.sqrt()));
    }
    found
}

fn median_distance(points: &Cloud, nodes: &[usize]) -> f64 {
    let pairs = (0..nodes.len()).flat_map(|a| (0..a).map(move |b| [nodes[a], nodes[b]]));
    order::median(pairs.map(|[a, b]| squared_distance(points.point(a), points.point(b))).collect())
        .sqrt()
}

fn ninth_decile(mut values: Vec<f64>) -> f64 {
    let rank = values.len().saturating_sub(1) * 9 / 10;
    if values.is_empty() { 0.0 } else { order::select(&mut values, rank) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A ring of 300 points with radius 1, then 100 points on a line far away, then the `others`.
    fn outliers_among(others: &[[f64; 2]]) -> Vec<usize> {
        let ring = (0..300).map(|i| [libm::cos(f64::from(i)), libm::sin(f64::from(i))]);
        let line = (0..100).map(|i| [20.0 + f64::from(i) / 50.0, 0.0]);
        let points =
            Cloud::new(ring.chain(line).chain(others.iter().copied()).flatten().collect(), 2);
        let labels =
            Vec::from_iter((0..points.len()).map(|node| usize::from((300..400).contains(&node))));
        let typicality = of_points(&points, &labels, 2);
        (0..points.len()).filter(|&node| typicality[node] == 0.0).collect()
    }

    #[test]
    fn a_far_node_and_a_far_pair_are_outliers() {
        assert_eq!(outliers_among(&[]), [0; 0]);
        assert_eq!(outliers_among(&[[-6.0, 0.0], [9.0, 9.0], [9.0, 9.01]]), [400, 401, 402]);
    }

    #[test]
    fn a_node_near_another_cluster_than_its_own_is_no_outlier() {
        assert_eq!(outliers_among(&[[21.0, 0.0]]), [0; 0]);
    }
}
