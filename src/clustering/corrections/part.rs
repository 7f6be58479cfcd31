//! Some rows of a data set, as a data set of their own.

use crate::clustering::classes::Classes;
use crate::clustering::data::{Data, Source, check_rows};
use crate::clustering::graph::Edge;
use crate::dataset::{Category, Feature, FeatureKind, one_hot_groups};
use crate::linear::dense::column_of;
use crate::{Error, Matrix, Result};

impl Data {
    /// For each row of the data, its position among the selected `rows`.
    pub(super) fn places_in(&self, rows: &[usize]) -> Result<Vec<Option<usize>>> {
        let mut places = vec![None; self.source.rows()];
        if rows.is_empty() {
            return Err(Error::invalid("the number of selected rows", 0, "at least 1"));
        }
        for (place, &row) in rows.iter().enumerate() {
            let rule = match places.get_mut(row).map(|slot| slot.replace(place)) {
                Some(None) => continue,
                Some(Some(_)) => "different from the other selected rows".into(),
                None => format!("below the number of rows, {}", places.len()),
            };
            return Err(Error::invalid("a selected row", row, rule));
        }
        Ok(places)
    }

    /// These `rows` alone. Every feature and category keeps its position.
    pub(super) fn select(&self, rows: &[usize]) -> Result<Self> {
        let places = self.places_in(rows)?;
        check_rows(rows.len())?;
        let of_selected = |feature: &Feature| {
            let mut is_gap = vec![false; rows.len()];
            feature.gaps.iter().filter_map(|&row| places[row]).for_each(|row| is_gap[row] = true);
            Feature {
                gaps: (0..rows.len()).filter(|&row| is_gap[row]).collect(),
                ..feature.clone()
            }
        };
        let mut features = Vec::from_iter(self.features.iter().map(of_selected));
        let source = match &self.source {
            Source::Points(points) => {
                let points = points.select_rows(rows);
                unmark_constant_categories(&points, &mut features);
                Source::Points(points)
            }
            Source::Graph(graph) => {
                let kept = |edge: &Edge| {
                    Some((places[edge.first()]?, places[edge.second()]?, edge.weight))
                };
                let edges = Vec::from_iter(graph.edges().iter().filter_map(kept));
                if edges.is_empty() {
                    let name = "the number of edges among the selected nodes";
                    return Err(Error::invalid(name, 0, "at least 1 to look for communities"));
                }
                Self::edges(rows.len(), edges)?.source
            }
        };
        let category = |category: &Category| Category {
            codes: rows.iter().map(|&row| category.codes[row]).collect(),
            ..category.clone()
        };
        let classes = self.classes.as_ref().map(|Classes { names, codes }| {
            Classes::new(rows.iter().map(|&row| Some(&names[codes[row]?])), rows.len())
        });
        Ok(Self {
            source,
            features,
            classes: classes.transpose()?.flatten(),
            categories: self.categories.iter().map(category).collect(),
            node_names: rows.iter().filter_map(|&row| self.node_names.get(row).cloned()).collect(),
            encoder: self.encoder.clone(),
            distance_fit: self.distance_fit,
        })
    }
}

/// A category with one value in all the `points` is no more than constant columns. As a category, it
/// would make the table count as one with discrete columns.
fn unmark_constant_categories(points: &Matrix, features: &mut [Feature]) {
    let is_constant = |c: usize| column_of(points, c).iter().all(|&x| x == points[(0, c)]);
    for levels in Vec::from_iter(one_hot_groups(features)) {
        if levels.clone().all(is_constant) {
            features[levels].iter_mut().for_each(|feature| feature.kind = FeatureKind::Number);
        }
    }
}
