//! Codes one stripe, or all of them side by side.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Progress;
use crate::container::{Header, Layout};
use crate::entropy::Decoder;
use crate::method::{Content, Stripe};
use crate::{Error, ErrorKind, Result, Rgba};

pub(crate) type StripeProgress<'a> = &'a dyn Fn(f64) -> bool;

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
        let height = symbols.len().checked_div(self.width as usize * self.content.pixel_bytes()).unwrap_or(1);
        model(coder, symbols, &Stripe { height, ..self.whole(&self.alphabet.colours(), progress) })
    }

    /// The stripe that is all of the image, or a frame.
    pub(super) fn whole<'a>(&'a self, colours: &'a [Rgba], progress: StripeProgress<'a>) -> Stripe<'a> {
        let (width, height) = (self.width as usize, self.height as usize);
        Stripe { content: self.content, width, height, colours, settings: &self.settings, progress }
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

    fn finish(&self, stripe: usize, symbols: &mut [u8]) -> Result<()> {
        self.check(stripe, Layout::checksum_of(symbols))?;
        self.restore_indices(symbols)
    }

    /// Takes the checksum of what was decoded.
    pub(super) fn check(&self, stripe: usize, checksum: u32) -> Result<()> {
        if checksum == self.layout.bands[stripe].checksum || cfg!(fuzzing) {
            return Ok(());
        }
        let message = "this .ixl file is damaged: what it decodes to fails its checksum; get a fresh copy";
        Err(Error::new(ErrorKind::Corrupt, message))
    }

    /// Turns the symbols of an indexed image back into palette indices.
    pub(super) fn restore_indices(&self, symbols: &mut [u8]) -> Result<()> {
        let indices = &self.alphabet.indices;
        let is_in_order = || indices.iter().enumerate().all(|(symbol, &index)| symbol == usize::from(index));
        let highest = || usize::from(symbols.iter().copied().fold(0, u8::max));
        // The short cut pays only where loops are vectorised, and those of a small decoder are not.
        if self.content != Content::Indexed || !cfg!(decoder) && is_in_order() && highest() < indices.len() {
            return Ok(());
        }
        for symbol in symbols {
            *symbol = *indices.get(usize::from(*symbol)).ok_or_else(Error::corrupt)?;
        }
        Ok(())
    }
}

/// Applies `work` to each stripe or page, on threads if there are any, and sums their progress.
pub(super) fn side_by_side<Input: Send, Output: Send>(
    stripes: Vec<Input>,
    progress: Progress,
    work: impl Fn(Input, Progress) -> Result<Output> + Sync,
) -> Result<Vec<Output>> {
    const STEPS: f64 = 65536.0;
    let (count, steps_done) = (stripes.len(), AtomicU64::new(0));
    let run = |stripe| {
        let reported = AtomicU64::new(0);
        let report = |fraction: f64| {
            let steps = (fraction.min(1.0) * STEPS) as u64;
            let added = steps.saturating_sub(reported.fetch_max(steps, Ordering::Relaxed));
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
