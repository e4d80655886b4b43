//! Decoding, in steps that several workers can share.

use std::ops::Range;

use wasm_bindgen::prelude::*;

use super::host::{JsAnyImage, JsBytes, copy_bytes, copy_numbers, make_image, progress, read_bytes};
use crate::container::Container;
use crate::image::zeroed_bytes;
use crate::{Limits, Result};

/// Takes JavaScript's numbers, where infinity means no lower limit than ours.
pub(super) fn limits(max_pixels: f64, max_metadata_bytes: f64) -> Limits {
    Limits {
        max_pixels: max_pixels as u64,
        max_metadata_bytes: max_metadata_bytes as usize,
        ..Limits::default()
    }
}

/// Returns the image if it is one stripe. Else returns where each stripe's bytes end, for `decodeStripes`.
#[wasm_bindgen(js_name = startDecoding, unchecked_return_type = "import('../../types.ts').AnyImage | Uint32Array")]
pub fn start_decoding(
    ixl: &[u8],
    max_pixels: f64,
    max_metadata_bytes: f64,
    needs_indices: bool,
) -> Result<JsValue> {
    let container = Container::read(ixl, &limits(max_pixels, max_metadata_bytes))?;
    let header = &container.header;
    header.expect_image(needs_indices)?;
    if header.stripe_count() > 1 {
        let ends = (0..header.stripe_count()).map(|stripe| header.stripe_range(stripe).end as u32);
        return Ok(copy_numbers(&ends.collect::<Vec<_>>()));
    }
    let mut pixels = decode_part(&container, 0..1)?;
    header.finish_joined(&mut pixels)?;
    Ok(image_of(container, copy_bytes(&pixels))?.into())
}

/// The bytes of the stripes from `first` up to, but not including, `end`.
#[wasm_bindgen(js_name = decodeStripes)]
pub fn decode_stripes(ixl: &[u8], first: usize, end: usize) -> Result<JsBytes> {
    Ok(copy_bytes(&decode_part(&Container::read(ixl, &Limits::default())?, first..end)?))
}

/// Makes the image of the bytes of all stripes, joined.
#[wasm_bindgen(js_name = finishDecoding)]
pub fn finish_decoding(ixl: &[u8], mut joined: JsBytes) -> Result<JsAnyImage> {
    let container = Container::read(ixl, &Limits::default())?;
    // Stripes with their own checksums are finished, and need not enter this memory.
    if container.header.layout.has_shared_checksum() {
        let mut pixels = zeroed_bytes(container.header.symbol_count())?;
        read_bytes(&joined, &mut pixels);
        container.header.finish_joined(&mut pixels)?;
        joined = copy_bytes(&pixels);
    }
    image_of(container, joined)
}

fn decode_part(Container { header, stripes, .. }: &Container, part: Range<usize>) -> Result<Vec<u8>> {
    let mut bytes =
        zeroed_bytes(header.stripe_range(part.end - 1).end - header.stripe_range(part.start).start)?;
    for (stripe, symbols) in header.split(&mut bytes, part.clone()) {
        let report = |done| progress(((stripe - part.start) as f64 + done) / part.len() as f64);
        header.decode_stripe(stripe, stripes[stripe], symbols, &report)?;
        report(1.0);
    }
    Ok(bytes)
}

fn image_of(Container { header, metadata, .. }: Container, pixels: JsBytes) -> Result<JsAnyImage> {
    let (palette, metadata) = (header.alphabet.palette.as_flattened(), &metadata.decode()?);
    Ok(make_image(header.width, header.height, pixels, palette, metadata.into()))
}
