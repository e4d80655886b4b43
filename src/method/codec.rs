//! What a method implements, and how the rest of the crate runs it.

use super::{FrameCodec, FrameModel, Method, MethodOption, Settings};
use crate::entropy::{Coder, Decoder};
#[cfg(feature = "encode")]
use crate::entropy::{Encoder, Meter};
use crate::{Error, Result, Rgba};

/// What an `.ixl` file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Content {
    /// An image of indices and a palette.
    Indexed = 0,
    /// An image of four bytes a pixel.
    Rgba = 1,
    /// The plain bytes of any file.
    Bytes = 2,
}

impl Content {
    /// The name in JavaScript and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Indexed => "indexed",
            Self::Rgba => "rgba",
            Self::Bytes => "bytes",
        }
    }

    /// How many of a model's symbols make a pixel.
    pub(crate) fn pixel_bytes(self) -> usize {
        if self == Self::Rgba { 4 } else { 1 }
    }
}

/// A probability model, written once for the encoder, the decoder and the meter.
pub(crate) trait Model {
    /// Codes a stripe's symbols in place. For the decoder they start as zeros, and the model stores each
    /// as it learns it. The decoder may be fed any bytes: it must end, without a panic, in bounded memory.
    ///
    /// For [`Content::Rgba`] they are each pixel's red, green, blue and alpha, which encoding must leave unchanged.
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()>;
}

/// A band of rows that is coded on its own. A plain file is one row with no colours.
#[derive(Clone, Copy)]
pub(crate) struct Stripe<'a> {
    pub(crate) content: Content,
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The colour of each symbol. Every symbol occurs in the image, though not always in this stripe.
    /// Empty unless the content is indexed.
    pub(crate) colours: &'a [Rgba],
    pub(crate) settings: &'a Settings,
    /// Takes the fraction done and returns false to cancel.
    pub(crate) progress: &'a dyn Fn(f64) -> bool,
}

impl Stripe<'_> {
    pub(crate) fn alphabet_size(&self) -> usize {
        if self.colours.is_empty() { 256 } else { self.colours.len() }
    }

    /// Bitplanes needed for the alphabet: at least 1.
    pub(crate) fn planes(&self) -> u32 {
        self.alphabet_size().max(2).next_power_of_two().ilog2()
    }

    /// Reports progress, and fails if the caller has cancelled.
    pub(crate) fn report(&self, done: usize, total: usize) -> Result<()> {
        if (self.progress)(done as f64 / total.max(1) as f64) { Ok(()) } else { Err(Error::cancelled()) }
    }

    /// For a model that makes one pass: cheap enough to call at every pixel.
    #[inline]
    pub(crate) fn report_pixel(&self, position: usize) -> Result<()> {
        if position.is_multiple_of(1 << 15) {
            self.report(position, self.width * self.height)
        } else {
            Ok(())
        }
    }
}

/// One revision of a method.
pub(crate) struct Codec {
    pub(crate) revision: u8,
    /// Their order and defaults are part of the format.
    pub(crate) options: &'static [MethodOption],
    pub(crate) decode: fn(&mut Decoder, &mut [u8], &Stripe) -> Result<()>,
    #[cfg(feature = "encode")]
    pub(crate) encode: fn(&mut Encoder, &mut [u8], &Stripe) -> Result<()>,
    #[cfg(feature = "analysis")]
    pub(crate) meter: fn(&mut Meter, &mut [u8], &Stripe) -> Result<()>,
    /// None for a method that takes no animations.
    pub(crate) start_frames: Option<StartFrames>,
}

type StartFrames = fn(&Stripe, usize) -> Result<Box<dyn FrameCodec>>;

impl Codec {
    /// The first revision of a method.
    pub(crate) const fn of<M: Model>(options: &'static [MethodOption]) -> Self {
        Self {
            revision: 1,
            options,
            decode: |decoder, symbols, stripe| M::code(decoder, symbols, stripe),
            #[cfg(feature = "encode")]
            encode: M::code::<Encoder>,
            #[cfg(feature = "analysis")]
            meter: M::code::<Meter>,
            start_frames: None,
        }
    }

    /// Adds the revision's model for animations.
    pub(crate) const fn with_frames<M: FrameModel>(self) -> Self {
        Self { start_frames: Some(|stripe, frames| Ok(Box::new(M::new(stripe, frames)?))), ..self }
    }

    /// The revision that the encoder writes.
    pub(crate) fn latest(method: Method) -> Result<&'static Self> {
        method.revisions().last().ok_or_else(Error::not_in_this_build)
    }

    pub(crate) fn find(method: Method, revision: u8) -> Result<&'static Self> {
        Self::latest(method)?;
        method.revisions().iter().find(|codec| codec.revision == revision).ok_or_else(Error::newer_version)
    }
}
