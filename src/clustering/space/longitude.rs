//! Longitudes wrap around, so places on both sides of the 180th meridian must stay together.

use std::borrow::Cow;

use crate::Matrix;
use crate::dataset::Feature;
use crate::linear::dense::column_of;
use crate::linear::order;

/// Longitudes are taken to cross their own end if the interval across it is narrower than this, in
/// degrees.
const WIDEST_CROSSING: f64 = 30.0;

/// For each column of longitudes that crosses its own end, the angle at which the circle is cut
/// instead: the start of the widest empty interval.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct LongitudeCuts(Vec<(usize, f64)>);

impl LongitudeCuts {
    pub fn fit(points: &Matrix, features: &[Feature]) -> Self {
        let longitudes = (0..points.ncols()).filter(|&c| is_longitude(&features[c].name));
        Self(longitudes.filter_map(|c| Some((c, better_cut(column_of(points, c))?))).collect())
    }

    /// The points with 360 added to each longitude up to its cut.
    pub fn apply<'a>(&self, points: &'a Matrix) -> Cow<'a, Matrix> {
        let mut points = Cow::Borrowed(points);
        for &(column, cut) in &self.0 {
            let turn = |angle: &mut f64| *angle += if *angle <= cut { 360.0 } else { 0.0 };
            points.to_mut().column_mut(column).apply(turn);
        }
        points
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&(column, _)| column)
    }
}

fn is_longitude(name: &str) -> bool {
    let mut words = name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
    words.any(|word| word.ends_with("longitude") || ["lon", "lng", "long"].contains(&&*word))
}

fn better_cut(angles: &[f64]) -> Option<f64> {
    let mut angles = angles.to_vec();
    order::sort(&mut angles);
    let (least, most) = (angles[0], angles[angles.len() - 1]);
    let intervals = angles.windows(2).map(|pair| (pair[1] - pair[0], pair[0]));
    let (widest, cut) =
        intervals.fold((0.0, least), |widest, next| if next.0 > widest.0 { next } else { widest });
    let (are_angles, crossing) = (least >= -180.0 && most <= 360.0, least + 360.0 - most);
    (are_angles && (0.0..WIDEST_CROSSING).contains(&crossing) && widest > 2.0 * crossing)
        .then_some(cut)
}
