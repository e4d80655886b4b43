//! Pictures that the page puts straight on a canvas. Only a browser has `ImageData`.

use js_sys::Uint8ClampedArray;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::host::{JsAnyImage, progress};
use super::input::JsOptions;
use super::reports::to_js;
use crate::Image;
use crate::analysis::planes::{Bitplanes, Plane, bitplanes, channel_planes};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DrawnPlane {
    plane: u32,
    coded_bits: f64,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    picture: ImageData,
}

#[derive(Serialize)]
struct Channel {
    name: &'static str,
    planes: Vec<DrawnPlane>,
}

/// Each bitplane's coded size, and its picture with at most `side` pixels either way.
/// An indexed image has one channel, and an opaque one no alpha.
#[wasm_bindgen(
    js_name = drawPlanes,
    unchecked_return_type = "{ name: string; planes: { plane: number; codedBits: number; picture: ImageData }[] }[]"
)]
pub fn draw_planes(image: &JsAnyImage, options: &JsOptions, side: u32) -> Result<JsValue, JsValue> {
    let (image, options) = (image.read()?, options.read()?);
    let size = [image.width(), image.height()];
    let draw = |name, Bitplanes { codes, planes, .. }| {
        let draw_plane = |Plane { plane, coded_bits, .. }| {
            let picture = thumbnail(size, side, |position| codes[position] >> plane & 1 == 1)?;
            Ok(DrawnPlane { plane, coded_bits, picture })
        };
        Ok(Channel { name, planes: planes.into_iter().map(draw_plane).collect::<Result<_, JsValue>>()? })
    };
    let channels: Result<Vec<_>, JsValue> = match &image {
        Image::Indexed(image) => Ok(vec![draw("Index", bitplanes(image, &options, &progress)?)?]),
        Image::Rgba(image) => {
            let count = if image.pixels().iter().all(|colour| colour[3] == 255) { 3 } else { 4 };
            let draw_channel = |(channel, name)| {
                let report = |done| progress((channel as f64 + done) / count as f64);
                draw(name, channel_planes(image, channel, &options, &report)?)
            };
            (0..count).zip(["Red", "Green", "Blue", "Alpha"]).map(draw_channel).collect()
        }
    };
    Ok(to_js(&channels?))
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
