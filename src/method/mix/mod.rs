//! Our own context-mixing coder.

use super::{Codec, Method, MethodOption, Model, Stripe};
use crate::Result;
use crate::entropy::Coder;

const EFFORT: MethodOption =
    MethodOption::choice("effort", "Time spent for a smaller file", &["fast", "balanced", "max"], 1);

pub(super) const CODECS: &[Codec] = &[Codec::of::<Mix>(Method::Mix, &[EFFORT])];

struct Mix;

impl Model for Mix {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        if stripe.alphabet_size() == 1 {
            return Ok(());
        }
        let mut counts = vec![[1u32; 2]; 1 << 16];
        let mut west = 0;
        for (position, symbol) in symbols.iter_mut().enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            let mut node = 1;
            for plane in (0..8).rev() {
                let count = &mut counts[west << 8 | node];
                let chance = ((count[1] << 16) / (count[0] + count[1])) << 8;
                let bit = usize::from(coder.bit(*symbol >> plane & 1 == 1, chance));
                count[bit] += 2;
                if count[bit] > 30000 {
                    *count = count.map(|count| count.div_ceil(2));
                }
                node = node * 2 + bit;
            }
            west = node - 256;
            *symbol = west as u8;
        }
        Ok(())
    }
}
