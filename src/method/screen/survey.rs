//! The encoder's choices. The stream holds what they come to, so they may change.

use std::ops::Range;

use super::canvas::Colour;
use super::pixel::Varies;
use crate::Rect;
use crate::method::{Content, Stripe};

/// About how many pixels differ from the one to their left or the one above.
pub(super) fn busy_pixels(samples: &[u8], stripe: &Stripe) -> usize {
    const ROW_STEP: usize = 7;
    fn count<Pixel: PartialEq>(pixels: &[Pixel], width: usize) -> usize {
        let busy = |y: usize| {
            let (row, left, above) =
                (&pixels[y * width..][..width], &pixels[y * width - 1..], &pixels[(y - 1) * width..]);
            row.iter()
                .zip(left)
                .zip(above)
                .map(|((own, left), above)| u32::from((own != left) | (own != above)))
                .sum::<u32>()
        };
        let sampled: usize = (1..pixels.len() / width).step_by(ROW_STEP).map(|y| busy(y) as usize).sum();
        (width + ROW_STEP * sampled).min(pixels.len())
    }
    match stripe.content {
        Content::Rgba => count(samples.as_chunks::<4>().0, stripe.width),
        _ => count(samples, stripe.width),
    }
}

/// The same for an animation, of which only the first frame is known.
pub(super) fn busy_pixels_of_frames(first: &[u8], stripe: &Stripe, frames: usize) -> usize {
    busy_pixels(first, stripe).saturating_mul(frames.min(64))
}

/// Frames larger than a sprite's would not always decode as fast as they play, if they went through the network.
pub(super) fn needs_brisk_tier(stripe: &Stripe) -> bool {
    stripe.width * stripe.height > 128 * 128
}

/// Which channels need coding in these pixels.
pub(super) fn varies(samples: &[u8], stripe: &Stripe) -> Varies {
    let pixels = if stripe.content == Content::Rgba { samples.as_chunks().0 } else { &[] };
    let colours = pixels.iter().map(|&pixel| Colour::from_le_bytes(pixel));
    let (common, steps) =
        colours.fold((!0, 0), |(common, steps), colour| (common & colour, steps | (colour ^ colour >> 8)));
    Varies { alpha: common >> 24 != 255, chroma: steps & 0xffff != 0 }
}

/// The size past which a stripe is stored plainly: noise costs a little more to model than to write down.
pub(super) fn stored_bits(stripe: &Stripe, varies: Varies) -> u64 {
    let channels = 1 + u32::from(varies.alpha) + 2 * u32::from(varies.chroma);
    (stripe.width * stripe.height) as u64 * u64::from(channels * stripe.planes()) + 16
}

/// A frame beside the one before it.
pub(super) struct Change<'a> {
    pub(super) samples: &'a [u8],
    pub(super) before: &'a [u8],
    pub(super) may_differ: Rect,
    pub(super) stripe: &'a Stripe<'a>,
}

impl Change<'_> {
    pub(super) fn touches(&self, y: usize, columns: Range<usize>) -> bool {
        let (rect, size, row) = (self.may_differ, self.stripe.content.pixel_bytes(), y * self.stripe.width);
        let (left, right) = (columns.start.max(rect.left as usize), columns.end.min(rect.right() as usize));
        let part = (row + left) * size..(row + right) * size;
        (rect.top..rect.bottom()).contains(&(y as u32))
            && left < right
            && self.samples[part.clone()] != self.before[part]
    }
}
