//! Frames and pages, beyond what the small decoders do.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::host::{JsAnyImage, progress};
use super::input::read_limits;
use crate::Result;
use crate::container::pages::{self, Pages};

#[wasm_bindgen(js_name = restoreFrame)]
pub fn restore_frame(ixl: &[u8], frame: u32, limits: &[f64]) -> Result<JsAnyImage> {
    Ok((&crate::restore_frame_with(ixl, frame, &read_limits(limits), &progress)?).into())
}

/// Each page as a file of its own.
#[wasm_bindgen(js_name = splitPages, unchecked_return_type = "Uint8Array<ArrayBuffer>[]")]
pub fn split_pages(ixl: &[u8], limits: &[f64]) -> Result<Vec<Uint8Array>> {
    let limits = read_limits(limits);
    let pages = Pages::read(ixl, &limits)?;
    pages.check(&limits)?;
    pages.split().map(|page| Ok(page?.as_slice().into())).collect()
}

#[wasm_bindgen(js_name = joinPages)]
pub fn join_pages(files: Vec<Uint8Array>) -> Result<Vec<u8>> {
    pages::join(&files.iter().map(Uint8Array::to_vec).collect::<Vec<_>>())
}
