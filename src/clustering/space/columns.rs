//! What kind of thing each column holds, as far as its values and its name tell.

use std::borrow::Cow;
use std::ops::Range;

use super::scaling::mean_and_deviation;
use crate::Matrix;
use crate::linear::dense::column_of;
use crate::linear::order;

/// A column with no more values than this is a choice among a few, and not a measurement.
const FEW_VALUES: usize = 12;
/// Spreads within this factor of each other suggest one unit.
const SIMILAR: f64 = 10.0;
/// So many columns of numbers are nearly always one kind of measurement, such as genes or pixels.
const VERY_MANY: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Constant,
    /// Two values.
    Flag,
    /// One of several adjacent 0/1 columns, of which a row has at most one set.
    Level,
    /// A few values.
    Steps,
    Measure,
}

impl Kind {
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Flag | Self::Level | Self::Steps)
    }
}

/// The kinds of a table's columns.
#[derive(Clone, Debug)]
pub struct Columns {
    pub kinds: Vec<Kind>,
    /// The columns of each flag and each category.
    pub categories: Vec<Range<usize>>,
    /// Whether the columns seem to share a unit, so that their spreads mean something.
    pub one_unit: bool,
    /// Whether most numbers run between the same two ends, as pixels and answers on a scale do.
    pub one_scale: bool,
    /// The largest of their standard deviations, and the median.
    pub loudest: f64,
    pub median_spread: f64,
    /// Whether they are counts, mostly zero, as of the words in texts.
    pub counts: bool,
}

impl Columns {
    pub fn new(points: &Matrix) -> Self {
        let mut kinds: Vec<Kind> =
            (0..points.ncols()).map(|c| kind(column_of(points, c))).collect();
        let categories = categories(points, &kinds);
        for levels in categories.iter().filter(|levels| levels.len() > 1) {
            kinds[levels.clone()].fill(Kind::Level);
        }
        let varying = (0..kinds.len()).filter(|&c| kinds[c] != Kind::Constant);
        let mut spreads: Vec<f64> =
            varying.map(|c| mean_and_deviation(column_of(points, c)).1).collect();
        order::sort_by(&mut spreads, |spread| -spread);
        let one_unit = match spreads[..] {
            // Unless a column or two would drown all the rest.
            [first, _, _, _, fifth, ..] if spreads.len() > VERY_MANY => first < SIMILAR * fifth,
            [first, .., last] => first < SIMILAR * last,
            _ => true,
        };
        let levels = kinds.iter().filter(|&&kind| kind == Kind::Level).count();
        let zeros = || points.iter().filter(|&&x| x == 0.0).count();
        let counts = kinds.len() > 2 * VERY_MANY
            && levels < kinds.len() / 2
            && points.min() >= 0.0
            && 10 * zeros() > 7 * points.len();
        let (loudest, median_spread) =
            spreads.first().map_or((0.0, 0.0), |&first| (first, spreads[spreads.len() / 2]));
        Self {
            one_scale: kinds.len() <= VERY_MANY && share_ends(points, &kinds),
            loudest,
            median_spread,
            one_unit: one_unit && (categories.is_empty() || spreads.len() > VERY_MANY),
            counts,
            kinds,
            categories,
        }
    }

    /// The same for the table whose places these `sources` take. They keep each category together.
    pub fn rearranged(self, sources: &[usize]) -> Self {
        let mut places = vec![0; sources.len()];
        sources.iter().enumerate().for_each(|(place, &source)| places[source] = place);
        let moved = |levels: &Range<usize>| {
            let first = levels.clone().map(|c| places[c]).fold(usize::MAX, usize::min);
            first..first + levels.len()
        };
        let mut categories: Vec<_> = self.categories.iter().map(moved).collect();
        order::sort_by(&mut categories, |levels| levels.start as f64);
        Self { kinds: sources.iter().map(|&c| self.kinds[c]).collect(), categories, ..self }
    }

    /// Whether there are at most three measurements and nothing else, so that density can be measured.
    pub fn is_flat(&self) -> bool {
        self.categories.is_empty()
            && self.kinds.iter().filter(|&&kind| kind != Kind::Constant).count() <= 3
    }
}

/// The distinct values in rising order, if they are few.
pub fn few_values(column: &[f64]) -> Option<Vec<f64>> {
    let mut values = Vec::new();
    for value in column {
        if !values.contains(value) {
            (values.len() < FEW_VALUES).then(|| values.push(*value))?;
        }
    }
    order::sort(&mut values);
    Some(values)
}

fn kind(column: &[f64]) -> Kind {
    match few_values(column).map(|values| values.len()) {
        Some(1) => Kind::Constant,
        Some(2) => Kind::Flag,
        // In a tiny table, few values are only few rows.
        Some(count) if 2 * count <= column.len() => Kind::Steps,
        _ => Kind::Measure,
    }
}

fn share_ends(points: &Matrix, kinds: &[Kind]) -> bool {
    let numbers = (0..kinds.len()).filter(|&c| matches!(kinds[c], Kind::Steps | Kind::Measure));
    let mut ends: Vec<_> =
        numbers.map(|c| [points.column(c).min(), points.column(c).max()]).collect();
    order::sort_by(&mut ends, |[least, _]| *least);
    order::sort_by(&mut ends, |[_, greatest]| *greatest);
    let most = ends.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0);
    most >= 4 && 2 * most > kinds.len()
}

/// Each flag, or each run of 0/1 flags of which every row has exactly one set.
fn categories(points: &Matrix, kinds: &[Kind]) -> Vec<Range<usize>> {
    let (mut found, mut first) = (Vec::new(), 0);
    while let Some(skipped) = kinds[first..].iter().position(|&kind| kind == Kind::Flag) {
        first += skipped;
        let (mut sums, mut end) = (vec![0.0; points.nrows()], first + 1);
        for next in (first..kinds.len()).take_while(|&c| kinds[c] == Kind::Flag) {
            sums.iter_mut().zip(column_of(points, next)).for_each(|(sum, x)| *sum += x);
            if sums.iter().any(|&sum| sum != 0.0 && sum != 1.0) {
                break;
            } else if !sums.contains(&0.0) {
                end = next + 1;
                break;
            }
        }
        found.push(first..end);
        first = end;
    }
    found
}

/// The points with each longitude cut where it has its widest gap, if that is not at the 180th
/// meridian or at Greenwich already; and the columns that were changed.
pub fn unwrapped<'a>(points: &'a Matrix, names: &[String]) -> (Cow<'a, Matrix>, Vec<usize>) {
    let is_longitude = |name: &String| {
        let mut words = name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
        words.any(|word| word.ends_with("longitude") || ["lon", "lng", "long"].contains(&&*word))
    };
    let (mut points, mut changed) = (Cow::Borrowed(points), Vec::new());
    for column in (0..names.len().min(points.ncols())).filter(|&c| is_longitude(&names[c])) {
        let mut angles = column_of(&points, column).to_vec();
        order::sort(&mut angles);
        let (least, most) = (angles[0], angles[angles.len() - 1]);
        let gaps = angles.windows(2).map(|pair| (pair[1] - pair[0], pair[0]));
        let (widest, cut) =
            gaps.fold((0.0, least), |widest, gap| if gap.0 > widest.0 { gap } else { widest });
        let (is_angle, around) = (least >= -180.0 && most <= 360.0, least + 360.0 - most);
        if is_angle && (0.0..30.0).contains(&around) && widest > 2.0 * around {
            points
                .to_mut()
                .column_mut(column)
                .apply(|angle| *angle += if *angle <= cut { 360.0 } else { 0.0 });
            changed.push(column);
        }
    }
    (points, changed)
}
