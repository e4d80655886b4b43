//! All that is settled before the first pixel is coded.

use std::borrow::Cow;

use super::cutting::cut;
use super::stripes::side_by_side;
use crate::container::{Band, Cut, Header, Layout};
use crate::method::Content;
use crate::transform::Alphabet;
use crate::transform::reduction::reduce;
use crate::{Error, ErrorKind, IndexedImage, Metadata, Method, Options, Result, RgbaImage};

/// A file's header, and the symbols that are still to be coded.
pub(crate) struct Plan<'a> {
    pub(crate) header: Header,
    pub(crate) metadata: Metadata,
    /// One for each pixel of an indexed image; otherwise the bytes of the pixels or the plain file.
    pub(crate) symbols: Cow<'a, [u8]>,
}

impl<'a> Plan<'a> {
    pub(crate) fn for_image(image: &'a IndexedImage, options: &Options) -> Result<Self> {
        options.check_image_method()?;
        let (_, settings) = options.resolve()?;
        let (size, metadata) = ([image.width, image.height], image.metadata.clone());
        check_image(size, &metadata, options)?;
        let (alphabet, symbols) = reduce(image, settings.palette_order(), options.pixels_only)?;
        let mut plan = Self::new(Content::Indexed, size, metadata, symbols, options)?;
        plan.header.alphabet = alphabet;
        Ok(plan)
    }

    /// The method must be one that takes RGBA.
    pub(crate) fn for_rgba(image: Cow<'a, RgbaImage>, options: &Options) -> Result<Self> {
        debug_assert!(options.method.takes_rgba());
        let size = [image.width, image.height];
        check_image(size, &image.metadata, options)?;
        let (metadata, symbols) = match image {
            Cow::Borrowed(image) => (image.metadata.clone(), Cow::Borrowed(image.data())),
            Cow::Owned(image) => (image.metadata, Cow::Owned(image.data)),
        };
        Self::new(Content::Rgba, size, metadata, symbols, options)
    }

    pub(super) fn for_bytes(bytes: &'a [u8], options: &Options) -> Result<Self> {
        let mut options = options.clone();
        options.method = Method::Ppmc;
        options.check()?;
        let length = u32::try_from(bytes.len()).unwrap_or(u32::MAX);
        options.limits.check_pixels(length, 1).map_err(|_| {
            let message = format!("the file has {} bytes, which is over the limit; split it", bytes.len());
            Error::new(ErrorKind::LimitExceeded, message)
        })?;
        Self::new(Content::Bytes, [length, 1], Metadata::default(), Cow::Borrowed(bytes), &options)
    }

    fn new(
        content: Content,
        [width, height]: [u32; 2],
        metadata: Metadata,
        symbols: Cow<'a, [u8]>,
        options: &Options,
    ) -> Result<Self> {
        let (method, (codec, settings)) = (options.method, options.resolve()?);
        let (cut, stripes) = match content {
            Content::Indexed => cut(&symbols, width, options),
            Content::Rgba => cut(symbols.as_chunks::<4>().0, width, options),
            Content::Bytes => (Cut::Whole, Vec::from_iter(Some(0..1))),
        };
        let bands = stripes.into_iter().map(|rows| Band { rows, checksum: 0 }).collect();
        let (layout, alphabet) = (Layout { cut, bands }, Alphabet::default());
        let mut header =
            Header { content, method, codec, settings, width, height, animation: None, layout, alphabet };
        let checksums = if cut == Cut::Even {
            vec![Layout::checksum_of(&symbols); header.stripe_count()]
        } else {
            side_by_side((0..header.stripe_count()).collect(), &|_| true, |stripe, _| {
                Ok(Layout::checksum_of(&symbols[header.stripe_range(stripe)]))
            })?
        };
        header.layout.bands.iter_mut().zip(checksums).for_each(|(band, checksum)| band.checksum = checksum);
        Ok(Self { header, metadata, symbols })
    }
}

pub(super) fn check_image([width, height]: [u32; 2], metadata: &Metadata, options: &Options) -> Result<()> {
    options.limits.check_pixels(width, height)?;
    options.limits.check_metadata(metadata.icc_profile.as_ref().map_or(0, |profile| profile.data.len()))?;
    metadata.check()
}
