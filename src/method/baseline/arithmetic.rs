//! Adaptive order-0 arithmetic coding.

use crate::Result;
use crate::entropy::Coder;
use crate::method::{Model, Stripe};

pub(super) struct Arithmetic;

impl Model for Arithmetic {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let mut counts = vec![1u32; stripe.alphabet_size()];
        let mut total = counts.len() as u32;
        for (position, symbol) in symbols.iter_mut().enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            let point = coder.peek(total);
            let (mut found, mut start) = (0, 0);
            while point.map_or(found < usize::from(*symbol), |point| start + counts[found] <= point) {
                start += counts[found];
                found += 1;
            }
            coder.interval(start, counts[found], total);
            *symbol = found as u8;
            counts[found] += 1;
            total += 1;
        }
        Ok(())
    }
}
