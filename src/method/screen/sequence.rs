//! Codes each frame of an animation from those before it.

use crate::entropy::{Coder, Estimate};
use crate::image::zeroed_bytes;
use crate::method::{FrameModel, Stripe};
use crate::{Rect, Result};

pub(super) struct Sequence {
    previous: Vec<u8>,
    repeats: Estimate,
}

impl FrameModel for Sequence {
    fn new(stripe: &Stripe, _frames: usize) -> Result<Self> {
        let previous = zeroed_bytes(stripe.width * stripe.height * stripe.content.pixel_bytes())?;
        Ok(Self { previous, repeats: Estimate::default() })
    }

    fn code_frame<C: Coder>(
        &mut self,
        coder: &mut C,
        samples: &mut [u8],
        stripe: &Stripe,
        may_differ: Rect,
    ) -> Result<Rect> {
        let (columns, rows, size) = (stripe.width as u32, stripe.height as u32, stripe.content.pixel_bytes());
        let left = coder.uniform(may_differ.left, columns + 1);
        let top = coder.uniform(may_differ.top, rows + 1);
        let width = coder.uniform(may_differ.width, columns + 1 - left);
        let height = coder.uniform(may_differ.height, rows + 1 - top);
        let changed = Rect { left, top, width, height };
        for position in changed.rows(columns).flatten() {
            stripe.report_pixel(position)?;
            let pixel = &mut samples[position * size..][..size];
            let previous = &mut self.previous[position * size..][..size];
            let is_repeat = coder.bit(pixel == previous, self.repeats.chance());
            self.repeats.learn(is_repeat);
            for (sample, previous) in pixel.iter_mut().zip(previous).filter(|_| !is_repeat) {
                *sample = coder.uniform((*sample).into(), stripe.alphabet_size() as u32) as u8;
                *previous = *sample;
            }
        }
        Ok(changed)
    }
}
