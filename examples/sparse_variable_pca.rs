//! Finds the 6 of 30 variables that two components share.

mod planted;

use planted::{Planted, plain_pca, subspace_angle};
use varsmooth::{applications::sparse_variable_pca, penalty::Mcp, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::few_variables(0);
    let found = sparse_variable_pca(&data, 2, Mcp::new(0.6, 0.3)?, Settings::fast())?;

    println!("variables kept:      {:?} (the truth is 0 to 5)", found.supported_rows());
    println!("sparse variable PCA: {:.1}° off", subspace_angle(&found.point, &truth));
    println!("plain PCA:           {:.1}° off", subspace_angle(&plain_pca(&data, 2), &truth));
    Ok(())
}
