//! Moves the nodes of one level towards a balance of three forces: edges attract, all nodes repel
//! each other, and gravity keeps dangling chains near the rest.

use super::level::Level;
use super::quadtree::Quadtree;
use super::{Position, RADIUS, length};

/// The share of its velocity that a node keeps from one step to the next.
const MOMENTUM: f32 = 0.85;
/// The pull towards the middle along each axis. Figures are wider than high, and so is the layout.
const GRAVITY: [f32; 2] = [0.09, 0.11];
/// Up to about this length an edge pulls in proportion to its length, and beyond it with the root
/// of its length. The few long edges between dense groups then do not pull the groups together.
const SHORT_EDGE: f32 = 0.06 * RADIUS;
const LONGEST_MOVE: f32 = 0.3 * RADIUS;

pub struct Simulation<'a> {
    level: &'a Level,
    gravity: [f32; 2],
    pub positions: Vec<Position>,
    velocities: Vec<Position>,
    /// All nodes, with near ones following each other, which makes good use of the cache.
    nodes: Vec<u32>,
}

/// The attraction of a node by its edges.
#[derive(Clone, Copy, Default)]
struct Pull {
    force: Position,
    /// About how fast the force changes as the node moves.
    stiffness: f32,
}

impl<'a> Simulation<'a> {
    /// `detail` is this level's share of the finest level's nodes. Coarse levels get less gravity,
    /// which would fold a long or flat network over itself.
    pub fn new(level: &'a Level, positions: Vec<Position>, detail: f32) -> Self {
        let (count, gravity) = (positions.len(), GRAVITY.map(|full| full * detail.sqrt()));
        let (velocities, nodes) = (vec![[0.0; 2]; count], (0..count as u32).collect());
        Self { level, gravity, positions, velocities, nodes }
    }

    fn pulls(&self) -> Vec<Pull> {
        let mut pulls = vec![Pull::default(); self.positions.len()];
        for edge in self.level.graph.edges() {
            let (from, to) = (self.positions[edge.first()], self.positions[edge.second()]);
            let along = [to[0] - from[0], to[1] - from[1]];
            let stiffness = edge.weight as f32 * (RADIUS / (length(along) + SHORT_EDGE)).sqrt();
            for (node, factor) in [(edge.first(), stiffness), (edge.second(), -stiffness)] {
                let pull = &mut pulls[node];
                pull.force = [0, 1].map(|axis| pull.force[axis] + factor * along[axis]);
                pull.stiffness += stiffness;
            }
        }
        pulls
    }

    /// Takes one step. `pace` is at most 1/2, and falls to let the nodes come to rest.
    pub fn step(&mut self, pace: f32) {
        let (masses, pulls) = (&self.level.masses, self.pulls());
        // With this strength the layout has about the same size for any number of nodes.
        let repulsion = RADIUS * RADIUS / masses.iter().sum::<f32>();
        let tree = Quadtree::new(&self.positions, masses, &mut self.nodes);
        for node in self.nodes.iter().map(|&node| node as usize) {
            let (position, mass, pull) = (self.positions[node], masses[node], pulls[node]);
            let push = tree.repulsion(position);
            let velocity = [0, 1].map(|axis| {
                let field = repulsion * push[axis] - self.gravity[axis] * position[axis];
                let stiffness = pull.stiffness + self.gravity[axis] * mass;
                let step = (pull.force[axis] + mass * field) / stiffness;
                MOMENTUM * self.velocities[node][axis] + pace * step
            });
            let limit = (pace * LONGEST_MOVE / length(velocity)).min(1.0);
            self.velocities[node] = velocity.map(|part| limit * part);
            self.positions[node] = [0, 1].map(|axis| position[axis] + self.velocities[node][axis]);
        }
    }
}
