//! Arranges the drawings of a network's connected pieces side by side.

use super::{Position, bounds, length};

/// The ratio of width to height that the arrangement aims at.
const ASPECT: f32 = 1.3;
/// The least gap between two pieces, in the unit of [`normalise`].
const GAP: f32 = 1.6;

/// Centres a drawing, and turns its longest axis to the horizontal.
pub fn align(positions: &mut [Position]) {
    let count = positions.len() as f32;
    let mean = [0, 1].map(|axis| positions.iter().map(|at| at[axis]).sum::<f32>() / count);
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    for at in positions.iter_mut() {
        let [x, y] = [at[0] - mean[0], at[1] - mean[1]];
        (*at, xx, xy, yy) = ([x, y], xx + x * x, xy + x * y, yy + y * y);
    }
    let (sin, cos) = libm::sincosf(libm::atan2f(2.0 * xy, xx - yy) / 2.0);
    for at in positions {
        *at = [cos * at[0] + sin * at[1], cos * at[1] - sin * at[0]];
    }
}

/// Aligns a piece, and scales it so that every piece has about the same area for each node.
pub fn normalise(positions: &mut [Position]) {
    align(positions);
    let squares: f32 = positions.as_flattened().iter().map(|x| x * x).sum();
    let scale = 0.5 * positions.len() as f32 / squares.sqrt().max(f32::MIN_POSITIVE);
    positions.as_flattened_mut().iter_mut().for_each(|x| *x *= scale);
}

/// Moves the pieces, which come largest first, into columns from left to right.
pub fn pack(pieces: &mut [Vec<Position>]) {
    let boxes = Vec::from_iter(pieces.iter().map(|piece| bounds(piece)));
    let size = |[low, high]: &[Position; 2]| [high[0] - low[0], high[1] - low[1]];
    // The gap grows with the largest piece, so that it can still be seen.
    let gap = GAP.max(0.02 * length(size(&boxes[0])));
    // A piece with most of the nodes fills the first column alone.
    let has_main_piece = 2 * pieces[0].len() > pieces.iter().map(Vec::len).sum();
    let others = boxes.iter().skip(has_main_piece.into()).map(size);
    let area: f32 = others.map(|[width, height]| (width + gap) * (height + gap)).sum();
    let height = boxes.iter().map(|of| size(of)[1]).fold((area / ASPECT).sqrt(), f32::max);
    let (mut left, mut first) = (0.0, 0);
    while first < pieces.len() {
        let (mut end, mut width, mut filled) = (first, 0.0_f32, -gap);
        while end < pieces.len() && (end == first || filled + gap + size(&boxes[end])[1] <= height)
        {
            (width, filled) =
                (width.max(size(&boxes[end])[0]), filled + gap + size(&boxes[end])[1]);
            end += 1;
        }
        let mut top = filled / 2.0;
        for (piece, of) in pieces[first..end].iter_mut().zip(&boxes[first..end]) {
            let shift = [left + (width - size(of)[0]) / 2.0 - of[0][0], top - of[1][1]];
            piece.iter_mut().for_each(|at| *at = [at[0] + shift[0], at[1] + shift[1]]);
            top -= size(of)[1] + gap;
        }
        (left, first) = (left + width + gap, end);
    }
}
