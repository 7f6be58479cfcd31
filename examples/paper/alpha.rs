//! What α does to the paper's steps, with MCP on three data sets.

use std::path::Path;

use plotters::prelude::*;
use rayon::prelude::*;
use varsmooth::clustering::{Method, Report, cluster};

use crate::Result;
use crate::datasets::Dataset;
use crate::run::{Reading, Run};

/// Each data set, with a λ and a β at which the penalty has an effect but keeps the clusters.
const CASES: [(&str, f64, f64); 3] =
    [("iris", 1e-3, 0.1), ("seeds", 1e-3, 0.01), ("breast_cancer", 1e-5, 0.01)];
const ALPHAS: [(f64, RGBColor); 5] = [
    (1.1, RGBColor(213, 94, 0)),
    (1.5, RGBColor(230, 159, 0)),
    (2.0, RGBColor(0, 0, 0)),
    (3.0, RGBColor(86, 180, 233)),
    (6.0, RGBColor(0, 114, 178)),
];
/// The lowest value on the plot's logarithmic axis, as a fraction of the best decrease.
const FLOOR: f64 = 1e-4;

/// Draws the plot, and returns the table.
pub fn measure(sets: &[&Dataset], plot: &Path) -> Result<String> {
    let mut text =
        "| Data | α | Iterations | Trials per step | Share of the best decrease | ARI |\n\
                    |---|---|---|---|---|---|\n"
            .to_owned();
    let sheet = SVGBackend::new(plot, (960, 320)).into_drawing_area();
    sheet.fill(&WHITE)?;
    for ((name, lambda, beta), panel) in CASES.into_iter().zip(sheet.split_evenly((1, 3))) {
        let Some(set) = sets.iter().find(|set| set.name == name) else { continue };
        let set = set.load()?;
        let data = set.data.with_labels(set.classes.iter().map(|class| Some(class.to_string())))?;
        let run = |&(alpha, _): &(f64, RGBColor)| {
            let run = Run { method: Method::Mcp, lambda, beta, reading: Reading::Ours };
            let mut options = run.options(set.k);
            options.alpha = Some(alpha);
            cluster(data.clone(), &options)
        };
        let reports: Vec<Report> = ALPHAS.par_iter().map(run).collect::<varsmooth::Result<_>>()?;
        let first = reports[0].trace[0].objective;
        let least = reports.iter().map(|report| report.objective).fold(first, f64::min);
        let left = |objective: f64| (objective - least) / (first - least);

        for (row, report) in reports.iter().enumerate() {
            let steps = report.trace.len() - 1;
            let trials: usize = report.trace.iter().filter_map(|entry| entry.tries).sum();
            text += &format!(
                "| {} | {} | {steps} | {:.1} | {:.1}% | {:.3} |\n",
                if row == 0 { name } else { "" },
                report.setup.alpha,
                trials as f64 / steps as f64,
                100.0 * (1.0 - left(report.objective)),
                report.scores.map_or(f64::NAN, |scores| scores.ari),
            );
        }
        draw(&panel, &format!("{name}, λ = {lambda:e}, β = {beta}"), &reports, left)?;
    }
    sheet.present()?;
    Ok(text)
}

fn draw(
    panel: &DrawingArea<SVGBackend, plotters::coord::Shift>,
    title: &str,
    reports: &[Report],
    left: impl Fn(f64) -> f64,
) -> Result<()> {
    let mut chart = ChartBuilder::on(panel)
        .caption(title, ("sans-serif", 17))
        .margin(12)
        .margin_right(22)
        .x_label_area_size(38)
        .y_label_area_size(56)
        .build_cartesian_2d(0_usize..2000, (FLOOR..1.0).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .x_labels(5)
        .x_desc("iteration")
        .y_desc("share of the best decrease still to go")
        .label_style(("sans-serif", 14))
        .draw()?;
    for (report, (alpha, colour)) in reports.iter().zip(ALPHAS) {
        let entries = report.trace.iter().step_by(10);
        let points = entries.map(|entry| (entry.n, left(entry.objective).max(FLOOR)));
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(points, style))?
            .label(format!("α = {alpha}"))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    // The legend goes where the curves are not.
    let falls_early = reports
        .iter()
        .any(|report| report.trace.iter().take(500).any(|e| left(e.objective) < 0.01));
    chart
        .configure_series_labels()
        .position(if falls_early {
            SeriesLabelPosition::UpperRight
        } else {
            SeriesLabelPosition::LowerLeft
        })
        .background_style(WHITE.mix(0.8))
        .label_font(("sans-serif", 14))
        .draw()?;
    Ok(())
}
