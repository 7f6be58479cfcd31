//! What each step rule promises.

use std::cell::RefCell;

use varsmooth::Matrix;
use varsmooth::parametrization::Parametrization;
use varsmooth::smoothing::{Problem, Settings, Solver, Step};

use super::problems::{LASSO_ANSWER, exactly, lasso, on_the_manifold};

/// Shows the coordinates at which the solver last took a gradient, and that gradient.
struct Watched<'a, F>(&'a F, &'a RefCell<(Matrix, Matrix)>);

impl<F: Parametrization> Parametrization for Watched<'_, F> {
    fn start(&self) -> Matrix {
        self.0.start()
    }

    fn point(&self, y: &Matrix) -> Matrix {
        self.0.point(y)
    }

    fn pull_back(&self, y: &Matrix, gradient: &Matrix) -> Matrix {
        let pulled = self.0.pull_back(y, gradient);
        self.1.replace((y.clone(), pulled.clone()));
        pulled
    }

    fn inner(&self, a: &Matrix, b: &Matrix) -> f64 {
        self.0.inner(a, b)
    }
}

#[test]
fn every_step_meets_the_armijo_inequality() {
    for (seed, rule) in (0..6).zip([Settings::paper(), Settings::fast()].into_iter().cycle()) {
        // No gradient is taken after the last step.
        let mut settings = exactly(201, rule);
        // The paper's constant is so small that nearly any decrease passes.
        settings.armijo = [settings.armijo, 0.2, 0.6][seed as usize / 2];
        let (problem, space) = on_the_manifold(seed);
        let seen = RefCell::default();
        let mut solver = Solver::new(&problem, Watched(&space, &seen), settings).unwrap();
        for _ in 0..200 {
            let (before, gradient) = seen.take();
            let step = solver.next().unwrap();
            let value = |y: &Matrix| problem.evaluate(&space.point(y), step.mu).smoothed;
            let after = &seen.borrow().0;
            let predicted = space.inner(&gradient, &(&before - after));
            assert!(predicted > 0.0, "{step:?}");
            assert!(
                value(after) <= value(&before) - settings.armijo * predicted + 1e-14,
                "{step:?}"
            );
            assert_eq!(step.smoothed, value(&before));
        }
    }
}

#[test]
fn mu_follows_the_schedule() {
    let (problem, start) = lasso(1.0);
    let mut settings = exactly(30, Settings::fast());
    (settings.alpha, settings.tau, settings.eta) = (1.5, 3.0, Some(5.0));
    let steps: Vec<Step> = Solver::new(problem, start, settings).unwrap().collect();
    assert_eq!(steps.len(), 30);
    for (step, n) in steps.iter().zip(1..) {
        assert!((step.mu * 15.0 * f64::from(n).powf(1.0 / 1.5) - 1.0).abs() < 1e-14);
    }
}

/// The least `κ` for which the theorem's bound holds from step `first` to step `last`.
fn kappa(steps: &[Step], alpha: f64, first: usize, last: usize) -> f64 {
    let norms = steps[first - 1..last].iter().map(|step| step.gradient_norm);
    let power = |n: usize| (n as f64).powf(1.0 - 1.0 / alpha);
    norms.fold(f64::INFINITY, f64::min).powi(2) * (power(last + 1) - power(first))
}

#[test]
fn the_least_gradient_norm_falls_at_the_theorems_rate() {
    for alpha in [1.5, 2.0, 3.0] {
        let (problem, start) = on_the_manifold(0);
        let mut settings = exactly(2000, Settings::paper());
        settings.alpha = alpha;
        let steps: Vec<Step> = Solver::new(problem, start, settings).unwrap().collect();
        // The theorem does not give κ. One that fits the first ten steps must do for all later ones.
        let early = (2..=10).map(|last| kappa(&steps, alpha, 1, last)).fold(0.0, f64::max);
        for last in (20..=2000).step_by(20) {
            for first in [1, last / 2] {
                let needed = kappa(&steps, alpha, first, last);
                assert!(needed <= early, "α = {alpha}, {first} to {last}: {needed} > {early}");
            }
        }
    }
}

#[test]
fn bohm_and_wrights_method_takes_its_fixed_step() {
    let (problem, start) = lasso(1.0);
    let settings = exactly(50, Settings::bohm_wright(1.0, 1.0));
    let mut solver = Solver::new(&problem, start, settings).unwrap();
    let target = solver.point().clone();
    let mut x = target.clone();
    for n in 1..=50 {
        let mu = 1.0 / (2.1 * f64::from(n).cbrt());
        x -= (&x - &target + x.map(|x| (x / mu).clamp(-1.0, 1.0))) / (1.0 + 1.0 / mu);
        assert_eq!(solver.next().unwrap().evaluations, 1);
        assert!((solver.point() - &x).norm() < 1e-12);
    }
}

#[test]
fn every_rule_reaches_the_known_minimum_and_its_support() {
    for rule in [Settings::paper(), Settings::fast(), Settings::bohm_wright(1.0, 1.0)] {
        let (problem, start) = lasso(1.0);
        let mut settings = exactly(4000, rule);
        settings.eta = Some(10.0);
        let mut solver = Solver::new(&problem, start, settings).unwrap();
        solver.finish().unwrap();
        let sparse = problem.sparse(solver.point(), solver.mu());
        for ((found, sparse), answer) in solver.point().iter().zip(&sparse).zip(LASSO_ANSWER) {
            assert!((found - answer).abs() < 3e-3, "{rule:?}: {found}");
            assert_eq!(*sparse == 0.0, answer == 0.0);
        }
    }
}
