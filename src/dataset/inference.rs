//! A schema for values that come without one. What a schema already declares is never inferred.

use super::{Category, Feature, FeatureKind};
use crate::Matrix;
use crate::linear::dense::column_of;

/// Marks each run of adjacent 0/1 numbers of which every row has exactly one set. Such columns are
/// a category that was one-hot encoded before it reached us.
pub fn mark_indicators(points: &Matrix, features: &mut [Feature]) {
    let mut first = 0;
    while first < features.len() {
        let count = indicator_run(points, features, first).unwrap_or(1);
        if count > 1 {
            features[first..][..count]
                .iter_mut()
                .for_each(|f| f.kind = FeatureKind::Indicator { first });
        }
        first += count;
    }
}

/// How many columns, from the `first` on, it takes until every row has exactly one 1.
fn indicator_run(points: &Matrix, features: &[Feature], first: usize) -> Option<usize> {
    let is_zero_or_one = |&c: &usize| {
        let column = column_of(points, c);
        features[c].kind == FeatureKind::Number
            && column.iter().all(|&x| x == 0.0 || x == 1.0)
            && column.iter().any(|&x| x != column[0])
    };
    let mut sums = Vec::new();
    for column in (first..features.len()).take_while(is_zero_or_one) {
        sums.resize(points.nrows(), 0.0);
        sums.iter_mut().zip(column_of(points, column)).for_each(|(sum, x)| *sum += x);
        if sums.iter().any(|&sum| sum > 1.0) {
            break;
        } else if !sums.contains(&0.0) {
            return Some(column + 1 - first);
        }
    }
    None
}

/// Links features to categories by the names that [`Data::with_category`] documents: `name` for an
/// answer, and `name=level` for a level.
///
/// [`Data::with_category`]: crate::clustering::Data::with_category
pub fn link_by_name(features: &mut [Feature], categories: &[Category]) {
    for (position, Category { name, levels, .. }) in categories.iter().enumerate() {
        for feature in &mut *features {
            let Some(rest) = feature.name.strip_prefix(name) else { continue };
            if rest.is_empty() {
                feature.kind = FeatureKind::Answer { category: Some(position) };
            } else if let Some(level) =
                levels.iter().position(|level| rest.strip_prefix('=') == Some(level))
            {
                feature.kind = FeatureKind::Level { category: position, level };
            }
        }
    }
}
