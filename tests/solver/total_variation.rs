//! Total-variation denoising, against an independent solver and a planted signal.

use varsmooth::penalty::{L1, Mcp};
use varsmooth::{Matrix, applications::total_variation, smoothing::Settings};

use super::planted::{self, Planted, relative_error};
use super::problems::exactly;

#[test]
fn with_l1_it_agrees_with_scipy() {
    // `total_variation.py`, beside it, wrote this file.
    let stored = include_str!("../fixtures/total_variation.json");
    let stored: serde_json::Value = serde_json::from_str(stored).unwrap();
    let column = |name: &str| {
        let values: Vec<f64> = serde_json::from_value(stored[name].clone()).unwrap();
        Matrix::from_vec(values.len(), 1, values)
    };
    let penalty = L1::new(stored["lambda"].as_f64().unwrap()).unwrap();
    for (rule, eta, iterations, tolerance) in [
        (Settings::fast(), 1e4, 2000, 1e-4),
        (Settings::paper(), 20.0, 10_000, 1e-2),
        (Settings::bohm_wright(1.0, 2.0), 20.0, 20_000, 1e-2),
    ] {
        let mut settings = exactly(iterations, rule);
        settings.eta = Some(eta);
        let found = total_variation(&column("signal"), penalty, settings).unwrap();
        let error = (found.point - column("denoised")).amax();
        println!("TV {error}");
        assert!(error < tolerance, "{rule:?}: {error}");
        assert!((found.objective / stored["objective"].as_f64().unwrap() - 1.0).abs() < tolerance);
    }
}

#[test]
fn with_mcp_it_finds_the_jumps_and_does_not_shorten_them() {
    let settings = exactly(10_000, Settings::bohm_wright(1.0, 2.0));
    for Planted { data, truth } in (0..5).map(planted::steps) {
        let concave = total_variation(&data, Mcp::new(1.0, 1.0).unwrap(), settings).unwrap();
        let convex = total_variation(&data, L1::new(1.0).unwrap(), settings).unwrap();
        assert_eq!(concave.supported_rows(), [24, 49, 74]);
        assert!(
            relative_error(&concave.point, &truth) < relative_error(&convex.point, &truth) / 1.5
        );
    }
}
