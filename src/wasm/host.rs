//! Values on their way to JavaScript. `www/lib/worker/host.ts` builds them, so the decoder needs no serde.

use wasm_bindgen::prelude::*;

use crate::{Error, Image, IndexedImage, Metadata, ResolutionUnit};

#[wasm_bindgen(raw_module = "../../worker/host.ts")]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(fraction: f64);

    #[wasm_bindgen(js_name = makeError)]
    fn make_error(code: &str, message: &str) -> JsValue;

    /// An `IndexedImage` of `www/lib/types.ts`.
    #[wasm_bindgen(typescript_type = "import('../../types.ts').IndexedImage")]
    pub type JsImage;

    #[wasm_bindgen(typescript_type = "import('../../types.ts').AnyImage")]
    pub type JsAnyImage;

    #[wasm_bindgen(typescript_type = "Uint8Array")]
    pub type JsBytes;

    #[wasm_bindgen(js_name = copy)]
    pub(super) fn copy_bytes(bytes: &[u8]) -> JsBytes;

    #[wasm_bindgen(js_name = copy)]
    pub(super) fn copy_numbers(numbers: &[u32]) -> JsValue;

    #[wasm_bindgen(js_name = readBytes)]
    pub(super) fn read_bytes(bytes: &JsBytes, into: &mut [u8]);

    /// Without a palette, the pixels are RGBA.
    #[wasm_bindgen(js_name = makeImage)]
    pub(super) fn make_image(
        width: u32,
        height: u32,
        pixels: JsBytes,
        palette: &[u8],
        metadata: JsMetadata,
    ) -> JsAnyImage;

    pub type JsMetadata;

    #[wasm_bindgen(js_name = makeMetadata)]
    fn make_metadata() -> JsMetadata;

    #[wasm_bindgen(js_name = setMetadata)]
    fn set_metadata(metadata: &JsMetadata, field: &str, numbers: &[u32]);

    #[wasm_bindgen(js_name = setProfile)]
    fn set_profile(metadata: &JsMetadata, name: &[u8], data: &[u8]);
}

/// Never cancels: a busy worker hears no messages, so the pool stops it from outside.
pub(super) fn progress(fraction: f64) -> bool {
    report_progress(fraction);
    true
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        make_error(error.kind().code(), error.message())
    }
}

impl From<&IndexedImage> for JsImage {
    fn from(image: &IndexedImage) -> Self {
        let IndexedImage { width, height, indices, palette, metadata } = image;
        make_image(*width, *height, copy_bytes(indices), palette.as_flattened(), metadata.into())
            .unchecked_into()
    }
}

impl From<&Image> for JsAnyImage {
    fn from(image: &Image) -> Self {
        match image {
            Image::Indexed(image) => JsImage::from(image).unchecked_into(),
            Image::Rgba(image) => {
                make_image(image.width, image.height, copy_bytes(&image.data), &[], image.metadata().into())
            }
        }
    }
}

impl From<&Metadata> for JsMetadata {
    fn from(metadata: &Metadata) -> Self {
        let made = make_metadata();
        let set = |field, numbers: &[u32]| set_metadata(&made, field, numbers);
        if let Some(profile) = &metadata.icc_profile {
            set_profile(&made, &profile.name, &profile.data);
        }
        if let Some(gamma) = metadata.gamma {
            set("gamma", &[gamma]);
        }
        if let Some(chromaticities) = &metadata.chromaticities {
            set("chromaticities", chromaticities);
        }
        if let Some(intent) = metadata.srgb_intent {
            set("srgbIntent", &[intent.into()]);
        }
        if let Some(cicp) = metadata.cicp {
            set("cicp", &cicp.map(u32::from));
        }
        if let Some(resolution) = metadata.resolution {
            set(
                "resolution",
                &[resolution.x, resolution.y, (resolution.unit == ResolutionUnit::Metre).into()],
            );
        }
        if let Some(orientation) = metadata.orientation {
            set("orientation", &[orientation.into()]);
        }
        made
    }
}
