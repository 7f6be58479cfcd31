//! The fitted rules for columns whose features are computed from the cells: times, angles,
//! multiple-choice answers, free text and series.
//!
//! A saved model holds these types as serde writes them.

#![cfg_attr(not(feature = "table"), allow(dead_code, reason = "only the full reader fits these"))]

use serde::{Deserialize, Serialize};

use super::{Cycle, FeatureKind, TimeUnit};

/// How features are computed from the cells of a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Reading {
    /// One feature, in seconds. Dates count from the start of 1970, in UTC.
    Times(TimeFormat),
    /// Two features: the value's place on a circle whose circumference is the `period`.
    Angles { format: AngleFormat, period: f64 },
    /// One 0/1 feature for each of the `options`, which are in sorted order.
    Choices { separator: char, options: Vec<String> },
    /// One feature for each of the `words`, which are in sorted order. Each has a weight, its
    /// inverse document frequency.
    Words { words: Vec<String>, weights: Vec<f64> },
    /// `width` numbers, which form one series with those of all other such columns.
    Series { width: usize, normalisation: Normalisation },
}

/// How dates or durations are written.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum TimeFormat {
    /// Dates as text, with or without a time. `is_month_first` says how to read `01/02/2024`.
    Dates { is_month_first: bool },
    /// Numbers such as 20240301.
    CompactDates,
    /// Numbers such as 45352, which count days as a spreadsheet does.
    SpreadsheetDays,
    /// Numbers that count from the start of 1970, in seconds or in fractions of a second.
    UnixTime { ticks_per_second: f64 },
    /// `starts_with_hours` says whether `1:30` is hours and minutes, or minutes and seconds.
    Durations { starts_with_hours: bool },
}

/// How values that wrap round are written.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum AngleFormat {
    Numbers,
    /// Times of day such as `23:30`, alone or after a date. They count in hours.
    Clock,
    /// Points of the compass such as `NNE`. They count in degrees.
    Compass,
}

/// How the size of a series is removed, so that its shape is left.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Normalisation {
    /// Each value is divided by the mean of its series.
    RatioToMean,
    /// Each value becomes its standard score within its series.
    StandardScore,
}

impl Reading {
    /// The number of features.
    pub fn width(&self) -> usize {
        match self {
            Self::Times(_) => 1,
            Self::Angles { .. } => 2,
            Self::Choices { options: terms, .. } | Self::Words { words: terms, .. } => terms.len(),
            Self::Series { width, .. } => *width,
        }
    }

    /// The option or the word for which a feature stands.
    pub fn term(&self, entry: usize) -> Option<&String> {
        match self {
            Self::Choices { options: terms, .. } | Self::Words { words: terms, .. } => {
                terms.get(entry)
            }
            _ => None,
        }
    }

    pub fn feature_name(&self, column: &str, entry: usize) -> String {
        match self {
            Self::Times(_) => column.into(),
            Self::Angles { .. } => format!("{}({column})", ["cos", "sin"][entry]),
            Self::Choices { options, .. } => format!("{column}={}", options[entry]),
            Self::Words { words, .. } => format!("{column}: {}", words[entry]),
            Self::Series { width: 1, .. } => format!("relative {column}"),
            Self::Series { .. } => format!("relative {column}[{}]", entry + 1),
        }
    }

    pub fn feature_kind(&self, entry: usize) -> FeatureKind {
        match *self {
            Self::Times(TimeFormat::Durations { .. }) => FeatureKind::Time(TimeUnit::Duration),
            Self::Times(_) => FeatureKind::Time(TimeUnit::Date),
            Self::Angles { period, .. } if entry == 0 => FeatureKind::Cosine(Cycle { period }),
            Self::Angles { .. } => FeatureKind::Sine,
            Self::Choices { .. } => FeatureKind::Choice,
            Self::Words { .. } => FeatureKind::Word,
            Self::Series { .. } => FeatureKind::Shape,
        }
    }

    /// Whether it has all the properties on which applying it relies.
    pub fn is_valid(&self) -> bool {
        let is_sorted = |terms: &[String]| terms.is_sorted_by(|a, b| a < b);
        let is_in_range = |number: &f64| (1e-9..=1e15).contains(number);
        self.width() > 0
            && match self {
                Self::Times(TimeFormat::UnixTime { ticks_per_second }) => {
                    is_in_range(ticks_per_second)
                }
                Self::Angles { period, .. } => is_in_range(period),
                Self::Choices { options, .. } => is_sorted(options),
                Self::Words { words, weights } => {
                    is_sorted(words)
                        && weights.len() == words.len()
                        && weights.iter().all(is_in_range)
                }
                Self::Times(_) | Self::Series { .. } => true,
            }
    }
}
