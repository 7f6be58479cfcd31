//! The folders of `src/clustering/` are the road that the data takes.

use std::fs;
use std::path::Path;

const ROAD: [&str; 7] = ["space", "graph", "spectrum", "optimise", "assign", "report", "choose"];

fn source_of(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(folder) => folder.map(|entry| source_of(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn no_stage_imports_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/clustering");
    for (position, stage) in ROAD.into_iter().enumerate() {
        let source = source_of(&root.join(stage));
        for later in &ROAD[position + 1..] {
            for import in [format!("clustering::{later}"), format!("super::{later}")] {
                assert!(!source.contains(&import), "{stage} imports {later}");
            }
        }
    }
}
