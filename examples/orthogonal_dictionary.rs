//! Finds the orthonormal basis in which 500 samples are sparse.

mod planted;

use planted::{Planted, column_angle, plain_pca, supports};
use varsmooth::{applications::orthogonal_dictionary, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::dictionary(0);
    let found = orthogonal_dictionary(&data, Settings::fast())?;

    println!("worst atom, learned:   {:.3}° off", column_angle(&found.point, &truth));
    println!("worst atom, plain PCA: {:.3}° off", column_angle(&plain_pca(&data, 10), &truth));
    println!("{} of {} codes are not zero", supports(&found.sparse).concat().len(), data.len());
    Ok(())
}
