//! Decides what happens to rows with gaps in their features: they are left out, or filled in.

use super::notes::FeatureNote;
use super::{Column, Error, Missing, Role, Table};
use crate::linear::order;

const LEAST_ROWS_FOR_SIMILAR: usize = 20;

impl Table {
    /// The rows that become points, and for each of them the share of its values that are gaps.
    pub(super) fn rows_to_use(
        &self,
        notes: &mut Vec<FeatureNote>,
    ) -> Result<(Vec<usize>, Vec<f64>), Error> {
        // A gap that has its own one-hot feature is not filled, so it matters only for dropping rows.
        let has_gaps = |&column: &usize| {
            let Column { missing, gap_is_level, .. } = self.columns()[column];
            missing > 0 && (!gap_is_level || self.missing == Missing::Drop)
        };
        let features = || self.with_role(Role::Feature);
        let width = features().map(|column| self.values_per_cell(column)).sum::<usize>().max(1);
        let mut with_gaps: Vec<usize> = features().filter(has_gaps).collect();
        order::sort_by(&mut with_gaps, |&column| -(self.columns()[column].missing as f64));
        let names: Vec<String> =
            with_gaps.iter().map(|&column| self.columns()[column].name.clone()).collect();
        let gaps: Vec<usize> = (0..self.rows())
            .map(|row| with_gaps.iter().map(|&column| self.gaps_in_cell(row, column)).sum())
            .collect();
        let lines_with_gaps = |least: usize, most: usize| -> Vec<usize> {
            let rows = (0..self.rows()).filter(|&row| (least..=most).contains(&gaps[row]));
            rows.map(|row| self.line(row)).collect()
        };
        let (incomplete, place) = (lines_with_gaps(1, width), self.body.position_noun);
        if self.missing == Missing::Drop && !incomplete.is_empty() {
            if incomplete.len() == self.rows() {
                return Err(Error::AllRowsDropped { column: names[0].clone() });
            }
            let filled = vec![0.0; self.rows() - incomplete.len()];
            notes.push(FeatureNote::RowsDropped { place, lines: incomplete });
            return Ok(((0..self.rows()).filter(|&row| gaps[row] == 0).collect(), filled));
        }
        if !incomplete.is_empty() {
            let has_one_hot = with_gaps.iter().any(|&column| self.columns()[column].one_hot);
            notes.push(FeatureNote::GapsFilled {
                gaps: gaps.iter().sum(),
                rows: incomplete.len(),
                names,
                has_one_hot,
                missing: self.filling(),
            });
        }
        let mostly_gaps = lines_with_gaps(width / 2 + 1, width - 1);
        if !mostly_gaps.is_empty() {
            notes.push(FeatureNote::RowsMostlyGaps { place, lines: mostly_gaps });
        }
        let only_gaps = lines_with_gaps(width, width);
        if !only_gaps.is_empty() {
            notes.push(FeatureNote::RowsWithoutValues { place, lines: only_gaps });
        }
        let filled = gaps.iter().map(|&gaps| gaps as f64 / width as f64);
        Ok(((0..self.rows()).collect(), filled.collect()))
    }

    /// How gaps are treated. A tiny table has no rows that are similar, so it gets medians.
    pub(super) fn filling(&self) -> Missing {
        match self.missing {
            Missing::Similar if self.rows() < LEAST_ROWS_FOR_SIMILAR => Missing::Median,
            missing => missing,
        }
    }

    /// The table row of each point, without the cost of building the points.
    #[cfg(bindings)]
    pub(crate) fn point_rows(&self) -> Result<Vec<usize>, Error> {
        match &self.clustered_nodes {
            Some(rows) => Ok(rows.clone()),
            None => Ok(self.rows_to_use(&mut Vec::new())?.0),
        }
    }

    /// The length of the column's vectors, or 1 for any other column.
    fn values_per_cell(&self, column: usize) -> usize {
        let vectors = self.values[column].vectors().filter(|_| !self.columns()[column].one_hot);
        vectors.map_or(1, |vectors| vectors.width)
    }

    fn gaps_in_cell(&self, row: usize, column: usize) -> usize {
        if self.columns()[column].one_hot {
            return usize::from(self.category(row, column).is_none());
        }
        let (numbers, width) = (self.values[column].coordinates(), self.values[column].width());
        let values = &numbers[row * width..][..self.values_per_cell(column)];
        values.iter().filter(|number| number.is_nan()).count()
    }
}
