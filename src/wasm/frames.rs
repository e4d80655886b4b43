//! Frames and pages, beyond what the small decoders do.

use std::cell::RefCell;

use js_sys::Uint8Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::files::JsReadOptions;
use super::host::{JsAnyImage, progress};
use super::input::{JsOptions, read_limits};
use super::reports::to_js;
use crate::container::pages::{self, Pages};
use crate::formats::{FrameReader, FrameWriter, OutputFormat, PageFlaws, WriteError};
use crate::pipeline::encode_pages;
use crate::{Delay, Encoded, Error, FrameDecoder, FrameView, Result, Sequence};

thread_local! {
    /// The file whose pages this worker is being sent.
    static WRITING: RefCell<Option<FrameWriter<Vec<u8>>>> = const { RefCell::new(None) };
}

/// 0 for an animation, which cannot be shared among workers.
#[wasm_bindgen(js_name = countPages)]
pub fn count_pages(file: &[u8], reading: &JsReadOptions) -> Result<u32> {
    let reader = FrameReader::new(file, &reading.read()?)?;
    Ok(if matches!(reader.sequence(), Sequence::Animation { .. }) { 0 } else { reader.count() })
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct EncodedFile {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    ixl: Uint8Array,
    format: &'static str,
    frames: u32,
    left_behind: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
    quantized: bool,
}

impl From<Encoded> for EncodedFile {
    fn from(Encoded { ixl, format, frames, left_behind, warnings, quantized }: Encoded) -> Self {
        Self { ixl: ixl.as_slice().into(), format: format.name(), frames, left_behind, warnings, quantized }
    }
}

#[wasm_bindgen(js_name = encodeFile, unchecked_return_type = "import('../../types.ts').EncodedFile")]
pub fn encode_file(file: &[u8], reading: &JsReadOptions, options: &JsOptions) -> Result<JsValue> {
    Ok(to_js(&EncodedFile::from(crate::encode_file(file, &reading.read()?, &options.read()?, &progress)?)))
}

/// Codes the pages from `first` up to, but not including, `end`. Also gives the flaws of each, for `warnOfPages`.
#[wasm_bindgen(js_name = encodePages, unchecked_return_type = "[import('../../types.ts').EncodedFile, string[][]]")]
pub fn encode_part(
    file: &[u8],
    reading: &JsReadOptions,
    options: &JsOptions,
    first: u32,
    end: u32,
) -> Result<JsValue> {
    let reader = FrameReader::new(file, &reading.read()?)?;
    let (encoded, flaws) = encode_pages(&reader, first..end, &options.read()?, &progress)?;
    Ok(to_js(&(EncodedFile::from(encoded), flaws)))
}

#[wasm_bindgen(js_name = warnOfPages)]
pub fn warn_of_pages(#[wasm_bindgen(unchecked_param_type = "string[][]")] flaws: JsValue) -> Vec<String> {
    let flaws: Vec<Vec<String>> = serde_wasm_bindgen::from_value(flaws).expect("encodePages gave them");
    PageFlaws::from_iter(&flaws).warnings().collect()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct RestoredFile {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    bytes: Uint8Array,
    format: &'static str,
    left_behind: Vec<String>,
}

fn restored(bytes: &[u8], format: OutputFormat, left_behind: Vec<String>) -> JsValue {
    to_js(&RestoredFile { bytes: bytes.into(), format: format.name(), left_behind })
}

fn refusal(error: WriteError) -> Error {
    match error {
        WriteError::Refused(error) => error,
        WriteError::Io(_) => unreachable!("writing to a Vec does not fail"),
    }
}

#[wasm_bindgen(js_name = restoreFile, unchecked_return_type = "import('../../types.ts').RestoredFile")]
pub fn restore_file(ixl: &[u8], format: &str, frame: Option<u32>, limits: &[f64]) -> Result<JsValue> {
    let (format, mut bytes) = (format.parse()?, Vec::new());
    let decoder = FrameDecoder::new(ixl, frame, &read_limits(limits), &progress)?;
    let left_behind = decoder.write_to(&mut bytes, format).map_err(refusal)?;
    Ok(restored(&bytes, format, left_behind))
}

/// Starts a file of pages that other workers decode.
#[wasm_bindgen(js_name = startWriting)]
pub fn start_writing(format: &str, pages: u32) -> Result<()> {
    WRITING.set(Some(FrameWriter::new(Vec::new(), format.parse()?, Sequence::Pages, pages)?));
    Ok(())
}

#[wasm_bindgen(js_name = writePage)]
pub fn write_page(image: &JsAnyImage) -> Result<()> {
    let image = image.read()?;
    let page = FrameView::whole(&image, Delay::ZERO);
    WRITING
        .with_borrow_mut(|writer| writer.as_mut().expect("a file was started").write(page).map_err(refusal))
}

#[wasm_bindgen(js_name = finishWriting, unchecked_return_type = "import('../../types.ts').RestoredFile")]
pub fn finish_writing(format: &str) -> Result<JsValue> {
    let writer = WRITING.take().expect("a file was started");
    let left_behind = writer.left_behind().to_vec();
    Ok(restored(&writer.finish().map_err(refusal)?, format.parse()?, left_behind))
}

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
