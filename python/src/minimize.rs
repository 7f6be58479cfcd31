//! The general solver, on a smooth term that Python computes.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde_json::json;
use varsmooth::Matrix;
use varsmooth::parametrization::Cayley;
use varsmooth::penalty::{Grouped, L1, Mcp, Penalty, Scad, ScalarPenalty};
use varsmooth::smoothing::{Composite, Mapping, Settings, Smooth, Solver, Step};

use crate::arrays;
use crate::error::{internal_error, value_error};

/// The arguments of [`minimize`], as the keys of a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request<'py> {
    value: Bound<'py, PyAny>,
    gradient: Bound<'py, PyAny>,
    start: Bound<'py, PyAny>,
    /// The penalty's name, λ, β, and what it takes as groups.
    penalty: (String, f64, f64, Option<String>),
    is_grassmann: bool,
    is_paper: bool,
    alpha: f64,
    eta: Option<f64>,
    max_iter: usize,
    tol: Option<f64>,
}

/// `h` as two Python functions. After an exception they are not called again, and give NaN.
struct Callbacks<'a, 'py> {
    request: &'a Request<'py>,
    exception: &'a RefCell<Option<PyErr>>,
}

impl Callbacks<'_, '_> {
    fn call<T>(
        &self,
        function: &Bound<PyAny>,
        x: &Matrix,
        convert: impl Fn(&Bound<PyAny>) -> PyResult<T>,
    ) -> Option<T> {
        if self.exception.borrow().is_some() {
            return None;
        }
        let outcome = arrays::buffer(function.py(), x.as_slice())
            .and_then(|point| convert(&function.call1((point,))?));
        outcome.map_err(|exception| self.exception.replace(Some(exception))).ok()
    }
}

impl Smooth for Callbacks<'_, '_> {
    fn value(&self, x: &Matrix) -> f64 {
        self.call(&self.request.value, x, |value| value.extract()).unwrap_or(f64::NAN)
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        self.call(&self.request.gradient, x, arrays::matrix).unwrap_or_else(|| x * f64::NAN)
    }
}

/// `G(U) = UUᵀ` on the Grassmann manifold, where only the subspace counts, and otherwise `G(U) = U`.
struct Penalised {
    is_projector: bool,
}

impl Mapping for Penalised {
    fn apply(&self, u: &Matrix) -> Matrix {
        if self.is_projector { u * u.transpose() } else { u.clone() }
    }

    fn pull_back(&self, u: &Matrix, slope: &Matrix) -> Matrix {
        if self.is_projector { slope * u + slope.tr_mul(u) } else { slope.clone() }
    }
}

/// A penalty that is chosen at run time.
struct AnyPenalty(Box<dyn Penalty>);

impl AnyPenalty {
    fn new(
        (name, lambda, beta, groups): &(String, f64, f64, Option<String>),
    ) -> varsmooth::Result<Self> {
        Ok(match name.as_str() {
            "l1" => Self::of(L1::new(*lambda)?, groups.as_deref()),
            "mcp" => Self::of(Mcp::new(*lambda, *beta)?, groups.as_deref()),
            _ => Self::of(Scad::new(*lambda, *beta)?, groups.as_deref()),
        })
    }

    fn of(penalty: impl ScalarPenalty + 'static, groups: Option<&str>) -> Self {
        Self(match groups {
            None => Box::new(penalty),
            Some("rows") => Box::new(Grouped::rows(penalty)),
            Some(_) => Box::new(Grouped::columns(penalty)),
        })
    }
}

impl Penalty for AnyPenalty {
    fn value(&self, z: &Matrix) -> f64 {
        self.0.value(z)
    }

    fn prox(&self, z: &Matrix, mu: f64) -> Matrix {
        self.0.prox(z, mu)
    }

    fn modulus(&self) -> f64 {
        self.0.modulus()
    }
}

/// The last point, what the penalty acts on there, and the rest of the result as JSON.
type Outcome<'py> = (Bound<'py, PyByteArray>, Bound<'py, PyByteArray>, String);

/// Runs the solver to its end.
#[pyfunction]
pub fn minimize<'py>(py: Python<'py>, request: Request<'py>) -> PyResult<Outcome<'py>> {
    // The callbacks must run on this thread, which is therefore made a pool of its own. Otherwise large
    // products would start rayon's global pool, which does not survive a fork. A second call finds
    // the thread in that pool already, which is the error that is ignored here.
    std::mem::forget(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    let exception = RefCell::new(None);
    let outcome = catch_unwind(AssertUnwindSafe(|| solve(py, &request, &exception)));
    // The solver's own error is only a consequence of a callback's exception.
    exception.take().map_or_else(|| outcome.map_err(internal_error)?, Err)
}

fn solve<'py>(
    py: Python<'py>,
    request: &Request<'py>,
    exception: &RefCell<Option<PyErr>>,
) -> PyResult<Outcome<'py>> {
    let mut settings = if request.is_paper { Settings::paper() } else { Settings::fast() };
    (settings.alpha, settings.eta) = (request.alpha, request.eta);
    settings.max_iterations = request.max_iter;
    settings.tolerance = request.tol.unwrap_or(settings.tolerance);
    let problem = Composite::new(
        Callbacks { request, exception },
        AnyPenalty::new(&request.penalty).map_err(value_error)?,
        Penalised { is_projector: request.is_grassmann },
    );
    let start = Cayley::new(&arrays::matrix(&request.start)?).map_err(value_error)?;
    let mut solver = Solver::new(&problem, start, settings).map_err(value_error)?;
    let mut trace = Vec::new();
    for step in solver.by_ref() {
        if let Some(exception) = exception.take() {
            return Err(exception);
        }
        py.check_signals()?;
        let Step { iteration, mu, smoothed, gradient_norm, step_size, objective, .. } = step;
        trace.push(json!({
            "n": iteration, "mu": mu, "smoothed": smoothed, "gradientNorm": gradient_norm,
            "step": step_size, "objective": objective,
        }));
    }
    let stop_reason = solver.finish().map_err(value_error)?;
    let rest = json!({"objective": solver.objective(), "stop_reason": stop_reason, "trace": trace});
    let sparse = problem.sparse(solver.point(), solver.mu());
    let [point, sparse] = [solver.point(), &sparse].map(|of| arrays::buffer(py, of.as_slice()));
    Ok((point?, sparse?, rest.to_string()))
}
