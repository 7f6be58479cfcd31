//! How each column's values are distributed, which decides how it is scaled.

use std::ops::Range;

use super::scaling::mean_and_deviation;
use crate::Matrix;
use crate::dataset::{Feature, FeatureKind, one_hot_groups};
use crate::linear::dense::column_of;
use crate::linear::order;

/// A column with at most this many distinct values is discrete.
const FEW_VALUES: usize = 12;
/// Standard deviations within this factor of each other suggest that columns share a unit.
const SIMILAR: f64 = 10.0;
/// More columns than this are nearly always one kind of measurement, such as genes or pixels.
const VERY_MANY: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Constant,
    /// Exactly two values.
    Binary,
    /// The 0/1 column of one level of a one-hot category.
    Level,
    /// From three to [`FEW_VALUES`] values, each repeated.
    FewValues,
    Continuous,
    /// One of the two coordinates of a value that wraps round.
    Circle,
    /// The weight of a word in a text.
    Word,
    /// One value of a series whose size was removed.
    Shape,
}

impl Kind {
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Binary | Self::Level | Self::FewValues)
    }
}

/// The shape of a table decides which graphs are tried, and how their clusters are scored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableShape {
    /// At most three columns, none of them discrete. Density can be estimated, so a cluster may have
    /// any form, such as a ring.
    LowDimensional,
    Ordinary,
    /// More than [`VERY_MANY`] columns, with a one-hot category counted as one, or the words of a
    /// text.
    Wide,
}

impl TableShape {
    /// On how many nodes the choices are made. Thin curves need more than round groups do.
    pub fn sample_size(self) -> usize {
        if self == Self::LowDimensional { 10_000 } else { 3000 }
    }

    /// The [`sample_size`](Self::sample_size) once `k` is known. A small k gets a smaller sample,
    /// which saves time. On 200 generated tables with a k up to 5, it lowers the mean ARI by 0.003.
    pub fn sample_size_for(self, k: usize) -> usize {
        let most = self.sample_size();
        if self == Self::LowDimensional { most } else { (400 * k).clamp(2000, most) }
    }
}

/// The kinds of a table's columns, and what the columns have in common.
#[derive(Clone, Debug)]
pub struct Columns {
    pub shape: TableShape,
    pub kinds: Vec<Kind>,
    /// The columns of each one-hot category, and each binary column by itself.
    pub categories: Vec<Range<usize>>,
    /// The two columns of each value that wraps round.
    pub circles: Vec<Range<usize>>,
    /// Whether the columns seem to share a unit, so that their spreads can be compared.
    pub share_unit: bool,
    /// Whether most columns have the same least and greatest value, as pixels and ratings do.
    pub share_range: bool,
    /// The largest of the columns' standard deviations.
    pub largest_deviation: f64,
    pub median_deviation: f64,
    /// Whether the columns are counts that are mostly zero, such as those of words in texts.
    pub are_counts: bool,
}

impl Columns {
    pub fn new(points: &Matrix, features: &[Feature]) -> Self {
        let mut kinds: Vec<Kind> =
            (0..points.ncols()).map(|c| kind(column_of(points, c))).collect();
        let mut circles = Vec::new();
        for (c, feature) in features.iter().enumerate().filter(|(_, of)| of.origin().is_some()) {
            kinds[c] = match feature.kind {
                FeatureKind::Cosine(_) | FeatureKind::Sine => Kind::Circle,
                FeatureKind::Word => Kind::Word,
                FeatureKind::Shape => Kind::Shape,
                _ => continue,
            };
            circles.extend(matches!(feature.kind, FeatureKind::Cosine(_)).then_some(c..c + 2));
        }
        let has_words = kinds.contains(&Kind::Word);
        let mut categories: Vec<_> = one_hot_groups(features).collect();
        categories.iter().for_each(|levels| kinds[levels.clone()].fill(Kind::Level));
        categories.extend((0..kinds.len()).filter(|&c| kinds[c] == Kind::Binary).map(|c| c..c + 1));
        order::sort_by(&mut categories, |levels| levels.start as f64);

        let varying = (0..kinds.len()).filter(|&c| kinds[c] != Kind::Constant);
        let mut deviations: Vec<f64> =
            varying.map(|c| mean_and_deviation(column_of(points, c)).1).collect();
        order::sort_by(&mut deviations, |deviation| -deviation);
        let are_similar = match deviations[..] {
            // Among very many columns, it is enough that no one or two dominate the rest.
            [first, _, _, _, fifth, ..] if deviations.len() > VERY_MANY => first < SIMILAR * fifth,
            [first, .., last] => first < SIMILAR * last,
            _ => true,
        };
        let levels = kinds.iter().filter(|&&kind| kind == Kind::Level).count();
        let zeros = || points.iter().filter(|&&x| x == 0.0).count();
        let further_levels: usize = categories.iter().map(|levels| levels.len() - 1).sum();
        let shape = match deviations.len() - further_levels {
            _ if has_words => TableShape::Wide,
            ..=3 if !kinds.iter().any(|kind| kind.is_discrete()) => TableShape::LowDimensional,
            ..=VERY_MANY => TableShape::Ordinary,
            _ => TableShape::Wide,
        };
        Self {
            shape,
            share_unit: are_similar && (categories.is_empty() || deviations.len() > VERY_MANY),
            share_range: shape == TableShape::Ordinary && share_range(points, &kinds),
            largest_deviation: deviations.first().copied().unwrap_or(0.0),
            median_deviation: deviations.get(deviations.len() / 2).copied().unwrap_or(0.0),
            are_counts: kinds.len() > 2 * VERY_MANY
                && !has_words
                && !kinds.contains(&Kind::Shape)
                && levels < kinds.len() / 2
                && points.min() >= 0.0
                && 10 * zeros() > 7 * points.len(),
            kinds,
            categories,
            circles,
        }
    }

    /// The same columns in the given `order`, which keeps each of the [`groups`](Self::groups) together.
    pub fn reordered(self, order: &[usize]) -> Self {
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &column)| places[column] = place);
        let moved = |levels: &Range<usize>| {
            let first = levels.clone().map(|c| places[c]).fold(usize::MAX, usize::min);
            first..first + levels.len()
        };
        let mut categories: Vec<_> = self.categories.iter().map(moved).collect();
        order::sort_by(&mut categories, |levels| levels.start as f64);
        let (kinds, circles) =
            (order.iter().map(|&c| self.kinds[c]), self.circles.iter().map(moved));
        Self { kinds: kinds.collect(), circles: circles.collect(), categories, ..self }
    }

    /// The columns of each category and of each circle, which stand for one value together.
    pub fn groups(&self) -> Vec<Range<usize>> {
        [&self.categories[..], &self.circles].concat()
    }

    pub fn is_low_dimensional(&self) -> bool {
        self.shape == TableShape::LowDimensional
    }

    pub fn is_ordinary(&self) -> bool {
        self.shape == TableShape::Ordinary
    }

    pub fn is_wide(&self) -> bool {
        self.shape == TableShape::Wide
    }
}

/// The distinct values other than NaN, in rising order, if there are at most [`FEW_VALUES`].
pub fn few_values(column: &[f64]) -> Option<Vec<f64>> {
    let mut values = Vec::new();
    for value in column {
        if !values.contains(value) && !value.is_nan() {
            (values.len() < FEW_VALUES).then(|| values.push(*value))?;
        }
    }
    order::sort(&mut values);
    Some(values)
}

fn kind(column: &[f64]) -> Kind {
    match few_values(column).map(|values| values.len()) {
        Some(1) => Kind::Constant,
        Some(2) => Kind::Binary,
        // A tiny table has few values in every column, so the values must also repeat.
        Some(count) if 2 * count <= column.len() => Kind::FewValues,
        _ => Kind::Continuous,
    }
}

fn share_range(points: &Matrix, kinds: &[Kind]) -> bool {
    let numbers =
        (0..kinds.len()).filter(|&c| matches!(kinds[c], Kind::FewValues | Kind::Continuous));
    let widened = |[least, greatest]: [f64; 2], &x: &f64| {
        [if x < least { x } else { least }, if x > greatest { x } else { greatest }]
    };
    let ends = |c| column_of(points, c).iter().fold([f64::INFINITY, f64::NEG_INFINITY], widened);
    let mut ends = Vec::from_iter(numbers.map(ends));
    order::sort_by(&mut ends, |[least, _]| *least);
    order::sort_by(&mut ends, |[_, greatest]| *greatest);
    let most = ends.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
    most >= 4 && 2 * most > kinds.len()
}
