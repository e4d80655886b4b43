//! Encoding, in steps that several workers can share, and plain bytes in both directions.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

use super::host::{JsAnyImage, progress};
use super::input::{JsOptions, read_limits};
use crate::container::{self, Header};
use crate::pipeline::{Plan, Still};
use crate::{Image, IndexedImage, Options, Result};

/// Returns the file, verified if the options say so, if the image is one stripe.
/// Else returns the header and then each stripe's symbols, for `encodeStripe`.
#[wasm_bindgen(js_name = startEncoding, unchecked_return_type = "Uint8Array | [Uint8Array, ...Uint8Array[]]")]
pub fn start_encoding(image: &JsAnyImage, options: &JsOptions) -> Result<JsValue> {
    match Still::from(image.read()?).prepare(&options.read()?)? {
        (Still::Indexed(image), options) => start(Plan::for_image(&image, &options)?, Some(&image), &options),
        (Still::Rgba(image), options) => start(Plan::for_rgba(image, &options)?, None, &options),
    }
}

fn start(plan: Plan, indexed: Option<&IndexedImage>, options: &Options) -> Result<JsValue> {
    if plan.header.stripe_count() == 1 {
        return Ok(plan.run(indexed, options, &progress)?.into());
    }
    let Plan { header, metadata, symbols } = plan;
    let parts = Array::of1(&header.to_bytes(&metadata)?.into());
    for stripe in 0..header.stripe_count() {
        parts.push(&Uint8Array::from(&symbols[header.stripe_range(stripe)]));
    }
    Ok(parts.into())
}

#[wasm_bindgen(js_name = encodeStripe)]
pub fn encode_stripe(header: &[u8], mut symbols: Vec<u8>) -> Result<Vec<u8>> {
    Header::from_bytes(header)?.encode_stripe(&mut symbols, &progress)
}

#[wasm_bindgen(js_name = finishEncoding)]
pub fn finish_encoding(header: &[u8], stripes: Vec<Uint8Array>) -> Result<Vec<u8>> {
    container::write(header, &stripes.iter().map(Uint8Array::to_vec).collect::<Vec<_>>())
}

/// Whether a decoded image is all that the encoder promised to keep of the original.
#[wasm_bindgen]
pub fn restores(decoded: &JsAnyImage, original: &JsAnyImage, pixels_only: bool) -> Result<bool> {
    Ok(match (decoded.read()?, original.read()?) {
        (Image::Indexed(decoded), Image::Indexed(original)) => decoded.restores(&original, pixels_only),
        (Image::Indexed(decoded), original) => Image::from(decoded.to_rgba()?) == original,
        (decoded, original) => decoded == original,
    })
}

#[wasm_bindgen(js_name = compressBytes)]
pub fn compress_bytes(bytes: &[u8], options: &JsOptions) -> Result<Vec<u8>> {
    crate::compress_bytes_with(bytes, &options.read()?, &progress)
}

#[wasm_bindgen(js_name = decompressBytes)]
pub fn decompress_bytes(ixl: &[u8], limits: &[f64]) -> Result<Vec<u8>> {
    crate::decompress_bytes_with(ixl, &read_limits(limits), &progress)
}
