//! Finds a subspace of dimension 3 in 10, although 30% of the samples are outliers.

mod planted;

use planted::{Planted, plain_pca, subspace_angle};
use varsmooth::{applications::robust_subspace, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::subspace(0, 0.0);
    let found = robust_subspace(&data, 3, Settings::fast())?;

    println!("robust:    {:.3}° off", subspace_angle(&found.point, &truth));
    println!("plain PCA: {:.3}° off", subspace_angle(&plain_pca(&data, 3), &truth));
    println!("{} of {} samples lie off the subspace", found.supported_rows().len(), data.nrows());
    Ok(())
}
