//! Decoding, in steps that several workers can share.

use wasm_bindgen::prelude::*;

use super::host::{JsImage, progress};
use crate::container::Container;
use crate::image::zeroed_bytes;
use crate::pipeline::{decode_container, restore_image};
use crate::{Limits, Result};

/// Takes JavaScript's numbers, where infinity means no lower limit than ours.
pub(super) fn limits(max_pixels: f64, max_metadata_bytes: f64) -> Limits {
    Limits { max_pixels: max_pixels as u64, max_metadata_bytes: max_metadata_bytes as usize }
}

/// Returns the image if it is one stripe. Else returns the pixels in a stripe and in all, for `decodeStripes`.
#[wasm_bindgen(js_name = startDecoding, unchecked_return_type = "import('../../types.ts').IndexedImage | Uint32Array")]
pub fn start_decoding(ixl: &[u8], max_pixels: f64, max_metadata_bytes: f64) -> Result<JsValue> {
    let container = Container::read(ixl, &limits(max_pixels, max_metadata_bytes))?;
    let header = &container.header;
    if header.stripe_count() > 1 {
        return Ok(vec![header.stripe_range(0).len() as u32, header.pixels() as u32].into());
    }
    Ok(JsImage::from(&decode_container(container, &progress)?).into())
}

/// The symbols of the stripes from `first` up to, but not including, `end`.
#[wasm_bindgen(js_name = decodeStripes)]
pub fn decode_stripes(ixl: &[u8], first: usize, end: usize) -> Result<Vec<u8>> {
    let Container { header, stripes, .. } = Container::read(ixl, &Limits::default())?;
    let mut symbols = zeroed_bytes(header.stripe_range(end - 1).end - header.stripe_range(first).start)?;
    let parts = symbols.chunks_mut(header.stripe_range(0).len()).zip(&stripes[first..end]);
    for (done, (part, coded)) in parts.enumerate() {
        header.decode_stripe(coded, part, &|fraction| {
            progress((done as f64 + fraction) / (end - first) as f64)
        })?;
    }
    Ok(symbols)
}

/// Checks the symbols of all stripes, joined, and makes the image of them.
#[wasm_bindgen(js_name = restoreImage)]
pub fn finish_decoding(ixl: &[u8], symbols: Vec<u8>) -> Result<JsImage> {
    Ok(JsImage::from(&restore_image(Container::read(ixl, &Limits::default())?, symbols)?))
}
