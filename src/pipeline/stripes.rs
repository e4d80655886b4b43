//! Codes one stripe, or all of them side by side.

use std::sync::atomic::{AtomicU64, Ordering};

use super::Progress;
use crate::container::Header;
use crate::entropy::Decoder;
use crate::method::{Content, Stripe};
use crate::{Error, Result};

type StripeProgress<'a> = &'a dyn Fn(f64) -> bool;

impl Header {
    /// Runs a model over one stripe's symbols.
    pub(crate) fn code_stripe<C>(
        &self,
        model: fn(&mut C, &mut [u8], &Stripe) -> Result<()>,
        coder: &mut C,
        symbols: &mut [u8],
        progress: StripeProgress,
    ) -> Result<()> {
        let width = self.width as usize;
        let height = symbols.len().checked_div(width).unwrap_or(1);
        let colours = &self.alphabet.colours();
        model(coder, symbols, &Stripe { width, height, colours, settings: &self.settings, progress })
    }

    #[cfg(feature = "encode")]
    pub(crate) fn encode_stripe(&self, symbols: &[u8], progress: StripeProgress) -> Result<Vec<u8>> {
        let mut encoder = crate::entropy::Encoder::new();
        let mut copy = crate::image::zeroed_bytes(symbols.len())?;
        copy.copy_from_slice(symbols);
        self.code_stripe(self.codec.encode, &mut encoder, &mut copy, progress)?;
        encoder.finish()
    }

    /// Fills `symbols`, which must be zeros.
    pub(crate) fn decode_stripe(
        &self,
        coded: &[u8],
        symbols: &mut [u8],
        progress: StripeProgress,
    ) -> Result<()> {
        self.code_stripe(self.codec.decode, &mut Decoder::new(coded), symbols, progress)?;
        let highest = symbols.iter().copied().fold(0, u8::max);
        let is_valid = self.content != Content::Indexed || usize::from(highest) < self.alphabet.indices.len();
        if is_valid { Ok(()) } else { Err(Error::corrupt()) }
    }
}

/// Applies `work` to each stripe, on threads if there are any, and sums their progress.
pub(super) fn for_each_stripe<Input: Send, Output: Send>(
    stripes: Vec<Input>,
    progress: Progress,
    work: impl Fn(Input, StripeProgress) -> Result<Output> + Sync,
) -> Result<Vec<Output>> {
    const STEPS: f64 = 65536.0;
    let (count, steps_done) = (stripes.len(), AtomicU64::new(0));
    let run = |stripe| {
        let reported = std::cell::Cell::new(0);
        let report = |fraction: f64| {
            let steps = ((fraction.min(1.0) * STEPS) as u64).max(reported.get());
            let added = steps - reported.replace(steps);
            progress((steps_done.fetch_add(added, Ordering::Relaxed) + added) as f64 / (STEPS * count as f64))
        };
        let output = work(stripe, &report)?;
        report(1.0);
        Ok(output)
    };
    #[cfg(feature = "threads")]
    if count > 1 {
        use rayon::prelude::*;
        return stripes.into_par_iter().with_max_len(1).map(run).collect();
    }
    stripes.into_iter().map(run).collect()
}
