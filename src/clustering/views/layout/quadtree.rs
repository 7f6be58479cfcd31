//! Sums the repulsion between all nodes in O(n log n) time, by the method of Barnes and Hut (1986).

use super::Position;

/// A cell acts as one body on a node whose distance is over the cell's side divided by this.
const OPENING_RATIO: f32 = 1.1;
/// Nodes that halving has not parted by this depth lie on one spot.
const MOST_DEPTH: u32 = 24;
/// Added to each squared distance, so that the force between very near nodes stays finite.
const SOFTENING: f32 = 1e-2;

struct Cell {
    centre_of_mass: Position,
    mass: f32,
    /// The squared distance under which the cell's parts must be visited. It is 0 for a leaf.
    opens_under: f32,
    /// The index of the first cell that is not a part of this one.
    end: u32,
}

/// The cells in depth-first order, so that a traversal needs no stack.
pub struct Quadtree(Vec<Cell>);

impl Quadtree {
    /// `nodes` lists every node. It is reordered so that near nodes follow each other.
    pub fn new(positions: &[Position], masses: &[f32], nodes: &mut [u32]) -> Self {
        let [low, high] = super::bounds(positions);
        let side = (high[0] - low[0]).max(high[1] - low[1]);
        let mut tree = Self(Vec::with_capacity(2 * nodes.len()));
        tree.add(&Bodies { positions, masses }, nodes, low, side, 0);
        tree
    }

    fn add(&mut self, bodies: &Bodies, nodes: &mut [u32], corner: Position, side: f32, depth: u32) {
        if nodes.is_empty() {
            return;
        }
        let (index, (centre_of_mass, mass)) = (self.0.len(), bodies.centre_of_mass(nodes));
        self.0.push(Cell { centre_of_mass, mass, opens_under: 0.0, end: 0 });
        if nodes.len() > 1 && depth < MOST_DEPTH {
            let half = side / 2.0;
            self.0[index].opens_under = (side / OPENING_RATIO) * (side / OPENING_RATIO);
            let columns = bodies.split(nodes, 0, corner[0] + half);
            for (column, x) in columns.into_iter().zip([corner[0], corner[0] + half]) {
                let parts = bodies.split(column, 1, corner[1] + half);
                for (part, y) in parts.into_iter().zip([corner[1], corner[1] + half]) {
                    self.add(bodies, part, [x, y], half, depth + 1);
                }
            }
        }
        self.0[index].end = self.0.len() as u32;
    }

    /// The force on a unit mass. Each body pushes with its mass divided by its distance.
    pub fn repulsion(&self, [x, y]: Position) -> Position {
        let (mut force, mut index) = ([0.0; 2], 0);
        while let Some(cell) = self.0.get(index) {
            let away = [x - cell.centre_of_mass[0], y - cell.centre_of_mass[1]];
            let square = away[0] * away[0] + away[1] * away[1];
            if square < cell.opens_under {
                index += 1;
                continue;
            }
            let strength = cell.mass / (square + SOFTENING);
            force = [force[0] + strength * away[0], force[1] + strength * away[1]];
            index = cell.end as usize;
        }
        force
    }
}

struct Bodies<'a> {
    positions: &'a [Position],
    masses: &'a [f32],
}

impl Bodies<'_> {
    fn centre_of_mass(&self, nodes: &[u32]) -> (Position, f32) {
        // Offsets from one node are summed, so that a single node keeps its exact position.
        let first = self.positions[nodes[0] as usize];
        let (mut offset, mut total) = ([0.0; 2], 0.0);
        for &node in nodes {
            let ([x, y], mass) = (self.positions[node as usize], self.masses[node as usize]);
            offset = [offset[0] + mass * (x - first[0]), offset[1] + mass * (y - first[1])];
            total += mass;
        }
        ([first[0] + offset[0] / total, first[1] + offset[1] / total], total)
    }

    /// The nodes below `middle` on one axis, and the others.
    fn split<'a>(&self, nodes: &'a mut [u32], axis: usize, middle: f32) -> [&'a mut [u32]; 2] {
        let mut below = 0;
        for index in 0..nodes.len() {
            if self.positions[nodes[index] as usize][axis] < middle {
                nodes.swap(below, index);
                below += 1;
            }
        }
        nodes.split_at_mut(below).into()
    }
}
