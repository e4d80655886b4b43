//! Encoding, in steps that several workers can share, and plain bytes in both directions.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

use super::decoding::limits;
use super::host::{JsImage, progress};
use super::input::JsOptions;
use crate::Result;
use crate::container::{self, Header};
use crate::pipeline::Plan;

/// Returns the file, verified if the options say so, if the image is one stripe.
/// Else returns the header and then each stripe's symbols, for `encodeStripe`.
#[wasm_bindgen(js_name = startEncoding, unchecked_return_type = "Uint8Array | [Uint8Array, ...Uint8Array[]]")]
pub fn start_encoding(image: &JsImage, options: &JsOptions) -> Result<JsValue> {
    let (image, options) = (image.read()?, options.read()?);
    if Header::choose_stripe_rows(image.width, image.height, options.stripe_rows) == image.height {
        return Ok(crate::encode_with(&image, &options, &progress)?.into());
    }
    let Plan { header, metadata, symbols } = Plan::for_image(&image, &options)?;
    let parts = Array::of1(&header.to_bytes(&metadata)?.into());
    for stripe in 0..header.stripe_count() {
        parts.push(&Uint8Array::from(&symbols[header.stripe_range(stripe)]));
    }
    Ok(parts.into())
}

#[wasm_bindgen(js_name = encodeStripe)]
pub fn encode_stripe(header: &[u8], symbols: &[u8]) -> Result<Vec<u8>> {
    Header::from_bytes(header)?.encode_stripe(symbols, &progress)
}

#[wasm_bindgen(js_name = finishEncoding)]
pub fn finish_encoding(header: &[u8], stripes: Vec<Uint8Array>) -> Result<Vec<u8>> {
    container::write(header, &stripes.iter().map(Uint8Array::to_vec).collect::<Vec<_>>())
}

/// Whether a decoded image is all that the encoder promised to keep of the original.
#[wasm_bindgen]
pub fn restores(decoded: &JsImage, original: &JsImage, pixels_only: bool) -> Result<bool> {
    Ok(decoded.read()?.restores(&original.read()?, pixels_only))
}

#[wasm_bindgen(js_name = compressBytes)]
pub fn compress_bytes(bytes: &[u8], options: &JsOptions) -> Result<Vec<u8>> {
    crate::compress_bytes_with(bytes, &options.read()?, &progress)
}

#[wasm_bindgen(js_name = decompressBytes)]
pub fn decompress_bytes(ixl: &[u8], max_pixels: f64, max_metadata_bytes: f64) -> Result<Vec<u8>> {
    crate::decompress_bytes_with(ixl, &limits(max_pixels, max_metadata_bytes), &progress)
}
