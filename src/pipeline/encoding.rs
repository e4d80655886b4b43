//! From an image or plain bytes to a file.

use std::borrow::Cow;

use super::source::Given;
use super::stripes::side_by_side;
use super::{Plan, Progress, Source, Still};
use crate::container::{self, Container};
use crate::image::{copied_bytes, zeroed};
use crate::{Content, Error, ErrorKind, IndexedImage, Options, Result};

/// Compresses any image to an `.ixl` file, with all its colours and all its frames or pages.
///
/// With the default method, a still image or page of up to 256 colours is indexed and coded by `mix`, and any other,
/// and every animation, by `screen`.
/// [`Method::Screen`](crate::Method::Screen) takes every image, and stores an [`RgbaImage`](crate::RgbaImage) as
/// RGBA however few its colours. The other methods refuse more than 256.
///
/// To choose a frame of a file, to quantise it or to learn what it leaves behind, use `encode_file`.
pub fn encode_image<'a>(source: impl Into<Source<'a>>, options: &Options) -> Result<Vec<u8>> {
    encode_image_with(source, options, &|_| true)
}

/// [`encode_image`], with progress and cancelling.
pub fn encode_image_with<'a>(
    source: impl Into<Source<'a>>,
    options: &Options,
    progress: Progress,
) -> Result<Vec<u8>> {
    match source.into().0 {
        #[cfg(feature = "formats")]
        Given::File(file) => {
            let reading = crate::formats::ReadOptions { limits: options.limits, ..Default::default() };
            Ok(super::encode_file(file, &reading, options, progress)?.ixl)
        }
        Given::Still(image) => encode_still(image, options, progress),
    }
}

fn encode_still(image: Still, options: &Options, progress: Progress) -> Result<Vec<u8>> {
    match image.prepare(options)? {
        (Still::Indexed(image), options) => encode_with(&image, &options, progress),
        (Still::Rgba(image), options) => Plan::for_rgba(image, &options)?.run(None, &options, progress),
    }
}

/// Compresses an indexed image to an `.ixl` file. [`encode_image`] takes any image.
pub fn encode(image: &IndexedImage, options: &Options) -> Result<Vec<u8>> {
    encode_with(image, options, &|_| true)
}

/// [`encode`], with progress and cancelling.
pub fn encode_with(image: &IndexedImage, options: &Options, progress: Progress) -> Result<Vec<u8>> {
    Plan::for_image(image, options)?.run(Some(image), options, progress)
}

/// Compresses any file with `ppmc`, whatever `options.method` says.
pub fn compress_bytes(bytes: &[u8], options: &Options) -> Result<Vec<u8>> {
    compress_bytes_with(bytes, options, &|_| true)
}

/// [`compress_bytes`], with progress and cancelling.
pub fn compress_bytes_with(bytes: &[u8], options: &Options, progress: Progress) -> Result<Vec<u8>> {
    Plan::for_bytes(bytes, options)?.run(None, options, progress)
}

/// Takes the outcome of decoding a new file and comparing it with the input.
pub(super) fn verdict(is_restored: Result<bool>) -> Result<()> {
    match is_restored {
        Ok(true) => Ok(()),
        Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::LimitExceeded) => Err(error),
        _ => Err(Error::new(
            ErrorKind::VerifyFailed,
            "the result did not decode to the input, which is a bug in Indexel; try another method",
        )),
    }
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

impl Plan<'_> {
    /// Writes the file and verifies it: against `indexed` if the symbols were made from that, or else against them.
    pub(crate) fn run(
        mut self,
        indexed: Option<&IndexedImage>,
        options: &Options,
        progress: Progress,
    ) -> Result<Vec<u8>> {
        let share = if options.verify { 0.5 } else { 1.0 };
        let stripes = self.encode_stripes(&|done| progress(done * share))?;
        if indexed.is_some() {
            self.symbols = Cow::default();
        }
        let ixl = container::write(&self.header.to_bytes(&self.metadata)?, &stripes)?;
        drop(stripes);
        if !options.verify {
            return Ok(ixl);
        }
        let progress = &|done| progress(share + done * share);
        let is_restored = match indexed {
            Some(image) => crate::decode_with(&ixl, &options.limits, progress)
                .map(|decoded| decoded.restores(image, options.pixels_only)),
            None => self.is_restored_by(&ixl, options, progress),
        };
        verdict(is_restored).map(|()| ixl)
    }

    fn encode_stripes(&mut self, progress: Progress) -> Result<Vec<Vec<u8>>> {
        let header = &self.header;
        match &mut self.symbols {
            // Models leave RGBA as it is, so it needs no copy. The checksums, taken before, hold them to that.
            Cow::Owned(symbols) if header.content == Content::Rgba => {
                let parts = header.split(symbols, 0..header.stripe_count()).collect();
                side_by_side(parts, progress, |(_, part), report| header.encode_stripe(part, report))
            }
            symbols => side_by_side((0..header.stripe_count()).collect(), progress, |stripe, report| {
                header.encode_stripe(&mut copied_bytes(&symbols[header.stripe_range(stripe)])?, report)
            }),
        }
    }

    /// Compares stripe by stripe, so that the image is never held twice.
    fn is_restored_by(&self, ixl: &[u8], options: &Options, progress: Progress) -> Result<bool> {
        let Container { header, metadata, stripes, .. } = Container::read(ixl, &options.limits)?;
        let shape = |header: &container::Header| (header.content, header.width, header.height);
        if shape(&header) != shape(&self.header) || metadata.decode()? != self.metadata {
            return Ok(false);
        }
        let matches = side_by_side((0..stripes.len()).collect(), progress, |stripe, report| {
            let original = &self.symbols[header.stripe_range(stripe)];
            let mut decoded = zeroed(original.len())?;
            header.decode_stripe(stripe, stripes[stripe], &mut decoded, report)?;
            Ok(decoded == original)
        })?;
        Ok(!matches.contains(&false))
    }
}
