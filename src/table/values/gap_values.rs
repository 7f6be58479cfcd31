//! The extra values that the caller wants read as gaps (`--na-values`), such as 99 or "refused".

use crate::table::cell::number::{parse_with_either_mark, trim};
use crate::table::layout::Body;

/// The caller's gap values. Each is kept as text and, if possible, as a number, so that 99 also
/// matches 99.0.
#[derive(Debug, Clone)]
pub struct GapValues(Vec<(String, Option<f64>)>);

impl GapValues {
    pub fn new(values: &[String]) -> Self {
        Self(
            values
                .iter()
                .map(|value| (trim(value).into(), parse_with_either_mark(value)))
                .collect(),
        )
    }

    pub fn texts(&self) -> Vec<String> {
        self.0.iter().map(|(text, _)| text.clone()).collect()
    }

    /// Returns the empty string if the cell is one of the gap values, and otherwise the cell.
    #[inline(always)]
    pub fn blank_if_gap<'a>(&self, cell: &'a str) -> &'a str {
        if self.0.is_empty() || self.matching(cell).next().is_none() { cell } else { "" }
    }

    /// The gap values that match no cell, and so were probably mistyped.
    pub fn unused(&self, body: &Body) -> Vec<String> {
        let mut is_used = vec![false; self.0.len()];
        for cell in body.records().flat_map(|record| record.cells()) {
            if !is_used.contains(&false) {
                break;
            }
            self.matching(cell).for_each(|index| is_used[index] = true);
        }
        let unused = self.0.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        unused.map(|((text, _), _)| text.clone()).collect()
    }

    /// The indices of the gap values that match a cell.
    fn matching(&self, cell: &str) -> impl Iterator<Item = usize> {
        let (cell, number) = (trim(cell), parse_with_either_mark(cell));
        (0..self.0.len()).filter(move |&index| {
            let (text, value) = &self.0[index];
            text == cell || (number.is_some() && number == *value)
        })
    }
}
