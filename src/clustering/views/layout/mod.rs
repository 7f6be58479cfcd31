//! A force-directed layout of a network, in the manner of ForceAtlas2 (Jacomy, Venturini, Heymann
//! and Bastian 2014) on several levels (Walshaw 2003).
//!
//! The layout is computed from the edges alone. It knows nothing of the communities, so a picture
//! in which their colours lie apart is evidence for them.

mod forces;
mod level;
mod packing;
mod quadtree;
#[cfg(test)]
mod tests;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Result;
use crate::clustering::graph::{Edge, Graph};
use crate::runtime::progress::Progress;
use forces::Simulation;
use level::Level;

/// About the radius of a piece while it is laid out.
const RADIUS: f32 = 1000.0;
/// A level with at most this many nodes starts from random positions.
const COARSEST_NODES: usize = 3;
/// The budget for steps times nodes on one level, so that a large graph gets fewer steps.
const WORK: usize = 400_000;
/// The least and the most steps on one level.
const STEPS: (usize, usize) = (50, 300);
/// In one step, about this many edges cost as much as a node.
const EDGES_PER_NODE: usize = 40;

type Position = [f32; 2];

/// x and y for each node in turn. The same graph always gives the same layout.
pub fn lay_out(graph: &Graph, progress: &mut Progress) -> Result<Vec<f32>> {
    let pieces = graph.components();
    // For each node, its piece and its number within that piece.
    let mut places = vec![(0, 0); graph.nodes()];
    for (piece, members) in pieces.iter().enumerate() {
        members.iter().enumerate().for_each(|(number, &node)| places[node] = (piece, number));
    }
    let mut edges = vec![Vec::new(); pieces.len()];
    for edge in graph.edges() {
        let ((piece, from), (_, to)) = (places[edge.first()], places[edge.second()]);
        edges[piece].push(Edge::new(from, to, edge.weight));
    }
    let (random, mut drawings, mut done) = (&mut ChaCha8Rng::seed_from_u64(0), Vec::new(), 0);
    for (members, edges) in pieces.iter().zip(edges) {
        let nodes = members.len();
        let mut report = |share: f32| {
            let done = done + (share * nodes as f32) as usize;
            progress.report("laying out the network", done, graph.nodes())
        };
        let mut positions = match nodes {
            ..=2 => Vec::from_iter((0..nodes).map(|node| [node as f32, 0.0])),
            _ => lay_out_level(&Level::finest(nodes, edges), nodes, random, &mut report)?,
        };
        packing::normalise(&mut positions);
        drawings.push(positions);
        done += nodes;
    }
    packing::pack(&mut drawings);
    Ok(places.iter().flat_map(|&(piece, number)| drawings[piece][number]).collect())
}

/// Lays out the coarser levels first, and starts each node at the position of its coarse node.
/// `report` gets the share of the work that is done, for a finest level with `all` nodes.
fn lay_out_level(
    level: &Level,
    all: usize,
    random: &mut ChaCha8Rng,
    report: &mut dyn FnMut(f32) -> Result<()>,
) -> Result<Vec<Position>> {
    let nodes = level.masses.len();
    let mut start = vec![[0.0; 2]; nodes];
    if nodes > COARSEST_NODES {
        let (coarse, parents) = level.coarser(random);
        let mut positions = lay_out_level(&coarse, all, random, report)?;
        // Gravity is weaker across, so it would bend a layout that stands upright.
        packing::align(&mut positions);
        start = parents.iter().map(|&parent| positions[parent]).collect();
    }
    // Nodes on one spot cannot repel each other.
    let noise = RADIUS / (nodes as f32).sqrt();
    start.as_flattened_mut().iter_mut().for_each(|x| *x += noise * (random.random::<f32>() - 0.5));
    let mut simulation = Simulation::new(level, start, nodes as f32 / all as f32);
    let steps =
        (WORK / (nodes + level.graph.edges().len() / EDGES_PER_NODE)).clamp(STEPS.0, STEPS.1);
    for step in 0..steps {
        let share = step as f32 / steps as f32;
        // The coarser levels have together about as many nodes as this one.
        report(nodes as f32 * (1.0 + share) / (2 * all) as f32)?;
        simulation.step((1.0 - share) * (1.0 - share).min(0.5));
    }
    Ok(simulation.positions)
}

fn length([x, y]: Position) -> f32 {
    (x * x + y * y).sqrt()
}

/// The lowest and the highest corner of the box around `positions`.
fn bounds(positions: &[Position]) -> [Position; 2] {
    positions.iter().fold([positions[0]; 2], |[low, high], &[x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}
