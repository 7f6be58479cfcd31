//! A clock that also works in browsers, workers and Node, where `std::time` panics.

/// Seconds since some fixed moment.
#[cfg(not(target_arch = "wasm32"))]
pub fn now() -> f64 {
    static ORIGIN: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    ORIGIN.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}

/// Seconds since some fixed moment.
#[cfg(bindings)]
pub fn now() -> f64 {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(thread_local_v2, js_name = performance)]
        static PERFORMANCE: web_sys::Performance;
    }
    PERFORMANCE.with(web_sys::Performance::now) / 1000.0
}

/// Always 0: without the `wasm` feature there is no JavaScript host to ask for the time.
#[cfg(all(target_arch = "wasm32", not(bindings)))]
pub fn now() -> f64 {
    0.0
}
