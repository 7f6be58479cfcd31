//! Whether there are groups at all: the data's graph against that of shapeless data like it.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::judge::{GaussianFit, entropy};
use super::repeats;
use crate::clustering::assign::kmeans::KMeans;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::graph::neighbours::{self, Neighbour};
use crate::clustering::graph::{Edge, Graph};
use crate::clustering::space::columns::{Columns, Kind};
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::{Scale, Structure};
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, beside, column_of, noise};
use crate::linear::order;
use crate::linear::pca;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

const COMPONENTS: usize = 20;
/// The rows of a first look, which settles the plain cases, and of a second.
const FEW_ROWS: usize = 300;
const MANY_ROWS: usize = 1000;
/// Shapeless clouds of each kind are drawn until they have about so many rows together.
const SHAPELESS_ROWS: usize = 590;
const MOST_CLOUDS: usize = 4;
/// The ratios of eigenvalues under which groups are beyond doubt, clear, and weak.
const PLAIN: f64 = 0.3;
const CLEAR: f64 = 0.57;
const WEAK: f64 = 0.7;
/// Among fewer coordinates than this, over all rows, chance alone digs valleys.
const SURE_VALUES: f64 = 600.0;

/// The verdict on a table, for about `k` clusters.
pub fn of_points(
    builder: &GraphBuilder,
    scale: Scale,
    k: usize,
    progress: &mut Progress,
) -> Result<Structure> {
    let mut ratio = 1.0;
    for rows in [FEW_ROWS.max(20 * k), MANY_ROWS.max(60 * k)] {
        ratio = least_ratio(repeats::sample(builder, rows, scale), builder.columns, k, progress)?;
        if ratio < PLAIN || rows >= builder.rows.nrows() {
            break;
        }
    }
    Ok(structure(ratio))
}

/// Whether the clusters speak for themselves, though no valley lies between them: they are tighter in
/// the embedding than slices of a cloud ever are, or Gaussians of their own shapes fit far better than one.
pub fn are_more_than_slices(
    builder: &mut GraphBuilder,
    scale: Scale,
    start: &Matrix,
    labels: &[usize],
    progress: &mut Progress,
) -> Result<bool> {
    let (k, varying) = (
        start.ncols(),
        builder.columns.kinds.iter().filter(|&&kind| kind != Kind::Constant).count(),
    );
    // On a line, and among a few values, chance makes tight pieces too.
    if builder.columns.kinds.iter().any(|kind| kind.is_discrete())
        || is_line(&builder.scaled(scale).components(progress)?.variances)
    {
        return Ok(false);
    }
    let loose =
        KMeans::new(&Cloud::unit_rows(start), k).refine(labels).inertia / labels.len() as f64;
    let enough_rows = labels.len() >= 10 * k * varying.min(COMPONENTS);
    let mut fit = || {
        Ok(GaussianFit::new(builder, scale, progress)?.gain(labels, k)
            - entropy(labels, &builder.counts, k))
    };
    Ok(loose < 0.03 || (enough_rows && fit()? > 0.3))
}

/// The verdict on a graph of the user's own. Its edges, rewired at random, would leave no eigenvalue
/// far under `1 − 2√(1/degree − 1/nodes)`; and a graph that is only long or flat has no gap after its k-th.
pub fn of_graph(graph: &Graph, spectrum: &Spectrum, k: usize) -> Structure {
    let (sum, squares) = graph.edges().iter().fold((0.0, 0.0), |(sum, squares), edge| {
        (sum + edge.weight, squares + edge.weight * edge.weight)
    });
    let degree = 2.0 * sum * sum / squares / graph.nodes() as f64;
    let absent = (1.0 - degree / graph.nodes() as f64).max(0.0);
    let random = (1.0 - 2.0 * ((degree - 1.0).max(0.0) * absent).sqrt() / degree).max(0.05);
    let last = spectrum.values[k - 1];
    structure(
        (spectrum.values[1] / random).max(last / spectrum.next_value(k).max(f64::MIN_POSITIVE)),
    )
}

fn structure(ratio: f64) -> Structure {
    match ratio {
        ..CLEAR => Structure::Clear,
        ..WEAK => Structure::Weak,
        _ => Structure::None,
    }
}

/// How much more easily the `scaled` points' graph is cut than that of shapeless points: the least
/// ratio of one of its lowest eigenvalues to the lower of a Gaussian's and a uniform box's.
fn least_ratio(
    scaled: Matrix,
    columns: &Columns,
    k: usize,
    progress: &mut Progress,
) -> Result<f64> {
    let rows = scaled.nrows();
    // Shapeless data keeps each category, but not how the categories go together or with the numbers.
    let categories = if columns.are_counts { &[] } else { &columns.categories[..] };
    let numbers: Vec<usize> =
        (0..scaled.ncols()).filter(|c| !categories.iter().any(|of| of.contains(c))).collect();
    let of_numbers =
        (!categories.is_empty() && !numbers.is_empty()).then(|| scaled.select_columns(&numbers));
    // A sum of six uniform draws is all but Gaussian. The eigenvalues of a small cloud are much a
    // matter of luck, so it is drawn several times.
    let clouds = (SHAPELESS_ROWS / rows).clamp(1, MOST_CLOUDS) as u64;
    let seeds =
        [6, 1].into_iter().flat_map(|draws| (0..clouds).map(move |cloud| (draws, 100 * cloud)));
    let kinds: Vec<_> = seeds
        .map(|(draws, seed)| (draws, seed, shuffled(&scaled, categories, seed + draws)))
        .collect();
    let real = pca::components(scaled, COMPONENTS, progress)?;
    // One component shows a gap in a line. Many show groups that differ in many ways, and two show
    // a faint valley in much noise.
    let found = real.scores.ncols();
    let widths = [
        (1, is_line(&real.variances)),
        (found, found > 1),
        (2, found > 2 && categories.is_empty()),
    ];
    let variances = match of_numbers {
        Some(numbers) => pca::components(numbers, COMPONENTS, progress)?.variances,
        None if numbers.is_empty() => Vec::new(),
        None => real.variances,
    };

    let mut shapeless = Vec::new();
    for (draws, seed, shuffled) in kinds {
        let sum: Matrix = (0..draws).map(|draw| noise(rows, variances.len(), seed + draw)).sum();
        let mut points =
            sum.map_with_location(|_, c, x| x * (12.0 * variances[c] / draws as f64).sqrt());
        if !shuffled.is_empty() {
            points = pca::components(beside(points, &shuffled), COMPONENTS, progress)?.scores;
        }
        shapeless.push(points);
    }

    let mut least = f64::INFINITY;
    for (width, _) in widths.into_iter().filter(|&(_, is_wanted)| is_wanted) {
        let mut of = |points: &Matrix| eigenvalues(points, width, k, progress);
        let own = of(&real.scores)?;
        let mut others = vec![f64::INFINITY; own.len()];
        for kind in shapeless.chunks(clouds as usize) {
            let mut means = vec![0.0; own.len()];
            for cloud in kind {
                add_scaled(&mut means, 1.0 / clouds as f64, &of(cloud)?);
            }
            others.iter_mut().zip(means).for_each(|(other, mean)| *other = other.min(mean));
        }
        // The floor keeps two values that are both next to zero from differing by chance.
        // On a line they rise so steeply that it is taken from the first after the clusters'.
        let last = others.len() - 1;
        let floor = 0.02 * others[if width == 1 { last.min(k) } else { last }] + 1e-12;
        let ratios = own.iter().zip(others).map(|(own, other)| (own + floor) / (other + floor));
        // Luck's part in the ratio's logarithm grows as one over the root of the sample's size.
        let values = (rows * width) as f64;
        let trust = (values / SURE_VALUES).sqrt().clamp(0.3, 1.0);
        least = least.min(libm::pow(ratios.skip(1).fold(f64::INFINITY, f64::min), trust));
        if least < PLAIN {
            break;
        }
    }
    Ok(least)
}

/// Whether points with these principal variances lie close to one straight line.
fn is_line(variances: &[f64]) -> bool {
    variances.get(1).is_none_or(|&second| second < 0.05 * variances[0])
}

/// The columns of the `categories`, each category with its rows in an order of its own.
fn shuffled(points: &Matrix, categories: &[Range<usize>], seed: u64) -> Matrix {
    let (rows, mut random) = (points.nrows(), ChaCha8Rng::seed_from_u64(seed));
    let (mut values, mut order) = (Vec::new(), Vec::from_iter(0..rows));
    for levels in categories {
        order.shuffle(&mut random);
        for column in levels.clone().map(|c| column_of(points, c)) {
            values.extend(order.iter().map(|&row| column[row]));
        }
    }
    Matrix::from_vec(rows, values.len() / rows, values)
}

/// The lowest eigenvalues of a graph that reaches 3% of the points, in their first `width` coordinates.
fn eigenvalues(
    points: &Matrix,
    width: usize,
    k: usize,
    progress: &mut Progress,
) -> Result<Vec<f64>> {
    let (rows, points) =
        (points.nrows(), Cloud::from_first_columns(points, width.min(points.ncols())));
    // On a line, every chance gap would cut so short a graph.
    let share = if points.width() > 1 { 3 * rows / 100 } else { rows / 6 };
    let reach = (rows / (3 * k)).min(share).max(8).min(rows - 1);
    let lists = neighbours::of_each(&points, reach, false, progress)?;
    let scales: Vec<f64> =
        (0..rows).map(|point| lists.of(point)[reach / 2].distance.max(1e-150)).collect();
    let usual = order::median(scales.clone());
    let edge = |point: usize, other: &Neighbour| {
        let (a, b) = (scales[point], scales[other.index]);
        // Edges are fainter where points are sparse, which deepens a valley. On a line, chance does that too.
        let density = if points.width() > 1 { (usual / a.max(b)).min(1.0) } else { 1.0 };
        let near = libm::exp(-other.distance * other.distance / (a * b)) + 1e-4;
        Edge::new(point, other.index, near * (density * density) * (density * density) + 1e-9)
    };
    let edges = (0..rows).flat_map(|point| lists.of(point).iter().map(move |other| (point, other)));
    let graph =
        Graph::new(rows, edges.map(|(point, other)| edge(point, other)).collect(), |a, b| a + b);
    Ok(Spectrum::new(&graph, k.max(9).min(rows / 4).max(1), Accuracy::Rough, progress)?.values)
}
