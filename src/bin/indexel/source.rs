//! Reading an input as the flags say.

use std::borrow::Cow;

use indexel::analysis::Fidelity;
use indexel::formats::{self, Format, Loaded};
use indexel::{ErrorKind, Image, Limits, Method};

use crate::arguments::Reading;
use crate::console::{counted, grouped};
use crate::failure::{Failure, Result};
use crate::files::Input;

/// Below this, reading the whole file first costs nothing to speak of.
const LARGE_FILE_BYTES: u64 = 16 << 20;

/// Reads a file, unless it is large and `open` can tell from its start that it would be refused.
pub fn read_if_promising<T>(
    input: &Input,
    open: impl Fn(&[u8]) -> indexel::Result<T>,
) -> Result<Cow<'_, [u8]>> {
    use ErrorKind::{LimitExceeded, NotAnImage, NotIxl};
    match input.peek().filter(|&(length, _)| length > LARGE_FILE_BYTES).map(|(_, head)| open(&head)) {
        Some(Err(error)) if matches!(error.kind(), LimitExceeded | NotAnImage | NotIxl) => Err(error.into()),
        _ => input.read(),
    }
}

pub fn read_plain<'a>(input: &'a Input, limits: &Limits) -> Result<Cow<'a, [u8]>> {
    if input.peek().is_some_and(|(length, _)| length > limits.max_pixels) {
        return Err(Failure::new(format!(
            "it is over the limit of {} bytes; split it",
            grouped(limits.max_pixels)
        )));
    }
    input.read()
}

pub struct Source {
    pub loaded: Loaded<Image>,
    /// Present if quantising changed the image.
    pub fidelity: Option<Fidelity>,
}

impl Source {
    pub fn load(bytes: &[u8], reading: &Reading) -> indexel::Result<Self> {
        let options = reading.options();
        let loaded = match reading.raw {
            Some((width, height)) => formats::from_grey(width, height, bytes, &options)?.into(),
            None => formats::read_any_with(bytes, &options)?,
        };
        let fidelity = if !loaded.quantized {
            None
        } else if reading.raw.is_some() {
            let original = bytes.iter().map(|&grey| [grey, grey, grey, 255]);
            Some(Fidelity::of(original.zip(loaded.image.colours())))
        } else {
            let original = formats::preview(bytes, &options)?.rgba;
            Some(Fidelity::of(original.as_chunks().0.iter().copied().zip(loaded.image.colours())))
        };
        Ok(Self { loaded, fidelity })
    }

    pub fn is_true_colour(&self) -> bool {
        matches!(self.loaded.image, Image::Rgba(_))
    }

    /// Fails if a method that the user named cannot keep the colours.
    pub fn check_method(&self, method: Method) -> Result<()> {
        if !self.is_true_colour() || method.takes_rgba() || method.takes_bytes() {
            return Ok(());
        }
        Err(Failure::new(format!(
            "{method} stays at 256 colours and the image has more; use --method screen, which keeps them all, \
             or --quantize 256, which loses some"
        )))
    }

    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.loaded.warnings.clone();
        if let (Some(fidelity), Image::Indexed(image)) = (self.fidelity, &self.loaded.image) {
            let colours = counted(image.palette().len(), "colour");
            let error = if fidelity.snr.is_infinite() {
                "only detail finer than 8 bits or hidden by alpha is lost".to_owned()
            } else {
                format!("RMS error {:.2}, SNR {:.1} dB", fidelity.rms_error, fidelity.snr_decibels())
            };
            warnings.push(format!("quantised to {colours}, which is lossy: {error}"));
        }
        let mut left_behind = self.loaded.left_behind.clone();
        if self.loaded.frames > 1 {
            let has_pages = matches!(self.loaded.format, Format::Tiff | Format::Ico);
            let others = if has_pages { "other page" } else { "other frame" };
            left_behind.insert(0, counted(self.loaded.frames as usize - 1, others));
        }
        warnings.extend(left_behind_warning(&left_behind));
        warnings
    }
}

pub fn left_behind_warning(left_behind: &[String]) -> Option<String> {
    (!left_behind.is_empty()).then(|| format!("left behind: {}", left_behind.join(", ")))
}
