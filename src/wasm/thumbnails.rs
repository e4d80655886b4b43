//! Pictures that the page puts straight on a canvas. Only a browser has `ImageData`.

use js_sys::Uint8ClampedArray;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::host::{JsImage, progress};
use super::input::JsOptions;
use super::reports::to_js;
use crate::analysis::planes::{Plane, bitplanes};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DrawnPlane {
    plane: u32,
    coded_bits: f64,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    picture: ImageData,
}

/// Each bitplane's coded size, and its picture with at most `side` pixels either way.
#[wasm_bindgen(js_name = drawPlanes, unchecked_return_type = "{ plane: number; codedBits: number; picture: ImageData }[]")]
pub fn draw_planes(image: &JsImage, options: &JsOptions, side: u32) -> Result<JsValue, JsValue> {
    let image = image.read()?;
    let split = bitplanes(&image, &options.read()?, &progress)?;
    let draw = |&Plane { plane, coded_bits, .. }| {
        let bit_at = |position: usize| split.codes[position] >> plane & 1 == 1;
        Ok(DrawnPlane { plane, coded_bits, picture: thumbnail([image.width, image.height], side, bit_at)? })
    };
    Ok(to_js(&split.planes.iter().map(draw).collect::<Result<Vec<_>, JsValue>>()?))
}

/// Shows 1 as white. Each pixel averages four samples, so the cost does not grow with the image.
fn thumbnail(size: [u32; 2], side: u32, bit_at: impl Fn(usize) -> bool) -> Result<ImageData, JsValue> {
    assert!(side > 0, "a thumbnail needs at least one pixel");
    let ([width, height], side) = (size.map(u64::from), u64::from(side));
    let span = width.max(height).max(side);
    let [across, down] = [width, height].map(|length| (length * side).div_ceil(span));
    // From half pixels of the thumbnail to pixels of the image.
    let source = |halves: u64, length: u64| (halves * span / (2 * side)).min(length - 1);
    let mut rgba = Vec::new();
    for y in 0..down {
        for x in 0..across {
            let samples = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, below)| {
                bit_at((source(2 * y + below, height) * width + source(2 * x + right, width)) as usize)
            });
            let grey = (samples.iter().filter(|&&bit| bit).count() * 255 / samples.len()) as u8;
            rgba.extend([grey, grey, grey, 255]);
        }
    }
    // A copy, since `ImageData` keeps the array that it is given.
    ImageData::new_with_js_u8_clamped_array(&Uint8ClampedArray::from(rgba.as_slice()), across as u32)
}
