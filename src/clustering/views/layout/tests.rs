use std::ops::ControlFlow;

use super::quadtree::Quadtree;
use super::{Position, bounds, lay_out, length};
use crate::Error;
use crate::clustering::Data;
use crate::clustering::graph::{Edge, Graph, Merge};
use crate::clustering::views::network::Network;
use crate::linear::dense::noise;
use crate::runtime::progress::{Progress, ignore};

fn graph(nodes: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    Graph::new(
        nodes,
        pairs.into_iter().map(|(a, b)| Edge::new(a, b, 1.0)).collect(),
        Merge::Heaviest,
    )
}

fn positions(graph: &Graph) -> Vec<Position> {
    lay_out(graph, &mut Progress(&mut ignore)).unwrap().as_chunks().0.to_vec()
}

fn distance(a: Position, b: Position) -> f32 {
    length([a[0] - b[0], a[1] - b[1]])
}

fn nearest(positions: &[Position], node: usize) -> usize {
    let from_node = |other: &usize| distance(positions[node], positions[*other]);
    let others = (0..positions.len()).filter(|&other| other != node);
    others.min_by(|a, b| from_node(a).total_cmp(&from_node(b))).unwrap()
}

/// Six cliques, whose members are interleaved, in a ring.
fn cliques() -> Graph {
    let inside = (0..48).flat_map(|a| (a..48).step_by(6).map(move |b| (a, b)));
    graph(48, inside.chain((0..6).map(|a| (a, 6 + (a + 1) % 6))))
}

#[test]
fn dense_groups_lie_apart_and_the_layout_repeats() {
    let placed = positions(&cliques());
    assert!((0..48).all(|node| nearest(&placed, node) % 6 == node % 6));
    assert_eq!(placed, positions(&cliques()));
}

#[test]
fn a_grid_is_not_folded() {
    let (width, nodes) = (20, 300);
    let across = (1..nodes).filter(|node| node % width > 0).map(|node| (node - 1, node));
    let placed = positions(&graph(nodes, across.chain((width..nodes).map(|n| (n - width, n)))));
    let turn = |node: usize| {
        let [at, right, below] = [node, node + 1, node + width].map(|corner| placed[corner]);
        (right[0] - at[0]) * (below[1] - at[1]) > (right[1] - at[1]) * (below[0] - at[0])
    };
    assert!((0..nodes - width).filter(|n| (n + 1) % width > 0).all(|node| turn(node) == turn(0)));
}

#[test]
fn pieces_do_not_overlap_and_no_two_nodes_coincide() {
    // A star, a path, a triangle, two pairs and an isolated node.
    let (star, path) = ((1..200).map(|leaf| (0, leaf)), (201..230).map(|node| (node - 1, node)));
    let small = [(230, 231), (231, 232), (230, 232), (233, 234), (235, 236)];
    let graph = graph(238, star.chain(path).chain(small));
    let placed = positions(&graph);
    assert!((0..238).all(|node| distance(placed[node], placed[nearest(&placed, node)]) > 0.05));
    for piece in graph.components() {
        let [low, high] = bounds(&Vec::from_iter(piece.iter().map(|&node| placed[node])));
        let is_inside = |at: &&Position| (0..2).all(|i| (low[i]..=high[i]).contains(&at[i]));
        assert_eq!(placed.iter().filter(is_inside).count(), piece.len());
    }
}

#[test]
fn progress_rises_and_can_cancel() {
    let mut shares = Vec::new();
    let result = lay_out(
        &cliques(),
        &mut Progress(&mut |_, share| {
            shares.push(share);
            if share > 0.8 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }),
    );
    assert!(matches!(result, Err(Error::Cancelled)));
    assert!(shares.len() > 100 && shares.is_sorted());
}

#[test]
fn the_quadtree_approximates_the_exact_repulsion() {
    let points = noise(500, 2, 1) * 1000.0;
    let placed = Vec::from_iter(points.row_iter().map(|row| [row[0] as f32, row[1] as f32]));
    let masses = Vec::from_iter((0..500).map(|node| 1.0 + (node % 7) as f32));
    let tree = Quadtree::new(&placed, &masses, &mut Vec::from_iter(0..500));
    let (mut error, mut total) = (0.0, 0.0);
    for &at in &placed {
        let others = || placed.iter().zip(&masses).filter(|(other, _)| **other != at);
        let push = |axis: usize| {
            let parts =
                others().map(|(&o, mass)| mass * (at[axis] - o[axis]) / distance(at, o).powi(2));
            parts.sum::<f32>()
        };
        error += distance(tree.repulsion(at), [push(0), push(1)]);
        total += length([push(0), push(1)]);
    }
    assert!(error < 0.05 * total, "{error} of {total}");
}

#[test]
fn a_network_is_drawn_whole_with_each_pair_once() {
    let edges = [(0, 1, 1.0), (1, 0, 3.0), (1, 2, 2.0), (2, 2, 1.0), (3, 4, 1.0)];
    let data = Data::edges(5, edges).unwrap();
    let network = Network::of(&data).unwrap();
    assert_eq!(Vec::from_iter(network.ends()), [0, 1, 1, 2, 3, 4]);
    assert_eq!((network.weights(), network.degrees()), (vec![3.0, 2.0, 1.0], vec![1, 2, 1, 1, 1]));
    assert_eq!(network.positions(&mut Progress(&mut ignore)).unwrap().len(), 10);
    assert!(Network::of(&Data::points(noise(5, 2, 1)).unwrap()).is_err());
}
