//! What the workers in `www/lib` call. With `wasm` alone this is only a decoder, and must stay small.

mod decoding;
#[cfg(feature = "wasm-full")]
mod encoding;
#[cfg(feature = "wasm-full")]
mod files;
mod host;
#[cfg(feature = "wasm-full")]
mod input;
#[cfg(feature = "wasm-full")]
mod lab;
#[cfg(feature = "wasm-full")]
mod reports;
#[cfg(feature = "wasm-full")]
mod thumbnails;

/// Takes 3 kB less of the embeddable decoder's budget than the standard allocator.
#[cfg(all(target_arch = "wasm32", not(feature = "wasm-full")))]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[cfg(feature = "wasm-full")]
#[wasm_bindgen::prelude::wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
