//! Errors as Python receives them.

use std::any::Any;

use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use varsmooth::Error;

/// The names in the library's messages that Python spells differently.
const NAMES: [(&str, &str); 5] = [
    ("k", "n_clusters"),
    ("lambda", "lam"),
    ("neighbors", "n_neighbors"),
    ("the start", "x0"),
    ("tolerance", "tol"),
];

pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(match &error {
        Error::Invalid { name, value, rule, .. } => {
            let name = NAMES.iter().find(|(ours, _)| ours == name).map_or(&**name, |names| names.1);
            format!("{name} is {value}, but must be {rule}")
        }
        _ => error.to_string(),
    })
}

/// PyO3 would raise a panic as an exception that `except Exception` does not catch.
pub fn internal_error(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason");
    PyRuntimeError::new_err(format!(
        "internal error in varsmooth ({cause}); please report this bug"
    ))
}
