//! What every reader is asked for, and what it hands back.

use super::{Format, Loaded, ReadOptions};
use crate::transform::indexing::index_exactly;
use crate::transform::quantise::quantise;
use crate::{
    Error, ErrorKind, IccProfile, Image, IndexedImage, Limits, Metadata, Resolution, ResolutionUnit, Result,
    Rgba, RgbaImage,
};

pub(super) const INCH_METRES: f64 = 0.0254;
pub(super) const TRAILING_DATA: &str = "data after the end of the image";

/// Which pixels a reader may hand back. It refuses others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Accepts {
    /// Up to 256 colours of 8-bit samples.
    Palette,
    /// Any number of those.
    TrueColour,
    /// Finer samples too, which it rounds.
    Rounding,
}

#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) frame: u32,
    pub(super) limits: Limits,
    pub(super) accepts: Accepts,
}

impl Request {
    /// `lossless` applies unless the options ask for quantising.
    pub(super) fn new(options: &ReadOptions, lossless: Accepts) -> Result<Self> {
        if let Some(colours) = options.quantize.filter(|colours| !(1..=256).contains(colours)) {
            let message = format!("cannot quantise to {colours} colours; use 1 to 256");
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let accepts = if options.quantize.is_some() { Accepts::Rounding } else { lossless };
        Ok(Self { frame: options.frame.unwrap_or(0), limits: options.limits, accepts })
    }

    /// Returns the number of pixels, if a file may have that many.
    pub(super) fn check_size(&self, format: Format, width: u32, height: u32) -> Result<usize> {
        match self.limits.check_pixels(width, height)? {
            0 => Err(format.damaged(format_args!("its size is {width}×{height}"))),
            pixels => Ok(pixels),
        }
    }
}

pub(super) enum Pixels {
    Indexed(IndexedImage),
    /// Only when the request accepts more than a palette.
    Direct {
        colours: RgbaImage,
        rounded: bool,
    },
}

impl Pixels {
    pub(super) fn indexed(
        format: Format,
        width: u32,
        height: u32,
        indices: Vec<u8>,
        palette: Vec<Rgba>,
    ) -> Result<Self> {
        let image = IndexedImage::new(width, height, indices, palette);
        image.map(Self::Indexed).map_err(|error| format.damaged(error))
    }

    pub(super) fn into_image(self) -> Image {
        match self {
            Self::Indexed(image) => image.into(),
            Self::Direct { colours, .. } => colours.into(),
        }
    }

    /// Also says whether any colour changed.
    fn fit(self, most_colours: usize, dither: bool) -> Result<(IndexedImage, bool)> {
        let (colours, rounded) = match self {
            Self::Indexed(image) if image.palette.len() <= most_colours => return Ok((image, false)),
            Self::Indexed(_) => (self.into_image().into_rgba()?, false),
            Self::Direct { colours, rounded } => (colours, rounded),
        };
        match index_exactly(&colours)?.filter(|image| image.palette.len() <= most_colours) {
            Some(image) => Ok((image, rounded)),
            None => {
                Ok((quantise(colours.width, colours.height, colours.pixels(), most_colours, dither)?, true))
            }
        }
    }
}

/// A file's metadata, sorted into what is kept and what is not.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) metadata: Metadata,
    left_behind: Vec<String>,
}

impl Notes {
    pub(super) fn leave(&mut self, what: &str) {
        if !self.left_behind.iter().any(|known| known == what) {
            self.left_behind.push(what.to_owned());
        }
    }

    /// Takes pixels per unit, for a unit of this many metres. A value out of range means that there is none.
    pub(super) fn keep_resolution(&mut self, per_unit: [f64; 2], unit_metres: f64) {
        let [x, y] = per_unit.map(|density| (density / unit_metres).round());
        let is_valid = [x, y].iter().all(|density| (1.0..=f64::from(i32::MAX)).contains(density));
        self.metadata.resolution =
            is_valid.then_some(Resolution { x: x as u32, y: y as u32, unit: ResolutionUnit::Metre });
    }

    pub(super) fn keep_profile(&mut self, name: &[u8], data: &[u8], limits: &Limits) -> Result<()> {
        limits.check_metadata(data.len())?;
        self.metadata.icc_profile = Some(IccProfile { name: name.to_vec(), data: data.to_vec() });
        Ok(())
    }
}

pub(super) struct Picture {
    pub(super) pixels: Pixels,
    pub(super) notes: Notes,
}

impl Picture {
    pub(super) fn new(pixels: Pixels) -> Self {
        Self { pixels, notes: Notes::default() }
    }

    pub(super) fn load(mut self, format: Format, frames: u32, options: &ReadOptions) -> Result<Loaded> {
        let most_colours = options.quantize.map_or(256, usize::from);
        if matches!(&self.pixels, Pixels::Indexed(image) if image.palette.len() > most_colours) {
            self.notes.leave("palette order");
        }
        let (image, quantized) = self.pixels.fit(most_colours, options.dither)?;
        let Notes { metadata, left_behind } = self.notes;
        Ok(Loaded { image: image.with_metadata(metadata), format, frames, left_behind, quantized })
    }

    /// Keeps every colour, unless the options ask for quantising.
    pub(super) fn load_any(
        self,
        format: Format,
        frames: u32,
        options: &ReadOptions,
    ) -> Result<Loaded<Image>> {
        if options.quantize.is_some() {
            return Ok(self.load(format, frames, options)?.into());
        }
        let Notes { metadata, left_behind } = self.notes;
        let image = self.pixels.into_image().with_metadata(metadata);
        Ok(Loaded { image, format, frames, left_behind, quantized: false })
    }
}
