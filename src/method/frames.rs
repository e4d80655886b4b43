//! What a method implements to take animations.

use super::Stripe;
#[cfg(feature = "encode")]
use crate::entropy::Encoder;
use crate::entropy::{Coder, Decoder};
use crate::{Rect, Result};

/// A model that codes each frame from those before it, written once for both directions. It keeps its own history,
/// in memory that does not grow with the number of frames. The stripe is a whole frame, and reports its progress.
pub(crate) trait FrameModel: Sized + Send + 'static {
    fn new(stripe: &Stripe, frames: usize) -> Result<Self>;

    /// Codes the next frame, and returns the same rectangle in both directions: it lies within the frame, may be
    /// empty, and holds every pixel that differs from the frame before. Zeros stand before the first.
    ///
    /// The encoder passes the whole frame, which must be left as it is, and the part of it that `may_differ`.
    /// The decoder passes the frame before, of which only the returned rectangle is rewritten. It may be fed any
    /// bytes: it must end, without a panic.
    fn code_frame<C: Coder>(
        &mut self,
        coder: &mut C,
        samples: &mut [u8],
        stripe: &Stripe,
        may_differ: Rect,
    ) -> Result<Rect>;
}

/// A [`FrameModel`] of any method and revision.
pub(crate) trait FrameCodec: Send {
    fn decode(&mut self, decoder: &mut Decoder, samples: &mut [u8], stripe: &Stripe) -> Result<Rect>;

    #[cfg(feature = "encode")]
    fn encode(
        &mut self,
        encoder: &mut Encoder,
        samples: &mut [u8],
        stripe: &Stripe,
        may_differ: Rect,
    ) -> Result<Rect>;
}

impl<M: FrameModel> FrameCodec for M {
    fn decode(&mut self, decoder: &mut Decoder, samples: &mut [u8], stripe: &Stripe) -> Result<Rect> {
        self.code_frame(decoder, samples, stripe, Rect::default())
    }

    #[cfg(feature = "encode")]
    fn encode(
        &mut self,
        encoder: &mut Encoder,
        samples: &mut [u8],
        stripe: &Stripe,
        may_differ: Rect,
    ) -> Result<Rect> {
        self.code_frame(encoder, samples, stripe, may_differ)
    }
}
