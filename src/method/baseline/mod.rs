//! The textbook coders.

mod arithmetic;
mod bits;
mod golomb;
pub(crate) mod huffman;
pub(crate) mod lzw;
mod rle;
#[cfg(test)]
mod tests;

use super::{Codec, Method};

pub(super) const CODECS: &[Codec] = &[
    Codec::of::<huffman::Huffman>(Method::Huffman, &[]),
    Codec::of::<golomb::Golomb>(Method::Golomb, golomb::OPTIONS),
    Codec::of::<lzw::Lzw>(Method::Lzw, lzw::OPTIONS),
    Codec::of::<rle::Rle>(Method::Rle, rle::OPTIONS),
    Codec::of::<arithmetic::Arithmetic>(Method::Arithmetic, arithmetic::OPTIONS),
];

/// The position that tables and parameters are charged to, which is no pixel's.
const SIDE_INFORMATION: usize = usize::MAX;

/// How often each symbol occurs.
fn histogram(symbols: &[u8]) -> [u32; 256] {
    let mut counts = [0; 256];
    symbols.iter().for_each(|&symbol| counts[usize::from(symbol)] += 1);
    counts
}
