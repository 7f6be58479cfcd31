//! What the user is told about the outliers among new rows.

use crate::Note;

/// The data has drifted if the share of outliers exceeds the fitted rows' share, times
/// [`DRIFT_FACTOR`], by this much. The factor allows for new rows being a little farther from the
/// fitted rows than those are from each other.
const DRIFT_SHARE: f64 = 0.05;
const DRIFT_FACTOR: f64 = 3.0;
/// Fewer outliers than this are no sign of drift, however few the rows.
const DRIFT_ROWS: usize = 3;

/// The note on `outliers` among `rows` new rows. Of the fitted rows, `fitted_share` were outliers.
pub fn on_outliers(outliers: usize, rows: usize, fitted_share: f64) -> Option<Note> {
    let share = outliers as f64 / rows as f64;
    let has_drifted = outliers >= DRIFT_ROWS && share >= DRIFT_FACTOR * fitted_share + DRIFT_SHARE;
    let text = match outliers {
        0 => return None,
        _ if has_drifted => format!(
            "{outliers} of the {rows} new rows ({:.0}%) are unlike the rows that were clustered, so \
             the data has drifted; check that the columns have the same units and spellings as \
             before, or cluster again with the new rows included",
            100.0 * share
        ),
        1 => "1 new row is unlike the rows that were clustered; it gets the nearest cluster, with \
              a confidence of 0"
            .into(),
        _ => format!(
            "{outliers} new rows are unlike the rows that were clustered; each gets the nearest \
             cluster, with a confidence of 0"
        ),
    };
    let code = if has_drifted { "drift" } else { "newOutliers" };
    Some(Note { code, text, columns: Vec::new(), needs_attention: has_drifted })
}
