//! Plain data about files and methods. `www/lib/types.ts` has the matching types.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::host::JsMetadata;
use crate::{Content, Delay, Method, MethodOption, OptionKind, Result, Sequence};

/// Structs become plain objects, `None` becomes `undefined`, and 64-bit integers become numbers.
pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).unwrap_throw()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Info {
    #[serde(skip_serializing_if = "Option::is_none")]
    content: Option<&'static str>,
    width: u32,
    height: u32,
    colours: usize,
    used_colours: usize,
    method: &'static str,
    revision: u8,
    options: std::collections::BTreeMap<String, String>,
    stripes: usize,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    metadata: JsMetadata,
    total_bytes: usize,
    payload_bytes: usize,
    // The first release's files give the first release's fields.
    #[serde(skip_serializing_if = "Option::is_none")]
    sequence: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frames: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    plays: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    delays: Vec<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pages: Vec<Info>,
}

#[wasm_bindgen(unchecked_return_type = "import('../../types.ts').Info")]
pub fn inspect(ixl: &[u8]) -> Result<JsValue> {
    Ok(to_js(&describe(crate::inspect(ixl)?)))
}

fn describe(info: crate::Info) -> Info {
    let (sequence, plays) = match info.sequence {
        Sequence::Still => (None, None),
        Sequence::Animation { plays } => (Some("animation"), Some(plays)),
        Sequence::Pages => (Some("pages"), None),
    };
    let milliseconds = |delay: Delay| f64::from(delay.numerator()) * 1000.0 / f64::from(delay.denominator());
    Info {
        content: (info.content == Content::Rgba).then(|| info.content.name()),
        width: info.width,
        height: info.height,
        colours: info.colours,
        used_colours: info.used_colours,
        method: info.method.name(),
        revision: info.revision,
        options: info.options.into_iter().collect(),
        stripes: info.stripes,
        metadata: (&info.metadata).into(),
        total_bytes: info.total_bytes,
        payload_bytes: info.payload_bytes,
        sequence,
        frames: sequence.map(|_| info.frames),
        plays,
        delays: info.delays.into_iter().map(milliseconds).collect(),
        pages: info.pages.into_iter().map(describe).collect(),
    }
}

#[derive(Serialize)]
struct MethodInfo {
    name: &'static str,
    options: Vec<OptionInfo>,
}

#[derive(Serialize)]
struct OptionInfo {
    name: &'static str,
    help: &'static str,
    default: String,
    #[serde(flatten)]
    values: Values,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Values {
    Flag,
    Number { min: u32, max: u32 },
    Choice { choices: &'static [&'static str] },
    Template { max_pixels: usize, templates: Vec<Template> },
}

#[derive(Serialize)]
struct Template {
    name: String,
    offsets: Vec<(i8, i8)>,
}

impl From<&MethodOption> for OptionInfo {
    fn from(option: &MethodOption) -> Self {
        let values = match option.kind {
            OptionKind::Flag => Values::Flag,
            OptionKind::Number { min, max } => Values::Number { min, max },
            OptionKind::Choice(choices) => Values::Choice { choices },
            OptionKind::Template { max_pixels } => {
                let named = option.named_templates().into_iter();
                Values::Template {
                    max_pixels,
                    templates: named.map(|(name, offsets)| Template { name, offsets }).collect(),
                }
            }
        };
        Self { name: option.name, help: option.help, default: option.default_value(), values }
    }
}

#[wasm_bindgen(js_name = listMethods, unchecked_return_type = "import('../../types.ts').MethodInfo[]")]
pub fn list_methods() -> JsValue {
    let describe = |method: &Method| MethodInfo {
        name: method.name(),
        options: method.options().iter().map(OptionInfo::from).collect(),
    };
    to_js(&Method::ALL.iter().map(describe).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = takesBytes)]
pub fn takes_bytes(method: &str) -> Result<bool> {
    Ok(method.parse::<Method>()?.takes_bytes())
}

#[wasm_bindgen(js_name = takesRgba)]
pub fn takes_rgba(method: &str) -> Result<bool> {
    Ok(method.parse::<Method>()?.takes_rgba())
}
