//! Detects whether a square table is a matrix rather than points, and whether its entries are
//! distances or similarities.

use super::Detection;
use crate::table::Table;
use crate::table::graphs::Holds;
use crate::table::graphs::square::{NameMatch, SquareMatrix};

/// The fewest rows in a matrix without matching row and column names. A smaller table may be
/// symmetric by chance.
const MIN_UNNAMED_SIZE: usize = 5;
/// How many rows are sampled to tell distances from similarities. Every triple of them is compared,
/// so the cost is cubic in this number.
const SAMPLE_ROWS: usize = 48;
/// How strong [`Sample::correlation_with_row_distance`] must be to decide between distances and
/// similarities.
const DECISIVE_CORRELATION: f64 = 0.3;

/// Returns `None` if the table does not look like a matrix.
pub fn detect(table: &Table) -> Option<Detection> {
    if table.columns().len() < table.rows() {
        return None;
    }
    let square = table.square().ok()?;
    let (size, has_matching_names) = (square.size(), square.names == NameMatch::Same);
    let is_triangle = square.is_triangle();
    let values = || square.pairs().map(|(i, j)| square.pair_value(i, j, is_triangle));
    let nonzero_pairs = values().filter(|value| value.abs() > 0.0).count();
    if size < if has_matching_names { 3 } else { MIN_UNNAMED_SIZE } || 2 * nonzero_pairs < size {
        return None;
    }
    let largest = values().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let diagonal = || (0..size).map(|i| square.entry(i, i)).filter(|entry| !entry.is_nan());
    let has_zero_diagonal = diagonal().all(|entry| entry.abs() <= 1e-6 * largest);
    let has_constant_diagonal = diagonal().all(|entry| entry >= 0.999 * square.covariance_bound());
    let has_matrix_diagonal =
        has_zero_diagonal || (has_constant_diagonal && largest <= square.covariance_bound());
    // Shape or names alone are not proof. Cohort tables are triangular too, and tables of flows
    // between places have the same names on rows and columns.
    let is_surely_matrix = if is_triangle {
        has_matching_names || (has_matrix_diagonal && square.names != NameMatch::Different)
    } else {
        square.asymmetric_pairs() == 0
            || (has_matching_names && has_matrix_diagonal && is_nearly_symmetric(&square))
    };
    let is_binary = values().all(|value| value == 0.0 || value == 1.0);
    let is_dense = nonzero_pairs == square.pairs().count();
    if !(is_surely_matrix
        || has_matching_names
        || (has_zero_diagonal && size > MIN_UNNAMED_SIZE && (is_binary || is_dense)))
    {
        return None;
    }
    let detected = |holds, is_certain, reason| {
        Some(Detection { holds, is_certain: is_certain && is_surely_matrix, reason })
    };
    if values().any(|value| value < -1e-9) {
        let reason = "it is square, and its entries are like correlations";
        return detected(Holds::Affinity, has_constant_diagonal, reason)
            .filter(|_| largest <= square.covariance_bound());
    } else if !has_zero_diagonal {
        let reason = "its columns mirror its rows, and its diagonal is not 0";
        return detected(Holds::Affinity, has_matrix_diagonal || !is_triangle, reason);
    } else if 2 * nonzero_pairs < square.pairs().count() {
        return detected(
            Holds::Affinity,
            true,
            "its columns mirror its rows, and most entries are 0",
        );
    }
    let sample = Sample::new(&square, is_triangle);
    let (correlation, is_metric) = (sample.correlation_with_row_distance(), sample.is_metric());
    // A triangle cannot be read as points, so the likelier kind of matrix is taken as certain.
    if correlation > -DECISIVE_CORRELATION && is_metric && !is_binary {
        let reason = "its columns mirror its rows, and the entries between similar rows are small";
        detected(Holds::Distance, correlation > DECISIVE_CORRELATION || is_triangle, reason)
    } else {
        let reason = "its columns mirror its rows, and its entries do not behave like distances";
        detected(
            Holds::Affinity,
            correlation <= -DECISIVE_CORRELATION || is_triangle || (is_binary && !is_metric),
            reason,
        )
    }
}

/// Whether the entries (i, j) and (j, i) differ by at most a tenth overall, as travel times in
/// opposite directions do.
fn is_nearly_symmetric(square: &SquareMatrix) -> bool {
    let both = square.pairs().map(|(i, j)| (square.entry(i, j), square.entry(j, i)));
    let excess = both.map(|(a, b)| (a - b).abs() - 0.05 * (a + b).abs());
    excess.filter(|excess| !excess.is_nan()).sum::<f64>() <= 0.0
}

/// The submatrix of a sample of the rows, scaled to the range 0 to 1. Missing entries are 0.
struct Sample(Vec<Vec<f64>>);

impl Sample {
    fn new(square: &SquareMatrix, is_triangle: bool) -> Self {
        // Stepping by a large prime visits no row twice, and avoids any periodic pattern in the
        // rows.
        let rows =
            || (0..square.size().min(SAMPLE_ROWS)).map(|step| step * 1_000_003 % square.size());
        let entry = |i, j| if i == j { 0.0 } else { square.pair_value(i, j, is_triangle).max(0.0) };
        let mut entries: Vec<Vec<f64>> =
            rows().map(|i| rows().map(|j| entry(i, j)).collect()).collect();
        let largest = entries.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
        entries.iter_mut().flatten().for_each(|entry| *entry /= largest);
        Self(entries)
    }

    /// For each pair of rows (i, j): their entry, and the entries (i, k) and (j, k) for every other
    /// row k.
    fn pairs(&self) -> impl Iterator<Item = (f64, impl Iterator<Item = (f64, f64)>)> {
        let rows = &self.0;
        let pairs = (0..rows.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        pairs.map(move |(i, j)| {
            let via_others = (0..rows.len()).filter(move |&k| k != i && k != j);
            (rows[i][j], via_others.map(move |k| (rows[i][k], rows[j][k])))
        })
    }

    /// The Pearson correlation between a pair's entry and the L1 distance between its two rows. It
    /// is positive for a matrix of distances, and negative for one of similarities.
    fn correlation_with_row_distance(&self) -> f64 {
        let [mut n, mut x, mut y, mut xx, mut yy, mut xy] = [0.0; 6];
        for (entry, via_others) in self.pairs() {
            let row_distance: f64 = via_others.map(|(a, b)| (a - b).abs()).sum();
            (n, x, y) = (n + 1.0, x + entry, y + row_distance);
            (xx, yy, xy) =
                (xx + entry * entry, yy + row_distance * row_distance, xy + entry * row_distance);
        }
        let denominator = ((n * xx - x * x) * (n * yy - y * y)).sqrt();
        if denominator > 0.0 { (n * xy - x * y) / denominator } else { 0.0 }
    }

    /// Whether at least 95% of the pairs satisfy the triangle inequality through every other row.
    /// Square roots are compared, so that squared distances pass too.
    fn is_metric(&self) -> bool {
        let violations = self.pairs().map(|(entry, mut via_others)| {
            via_others.any(|(a, b)| a.sqrt() + b.sqrt() < 0.99 * entry.sqrt())
        });
        20 * violations.filter(|&is_violated| is_violated).count() <= self.pairs().count()
    }
}
