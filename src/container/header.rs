//! What a file says about its pixels, and all that coding them needs.

use std::ops::Range;

use super::bytes::{Reader, put_number};
use super::{StoredMetadata, metadata, settings};
use crate::method::{Codec, Content, Settings};
use crate::transform::Alphabet;
use crate::{Error, Limits, Metadata, Method, Result};

const HAS_SETTINGS: u32 = 1;
const HAS_METADATA: u32 = 2;
const HAS_STRIPES: u32 = 4;
/// Reserved for frames and whatever else a later release adds.
const HAS_EXTENSION: u32 = 8;
const REVISION_SHIFT: u32 = 4;

/// No model sees more pixels than this at once, unless a single row is longer.
const STRIPE_PIXELS: u64 = 1 << 22;
/// Each stripe sets up a model, so a small file must not be able to ask for millions.
const MAX_STRIPES: u32 = 4096;

#[derive(Clone)]
pub(crate) struct Header {
    pub(crate) content: Content,
    pub(crate) method: Method,
    pub(crate) codec: &'static Codec,
    pub(crate) settings: Settings,
    /// For a plain file, its length.
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) stripe_rows: u32,
    /// Empty for a plain file.
    pub(crate) alphabet: Alphabet,
    /// Of the symbols, or a plain file's bytes.
    pub(crate) checksum: u32,
}

impl Header {
    pub(crate) fn checksum_of(symbols: &[u8]) -> u32 {
        twox_hash::XxHash32::oneshot(0, symbols)
    }

    /// Cuts the image evenly. An even number of stripes keeps two cores busy to the end.
    pub(crate) fn choose_stripe_rows(width: u32, height: u32, wanted: Option<u32>) -> u32 {
        let needed = (u64::from(width) * u64::from(height)).div_ceil(STRIPE_PIXELS) as u32;
        let count = if needed <= 1 { 1 } else { needed.next_multiple_of(2) };
        wanted.unwrap_or(height.div_ceil(count)).clamp(height.div_ceil(MAX_STRIPES), height)
    }

    pub(crate) fn pixels(&self) -> usize {
        self.width as usize * self.height as usize
    }

    pub(crate) fn stripe_count(&self) -> usize {
        self.height.div_ceil(self.stripe_rows) as usize
    }

    /// The positions of a stripe's pixels in the image.
    pub(crate) fn stripe_range(&self, stripe: usize) -> Range<usize> {
        let size = self.width as usize * self.stripe_rows as usize;
        stripe * size..self.pixels().min((stripe + 1) * size)
    }

    /// Reads what [`Header::to_bytes`] wrote, for a worker that codes one stripe.
    #[cfg(feature = "wasm-full")]
    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Self::read(&mut Reader(bytes), &Limits::default())?.0)
    }

    pub(super) fn read<'a>(reader: &mut Reader<'a>, limits: &Limits) -> Result<(Self, StoredMetadata<'a>)> {
        let method = *Method::ALL.get(usize::from(reader.byte()?)).ok_or_else(Error::newer_version)?;
        let flags = reader.number()?;
        if flags & HAS_EXTENSION != 0 {
            return Err(Error::newer_version());
        }
        let codec = Codec::find(method, (flags >> REVISION_SHIFT).min(255) as u8)?;
        let content = method.contents()[0];
        let width = reader.number()?;
        let height = if content == Content::Bytes { 1 } else { reader.number()? };
        limits.check_pixels(width, height)?;
        let stripe_rows = if flags & HAS_STRIPES != 0 { reader.number()? } else { height };
        let is_empty = width == 0 && content != Content::Bytes;
        if is_empty || !(1..=height).contains(&stripe_rows) || height.div_ceil(stripe_rows) > MAX_STRIPES {
            return Err(Error::corrupt());
        }
        let checksum = u32::from_le_bytes(reader.array()?);
        let mut settings = Settings::defaults(codec.options);
        if flags & HAS_SETTINGS != 0 {
            settings::read(reader, &mut settings)?;
        }
        let metadata = if flags & HAS_METADATA != 0 {
            metadata::read(reader, limits)?
        } else {
            StoredMetadata::default()
        };
        let alphabet = if content == Content::Bytes { Alphabet::default() } else { Alphabet::read(reader)? };
        Ok((
            Self { content, method, codec, settings, width, height, stripe_rows, alphabet, checksum },
            metadata,
        ))
    }

    #[cfg(feature = "encode")]
    pub(crate) fn to_bytes(&self, metadata: &Metadata) -> Result<Vec<u8>> {
        let Self { content, method, .. } = *self;
        let (settings, metadata) = (settings::write(&self.settings), metadata::write(metadata)?);
        let is_striped = self.stripe_count() > 1;
        let flags = (u32::from(!settings.is_empty()) * HAS_SETTINGS)
            | (u32::from(!metadata.is_empty()) * HAS_METADATA)
            | (u32::from(is_striped) * HAS_STRIPES);

        let mut bytes = vec![method as u8];
        put_number(&mut bytes, u32::from(self.codec.revision) << REVISION_SHIFT | flags);
        put_number(&mut bytes, self.width);
        if content != Content::Bytes {
            put_number(&mut bytes, self.height);
        }
        if is_striped {
            put_number(&mut bytes, self.stripe_rows);
        }
        bytes.extend(self.checksum.to_le_bytes());
        bytes.extend(settings);
        bytes.extend(metadata);
        if content != Content::Bytes {
            self.alphabet.write(&mut bytes)?;
        }
        Ok(bytes)
    }
}
