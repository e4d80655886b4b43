//! The pass over one bitplane that every tree coder makes.

use std::ops::Range;

use super::canvas::Canvas;
use super::estimate::{Counts, Estimator};
use super::options::TYPICAL_PREDICTION;
use crate::Result;
use crate::entropy::Coder;
use crate::method::{MethodOption, Stripe};

/// A row is coded in spans of at most this many pixels.
pub(super) const SPAN: usize = 256;
/// Where a meter charges what belongs to no one pixel.
pub(super) const NO_PIXEL: usize = usize::MAX;

/// Finds the counts that predict each bit.
pub(super) trait Predictor {
    /// Announces the cells that come next.
    fn begin_span(&mut self, _cells: &[u8], _span: Range<usize>) {}

    fn predict(&mut self, cells: &[u8], at: usize) -> Counts;

    /// Takes the bit that followed the last prediction.
    fn learn(&mut self, bit: bool);

    /// The context of the last prediction.
    #[cfg(feature = "analysis")]
    fn taps(&self) -> Vec<super::tap::Tap>;
}

pub(super) struct Plane<'a> {
    pub(super) canvas: &'a mut Canvas,
    /// 0 is the least significant.
    pub(super) number: u32,
    pub(super) estimator: &'a Estimator,
    pub(super) stripe: &'a Stripe<'a>,
    /// The part of this plane's progress, in percent, that its search stands for.
    search_share: usize,
}

impl<'a> Plane<'a> {
    pub(super) fn new(
        canvas: &'a mut Canvas,
        number: u32,
        estimator: &'a Estimator,
        stripe: &'a Stripe,
    ) -> Self {
        Self { canvas, number, estimator, stripe, search_share: 0 }
    }

    pub(super) fn mask(&self) -> u8 {
        1 << self.number
    }

    pub(super) fn setting(&self, option: &MethodOption) -> usize {
        self.stripe.settings.number(option.name) as usize
    }

    /// The value of an option that only some of the methods have.
    pub(super) fn optional(&self, option: &MethodOption) -> Option<u32> {
        self.stripe.settings.has(option.name).then(|| self.stripe.settings.number(option.name))
    }

    pub(super) fn skips_repeated_rows(&self) -> bool {
        self.optional(&TYPICAL_PREDICTION) == Some(1)
    }

    pub(super) fn begin_search(&mut self, percent_of_work: usize) {
        self.search_share = percent_of_work;
    }

    pub(super) fn report_search(&self, done: usize, total: usize) -> Result<()> {
        self.report(0..self.search_share, done, total)
    }

    fn report(&self, percents: Range<usize>, done: usize, total: usize) -> Result<()> {
        let planes = self.stripe.planes() as usize;
        let earlier = (planes - 1 - self.number as usize) * 100 + percents.start;
        let thousandths = (done as u64 * 1000 / total.max(1) as u64) as usize;
        self.stripe.report(earlier * 1000 + thousandths * percents.len(), planes * 100 * 1000)
    }

    /// Codes the plane's bits in raster order.
    pub(super) fn code<C: Coder>(&mut self, coder: &mut C, mut predictor: impl Predictor) -> Result<()> {
        const REPORT_EVERY: usize = 1 << 15;
        let Stripe { width, height, .. } = *self.stripe;
        let mut repeats = self.skips_repeated_rows().then(RepeatedRows::default);
        let mut next_report = 0;
        for y in 0..height {
            if repeats.as_mut().is_some_and(|repeats| repeats.code(coder, self, y)) {
                continue;
            }
            let row = self.canvas.row(y);
            for x in (0..width).step_by(SPAN) {
                let position = y * width + x;
                if position >= next_report {
                    self.report(self.search_share..100, position, width * height)?;
                    next_report = position + REPORT_EVERY;
                }
                let start = row.start + x;
                self.code_span(coder, &mut predictor, start..row.end.min(start + SPAN), position);
            }
            // A meter's canvas holds every plane already, so the next needs no more of this one.
            if coder.trace_is_complete() {
                break;
            }
        }
        Ok(())
    }

    fn code_span<C: Coder>(
        &mut self,
        coder: &mut C,
        predictor: &mut impl Predictor,
        span: Range<usize>,
        first_position: usize,
    ) {
        let (mask, cells) = (self.mask(), &mut self.canvas.cells[..]);
        predictor.begin_span(cells, span.clone());
        for (position, at) in (first_position..).zip(span) {
            coder.begin_pixel(position);
            let counts = predictor.predict(cells, at);
            let chance_of_one = self.estimator.chance_of_one(counts);
            let bit = coder.bit(cells[at] & mask != 0, chance_of_one);
            #[cfg(feature = "analysis")]
            coder
                .explain(|| super::lessons::step(self.number, &predictor.taps(), counts, bit, chance_of_one));
            if C::DECODES && bit {
                cells[at] |= mask;
            }
            predictor.learn(bit);
        }
    }
}

/// Typical prediction: whether a row repeats the one above, given whether that one did.
#[derive(Default)]
struct RepeatedRows {
    counts: [Counts; 2],
    last: bool,
}

impl RepeatedRows {
    fn code<C: Coder>(&mut self, coder: &mut C, plane: &mut Plane, y: usize) -> bool {
        let (mask, counts) = (plane.mask(), &mut self.counts[usize::from(self.last)]);
        coder.begin_pixel(NO_PIXEL);
        self.last =
            coder.bit(!C::DECODES && plane.canvas.repeats(y, mask), plane.estimator.chance_of_one(*counts));
        counts.record(self.last);
        if C::DECODES && self.last {
            plane.canvas.repeat(y, mask);
        }
        self.last
    }
}
