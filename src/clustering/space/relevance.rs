//! Finds the discrete columns that say nothing about the other columns.
//!
//! Such a column cuts every real group into its own values, and several of them cut the table into
//! the cells of their cross-table. Shuffling the column would give the same cells.

use std::ops::Range;

use super::columns::{Columns, Kind, few_values};
use super::scaling::{Compression, mean_and_deviation};
use crate::Matrix;
use crate::dataset::{Feature, FeatureKind};
use crate::linear::dense::{column_of, symmetric_gram};

/// The other columns must predict a column better than they predict a shuffled copy of it, by this
/// many standard errors.
const LEAST_Z: f64 = 3.0;
/// They must also explain this share of its variance, since a large table makes any trace significant.
const LEAST_EXPLAINED: f64 = 0.02;
/// The test needs this many rows for each feature, or it would miss real relations.
const ROWS_PER_FEATURE: usize = 5;
/// More rows than this would only make the test slower.
const MOST_ROWS: usize = 10_000;

/// The features of each discrete column that the other columns cannot predict. The list is empty if
/// setting them aside would leave nothing, or only one discrete feature.
pub fn unrelated_columns(
    rows: &Matrix,
    columns: &Columns,
    features: &[Feature],
) -> Vec<Range<usize>> {
    let ratings = (0..rows.ncols())
        .filter(|&c| columns.kinds[c] == Kind::FewValues && is_evenly_spaced(column_of(rows, c)));
    let mut discrete = columns.categories.clone();
    discrete.extend(ratings.map(|c| c..c + 1));
    discrete.retain(|column| !features[column.start].is_required);
    if discrete.is_empty()
        || columns.is_wide()
        || rows.nrows().min(MOST_ROWS) < ROWS_PER_FEATURE * rows.ncols()
    {
        return Vec::new();
    }
    let Some(regression) = Regression::new(rows, columns) else { return Vec::new() };
    discrete.retain(|column| regression.is_at_chance(column));
    let discrete = whole_questions(discrete, features);
    let is_kept = |&c: &usize| {
        columns.kinds[c] != Kind::Constant && !discrete.iter().any(|of| of.contains(&c))
    };
    match Vec::from_iter((0..rows.ncols()).filter(is_kept))[..] {
        [] => Vec::new(),
        [only] if columns.kinds[only].is_discrete() => Vec::new(),
        _ => discrete,
    }
}

/// The options of a multiple-choice question are left out together, and only if all are
/// among the `unrelated` columns.
fn whole_questions(mut unrelated: Vec<Range<usize>>, features: &[Feature]) -> Vec<Range<usize>> {
    let are_one_question = |a: &Feature, b: &Feature| {
        a.origin().is_some_and(|origin| b.is_from(&origin.column, FeatureKind::Choice))
    };
    let mut end = 0;
    for group in features.chunk_by(are_one_question) {
        let (options, before) = (end..end + group.len(), unrelated.len());
        end = options.end;
        if options.len() > 1 {
            unrelated.retain(|column| !options.contains(&column.start));
            unrelated.extend((before - unrelated.len() == options.len()).then_some(options));
        }
    }
    unrelated
}

/// Ratings and counts are evenly spaced. Values such as 1, 2, 9, 10 have a gap that is a real border.
fn is_evenly_spaced(column: &[f64]) -> bool {
    let values = few_values(column).unwrap_or_default();
    let steps = || values.windows(2).map(|pair| pair[1] - pair[0]);
    steps().fold(0.0, f64::max) < 2.5 * steps().fold(f64::INFINITY, f64::min)
}

/// The linear regression of any column on all the others.
struct Regression {
    rows: usize,
    /// The features that take part, in rising order.
    features: Vec<usize>,
    correlations: Matrix,
    precision: Matrix,
}

impl Regression {
    fn new(rows: &Matrix, columns: &Columns) -> Option<Self> {
        let stride = rows.nrows().div_ceil(MOST_ROWS);
        // The last level of a category follows from the others.
        let is_last_level =
            |c: usize| columns.categories.iter().any(|of| of.len() > 1 && of.end == c + 1);
        let (mut features, mut scores) = (Vec::new(), Vec::new());
        for c in (0..rows.ncols()).filter(|&c| !is_last_level(c)) {
            let mut column = Vec::from_iter(column_of(rows, c).iter().copied().step_by(stride));
            if columns.kinds[c] == Kind::Continuous {
                column = Compression::fit(&column, false).of_each(&column);
            }
            let (mean, deviation) = mean_and_deviation(&column);
            if deviation > 0.0 {
                features.push(c);
                scores.extend(column.iter().map(|x| (x - mean) / deviation));
            }
        }
        let (count, width) = (rows.nrows().div_ceil(stride), features.len());
        let scores = (width > 1).then(|| Matrix::from_vec(count, width, scores))?;
        // The ridge keeps the matrix invertible where columns repeat each other.
        let correlations =
            symmetric_gram(&scores, &scores) / count as f64 + Matrix::identity(width, width) * 1e-6;
        let precision = correlations.clone().cholesky()?.inverse();
        Some(Self { rows: count, features, correlations, precision })
    }

    /// Compares Pillai's trace, which is R² summed over the column's levels, with its distribution
    /// under shuffling. Times the number of rows, that is close to χ².
    fn is_at_chance(&self, column: &Range<usize>) -> bool {
        let first = self.features.partition_point(|&c| c < column.start);
        let levels = self.features.partition_point(|&c| c < column.end) - first;
        let block = |matrix: &Matrix| matrix.view((first, first), (levels, levels)).into_owned();
        let (Some(precision), Some(correlations)) =
            (block(&self.precision).cholesky(), block(&self.correlations).cholesky())
        else {
            return false;
        };
        let unexplained = precision.inverse().dot(&correlations.inverse());
        let (freedom, rows) = ((levels * (self.features.len() - levels)) as f64, self.rows as f64);
        let excess = levels as f64 - unexplained - freedom / (rows - 1.0);
        excess * rows < LEAST_Z * (2.0 * freedom).sqrt() || excess < LEAST_EXPLAINED * levels as f64
    }
}
