//! A column of numbers with only two values is a category, such as a code for sex or status. It is
//! described by shares, since its mean would say nothing.

use crate::clustering::data::Data;
use crate::clustering::space::columns::few_values;
use crate::dataset::{Category, Feature, FeatureKind};

/// The lower and the higher value.
pub struct TwoValues(pub [f64; 2]);

impl TwoValues {
    /// `cells` has NaN for a gap. A feature that came from a category or an answer has its own words.
    pub fn of(feature: &Feature, cells: &[f64]) -> Option<Self> {
        matches!(feature.kind, FeatureKind::Number | FeatureKind::Indicator { .. }).then_some(())?;
        Some(Self(few_values(cells)?.try_into().ok()?))
    }
}

/// Each such column of the data, as a category.
pub fn categories(data: &Data) -> Vec<Category> {
    let category = |(index, feature): (usize, &Feature)| {
        let cells = data.cells(index);
        let TwoValues([low, high]) = TwoValues::of(feature, &cells)?;
        let levels = vec![low.to_string(), high.to_string(), Category::GAP_LEVEL.into()];
        let code = |&cell: &f64| if cell.is_nan() { 2 } else { u32::from(cell == high) };
        Some(Category {
            name: feature.name.clone(),
            levels,
            codes: cells.iter().map(code).collect(),
        })
    };
    data.features.iter().enumerate().filter_map(category).collect()
}
