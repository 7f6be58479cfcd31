//! Finds which 5 of 30 variables each of two components loads on.

mod planted;

use planted::{Planted, column_angle, plain_pca, supports};
use varsmooth::{applications::sparse_pca, penalty::Mcp, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::sparse_components(0);
    let plain = plain_pca(&data, 2);
    let found = sparse_pca(&data, 2, Mcp::new(0.6, 0.3)?, Settings::fast())?;

    println!("true loadings:  {:?}", supports(&truth));
    println!("sparse PCA:     {:?}", supports(&found.sparse));
    println!("                {:.1}° off", column_angle(&found.point, &truth));
    println!("plain PCA:      {} nonzero loadings", supports(&plain).concat().len());
    println!("                {:.1}° off", column_angle(&plain, &truth));
    Ok(())
}
