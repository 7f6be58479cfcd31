//! A user's mistake gives an error that names it, and never a hang or a panic.

use std::cell::Cell;

use varsmooth::parametrization::{Euclidean, Parametrization};
use varsmooth::penalty::Penalty;
use varsmooth::smoothing::{
    Composite, Mapping, Settings, Smooth, Solver, StopReason, check_gradient,
};
use varsmooth::{Matrix, Result};

use super::problems::{exactly, lasso};

const MATRIX_PARTS: [&str; 4] =
    ["the gradient of h", "the prox of g", "the pull-back of G", "the pull-back of F"];

/// Every part of `‖x‖² + ‖x‖₁`. One of its functions goes wrong after some calls.
struct Faulty {
    part: &'static str,
    good_calls: Cell<usize>,
    /// Every entry of the wrong result; without one, the result has a row too many.
    entry: Option<f64>,
}

impl Faulty {
    fn new(part: &'static str, good_calls: usize, entry: Option<f64>) -> Self {
        Self { part, good_calls: Cell::new(good_calls), entry }
    }

    fn matrix(&self, part: &str, right: Matrix) -> Matrix {
        if part != self.part || self.good_calls.replace(self.good_calls.get().max(1) - 1) > 0 {
            return right;
        }
        self.entry.map_or(right.clone().insert_row(0, 1.0), |entry| right.map(|_| entry))
    }

    fn number(&self, part: &str, right: f64) -> f64 {
        self.matrix(part, Matrix::from_element(1, 1, right))[0]
    }

    fn solve(&self, rule: Settings) -> Result<StopReason> {
        let mut solver = Solver::new(Composite::new(self, self, self), self, exactly(100, rule))?;
        let end = solver.finish();
        assert_eq!(solver.stop_reason() == Some(StopReason::Failed), end.is_err());
        assert!(solver.objective().is_finite() && solver.point().norm().is_finite());
        end
    }
}

impl Smooth for &Faulty {
    fn value(&self, x: &Matrix) -> f64 {
        self.number("h", x.norm_squared())
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        self.matrix("the gradient of h", x * 2.0)
    }
}

impl Penalty for &Faulty {
    fn value(&self, z: &Matrix) -> f64 {
        self.number("g", z.lp_norm(1))
    }

    fn prox(&self, z: &Matrix, mu: f64) -> Matrix {
        self.matrix("the prox of g", z.map(|z| z - z.clamp(-mu, mu)))
    }

    fn modulus(&self) -> f64 {
        0.0
    }
}

impl Mapping for &Faulty {
    fn apply(&self, x: &Matrix) -> Matrix {
        self.matrix("G", x.clone())
    }

    fn pull_back(&self, _x: &Matrix, slope: &Matrix) -> Matrix {
        self.matrix("the pull-back of G", slope.clone())
    }
}

impl Parametrization for &Faulty {
    fn start(&self) -> Matrix {
        Matrix::from_column_slice(2, 1, &[30.0, -7.0])
    }

    fn point(&self, y: &Matrix) -> Matrix {
        self.matrix("F", y.clone())
    }

    fn pull_back(&self, _y: &Matrix, gradient: &Matrix) -> Matrix {
        self.matrix("the pull-back of F", gradient.clone())
    }
}

fn rules() -> [Settings; 3] {
    [Settings::paper(), Settings::fast(), Settings::bohm_wright(2.0, 1.0)]
}

#[test]
fn a_value_that_is_not_finite_is_an_error() {
    for part in MATRIX_PARTS.into_iter().chain(["h", "g", "G", "F"]) {
        for entry in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for (rule, good_calls) in rules().into_iter().flat_map(|rule| [(rule, 0), (rule, 2)]) {
                let error = Faulty::new(part, good_calls, Some(entry)).solve(rule).unwrap_err();
                assert!(error.to_string().contains("not finite"), "{part}, {entry}: {error}");
            }
        }
    }
}

#[test]
fn a_matrix_of_the_wrong_shape_is_named() {
    for part in MATRIX_PARTS {
        let faulty = &Faulty::new(part, 0, None);
        let error = faulty.solve(Settings::fast()).unwrap_err();
        assert!(error.to_string().starts_with(&format!("{part} is 3×1, but")), "{error}");
        let checked = check_gradient(&Composite::new(faulty, faulty, faulty), &faulty, 0.1);
        assert_eq!(checked, Err(error));
    }
}

#[test]
fn a_shape_that_changes_during_the_run_is_an_error() {
    for part in MATRIX_PARTS.into_iter().chain(["G", "F"]) {
        for rule in rules() {
            assert!(Faulty::new(part, 2, None).solve(rule).is_err(), "{part}");
        }
    }
}

#[test]
fn without_a_fault_the_same_problem_is_solved() {
    for rule in rules() {
        assert!(Faulty::new("none", 0, None).solve(rule).is_ok());
    }
}

#[test]
fn an_objective_without_a_lower_bound_ends() {
    struct Slope;
    impl Smooth for Slope {
        fn value(&self, x: &Matrix) -> f64 {
            -x.norm_squared()
        }

        fn gradient(&self, x: &Matrix) -> Matrix {
            x * -2.0
        }
    }
    for rule in rules() {
        let healthy = &Faulty::new("none", 0, None);
        let start = Euclidean::new(Matrix::from_element(1, 1, 5.0));
        let end =
            Solver::new(Composite::new(Slope, healthy, healthy), start, rule).unwrap().finish();
        assert!(matches!(end, Err(_) | Ok(StopReason::MaxIterations)), "{end:?}");
    }
}

#[test]
fn a_bad_setting_is_named_with_its_value() {
    let message = |change: fn(&mut Settings)| {
        let (mut settings, (problem, start)) = (Settings::paper(), lasso(1.0));
        change(&mut settings);
        Solver::new(problem, start, settings).err().unwrap().to_string()
    };
    assert!(message(|settings| settings.alpha = 1.0).starts_with("alpha is 1, but"));
    assert!(message(|settings| settings.tau = 2.0).starts_with("tau is 2, but"));
    assert!(message(|settings| settings.armijo = 0.0).starts_with("armijo is 0, but"));
    assert!(message(|settings| settings.shrink = 1.0).starts_with("shrink is 1, but"));
    assert!(message(|settings| settings.eta = Some(0.0)).starts_with("eta is 0, but"));
    assert!(message(|settings| settings.tolerance = f64::NAN).starts_with("tolerance is NaN"));
    assert!(
        message(|settings| *settings = Settings::bohm_wright(1.0, 0.0)).starts_with("norm is 0")
    );
}
