//! Values on their way from JavaScript. `www/lib/arguments.ts` has checked their types.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::decoding::{JsLimits, limits};
use super::host::{JsAnyImage, JsImage};
use crate::{
    Error, ErrorKind, IccProfile, Image, IndexedImage, Limits, Metadata, Options, Resolution, ResolutionUnit,
    Result, RgbaImage,
};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, getter)]
    fn width(image: &JsImage) -> u32;
    #[wasm_bindgen(method, getter)]
    fn height(image: &JsImage) -> u32;
    #[wasm_bindgen(method, getter)]
    fn indices(image: &JsImage) -> Vec<u8>;
    #[wasm_bindgen(method, getter)]
    fn palette(image: &JsImage) -> Vec<u8>;
    #[wasm_bindgen(method, getter)]
    fn metadata(image: &JsImage) -> JsValue;
    #[wasm_bindgen(method, getter)]
    fn data(image: &JsAnyImage) -> Option<Vec<u8>>;

    /// What `coderOptions` in `www/lib/arguments.ts` returns.
    #[wasm_bindgen(typescript_type = "import('../../arguments.ts').CoderOptions")]
    pub type JsOptions;
}

pub(super) fn read_limits(list: &[f64]) -> Limits {
    limits(list.try_into().expect("limitsOf gives four"))
}

pub(super) fn from_js<T: DeserializeOwned>(value: &JsValue, kind: ErrorKind, what: &str) -> Result<T> {
    serde_wasm_bindgen::from_value(value.clone()).map_err(|error| {
        let cause = error.to_string();
        Error::new(kind, format!("{what} is not valid: {}", cause.trim_start_matches("Error: ")))
    })
}

impl JsImage {
    pub(super) fn read(&self) -> Result<IndexedImage> {
        let palette = self.palette().as_chunks().0.to_vec();
        let metadata = self.read_metadata()?;
        Ok(IndexedImage::new(self.width(), self.height(), self.indices(), palette)?.with_metadata(metadata))
    }

    fn read_metadata(&self) -> Result<Metadata> {
        let fields: Option<MetadataFields> =
            from_js(&self.metadata(), ErrorKind::InvalidImage, "the metadata")?;
        Ok(fields.map(Metadata::from).unwrap_or_default())
    }
}

impl JsAnyImage {
    pub(super) fn read(&self) -> Result<Image> {
        let image: &JsImage = self.unchecked_ref();
        let Some(data) = self.data() else { return image.read().map(Image::Indexed) };
        Ok(RgbaImage::new(image.width(), image.height(), data)?.with_metadata(image.read_metadata()?).into())
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct MetadataFields {
    icc_profile: Option<ProfileFields>,
    gamma: Option<u32>,
    chromaticities: Option<[u32; 8]>,
    srgb_intent: Option<u8>,
    cicp: Option<[u8; 4]>,
    resolution: Option<ResolutionFields>,
    orientation: Option<u8>,
}

#[derive(Deserialize)]
struct ProfileFields {
    name: String,
    data: Vec<u8>,
}

#[derive(Deserialize)]
struct ResolutionFields {
    x: u32,
    y: u32,
    #[serde(with = "Unit")]
    unit: ResolutionUnit,
}

#[derive(Deserialize)]
#[serde(remote = "ResolutionUnit", rename_all = "lowercase")]
enum Unit {
    Unknown,
    Metre,
}

impl From<MetadataFields> for Metadata {
    fn from(fields: MetadataFields) -> Self {
        let MetadataFields { icc_profile, gamma, chromaticities, srgb_intent, cicp, resolution, orientation } =
            fields;
        let latin1 = |text: String| text.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect();
        let icc_profile =
            icc_profile.map(|ProfileFields { name, data }| IccProfile { name: latin1(name), data });
        let resolution = resolution.map(|ResolutionFields { x, y, unit }| Resolution { x, y, unit });
        Self { icc_profile, gamma, chromaticities, srgb_intent, cicp, resolution, orientation }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct OptionFields {
    method: Option<String>,
    effort: String,
    pixels_only: bool,
    verify: bool,
    stripe_rows: Option<u32>,
    limits: JsLimits,
    method_options: Vec<(String, String)>,
}

impl JsOptions {
    pub(super) fn read(&self) -> Result<Options> {
        let fields: OptionFields = from_js(self, ErrorKind::InvalidOption, "an option")?;
        let mut options = Options::default();
        if let Some(method) = fields.method {
            (options.method, options.is_method_fixed) = (method.parse()?, true);
        }
        options.effort = fields.effort.parse()?;
        options.pixels_only = fields.pixels_only;
        options.verify = fields.verify;
        options.stripe_rows = fields.stripe_rows;
        options.limits = limits(fields.limits);
        for (name, value) in fields.method_options {
            options.set(&name, value);
        }
        Ok(options)
    }
}
