//! Progress for models that advance by runs, and so would miss [`Stripe::report_pixel`]'s positions.

use super::Stripe;
use crate::Result;

pub(super) struct Pacer<'a> {
    stripe: &'a Stripe<'a>,
    next_report: usize,
}

impl<'a> Pacer<'a> {
    pub(super) fn new(stripe: &'a Stripe) -> Self {
        Self { stripe, next_report: 0 }
    }

    /// Now and then reports that `position` pixels are done, and fails if the caller has cancelled.
    #[inline(always)]
    pub(super) fn reach(&mut self, position: usize) -> Result<()> {
        if position < self.next_report {
            return Ok(());
        }
        self.next_report = position + (1 << 16);
        self.stripe.report(position, self.stripe.width * self.stripe.height)
    }
}

/// Runs one of several passes over a stripe, with its progress scaled to `share` of the whole.
pub(super) fn in_pass(
    stripe: &Stripe,
    share: std::ops::Range<usize>,
    whole: usize,
    pass: impl FnOnce(&Stripe) -> Result<()>,
) -> Result<()> {
    let progress =
        &|done: f64| (stripe.progress)((share.start as f64 + done * share.len() as f64) / whole as f64);
    pass(&Stripe { progress, ..*stripe })
}
