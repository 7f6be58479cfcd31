//! Finds the new rows that lie far from every cluster, by the rule that finds a run's own outliers.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::Matrix;
use crate::clustering::space::columns::{Columns, Kind};
use crate::clustering::space::rows::Rows;
use crate::clustering::space::scaling::Scaler;
use crate::clustering::space::{FittedSpace, Preparation};
use crate::clustering::verdict::outliers::{RANK, Spread, spreads, typicality_at};
use crate::clustering::{Clusterer, Scale};
use crate::linear::cloud::{Cloud, Panels};

/// What tells an outlier from an ordinary row.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OutlierRule {
    /// Scales the prepared columns. Unless the table is wide, it leaves long tails as they are.
    scaler: Scaler,
    /// The prepared columns in which distances are measured.
    columns: Vec<usize>,
    /// The clusters that are large enough to be represented. If there are none, no row is an outlier.
    clusters: Vec<Represented>,
    /// The share of the fitted rows that are outliers.
    pub fitted_share: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Represented {
    label: usize,
    /// Some of the cluster's fitted rows.
    rows: Vec<usize>,
    /// The usual distance from a member to the third nearest of those rows.
    usual_distance: f64,
}

impl OutlierRule {
    /// `labels` has the cluster of each node of the run's graph.
    pub fn fit(
        clusterer: &Clusterer,
        rows: &Matrix,
        space: &FittedSpace,
        (labels, k): (&[usize], usize),
    ) -> Self {
        let Clusterer { data, model, .. } = clusterer;
        let (prepared, order) = (space.preparation.apply(rows), &space.preparation.column_order);
        let features = Vec::from_iter(order.iter().map(|&c| data.features[c].clone()));
        let columns = Columns::new(&prepared, &features);
        let scaler = match space.scaler.scale {
            Scale::Balanced if !columns.is_wide() => Scaler::fit(
                &Rows::new(Cow::Borrowed(&prepared)),
                &columns,
                Scale::Range,
                model.plan.distance,
            ),
            _ => space.scaler.clone(),
        };
        // A rare category is no outlier.
        let is_measured = |&c: &usize| match columns.kinds[c] {
            Kind::Constant => false,
            Kind::Binary | Kind::Level => columns.is_wide(),
            _ => true,
        };
        let outliers = model.nodes.of_rows.iter().filter(|&&node| model.typicality[node] == 0.0);
        let mut rule = Self {
            scaler,
            columns: (0..order.len()).filter(is_measured).collect(),
            clusters: Vec::new(),
            fitted_share: outliers.count() as f64 / rows.nrows() as f64,
        };
        if !rule.columns.is_empty() {
            let points = rule.points(&prepared).select(&model.nodes.rows);
            let represented = |Spread { members, representatives, usual, .. }| Represented {
                label: labels[members[0]],
                rows: representatives.iter().map(|&node| model.nodes.rows[node]).collect(),
                usual_distance: usual,
            };
            rule.clusters = spreads(&points, labels, k).into_iter().map(represented).collect();
        }
        rule
    }

    fn points(&self, prepared: &Matrix) -> Cloud {
        Cloud::from_rows(&self.scaler.apply(prepared.clone()).select_columns(&self.columns))
    }

    /// Whether it can be applied with this many fitted `rows` and prepared columns.
    pub fn takes_shape(&self, rows: usize, width: usize) -> bool {
        let is_valid = |cluster: &Represented| {
            cluster.usual_distance > 0.0 && cluster.rows.iter().all(|&row| row < rows)
        };
        self.scaler.takes_width(width)
            && self.columns.iter().all(|&column| column < width)
            && self.columns.len() <= width
            && (self.clusters.is_empty() || !self.columns.is_empty())
            && self.clusters.iter().all(is_valid)
            && self.clusters.iter().map(|cluster| cluster.rows.len()).sum::<usize>() <= rows
            && (0.0..=1.0).contains(&self.fitted_share)
    }

    pub fn detector<'a>(&'a self, fitted: &Matrix, preparation: &'a Preparation) -> Detector<'a> {
        let panels = |cluster: &Represented| {
            Panels::new(&self.points(&preparation.apply(&fitted.select_rows(&cluster.rows))))
        };
        Detector {
            rule: self,
            preparation,
            representatives: self.clusters.iter().map(panels).collect(),
        }
    }
}

/// An [`OutlierRule`] that is ready to be applied.
pub struct Detector<'a> {
    rule: &'a OutlierRule,
    preparation: &'a Preparation,
    /// The points of each represented cluster.
    representatives: Vec<Panels>,
}

impl Detector<'_> {
    /// For each of the `rows`, 1 if it is ordinary, falling to 0 if it is far from every cluster.
    pub fn typicality(&self, rows: &Matrix, labels: &[usize]) -> Vec<f64> {
        if self.rule.clusters.is_empty() {
            return vec![1.0; labels.len()];
        }
        let (points, mut found) =
            (self.rule.points(&self.preparation.apply(rows)), vec![0.0; labels.len()]);
        // Most rows are near their own cluster, so only the rest are compared with the other clusters.
        for is_own in [true, false] {
            let suspects = Vec::from_iter((0..labels.len()).filter(|&row| found[row] == 0.0));
            for (cluster, panels) in self.rule.clusters.iter().zip(&self.representatives) {
                let is_compared = |&&row: &&usize| (labels[row] == cluster.label) == is_own;
                let compared = Vec::from_iter(suspects.iter().filter(is_compared).copied());
                let queries = Vec::from_iter(compared.iter().map(|&row| points.point(row)));
                panels.distances(&queries, |query, squares| {
                    let typicality = typicality_at(isolation(squares) / cluster.usual_distance);
                    found[compared[query]] = typicality.max(found[compared[query]]);
                });
            }
        }
        found
    }
}

/// The distance to the third nearest representative, from the `squares` of the distances. One
/// representative at the very same point is taken to be the row itself, and is not counted.
fn isolation(squares: &[f64]) -> f64 {
    let mut nearest = [f64::INFINITY; RANK + 1];
    for &square in squares {
        if square < nearest[RANK] {
            let place = nearest.partition_point(|&near| near <= square);
            nearest.copy_within(place..RANK, place + 1);
            nearest[place] = square;
        }
    }
    nearest[RANK - usize::from(nearest[0] > 0.0)].sqrt()
}
