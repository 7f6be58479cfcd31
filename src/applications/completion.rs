//! A low-rank matrix from some of its entries, a few of which are wrong.

use nalgebra::DMatrix;

use super::{Solution, eta_for, samples, solve};
use crate::parametrization::LowRank;
use crate::penalty::ScalarPenalty;
use crate::smoothing::{Composite, Mapping, Settings, Smooth};
use crate::{Error, Matrix, Result};

/// The ridge term of an unobserved entry of typical size, as a fraction of the penalty on an error
/// of the same size.
const RIDGE: f64 = 1e-3;
/// For the start, entries are clipped at this multiple of the typical size.
const CLIP: f64 = 3.0;

/// Robust matrix completion: minimises `penalty(X − M)` on the observed entries of `M`, plus a
/// small ridge on the others, over the `X` of at most this rank. [`L1`](crate::penalty::L1) with
/// any positive `λ` gives the same answer.
///
/// [`Solution::point`] is `X`. [`Solution::support`] marks the observed entries that it does not
/// fit: the corrupted ones, if the others have no noise.
pub fn robust_completion(
    observed: &DMatrix<Option<f64>>,
    rank: usize,
    penalty: impl ScalarPenalty,
    settings: Settings,
) -> Result<Solution> {
    let filled = observed.map(|entry| entry.unwrap_or(0.0));
    samples::check("the observed matrix", &filled)?;
    check_rows("row", observed)?;
    check_rows("column", &observed.transpose())?;

    let size = samples::typical_size(filled.iter());
    let share = observed.iter().flatten().count() as f64 / observed.len() as f64;
    let guess = filled.map(|entry| entry.clamp(-CLIP * size, CLIP * size) / share);
    let ridge = Ridge { observed, weight: RIDGE * penalty.cost(size) / size / size };
    let eta = eta_for(&penalty, 0.05 * size);
    let problem = Composite::new(ridge, penalty, Misfit(observed));
    solve(&problem, LowRank::new(&guess, rank)?, settings, eta)
}

/// Fails if a row has no observed entry, because such a row cannot be completed.
fn check_rows(name: &str, observed: &DMatrix<Option<f64>>) -> Result<()> {
    observed.row_iter().position(|row| row.iter().all(Option::is_none)).map_or(Ok(()), |at| {
        let what = format!("the number of observed entries in {name} {}", at + 1);
        Err(Error::invalid(what, 0, format!("at least 1; leave that {name} out")))
    })
}

/// `h(X) = weight · Σ Xᵢⱼ²` over the unobserved entries.
struct Ridge<'a> {
    observed: &'a DMatrix<Option<f64>>,
    weight: f64,
}

impl Smooth for Ridge<'_> {
    fn value(&self, x: &Matrix) -> f64 {
        self.gradient(x).dot(x) / 2.0
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        x.zip_map(self.observed, |x, seen| seen.map_or(2.0 * self.weight * x, |_| 0.0))
    }
}

/// `G(X) = X − M` on the observed entries, and 0 on the others.
struct Misfit<'a>(&'a DMatrix<Option<f64>>);

impl Mapping for Misfit<'_> {
    fn apply(&self, x: &Matrix) -> Matrix {
        x.zip_map(self.0, |x, seen| seen.map_or(0.0, |seen| x - seen))
    }

    fn pull_back(&self, _x: &Matrix, slope: &Matrix) -> Matrix {
        slope.zip_map(self.0, |slope, seen| seen.map_or(0.0, |_| slope))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::tests::{assert_gradient_is_right, scattered};
    use crate::penalty::Scad;

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let observed = &scattered(6, 5).map(|entry| (entry.abs() < 0.8).then_some(entry));
        let ridge = Ridge { observed, weight: 0.3 };
        let problem = Composite::new(ridge, Scad::new(1.0, 0.2).unwrap(), Misfit(observed));
        assert_gradient_is_right(&problem, &LowRank::new(&scattered(6, 5), 2).unwrap());
    }
}
