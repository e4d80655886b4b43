//! Values on their way to JavaScript. `www/lib/worker/host.ts` builds them, so the decoder needs no serde.

use wasm_bindgen::prelude::*;

use crate::container::Fields;
use crate::image::zeroed;
use crate::{Error, IccProfile, Image, IndexedImage, Metadata, Result, Rgba};

// The decoder's three imports take plain numbers, so they need no bindings.
#[wasm_bindgen(raw_module = "../../worker/host.ts")]
extern "C" {
    fn report(fraction: f64);

    fn read(into: i32);

    fn write(slot: i32, address: i32, length: i32);

    #[wasm_bindgen(js_name = makeError)]
    fn make_error(code: &str, message: &str) -> JsValue;

    /// An `IndexedImage` of `www/lib/types.ts`.
    #[wasm_bindgen(typescript_type = "import('../../types.ts').IndexedImage")]
    pub type JsImage;

    #[wasm_bindgen(typescript_type = "import('../../types.ts').AnyImage")]
    pub type JsAnyImage;

    #[wasm_bindgen(js_name = takeImage)]
    fn take_image() -> JsAnyImage;

    pub type JsMetadata;

    #[wasm_bindgen(js_name = takeMetadata)]
    fn take_metadata() -> JsMetadata;
}

/// What the host can be given. `Given` in `www/lib/worker/host.ts` describes each.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Pixels,
    Shape,
    Palette,
    Fields,
    Profile,
    ProfileName,
    Ends,
}

/// The host copies the values at once.
pub(super) fn give<T>(slot: Slot, values: &[T]) {
    write(slot as i32, values.as_ptr().expose_provenance() as i32, size_of_val(values) as i32);
}

/// Never cancels: a busy worker hears no messages, so the pool stops it from outside.
pub(super) fn progress(fraction: f64) -> bool {
    report(fraction);
    true
}

/// Copies in the call's next input, which has this length.
pub(super) fn take_input(length: usize) -> Result<Vec<u8>> {
    let mut bytes = zeroed::<u8>(length)?;
    read(bytes.as_mut_ptr().expose_provenance() as i32);
    Ok(bytes)
}

fn give_metadata(metadata: &Metadata) {
    give(Slot::Fields, &Fields::from(metadata).0);
    if let Some(IccProfile { name, data }) = &metadata.icc_profile {
        give(Slot::Profile, data);
        give(Slot::ProfileName, name);
    }
}

fn make_image(width: u32, height: u32, pixels: &[u8], palette: &[Rgba], metadata: &Metadata) -> JsAnyImage {
    give(Slot::Pixels, pixels);
    give(Slot::Shape, &[width, height]);
    give(Slot::Palette, palette);
    give_metadata(metadata);
    take_image()
}

#[cfg(not(decoder))]
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        make_error(error.kind().code(), error.message())
    }
}

impl From<&IndexedImage> for JsImage {
    fn from(image: &IndexedImage) -> Self {
        let IndexedImage { width, height, indices, palette, metadata } = image;
        make_image(*width, *height, indices, palette, metadata).unchecked_into()
    }
}

impl From<&Image> for JsAnyImage {
    fn from(image: &Image) -> Self {
        match image {
            Image::Indexed(image) => JsImage::from(image).unchecked_into(),
            Image::Rgba(image) => make_image(image.width, image.height, &image.data, &[], &image.metadata),
        }
    }
}

impl From<&Metadata> for JsMetadata {
    fn from(metadata: &Metadata) -> Self {
        give_metadata(metadata);
        take_metadata()
    }
}
