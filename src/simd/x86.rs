//! The operations in AVX2.
//!
//! Safety: an `Avx2` exists only once the processor has reported the instructions, and every
//! transmute is between plain integers of one size.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Block, LANES, Pixels, Simd, lanewise};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        found.then_some(Self(()))
    }
}

/// Undoes the way that 256-bit packs and unpacks treat the two halves apart.
const SWAP_MIDDLE_QUARTERS: i32 = 0b11_01_10_00;

impl Simd for Avx2 {
    type Bytes = __m128i;
    type Words = __m256i;
    type Sums = __m256i;

    lanewise!(__m128i, |a, b| {
        add_bytes: unsafe { _mm_add_epi8(a, b) },
        sub_bytes: unsafe { _mm_sub_epi8(a, b) },
        min_bytes: unsafe { _mm_min_epu8(a, b) },
        max_bytes: unsafe { _mm_max_epu8(a, b) },
        mean_bytes: unsafe { _mm_avg_epu8(a, b) },
        equal: unsafe { _mm_cmpeq_epi8(a, b) },
        and: unsafe { _mm_and_si128(a, b) },
        or: unsafe { _mm_or_si128(a, b) },
        unless: unsafe { _mm_andnot_si128(a, b) },
        look_up: unsafe { _mm_shuffle_epi8(a, b) },
    });

    lanewise!(__m256i, |a, b| {
        add: unsafe { _mm256_adds_epi16(a, b) },
        sub: unsafe { _mm256_subs_epi16(a, b) },
        min: unsafe { _mm256_min_epi16(a, b) },
        max: unsafe { _mm256_max_epi16(a, b) },
        multiply: unsafe { _mm256_mullo_epi16(a, b) },
        scale: unsafe { _mm256_mulhrs_epi16(a, b) },
    });

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8; LANES]) -> __m128i {
        unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn join_bytes(self, low: u64, high: u64) -> __m128i {
        unsafe { _mm_set_epi64x(high as i64, low as i64) }
    }

    #[inline(always)]
    fn byte_array(self, a: __m128i) -> [u8; LANES] {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn bytes(self, value: u8) -> __m128i {
        unsafe { _mm_set1_epi8(value as i8) }
    }

    #[inline(always)]
    fn shift_bytes<const RIGHT: i32>(self, a: __m128i) -> __m128i {
        self.and(unsafe { _mm_srli_epi16::<RIGHT>(a) }, self.bytes(255 >> RIGHT))
    }

    #[inline(always)]
    fn select(self, mask: __m128i, set: __m128i, clear: __m128i) -> __m128i {
        unsafe { _mm_blendv_epi8(clear, set, mask) }
    }

    #[inline(always)]
    fn interleave(self, a: __m128i, b: __m128i) -> [__m128i; 2] {
        unsafe { [_mm_unpacklo_epi8(a, b), _mm_unpackhi_epi8(a, b)] }
    }

    #[inline(always)]
    fn mask_bits(self, a: __m128i) -> u32 {
        unsafe { _mm_movemask_epi8(a) as u32 }
    }

    #[inline(always)]
    fn sum_bytes(self, a: __m128i) -> u32 {
        unsafe {
            let halves = _mm_sad_epu8(a, _mm_setzero_si128());
            _mm_cvtsi128_si32(_mm_add_epi32(halves, _mm_unpackhi_epi64(halves, halves))) as u32
        }
    }

    #[inline(always)]
    fn widen(self, a: __m128i) -> __m256i {
        unsafe { _mm256_cvtepu8_epi16(a) }
    }

    #[inline(always)]
    fn pack(self, a: __m256i) -> __m128i {
        unsafe { _mm_packus_epi16(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a)) }
    }

    #[inline(always)]
    fn equal_colours(self, colours: &[u32; LANES], colour: u32) -> __m128i {
        unsafe {
            let [low, high] = transmute::<[u32; LANES], [__m256i; 2]>(*colours);
            let colour = _mm256_set1_epi32(colour as i32);
            let words = self.narrow::<0>(_mm256_cmpeq_epi32(low, colour), _mm256_cmpeq_epi32(high, colour));
            _mm_packs_epi16(_mm256_castsi256_si128(words), _mm256_extracti128_si256::<1>(words))
        }
    }

    #[inline(always)]
    fn channel(self, [low, high]: [&Pixels; 2], number: usize) -> __m256i {
        unsafe {
            let (shift, byte) = (_mm256_set1_epi32(number as i32 % 4 * 8), _mm256_set1_epi32(255));
            let low = _mm256_srlv_epi32(_mm256_loadu_si256(low.as_ptr().cast()), shift);
            let high = _mm256_srlv_epi32(_mm256_loadu_si256(high.as_ptr().cast()), shift);
            self.narrow::<0>(_mm256_and_si256(low, byte), _mm256_and_si256(high, byte))
        }
    }

    #[inline(always)]
    fn shift_words<const RIGHT: i32>(self, a: __m256i) -> __m256i {
        unsafe { _mm256_srli_epi16::<RIGHT>(a) }
    }

    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[inline(never)]
        fn with_instructions<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        unsafe { with_instructions(work) }
    }

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> __m256i {
        unsafe { _mm256_loadu_si256(words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, a: __m256i) -> Block {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn words(self, value: i16) -> __m256i {
        unsafe { _mm256_set1_epi16(value) }
    }

    #[inline(always)]
    fn join_words(self, quarters: [[i16; 4]; 4]) -> __m256i {
        let [a, b, c, d]: [i64; 4] = bytemuck::cast(quarters);
        unsafe { _mm256_set_epi64x(d, c, b, a) }
    }

    #[inline(always)]
    fn pairs(self, pair: &[i16; 2]) -> __m256i {
        unsafe { _mm256_set1_epi32(transmute::<[i16; 2], i32>(*pair)) }
    }

    #[inline(always)]
    fn greatest(self, a: __m256i) -> i16 {
        unsafe {
            // The one instruction of this kind finds the least unsigned lane, so the order is turned round.
            let halves = _mm_max_epi16(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_xor_si128(halves, _mm_set1_epi16(i16::MAX)))) as i16
                ^ i16::MAX
        }
    }

    #[inline(always)]
    fn sum_quarters(self, a: __m256i) -> [i32; 4] {
        unsafe {
            let pairs = _mm256_unpacklo_epi16(a, _mm256_unpackhi_epi64(a, a));
            let halves = _mm256_madd_epi16(pairs, self.words(1));
            transmute(_mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves)))
        }
    }

    #[inline(always)]
    fn running_total(self, a: __m256i) -> __m256i {
        unsafe {
            let a = _mm256_add_epi16(a, _mm256_slli_si256::<2>(a));
            let a = _mm256_add_epi16(a, _mm256_slli_si256::<4>(a));
            let a = _mm256_add_epi16(a, _mm256_slli_si256::<8>(a));
            let last_of_each_half = _mm256_shuffle_epi8(a, _mm256_set1_epi16(0x0f0e));
            _mm256_add_epi16(a, _mm256_permute2x128_si256::<0x08>(last_of_each_half, last_of_each_half))
        }
    }

    #[inline(always)]
    fn first_above(self, a: __m256i, limit: i16) -> usize {
        unsafe { _mm256_movemask_epi8(_mm256_cmpgt_epi16(a, self.words(limit))) }.trailing_zeros() as usize
            / 2
    }

    #[inline(always)]
    fn double(self, a: __m256i) -> [__m256i; 2] {
        unsafe {
            let a = _mm256_permute4x64_epi64::<SWAP_MIDDLE_QUARTERS>(a);
            [_mm256_unpacklo_epi16(a, a), _mm256_unpackhi_epi16(a, a)]
        }
    }

    #[inline(always)]
    fn no_sums(self) -> __m256i {
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn add_products(self, sums: __m256i, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_add_epi32(sums, _mm256_madd_epi16(a, b)) }
    }

    #[inline(always)]
    fn total(self, sums: __m256i) -> i32 {
        unsafe {
            let four = _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
            let two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
            _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_shuffle_epi32::<1>(two)))
        }
    }

    #[inline(always)]
    fn narrow<const RIGHT: i32>(self, low: __m256i, high: __m256i) -> __m256i {
        unsafe {
            let packed =
                _mm256_packs_epi32(_mm256_srai_epi32::<RIGHT>(low), _mm256_srai_epi32::<RIGHT>(high));
            _mm256_permute4x64_epi64::<SWAP_MIDDLE_QUARTERS>(packed)
        }
    }

    #[inline(always)]
    fn prefetch<T>(self, item: &T) {
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast()) }
    }
}
