//! Arrays cross in both directions as buffers, with matrices in column-major order.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use varsmooth::Matrix;

pub fn vector<T: Element>(array: &Bound<PyAny>) -> PyResult<Vec<T>> {
    PyBuffer::get(array)?.to_vec(array.py())
}

pub fn matrix(array: &Bound<PyAny>) -> PyResult<Matrix> {
    let buffer = PyBuffer::<f64>::get(array)?;
    let &[rows, columns] = buffer.shape() else {
        let count = buffer.dimensions();
        return Err(PyValueError::new_err(format!("the array has {count} axes, but must have 2")));
    };
    Ok(Matrix::from_vec(rows, columns, buffer.to_fortran_vec(array.py())?))
}

/// The bytes of the `values`, from which NumPy makes an array without a copy.
pub fn buffer<'py>(py: Python<'py>, values: &[f64]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(values), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(values).for_each(|(slot, value)| *slot = value.to_ne_bytes());
        Ok(())
    })
}
