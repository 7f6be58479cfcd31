//! A graph in which each point reaches a share of all points, at the cost of a narrow one.
//!
//! The nearest ten within a random block are a sample of the nearest hundreds among all. Such
//! graphs see through noise and overlap, but not thin shapes.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::neighbours::{self, Neighbour};
use super::{Edge, Graph};
use crate::Result;
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;

/// The weight that even the longest edge keeps, so that no point is cut off.
const FLOOR: f64 = 1e-4;
/// Up to this reach, a point is simply joined to all within it.
const WHOLE_REACH: usize = 60;
/// From this many points on, fewer edges say as much.
const MANY_POINTS: usize = 20_000;

/// Each point is joined to some of its `reach` nearest.
pub fn build(points: &Cloud, reach: usize, exact: bool, progress: &mut Progress) -> Result<Graph> {
    let count = points.len();
    let (splits, each) = match reach {
        ..=WHOLE_REACH if count < MANY_POINTS => (1, reach),
        _ if count < MANY_POINTS => (3, 10),
        _ => (2, 5),
    };
    let (blocks, mut random) = ((reach / each).max(1), ChaCha8Rng::seed_from_u64(0));
    let (mut chosen, mut scales) = (Vec::with_capacity(count * splits * each), vec![0.0; count]);
    let mut order: Vec<usize> = (0..count).collect();
    for _ in 0..splits {
        if blocks > 1 {
            order.shuffle(&mut random);
        }
        for block in 0..blocks {
            let members: Vec<usize> = order[block..].iter().step_by(blocks).copied().collect();
            let lists = neighbours::of_each(&points.select(&members), each, exact, progress)?;
            for (place, &point) in members.iter().enumerate() {
                let list = lists.of(place);
                scales[point] += list[list.len() / 2].distance / splits as f64;
                chosen.extend(list.iter().map(|&Neighbour { index, distance }| {
                    Edge::new(point, members[index], distance)
                }));
            }
        }
    }
    let least = (0.1 * scales.iter().sum::<f64>() / count as f64).max(1e-150);
    for edge in &mut chosen {
        let width = scales[edge.from].max(least) * scales[edge.to].max(least);
        edge.weight = (libm::exp(-edge.weight * edge.weight / width) + FLOOR) / 2.0;
    }
    Ok(Graph::new(count, chosen, |a, b| a + b))
}
