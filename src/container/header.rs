//! What a file says about its pixels, and all that coding them needs.

use std::ops::Range;

use super::bytes::{Reader, put_number};
use super::{Cut, Layout, StoredMetadata, metadata, settings};
use crate::method::{Codec, Content, Settings};
use crate::transform::Alphabet;
use crate::{Error, Limits, Metadata, Method, Result};

const HAS_SETTINGS: u32 = 1;
const HAS_METADATA: u32 = 2;
const HAS_EVEN_STRIPES: u32 = 4;
const HAS_EXTENSION: u32 = 8;
const REVISION_SHIFT: u32 = 4;

/// In the extension, above the content's number. Higher bits are for later releases.
const HAS_STRIPE_TABLE: u32 = 4;
const HAS_FRAMES: u32 = 8;
const HAS_PLAYS: u32 = 16;
const CONTENT: u32 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Animation {
    pub(crate) frames: u32,
    /// 0 is for ever.
    pub(crate) plays: u32,
}

#[derive(Clone)]
pub(crate) struct Header {
    pub(crate) content: Content,
    pub(crate) method: Method,
    pub(crate) codec: &'static Codec,
    pub(crate) settings: Settings,
    /// For a plain file, its length.
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Its frames are one stream, which stands where a still image has its one stripe.
    pub(crate) animation: Option<Animation>,
    pub(crate) layout: Layout,
    /// Empty unless the content is indexed.
    pub(crate) alphabet: Alphabet,
}

impl Header {
    /// The symbols in the whole image: one for each pixel, or four if it is RGBA.
    pub(crate) fn symbol_count(&self) -> usize {
        self.symbols_above(self.height)
    }

    #[inline(never)]
    pub(crate) fn symbols_above(&self, row: u32) -> usize {
        self.width as usize * self.content.pixel_bytes() * row as usize
    }

    pub(crate) fn stripe_count(&self) -> usize {
        self.layout.bands.len()
    }

    /// The positions of a stripe's symbols among the image's.
    pub(crate) fn stripe_range(&self, stripe: usize) -> Range<usize> {
        let rows = &self.layout.bands[stripe].rows;
        self.symbols_above(rows.start)..self.symbols_above(rows.end)
    }

    /// Reads what [`Header::to_bytes`] wrote, for a worker that codes one stripe.
    #[cfg(feature = "wasm-full")]
    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Self::read(&mut Reader(bytes), &Limits::default())?.0)
    }

    pub(super) fn read<'a>(reader: &mut Reader<'a>, limits: &Limits) -> Result<(Self, StoredMetadata<'a>)> {
        let method = *Method::ALL.get(usize::from(reader.byte()?)).ok_or_else(Error::newer_version)?;
        let flags = reader.number()?;
        let codec = Codec::find(method, (flags >> REVISION_SHIFT).min(255) as u8)?;
        let (content, cut, animation) = read_extension(reader, method, flags)?;
        let width = reader.number()?;
        let height = if content == Content::Bytes { 1 } else { reader.number()? };
        let pixels = limits.check_pixels(width, height)?;
        if pixels == 0 && content != Content::Bytes {
            return Err(Error::corrupt());
        }
        if let Some(Animation { frames, .. }) = animation {
            limits.check_frames(frames.into(), u64::from(frames) * pixels as u64)?;
        }
        let layout = Layout::read(reader, cut, height)?;
        let mut settings = Settings::defaults(codec.options);
        if flags & HAS_SETTINGS != 0 {
            settings::read(reader, &mut settings)?;
        }
        let metadata = metadata::read(reader, flags & HAS_METADATA != 0, limits)?;
        let alphabet =
            if content == Content::Indexed { Alphabet::read(reader)? } else { Alphabet::default() };
        Ok((Self { content, method, codec, settings, width, height, animation, layout, alphabet }, metadata))
    }

    #[cfg(feature = "encode")]
    pub(crate) fn to_bytes(&self, metadata: &Metadata) -> Result<Vec<u8>> {
        let Self { content, method, .. } = *self;
        let (settings, metadata) = (settings::write(&self.settings), metadata::write(metadata, method)?);
        let Animation { frames, plays } = self.animation.unwrap_or(Animation { frames: 0, plays: 0 });
        let extension = content as u32
            | (u32::from(self.layout.cut == Cut::Table) * HAS_STRIPE_TABLE)
            | (u32::from(frames != 0) * HAS_FRAMES)
            | (u32::from(plays != 0) * HAS_PLAYS);
        let is_extended = extension != implied_extension(method);
        let flags = (u32::from(!settings.is_empty()) * HAS_SETTINGS)
            | (u32::from(!metadata.is_empty()) * HAS_METADATA)
            | (u32::from(self.layout.cut == Cut::Even) * HAS_EVEN_STRIPES)
            | (u32::from(is_extended) * HAS_EXTENSION);

        let mut bytes = vec![method as u8];
        put_number(&mut bytes, u32::from(self.codec.revision) << REVISION_SHIFT | flags);
        if is_extended {
            put_number(&mut bytes, extension);
        }
        for count in [frames, plays].into_iter().filter(|&count| count != 0) {
            put_number(&mut bytes, count);
        }
        put_number(&mut bytes, self.width);
        if content != Content::Bytes {
            put_number(&mut bytes, self.height);
        }
        self.layout.write(&mut bytes);
        bytes.extend(settings);
        bytes.extend(metadata);
        if content == Content::Indexed {
            self.alphabet.write(&mut bytes)?;
        }
        Ok(bytes)
    }
}

/// What a file without an extension means.
fn implied_extension(method: Method) -> u32 {
    (if method == Method::Ppmc && !cfg!(decoder) { Content::Bytes } else { Content::Indexed }) as u32
}

fn read_extension(
    reader: &mut Reader,
    method: Method,
    flags: u32,
) -> Result<(Content, Cut, Option<Animation>)> {
    let (is_extended, is_even) = (flags & HAS_EXTENSION != 0, flags & HAS_EVEN_STRIPES != 0);
    // A small decoder leaves out what the encoder never writes for its method.
    if cfg!(decoder = "mix") && is_extended || cfg!(decoder = "screen") && is_even {
        return Err(Error::not_in_this_build());
    }
    let extension = if is_extended { reader.number()? } else { implied_extension(method) };
    let content = match extension & CONTENT {
        _ if extension >= HAS_PLAYS << 1 => return Err(Error::newer_version()),
        0 => Content::Indexed,
        1 => Content::Rgba,
        2 => Content::Bytes,
        _ => return Err(Error::newer_version()),
    };
    let is_taken =
        if cfg!(decoder) { content != Content::Bytes } else { method.contents().contains(&content) };
    let (cut, animation) = match (is_taken, is_even, extension & !CONTENT) {
        (true, false, 0) => (Cut::Whole, None),
        (true, true, 0) => (Cut::Even, None),
        (true, false, HAS_STRIPE_TABLE) => (Cut::Table, None),
        (true, false, rest)
            if rest & !HAS_PLAYS == HAS_FRAMES && (cfg!(decoder) || method.takes_frames()) =>
        {
            let frames = reader.number()?;
            let plays = if rest == HAS_FRAMES { 0 } else { reader.number()? };
            if frames == 0 {
                return Err(Error::corrupt());
            }
            (Cut::Whole, Some(Animation { frames, plays }))
        }
        _ => return Err(Error::corrupt()),
    };
    Ok((content, cut, animation))
}
