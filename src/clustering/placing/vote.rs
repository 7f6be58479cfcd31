//! The vote of a new row's nearest fitted rows, and the choice of its settings.

use serde::{Deserialize, Serialize};

use crate::Matrix;
use crate::clustering::corrections::commonest;
use crate::clustering::graph::neighbours::{Index, Neighbour};
use crate::clustering::space::nodes::Nodes;
use crate::clustering::space::scaling::LARGEST_SCALED;
use crate::linear::cloud::{Cloud, sizes};
use crate::linear::dense::{dot, orthonormal};
use crate::runtime::parallel;

/// The numbers of voters that are tried. Few suit thin shapes, and many suit clusters that overlap.
const NEIGHBOURS: [usize; 3] = [5, 12, MOST_NEIGHBOURS];
const MOST_NEIGHBOURS: usize = 30;
/// The settings are compared by cross-validation with this many folds.
const FOLDS: usize = 5;
/// The most rows on which the settings are compared.
const SAMPLE: usize = 4000;

/// How the fitted rows vote on a new row.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Vote {
    /// How many of the nearest rows vote.
    pub neighbours: usize,
    /// Orthonormal directions that span the clusters' means. If there are any, distances are measured
    /// along them alone, which leaves out the noise in a table with many columns.
    axes: Vec<Vec<f64>>,
}

impl Vote {
    /// The settings under which held-out `points` get their own `labels` most often.
    pub fn fit(points: &Cloud, labels: &[usize], k: usize) -> Self {
        let sample = Nodes::one_for_each_row(points.len()).draw(SAMPLE);
        let spaces = if (2..=points.width()).contains(&k) { 2 } else { 1 };
        let hits = parallel::each(spaces * FOLDS, |task| {
            let is_held_out = |place: &usize| place % FOLDS == task % FOLDS;
            let (held_out, kept): (Vec<usize>, Vec<usize>) =
                (0..sample.len()).partition(is_held_out);
            let [held_out, kept] = [held_out, kept].map(|places| {
                let rows = Vec::from_iter(places.iter().map(|&place| sample[place]));
                (points.select(&rows), Vec::from_iter(rows.iter().map(|&row| labels[row])))
            });
            let axes = if task < FOLDS { Vec::new() } else { axes_of_means(&kept.0, &kept.1, k) };
            Self { neighbours: MOST_NEIGHBOURS, axes }.hits(kept, held_out)
        });
        let total = |&(space, count): &(usize, usize)| -> usize {
            hits[space * FOLDS..][..FOLDS].iter().map(|of_fold| of_fold[count]).sum()
        };
        let settings = (0..spaces).flat_map(|space| (0..NEIGHBOURS.len()).map(move |c| (space, c)));
        // `max_by_key` takes the last of equals, so ties go to all axes and to few neighbours.
        let (space, count) = settings.rev().max_by_key(total).unwrap_or_default();
        let axes = if space == 0 { Vec::new() } else { axes_of_means(points, labels, k) };
        Self { neighbours: NEIGHBOURS[count], axes }
    }

    /// For each of the [`NEIGHBOURS`], how many held-out points get their own label.
    fn hits(
        &self,
        (points, labels): (Cloud, Vec<usize>),
        (held_out, expected): (Cloud, Vec<usize>),
    ) -> [usize; NEIGHBOURS.len()] {
        let (mut hits, mut expected) = ([0; NEIGHBOURS.len()], expected.into_iter());
        if labels.is_empty() {
            return hits;
        }
        let voters = Voters::new(&self.project(points), &labels, &vec![1.0; labels.len()]);
        Index::new(&voters.points, self.neighbours).search(&self.project(held_out), |nearest| {
            let expected = expected.next();
            for (hits, count) in hits.iter_mut().zip(NEIGHBOURS) {
                let label = voters.decide(&nearest[..count.min(nearest.len())]).label;
                *hits += usize::from(Some(label) == expected);
            }
        });
        hits
    }

    /// The `points` in the space of the vote. Their squared distances are finite.
    pub fn project(&self, points: Cloud) -> Cloud {
        let bounded =
            |x: f64| if x.is_nan() { 0.0 } else { x.clamp(-LARGEST_SCALED, LARGEST_SCALED) };
        if self.axes.is_empty() {
            return Cloud::new(
                points.points().flatten().map(|&x| bounded(x)).collect(),
                points.width(),
            );
        }
        let along_axes = |point| self.axes.iter().map(move |axis| bounded(dot(axis, point)));
        Cloud::new(points.points().flat_map(along_axes).collect(), self.axes.len())
    }

    /// Whether it can be applied to points with `width` coordinates.
    pub fn takes_width(&self, width: usize) -> bool {
        (1..=MOST_NEIGHBOURS).contains(&self.neighbours)
            && self.axes.len() <= width
            && self.axes.iter().all(|axis| axis.len() == width)
    }
}

/// An orthonormal basis of the differences between the clusters' means.
fn axes_of_means(points: &Cloud, labels: &[usize], k: usize) -> Vec<Vec<f64>> {
    let (means, sizes, width) = (points.means(labels, None, k), sizes(labels, k), points.width());
    let present = Vec::from_iter((0..k).filter(|&cluster| sizes[cluster] > 0));
    if present.len() < 2 {
        return Vec::new();
    }
    let difference =
        |row: usize, c: usize| means.point(present[c + 1])[row] - means.point(present[0])[row];
    let differences = Matrix::from_fn(width, present.len() - 1, difference);
    let basis = orthonormal(differences, &Matrix::zeros(width, 0), |_| ());
    basis.as_slice().chunks_exact(width).map(<[f64]>::to_vec).collect()
}

/// The fitted rows in the space of the vote. Rows at the same point are one voter.
#[derive(Clone, Debug)]
pub struct Voters {
    pub points: Cloud,
    /// The label that most of each voter's rows have.
    labels: Vec<usize>,
    /// Each voter's first row with that label, and that row's confidence.
    rows: Vec<(usize, f64)>,
}

/// The result of the vote on one row.
pub struct Outcome {
    pub label: usize,
    /// The winner's lead over the next cluster, as a share of all votes, times the mean confidence of
    /// the rows that voted for it.
    pub confidence: f64,
    /// The nearest rows that voted for the winner, with their shares of those rows' weight.
    pub neighbours: [(usize, f64); 3],
}

impl Voters {
    pub fn new(points: &Cloud, labels: &[usize], confidence: &[f64]) -> Self {
        let nodes = Nodes::distinct(&points.to_matrix());
        let pairs = nodes.of_rows.iter().copied().zip(labels.iter().copied());
        let of_voters = commonest(pairs, nodes.rows.len());
        let mut rows = vec![(0, 0.0); of_voters.len()];
        for (row, &voter) in nodes.of_rows.iter().enumerate().rev() {
            if labels[row] == of_voters[voter] {
                rows[voter] = (row, confidence[row]);
            }
        }
        Self { points: points.select(&nodes.rows), labels: of_voters, rows }
    }

    /// Each of the `nearest` voters weighs the inverse of its squared distance. A row that was itself
    /// fitted therefore gets its own label.
    pub fn decide(&self, nearest: &[Neighbour]) -> Outcome {
        let weight = |neighbour: &Neighbour| match neighbour.distance > nearest[0].distance {
            true => nearest[0].distance / neighbour.distance,
            false => 1.0,
        };
        let mut tallies: Vec<(usize, f64)> = Vec::new();
        for neighbour in nearest {
            let label = self.labels[neighbour.index];
            match tallies.iter_mut().find(|(known, _)| *known == label) {
                Some((_, votes)) => *votes += weight(neighbour),
                None => tallies.push((label, weight(neighbour))),
            }
        }
        let (label, votes) = tallies
            .iter()
            .fold(tallies[0], |best, &next| if next.1 > best.1 { next } else { best });
        let others = tallies.iter().filter(|(other, _)| *other != label).map(|(_, votes)| *votes);
        let lead = (votes - others.clone().fold(0.0, f64::max)) / (votes + others.sum::<f64>());

        let supporters = || nearest.iter().filter(|near| self.labels[near.index] == label);
        let confidence: f64 = supporters().map(|near| weight(near) * self.rows[near.index].1).sum();
        let mut drawn = supporters().cycle().map(|near| (self.rows[near.index].0, weight(near)));
        let neighbours = [(); 3].map(|()| drawn.next().expect("the winner has a supporter"));
        let total: f64 = neighbours.iter().map(|(_, weight)| weight).sum();
        Outcome {
            label,
            confidence: (lead * confidence / votes).min(1.0),
            neighbours: neighbours.map(|(row, weight)| (row, weight / total)),
        }
    }
}
