//! Every run ends for a named reason.

use varsmooth::Matrix;
use varsmooth::parametrization::{Cayley, Euclidean, Parametrization};
use varsmooth::penalty::L1;
use varsmooth::smoothing::{
    Composite, Evaluation, Identity, Problem, Settings, Solver, StopReason, Zero,
};

use super::planted::Random;
use super::problems::{exactly, lasso};

/// The reason, the number of steps and the last point.
fn run(
    (problem, start): (impl Problem, impl Parametrization),
    settings: Settings,
) -> (StopReason, usize, Matrix) {
    let mut solver = Solver::new(problem, start, settings).unwrap();
    let steps = solver.by_ref().count();
    assert_eq!(solver.next(), None);
    (solver.stop_reason().unwrap(), steps, solver.point().clone())
}

#[test]
fn each_step_rule_has_its_own_stop_rule() {
    let mut settings = Settings::paper();
    (settings.eta, settings.tolerance) = (Some(100.0), 1e-6);
    assert_eq!(run(lasso(1.0), settings).0, StopReason::ObjectiveStalled);
    let mut settings = Settings::fast();
    settings.eta = Some(100.0);
    assert_eq!(run(lasso(1.0), settings).0, StopReason::Converged);
}

#[test]
fn the_limit_on_iterations_is_kept() {
    for limit in [0, 1, 7] {
        let (reason, steps, _) = run(lasso(1.0), exactly(limit, Settings::fast()));
        assert_eq!((reason, steps), (StopReason::MaxIterations, limit));
    }
}

#[test]
fn a_start_at_the_minimum_ends_the_run() {
    let at_rest = || {
        let problem = Composite::new(Zero, L1::new(1.0).unwrap(), Identity);
        (problem, Euclidean::new(Matrix::zeros(2, 1)))
    };
    assert_eq!(run(at_rest(), Settings::paper()).0, StopReason::ZeroGradient);
    assert_eq!(run(at_rest(), Settings::fast()).0, StopReason::Converged);
}

/// `f(x) = Σ xᵢ`, with a gradient of the wrong sign.
struct Uphill;

impl Problem for Uphill {
    fn modulus(&self) -> f64 {
        0.0
    }

    fn evaluate(&self, x: &Matrix, _mu: f64) -> Evaluation {
        Evaluation::new(x.sum(), x.sum(), x.map(|_| -1.0))
    }
}

#[test]
fn a_direction_that_never_descends_ends_the_line_search() {
    for rule in [Settings::paper(), Settings::fast()] {
        for (shrink, start) in [(0.5, 0.0), (0.5, 3.0), (1.0 - 1e-15, 3.0)] {
            let mut settings = rule;
            settings.shrink = shrink;
            let start = Euclidean::new(Matrix::from_element(2, 1, start));
            let (reason, steps, _) = run((Uphill, start), settings);
            assert_eq!((reason, steps), (StopReason::LineSearchFailed, 0), "{settings:?}");
        }
    }
}

#[test]
fn the_fast_run_does_not_depend_on_the_objectives_unit() {
    let in_unit = |weight: f64| {
        let mut settings = Settings::fast();
        settings.eta = Some(100.0 * weight);
        run(lasso(weight), settings)
    };
    // Powers of 4 scale every number and its root exactly.
    for power in [-20, 20] {
        assert_eq!(in_unit(4_f64.powi(power)), in_unit(1.0));
    }
}

#[test]
fn the_fast_rule_waits_while_smoothing_flattens_the_penalty() {
    // Until μλ falls below an entry, the envelope is ‖U‖²/(2μ), which is constant on the manifold.
    let flattened = || {
        let problem = Composite::new(Zero, L1::new(10.0).unwrap(), Identity);
        (problem, Cayley::new(&Random::new(0).orthonormal(6, 1)).unwrap())
    };
    let (_, steps, point) = run(flattened(), Settings::fast());
    assert!(steps > 20, "μλ is still above 1 at step 20, but the run ended at {steps}");
    assert!(point.lp_norm(1) < 1.001, "the minimum is a coordinate axis: {point}");
}
