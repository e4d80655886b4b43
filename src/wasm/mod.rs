//! What the workers in `www/lib` call. With `wasm` alone this is only a decoder, and must stay small.

#[cfg(decoder)]
mod arena;
mod decoding;
#[cfg(feature = "wasm-full")]
mod encoding;
#[cfg(feature = "wasm-full")]
mod files;
#[cfg(feature = "wasm-full")]
mod frames;
mod host;
#[cfg(feature = "wasm-full")]
mod input;
#[cfg(feature = "wasm-full")]
mod lab;
#[cfg(feature = "wasm-full")]
mod reports;
#[cfg(feature = "wasm-full")]
mod thumbnails;

#[cfg(feature = "wasm-full")]
#[wasm_bindgen::prelude::wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
