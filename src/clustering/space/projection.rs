//! From scaled points to a [`Space`]: the columns themselves, or their principal components.

use crate::Matrix;
use crate::clustering::Space;
use crate::linear::cloud::Cloud;
#[cfg(feature = "table")]
use crate::linear::dense::product;
use crate::linear::pca::Components;

/// How many principal components replace the columns of a wider table.
pub const MOST_COMPONENTS: usize = 100;
/// How many components are whitened. Whitening amplifies weak components, and the weakest are noise.
const MOST_WHITENED: usize = 50;
/// Over this many components, the variance of pure noise falls by less than a third.
const NOISE_RUN: usize = 15;

/// The fitted map from scaled points to a space.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Projection {
    Identity,
    Components {
        means: Vec<f64>,
        #[serde(with = "crate::linear::stored_rows")]
        axes: Matrix,
        /// What the coordinate along each axis is multiplied by.
        factors: Vec<f64>,
        /// Whether each point is then scaled to length 1.
        normalises: bool,
    },
}

#[cfg(feature = "table")]
impl Projection {
    pub fn apply(&self, mut scaled: Matrix) -> Cloud {
        match self {
            Self::Identity => Cloud::from_rows(&scaled),
            Self::Components { means, axes, factors, normalises } => {
                for (mut column, mean) in scaled.column_iter_mut().zip(means) {
                    column.add_scalar_mut(-mean);
                }
                stretched(&product(&scaled, axes), factors, *normalises)
            }
        }
    }

    /// Whether its parts fit each other, and points of `width` columns.
    pub fn takes_width(&self, width: usize) -> bool {
        let Self::Components { means, axes, factors, .. } = self else { return true };
        means.len() == width
            && axes.shape() == (width, factors.len())
            && (1..=MOST_COMPONENTS).contains(&factors.len())
    }

    /// The number of coordinates that it gives points of `width` columns.
    pub fn width(&self, width: usize) -> usize {
        match self {
            Self::Identity => width,
            Self::Components { factors, .. } => factors.len(),
        }
    }
}

/// The first `count` principal components of the points, or all if there are fewer.
pub fn leading(Components { scores, .. }: &Components, count: usize) -> Cloud {
    Cloud::from_first_columns(scores, count.min(scores.ncols()))
}

/// Whether the components after the first `count` have nearly equal variances, as those of noise
/// have. Nearest neighbours in all components are then a matter of chance.
pub fn is_noise_after(components: &Components, count: usize) -> bool {
    let rest = components.variances.get(count..).unwrap_or_default();
    rest.get(NOISE_RUN).is_some_and(|&later| later > 0.67 * rest[0])
}

/// The projection to a `space` that is made of these `components`, and the points there.
pub fn fit(components: &Components, space: Space) -> (Projection, Cloud) {
    let Components { means, axes, scores, variances } = components;
    // Whitening goes only half way: classes often lie along weak axes, but so does noise.
    let half_whitened = |variance: &f64| 1.0 / variance.max(1e-300).sqrt().sqrt();
    let factors: Vec<f64> = match space {
        Space::Components => vec![1.0; variances.len()],
        _ => variances.iter().take(MOST_WHITENED).map(half_whitened).collect(),
    };
    let normalises = space == Space::Directions;
    let points = stretched(scores, &factors, normalises);
    let (means, axes) = (means.clone(), axes.columns(0, factors.len()).into_owned());
    (Projection::Components { means, axes, factors, normalises }, points)
}

fn stretched(scores: &Matrix, factors: &[f64], normalises: bool) -> Cloud {
    let mut cloud = Cloud::from_first_columns(scores, factors.len());
    cloud.stretch(factors);
    if normalises {
        cloud.normalise(0.0);
    }
    cloud
}
