//! Other image formats.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::decoding::{JsLimits, limits};
use super::host::{JsAnyImage, JsImage};
use super::input::from_js;
use super::reports::to_js;
use crate::analysis::Fidelity;
use crate::formats::{self, ReadOptions};
use crate::{ErrorKind, Image, Result};

#[wasm_bindgen]
extern "C" {
    /// What `readerOptions` in `www/lib/arguments.ts` returns.
    #[wasm_bindgen(typescript_type = "import('../../arguments.ts').ReaderOptions")]
    pub type JsReadOptions;
}

#[derive(Deserialize)]
struct ReadFields {
    frame: Option<u32>,
    quantize: Option<u32>,
    dither: bool,
    strict: bool,
    limits: JsLimits,
}

impl JsReadOptions {
    pub(super) fn read(&self) -> Result<ReadOptions> {
        let fields: ReadFields = from_js(self, ErrorKind::InvalidOption, "an option")?;
        Ok(ReadOptions {
            frame: fields.frame,
            quantize: fields.quantize.map(|colours| u16::try_from(colours).unwrap_or(u16::MAX)),
            dither: fields.dither,
            strict: fields.strict,
            limits: limits(fields.limits),
        })
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Loaded {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    image: JsAnyImage,
    format: &'static str,
    frames: u32,
    left_behind: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
    quantized: bool,
}

fn describe(loaded: impl Into<formats::Loaded<Image>>) -> JsValue {
    let formats::Loaded { image, format, frames, left_behind, warnings, quantized } = loaded.into();
    to_js(&Loaded { image: (&image).into(), format: format.name(), frames, left_behind, warnings, quantized })
}

#[wasm_bindgen(js_name = readFile, unchecked_return_type = "import('../../types.ts').LoadedImage")]
pub fn read_file(bytes: &[u8], options: &JsReadOptions) -> Result<JsValue> {
    formats::read_with(bytes, &options.read()?).map(describe)
}

#[wasm_bindgen(js_name = readAnyFile, unchecked_return_type = "import('../../types.ts').LoadedAnyImage")]
pub fn read_any_file(bytes: &[u8], options: &JsReadOptions) -> Result<JsValue> {
    formats::read_any_with(bytes, &options.read()?).map(describe)
}

#[wasm_bindgen(js_name = readPixels, unchecked_return_type = "import('../../types.ts').LoadedImage")]
pub fn read_pixels(width: u32, height: u32, rgba: &[u8], options: &JsReadOptions) -> Result<JsValue> {
    formats::from_rgba(width, height, rgba, &options.read()?).map(describe)
}

#[wasm_bindgen(js_name = countFrames)]
pub fn count_frames(bytes: &[u8]) -> Result<u32> {
    formats::count_frames(bytes)
}

#[wasm_bindgen(js_name = writeFile)]
pub fn write_file(image: &JsAnyImage, format: &str) -> Result<Vec<u8>> {
    formats::write_any(&image.read()?, format.parse()?)
}

#[derive(Serialize)]
struct Pixels {
    width: u32,
    height: u32,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    data: Uint8Array,
}

/// A file's colours, however many there are.
#[wasm_bindgen(js_name = previewFile, unchecked_return_type = "{ width: number; height: number; data: Uint8Array<ArrayBuffer> }")]
pub fn preview_file(bytes: &[u8], options: &JsReadOptions) -> Result<JsValue> {
    let formats::Preview { width, height, rgba } = formats::preview(bytes, &options.read()?)?;
    Ok(to_js(&Pixels { width, height, data: rgba.as_slice().into() }))
}

/// The RMS error of a quantised image, and its SNR in decibels.
#[wasm_bindgen(js_name = measureLoss)]
pub fn measure_loss(original: &[u8], quantised: &JsImage) -> Result<Vec<f64>> {
    let fidelity = Fidelity::of(original.as_chunks().0.iter().copied().zip(quantised.read()?.colours()));
    Ok(vec![fidelity.rms_error, fidelity.snr_decibels()])
}

/// How many pixels use each palette entry.
#[wasm_bindgen(js_name = countIndices)]
pub fn count_indices(indices: &[u8]) -> Vec<u32> {
    let mut counts = vec![0; 256];
    indices.iter().for_each(|&index| counts[usize::from(index)] += 1);
    counts
}
