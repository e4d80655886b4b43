//! The textbook coders.

pub(super) mod arithmetic;
mod bits;
pub(super) mod golomb;
pub(crate) mod huffman;
pub(crate) mod lzw;
pub(super) mod rle;
#[cfg(test)]
mod tests;

/// The position that tables and parameters are charged to, which is no pixel's.
const SIDE_INFORMATION: usize = usize::MAX;

/// How often each symbol occurs.
fn histogram(symbols: &[u8]) -> [u32; 256] {
    let mut counts = [0; 256];
    symbols.iter().for_each(|&symbol| counts[usize::from(symbol)] += 1);
    counts
}
