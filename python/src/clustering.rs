//! Fitting a clustering, and placing new rows with its model.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use serde_json::json;
use varsmooth::clustering::{ClusterModel, Clusterer, Corrections, Data, Options, Placement};
use varsmooth::table::Table;
use varsmooth::{Matrix, Note, TypedColumn};

use crate::{arrays, worker};

/// What is clustered or placed. Python gives it as a pair of its kind and its contents.
enum Input {
    Points(Matrix, Vec<String>),
    Affinity(Matrix),
    Distances(Matrix),
    Edges(usize, Vec<(usize, usize, f64)>),
    Frame(Vec<(String, TypedColumn)>),
}

impl Input {
    fn new((kind, contents): (String, Bound<PyAny>)) -> PyResult<Self> {
        Ok(match kind.as_str() {
            "points" => {
                let (points, names): (Bound<PyAny>, _) = contents.extract()?;
                Self::Points(arrays::matrix(&points)?, names)
            }
            "affinity" => Self::Affinity(arrays::matrix(&contents)?),
            "distances" => Self::Distances(arrays::matrix(&contents)?),
            "edges" => {
                let (nodes, [from, to, weights]): (usize, [Bound<PyAny>; 3]) =
                    contents.extract()?;
                let ends = arrays::vector(&from)?.into_iter().zip(arrays::vector(&to)?);
                let edge = |((from, to), weight): ((usize, usize), f64)| (from, to, weight);
                Self::Edges(nodes, ends.zip(arrays::vector(&weights)?).map(edge).collect())
            }
            _ => Self::Frame(contents.try_iter()?.map(|of| column(&of?)).collect::<PyResult<_>>()?),
        })
    }

    fn into_data(self) -> varsmooth::Result<(Data, Vec<Note>)> {
        let data = match self {
            Self::Points(points, names) => Data::points(points)?.with_feature_names(names),
            Self::Affinity(weights) => Data::affinity(&weights)?,
            Self::Distances(distances) => Data::distances(&distances)?,
            Self::Edges(nodes, edges) => Data::edges(nodes, edges)?,
            Self::Frame(columns) => {
                let dataset = Table::from_columns(&columns)?.dataset(None)?.dataset;
                let notes = dataset.notes().to_vec();
                return Ok((Data::from_dataset(dataset)?, notes));
            }
        };
        Ok((data, Vec::new()))
    }
}

/// A frame's column, from its name, its kind, its levels, and its numbers or its levels' codes.
fn column(column: &Bound<PyAny>) -> PyResult<(String, TypedColumn)> {
    let (name, kind, levels, values): (String, String, Vec<String>, Bound<PyAny>) =
        column.extract()?;
    if kind == "numbers" {
        return Ok((name, TypedColumn::Numbers(arrays::vector(&values)?)));
    }
    // pandas gives a gap the code −1.
    let codes = arrays::vector::<isize>(&values)?.into_iter().map(|code| code.try_into().ok());
    let codes = codes.collect();
    let typed = match kind.as_str() {
        "categories" => TypedColumn::Categories { levels, codes },
        "ordered" => TypedColumn::Ordered { levels, codes },
        _ => TypedColumn::Written { levels, codes },
    };
    Ok((name, typed))
}

/// The options from triples of a parameter's name, its name in the library, and its value as JSON.
fn options(given: &[(String, String, String)]) -> PyResult<Options> {
    let read = |fields: &[(String, String, String)]| {
        let fields =
            Vec::from_iter(fields.iter().map(|(_, key, value)| format!("{key:?}:{value}")));
        serde_json::from_str::<Options>(&format!("{{{}}}", fields.join(",")))
    };
    // Each option is read alone first, so that the message can name it.
    for field @ (name, _, value) in given {
        read(std::slice::from_ref(field)).map_err(|error| {
            let cause = error.to_string();
            let expected =
                cause.rsplit_once("expected ").and_then(|(_, rest)| rest.split_once(" at "));
            let rule = expected.map_or("smaller", |(rule, _)| rule).replace('`', "\"");
            PyValueError::new_err(format!("{name} is {value}, but must be {rule}"))
        })?;
    }
    read(given).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// Clusters the input, and returns the report as JSON, the embedding, and the model if the input has
/// one. With `merge`, all clusters become one.
#[pyfunction]
pub fn fit<'py>(
    py: Python<'py>,
    input: (String, Bound<PyAny>),
    options: Vec<(String, String, String)>,
    merge: bool,
    threads: usize,
) -> PyResult<(String, Bound<'py, PyByteArray>, Option<Model>)> {
    let (input, options) = (Input::new(input)?, self::options(&options)?);
    let (report, embedding, model) = worker::run(py, threads, move |on_progress| {
        options.check()?;
        let (data, notes) = input.into_data()?;
        let has_model = data.check_can_place().is_ok();
        let mut clusterer = Clusterer::with_progress(data, &options, on_progress)?;
        let mut report = clusterer.finish_with_progress(on_progress)?;
        let corrections = merge.then(|| Corrections::new(vec![0; report.labels.len()]));
        if let Some(corrections) = &corrections {
            report = clusterer.corrected_report(corrections)?;
        }
        // The table's notes come before those on the result.
        report.warnings.splice(..0, notes.iter().map(|note| note.text.clone()));
        report.notes.splice(..0, notes);
        let model = has_model.then(|| clusterer.model(corrections.as_ref())).transpose()?;
        Ok((
            serde_json::to_string(&report).expect("a report is JSON"),
            clusterer.embedding(),
            model,
        ))
    })?;
    Ok((report, arrays::buffer(py, embedding.as_slice())?, model.map(|model| Model(model.into()))))
}

/// Reads the contents of a model's file.
#[pyfunction]
pub fn read_model(py: Python, bytes: &[u8]) -> PyResult<Model> {
    let bytes = bytes.to_vec();
    worker::run(py, 1, move |_| Ok(Model(ClusterModel::read(&bytes)?.into())))
}

/// A model that places new rows.
#[pyclass(frozen, module = "varsmooth._native")]
pub struct Model(Arc<ClusterModel>);

#[pymethods]
impl Model {
    #[getter]
    fn names(&self) -> Vec<String> {
        self.0.names().to_vec()
    }

    #[getter]
    fn columns(&self) -> Vec<&str> {
        self.0.columns()
    }

    #[getter]
    fn width(&self) -> usize {
        self.0.width()
    }

    #[getter]
    fn labels(&self) -> Vec<usize> {
        self.0.labels().to_vec()
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> Bound<'py, PyBytes> {
        PyBytes::new(py, &py.detach(|| self.0.to_bytes()))
    }

    /// The labels, the confidence, the outliers, and the notes as JSON.
    #[expect(clippy::type_complexity, reason = "the tuple is what Python receives")]
    fn place(
        &self,
        py: Python,
        input: (String, Bound<PyAny>),
        threads: usize,
    ) -> PyResult<(Vec<usize>, Vec<f64>, Vec<usize>, String)> {
        let (model, input) = (Arc::clone(&self.0), Input::new(input)?);
        let Placement { labels, confidence, outliers, notes, .. } = match input {
            Input::Points(points, _) => {
                worker::run(py, threads, move |report| model.place_with_progress(&points, report))?
            }
            Input::Frame(columns) => worker::run(py, threads, move |report| {
                model.place_with_progress(&Table::from_columns(&columns)?, report)
            })?,
            _ => return Err(PyValueError::new_err("new rows must be points or a frame")),
        };
        Ok((labels, confidence, outliers, json!(notes).to_string()))
    }

    /// A model is pickled as its file, which later releases can still read.
    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
        Ok((py.import("varsmooth._native")?.getattr("read_model")?, (self.to_bytes(py),)))
    }
}
