//! `indexel encode`

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use indexel::{Encoded, ErrorKind, Method, Options, Progress};

use crate::arguments::{Encode, Reading};
use crate::batch::{Batch, Converted, Totals};
use crate::console::{count_pictures, grouped};
use crate::failure::{Failure, Result, Status};
use crate::files::{Input, Output, Wanted};
use crate::source::{Source, left_behind_warning, read_if_promising, read_plain};

/// The most that each small decoder may weigh, gzipped. CI holds them to this.
const MIX_DECODER_BYTES: u64 = 45_000;
const SCREEN_DECODER_BYTES: u64 = 32_000;

pub fn run(arguments: &Encode) -> Result<Status> {
    let options = checked_options(arguments)?;
    let reading = &arguments.coding.reading;
    let takes_bytes = options.method.takes_bytes();
    let wanted = if takes_bytes || reading.raw.is_some() { Wanted::AllButIxl } else { Wanted::Images };
    let batch = Batch::new(&arguments.files, wanted)?;
    let methods = Mutex::new(HashSet::new());
    let totals = batch.run(
        |_, path| Ok(rename(path, takes_bytes)),
        |input, output, progress| {
            let (converted, method) = convert(input, output, &options, reading, progress)?;
            methods.lock().expect("nothing panics with the lock").insert(method);
            Ok(converted)
        },
    );
    batch.summarise(&totals, &change(totals.bytes_read, totals.bytes_written));
    if batch.inputs.is_batch && totals.written > 0 && !takes_bytes {
        batch.report(&net_saving(&totals, &methods.into_inner().expect("nothing panics with the lock")));
    }
    Ok(totals.status)
}

fn checked_options(Encode { method, no_verify, coding, .. }: &Encode) -> Result<Options> {
    let (is_method_fixed, method) = (method.is_some(), method.unwrap_or_default());
    let mut options = coding.options(method);
    options.is_method_fixed = is_method_fixed;
    options.verify = !no_verify;
    for (name, value) in &coding.method_flags.0 {
        options.set(name, value);
    }
    options.check().map_err(Failure::usage)?;
    if method.takes_bytes() && (coding.reading.frame.is_some() || coding.reading.quantize.is_some()) {
        return Err(Failure::usage(format!(
            "{method} takes the file as it is; leave out --frame and --quantize"
        )));
    }
    Ok(options)
}

/// A plain file keeps its extension, since nothing else records it.
fn rename(path: &Path, takes_bytes: bool) -> PathBuf {
    if takes_bytes { path.with_added_extension("ixl") } else { path.with_extension("ixl") }
}

/// Also gives the method that was used, for the first page if there are several.
fn convert(
    input: &Input,
    output: &Output,
    options: &Options,
    reading: &Reading,
    progress: Progress,
) -> Result<(Converted, Method)> {
    let (source_bytes, ixl, warnings) = if options.method.takes_bytes() {
        let file = read_plain(input, &options.limits)?;
        (file.len(), indexel::compress_bytes_with(&file, options, progress)?, Vec::new())
    } else {
        let file = read_if_promising(input, |head| Source::load(head, reading))?;
        let source_bytes = file.len();
        let (ixl, warnings) = match Source::load(&file, reading) {
            Err(error) if error.kind() == ErrorKind::MultipleFrames => {
                encode_all(&file, reading, options, progress)?
            }
            source => {
                let source = source?;
                drop(file);
                if options.is_method_fixed {
                    source.check_method(options.method)?;
                }
                let warnings = source.warnings();
                (indexel::encode_image_with(source.loaded.image, options, progress)?, warnings)
            }
        };
        (source_bytes, ixl, warnings)
    };
    let (info, written_bytes) = (indexel::inspect(&ixl)?, ixl.len() as u64);
    output.write(&ixl)?;
    let detail = count_pictures(info.sequence, info.frames)
        + &change(source_bytes as u64, written_bytes)
        + if options.verify { ", verified" } else { "" };
    Ok((Converted { written_bytes, source_bytes, detail, warnings }, info.method))
}

/// Every frame or page, and the warnings.
fn encode_all(
    file: &[u8],
    reading: &Reading,
    options: &Options,
    progress: Progress,
) -> Result<(Vec<u8>, Vec<String>)> {
    let Encoded { ixl, mut warnings, left_behind, quantized, .. } =
        indexel::encode_file(file, &reading.options(), options, progress)?;
    warnings.extend(quantized.then(|| "quantised, which is lossy".to_owned()));
    warnings.extend(left_behind_warning(&left_behind));
    Ok((ixl, warnings))
}

fn change(before: u64, after: u64) -> String {
    if before == 0 || before == after {
        return String::new();
    }
    let percent = (before.abs_diff(after) * 1000 / before) as f64 / 10.0;
    format!(", {percent:.1}% {}", if after < before { "smaller" } else { "larger than the source" })
}

fn net_saving(totals: &Totals, methods: &HashSet<Method>) -> String {
    // The small decoder of `mix` is also the one that finds out that a file needs the full one.
    let budget_of = |&method| if method == Method::Screen { SCREEN_DECODER_BYTES } else { MIX_DECODER_BYTES };
    let decoder_bytes = methods.iter().map(budget_of).sum();
    let cost = totals.bytes_written + decoder_bytes;
    let (budget, difference) = (grouped(decoder_bytes), grouped(totals.bytes_read.abs_diff(cost)));
    let saving = if cost > totals.bytes_read {
        format!("-{difference} bytes, a loss")
    } else {
        format!("{difference} bytes")
    };
    let caveat = match methods.iter().find(|method| !matches!(method, Method::Mix | Method::Screen)) {
        Some(method) => format!("; {method} also loads the full decoder, so expect less"),
        None => String::new(),
    };
    let decoders = if methods.len() == 1 { "the decoder" } else { "both decoders" };
    format!("Net saving on a site, after {decoders} (at most {budget} bytes gzipped): {saving}{caveat}")
}
