//! Notes on the features that are computed from times, angles, multiple-choice answers, free text
//! and series.

use std::slice;

use super::Describe;
use crate::dataset::Normalisation;
use crate::table::wording::{Style, columns, count, list, numbered, quoted};

/// How a column was read, or an offer to read it in another way.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum ReadingNote {
    Durations {
        names: Vec<String>,
        example: String,
        seconds: f64,
    },
    Dates {
        names: Vec<String>,
    },
    AmbiguousDates {
        name: String,
        example: String,
        taken_for: String,
    },
    WrapsRound {
        names: Vec<String>,
        period: f64,
    },
    MultipleChoice {
        names: Vec<String>,
        features: usize,
    },
    RareOptions {
        name: String,
        left_out: usize,
    },
    /// An encoder was applied to a table with options that the fitted table did not have.
    UnseenOptions {
        name: String,
        options: Vec<String>,
    },
    Words {
        names: Vec<String>,
        features: usize,
    },
    NoSharedWords {
        name: String,
        place: &'static str,
        lines: Vec<usize>,
    },
    UnusedText {
        names: Vec<String>,
        has_few_features: bool,
    },
    SeriesDifferInSize {
        names: Vec<String>,
        share: f64,
    },
    ShapesCompared {
        names: Vec<String>,
        normalisation: Normalisation,
    },
}

impl ReadingNote {
    /// Adds a note, or adds its columns to an earlier note that says the same of other columns.
    pub fn add(notes: &mut Vec<Self>, note: Self) {
        for earlier in notes.iter_mut() {
            let names = match (earlier, &note) {
                (Self::Durations { names, .. }, Self::Durations { .. })
                | (Self::Dates { names }, Self::Dates { .. }) => names,
                (Self::WrapsRound { names, period }, Self::WrapsRound { period: new, .. })
                    if period == new =>
                {
                    names
                }
                (
                    Self::MultipleChoice { names, features },
                    Self::MultipleChoice { features: more, .. },
                )
                | (Self::Words { names, features }, Self::Words { features: more, .. }) => {
                    *features += more;
                    names
                }
                _ => continue,
            };
            return names.extend_from_slice(note.columns());
        }
        notes.push(note);
    }
}

impl Describe for ReadingNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        let these = columns(self.columns());
        match self {
            Self::Durations { example, seconds, .. } => format!(
                "the durations in {these} were read as seconds, such as {seconds} for {}; if they \
                 are times of day, give them the period 24{}",
                quoted(example),
                style.flag("--wrap")
            ),
            Self::Dates { .. } => format!(
                "the dates in {these} were read as points in time, so close dates count as similar"
            ),
            Self::AmbiguousDates { example, taken_for, .. } => format!(
                "the dates in {these} could have the day or the month first, and {} was read as \
                 {taken_for}; if that is wrong, set the order of dates{}",
                quoted(example),
                style.flag("--date-order")
            ),
            Self::WrapsRound { period, .. } => format!(
                "the values in {these} wrap round, so {period} is the same as 0; if they do not, \
                 give them the period 0{}",
                style.flag("--wrap")
            ),
            Self::MultipleChoice { features, .. } => format!(
                "the multiple-choice answers in {these} were read as {}, with one 0/1 feature for \
                 each; you can change the role{}",
                count(*features, "option"),
                style.flag("--ignore or --one-hot")
            ),
            Self::RareOptions { left_out, .. } => format!(
                "{these} has too many options to give each a feature, so {} did not get one",
                count(*left_out, "rare option")
            ),
            Self::UnseenOptions { options, .. } => format!(
                "{these} lists {}, for which the fitted table gave no feature; such an option is \
                 ignored",
                list(options)
            ),
            Self::Words { features, .. } => format!(
                "the text in {these} was read as {}, of which the rarer ones weigh more; texts \
                 count as similar if they share words, whatever they mean",
                count(*features, "word")
            ),
            Self::NoSharedWords { place, lines, .. } => format!(
                "on {}, the text in {these} has none of the words that are used, and counts as a gap",
                numbered(place, lines)
            ),
            Self::UnusedText { .. } => format!(
                "the free text in {these} is not used; you can cluster on its words{}",
                style.flag("--text")
            ),
            Self::SeriesDifferInSize { share, .. } => format!(
                "{these} {} a series in each row, and the rows' sizes make up {:.0}% of their \
                 differences; to group rows that rise and fall alike, compare their shapes{}",
                if self.columns().len() == 1 { "holds" } else { "hold" },
                (100.0 * share).floor(),
                style.flag("--shapes")
            ),
            Self::ShapesCompared { normalisation, .. } => format!(
                "rows are compared by their shapes in {these}: each value {}",
                match normalisation {
                    Normalisation::RatioToMean => "was divided by the mean of its row",
                    Normalisation::StandardScore => "became its standard score within its row",
                }
            ),
        }
    }

    fn needs_attention(&self) -> bool {
        matches!(
            self,
            Self::AmbiguousDates { .. }
                | Self::UnseenOptions { .. }
                | Self::NoSharedWords { .. }
                | Self::UnusedText { has_few_features: true, .. }
                | Self::SeriesDifferInSize { .. }
        )
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::Durations { names, .. }
            | Self::Dates { names }
            | Self::WrapsRound { names, .. }
            | Self::MultipleChoice { names, .. }
            | Self::Words { names, .. }
            | Self::UnusedText { names, .. }
            | Self::SeriesDifferInSize { names, .. }
            | Self::ShapesCompared { names, .. } => names,
            Self::AmbiguousDates { name, .. }
            | Self::RareOptions { name, .. }
            | Self::UnseenOptions { name, .. }
            | Self::NoSharedWords { name, .. } => slice::from_ref(name),
        }
    }
}
