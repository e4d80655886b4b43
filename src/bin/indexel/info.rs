//! `indexel info`

use indexel::{Delay, Metadata, ResolutionUnit, Sequence};
use serde_json::{Map, Value, json};

use crate::arguments::Info;
use crate::console::{counted, print, printable};
use crate::failure::{Result, Status};
use crate::files::Input;
use crate::source::read_if_promising;

pub fn run(arguments: &Info) -> Result<Status> {
    let input = Input::new(&arguments.file);
    let inspect = || -> Result<_> { Ok(indexel::inspect(&read_if_promising(&input, indexel::inspect)?)?) };
    let facts = describe(&inspect().map_err(|failure| failure.about(&input))?);
    print(if arguments.json { format!("{facts:#}\n") } else { to_lines(&facts, "") })?;
    Ok(Status::Done)
}

fn describe(info: &indexel::Info) -> Value {
    let options: Map<_, _> = info.options.iter().map(|(name, value)| (name.clone(), json!(value))).collect();
    let area = |info: &indexel::Info| f64::from(info.width) * f64::from(info.height);
    let pixels = if info.pages.is_empty() {
        area(info) * f64::from(info.frames)
    } else {
        info.pages.iter().map(area).sum()
    };
    let mut facts = json!({
        "content": if info.method.takes_bytes() { "bytes" } else { "image" },
        "stored_as": info.content.name(),
        "width": info.width,
        "height": info.height,
        "colours": info.colours,
        "used_colours": info.used_colours,
        "method": info.method.name(),
        "revision": info.revision,
        "options": options,
        "stripes": info.stripes,
        "total_bytes": info.total_bytes,
        "payload_bytes": info.payload_bytes,
        "bits_per_pixel": (info.total_bytes as f64 * 8e4 / pixels).round() / 1e4,
        "metadata": describe_metadata(&info.metadata),
    });
    if let Sequence::Animation { plays } = info.sequence {
        // Dividing whole microseconds keeps a sum such as 0.1 + 0.2 free of stray digits.
        let microseconds =
            |delay: &Delay| f64::from(delay.numerator()) * 1e6 / f64::from(delay.denominator());
        let delays: Vec<_> = info.delays.iter().map(|delay| microseconds(delay).round() / 1e3).collect();
        facts["sequence"] = json!("animation");
        facts["frames"] = json!(info.frames);
        facts["plays"] = json!(plays);
        facts["duration_ms"] = json!(info.delays.iter().map(microseconds).sum::<f64>().round() / 1e3);
        facts["delays_ms"] = json!(delays);
    } else if info.sequence == Sequence::Pages {
        facts["sequence"] = json!("pages");
        facts["frames"] = json!(info.frames);
        facts["pages"] = info.pages.iter().map(describe).collect();
    }
    facts
}

fn describe_metadata(metadata: &Metadata) -> Map<String, Value> {
    let fraction = |scaled: u32| f64::from(scaled) / 1e5;
    let profile = metadata.icc_profile.as_ref().map(|profile| {
        json!({ "name": profile.name.iter().copied().map(char::from).collect::<String>(), "bytes": profile.data.len() })
    });
    let resolution = metadata.resolution.map(|resolution| {
        let unit = if resolution.unit == ResolutionUnit::Metre { "metre" } else { "unknown" };
        json!({ "x": resolution.x, "y": resolution.y, "unit": unit })
    });
    let fields = [
        ("icc_profile", json!(profile)),
        ("gamma", json!(metadata.gamma.map(fraction))),
        ("chromaticities", json!(metadata.chromaticities.map(|values| values.map(fraction)))),
        ("srgb_intent", json!(metadata.srgb_intent)),
        ("cicp", json!(metadata.cicp)),
        ("resolution", json!(resolution)),
        ("orientation", json!(metadata.orientation)),
    ];
    fields
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

fn to_lines(facts: &Value, indent: &str) -> String {
    let line = |(name, value): (&String, &Value)| match value {
        Value::Object(fields) if fields.is_empty() => String::new(),
        Value::Object(_) => format!("{indent}{name}:\n{}", to_lines(value, &format!("{indent}  "))),
        Value::Array(_) if name == "delays_ms" => String::new(),
        Value::Array(pages) if name == "pages" => pages.iter().enumerate().map(page_line).collect(),
        Value::Number(_) if name == "plays" && *value == 0 => format!("{indent}{name}: 0 (for ever)\n"),
        Value::String(text) => format!("{indent}{name}: {}\n", printable(text)),
        _ => format!("{indent}{name}: {value}\n"),
    };
    facts.as_object().into_iter().flatten().map(line).collect()
}

fn page_line((number, page): (usize, &Value)) -> String {
    let colours = match page["colours"].as_u64() {
        Some(count @ 1..) => counted(count as usize, "colour"),
        _ => "true colour".to_owned(),
    };
    let [width, height, bytes] = ["width", "height", "total_bytes"].map(|name| &page[name]);
    let method = page["method"].as_str().unwrap_or_default();
    format!("page {number}: {width}x{height}, {colours}, {method}, {bytes} bytes\n")
}
