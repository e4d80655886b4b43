//! What every reader is asked for, and what it hands back.

use super::canvas::index_exactly;
use super::{Format, Loaded, Preview, ReadOptions};
use crate::image::zeroed_bytes;
use crate::transform::quantise::quantise;
use crate::{
    Error, ErrorKind, IccProfile, IndexedImage, Limits, Metadata, Resolution, ResolutionUnit, Result, Rgba,
};

pub(super) const INCH_METRES: f64 = 0.0254;
pub(super) const TRAILING_DATA: &str = "data after the end of the image";

#[derive(Clone, Copy)]
pub(super) struct Request {
    pub(super) frame: u32,
    pub(super) limits: Limits,
    /// Whether to accept colours that do not fit a palette of 8-bit samples.
    pub(super) any_colours: bool,
}

impl Request {
    pub(super) fn new(options: &ReadOptions) -> Result<Self> {
        if let Some(colours) = options.quantize.filter(|colours| !(1..=256).contains(colours)) {
            let message = format!("cannot quantise to {colours} colours; use 1 to 256");
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let (frame, any_colours) = (options.frame.unwrap_or(0), options.quantize.is_some());
        Ok(Self { frame, limits: options.limits, any_colours })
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
    /// Only when the request accepts any colours.
    Direct {
        colours: Preview,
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

    pub(super) fn into_preview(self) -> Result<Preview> {
        match self {
            Self::Direct { colours, .. } => Ok(colours),
            Self::Indexed(image) => {
                let mut rgba = zeroed_bytes(image.indices.len() * 4)?;
                rgba.as_chunks_mut().0.iter_mut().zip(image.colours()).for_each(|(to, from)| *to = from);
                Ok(Preview { width: image.width, height: image.height, rgba })
            }
        }
    }

    /// Also says whether any colour changed.
    fn fit(self, most_colours: usize, dither: bool) -> Result<(IndexedImage, bool)> {
        let (colours, rounded) = match self {
            Self::Indexed(image) if image.palette.len() <= most_colours => return Ok((image, false)),
            Self::Indexed(_) => (self.into_preview()?, false),
            Self::Direct { colours, rounded } => (colours, rounded),
        };
        match index_exactly(&colours)?.filter(|image| image.palette.len() <= most_colours) {
            Some(image) => Ok((image, rounded)),
            None => {
                let Preview { width, height, rgba } = colours;
                Ok((quantise(width, height, rgba.as_chunks().0, most_colours, dither)?, true))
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
}
