//! Names the three conditions that depend on both a feature and the target.
//!
//! The default features then give the command on a native target and the npm package on wasm.

use std::env;

fn main() {
    let is_wasm = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    let conditions = [
        ("bindings", "WASM", is_wasm),
        ("command", "CLI", !is_wasm),
        ("threads", "THREADS", !is_wasm),
    ];
    println!("cargo::rerun-if-changed=build.rs");
    for (name, feature, suits_target) in conditions {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if suits_target && env::var_os(format!("CARGO_FEATURE_{feature}")).is_some() {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
