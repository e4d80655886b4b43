//! From an image or plain bytes to a file.

use std::borrow::Cow;

use super::Progress;
use super::stripes::for_each_stripe;
use crate::container::{self, Header};
use crate::method::Content;
use crate::transform::Alphabet;
use crate::transform::reduction::reduce;
use crate::{Error, ErrorKind, IndexedImage, Metadata, Method, Options, Result};

/// Compresses an image to an `.ixl` file.
pub fn encode(image: &IndexedImage, options: &Options) -> Result<Vec<u8>> {
    encode_with(image, options, &|_| true)
}

/// [`encode`], with progress and cancelling.
pub fn encode_with(image: &IndexedImage, options: &Options, progress: Progress) -> Result<Vec<u8>> {
    Plan::for_image(image, options)?.run(options.verify, progress, |ixl, progress| {
        Ok(crate::decode_with(ixl, &options.limits, progress)?.restores(image, options.pixels_only))
    })
}

/// Compresses any file with `ppmc`, whatever `options.method` says.
pub fn compress_bytes(bytes: &[u8], options: &Options) -> Result<Vec<u8>> {
    compress_bytes_with(bytes, options, &|_| true)
}

/// [`compress_bytes`], with progress and cancelling.
pub fn compress_bytes_with(bytes: &[u8], options: &Options, progress: Progress) -> Result<Vec<u8>> {
    Plan::for_bytes(bytes, options)?.run(options.verify, progress, |ixl, progress| {
        Ok(crate::decompress_bytes_with(ixl, &options.limits, progress)? == bytes)
    })
}

impl IndexedImage {
    /// Whether this decoded image is all that the encoder promised to keep of `original`.
    pub(crate) fn restores(&self, original: &Self, pixels_only: bool) -> bool {
        self == original
            || pixels_only
                && (self.width, &self.metadata) == (original.width, &original.metadata)
                && self.colours().eq(original.colours())
    }
}

/// A file's header, and the symbols that are still to be coded.
pub(crate) struct Plan<'a> {
    pub(crate) header: Header,
    pub(crate) metadata: Metadata,
    pub(crate) symbols: Cow<'a, [u8]>,
}

impl<'a> Plan<'a> {
    pub(crate) fn for_image(image: &'a IndexedImage, options: &Options) -> Result<Self> {
        if options.method.takes_bytes() {
            let message = "ppmc takes a file's plain bytes, not an image; compress the file as bytes";
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let (codec, settings) = options.resolve()?;
        let (width, height, metadata) = (image.width, image.height, image.metadata.clone());
        options.limits.check_pixels(width, height)?;
        options
            .limits
            .check_metadata(metadata.icc_profile.as_ref().map_or(0, |profile| profile.data.len()))?;
        if let Some(fault) = metadata.fault() {
            return Err(Error::new(ErrorKind::InvalidImage, fault));
        }
        let (alphabet, symbols) = reduce(image, settings.palette_order(), options.pixels_only)?;
        let stripe_rows = Header::choose_stripe_rows(width, height, options.stripe_rows);
        let checksum = Header::checksum_of(&symbols);
        let header = Header {
            content: Content::Indexed,
            method: options.method,
            codec,
            settings,
            width,
            height,
            stripe_rows,
            alphabet,
            checksum,
        };
        Ok(Self { header, metadata, symbols })
    }

    fn for_bytes(bytes: &'a [u8], options: &Options) -> Result<Self> {
        let mut options = options.clone();
        options.method = Method::Ppmc;
        let (codec, settings) = options.resolve()?;
        let width = u32::try_from(bytes.len()).unwrap_or(u32::MAX);
        options.limits.check_pixels(width, 1).map_err(|_| {
            let message = format!("the file has {} bytes, which is over the limit; split it", bytes.len());
            Error::new(ErrorKind::LimitExceeded, message)
        })?;
        let header = Header {
            content: Content::Bytes,
            method: options.method,
            codec,
            settings,
            width,
            height: 1,
            stripe_rows: 1,
            alphabet: Alphabet::default(),
            checksum: Header::checksum_of(bytes),
        };
        Ok(Self { header, metadata: Metadata::default(), symbols: Cow::Borrowed(bytes) })
    }

    fn run(
        self,
        verify: bool,
        progress: Progress,
        decodes_to_input: impl Fn(&[u8], Progress) -> Result<bool>,
    ) -> Result<Vec<u8>> {
        let Self { header, metadata, symbols } = self;
        let share = if verify { 0.5 } else { 1.0 };
        let parts = (0..header.stripe_count()).map(|stripe| &symbols[header.stripe_range(stripe)]).collect();
        let stripes = for_each_stripe(parts, &|done| progress(done * share), |part, report| {
            header.encode_stripe(part, report)
        })?;
        drop(symbols);
        let ixl = container::write(&header.to_bytes(&metadata)?, &stripes)?;
        drop(stripes);
        if !verify {
            return Ok(ixl);
        }
        match decodes_to_input(&ixl, &|done| progress(share + done * share)) {
            Ok(true) => Ok(ixl),
            Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::LimitExceeded) => {
                Err(error)
            }
            _ => Err(Error::new(
                ErrorKind::VerifyFailed,
                "the result did not decode to the input, which is a bug in Indexel; try another method",
            )),
        }
    }
}
