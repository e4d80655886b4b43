//! The teaching views. `www/lab/reports.ts` has the matching types.

use std::cell::RefCell;

use js_sys::{Float32Array, Object, Uint8Array};
use wasm_bindgen::prelude::*;

use super::host::{JsAnyImage, JsImage, progress};
use super::input::JsOptions;
use super::reports::to_js;
use crate::analysis::message::Message;
use crate::analysis::study::Study;
use crate::analysis::{contexts, cost, damage, planes, stepper, templates};
use crate::{Image, Options, Result};

thread_local! {
    /// The next click is nearly always on the same image, under the same options.
    static LAST_STUDY: RefCell<Option<((Image, Options), Study)>> = const { RefCell::new(None) };
}

fn study<T>(image: &JsAnyImage, options: &JsOptions, ask: impl FnOnce(&mut Study) -> Result<T>) -> Result<T> {
    let subject = (image.read()?, options.read()?);
    let kept = LAST_STUDY.take().filter(|(kept, _)| *kept == subject);
    let mut study = kept.map_or_else(|| Study::new(&subject.0, &subject.1), |(_, study)| Ok(study))?;
    let answer = ask(&mut study)?;
    LAST_STUDY.set(Some((subject, study)));
    Ok(answer)
}

/// Unlike serde, this keeps large arrays typed.
fn object<const N: usize>(fields: [(&str, JsValue); N]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        js_sys::Reflect::set(&object, &name.into(), &value).unwrap_throw();
    }
    object.into()
}

#[wasm_bindgen(js_name = labPlanes)]
pub fn lab_planes(image: &JsImage, options: &JsOptions) -> Result<JsValue> {
    let split = planes::bitplanes(&image.read()?, &options.read()?, &progress)?;
    Ok(object([
        ("codes", Uint8Array::from(split.codes.as_slice()).into()),
        ("colours", to_js(&split.colours)),
        ("indices", to_js(&split.indices)),
        ("symbolCodes", to_js(&split.symbol_codes)),
        ("planes", to_js(&split.planes)),
    ]))
}

#[wasm_bindgen(js_name = labDropPlanes)]
pub fn lab_drop_planes(image: &JsImage, options: &JsOptions, dropped: u8) -> Result<JsValue> {
    let (left, fidelity) = planes::drop_planes(&image.read()?, &options.read()?, dropped)?;
    Ok(object([
        ("image", JsImage::from(&left).into()),
        ("rmsError", fidelity.rms_error.into()),
        ("snrDecibels", fidelity.snr_decibels().into()),
    ]))
}

#[wasm_bindgen(js_name = labCostMap)]
pub fn lab_cost_map(image: &JsAnyImage, options: &JsOptions) -> Result<JsValue> {
    let map = cost::cost_map(&image.read()?, &options.read()?, &progress)?;
    Ok(object([
        ("pixelBits", Float32Array::from(map.pixel_bits.as_slice()).into()),
        ("sideBits", map.side_bits.into()),
        ("payloadBytes", map.payload_bytes.into()),
    ]))
}

#[wasm_bindgen(js_name = labPayloadBytes)]
pub fn lab_payload_bytes(image: &JsImage, options: &JsOptions) -> Result<usize> {
    cost::payload_bytes(&image.read()?, &options.read()?, &progress)
}

#[wasm_bindgen(js_name = labTrace)]
pub fn lab_trace(image: &JsAnyImage, options: &JsOptions, x: u32, y: u32) -> Result<JsValue> {
    Ok(to_js(&study(image, options, |study| study.trace((x, y), &progress))?))
}

#[wasm_bindgen(js_name = labPixelBits)]
pub fn lab_pixel_bits(image: &JsAnyImage, options: &JsOptions) -> Result<Vec<f32>> {
    study(image, options, |study| study.pixel_bits(&progress))
}

#[wasm_bindgen(js_name = labScan)]
pub fn lab_scan(image: &JsAnyImage, options: &JsOptions) -> Result<JsValue> {
    Ok(to_js(&Study::new(&image.read()?, &options.read()?)?.scan(&progress)?))
}

#[wasm_bindgen(js_name = labDamage)]
pub fn lab_damage(image: &JsImage, options: &JsOptions, flipped: Option<usize>) -> Result<JsValue> {
    let damage = damage::damage(&image.read()?, &options.read()?, flipped)?;
    Ok(object([
        ("stream", Uint8Array::from(damage.stream.as_slice()).into()),
        ("indices", Uint8Array::from(damage.indices.as_slice()).into()),
    ]))
}

/// `offsets` holds x and y in turn.
#[wasm_bindgen(js_name = labOccurrences)]
pub fn lab_occurrences(
    image: &JsAnyImage,
    options: &JsOptions,
    x: u32,
    y: u32,
    offsets: &[i8],
    plane: Option<u32>,
) -> Result<Vec<u8>> {
    let offsets: Vec<_> = offsets.as_chunks().0.iter().map(|&[x, y]| (x, y)).collect();
    contexts::occurrences(&image.read()?, &options.read()?, (x, y), &offsets, plane)
}

#[wasm_bindgen(js_name = labSearchTemplate)]
pub fn lab_search_template(image: &JsImage, options: &JsOptions) -> Result<JsValue> {
    Ok(to_js(&templates::search_template(&image.read()?, &options.read()?, &progress)?))
}

#[wasm_bindgen(js_name = labFreeTree)]
pub fn lab_free_tree(image: &JsImage, options: &JsOptions, depth: usize) -> Result<JsValue> {
    Ok(to_js(&templates::free_tree_top(&image.read()?, &options.read()?, depth, &progress)?))
}

#[wasm_bindgen(js_name = labArithmetic)]
pub fn lab_arithmetic(message: &[u8], adapts: bool) -> Result<JsValue> {
    Ok(to_js(&stepper::run(&Message::new(message)?, adapts)?))
}

#[wasm_bindgen(js_name = labCodings)]
pub fn lab_codings(message: &[u8]) -> Result<JsValue> {
    Ok(to_js(&Message::new(message)?.codings()?))
}
