//! Defines the `cfg` conditions that a feature alone cannot express.

use std::env;
use std::path::Path;

/// Lists the tables that may not be redistributed, and so lie beside the repository.
const SHARED_INDEX: &str = "../shared/expected/as_saved.json";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");

    // The default features give the npm package for the web, and the command on any other target.
    let is_web = target_is("ARCH", "wasm32") && target_is("OS", "unknown");
    define("bindings", has_feature("PAGE_BINDINGS") && is_web);
    // The page's small build has neither feature, and leaves out the bindings that it never calls.
    define("all_bindings", has_feature("WASM") || has_feature("TABLE"));
    define("command", has_feature("CLI") && !is_web);
    define("threads", has_feature("THREADS") && !is_web);

    // Tests that read those tables are marked as ignored where the tables are absent.
    let has_shared_files = Path::new(SHARED_INDEX).exists();
    define("shared_files", has_shared_files);
    // Watching a missing file would make Cargo rebuild the crate every time.
    if has_shared_files {
        println!("cargo::rerun-if-changed={SHARED_INDEX}");
    }
}

fn target_is(property: &str, value: &str) -> bool {
    env::var(format!("CARGO_CFG_TARGET_{property}")).is_ok_and(|actual| actual == value)
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

fn define(condition: &str, holds: bool) {
    println!("cargo::rustc-check-cfg=cfg({condition})");
    if holds {
        println!("cargo::rustc-cfg={condition}");
    }
}
