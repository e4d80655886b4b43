//! A context is a choice among the clues to a pixel, written as a mask.

/// Odd numbers with no pattern, one for each word of clues.
const MULTIPLIERS: [u64; 6] = [
    0x9e37_79b9_7f4a_7c15,
    0xd6e8_feb8_6659_fd93,
    0xa076_1d64_78bd_642f,
    0xe703_7ed1_a0b4_28db,
    0x8ebc_6af0_9c88_c6e3,
    0x5899_65cc_7537_4cc3,
];

#[derive(Clone, Copy)]
pub(super) struct Context<const WORDS: usize> {
    #[cfg(feature = "analysis")]
    pub(super) name: &'static str,
    pub(super) mask: [u64; WORDS],
}

/// A context that sees all these clues.
pub(super) const fn sees<const WORDS: usize>(_name: &'static str, clues: &[[u64; WORDS]]) -> Context<WORDS> {
    Context {
        #[cfg(feature = "analysis")]
        name: _name,
        mask: union(clues),
    }
}

/// Hashes the bits of `clues` that `mask` picks. The top 44 bits of the result are well mixed.
#[inline(always)]
pub(super) fn hash_masked<const WORDS: usize>(clues: &[u64; WORDS], mask: &[u64; WORDS], salt: usize) -> u64 {
    let mut sum = salt as u64;
    for word in 0..WORDS {
        // Multiplying carries a bit upwards only, so the sum is turned before each word.
        sum = (sum.rotate_left(29) ^ clues[word] & mask[word]).wrapping_mul(MULTIPLIERS[word]);
    }
    (sum ^ sum >> 32).wrapping_mul(MULTIPLIERS[5])
}

/// A mask of some bits of one word.
pub(super) const fn field<const WORDS: usize>(word: usize, shift: u32, bits: u64) -> [u64; WORDS] {
    let mut mask = [0; WORDS];
    mask[word] = bits << shift;
    mask
}

pub(super) const fn union<const WORDS: usize>(masks: &[[u64; WORDS]]) -> [u64; WORDS] {
    let (mut all, mut at) = ([0; WORDS], 0);
    while at < masks.len() * WORDS {
        all[at % WORDS] |= masks[at / WORDS][at % WORDS];
        at += 1;
    }
    all
}
