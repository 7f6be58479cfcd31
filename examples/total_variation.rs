//! Denoises a signal with three jumps by Böhm and Wright's method. ℓ1 shortens the jumps; MCP
//! leaves them alone.

mod planted;

use planted::{Planted, relative_error};
use varsmooth::penalty::{L1, Mcp};
use varsmooth::{applications::total_variation, smoothing::Settings};

fn main() -> varsmooth::Result<()> {
    let Planted { data, truth } = planted::steps(0);
    let mut settings = Settings::bohm_wright(1.0, 2.0);
    settings.max_iterations = 20_000;
    let convex = total_variation(&data, L1::new(1.0)?, settings)?;
    let concave = total_variation(&data, Mcp::new(1.0, 1.0)?, settings)?;

    println!("noisy: {:.1}% off", 100.0 * relative_error(&data, &truth));
    for (name, found) in [("ℓ1:   ", convex), ("MCP:  ", concave)] {
        let error = 100.0 * relative_error(&found.point, &truth);
        println!("{name} {error:.1}% off, jumps after the rows {:?}", found.supported_rows());
    }
    Ok(())
}
