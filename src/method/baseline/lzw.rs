//! Lempel–Ziv–Welch coding.

use super::bits::{bits, bits_for};
use crate::entropy::Coder;
use crate::method::pacer::Pacer;
use crate::method::{Codec, Declaration, MethodOption, Model, Stripe};
use crate::{Error, Result};

const MAX_BITS: MethodOption = MethodOption::number(
    "max-bits",
    "The longest code; the dictionary starts afresh when it is full",
    [9, 16],
    12,
);
const FIXED_WIDTH: MethodOption = MethodOption::flag(
    "fixed-width",
    "Give every code max-bits bits, not only as many as the dictionary needs",
    false,
);
pub(in crate::method) const METHOD: Declaration =
    Declaration::classic(11, "lzw", &[Codec::of::<Lzw>(&[MAX_BITS, FIXED_WIDTH])]);

/// One code, and the phrase of the input that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LzwStep {
    pub(crate) start: usize,
    pub(crate) length: usize,
    pub(crate) code: u32,
    /// The bits that the dictionary's size calls for.
    pub(crate) code_bits: u32,
    /// The new entry, which is the phrase and the symbol after it.
    pub(crate) added: Option<u32>,
}

/// A phrase of the encoder's dictionary. 0 is a single symbol's code, so as a link it means none.
#[derive(Clone, Copy, Default)]
struct Phrase {
    last_symbol: u8,
    first_extension: u16,
    /// The next phrase that differs only in its last symbol.
    sibling: u16,
}

/// Cuts the symbols into the longest phrases that the growing dictionary holds.
fn phrases(symbols: &[u8], alphabet_size: usize, max_bits: u32) -> impl Iterator<Item = LzwStep> {
    let (mut dictionary, mut start) = (vec![Phrase::default(); alphabet_size], 0);
    std::iter::from_fn(move || {
        let (mut code, mut length) = (usize::from(*symbols.get(start)?), 1);
        while let Some(&next) = symbols.get(start + length) {
            let mut longer = usize::from(dictionary[code].first_extension);
            while longer != 0 && dictionary[longer].last_symbol != next {
                longer = dictionary[longer].sibling.into();
            }
            if longer == 0 {
                break;
            }
            (code, length) = (longer, length + 1);
        }
        let size = dictionary.len() as u32;
        let mut step = LzwStep { start, length, code: code as u32, code_bits: code_bits(size), added: None };
        start += length;
        if size == 1 << max_bits {
            dictionary.clear();
            dictionary.resize(alphabet_size, Phrase::default());
        } else if let Some(&last_symbol) = symbols.get(start) {
            let sibling = std::mem::replace(&mut dictionary[code].first_extension, size as u16);
            dictionary.push(Phrase { last_symbol, first_extension: 0, sibling });
            step.added = Some(size);
        }
        Some(step)
    })
}

/// Every step of coding these symbols, which are all below `alphabet_size`.
#[cfg(feature = "analysis")]
pub(crate) fn steps(symbols: &[u8], alphabet_size: usize, max_bits: u32) -> Vec<LzwStep> {
    phrases(symbols, alphabet_size, max_bits).collect()
}

fn code_bits(dictionary_size: u32) -> u32 {
    bits_for(dictionary_size).max(1)
}

struct Lzw;

impl Model for Lzw {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let max_bits = stripe.settings.number(MAX_BITS.name);
        let min_bits = if stripe.settings.flag(FIXED_WIDTH.name) { max_bits } else { 0 };
        let (alphabet_size, mut pacer) = (stripe.alphabet_size(), Pacer::new(stripe));
        if !C::DECODES {
            for step in phrases(symbols, alphabet_size, max_bits) {
                pacer.reach(step.start)?;
                coder.begin_pixel(step.start);
                bits(coder, step.code, step.code_bits.max(min_bits));
            }
            return Ok(());
        }
        // The decoder's dictionary is the place in the output where each entry was first seen.
        let (mut entries, mut start) = (Vec::<std::ops::Range<usize>>::new(), 0);
        while start < symbols.len() {
            pacer.reach(start)?;
            let size = (alphabet_size + entries.len()) as u32;
            let code = bits(coder, 0, code_bits(size).max(min_bits)) as usize;
            let mut length = 1;
            if let Some(entry) = code.checked_sub(alphabet_size) {
                let source = entries.get(entry).filter(|source| source.len() <= symbols.len() - start);
                let source = source.ok_or_else(Error::corrupt)?.clone();
                length = source.len();
                // The newest entry ends with this phrase's own first symbol, so that is copied first.
                symbols[start] = symbols[source.start];
                symbols.copy_within(source, start);
            } else {
                symbols[start] = code as u8;
            }
            if size == 1 << max_bits {
                entries.clear();
            } else {
                entries.push(start..start + length + 1);
            }
            start += length;
        }
        Ok(())
    }
}
