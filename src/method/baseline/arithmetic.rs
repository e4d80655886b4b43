//! Order-0 arithmetic coding.

use super::bits::IntegerCode;
use super::{SIDE_INFORMATION, histogram};
use crate::entropy::Coder;
use crate::method::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::{Error, Result};

const MODEL: MethodOption = MethodOption::choice(
    "model",
    "Learn the symbols' counts on the way (adaptive), or send them first (static)",
    &["adaptive", "static"],
    0,
);
pub(in crate::method) const METHOD: Declaration =
    Declaration::classic(13, "arithmetic", &[Codec::of::<Arithmetic>(&[MODEL])]);

const COUNT_CODE: IntegerCode = IntegerCode::Exponential(4);

/// The symbols' counts, each owning an interval in the order of their numbers.
pub(super) struct Frequencies {
    counts: [u32; 256],
    /// A Fenwick tree: entry `i` sums the counts that end before symbol `i`, as many as `i`'s lowest set bit.
    sums: [u32; 257],
}

impl Frequencies {
    pub(super) fn new(counts: &[u32]) -> Self {
        let mut frequencies = Self { counts: [0; 256], sums: [0; 257] };
        counts.iter().zip(0..=255).for_each(|(&count, symbol)| frequencies.add(symbol, count));
        frequencies
    }

    fn add(&mut self, symbol: u8, amount: u32) {
        self.counts[usize::from(symbol)] += amount;
        let mut node = usize::from(symbol) + 1;
        while let Some(sum) = self.sums.get_mut(node) {
            *sum += amount;
            node += node & node.wrapping_neg();
        }
    }

    fn total(&self) -> u32 {
        self.sums[256]
    }

    pub(super) fn code(&self, coder: &mut impl Coder, symbol: u8) -> u8 {
        let point = coder.peek(self.total());
        let (mut found, mut start) = (0, 0);
        for step in [128, 64, 32, 16, 8, 4, 2, 1] {
            let middle = start + self.sums[usize::from(found + step)];
            if point.map_or(symbol & step != 0, |point| point >= middle) {
                (found, start) = (found + step, middle);
            }
        }
        coder.interval(start, self.counts[usize::from(found)], self.total());
        found
    }
}

struct Arithmetic;

impl Model for Arithmetic {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let adapts = stripe.settings.choice(MODEL.name) == "adaptive";
        let mut counts = vec![1; stripe.alphabet_size()];
        if !adapts {
            coder.begin_pixel(SIDE_INFORMATION);
            let mut uncounted = symbols.len() as u32;
            for (count, known) in counts.iter_mut().zip(histogram(symbols)) {
                *count = COUNT_CODE.code(coder, known, uncounted)?;
                uncounted -= *count;
            }
            if uncounted > 0 {
                return Err(Error::corrupt());
            }
        }
        let mut frequencies = Frequencies::new(&counts);
        for (position, symbol) in symbols.iter_mut().enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            if coder.trace_is_complete() {
                break;
            }
            *symbol = frequencies.code(coder, *symbol);
            if adapts {
                frequencies.add(*symbol, 1);
            }
        }
        Ok(())
    }
}
