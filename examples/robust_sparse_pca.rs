//! Finds two sparse components although one sample in 20 is wild.

mod planted;

use planted::{Planted, column_angle, supports};
use varsmooth::applications::{robust_sparse_pca, sparse_pca};
use varsmooth::{penalty::Mcp, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::sparse_components_with_outliers(0);
    // The Huber loss is half a square, so half of sparse PCA's λ has the same effect.
    let robust = robust_sparse_pca(&data, 2, 3.0, Mcp::new(0.3, 0.3)?, Settings::fast())?;
    let fragile = sparse_pca(&data, 2, Mcp::new(0.6, 0.3)?, Settings::fast())?;

    println!("true loadings: {:?}", supports(&truth));
    for (name, found) in [("robust:       ", robust), ("not robust:   ", fragile)] {
        let angle = column_angle(&found.point, &truth);
        println!("{name} {:?}, {angle:.1}° off", supports(&found.sparse));
    }
    Ok(())
}
