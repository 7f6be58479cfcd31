//! The grid search, and its results as Markdown.

use varsmooth::clustering::Method;

use crate::Result;
use crate::datasets::Loaded;
use crate::run::{Outcome, Reading, Run};
use crate::store::Store;

const METHODS: [(Method, &str); 4] = [
    (Method::Sc, "plain"),
    (Method::Relax, "ℓ1, relaxed"),
    (Method::L1, "ℓ1"),
    (Method::Mcp, "MCP"),
];
const READINGS: [(Reading, &str); 5] = [
    (Reading::SmallEta, "small η"),
    (Reading::LargeEta, "η = 1/β"),
    (Reading::RandomStart, "random start"),
    (Reading::Standardised, "standardised"),
    (Reading::Knn, "10 neighbours"),
];
const GRID: [f64; 7] = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0];
/// A cell falls short if either score is this far below the paper's.
const MARGIN: f64 = 0.02;
/// With more rows than this, other readings are tried only at the best λ and β of `Reading::Ours`.
const MAX_ROWS_FOR_GRID: usize = 1000;

pub const SCORES: &str = "| Data | Method | NMI | ARI | The paper's | λ | β | Short |\n\
                          |---|---|---|---|---|---|---|---|\n";

/// One cell of the paper's table: the best run on the grid for one method.
pub struct Cell {
    title: &'static str,
    run: Run,
    outcome: Outcome,
    published: [f64; 2],
}

impl Cell {
    fn is_reached_by(&self, outcome: Outcome) -> bool {
        outcome.nmi[0] >= self.published[0] - MARGIN && outcome.ari[0] >= self.published[1] - MARGIN
    }
}

fn grid(method: Method, reading: Reading) -> Vec<Run> {
    let lambdas: &[f64] = if method == Method::Sc { &[0.0] } else { &GRID };
    let betas: &[f64] = if method == Method::Mcp { &GRID } else { &[1.0] };
    let row = |&lambda| betas.iter().map(move |&beta| Run { method, lambda, beta, reading });
    lambdas.iter().flat_map(row).collect()
}

pub fn cells(set: &Loaded, store: &Store) -> Result<Vec<Cell>> {
    let cell = |((method, title), published)| {
        let (run, outcome) = store.best(set, &grid(method, Reading::Ours))?;
        Ok(Cell { title, run, outcome, published })
    };
    METHODS.into_iter().zip(set.set.published).map(cell).collect()
}

pub fn scores(set: &Loaded, cells: &[Cell], store: &Store) -> Result<String> {
    let spread = |Outcome { nmi, ari }: Outcome| {
        format!("{:.3} ± {:.3} | {:.3} ± {:.3}", nmi[0], nmi[1], ari[0], ari[1])
    };
    let (mut text, mut name) = (String::new(), set.set.name);
    for cell @ Cell { title, run, outcome, published: [nmi, ari] } in cells {
        let used = |value: f64, is: bool| if is { format!("{value:e}") } else { String::new() };
        text += &format!(
            "| {} | {title} | {} | {nmi:.3} / {ari:.3} | {} | {} | {} |\n",
            std::mem::take(&mut name),
            spread(*outcome),
            used(run.lambda, run.method != Method::Sc),
            used(run.beta, run.method == Method::Mcp),
            if cell.is_reached_by(*outcome) { "" } else { "yes" },
        );
    }
    let defaults = store.best(set, &grid(Method::Sc, Reading::Defaults))?.1;
    Ok(text + &format!("| | *our defaults* | {} | | | | |\n", spread(defaults)))
}

pub fn readings_header() -> String {
    let titles = READINGS.map(|(_, title)| title).join(" | ");
    format!("| Cell | The paper's | ours | {titles} |\n|{}\n", "---|".repeat(3 + READINGS.len()))
}

/// A row for each cell that falls short. A reading that reaches the paper's figures is bold.
pub fn readings(set: &Loaded, cells: &[Cell], store: &Store) -> Result<String> {
    let pair = |outcome: Outcome| format!("{:.3} / {:.3}", outcome.nmi[0], outcome.ari[0]);
    let mut text = String::new();
    for cell in cells.iter().filter(|cell| !cell.is_reached_by(cell.outcome)) {
        let (method, [nmi, ari]) = (cell.run.method, cell.published);
        text += &format!("| {}, {} | {nmi:.3} / {ari:.3} |", set.set.name, cell.title);
        text += &format!(" {} |", pair(cell.outcome));
        for (reading, _) in READINGS {
            let applies = match reading {
                Reading::LargeEta => method == Method::Mcp,
                Reading::SmallEta | Reading::RandomStart => {
                    matches!(method, Method::L1 | Method::Mcp)
                }
                _ => true,
            };
            if !applies {
                text += " |";
                continue;
            }
            let runs = match set.classes.len() {
                ..=MAX_ROWS_FOR_GRID => grid(method, reading),
                _ => vec![Run { reading, ..cell.run }],
            };
            let outcome = store.best(set, &runs)?.1;
            let mark = if cell.is_reached_by(outcome) { "**" } else { "" };
            text += &format!(" {mark}{}{mark} |", pair(outcome));
        }
        text += "\n";
    }
    Ok(text)
}
