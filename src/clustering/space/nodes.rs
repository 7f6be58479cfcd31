//! Which rows share a node of the graph.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::Matrix;
use crate::linear::cloud::sizes;
use crate::linear::dense::column_of;

/// The map between input rows and the nodes of the graph.
#[derive(Clone, Debug)]
pub struct Nodes {
    /// The first input row of each node.
    pub rows: Vec<usize>,
    /// For each input row, its node.
    pub of_rows: Vec<usize>,
}

/// The order in which callers see the nodes: that of their first rows.
pub struct RowOrder {
    /// The node in each place.
    pub nodes: Vec<usize>,
    /// The place of each node.
    pub places: Vec<usize>,
}

/// A row of a matrix, as the key of a map. No entry is NaN.
struct Key<'a> {
    points: &'a Matrix,
    row: usize,
    hash: u64,
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        let mut columns = self.points.as_slice().chunks_exact(self.points.nrows());
        self.hash == other.hash && columns.all(|column| column[self.row] == column[other.row])
    }
}

impl Eq for Key<'_> {}

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// A hash of each row, in which −0 counts as 0.
fn row_hashes(points: &Matrix) -> Vec<u64> {
    let mut hashes = vec![0_u64; points.nrows()];
    for column in (0..points.ncols()).map(|c| column_of(points, c)) {
        for (hash, x) in hashes.iter_mut().zip(column) {
            *hash =
                (hash.rotate_left(23) ^ (x + 0.0).to_bits()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
    }
    hashes
}

impl Nodes {
    pub fn one_for_each_row(rows: usize) -> Self {
        Self { rows: (0..rows).collect(), of_rows: (0..rows).collect() }
    }

    /// Identical rows share a node.
    pub fn distinct(points: &Matrix) -> Self {
        Self::distinct_in_order(points, &Vec::from_iter(0..points.nrows()))
    }

    /// The [`distinct`](Self::distinct) nodes of a table that has the rows of `points` in this `order`.
    pub fn distinct_in_order(points: &Matrix, order: &[usize]) -> Self {
        let (hashes, hasher) = (row_hashes(points), BuildHasherDefault::<DefaultHasher>::default());
        let (mut known, mut rows) =
            (HashMap::with_capacity_and_hasher(order.len(), hasher), Vec::new());
        let node = |(place, &row): (usize, &usize)| {
            *known.entry(Key { points, row, hash: hashes[row] }).or_insert_with(|| {
                rows.push(place);
                rows.len() - 1
            })
        };
        Self { of_rows: order.iter().enumerate().map(node).collect(), rows }
    }

    /// The same nodes in terms of the user's table, where `rows` has each row's position.
    pub fn in_table(&self, rows: &[usize]) -> Self {
        let mut nodes =
            Self { rows: vec![usize::MAX; self.rows.len()], of_rows: vec![0; rows.len()] };
        for (&row, &node) in rows.iter().zip(&self.of_rows) {
            (nodes.of_rows[row], nodes.rows[node]) = (node, nodes.rows[node].min(row));
        }
        nodes
    }

    pub fn row_order(&self) -> RowOrder {
        let firsts = (0..).zip(&self.of_rows).filter(|&(row, &node)| self.rows[node] == row);
        let nodes: Vec<usize> = firsts.map(|(_, &node)| node).collect();
        let mut places = vec![0; nodes.len()];
        nodes.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        RowOrder { nodes, places }
    }

    /// How many input rows each node stands for.
    pub fn counts(&self) -> Vec<usize> {
        sizes(&self.of_rows, self.rows.len())
    }

    /// The input rows of `count` nodes drawn at random, in rising order.
    pub fn draw(&self, count: usize) -> Vec<usize> {
        let mut drawn: Vec<bool> = (0..self.rows.len()).map(|node| node < count).collect();
        drawn.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        (0..self.of_rows.len()).filter(|&row| drawn[self.of_rows[row]]).collect()
    }

    /// A value for each input row, from those of the nodes.
    pub fn per_row<T: Copy>(&self, of_nodes: &[T]) -> Vec<T> {
        self.of_rows.iter().map(|&node| of_nodes[node]).collect()
    }
}
