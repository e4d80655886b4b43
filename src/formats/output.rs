//! The formats that an image can be written in, and what each cannot hold.

use std::fmt;
use std::str::FromStr;

use super::palette::used_indices;
use super::{bmp, gif, png, pnm, tiff};
use crate::transform::indexing::index_exactly;
use crate::{
    Error, ErrorKind, Image, IndexedImage, Metadata, ResolutionUnit, Result, Rgba, RgbaImage, Sequence,
};

/// A format that Indexel writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// PNG at the smallest bit depth and colour type. Holds every image, with all its metadata.
    #[default]
    Png,
    /// GIF, with at most 256 colours, one transparent entry and no partial alpha.
    Gif,
    /// BMP: indexed without alpha, or true colour with it where needed.
    Bmp,
    /// The smallest of PBM, PGM and PPM that holds the colours.
    Pnm,
    /// Binary PBM: black and white.
    Pbm,
    /// Binary PGM: greys.
    Pgm,
    /// Binary PPM: colours, without alpha.
    Ppm,
    /// The indices alone, one byte each.
    Raw,
    /// TIFF: Group 4 for two colours, and otherwise Deflate.
    Tiff,
}

impl OutputFormat {
    /// Every format.
    pub const ALL: &'static [Self] =
        &[Self::Png, Self::Gif, Self::Bmp, Self::Pnm, Self::Pbm, Self::Pgm, Self::Ppm, Self::Raw, Self::Tiff];

    /// The name, which is also the extension of a file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Gif => "gif",
            Self::Bmp => "bmp",
            Self::Pnm => "pnm",
            Self::Pbm => "pbm",
            Self::Pgm => "pgm",
            Self::Ppm => "ppm",
            Self::Raw => "raw",
            Self::Tiff => "tif",
        }
    }

    /// Whether a file in this format can hold such pictures: PNG and GIF an animation, and TIFF and PNM pages.
    pub fn holds(self, sequence: Sequence) -> bool {
        match sequence {
            Sequence::Still => true,
            Sequence::Animation { .. } => matches!(self, Self::Png | Self::Gif),
            Sequence::Pages => matches!(self, Self::Tiff | Self::Pnm | Self::Pbm | Self::Pgm | Self::Ppm),
        }
    }

    /// What the image has and a file in this format will lack, such as "gamma".
    pub fn leaves_behind_any(self, image: &Image) -> Vec<String> {
        match image {
            Image::Indexed(image) => self.leaves_behind(image),
            Image::Rgba(image) => self.losses(&[], &image.metadata),
        }
    }

    /// [`OutputFormat::leaves_behind_any`] for an indexed image.
    pub fn leaves_behind(self, image: &IndexedImage) -> Vec<String> {
        let keeps_indices = match self {
            Self::Gif | Self::Bmp | Self::Raw => true,
            Self::Png => png::keeps_indices(image),
            Self::Tiff => tiff::keeps_indices(image),
            Self::Pnm | Self::Pbm | Self::Pgm | Self::Ppm => pnm::keeps_indices(image, self),
        };
        let has_rgb_palette = matches!(self, Self::Gif | Self::Bmp | Self::Tiff) && keeps_indices;
        let alphas = || image.palette.iter().map(|colour| colour[3]).filter(|&alpha| alpha != 255);
        let holds_alpha = alphas().next().is_none() || self == Self::Gif && alphas().eq([0]);
        let of_palette = [
            ("palette", self == Self::Raw),
            ("palette order", !keeps_indices),
            ("alpha of unused palette entries", has_rgb_palette && !holds_alpha),
        ];
        self.losses(&of_palette, &image.metadata)
    }

    fn losses(self, of_palette: &[(&str, bool)], metadata: &Metadata) -> Vec<String> {
        let is_tiff = self == Self::Tiff;
        let holds_unit = |unit| is_tiff || self == Self::Bmp && unit == ResolutionUnit::Metre;
        let holds_srgb = self == Self::Bmp && metadata.icc_profile.is_none();
        let holds_profile = matches!(self, Self::Gif | Self::Bmp | Self::Tiff);
        let of_metadata = [
            ("colour profile", !holds_profile && metadata.icc_profile.is_some()),
            ("gamma", metadata.gamma.is_some()),
            ("chromaticities", !is_tiff && metadata.chromaticities.is_some()),
            ("colour space", metadata.srgb_intent.is_some() && !holds_srgb || metadata.cicp.is_some()),
            ("resolution", metadata.resolution.is_some_and(|resolution| !holds_unit(resolution.unit))),
            ("orientation", !is_tiff && metadata.orientation.is_some_and(|orientation| orientation != 1)),
        ];
        let losses = of_palette.iter().copied().chain(of_metadata.into_iter().filter(|_| self != Self::Png));
        losses.filter(|&(_, is_lost)| is_lost).map(|(what, _)| what.to_owned()).collect()
    }

    pub(super) fn cannot_hold(self, what: impl fmt::Display) -> Error {
        self.cannot_hold_with(what, "write PNG instead")
    }

    pub(super) fn cannot_hold_with(self, what: impl fmt::Display, remedy: &str) -> Error {
        Error::new(ErrorKind::CannotRepresent, format!("{self} cannot hold {what}; {remedy}"))
    }

    pub(super) fn out_of_memory(self) -> Error {
        Error::new(ErrorKind::LimitExceeded, format!("not enough memory for the {self}; free some"))
    }

    fn long_name(self) -> &'static str {
        if self == Self::Tiff { "tiff" } else { self.name() }
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.long_name().to_ascii_uppercase())
    }
}

impl FromStr for OutputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let is_named = |format: &Self| {
            [format.name(), format.long_name()].iter().any(|known| name.eq_ignore_ascii_case(known))
        };
        Self::ALL.iter().copied().find(is_named).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            let message = format!("Indexel does not write {name:?}; use one of {}", names.join(", "));
            Error::new(ErrorKind::InvalidOption, message)
        })
    }
}

/// Writes an image file, or refuses if the format cannot hold every pixel's colour.
pub fn write_any(image: &Image, format: OutputFormat) -> Result<Vec<u8>> {
    match image {
        _ if format == OutputFormat::Tiff => {
            image.metadata().check().and_then(|()| tiff::write_page(image, 0, 1, 0))
        }
        Image::Indexed(image) => write(image, format),
        Image::Rgba(image) => write_rgba(image, format),
    }
}

fn write_rgba(image: &RgbaImage, format: OutputFormat) -> Result<Vec<u8>> {
    image.metadata.check()?;
    match format {
        OutputFormat::Png => png::write_rgba(image).map_err(explain_png),
        OutputFormat::Bmp => bmp::write_rgba(image),
        OutputFormat::Raw => Err(format.cannot_hold("true colour, which has no indices")),
        _ => match index_exactly(image)? {
            Some(indexed) => write(&indexed, format),
            None if format == OutputFormat::Gif => Err(format.cannot_hold("more than 256 colours")),
            None => pnm::write_many_colours(image, format),
        },
    }
}

/// [`write_any`] for an indexed image.
pub fn write(image: &IndexedImage, format: OutputFormat) -> Result<Vec<u8>> {
    image.metadata.check()?;
    match format {
        OutputFormat::Png => png::write(image).map_err(explain_png),
        OutputFormat::Gif => gif::write(image),
        OutputFormat::Raw => Ok(image.indices.clone()),
        OutputFormat::Bmp => bmp::write(image),
        OutputFormat::Tiff => write_any(&image.clone().into(), format),
        OutputFormat::Pnm | OutputFormat::Pbm | OutputFormat::Pgm | OutputFormat::Ppm => {
            pnm::write(image, format)
        }
    }
}

pub(super) fn explain_png(error: impl Into<::png::EncodingError>) -> Error {
    match error.into() {
        ::png::EncodingError::IoError(cause) if cause.kind() == std::io::ErrorKind::OutOfMemory => {
            OutputFormat::Png.out_of_memory()
        }
        error => Error::new(ErrorKind::CannotRepresent, format!("PNG cannot hold this image: {error}")),
    }
}

pub(super) fn is_opaque(image: &RgbaImage) -> bool {
    image.pixels().iter().all(|colour| colour[3] == 255)
}

/// The index and colour of each palette entry that some pixel has.
pub(super) fn used_entries(image: &IndexedImage) -> impl Iterator<Item = (u8, Rgba)> {
    let is_used = used_indices(&image.indices);
    (0..=255).zip(image.palette.iter().copied()).filter(move |&(index, _)| is_used[usize::from(index)])
}
