//! Sets aside the connected components that are too small to be a community.

use crate::clustering::graph::{Edge, Graph, Merge};
use crate::clustering::spectrum::Spectrum;

/// A piece is minor if the largest piece has over this many times its nodes.
const MINOR_RATIO: usize = 10;
/// Beside a much larger part of the network, a group needs this many nodes to be a community.
pub const LEAST_COMMUNITY: usize = 10;

/// The part of a graph that is clustered.
pub struct Core {
    pub graph: Graph,
    /// The number that each node has in the whole graph, in rising order.
    pub members: Vec<usize>,
}

pub fn is_minor(size: usize, largest: usize) -> bool {
    MINOR_RATIO * size < largest
}

impl Core {
    pub fn whole(graph: &Graph) -> Self {
        Self { graph: graph.clone(), members: (0..graph.nodes()).collect() }
    }

    /// Leaves out isolated nodes, pairs beside any piece of five nodes or more, and minor pieces
    /// with too few nodes. The largest piece always stays.
    pub fn without_strays(graph: &Graph) -> Self {
        let mut pieces = graph.components();
        let largest = pieces[0].len();
        pieces.retain(|piece| match piece.len() {
            size @ ..=2 => size * size >= largest,
            size => size >= LEAST_COMMUNITY || !is_minor(size, largest),
        });
        Self::of_pieces(graph, &pieces)
    }

    /// Leaves out the minor pieces on which none of the first `k` eigenvectors lies, because k-means
    /// could only place their nodes at random. Returns `None` if there is no such piece.
    pub fn without_unseen_pieces(&self, spectrum: &Spectrum, k: usize) -> Option<Self> {
        let mut pieces = self.graph.components();
        let (count, largest) = (pieces.len(), pieces[0].len());
        // The squared entries of a piece's rows add up to its number of eigenvectors.
        let squares = |&node: &usize| -> f64 {
            (0..k).map(|column| spectrum.vectors[(node, column)]).map(|x| x * x).sum()
        };
        pieces.retain(|piece| {
            !is_minor(piece.len(), largest) || piece.iter().map(squares).sum::<f64>() > 0.5
        });
        let rest = (pieces.len() < count).then(|| Self::of_pieces(&self.graph, &pieces))?;
        let members = Vec::from_iter(rest.members.iter().map(|&node| self.members[node]));
        (members.len() >= k).then_some(Self { graph: rest.graph, members })
    }

    fn of_pieces(graph: &Graph, pieces: &[Vec<usize>]) -> Self {
        let mut numbers = vec![None; graph.nodes()];
        pieces.iter().flatten().for_each(|&node| numbers[node] = Some(0));
        let members = Vec::from_iter((0..graph.nodes()).filter(|&node| numbers[node].is_some()));
        members.iter().enumerate().for_each(|(number, &node)| numbers[node] = Some(number));
        let renumbered = |edge: &Edge| {
            Some(Edge::new(numbers[edge.first()]?, numbers[edge.second()]?, edge.weight))
        };
        let edges = graph.edges().iter().filter_map(renumbered).collect();
        Self { graph: Graph::new(members.len(), edges, Merge::Heaviest), members }
    }
}
