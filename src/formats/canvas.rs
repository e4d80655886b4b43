//! Gathering true-colour pixels, in any order: into a palette for as long as they fit one.

use super::picture::{Accepts, Pixels, Request};
use crate::image::zeroed;
use crate::transform::indexing::ColourTable;
use crate::{Error, ErrorKind, Metadata, Result, Rgba, RgbaImage};

pub(super) struct Canvas {
    width: u32,
    height: u32,
    accepts: Accepts,
    /// Indices into the table, or RGBA when there is none.
    bytes: Vec<u8>,
    table: Option<ColourTable>,
    /// No index has been written from here on.
    indexed_end: usize,
    rounded: bool,
}

impl Canvas {
    pub(super) fn new(width: u32, height: u32, request: &Request) -> Result<Self> {
        let (pixels, accepts) = (request.limits.check_pixels(width, height)?, request.accepts);
        let table = (accepts != Accepts::Rounding).then(|| ColourTable::new(Vec::new()));
        let bytes = zeroed(if table.is_some() { pixels } else { pixels * 4 })?;
        Ok(Self { width, height, accepts, bytes, table, indexed_end: 0, rounded: false })
    }

    #[inline]
    pub(super) fn put(&mut self, position: usize, colour: Rgba) -> Result<()> {
        self.put_row(position, &[colour], |colour| colour)
    }

    /// Takes neighbouring pixels in a file's own form.
    #[inline]
    pub(super) fn put_row<Stored: Copy>(
        &mut self,
        start: usize,
        row: &[Stored],
        colour_of: impl Fn(Stored) -> Rgba,
    ) -> Result<()> {
        let (span, colours) = (start..start + row.len(), || row.iter().map(|&pixel| colour_of(pixel)));
        if let Some(table) = &mut self.table {
            if table.index_all(colours(), &mut self.bytes[span.clone()]).is_some() {
                self.indexed_end = self.indexed_end.max(span.end);
                return Ok(());
            }
            self.give_up_palette()?;
        }
        self.bytes.as_chunks_mut().0[span]
            .iter_mut()
            .zip(colours())
            .for_each(|(pixel, colour)| *pixel = colour);
        Ok(())
    }

    /// Takes three bytes a pixel: red, green and blue.
    pub(super) fn put_rgb(&mut self, start: usize, row: &[u8]) -> Result<()> {
        self.put_row(start, row.as_chunks().0, |[red, green, blue]| [red, green, blue, 255])
    }

    /// Takes four bytes a pixel: red, green, blue and alpha.
    pub(super) fn put_rgba(&mut self, start: usize, row: &[u8]) -> Result<()> {
        self.put_row(start, row.as_chunks().0, |colour| colour)
    }

    #[cold]
    fn give_up_palette(&mut self) -> Result<()> {
        if self.accepts == Accepts::Palette {
            return Err(more_than_256_colours());
        }
        let palette = self.table.take().map(|table| table.palette).unwrap_or_default();
        let mut rgba = zeroed(self.bytes.len() * 4)?;
        for (pixel, &index) in rgba.as_chunks_mut().0.iter_mut().zip(&self.bytes[..self.indexed_end]) {
            *pixel = palette[usize::from(index)];
        }
        self.bytes = rgba;
        Ok(())
    }

    /// Scales a sample from 0..=max to a byte. Samples finer than a byte must be exact, or be allowed to round.
    #[inline]
    pub(super) fn narrow(&mut self, sample: u32, max: u32) -> Result<u8> {
        if max == 255 {
            return Ok(sample as u8);
        }
        let (scaled, max) = (u64::from(sample) * 255, u64::from(max));
        if max > 255 && scaled % max != 0 {
            self.round()?;
        }
        Ok(((scaled + max / 2) / max) as u8)
    }

    /// Records that detail finer than 8 bits is lost, if that is allowed.
    pub(super) fn round(&mut self) -> Result<()> {
        if self.accepts != Accepts::Rounding {
            return Err(finer_than_8_bits());
        }
        self.rounded = true;
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Pixels> {
        let Self { width, height, bytes, table, rounded, .. } = self;
        match table {
            Some(table) => table.into_image(width, height, bytes).map(Pixels::Indexed),
            None => {
                let colours = RgbaImage { width, height, data: bytes, metadata: Metadata::default() };
                Ok(Pixels::Direct { colours, rounded })
            }
        }
    }
}

pub(super) fn finer_than_8_bits() -> Error {
    let message = "the image has samples finer than 8 bits, which Indexel cannot keep; \
                   quantise it, which loses that detail";
    Error::new(ErrorKind::TooManyColours, message)
}

pub(super) fn more_than_256_colours() -> Error {
    let message = "the image has more than 256 colours; encodeImage (encode_image in Rust) keeps them all, \
                   and quantising loses some";
    Error::new(ErrorKind::TooManyColours, message)
}
