//! Codes one stripe, or all of them side by side.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Progress;
use crate::container::{Header, Layout};
use crate::entropy::Decoder;
use crate::method::{Content, Stripe};
use crate::{Error, ErrorKind, Result};

type StripeProgress<'a> = &'a dyn Fn(f64) -> bool;

impl Header {
    /// Divides the symbols of these stripes among them.
    pub(crate) fn split<'a>(
        &self,
        mut symbols: &'a mut [u8],
        stripes: Range<usize>,
    ) -> impl Iterator<Item = (usize, &'a mut [u8])> {
        stripes.map_while(move |stripe| {
            Some((stripe, symbols.split_off_mut(..self.stripe_range(stripe).len())?))
        })
    }

    /// Runs a model over one stripe's symbols.
    pub(crate) fn code_stripe<C>(
        &self,
        model: fn(&mut C, &mut [u8], &Stripe) -> Result<()>,
        coder: &mut C,
        symbols: &mut [u8],
        progress: StripeProgress,
    ) -> Result<()> {
        let (content, width) = (self.content, self.width as usize);
        let height = symbols.len().checked_div(width * content.pixel_bytes()).unwrap_or(1);
        let colours = &self.alphabet.colours();
        model(coder, symbols, &Stripe { content, width, height, colours, settings: &self.settings, progress })
    }

    /// The model may overwrite the symbols, unless they are RGBA.
    #[cfg(feature = "encode")]
    pub(crate) fn encode_stripe(&self, symbols: &mut [u8], progress: StripeProgress) -> Result<Vec<u8>> {
        let mut encoder = crate::entropy::Encoder::new();
        self.code_stripe(self.codec.encode, &mut encoder, symbols, progress)?;
        encoder.finish()
    }

    /// Fills `part`, which must be zeros. The parts of all stripes then go to [`Header::finish_joined`].
    pub(crate) fn decode_stripe(
        &self,
        stripe: usize,
        coded: &[u8],
        part: &mut [u8],
        progress: StripeProgress,
    ) -> Result<()> {
        self.code_stripe(self.codec.decode, &mut Decoder::new(coded), part, progress)?;
        if self.layout.has_shared_checksum() { Ok(()) } else { self.finish(stripe, part) }
    }

    /// Does what the stripes could not do alone, which is nothing if each has its own checksum.
    pub(crate) fn finish_joined(&self, symbols: &mut [u8]) -> Result<()> {
        if self.layout.has_shared_checksum() { self.finish(0, symbols) } else { Ok(()) }
    }

    /// Checks decoded symbols, and turns those of an indexed image back into palette indices.
    fn finish(&self, stripe: usize, symbols: &mut [u8]) -> Result<()> {
        let indices = &self.alphabet.indices;
        let highest = || usize::from(symbols.iter().copied().fold(0, u8::max));
        if self.content == Content::Indexed && highest() >= indices.len() {
            return Err(Error::corrupt());
        }
        if Layout::checksum_of(symbols) != self.layout.bands[stripe].checksum && !cfg!(fuzzing) {
            let message =
                "this .ixl file is damaged: what it decodes to fails its checksum; get a fresh copy";
            return Err(Error::new(ErrorKind::Corrupt, message));
        }
        if indices.iter().enumerate().any(|(symbol, &index)| symbol != usize::from(index)) {
            let mut index_of = [0; 256];
            index_of[..indices.len()].copy_from_slice(indices);
            symbols.iter_mut().for_each(|symbol| *symbol = index_of[usize::from(*symbol)]);
        }
        Ok(())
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
