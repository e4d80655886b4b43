//! The operations in WebAssembly SIMD128.
//!
//! Safety: loads read exactly the array that they are given, and every transmute is between plain
//! integers of one size.
#![allow(unsafe_code)]

use std::arch::wasm32::*;
use std::mem::transmute;

use super::{Block, LANES, Pixels, Simd, lanewise};

#[derive(Clone, Copy)]
pub(super) struct Simd128;

type Halves = [v128; 2];

macro_rules! both {
    ($a:expr, $b:expr, $combine:ident) => {
        [$combine($a[0], $b[0]), $combine($a[1], $b[1])]
    };
}

/// Compiled for size, `[a; 2]` is a loop that goes through memory.
#[inline(always)]
fn twice(a: v128) -> Halves {
    [a, a]
}

#[inline(always)]
fn channel_of_half(pixels: &Pixels, shift: u32) -> v128 {
    let ([low, high], byte) = (unsafe { transmute::<Pixels, Halves>(*pixels) }, u32x4_splat(255));
    i16x8_narrow_i32x4(v128_and(u32x4_shr(low, shift), byte), v128_and(u32x4_shr(high, shift), byte))
}

#[inline(always)]
fn double_half(a: v128) -> Halves {
    [i16x8_shuffle::<0, 0, 1, 1, 2, 2, 3, 3>(a, a), i16x8_shuffle::<4, 4, 5, 5, 6, 6, 7, 7>(a, a)]
}

#[inline(always)]
fn running_total_of_half(a: v128) -> v128 {
    let a = i16x8_add(a, i64x2_shl(a, 16));
    let a = i16x8_add(a, i64x2_shl(a, 32));
    i16x8_add(a, u8x16_swizzle(a, u64x2(u64::MAX, 0x0706_0706_0706_0706)))
}

#[inline(always)]
fn sum_of_four(a: v128) -> i32 {
    let two = i32x4_add(a, i32x4_shuffle::<2, 3, 0, 1>(a, a));
    i32x4_extract_lane::<0>(i32x4_add(two, i32x4_shuffle::<1, 0, 3, 2>(two, two)))
}

impl Simd for Simd128 {
    type Bytes = v128;
    type Words = Halves;
    type Sums = Halves;

    lanewise!(v128, |a, b| {
        add_bytes: u8x16_add(a, b),
        sub_bytes: u8x16_sub(a, b),
        min_bytes: u8x16_min(a, b),
        max_bytes: u8x16_max(a, b),
        mean_bytes: u8x16_avgr(a, b),
        equal: u8x16_eq(a, b),
        and: v128_and(a, b),
        or: v128_or(a, b),
        unless: v128_andnot(b, a),
        look_up: u8x16_swizzle(a, b),
    });

    lanewise!(Halves, |a, b| {
        add: both!(a, b, i16x8_add_sat),
        sub: both!(a, b, i16x8_sub_sat),
        min: both!(a, b, i16x8_min),
        max: both!(a, b, i16x8_max),
        multiply: both!(a, b, i16x8_mul),
        scale: both!(a, b, i16x8_q15mulr_sat),
    });

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8; LANES]) -> v128 {
        unsafe { v128_load(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn join_bytes(self, low: u64, high: u64) -> v128 {
        u64x2(low, high)
    }

    #[inline(always)]
    fn byte_array(self, a: v128) -> [u8; LANES] {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn bytes(self, value: u8) -> v128 {
        u8x16_splat(value)
    }

    #[inline(always)]
    fn shift_bytes<const RIGHT: i32>(self, a: v128) -> v128 {
        // On x86, engines turn a shift of bytes into a far longer sequence.
        v128_and(u16x8_shr(a, RIGHT as u32), u8x16_splat(255 >> RIGHT))
    }

    #[inline(always)]
    fn select(self, mask: v128, set: v128, clear: v128) -> v128 {
        v128_bitselect(set, clear, mask)
    }

    #[inline(always)]
    fn interleave(self, a: v128, b: v128) -> [v128; 2] {
        [
            u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(a, b),
            u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(a, b),
        ]
    }

    #[inline(always)]
    fn mask_bits(self, a: v128) -> u32 {
        u8x16_bitmask(a).into()
    }

    #[inline(always)]
    fn sum_bytes(self, a: v128) -> u32 {
        sum_of_four(i32x4_extadd_pairwise_i16x8(u16x8_extadd_pairwise_u8x16(a))) as u32
    }

    #[inline(always)]
    fn widen(self, a: v128) -> Halves {
        [u16x8_extend_low_u8x16(a), u16x8_extend_high_u8x16(a)]
    }

    #[inline(always)]
    fn pack(self, a: Halves) -> v128 {
        u8x16_narrow_i16x8(a[0], a[1])
    }

    #[inline(always)]
    fn equal_colours(self, colours: &[u32; LANES], colour: u32) -> v128 {
        let [a, b, c, d]: [v128; 4] = unsafe { transmute(*colours) };
        let equal = |four| i32x4_eq(four, u32x4_splat(colour));
        i8x16_narrow_i16x8(i16x8_narrow_i32x4(equal(a), equal(b)), i16x8_narrow_i32x4(equal(c), equal(d)))
    }

    #[inline(always)]
    fn channel(self, [low, high]: [&Pixels; 2], number: usize) -> Halves {
        [channel_of_half(low, number as u32 * 8), channel_of_half(high, number as u32 * 8)]
    }

    #[inline(always)]
    fn shift_words<const RIGHT: i32>(self, a: Halves) -> Halves {
        [u16x8_shr(a[0], RIGHT as u32), u16x8_shr(a[1], RIGHT as u32)]
    }

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Halves {
        unsafe { [v128_load(words.as_ptr().cast()), v128_load(words[LANES / 2..].as_ptr().cast())] }
    }

    #[inline(always)]
    fn store(self, a: Halves) -> Block {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn words(self, value: i16) -> Halves {
        twice(i16x8_splat(value))
    }

    #[inline(always)]
    fn join_words(self, quarters: [[i16; 4]; 4]) -> Halves {
        let [a, b, c, d]: [u64; 4] = bytemuck::cast(quarters);
        [u64x2(a, b), u64x2(c, d)]
    }

    #[inline(always)]
    fn pairs(self, pair: &[i16; 2]) -> Halves {
        twice(unsafe { v128_load32_splat(pair.as_ptr().cast()) })
    }

    #[inline(always)]
    fn greatest(self, a: Halves) -> i16 {
        let eight = i16x8_max(a[0], a[1]);
        let four = i16x8_max(eight, i32x4_shuffle::<2, 3, 0, 1>(eight, eight));
        let two = i16x8_max(four, i32x4_shuffle::<1, 0, 3, 2>(four, four));
        i16x8_extract_lane::<0>(i16x8_max(two, u32x4_shr(two, 16)))
    }

    #[inline(always)]
    fn sum_quarters(self, [low, high]: Halves) -> [i32; 4] {
        let pairs = [
            i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(low, high),
            i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(low, high),
        ];
        unsafe {
            transmute(i32x4_add(i32x4_extadd_pairwise_i16x8(pairs[0]), i32x4_extadd_pairwise_i16x8(pairs[1])))
        }
    }

    #[inline(always)]
    fn running_total(self, a: Halves) -> Halves {
        let low = running_total_of_half(a[0]);
        [low, i16x8_add(running_total_of_half(a[1]), i16x8_shuffle::<7, 7, 7, 7, 7, 7, 7, 7>(low, low))]
    }

    #[inline(always)]
    fn first_above(self, a: Halves, limit: i16) -> usize {
        let [low, high] = both!(a, self.words(limit), i16x8_gt);
        u8x16_bitmask(i8x16_narrow_i16x8(low, high)).trailing_zeros() as usize
    }

    #[inline(always)]
    fn double(self, a: Halves) -> [Halves; 2] {
        [double_half(a[0]), double_half(a[1])]
    }

    #[inline(always)]
    fn no_sums(self) -> Halves {
        twice(i32x4_splat(0))
    }

    #[inline(always)]
    fn add_products(self, sums: Halves, a: Halves, b: Halves) -> Halves {
        let products = both!(a, b, i32x4_dot_i16x8);
        both!(sums, products, i32x4_add)
    }

    #[inline(always)]
    fn total(self, sums: Halves) -> i32 {
        sum_of_four(i32x4_add(sums[0], sums[1]))
    }

    #[inline(always)]
    fn narrow<const RIGHT: i32>(self, low: Halves, high: Halves) -> Halves {
        let narrow =
            |[a, b]: Halves| i16x8_narrow_i32x4(i32x4_shr(a, RIGHT as u32), i32x4_shr(b, RIGHT as u32));
        [narrow(low), narrow(high)]
    }

    #[inline(always)]
    fn touch<T: bytemuck::Pod>(self, item: &T) {
        if let Some(byte) = bytemuck::bytes_of(item).first() {
            unsafe { std::ptr::read_volatile(byte) };
        }
    }
}
