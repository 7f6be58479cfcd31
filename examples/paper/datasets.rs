//! The paper's data sets, and the figures that it gives for them.

use varsmooth::Matrix;
use varsmooth::clustering::Data;
use varsmooth::table::{ReadOptions, Table};

use crate::Result;

pub struct Dataset {
    pub name: &'static str,
    /// NMI and ARI for plain spectral clustering, the relaxation, ℓ1 and MCP.
    pub published: [[f64; 2]; 4],
}

const fn set(name: &'static str, published: [[f64; 2]; 4]) -> Dataset {
    Dataset { name, published }
}

pub const DATASETS: [Dataset; 7] = [
    set("iris", [[0.778, 0.745], [0.785, 0.786], [0.823, 0.818], [0.823, 0.818]]),
    set("wine", [[0.433, 0.363], [0.433, 0.363], [0.433, 0.363], [0.442, 0.376]]),
    set("seeds", [[0.662, 0.659], [0.671, 0.675], [0.667, 0.668], [0.721, 0.708]]),
    set("glass", [[0.321, 0.174], [0.325, 0.176], [0.323, 0.175], [0.341, 0.180]]),
    set("breast_cancer", [[0.417, 0.419], [0.433, 0.462], [0.473, 0.547], [0.558, 0.664]]),
    set("shuttle", [[0.387, 0.205], [0.426, 0.279], [0.427, 0.276], [0.434, 0.294]]),
    set("segmentation", [[0.501, 0.341], [0.503, 0.343], [0.501, 0.341], [0.507, 0.351]]),
];

pub struct Loaded<'a> {
    pub set: &'a Dataset,
    pub data: Data,
    pub classes: Vec<usize>,
    pub k: usize,
}

impl Dataset {
    pub fn load(&self) -> Result<Loaded<'_>> {
        let bytes =
            std::fs::read(format!("{}/data/{}.csv", env!("CARGO_MANIFEST_DIR"), self.name))?;
        let features = Table::read(&bytes, &ReadOptions::default())?.features()?;
        let labels = features.labels.ok_or("the data set has no classes")?;
        let mut names = labels.clone();
        names.sort();
        names.dedup();
        let points = Matrix::from_row_slice(labels.len(), features.width, &features.data);
        Ok(Loaded {
            set: self,
            data: Data::points(points)?,
            classes: labels
                .iter()
                .map(|name| names.partition_point(|other| other < name))
                .collect(),
            k: names.len(),
        })
    }
}
