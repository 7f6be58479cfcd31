//! One pass of the clustering objective with its gradient, in each precision. `make bench` runs this.
//!
//! Each line is the precision, the number of rows, k, and the least time of a pass in seconds.

use std::hint::black_box;
use std::time::Instant;

use varsmooth::Matrix;
use varsmooth::clustering::{Clusterer, Data, Options, Steps};
use varsmooth::smoothing::Problem;

fn main() -> varsmooth::Result<()> {
    for (rows, k) in [(2000, 7), (3000, 26)] {
        for (precision, steps) in [("float64", Steps::Paper), ("float32", Steps::Fast)] {
            let points = Matrix::from_fn(rows, 5, |i, j| ((i * i + 7 * i * j) as f64).sin());
            let mut options = Options::default();
            (options.k, options.lambda, options.step) = (Some(k), Some(1e-5), Some(steps));
            let clusterer = Clusterer::new(Data::points(points)?, &options)?;
            let (problem, point) = (clusterer.problem()?, clusterer.point());
            let pass = |_| {
                let began = Instant::now();
                black_box(problem.evaluate(&point, 0.1));
                began.elapsed().as_secs_f64()
            };
            println!("{precision} {rows} {k} {}", (0..30).map(pass).fold(f64::INFINITY, f64::min));
        }
    }
    Ok(())
}
