//! Whether there are groups at all: the data's graph against that of shapeless data like it.

use std::borrow::Cow;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::workshop::Workshop;
use crate::clustering::graph::{Graph, wide};
use crate::clustering::space::columns::Columns;
use crate::clustering::space::scaling;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::{Scale, Structure};
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, beside, column_of, noise};
use crate::linear::pca;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

const COMPONENTS: usize = 20;
/// The rows of a first look, which settles the plain cases, and of a second.
const FEW_ROWS: usize = 300;
const MANY_ROWS: usize = 1000;
/// The ratios of eigenvalues under which groups are beyond doubt, clear, and weak.
const PLAIN: f64 = 0.3;
const CLEAR: f64 = 0.5;
const WEAK: f64 = 0.7;

/// The verdict on a table, for about `k` clusters.
pub fn of_points(
    shop: &Workshop,
    scale: Scale,
    k: usize,
    progress: &mut Progress,
) -> Result<Structure> {
    let mut ratio = 1.0;
    for rows in [FEW_ROWS.max(20 * k), MANY_ROWS.max(60 * k)] {
        let total = shop.rows.nrows();
        let mut drawn: Vec<usize> = (0..total).collect();
        let drawn = drawn.partial_shuffle(&mut ChaCha8Rng::seed_from_u64(0), rows).0;
        drawn.sort_unstable();
        let sample = if rows < total {
            Cow::Owned(shop.rows.select_rows(&*drawn))
        } else {
            Cow::Borrowed(&*shop.rows)
        };
        let scaled = scaling::scaled(&sample, shop.columns, scale, shop.plan.distance);
        ratio = least_ratio(scaled, shop.columns, k, progress)?;
        if ratio < PLAIN || rows >= total {
            break;
        }
    }
    if std::env::var("RATIO").is_ok() {
        eprintln!("RATIO {ratio}");
    }
    Ok(structure(ratio))
}

/// The verdict on a graph of the user's own. Its edges, rewired at random, would leave no eigenvalue
/// far under `1 − 2/√degree`; and a graph that is only long or flat has no gap after its k-th.
pub fn of_graph(graph: &Graph, spectrum: &Spectrum, k: usize) -> Structure {
    let (sum, squares) = graph.edges().iter().fold((0.0, 0.0), |(sum, squares), edge| {
        (sum + edge.weight, squares + edge.weight * edge.weight)
    });
    let degree = 2.0 * sum * sum / squares / graph.nodes() as f64;
    let random = (1.0 - 2.0 * (degree - 1.0).max(0.0).sqrt() / degree).max(0.05);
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
    mut scaled: Matrix,
    columns: &Columns,
    k: usize,
    progress: &mut Progress,
) -> Result<f64> {
    let rows = scaled.nrows();
    // A value among a few is spread over its step, or every lattice would look like groups.
    for (c, step) in
        scaling::steps(&scaled, columns).into_iter().enumerate().filter(|(_, step)| *step > 0.0)
    {
        add_scaled(
            &mut scaled.as_mut_slice()[c * rows..][..rows],
            step,
            noise(rows, 1, 9 + c as u64).as_slice(),
        );
    }
    // Shapeless data keeps each category, but not how the categories go together or with the numbers.
    let categories = if columns.counts { &[] } else { &columns.categories[..] };
    let (mut shuffled, mut order) = (Vec::new(), Vec::from_iter(0..rows));
    let (mut random, mut is_number) = (ChaCha8Rng::seed_from_u64(1), vec![true; scaled.ncols()]);
    for levels in categories {
        order.shuffle(&mut random);
        is_number[levels.clone()].fill(false);
        levels
            .clone()
            .for_each(|c| shuffled.extend(order.iter().map(|&row| column_of(&scaled, c)[row])));
    }
    let shuffled = Matrix::from_vec(rows, shuffled.len() / rows, shuffled);
    let numbers: Vec<usize> = (0..scaled.ncols()).filter(|&c| is_number[c]).collect();
    let of_numbers =
        (!shuffled.is_empty() && !numbers.is_empty()).then(|| scaled.select_columns(&numbers));
    let real = pca::components(scaled, COMPONENTS, progress)?;
    let variances = match of_numbers {
        Some(numbers) => pca::components(numbers, COMPONENTS, progress)?.variances,
        None if numbers.is_empty() => Vec::new(),
        None => real.variances,
    };

    let count = k.max(9).min(rows / 4).max(1);
    let reach = (rows / (3 * k)).min(3 * rows / 100).max(8).min(rows - 1);
    let eigenvalues = |points: &Matrix, progress: &mut Progress| -> Result<Vec<f64>> {
        let graph = wide::build(&Cloud::from_rows(points), reach, false, progress)?;
        Ok(Spectrum::new(&graph, count, Accuracy::Rough, progress)?.values)
    };
    let own = eigenvalues(&real.scores, progress)?;
    let mut shapeless = vec![f64::INFINITY; own.len()];
    // A sum of six uniform draws is all but Gaussian.
    for draws in [6, 1] {
        let sum: Matrix = (0..draws).map(|draw| noise(rows, variances.len(), draw)).sum();
        let mut points =
            sum.map_with_location(|_, c, x| x * (12.0 * variances[c] / draws as f64).sqrt());
        if !shuffled.is_empty() {
            points = pca::components(beside(points, &shuffled), COMPONENTS, progress)?.scores;
        }
        shapeless
            .iter_mut()
            .zip(eigenvalues(&points, progress)?)
            .for_each(|(least, value)| *least = least.min(value));
    }
    // The floor keeps two values that are both next to zero from differing by chance.
    let floor = 0.02 * shapeless[shapeless.len() - 1] + 1e-12;
    Ok(own
        .iter()
        .zip(shapeless)
        .skip(1)
        .map(|(own, other)| (own + floor) / (other + floor))
        .fold(f64::INFINITY, f64::min))
}
