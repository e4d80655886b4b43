//! Our coder for any number of colours.

mod sequence;

use super::{Codec, Content, Declaration, MethodOption, Model, Stripe};
use crate::Result;
use crate::entropy::{Coder, Estimate};

const EFFORT: MethodOption =
    MethodOption::choice("effort", "Time spent for a smaller file", &["fast", "balanced", "max"], 1);

pub(super) const METHOD: Declaration =
    Declaration::new(15, "screen", &[Codec::of::<Screen>(&[EFFORT]).with_frames::<sequence::Sequence>()])
        .taking(&[Content::Indexed, Content::Rgba]);

struct Screen;

impl Model for Screen {
    fn code<C: Coder>(coder: &mut C, samples: &mut [u8], stripe: &Stripe) -> Result<()> {
        let (size, mut left, mut repeats) = (stripe.content.pixel_bytes(), [0; 4], Estimate::default());
        for (position, pixel) in samples.chunks_exact_mut(size).enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            let is_repeat = coder.bit(*pixel == left[..size], repeats.chance());
            repeats.learn(is_repeat);
            for (sample, left) in pixel.iter_mut().zip(&mut left) {
                if !is_repeat {
                    *left = coder.uniform((*sample).into(), stripe.alphabet_size() as u32) as u8;
                }
                *sample = *left;
            }
        }
        Ok(())
    }
}
