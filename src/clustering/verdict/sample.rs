//! The sample of rows on which the verdict is found. Repeated rows must not pass for groups in it.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::Matrix;
use crate::clustering::Scale;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::space::columns::Kind;
use crate::clustering::space::scaling;
use crate::linear::dense::{add_scaled, column_of, noise};
use crate::linear::order;

/// Fewer distinct rows than this are groups of their own, however they came to be repeated.
const LEAST_DISTINCT: usize = 20;
/// If the precision of the numbers allows this many different rows for each real one, then equal
/// rows are copies and not coincidences.
const SPARSE: f64 = 1000.0;

/// At most this many `rows`, scaled. Copies count once. Rows that are equal because their values are
/// few or rounded all count, and get noise as wide as one step, or every lattice would look like groups.
pub fn sample(builder: &GraphBuilder, rows: usize, scale: Scale) -> Matrix {
    let mut all = Vec::from_iter(0..builder.rows.nrows());
    let mut drawn = all.partial_shuffle(&mut ChaCha8Rng::seed_from_u64(0), rows).0.to_vec();
    order::sort_by(&mut drawn, |&row| row as f64);
    let (mut seen, mut distinct) = (vec![false; builder.counts.len()], drawn.clone());
    distinct.retain(|&row| !std::mem::replace(&mut seen[builder.nodes.of_rows[row]], true));

    let mut rounded = Vec::new();
    if distinct.len() < drawn.len() {
        let measures =
            (0..builder.rows.ncols()).filter(|&c| builder.columns.kinds[c] == Kind::Continuous);
        let possible_values = |c: usize| {
            let column = builder.rows.column(c);
            let gaps = gaps(distinct.iter().map(|&row| column[row]).collect());
            1.0 + gaps.iter().sum::<f64>() / gaps.iter().copied().fold(f64::INFINITY, f64::min)
        };
        let are_copies =
            measures.clone().map(possible_values).product::<f64>() > SPARSE * drawn.len() as f64;
        if are_copies && distinct.len() >= LEAST_DISTINCT {
            drawn = distinct;
        } else {
            rounded.extend(measures);
        }
    }

    let sample = builder.rows.part(&drawn);
    let mut scaled = scaling::Scaler::fit(&sample, builder.columns, scale, builder.plan.distance)
        .apply(sample.to_matrix());
    let (rows, mut steps) = (drawn.len(), scaling::steps(&scaled, builder.columns));
    for c in rounded {
        let gaps = gaps(column_of(&scaled, c).to_vec());
        steps[c] = if gaps.is_empty() { 0.0 } else { order::median(gaps) };
    }
    for (c, step) in steps.into_iter().enumerate().filter(|(_, step)| *step > 0.0) {
        let column = &mut scaled.as_mut_slice()[c * rows..][..rows];
        add_scaled(column, step, noise(rows, 1, 9 + c as u64).as_slice());
    }
    scaled
}

/// The distance from each of the distinct `values` to the next.
fn gaps(mut values: Vec<f64>) -> Vec<f64> {
    order::sort_by(&mut values, |&value| value);
    values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0.0).collect()
}
