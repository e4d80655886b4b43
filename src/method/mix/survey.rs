//! The encoder's look at a stripe before coding it. What it finds is sent at the start of the stream.

use super::scan::Job;
use crate::entropy::Coder;

/// Below this many pixels the slower model for drawings is quick enough, so it gets the benefit of the doubt.
const SMALL_STRIPE: usize = 200_000;

impl<C: Coder> Job<'_, C> {
    /// Codes log2 of the number of pixels that differ from the one to their left or above. Those are
    /// what fills the tables, so it sizes them.
    pub(super) fn code_busy_bits(&mut self) -> u32 {
        let (symbols, width) = (&*self.symbols, self.width());
        let mut busy = width;
        if !C::DECODES {
            let pixels = symbols[width..].iter().zip(&symbols[width - 1..]).zip(symbols);
            busy += pixels
                .map(|((symbol, left), above)| u32::from((symbol != left) | (symbol != above)))
                .sum::<u32>() as usize;
        }
        self.coder.uniform(busy.ilog2(), symbols.len().ilog2() + 1).max(4)
    }

    /// Codes whether the stripe is like a photograph: busy nearly everywhere, and never the same twice.
    pub(super) fn code_is_textured(&mut self) -> bool {
        let is_textured =
            !C::DECODES && self.novel_share() >= if self.symbols.len() < SMALL_STRIPE { 80 } else { 45 };
        self.coder.uniform(is_textured.into(), 2) == 1
    }

    /// The percentage of pixels that end a run of eight, over another of eight, not seen lately.
    fn novel_share(&self) -> usize {
        let (symbols, width) = (&*self.symbols, self.width());
        let size_bits = symbols.len().ilog2().clamp(12, 21) - 4;
        let (mut seen, mut novel) = (vec![0u16; 1 << size_bits], 0);
        for (run, above) in symbols[width..].array_windows().zip(symbols.array_windows()) {
            let words = [u64::from_le_bytes(*run), u64::from_le_bytes(*above)];
            let hash = super::context::hash_masked(&words, &[u64::MAX; 2], 0);
            // Sampling by content takes the same sixteenth of a pattern wherever it recurs.
            if hash >> 20 & 15 == 0 {
                let check = (hash >> 24) as u16;
                novel += usize::from(
                    std::mem::replace(&mut seen[(hash >> (64 - size_bits)) as usize], check) != check,
                );
            }
        }
        if super::k(35, 0) == 1 {
            print!("[{}] ", novel * 1600 / symbols.len());
        }
        novel * 1600 / symbols.len()
    }
}
