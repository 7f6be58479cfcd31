//! Communities in graphs that the user gives.

use rand::RngExt;
use varsmooth::Matrix;
use varsmooth::clustering::{Data, Options, Report, Structure, cluster};

use super::support::*;

type Edges = Vec<(usize, usize)>;

/// `count` communities of `size` nodes. Each node starts `links` edges, and the share `mixing` of them
/// ends anywhere. With `hubs`, the ends are drawn so that the degrees follow a power law.
fn planted(count: usize, size: usize, links: usize, mixing: f64, hubs: bool) -> Edges {
    let mut random = random((count * size + links) as u64);
    let edge = |from: usize| {
        let is_mixed = random.random_bool(mixing);
        let community = if is_mixed { random.random_range(0..count) } else { from / size };
        let place = random.random::<f64>().powi(if hubs { 3 } else { 1 });
        (from, community * size + (place * size as f64) as usize)
    };
    (0..count * size).cycle().take(count * size * links).map(edge).collect()
}

fn path(nodes: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    nodes.skip(1).map(|node| (node - 1, node))
}

fn clique(nodes: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    nodes.clone().flat_map(move |from| (nodes.start..from).map(move |to| (from, to)))
}

fn network(edges: &Edges) -> Data {
    let nodes = edges.iter().map(|&(from, to)| from.max(to) + 1).max().unwrap();
    Data::edges(nodes, edges.iter().map(|&(from, to)| (from, to, 1.0))).unwrap()
}

fn communities(edges: &Edges, options: &Options) -> Report {
    cluster(network(edges), options).unwrap()
}

/// Three communities of 60 nodes, and three chains of 12 nodes that dangle from them.
fn with_chains() -> Edges {
    let mut edges = planted(3, 60, 5, 0.15, false);
    for chain in 0..3 {
        let first = 180 + 12 * chain;
        edges.extend(path(first..first + 12).chain([(60 * chain, first)]));
    }
    edges
}

#[test]
fn a_large_network_gets_the_gentlest_lambda_and_the_reported_settings_repeat_it() {
    let edges = planted(4, 300, 5, 0.2, false);
    let report = communities(&edges, &options!({}));
    let setup = &report.setup;
    assert_eq!((setup.k, setup.lambda), (4, setup.rule.lambda / 32.0));
    assert!(ari(&report.labels, &blocks(4, 300)) > 0.95);
    let given = options!({"k": 4, "lambda": setup.lambda, "maxIterations": setup.max_iterations});
    assert_eq!(communities(&edges, &given).objective, report.objective);
}

#[test]
fn stray_pairs_and_isolated_nodes_get_no_label() {
    for pairs in [3, 60] {
        // Node 160 has no edge.
        let mut edges = planted(4, 40, 5, 0.1, false);
        edges.extend((0..pairs).map(|pair| (161 + 2 * pair, 162 + 2 * pair)));
        for options in [options!({}), options!({"k": 4})] {
            let report = communities(&edges, &options);
            assert!(ari(&report.labels[..160], &blocks(4, 40)) > 0.95);
            assert_eq!(report.unlabelled, Vec::from_iter(160..161 + 2 * pairs));
            assert!(report.labels[160..].iter().all(|&label| label == 0));
            assert!(report.confidence[160..].iter().all(|&confidence| confidence == 0.0));
            assert_eq!(report.clusters.iter().map(|profile| profile.size).sum::<usize>(), 160);
            let codes = Vec::from_iter(report.notes.iter().map(|note| note.code));
            assert!(codes.contains(&"smallPieces") && !codes.contains(&"components"), "{codes:?}");
        }
    }
}

#[test]
fn unlabelled_nodes_count_in_no_score() {
    let edges = Vec::from_iter([(0, 1)].into_iter().chain(clique(2..10)).chain(clique(10..18)));
    let classes = (0..18).map(|node| Some(if (2..10).contains(&node) { "a" } else { "b" }));
    let report = cluster(network(&edges).with_labels(classes).unwrap(), &options!({})).unwrap();
    assert_eq!((report.unlabelled, report.scores.unwrap().ari), (vec![0, 1], 1.0));
    assert_eq!(report.confusion.unwrap().counts, [[0, 8], [8, 0]]);
}

#[test]
fn a_minor_piece_without_a_cluster_gets_no_label() {
    let mut edges = planted(2, 150, 5, 0.1, false);
    edges.extend(path(300..315));
    let report = communities(&edges, &options!({"k": 2}));
    assert_eq!(report.unlabelled, Vec::from_iter(300..315));
    assert!(ari(&report.labels[..300], &blocks(2, 150)) > 0.95);
}

#[test]
fn a_graph_that_is_k_pieces_keeps_them() {
    let cliques = clique(0..40).chain(clique(40..55)).chain(clique(55..60)).collect();
    let expected = [vec![0; 40], vec![1; 15], vec![2; 5]].concat();
    assert_eq!(communities(&cliques, &options!({})).labels, expected);
    assert_eq!(communities(&cliques, &options!({"k": 3})).labels, expected);
    let paths = path(0..30).chain(path(30..60)).collect();
    assert_eq!(communities(&paths, &options!({"k": 2})).labels, blocks(2, 30));
    let pairs = communities(&vec![(0, 1), (2, 3), (4, 5)], &options!({"k": 3}));
    assert_eq!((pairs.labels, pairs.unlabelled), (blocks(3, 2), vec![]));
}

#[test]
fn dangling_chains_take_no_cluster() {
    for options in [options!({}), options!({"k": 3})] {
        let report = communities(&with_chains(), &options);
        assert!(report.setup.k == 3 && ari(&report.labels[..180], &blocks(3, 60)) > 0.95);
        assert!(report.setup.regularise.unwrap() > 0.0);
    }
}

#[test]
fn the_papers_laplacian_can_be_asked_for() {
    let mut edges = with_chains();
    let plain = communities(&edges, &options!({"k": 3, "regularise": 0, "method": "sc"}));
    assert!(ari(&plain.labels[..180], &blocks(3, 60)) < 0.7);
    edges.push((216, 217));
    let paper = communities(&edges, &options!({"k": 3, "preset": "paper", "method": "sc"}));
    assert_eq!((paper.setup.regularise, paper.unlabelled), (Some(0.0), vec![]));
    assert_eq!(paper.setup.eigenvalues[..2], [0.0, 0.0]);
}

#[test]
fn the_reported_choices_repeat_the_run() {
    let chosen = communities(&with_chains(), &options!({}));
    let (k, tau) = (chosen.setup.k, chosen.setup.regularise.unwrap());
    assert_eq!(chosen.setup.choices[0].flags, format!("--regularise {tau}"));
    let repeated = communities(&with_chains(), &options!({"k": k, "regularise": tau}));
    assert_eq!((repeated.labels, repeated.objective), (chosen.labels, chosen.objective));
}

#[test]
fn regularised_eigenvalues_agree_with_a_dense_solver() {
    let mut weights = Matrix::zeros(216, 216);
    for (from, to) in with_chains().into_iter().filter(|(from, to)| from != to) {
        (weights[(from, to)], weights[(to, from)]) = (1.0, 1.0);
    }
    let degrees = weights.column_sum();
    let scale = Matrix::from_diagonal(&degrees.map(|d| (d + 0.5 * degrees.mean()).powf(-0.5)));
    let laplacian = Matrix::identity(216, 216) - &scale * weights * &scale;
    let mut expected: Vec<f64> = laplacian.symmetric_eigenvalues().data.into();
    expected.sort_by(f64::total_cmp);
    let found = communities(&with_chains(), &options!({"k": 3, "regularise": 0.5})).setup;
    assert!(found.eigenvalues.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9));
}

#[test]
fn communities_with_hubs_are_found_without_k() {
    for (count, size, links) in [(4, 150, 4), (24, 25, 8)] {
        let report = communities(&planted(count, size, links, 0.25, true), &options!({}));
        assert_eq!(report.setup.k, count);
        assert!(ari(&report.labels, &blocks(count, size)) > 0.8);
        assert_ne!(report.setup.structure, Structure::None);
    }
}

#[test]
fn random_graphs_trees_paths_and_stars_have_no_communities() {
    let mut random = random(1);
    let tree = (1..200).map(|node| (random.random_range(0..node), node)).collect();
    let (star, complete) = ((1..60).map(|leaf| (0, leaf)).collect(), clique(0..20).collect());
    let [even, uneven] = [false, true].map(|hubs| planted(1, 400, 2, 1.0, hubs));
    for (case, edges) in
        [tree, path(0..100).collect(), star, complete, even, uneven].iter().enumerate()
    {
        for options in [options!({}), options!({"k": 5})] {
            let setup = communities(edges, &options).setup;
            assert_eq!(setup.structure, Structure::None, "case {case}, k = {}", setup.k);
            assert!(setup.verdict.starts_with("No communities"));
        }
    }
}

#[test]
fn a_dense_affinity_keeps_its_degrees_and_its_small_cluster() {
    let points = [blobs(&[[0.0, 0.0]], 120, 1), blobs(&[[8.0, 0.0]], 12, 2)].concat();
    let square =
        |i: usize, j: usize| (0..2).map(|c| (points[i][c] - points[j][c]).powi(2)).sum::<f64>();
    let affinity = Matrix::from_fn(132, 132, |i, j| (-square(i, j) / 4.0).exp());
    let report = cluster(Data::affinity(&affinity).unwrap(), &options!({})).unwrap();
    assert_eq!(report.labels, [vec![0; 120], vec![1; 12]].concat());
    assert_eq!((report.setup.regularise, report.setup.structure), (Some(0.0), Structure::Clear));
}

#[test]
fn modularity_and_the_share_inside_are_those_of_the_definition() {
    // Each clique has 10 edges, and one edge joins them.
    let edges = clique(0..5).chain(clique(5..10)).chain([(4, 5)]).collect();
    let report = communities(&edges, &options!({"k": 2}));
    assert!((report.modularity.unwrap() - (20.0 / 21.0 - 0.5)).abs() < 1e-12);
    assert!(report.clusters.iter().all(|of| (of.inside.unwrap() - 20.0 / 21.0).abs() < 1e-12));
}

#[test]
fn an_attribute_names_a_community_and_members_tell_namesakes_apart() {
    let edges = clique(0..20).chain(clique(20..40)).chain(clique(40..60)).collect();
    let (levels, codes) = (vec!["north".into(), "south".into()], (0..60).map(|node| node / 40));
    let data = network(&edges).with_category("site".into(), levels, codes.collect()).unwrap();
    let report = cluster(data, &options!({"k": 3})).unwrap();
    assert_eq!(report.clusters[1].name, "site: north, around node 20 and node 21");
    assert_eq!(report.clusters[2].name, "site: south");
}

#[test]
fn real_communities_come_back_when_edges_are_resampled() {
    let least = |k: usize| {
        let report = communities(&with_chains(), &options!({"k": k, "stability": true}));
        report.clusters.iter().map(|profile| profile.stability.unwrap()).fold(1.0, f64::min)
    };
    assert!(least(3) > 0.85 && least(8) < 0.6, "{} and {}", least(3), least(8));
}

#[test]
fn settings_that_cannot_apply_are_refused() {
    let refusal = |data, options| cluster(data, &options).unwrap_err().to_string();
    let sparse = Data::edges(100_000, [(0, 1, 1.0), (1, 2, 1.0)]).unwrap();
    assert!(refusal(sparse, options!({"k": 4})).starts_with("k is 4, but must be at most 3"));
    let negative = refusal(network(&with_chains()), options!({"regularise": -1}));
    assert!(negative.starts_with("regularise is -1, but must be from 0 to 100"));
    let points = refusal(data(&rings(20, 1)), options!({"regularise": 1}));
    assert!(points.contains("left out for a table of points"));
}
