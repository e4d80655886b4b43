//! A context is a choice among the features to a pixel, written as a mask.

/// 2^64 over the golden ratio: multiplying by it spreads neighbouring numbers as evenly as can be.
pub(super) const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Odd numbers with no pattern, one for each word of features.
const MULTIPLIERS: [u64; 6] = [
    GOLDEN_RATIO,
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

/// A context that sees all these features.
pub(super) const fn sees<const WORDS: usize>(
    _name: &'static str,
    features: &[[u64; WORDS]],
) -> Context<WORDS> {
    Context {
        #[cfg(feature = "analysis")]
        name: _name,
        mask: union(features),
    }
}

/// Hashes the bits of `features` that `mask` picks. The top 44 bits of the result are well mixed.
#[inline(always)]
pub(super) fn hash_masked<const WORDS: usize>(
    features: &[u64; WORDS],
    mask: &[u64; WORDS],
    salt: usize,
) -> u64 {
    let mut sum = salt as u64;
    unroll!(word in [0, 1, 2, 3, 4] {
        if word < WORDS {
            // Multiplying carries a bit upwards only, so the sum is turned before each word.
            sum = (sum.rotate_left(29) ^ features[word] & mask[word]).wrapping_mul(MULTIPLIERS[word]);
        }
    });
    (sum ^ sum >> 32).wrapping_mul(MULTIPLIERS[5])
}

/// A hash's place in a table of `length` entries, which is a power of two up to 2^24.
#[inline(always)]
pub(super) fn slot_of(hash: u64, length: usize) -> usize {
    (hash >> 40) as usize & (length - 1)
}

/// Sixteen other bits, which tell apart the contexts that share a slot.
#[inline(always)]
pub(super) fn check_of(hash: u64) -> u16 {
    (hash >> 24) as u16
}

/// The numbers of the contexts that have their bit set.
#[derive(Clone)]
pub(super) struct SetBits(pub(super) u32);

impl Iterator for SetBits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let bits = self.0;
        self.0 &= bits.wrapping_sub(1);
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }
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
