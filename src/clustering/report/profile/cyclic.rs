//! How the clusters differ in a value that wraps round, such as the hour of the day. The mean of
//! 23:00 and 01:00 is midnight, so each mean is the direction of the mean point on the circle.

use super::contrast::{Contrast, InCluster, Unit};
use crate::clustering::data::Data;
use crate::dataset::Cycle;

/// The word in place of "high" and "low", which a circle does not have.
pub const SIDE: &str = "typical";
/// Values have no clear mean if their mean point lies within this share of the radius from the centre.
const LEAST_CONCENTRATION: f64 = 0.25;
/// A value agrees with a mean if it lies within this share of the period, such as three hours.
const NEAR: f64 = 1.0 / 8.0;

/// The contrast of the features `index` and `index + 1`, with each row's score or NaN for a gap. A
/// cluster's score is the distance of its mean point from the table's, in standard deviations.
pub fn contrast(
    data: &Data,
    index: usize,
    cycle: Cycle,
    labels: &[usize],
    k: usize,
) -> Option<(Contrast, Vec<f64>)> {
    let (cosines, sines) = (data.cells(index), data.cells(index + 1));
    let points = Vec::from_iter(cosines.into_iter().zip(sines).map(<[f64; 2]>::from));
    let (mut clusters, mut sums) = (vec![InCluster::default(); k], vec![[0.0; 2]; k]);
    for (point, &label) in points.iter().zip(labels) {
        if point[0].is_nan() {
            clusters[label].gaps += 1;
        } else {
            clusters[label].count += 1;
            sums[label] = [0, 1].map(|axis| sums[label][axis] + point[axis]);
        }
    }
    let count: usize = clusters.iter().map(|cluster| cluster.count).sum();
    let centre = [0, 1].map(|axis| sums.iter().map(|sum| sum[axis]).sum::<f64>() / count as f64);
    let distance = |[x, y]: [f64; 2]| libm::hypot(x - centre[0], y - centre[1]);
    let distances = points.iter().map(|&point| distance(point)).filter(|d| !d.is_nan());
    let deviation = (distances.map(|d| d * d).sum::<f64>() / count as f64).sqrt();
    // Rounding leaves a constant column with a tiny deviation.
    (deviation > 1e-12 * cycle.period).then_some(())?;

    let has_mean = |[x, y]: [f64; 2]| libm::hypot(x, y) >= LEAST_CONCENTRATION * cycle.radius();
    let overall_mean = cycle.value(centre);
    for (cluster, sum) in clusters.iter_mut().zip(sums).filter(|(cluster, _)| cluster.count > 0) {
        let mean = sum.map(|sum| sum / cluster.count as f64);
        cluster.excess = cycle.difference(overall_mean, cycle.value(mean));
        cluster.score = (distance(mean) / deviation).copysign(cluster.excess);
        cluster.lacks_mean = !has_mean(mean);
    }
    let score = |(&point, &label): (&[f64; 2], &usize)| {
        let cluster = &mut clusters[label];
        let offset = cycle.difference(overall_mean + cluster.excess, cycle.value(point));
        if offset.abs() <= NEAR * cycle.period {
            cluster.agreeing += 1.0 / cluster.count as f64;
        }
        cluster.score + offset / deviation
    };
    let scores = points.iter().zip(labels).map(score).collect();
    let column = data.column_name(index).to_owned();
    let contrast = Contrast {
        index,
        name: column.clone(),
        column,
        level: None,
        is_categorical: false,
        overall_mean,
        deviation,
        unit: Unit::Cyclic { cycle, has_mean: has_mean(centre) },
        clusters,
    };
    Some((contrast, scores))
}
