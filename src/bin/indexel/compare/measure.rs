//! Coding one file with one method, there and back.

use std::borrow::Cow;
use std::collections::HashMap;
use std::time::Instant;

use indexel::analysis::{compression_ratio, entropy, image_entropy, relative_redundancy};
use indexel::{ErrorKind, Image, Method, Options, Progress};
use serde::Serialize;

use crate::arguments::Compare;
use crate::failure::{Failure, Result};
use crate::files::Input;
use crate::source::Source;

/// The field names are the CSV columns and JSON keys.
#[derive(Serialize)]
pub struct Row {
    pub file: String,
    pub method: &'static str,
    /// The flags that repeat this result, where they differ from the defaults.
    pub options: String,
    pub width: u32,
    pub height: u32,
    pub colours: usize,
    pub entropy: f64,
    pub source_bytes: u64,
    pub bytes: u64,
    pub payload_bytes: u64,
    pub bits_per_pixel: Option<f64>,
    pub ratio: f64,
    pub redundancy: Option<f64>,
    pub encode_ms: f64,
    pub decode_ms: f64,
    pub rms_error: Option<f64>,
    pub snr_db: Option<f64>,
}

pub struct Subject<'a> {
    input: &'a Input,
    bytes: Cow<'a, [u8]>,
    /// None if only the file's plain bytes are to be coded.
    source: Option<Source>,
    /// The palette's entries, or the different colours of true colour; 0 for plain bytes.
    colours: usize,
    entropy: f64,
}

impl<'a> Subject<'a> {
    pub fn load(input: &'a Input, Compare { methods, coding, .. }: &Compare) -> Result<Self> {
        let bytes = input.read()?;
        let is_plain = !methods.is_empty() && methods.iter().all(|method| method.takes_bytes());
        let source = match (!is_plain).then(|| Source::load(&bytes, &coding.reading)).transpose() {
            Err(error) if error.kind() == ErrorKind::NotAnImage && methods.is_empty() => None,
            source => source?,
        };
        let (colours, entropy) = match source.as_ref().map(|source| &source.loaded.image) {
            Some(Image::Indexed(image)) => (image.palette().len(), image_entropy(image)),
            Some(image) => colour_statistics(image),
            None => (0, byte_entropy(&bytes)),
        };
        Ok(Self { input, bytes, source, colours, entropy })
    }

    pub fn warnings(&self) -> Vec<String> {
        self.source.as_ref().map_or_else(Vec::new, Source::warnings)
    }

    pub fn suits(&self, method: Method) -> bool {
        method.takes_bytes() || self.source.as_ref().is_some_and(|source| source.check_method(method).is_ok())
    }

    pub fn is_true_colour(&self) -> bool {
        self.source.as_ref().is_some_and(Source::is_true_colour)
    }

    pub fn measure(&self, options: &Options, progress: Progress) -> Result<Row> {
        let (first_half, second_half) = (|done| progress(done / 2.0), |done| progress(0.5 + done / 2.0));
        let source = self.source.as_ref().filter(|_| !options.method.takes_bytes());
        source.map(|source| source.check_method(options.method)).transpose()?;
        let image = source.map(|source| &source.loaded.image);
        let (ixl, encode_ms) = timed(|| match image {
            Some(image) => indexel::encode_image_with(image, options, &first_half),
            None => indexel::compress_bytes_with(&self.bytes, options, &first_half),
        })?;
        let (is_restored, decode_ms) = match image {
            Some(image) => timed(|| indexel::restore_image_with(&ixl, &options.limits, &second_half))
                .map(|(decoded, time)| (restores(&decoded, image, options.pixels_only), time))?,
            None => timed(|| indexel::decompress_bytes_with(&ixl, &options.limits, &second_half))
                .map(|(decoded, time)| (decoded == *self.bytes, time))?,
        };
        if !is_restored {
            return Err(Failure::new("the result did not decode to the input, which is a bug in Indexel"));
        }

        let info = indexel::inspect(&ixl)?;
        let (source_bytes, bytes) = (self.bytes.len() as u64, ixl.len() as u64);
        // An image's pixels count even when it is coded as bytes, so that the rows compare.
        let shown = self.source.as_ref().map(|source| &source.loaded.image);
        let (width, height) =
            shown.map_or((info.width, info.height), |image| (image.width(), image.height()));
        let fidelity = source.and_then(|source| source.fidelity);
        Ok(Row {
            file: self.input.to_string(),
            method: options.method.name(),
            options: flags(options, &info),
            width,
            height,
            colours: self.colours,
            entropy: rounded(self.entropy),
            source_bytes,
            bytes,
            payload_bytes: info.payload_bytes as u64,
            bits_per_pixel: finite(bytes as f64 * 8.0 / (f64::from(width) * f64::from(height))),
            ratio: rounded(compression_ratio(source_bytes, bytes)),
            redundancy: finite(relative_redundancy(source_bytes, bytes)),
            encode_ms,
            decode_ms,
            rms_error: fidelity.and_then(|fidelity| finite(fidelity.rms_error)),
            snr_db: fidelity.and_then(|fidelity| finite(fidelity.snr_decibels())),
        })
    }
}

fn restores(decoded: &Image, original: &Image, pixels_only: bool) -> bool {
    if pixels_only { decoded.colours().eq(original.colours()) } else { decoded == original }
}

fn timed<T>(work: impl FnOnce() -> indexel::Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_micros() as f64 / 1e3))
}

fn rounded(number: f64) -> f64 {
    (number * 1e4).round() / 1e4
}

fn finite(number: f64) -> Option<f64> {
    number.is_finite().then(|| rounded(number))
}

/// How many different colours there are, and their entropy.
fn colour_statistics(image: &Image) -> (usize, f64) {
    let mut counts = HashMap::new();
    image.colours().for_each(|colour| *counts.entry(colour).or_insert(0) += 1);
    // Sorted, so that the sum rounds alike in every run.
    let mut counts: Vec<u64> = counts.into_values().collect();
    counts.sort_unstable();
    (counts.len(), entropy(counts))
}

fn byte_entropy(bytes: &[u8]) -> f64 {
    let mut counts = [0; 256];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    entropy(counts)
}

fn flags(options: &Options, info: &indexel::Info) -> String {
    let stored = info.method.options().iter().zip(&info.options);
    let changed = stored.filter(|(option, (_, value))| option.default_value() != *value);
    let mut flags: Vec<_> =
        changed.map(|(_, (name, value))| format!("{name}={}", value.replace(' ', ";"))).collect();
    if !info.method.takes_bytes() {
        flags.extend(options.pixels_only.then(|| "pixels-only".to_owned()));
        flags.extend(options.stripe_rows.map(|rows| format!("stripe-rows={rows}")));
    }
    flags.join(" ")
}
