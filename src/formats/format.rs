//! Telling formats apart by their first bytes.

use std::fmt;

use super::outline::Outline;
use super::{bmp, gif, ico, pcx, png, pnm, tga, tiff, webp};
use crate::{Error, ErrorKind, Limits, Result};

/// A format that Indexel reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// PNG, animated or not.
    Png,
    /// GIF, animated or not.
    Gif,
    /// Windows or OS/2 bitmap.
    Bmp,
    /// TIFF, faxes included.
    Tiff,
    /// PBM, PGM or PPM.
    Pnm,
    /// PC Paintbrush.
    Pcx,
    /// Pixels without a header, from [`from_rgba`](super::from_rgba) or [`from_grey`](super::from_grey).
    Raw,
    /// Lossless WebP, animated or not.
    Webp,
    /// Windows icon or cursor, whose sizes are pages.
    Ico,
    /// Truevision TGA.
    Tga,
}

impl Format {
    /// The format that a file's first 128 bytes announce, if Indexel reads it. More may show a WebP to be lossy.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        match bytes {
            // Half the signature is enough, so that a PNG mangled in transfer is reported as one.
            [0x89, b'P', b'N', b'G', ..]
            | [_, _, _, _, b'\r', b'\n', 0x1a, b'\n', _, _, _, _, b'I', b'H', b'D', b'R', ..] => {
                Some(Self::Png)
            }
            [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => Some(Self::Gif),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::Tiff),
            [0x0a, 0 | 2..=5, 0 | 1, 1 | 2 | 4 | 8, ..] => Some(Self::Pcx),
            _ if bmp::is_bmp(bytes) => Some(Self::Bmp),
            _ if pnm::is_pnm(bytes) => Some(Self::Pnm),
            _ if webp::is_lossless_webp(bytes) => Some(Self::Webp),
            _ if ico::is_ico(bytes) => Some(Self::Ico),
            _ if tga::is_tga(bytes) => Some(Self::Tga),
            _ => None,
        }
    }

    /// The name in lower case, as in JavaScript and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Gif => "gif",
            Self::Bmp => "bmp",
            Self::Tiff => "tiff",
            Self::Pnm => "pnm",
            Self::Pcx => "pcx",
            Self::Raw => "raw",
            Self::Webp => "webp",
            Self::Ico => "ico",
            Self::Tga => "tga",
        }
    }

    pub(super) fn of(bytes: &[u8]) -> Result<Self> {
        Self::detect(bytes).ok_or_else(|| explain_unread(bytes))
    }

    pub(super) fn outline(self, bytes: &[u8], limits: &Limits) -> Result<Outline> {
        match self {
            Self::Png => png::outline(bytes, limits),
            Self::Gif => gif::outline(bytes, limits),
            Self::Webp => webp::outline(bytes, limits),
            Self::Tiff => tiff::outline(bytes),
            Self::Pnm => pnm::outline(bytes),
            Self::Bmp => Ok(Outline::still(self, bmp::read)),
            Self::Pcx => Ok(Outline::still(self, pcx::read)),
            Self::Ico => ico::outline(bytes),
            Self::Tga => Ok(Outline::still(self, tga::read)),
            Self::Raw => Err(explain_unread(bytes)),
        }
    }

    pub(super) fn truncated(self) -> Error {
        Error::new(ErrorKind::Truncated, format!("this {self} file is cut short; get a complete copy"))
    }

    pub(super) fn damaged(self, cause: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Corrupt, format!("this {self} file is damaged: {cause}; get a fresh copy"))
    }

    pub(super) fn unsupported(self, feature: impl fmt::Display) -> Error {
        self.unsupported_with(feature, "save it as PNG")
    }

    pub(super) fn unsupported_with(self, feature: impl fmt::Display, remedy: &str) -> Error {
        let message = format!("this {self} file uses {feature}, which Indexel does not read; {remedy}");
        Error::new(ErrorKind::Unsupported, message)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Webp => formatter.pad("WebP"),
            _ => formatter.pad(&self.name().to_ascii_uppercase()),
        }
    }
}

fn explain_unread(bytes: &[u8]) -> Error {
    if crate::container::is_ixl(bytes) {
        return Error::new(ErrorKind::WrongContent, "this is an .ixl file already; decode it instead");
    }
    if let Some(name) = true_colour_format(bytes) {
        let message = format!(
            "this is a {name} file, a true-colour format that only Indexel's page opens; \
             compress it there, or save it as PNG first"
        );
        return Error::new(ErrorKind::Unsupported, message);
    }
    let cause =
        if bytes.is_empty() { "the file is empty" } else { "this is not an image that Indexel reads" };
    Error::new(
        ErrorKind::NotAnImage,
        format!("{cause}; use a PNG, GIF, WebP, BMP, ICO, TIFF, PNM, PCX or TGA file"),
    )
}

fn true_colour_format(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(usize, &[u8], &str); 7] = [
        (0, b"\xff\xd8\xff", "JPEG"),
        (8, b"WEBPVP8 ", "lossy WebP"),
        (8, b"WEBPVP8X", "lossy WebP"),
        (4, b"ftypavi", "HEIF (AVIF)"),
        (4, b"ftyphei", "HEIF (HEIC)"),
        (0, b"\xff\x0a", "JPEG XL"),
        (4, b"JXL \r\n", "JPEG XL"),
    ];
    let is_at = |offset: usize, magic| bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    signatures.into_iter().find(|&(offset, magic, _)| is_at(offset, magic)).map(|(_, _, name)| name)
}
