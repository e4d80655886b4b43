//! What every reader is asked for, and what it hands back.

use super::canvas::more_than_256_colours;
use super::notes::{Notes, PALETTE_AND_INDICES};
use super::palette::{CLEAR, add_entry, fill_up};
use super::{Format, Loaded, ReadOptions};
use crate::transform::indexing::index_exactly;
use crate::transform::quantise::quantise;
use crate::{Error, ErrorKind, Image, IndexedImage, Limits, Result, Rgba, RgbaImage};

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
    pub(super) is_strict: bool,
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
        Ok(Self { is_strict: options.strict, limits: options.limits, accepts })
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
    /// The size must have been checked.
    pub(super) fn indexed(
        width: u32,
        height: u32,
        indices: Vec<u8>,
        mut palette: Vec<Rgba>,
        notes: &mut Notes,
    ) -> Result<Self> {
        fill_up(&mut palette, &indices, notes);
        Ok(Self::Indexed(IndexedImage { width, height, indices, palette, metadata: Default::default() }))
    }

    pub(super) fn colour_at(&self, position: usize) -> Rgba {
        match self {
            Self::Indexed(image) => image.palette[usize::from(image.indices[position])],
            Self::Direct { colours, .. } => colours.pixels()[position],
        }
    }

    /// Makes the marked pixels transparent black. The others keep their indices.
    pub(super) fn clear_where(self, marks: &[u8], request: &Request, notes: &mut Notes) -> Result<Self> {
        let (mut colours, rounded) = match self {
            _ if marks.iter().all(|&mark| mark == 0) => return Ok(self),
            Self::Indexed(mut image) => {
                let mut is_used = [false; 256];
                image
                    .indices
                    .iter()
                    .zip(marks)
                    .for_each(|(&index, &mark)| is_used[usize::from(index)] |= mark == 0);
                if let Some(clear) = add_entry(&mut image.palette, CLEAR, &mut is_used, notes) {
                    image
                        .indices
                        .iter_mut()
                        .zip(marks)
                        .filter(|(_, mark)| **mark != 0)
                        .for_each(|(index, _)| *index = clear);
                    return Ok(Self::Indexed(image));
                } else if request.accepts == Accepts::Palette {
                    return Err(more_than_256_colours());
                }
                notes.leave(PALETTE_AND_INDICES);
                (image.to_rgba()?, false)
            }
            Self::Direct { colours, rounded } => (colours, rounded),
        };
        let pixels = colours.data.as_chunks_mut::<4>().0.iter_mut();
        pixels.zip(marks).filter(|(_, mark)| **mark != 0).for_each(|(pixel, _)| *pixel = CLEAR);
        Ok(Self::Direct { colours, rounded })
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
        let Notes { metadata, left_behind, warnings } = self.notes;
        Ok(Loaded { image: image.with_metadata(metadata), format, frames, left_behind, warnings, quantized })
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
        let Notes { metadata, left_behind, warnings } = self.notes;
        let image = self.pixels.into_image().with_metadata(metadata);
        Ok(Loaded { image, format, frames, left_behind, warnings, quantized: false })
    }
}
