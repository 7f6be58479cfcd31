//! Turns the feature columns of a table into points.
//!
//! `fit` learns an [`Encoder`] from a table, and `apply` reads another table's cells with it. Both
//! give [`Encoded`] columns, from which this file builds the points.

mod apply;
mod fit;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use fit::{Fitted, Purpose};

use crate::Matrix;
use crate::dataset::{
    Category, Dataset, Encoder, Encoding, Feature, FeatureKind, Imputer, Origin, Reading, Values,
};

/// Points are filled this many at a time, so that they stay in the cache from column to column.
const BLOCK: usize = 64;

/// The feature columns of one table as an encoder reads them, before their gaps are filled.
pub struct Encoded<'a> {
    pub encoder: Encoder,
    /// The table row of each point, in rising order.
    pub rows: Vec<usize>,
    pub categories: Vec<Category>,
    /// One entry for each column of the encoder.
    columns: Vec<Cells<'a>>,
}

/// The contents of one feature column.
enum Cells<'a> {
    /// The numbers of one table row after another, with NaN for a gap. A column of Yes and No is
    /// also the `category` at this position.
    Numbers { numbers: Cow<'a, [f64]>, category: Option<usize> },
    /// The codes of the `category` at this position, whose first levels are the column's features.
    /// `gap_code` is the code of the gaps, unless there is none or they have their own feature.
    OneHot { category: usize, gap_code: Option<u32> },
}

impl Encoding {
    /// The number of features that the column gives.
    fn width(&self) -> usize {
        match self {
            Self::OneHot { levels, has_gap_feature, .. } => {
                levels.len() + usize::from(*has_gap_feature)
            }
            _ => self.medians().len(),
        }
    }

    /// How the features are computed. A build without the full reader has no such columns.
    #[inline(always)]
    fn reading(&self) -> Option<&Reading> {
        match self {
            Self::Derived { reading, .. } if cfg!(feature = "table") => Some(reading),
            _ => None,
        }
    }

    /// The value that fills a gap in each feature. A one-hot column has none.
    fn medians(&self) -> &[f64] {
        match self {
            Self::Numbers { medians } | Self::Derived { medians, .. } => medians,
            Self::Answers { median, .. } => std::slice::from_ref(median),
            Self::OneHot { .. } => &[],
        }
    }
}

impl Encoder {
    /// The number of features.
    pub(crate) fn width(&self) -> usize {
        self.columns.iter().map(|column| column.encoding.width()).sum()
    }

    /// The name of each feature: `column=level` for a level, and `column[1]` for a vector's entry.
    pub(crate) fn feature_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for column in &self.columns {
            let name = &column.name;
            if let Some(reading) = column.encoding.reading() {
                names.extend((0..reading.width()).map(|entry| reading.feature_name(name, entry)));
                continue;
            }
            match (&column.encoding, column.encoding.width()) {
                (Encoding::OneHot { levels, .. }, width) => {
                    let levels =
                        levels.iter().map(String::as_str).chain([Category::GAP_LEVEL]).take(width);
                    names.extend(levels.map(|level| format!("{name}={level}")));
                }
                (_, 1) => names.push(name.clone()),
                (_, width) => names.extend((1..=width).map(|entry| format!("{name}[{entry}]"))),
            }
        }
        names
    }
}

impl Encoded<'_> {
    /// The coordinates of one point after another.
    pub fn row_major(&self) -> Vec<f64> {
        self.coordinates(self.encoder.width(), 1)
    }

    /// The points with their schema. The data set has no classes and no notes yet.
    pub fn into_dataset(self) -> Dataset {
        let points = self.rows.len();
        let matrix = Matrix::from_vec(points, self.encoder.width(), self.coordinates(1, points));
        Dataset {
            node_names: Vec::new(),
            features: self.features(),
            categories: self.categories,
            encoder: Some(self.encoder),
            ..Dataset::new(Values::Points(matrix))
        }
    }

    fn encodings_and_cells(&self) -> impl Iterator<Item = (&Encoding, &Cells<'_>)> {
        self.encoder.columns.iter().map(|column| &column.encoding).zip(&self.columns)
    }

    /// Every coordinate, with gaps filled, at `point * point_stride + feature * feature_stride`.
    fn coordinates(&self, point_stride: usize, feature_stride: usize) -> Vec<f64> {
        let mut data = vec![0.0; self.rows.len() * self.encoder.width()];
        let mut is_incomplete = vec![false; self.rows.len()];
        for (start, rows) in (0..).step_by(BLOCK).zip(self.rows.chunks(BLOCK)) {
            let mut first = 0;
            for (encoding, cells) in self.encodings_and_cells() {
                let width = encoding.width();
                let index = |point, entry| point * point_stride + (first + entry) * feature_stride;
                match cells {
                    Cells::Numbers { numbers, .. } => {
                        let numbers: &[f64] = numbers;
                        for (entry, &median) in encoding.medians().iter().enumerate() {
                            for (point, &row) in (start..).zip(rows) {
                                let number = numbers[row * width + entry];
                                is_incomplete[point] |= number.is_nan();
                                data[index(point, entry)] =
                                    if number.is_nan() { median } else { number };
                            }
                        }
                    }
                    Cells::OneHot { category, .. } => {
                        let codes = &self.categories[*category].codes[start..][..rows.len()];
                        for (point, &code) in (start..).zip(codes) {
                            if (code as usize) < width {
                                data[index(point, code as usize)] = 1.0;
                            }
                        }
                    }
                }
                first += width;
            }
        }
        if let Some(imputer) = &self.encoder.imputer {
            for point in (0..self.rows.len()).filter(|&point| is_incomplete[point]) {
                let mut values = self.points_with_gaps(&[point]);
                imputer.apply(&mut values);
                for (feature, value) in values.into_iter().enumerate() {
                    data[point * point_stride + feature * feature_stride] = value;
                }
            }
        }
        data
    }

    /// The coordinates of the `points` in row-major order, with NaN for each gap in a number or an answer.
    fn points_with_gaps(&self, points: &[usize]) -> Vec<f64> {
        let (all, mut first) = (self.encoder.width(), 0);
        let mut values = vec![0.0; points.len() * all];
        for (encoding, cells) in self.encodings_and_cells() {
            let width = encoding.width();
            for (entry, feature) in (first..first + width).enumerate() {
                let slots = values.iter_mut().skip(feature).step_by(all).zip(points);
                match cells {
                    Cells::Numbers { numbers, .. } => {
                        let numbers: &[f64] = numbers;
                        slots
                            .for_each(|(x, &point)| *x = numbers[self.rows[point] * width + entry]);
                    }
                    Cells::OneHot { category, .. } => {
                        let codes = &self.categories[*category].codes;
                        slots
                            .for_each(|(x, &point)| *x = f64::from(codes[point] as usize == entry));
                    }
                }
            }
            first += width;
        }
        values
    }

    /// An imputer whose donors are these points.
    fn imputer(&self, donors: impl Iterator<Item = usize>) -> Imputer {
        let (mut medians, mut is_level) = (Vec::new(), Vec::new());
        for (encoding, cells) in self.encodings_and_cells() {
            // Standardising would let one rare word or option outweigh all other columns.
            let has_terms = encoding.reading().is_some_and(|reading| reading.term(0).is_some());
            let is_one_hot = matches!(cells, Cells::OneHot { .. });
            is_level.resize(medians.len() + encoding.width(), is_one_hot || has_terms);
            medians.extend_from_slice(encoding.medians());
            medians.resize(is_level.len(), 0.0);
        }
        Imputer::fit(self.points_with_gaps(&Vec::from_iter(donors)), medians, &is_level)
    }

    fn features(&self) -> Vec<Feature> {
        let mut names = self.encoder.feature_names().into_iter();
        let mut features = Vec::with_capacity(names.len());
        for (column, cells) in self.encoder.columns.iter().zip(&self.columns) {
            let (encoding, is_required) = (&column.encoding, column.is_required);
            let kind = |level: usize| match (encoding, cells) {
                (_, &Cells::OneHot { category, .. }) => FeatureKind::Level { category, level },
                (Encoding::Answers { .. }, &Cells::Numbers { category, .. }) => {
                    FeatureKind::Answer { category }
                }
                _ => encoding.reading().map_or(FeatureKind::Number, |of| of.feature_kind(level)),
            };
            let width = encoding.width();
            for (entry, name) in (0..width).zip(&mut names) {
                let gaps = self.gaps(cells, entry, width);
                let origin = encoding.reading().map(|reading| Origin {
                    column: column.name.clone(),
                    term: reading.term(entry).cloned(),
                });
                features.push(Feature { name, kind: kind(entry), gaps, is_required, origin });
            }
        }
        features
    }

    /// The points at which a gap is filled in one of the `width` features of a column.
    fn gaps(&self, cells: &Cells, entry: usize, width: usize) -> Vec<usize> {
        let points = 0..self.rows.len();
        match cells {
            Cells::Numbers { numbers, .. } => {
                let numbers: &[f64] = numbers;
                points.filter(|&point| numbers[self.rows[point] * width + entry].is_nan()).collect()
            }
            Cells::OneHot { gap_code: None, .. } => Vec::new(),
            Cells::OneHot { category, gap_code: Some(gap_code) } => {
                let codes = &self.categories[*category].codes;
                points.filter(|&point| codes[point] == *gap_code).collect()
            }
        }
    }
}
