//! Putting features on a common scale.

use crate::Matrix;
use crate::clustering::{Distance, Scale};
use crate::linear::cloud::Cloud;

/// Beyond this, squared distances would overflow.
pub const LARGEST_VALUE: f64 = 1e150;
/// An empty stretch is wide if it is this many times the range of the values before it.
const GAP: f64 = 2.0;

/// The rows of `points`, placed so that straight-line distance between them is the one asked for.
pub fn scaled(points: &Matrix, scale: Scale, distance: Distance) -> Cloud {
    let (rows, width) = points.shape();
    let mut values = vec![0.0; points.len()];
    for (feature, column) in points.as_slice().chunks_exact(rows).enumerate() {
        let (origin, unit) = match scale {
            Scale::None => (0.0, 1.0),
            Scale::Range => range(column),
            Scale::Standard => mean_and_deviation(column),
        };
        let unit = if unit > 0.0 { unit } else { 1.0 };
        for (point, value) in values.chunks_exact_mut(width).zip(column) {
            // Adding zero turns −0 into 0, so that equal rows have equal bits.
            point[feature] = ((value - origin) / unit).clamp(-LARGEST_VALUE, LARGEST_VALUE) + 0.0;
        }
    }
    let mut cloud = Cloud::new(values, width);
    if distance == Distance::Cosine {
        // Between unit vectors the squared distance is twice the cosine distance.
        cloud.normalise(0.0);
    }
    cloud
}

/// The least value, and how far above it the greatest lies. A slip of the keyboard or a code such
/// as 99999 would flatten the whole column, so values beyond a wide empty gap do not count,
/// if they are among the outer twentieth at either end.
fn range(values: &[f64]) -> (f64, f64) {
    let (mut ordered, tail) = (values.to_vec(), values.len() / 20);
    let (mut low, mut high) = (tail, values.len() - 1 - tail);
    // Only the tails have to be in order.
    ordered.select_nth_unstable_by(high, f64::total_cmp).2.sort_unstable_by(f64::total_cmp);
    ordered[..high].select_nth_unstable_by(low, f64::total_cmp).0.sort_unstable_by(f64::total_cmp);
    if ordered[low] == ordered[high] {
        (low, high) = (0, values.len() - 1);
    }
    loop {
        let (least, greatest) = (ordered[low], ordered[high]);
        let widest = GAP * (greatest - least);
        if low > 0 && least - ordered[low - 1] <= widest {
            low -= 1;
        } else if ordered.get(high + 1).is_some_and(|next| next - greatest <= widest) {
            high += 1;
        } else {
            return (least, greatest - least);
        }
    }
}

pub fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    // Measured from the first value, a constant column has a deviation of exactly 0.
    let (first, count) = (values[0], values.len() as f64);
    let offset = values.iter().map(|value| value - first).sum::<f64>() / count;
    let squares = values.iter().map(|value| (value - first - offset) * (value - first - offset));
    (first + offset, (squares.sum::<f64>() / count).sqrt())
}
