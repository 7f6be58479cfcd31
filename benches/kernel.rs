//! The pair kernel: its speed, and what it loses in blocks. `make bench` runs this.
//!
//! Without arguments, each line is a precision, the number of rows, k, and the least time in seconds
//! of one pass over all pairs with the gradient. With a table and k, it prints [`blocks`] as JSON.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use serde_json::{Value, json};
use varsmooth::Matrix;
use varsmooth::clustering::{Clusterer, Data, Options, Pairs, Steps};
use varsmooth::smoothing::Problem;
use varsmooth::table::{ReadOptions, Table};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    // Cargo adds `--bench`.
    match &std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect::<Vec<_>>()[..] {
        [file, k] => println!("{}", blocks(read(file)?, k.parse()?)?),
        _ => passes()?,
    }
    Ok(())
}

fn passes() -> Result<()> {
    for (rows, k) in [(2000, 7), (3000, 26)] {
        for (precision, steps) in [("float64", Steps::Paper), ("float32", Steps::Fast)] {
            let points = Matrix::from_fn(rows, 5, |i, j| ((i * i + 7 * i * j) as f64).sin());
            let mut options = Options::default();
            (options.k, options.lambda, options.step) = (Some(k), Some(1e-5), Some(steps));
            options.exact = true;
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

fn read(file: &str) -> Result<Data> {
    let features = Table::read(&std::fs::read(file)?, &ReadOptions::default())?.features()?;
    let points = Matrix::from_row_slice(features.rows.len(), features.width, &features.data);
    Ok(Data::points(points)?.with_feature_names(features.names))
}

/// The objective over all pairs at the start, after the default run, and after a run over all pairs
/// with the same graph, start, weights and limit. Null if the default run has all pairs itself.
fn blocks(data: Data, k: usize) -> Result<Value> {
    let mut options = Options::default();
    options.k = Some(k);
    let mut sampled = Clusterer::new(data.clone(), &options)?;
    let setup = sampled.setup();
    if setup.pairs == Pairs::All {
        return Ok(Value::Null);
    }

    (options.scale, options.space) = (Some(setup.scale), Some(setup.space));
    (options.graph, options.exact) = (setup.graph.kind, true);
    (options.lambda, options.beta) = (Some(setup.lambda), Some(setup.beta));
    options.max_iterations = Some(setup.max_iterations);
    let mut all = Clusterer::new(data, &options)?;
    assert_eq!(all.setup().graph, setup.graph);
    assert!((all.point() - sampled.point()).norm() < 1e-6, "the starts differ");

    let problem = all.problem()?;
    let objective = |run: &Clusterer| problem.evaluate(&run.point(), 0.1).objective;
    let end = |run: &mut Clusterer| -> Result<Value> {
        Ok(json!({ "labels": run.finish()?.labels, "objective": objective(run) }))
    };
    Ok(json!({ "start": objective(&all), "sampled": end(&mut sampled)?, "all": end(&mut all)? }))
}
