//! Codes one stripe of a still image. Its own pixels serve as the canvas.

use super::model::Model;
use super::pixel::Varies;
use super::survey;
use super::tier::tier_of;
use crate::Result;
use crate::entropy::{CERTAIN, Coder};
use crate::method::{self, Content, Stripe};

/// Where a meter charges what describes the whole stripe.
const NO_PIXEL: usize = usize::MAX;
const CHANCE_OF_STORED: u32 = CERTAIN / 64;

pub(super) struct Still;

impl method::Model for Still {
    fn code<C: Coder>(coder: &mut C, samples: &mut [u8], stripe: &Stripe) -> Result<()> {
        let found = if C::DECODES { Varies::default() } else { survey::varies(samples, stripe) };
        let mut is_stored = false;
        loop {
            coder.begin_pixel(NO_PIXEL);
            let varies = found.code(coder);
            if coder.bit(is_stored, CHANCE_OF_STORED) {
                store(coder, samples, stripe, varies);
                return Ok(());
            }
            model(coder, samples, stripe, varies)?;
            is_stored = coder.start_over_if_past(survey::stored_bits(stripe, varies));
            if !is_stored {
                return Ok(());
            }
        }
    }
}

fn model<C: Coder>(coder: &mut C, samples: &mut [u8], stripe: &Stripe, varies: Varies) -> Result<()> {
    let (width, busy_pixels) =
        (stripe.width, if C::DECODES { 0 } else { survey::busy_pixels(samples, stripe) });
    let mut model = Model::new(coder, stripe, tier_of(stripe), stripe.height, busy_pixels)?;
    let (colours, symbols) = match stripe.content {
        Content::Rgba => (samples.as_chunks_mut().0, &mut [][..]),
        _ => (&mut [][..], samples),
    };
    #[cfg(not(feature = "analysis"))]
    let first = 0;
    #[cfg(feature = "analysis")]
    let first = coder.resume(&mut model) / width;
    for y in first..stripe.height {
        #[cfg(feature = "analysis")]
        coder.checkpoint(y * width, &model);
        let mut scan = model.scan(colours, width, C::DECODES);
        scan.state.pixel.varies = varies;
        scan.code_span(coder, stripe, symbols, y, y * width, 0..width)?;
        if coder.trace_is_complete() {
            break;
        }
    }
    Ok(())
}

/// Writes down each channel that varies, with all values equally likely.
fn store(coder: &mut impl Coder, samples: &mut [u8], stripe: &Stripe, varies: Varies) {
    let (size, count, mut last) = (stripe.content.pixel_bytes(), stripe.alphabet_size() as u32, 0);
    for (at, sample) in samples.iter_mut().enumerate() {
        coder.begin_pixel(at / size);
        last = match at % size {
            3 if !varies.alpha => 255,
            1 | 2 if !varies.chroma => last,
            _ => {
                #[cfg(feature = "analysis")]
                coder.explain(|| super::explain::stored(count));
                coder.uniform((*sample).into(), count) as u8
            }
        };
        *sample = last;
    }
}
