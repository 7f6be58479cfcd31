//! A map of the graph in a plane, in the manner of UMAP (McInnes, Healy and Melville 2018): each
//! edge attracts its two ends, and random pairs of nodes repel each other.

use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Playback;
use crate::Result;
use crate::clustering::graph::Graph;
use crate::linear::order;
use crate::runtime::progress::Progress;

/// How many of a node's heaviest edges attract it. With all edges, a broad graph would blur the map.
const MOST_PULLS: usize = 12;
/// For each pull there are twice this many pushes.
const PUSH_PAIRS: usize = 2;
/// The budget for rounds times nodes, so that a large graph gets fewer rounds.
const WORK: usize = 5_000_000;
/// The least and the most rounds over all edges.
const ROUNDS: (usize, usize) = (100, 400);
/// The longest move along an axis in one step. Neighbours end up about 1 apart.
const LONGEST_MOVE: f32 = 4.0;
/// The typical distance from the middle at the start.
const START_RADIUS: f32 = 4.0;

type Position = [f32; 2];

/// One end of an edge, which the other end attracts in the share `rate` of the rounds.
struct Pull {
    node: u32,
    towards: u32,
    rate: f32,
}

impl Playback {
    /// x and y for each row in turn.
    pub fn neighbour_map(&self, progress: &mut Progress) -> Result<Vec<f32>> {
        let model = &self.clusterer.model;
        let random = &mut ChaCha8Rng::seed_from_u64(model.plan.seed);
        // From the principal components, what is far apart in the data tends to stay so.
        let plane = self.projection()?.0;
        let plane = model.nodes.rows.iter().map(|&row| [plane[2 * row], plane[2 * row + 1]]);
        let mut positions = start(plane.collect(), random);
        optimise_layout(&mut positions, &pulls(&model.graph), random, progress)?;
        Ok(model.nodes.per_row(&positions).into_flattened())
    }
}

/// The starting layout, with outliers clamped. A little noise is added, since nodes at the same
/// position cannot repel each other.
fn start(mut positions: Vec<Position>, random: &mut ChaCha8Rng) -> Vec<Position> {
    let radii = positions.iter().map(|[x, y]| f64::from(x.abs().max(y.abs())));
    let unit = (order::median(radii.collect()) as f32).max(f32::MIN_POSITIVE);
    for x in positions.as_flattened_mut() {
        *x = START_RADIUS * (*x / unit).clamp(-3.0, 3.0) + 0.1 * random.random::<f32>();
    }
    positions
}

fn pulls(graph: &Graph) -> Vec<Pull> {
    let mut neighbours = vec![Vec::new(); graph.nodes()];
    for edge in graph.edges() {
        neighbours[edge.first()].push((edge.second() as u32, edge.weight));
        neighbours[edge.second()].push((edge.first() as u32, edge.weight));
    }
    let mut pulls = Vec::new();
    for (node, mut edges) in (0..).zip(neighbours) {
        order::sort_by(&mut edges, |(_, weight)| -weight);
        // Each node's heaviest edge pulls in every round, so that sparse parts hold together too.
        let pull = |&(towards, weight)| Pull { node, towards, rate: (weight / edges[0].1) as f32 };
        pulls.extend(edges.iter().take(MOST_PULLS).map(pull));
    }
    pulls
}

/// Stochastic descent on the cross-entropy between the edges and the similarities 1 / (1 + d²).
fn optimise_layout(
    positions: &mut [Position],
    pulls: &[Pull],
    random: &mut ChaCha8Rng,
    progress: &mut Progress,
) -> Result<()> {
    let (nodes, rounds) =
        (positions.len() as u64, (WORK / positions.len()).clamp(ROUNDS.0, ROUNDS.1));
    let mut dues: Vec<f32> = pulls.iter().map(|_| random.random()).collect();
    for round in 0..rounds {
        progress.report("drawing the neighbour map", round, rounds)?;
        let learning_rate = 1.0 - round as f32 / rounds as f32;
        for (&Pull { node, towards, rate }, due) in pulls.iter().zip(&mut dues) {
            *due += rate;
            if *due < 1.0 {
                continue;
            }
            *due -= 1.0;
            let (mut here, there) = (positions[node as usize], &mut positions[towards as usize]);
            let pull = step(here, *there, learning_rate, |square| -2.0 / (1.0 + square));
            shift(&mut here, pull, 1.0);
            shift(there, pull, -1.0);
            for _ in 0..PUSH_PAIRS {
                let bits = random.next_u64();
                for half in [bits >> 32, bits & 0xFFFF_FFFF] {
                    let other = ((half * nodes) >> 32) as usize;
                    let force = |square| 2.0 / ((0.001 + square) * (1.0 + square));
                    let push = step(here, positions[other], learning_rate, force);
                    shift(&mut here, push, f32::from(other != node as usize));
                }
            }
            positions[node as usize] = here;
        }
    }
    Ok(())
}

/// The move away from `other`, with a `force` that depends on the squared distance.
fn step(
    [x, y]: Position,
    other: Position,
    learning_rate: f32,
    force: impl Fn(f32) -> f32,
) -> Position {
    let away = [x - other[0], y - other[1]];
    let force = force(away[0] * away[0] + away[1] * away[1]);
    away.map(|part| learning_rate * (force * part).clamp(-LONGEST_MOVE, LONGEST_MOVE))
}

fn shift(position: &mut Position, by: Position, times: f32) {
    *position = [position[0] + times * by[0], position[1] + times * by[1]];
}
