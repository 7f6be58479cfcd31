//! Which rows are solved for, and how the others follow them.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::linear::cloud::{Cloud, sizes};

/// Up to this many distinct rows are solved exactly, and this many represent a larger table.
pub const MOST_SOLVED: usize = 3000;
/// A row that is not solved for takes a vote among this many representatives.
pub const VOTERS: usize = 5;

/// A representative, and its share of a row's vote.
type Voter = (u32, f32);

/// The map from input rows to the nodes of the graph.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The input row of each node, in rising order.
    pub rows: Vec<usize>,
    /// For each input row, the node that stands for it.
    pub nodes: Vec<usize>,
    /// For each input row, its voters, if the nodes are only representatives.
    voters: Option<Vec<[Voter; VOTERS]>>,
}

impl Sample {
    /// Every row is its own node.
    pub fn whole(rows: usize) -> Self {
        Self { rows: (0..rows).collect(), nodes: (0..rows).collect(), voters: None }
    }

    /// Identical rows share a node.
    pub fn distinct(points: &Cloud) -> Self {
        let bits = |row: usize| points.point(row).iter().map(|value| value.to_bits());
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|&a, &b| bits(a).cmp(bits(b)));
        let mut first_copies = vec![0; order.len()];
        for copies in order.chunk_by(|&a, &b| bits(a).eq(bits(b))) {
            copies.iter().for_each(|&row| first_copies[row] = copies[0]);
        }
        let rows: Vec<usize> = (0..order.len()).filter(|&row| first_copies[row] == row).collect();
        let nodes = first_copies.iter().map(|&first| rows.partition_point(|&row| row < first));
        Self { nodes: nodes.collect(), rows, voters: None }
    }

    /// The rows to solve for: all, or a random draw if there are too many.
    pub fn thinned(&self, seed: u64) -> Option<Vec<usize>> {
        (self.rows.len() > MOST_SOLVED).then(|| draw(&self.rows, MOST_SOLVED, seed))
    }

    /// `rows` are the nodes, and each other row follows its nearest among them.
    pub fn represented(rows: Vec<usize>, nearest: &[[(usize, f64); VOTERS]]) -> Self {
        let vote = |nearest: &[(usize, f64); VOTERS]| {
            // A representative, and any copy of it, is at distance 0 and keeps its own label.
            let weights = nearest.map(|(_, distance)| match distance {
                0.0 => 1.0,
                _ => (nearest[0].1 / distance) * (nearest[0].1 / distance),
            });
            let total: f64 = weights.iter().sum();
            std::array::from_fn(|rank| (nearest[rank].0 as u32, (weights[rank] / total) as f32))
        };
        let nodes = nearest.iter().map(|nearest| nearest[0].0).collect();
        Self { rows, nodes, voters: Some(nearest.iter().map(vote).collect()) }
    }

    pub fn is_represented(&self) -> bool {
        self.voters.is_some()
    }

    /// How many input rows each node stands for.
    pub fn counts(&self) -> Vec<usize> {
        sizes(&self.nodes, self.rows.len())
    }

    /// A label for each input row, from those of the nodes.
    pub fn labels(&self, of_nodes: &[usize]) -> Vec<usize> {
        let Some(voters) = &self.voters else {
            return self.nodes.iter().map(|&node| of_nodes[node]).collect();
        };
        let elect = |voters: &[Voter; VOTERS]| {
            let votes = voters.map(|(node, share)| (of_nodes[node as usize], share));
            let mut winner = (votes[0].0, 0.0);
            for (label, _) in votes {
                let total: f32 =
                    votes.iter().filter(|vote| vote.0 == label).map(|vote| vote.1).sum();
                if total > winner.1 {
                    winner = (label, total);
                }
                if winner.1 >= 0.5 {
                    break;
                }
            }
            winner.0
        };
        voters.iter().map(elect).collect()
    }

    /// A confidence for each input row. A voter that disagrees with the row's label adds none.
    pub fn confidences(&self, of_nodes: &[f64], node_labels: &[usize]) -> Vec<f64> {
        let Some(voters) = &self.voters else {
            return self.nodes.iter().map(|&node| of_nodes[node]).collect();
        };
        let of_row = |(voters, label): (&[Voter; VOTERS], usize)| {
            let agreeing = voters.iter().filter(|(node, _)| node_labels[*node as usize] == label);
            agreeing.map(|&(node, share)| f64::from(share) * of_nodes[node as usize]).sum::<f64>()
        };
        voters
            .iter()
            .zip(self.labels(node_labels))
            .map(of_row)
            .map(|c| c.clamp(0.0, 1.0) + 0.0)
            .collect()
    }
}

/// At most `count` of the `rows`, drawn at random, in rising order.
pub fn draw(rows: &[usize], count: usize, seed: u64) -> Vec<usize> {
    let mut rows = rows.to_vec();
    rows.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    rows.truncate(count);
    rows.sort_unstable();
    rows
}
