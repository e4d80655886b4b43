//! The operations in NEON.
//!
//! Safety: this file is compiled only for targets that always have the instructions, loads read exactly the
//! array that they are given, and every transmute is between plain integers of one size.
#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Block, LANES, Pixels, Simd, lanewise};

#[derive(Clone, Copy)]
pub(super) struct Neon;

type Halves = [int16x8_t; 2];
type Sums = [int32x4_t; 2];

macro_rules! both {
    ($a:expr, $b:expr, $combine:ident) => {
        unsafe { [$combine($a[0], $b[0]), $combine($a[1], $b[1])] }
    };
}

#[inline(always)]
fn running_total_of_half(a: int16x8_t) -> int16x8_t {
    unsafe {
        let zero = vdupq_n_s16(0);
        let a = vaddq_s16(a, vextq_s16::<7>(zero, a));
        let a = vaddq_s16(a, vextq_s16::<6>(zero, a));
        vaddq_s16(a, vextq_s16::<4>(zero, a))
    }
}

#[inline(always)]
fn pair_products(a: int16x8_t, b: int16x8_t) -> int32x4_t {
    unsafe { vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)) }
}

#[inline(always)]
fn narrow_half<const RIGHT: i32>([low, high]: Sums) -> int16x8_t {
    unsafe {
        let shift = vdupq_n_s32(-RIGHT);
        vqmovn_high_s32(vqmovn_s32(vshlq_s32(low, shift)), vshlq_s32(high, shift))
    }
}

impl Simd for Neon {
    type Bytes = uint8x16_t;
    type Words = Halves;
    type Sums = Sums;

    lanewise!(uint8x16_t, |a, b| {
        add_bytes: unsafe { vaddq_u8(a, b) },
        sub_bytes: unsafe { vsubq_u8(a, b) },
        min_bytes: unsafe { vminq_u8(a, b) },
        max_bytes: unsafe { vmaxq_u8(a, b) },
        mean_bytes: unsafe { vrhaddq_u8(a, b) },
        equal: unsafe { vceqq_u8(a, b) },
        at_most: unsafe { vcleq_u8(a, b) },
        and: unsafe { vandq_u8(a, b) },
        or: unsafe { vorrq_u8(a, b) },
        unless: unsafe { vbicq_u8(b, a) },
        look_up: unsafe { vqtbl1q_u8(a, b) },
    });

    lanewise!(Halves, |a, b| {
        add: both!(a, b, vqaddq_s16),
        sub: both!(a, b, vqsubq_s16),
        min: both!(a, b, vminq_s16),
        max: both!(a, b, vmaxq_s16),
        multiply: both!(a, b, vmulq_s16),
        scale: both!(a, b, vqrdmulhq_s16),
    });

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8; LANES]) -> uint8x16_t {
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn join_bytes(self, low: u64, high: u64) -> uint8x16_t {
        unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
    }

    #[inline(always)]
    fn byte_array(self, a: uint8x16_t) -> [u8; LANES] {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn bytes(self, value: u8) -> uint8x16_t {
        unsafe { vdupq_n_u8(value) }
    }

    #[inline(always)]
    fn shift_bytes<const RIGHT: i32>(self, a: uint8x16_t) -> uint8x16_t {
        unsafe { vshlq_u8(a, vdupq_n_s8(-RIGHT as i8)) }
    }

    #[inline(always)]
    fn select(self, mask: uint8x16_t, set: uint8x16_t, clear: uint8x16_t) -> uint8x16_t {
        unsafe { vbslq_u8(mask, set, clear) }
    }

    #[inline(always)]
    fn interleave(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        unsafe { [vzip1q_u8(a, b), vzip2q_u8(a, b)] }
    }

    #[inline(always)]
    fn mask_bits(self, a: uint8x16_t) -> u32 {
        // There is no such instruction. Each lane keeps its own bit, and the two halves are added up together.
        const LANE_BITS: u64 = 0x8040_2010_0804_0201;
        unsafe {
            let bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(a)), self.join_bytes(LANE_BITS, LANE_BITS));
            vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8::<8>(bits, bits)))).into()
        }
    }

    #[inline(always)]
    fn sum_bytes(self, a: uint8x16_t) -> u32 {
        unsafe { vaddlvq_u8(a).into() }
    }

    #[inline(always)]
    fn widen(self, a: uint8x16_t) -> Halves {
        unsafe { [vreinterpretq_s16_u16(vmovl_u8(vget_low_u8(a))), vreinterpretq_s16_u16(vmovl_high_u8(a))] }
    }

    #[inline(always)]
    fn pack(self, [low, high]: Halves) -> uint8x16_t {
        unsafe { vqmovun_high_s16(vqmovun_s16(low), high) }
    }

    #[inline(always)]
    fn equal_colours(self, colours: &[u32; LANES], colour: u32) -> uint8x16_t {
        unsafe {
            let [a, b, c, d]: [uint32x4_t; 4] = transmute(*colours);
            let equal = |four| vreinterpretq_u16_u32(vceqq_u32(four, vdupq_n_u32(colour)));
            let (low, high) = (vuzp1q_u16(equal(a), equal(b)), vuzp1q_u16(equal(c), equal(d)));
            vmovn_high_u16(vmovn_u16(low), high)
        }
    }

    #[inline(always)]
    fn channel(self, [low, high]: [&Pixels; 2], number: usize) -> Halves {
        // The first byte of each pixel, then a position outside the table, which gives 0.
        const FIRST_BYTES: [u16; 8] = [0xff00, 0xff04, 0xff08, 0xff0c, 0xff10, 0xff14, 0xff18, 0xff1c];
        unsafe {
            let positions = vaddq_u16(vld1q_u16(FIRST_BYTES.as_ptr()), vdupq_n_u16(number as u16 % 4));
            let of_half = |pixels: &Pixels| {
                let table = vld1q_u8_x2(pixels.as_ptr().cast());
                vreinterpretq_s16_u8(vqtbl2q_u8(table, vreinterpretq_u8_u16(positions)))
            };
            [of_half(low), of_half(high)]
        }
    }

    #[inline(always)]
    fn shift_words<const RIGHT: i32>(self, [low, high]: Halves) -> Halves {
        let shift = |half| unsafe {
            vreinterpretq_s16_u16(vshlq_u16(vreinterpretq_u16_s16(half), vdupq_n_s16(-RIGHT as i16)))
        };
        [shift(low), shift(high)]
    }

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Halves {
        unsafe { [vld1q_s16(words.as_ptr()), vld1q_s16(words[LANES / 2..].as_ptr())] }
    }

    #[inline(always)]
    fn store(self, a: Halves) -> Block {
        unsafe { transmute(a) }
    }

    #[inline(always)]
    fn words(self, value: i16) -> Halves {
        [unsafe { vdupq_n_s16(value) }; 2]
    }

    #[inline(always)]
    fn join_words(self, quarters: [[i16; 4]; 4]) -> Halves {
        unsafe { transmute(quarters) }
    }

    #[inline(always)]
    fn pairs(self, pair: &[i16; 2]) -> Halves {
        [unsafe { vreinterpretq_s16_s32(vdupq_n_s32(bytemuck::cast(*pair))) }; 2]
    }

    #[inline(always)]
    fn greatest(self, [low, high]: Halves) -> i16 {
        unsafe { vmaxvq_s16(vmaxq_s16(low, high)) }
    }

    #[inline(always)]
    fn sum_quarters(self, [low, high]: Halves) -> [i32; 4] {
        unsafe {
            let firsts = vaddl_s16(vget_low_s16(low), vget_low_s16(high));
            transmute(vaddq_s32(firsts, vaddl_high_s16(low, high)))
        }
    }

    #[inline(always)]
    fn running_total(self, [low, high]: Halves) -> Halves {
        let low = running_total_of_half(low);
        [low, unsafe { vaddq_s16(running_total_of_half(high), vdupq_laneq_s16::<7>(low)) }]
    }

    #[inline(always)]
    fn first_above(self, a: Halves, limit: i16) -> usize {
        let limits = self.words(limit);
        let [low, high] = both!(a, limits, vcgtq_s16);
        unsafe {
            // Four bits for each lane.
            let mask = vreinterpretq_u16_u8(vmovn_high_u16(vmovn_u16(low), high));
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(mask))).trailing_zeros() as usize / 4
        }
    }

    #[inline(always)]
    fn double(self, [low, high]: Halves) -> [Halves; 2] {
        unsafe {
            [[vzip1q_s16(low, low), vzip2q_s16(low, low)], [vzip1q_s16(high, high), vzip2q_s16(high, high)]]
        }
    }

    #[inline(always)]
    fn no_sums(self) -> Sums {
        [unsafe { vdupq_n_s32(0) }; 2]
    }

    #[inline(always)]
    fn add_products(self, sums: Sums, a: Halves, b: Halves) -> Sums {
        let products = [pair_products(a[0], b[0]), pair_products(a[1], b[1])];
        both!(sums, products, vaddq_s32)
    }

    #[inline(always)]
    fn total(self, [low, high]: Sums) -> i32 {
        unsafe { vaddvq_s32(vaddq_s32(low, high)) }
    }

    #[inline(always)]
    fn narrow<const RIGHT: i32>(self, low: Sums, high: Sums) -> Halves {
        [narrow_half::<RIGHT>(low), narrow_half::<RIGHT>(high)]
    }

    #[inline(always)]
    fn prefetch<T>(self, item: &T) {
        // The intrinsic is not stable.
        unsafe {
            std::arch::asm!("prfm pldl1keep, [{}]", in(reg) item, options(nostack, readonly, preserves_flags));
        }
    }
}
