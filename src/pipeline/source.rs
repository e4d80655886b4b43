//! What the encoder can be given, and the choice of a method for it.

use std::borrow::Cow;

use crate::transform::indexing::index_exactly;
use crate::{Error, ErrorKind, Image, IndexedImage, Method, Options, Result, RgbaImage};

/// What [`encode_image`](crate::encode_image) takes: an [`Image`], [`RgbaImage`] or [`IndexedImage`], or with the
/// `formats` feature an image file's bytes. Giving an RGBA image by value saves a copy of it.
#[derive(Clone, Debug)]
pub struct Source<'a>(pub(super) Given<'a>);

#[derive(Clone, Debug)]
pub(super) enum Given<'a> {
    #[cfg(feature = "formats")]
    File(&'a [u8]),
    Still(Still<'a>),
}

#[derive(Clone, Debug)]
pub(crate) enum Still<'a> {
    Indexed(Cow<'a, IndexedImage>),
    Rgba(Cow<'a, RgbaImage>),
}

impl Still<'_> {
    /// The image as it is to be stored, and the options with the method that is to code it.
    pub(crate) fn prepare(self, options: &Options) -> Result<(Self, Options)> {
        let (image, mut options) = (self, options.clone());
        let Still::Rgba(rgba) = &image else { return Ok((image, options)) };
        options.check_image_method()?;
        if options.method.takes_rgba() {
            return Ok((image, options));
        }
        options.limits.check_pixels(rgba.width, rgba.height)?;
        if let Some(indexed) = index_exactly(rgba)? {
            return Ok((Still::Indexed(Cow::Owned(indexed)), options));
        }
        if options.method != Method::Mix || options.is_method_fixed {
            let message = format!(
                "{} stays at 256 colours and the image has more; use the method screen, which keeps them all",
                options.method
            );
            return Err(Error::new(ErrorKind::TooManyColours, message));
        }
        options.method = Method::Screen;
        Ok((image, options))
    }
}

impl From<Image> for Still<'_> {
    fn from(image: Image) -> Self {
        match image {
            Image::Indexed(image) => Self::Indexed(Cow::Owned(image)),
            Image::Rgba(image) => Self::Rgba(Cow::Owned(image)),
        }
    }
}

impl From<Image> for Source<'_> {
    fn from(image: Image) -> Self {
        Self(Given::Still(image.into()))
    }
}

impl From<IndexedImage> for Source<'_> {
    fn from(image: IndexedImage) -> Self {
        Image::from(image).into()
    }
}

impl From<RgbaImage> for Source<'_> {
    fn from(image: RgbaImage) -> Self {
        Image::from(image).into()
    }
}

impl<'a> From<&'a Image> for Source<'a> {
    fn from(image: &'a Image) -> Self {
        match image {
            Image::Indexed(image) => image.into(),
            Image::Rgba(image) => image.into(),
        }
    }
}

impl<'a> From<&'a IndexedImage> for Source<'a> {
    fn from(image: &'a IndexedImage) -> Self {
        Self(Given::Still(Still::Indexed(Cow::Borrowed(image))))
    }
}

impl<'a> From<&'a RgbaImage> for Source<'a> {
    fn from(image: &'a RgbaImage) -> Self {
        Self(Given::Still(Still::Rgba(Cow::Borrowed(image))))
    }
}

#[cfg(feature = "formats")]
impl<'a, Bytes: AsRef<[u8]> + ?Sized> From<&'a Bytes> for Source<'a> {
    fn from(file: &'a Bytes) -> Self {
        Self(Given::File(file.as_ref()))
    }
}
