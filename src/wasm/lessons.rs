//! Bindings that only the page's lessons use. They are not part of the package's interface, so its
//! type declarations leave them out, and `www/src/worker/unlisted.d.ts` declares them.

use wasm_bindgen::prelude::*;

use super::arguments;
use super::error::CodedError;
use super::results::to_js;
use crate::penalty::{L1, Mcp, Penalty, envelope_at};
use crate::{Matrix, lessons};

/// The penalty, its prox and its Moreau envelope at `z`. The penalty is MCP if `beta` is given, and
/// otherwise ℓ1.
#[wasm_bindgen(js_name = _envelopeAt, skip_typescript)]
pub fn lesson_envelope_at(z: f64, mu: f64, beta: Option<f64>) -> Result<Vec<f64>, CodedError> {
    let penalty: &dyn Penalty = match beta {
        Some(beta) => &Mcp::new(1.0, beta)?,
        None => &L1::new(1.0)?,
    };
    Ok(envelope_at(penalty, z, mu)?.into())
}

/// A problem in the plane or on the sphere.
#[wasm_bindgen(js_name = _SmallProblem, skip_typescript)]
pub struct SmallProblem(lessons::SmallProblem);

#[wasm_bindgen(js_class = _SmallProblem)]
impl SmallProblem {
    #[wasm_bindgen(constructor, skip_typescript)]
    pub fn new(curvature: &[f64], pull: &[f64], lambda: f64) -> Result<Self, CodedError> {
        Ok(Self(lessons::SmallProblem::new(curvature, pull, lambda)?))
    }

    /// The point that a position in the plane stands for.
    #[wasm_bindgen(skip_typescript)]
    pub fn point(&self, across: f64, up: f64) -> Vec<f64> {
        self.0.point([across, up]).data.into()
    }

    /// The true objective at a point.
    #[wasm_bindgen(skip_typescript)]
    pub fn objective(&self, point: &[f64]) -> Result<f64, CodedError> {
        Ok(self.0.objective(&Matrix::from_column_slice(point.len(), 1, point))?)
    }

    /// Every iterate of a run from a position in the plane.
    #[wasm_bindgen(skip_typescript)]
    pub fn solve(
        &self,
        across: f64,
        up: f64,
        steps: f64,
        held_mu: Option<f64>,
    ) -> Result<JsValue, CodedError> {
        to_js(&self.0.solve([across, up], arguments::count("steps", steps)?, held_mu)?)
    }
}
