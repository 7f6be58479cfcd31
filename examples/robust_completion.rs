//! Completes a matrix of rank 3 from 40% of its entries, 5% of which are wrong.

mod planted;

use planted::{Planted, relative_error, supports};
use varsmooth::{applications::robust_completion, penalty::L1, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::incomplete_matrix(0);
    let found = robust_completion(&data, 3, L1::new(1.0)?, Settings::fast())?;

    println!("error: {:.3}%", 100.0 * relative_error(&found.point, &truth));
    let (rejected, observed) = (supports(&found.sparse).concat(), data.iter().flatten());
    println!("{} of {} observed entries were found wrong", rejected.len(), observed.count());
    Ok(())
}
