//! A subspace that contains most of the samples, however far off the others lie.

use super::samples::{self, Coordinates};
use super::{Solution, eta_for, solve};
use crate::parametrization::Cayley;
use crate::penalty::{Grouped, L1};
use crate::smoothing::{Composite, Settings, Zero};
use crate::{Matrix, Result};

/// Robust subspace recovery: minimises `Σ ‖Uᵀxᵢ‖₂` over `UᵀU = I`, where `U` spans the normals of a
/// subspace through the origin. Each sample is first scaled to length 1, so that a far outlier
/// counts no more than a near one.
///
/// [`Solution::point`] is an orthonormal basis of the subspace itself, `dimension` columns wide.
/// [`Solution::supported_rows`] lists the samples that lie off it: the outliers, if the others have
/// no noise. The length of a row of [`Solution::sparse`] is about the sine of that sample's angle.
pub fn robust_subspace(samples: &Matrix, dimension: usize, settings: Settings) -> Result<Solution> {
    samples::check("the samples", samples)?;
    samples::check_count("the dimension", dimension, samples.ncols() - 1, samples)?;
    let directions = samples::directions(samples);
    let normals = samples::principal_axes(&directions).columns_range(dimension..).into_owned();
    let penalty = L1::new(1.0)?;
    let problem = Composite::new(Zero, Grouped::rows(penalty), Coordinates(&directions));
    let solution = solve(&problem, Cayley::new(&normals)?, settings, eta_for(&penalty, 0.02))?;
    let axes = samples::principal_axes(&solution.point.transpose());
    Ok(Solution { point: axes.columns_range(normals.ncols()..).into_owned(), ..solution })
}
