//! The gaps in the features: which rows are left out for them, and which are filled in.

use super::notes::FeatureNote;
use super::{Column, Error, Missing, Role, Table};
use crate::linear::order;

impl Table {
    /// The rows that become points, and for each the share of its features that are filled in.
    pub(super) fn rows_to_use(
        &self,
        notes: &mut Vec<FeatureNote>,
    ) -> Result<(Vec<usize>, Vec<f64>), Error> {
        let has_gaps = |&column: &usize| {
            let Column { missing, gap_is_level, .. } = self.columns()[column];
            missing > 0 && (!gap_is_level || self.missing == Missing::Drop)
        };
        let width = self.with_role(Role::Feature).map(|c| self.places(c)).sum::<usize>().max(1);
        let mut gappy: Vec<usize> = self.with_role(Role::Feature).filter(has_gaps).collect();
        order::sort_by(&mut gappy, |&column| -(self.columns()[column].missing as f64));
        let names: Vec<String> =
            gappy.iter().map(|&column| self.columns()[column].name.clone()).collect();
        let gaps: Vec<usize> = (0..self.rows())
            .map(|row| gappy.iter().map(|&column| self.gaps(row, column)).sum())
            .collect();
        let lines = |least: usize, most: usize| -> Vec<usize> {
            let rows = (0..self.rows()).filter(|&row| (least..=most).contains(&gaps[row]));
            rows.map(|row| self.line(row)).collect()
        };
        let (incomplete, place) = (lines(1, width), self.body.position_noun);
        if self.missing == Missing::Drop && !incomplete.is_empty() {
            if incomplete.len() == self.rows() {
                return Err(Error::AllRowsDropped { column: names[0].clone() });
            }
            let filled = vec![0.0; self.rows() - incomplete.len()];
            notes.push(FeatureNote::LeftOut { place, lines: incomplete });
            return Ok(((0..self.rows()).filter(|&row| gaps[row] == 0).collect(), filled));
        }
        if !incomplete.is_empty() {
            let has_one_hot = gappy.iter().any(|&column| self.columns()[column].one_hot);
            notes.push(FeatureNote::Filled {
                gaps: gaps.iter().sum(),
                rows: incomplete.len(),
                names,
                has_one_hot,
            });
        }
        let (thin, void) = (lines(width / 2 + 1, width - 1), lines(width, width));
        if !thin.is_empty() {
            notes.push(FeatureNote::MostlyFilled { place, lines: thin });
        }
        if !void.is_empty() {
            notes.push(FeatureNote::NoValues { place, lines: void });
        }
        let filled = gaps.iter().map(|&gaps| gaps as f64 / width as f64);
        Ok(((0..self.rows()).collect(), filled.collect()))
    }

    /// The table row of each point, without the cost of [`features`](Self::features).
    #[cfg(bindings)]
    pub(crate) fn point_rows(&self) -> Result<Vec<usize>, Error> {
        Ok(self.rows_to_use(&mut Vec::new())?.0)
    }

    /// How many values a cell of the column should have.
    fn places(&self, column: usize) -> usize {
        if self.columns()[column].one_hot { 1 } else { self.values[column].width() }
    }

    fn gaps(&self, row: usize, column: usize) -> usize {
        if self.columns()[column].one_hot {
            return usize::from(self.category(row, column).is_none());
        }
        let (numbers, width) = (self.values[column].coordinates(), self.places(column));
        numbers[row * width..][..width].iter().filter(|number| number.is_nan()).count()
    }
}
