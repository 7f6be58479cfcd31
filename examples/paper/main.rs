//! The paper's experiment: `make paper`, or `make paper DATASET=iris`. See `docs/paper.md`.
//!
//! Each finished run is kept in `target/paper/`, so an interrupted experiment goes on where it was.

// `wasm-pack test` builds every example for wasm, where this one is left empty: it needs threads and files.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod alpha;
mod datasets;
mod run;
mod store;
mod tables;

use std::error::Error;
use std::fs;
use std::path::Path;

use datasets::{DATASETS, Dataset};
use store::Store;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

fn main() {
    if let Err(error) = experiment(std::env::args().nth(1).as_deref()) {
        eprintln!("error: {error}");
        std::process::exit(1);
    }
}

fn experiment(only: Option<&str>) -> Result<()> {
    let is_wanted = |set: &&Dataset| only.is_none_or(|name| name == set.name);
    let sets: Vec<&Dataset> = DATASETS.iter().filter(is_wanted).collect();
    if let Some(name) = only.filter(|_| sets.is_empty()) {
        let names = DATASETS.map(|set| set.name).join(", ");
        return Err(format!("the data set is {name:?}, but must be one of {names}").into());
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/paper");
    fs::create_dir_all(&folder)?;
    let store = Store::open(&folder.join("runs.jsonl"))?;

    let (mut scores, mut readings) = (tables::SCORES.to_owned(), tables::readings_header());
    for set in &sets {
        let loaded = set.load()?;
        let cells = tables::cells(&loaded, &store)?;
        scores += &tables::scores(&loaded, &cells, &store)?;
        readings += &tables::readings(&loaded, &cells, &store)?;
    }
    let alphas = alpha::measure(&sets, &folder.join("alpha.svg"))?;
    let text = [scores, readings, alphas].join("\n");
    fs::write(folder.join("tables.md"), &text)?;
    println!("{text}\nThese tables and the plot are in {}", folder.display());
    Ok(())
}
