//! Each operation in plain Rust.

use std::array::from_fn;

use super::{Block, LANES, Pixels, Simd, lanewise};

#[derive(Clone, Copy)]
pub(crate) struct Scalar;

type Bytes = [u8; LANES];
type Words = [i16; LANES];
type Sums = [i32; LANES / 2];

#[inline(always)]
fn each<T: Copy>(mut a: [T; LANES], b: [T; LANES], combine: impl Fn(T, T) -> T) -> [T; LANES] {
    for lane in 0..LANES {
        a[lane] = combine(a[lane], b[lane]);
    }
    a
}

impl Simd for Scalar {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;

    lanewise!(Bytes, |a, b| {
        add_bytes: each(a, b, u8::wrapping_add),
        sub_bytes: each(a, b, u8::wrapping_sub),
        min_bytes: each(a, b, u8::min),
        max_bytes: each(a, b, u8::max),
        mean_bytes: each(a, b, |a, b| ((u16::from(a) + u16::from(b) + 1) >> 1) as u8),
        equal: each(a, b, |a, b| if a == b { 255 } else { 0 }),
        and: each(a, b, |a, b| a & b),
        or: each(a, b, |a, b| a | b),
        unless: each(a, b, |mask, b| !mask & b),
        look_up: b.map(|position| a[usize::from(position) % LANES]),
    });

    lanewise!(Words, |a, b| {
        add: each(a, b, i16::saturating_add),
        sub: each(a, b, i16::saturating_sub),
        min: each(a, b, i16::min),
        max: each(a, b, i16::max),
        multiply: each(a, b, i16::wrapping_mul),
        scale: each(a, b, |a, b| ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16),
    });

    fn load_bytes(self, bytes: &Bytes) -> Bytes {
        *bytes
    }

    fn join_bytes(self, low: u64, high: u64) -> Bytes {
        (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
    }

    fn byte_array(self, a: Bytes) -> Bytes {
        a
    }

    fn bytes(self, value: u8) -> Bytes {
        [value; LANES]
    }

    fn shift_bytes<const RIGHT: i32>(self, a: Bytes) -> Bytes {
        a.map(|byte| byte >> RIGHT)
    }

    fn select(self, mask: Bytes, set: Bytes, clear: Bytes) -> Bytes {
        self.or(self.and(mask, set), self.unless(mask, clear))
    }

    fn interleave(self, a: Bytes, b: Bytes) -> [Bytes; 2] {
        [0, LANES / 2].map(|half| from_fn(|lane| [a, b][lane % 2][half + lane / 2]))
    }

    fn mask_bits(self, a: Bytes) -> u32 {
        (0..LANES).map(|lane| u32::from(a[lane] >> 7) << lane).sum()
    }

    fn sum_bytes(self, a: Bytes) -> u32 {
        a.into_iter().map(u32::from).sum()
    }

    fn widen(self, a: Bytes) -> Words {
        a.map(i16::from)
    }

    fn pack(self, a: Words) -> Bytes {
        a.map(|lane| lane.clamp(0, 255) as u8)
    }

    fn equal_colours(self, colours: &[u32; LANES], colour: u32) -> Bytes {
        colours.map(|lane| if lane == colour { 255 } else { 0 })
    }

    fn channel(self, pixels: [&Pixels; 2], number: usize) -> Words {
        from_fn(|lane| pixels[lane / 8][lane % 8][number % 4].into())
    }

    fn shift_words<const RIGHT: i32>(self, a: Words) -> Words {
        a.map(|word| (word as u16 >> RIGHT) as i16)
    }

    fn load(self, words: &Words) -> Words {
        *words
    }

    fn store(self, a: Words) -> Block {
        Block(a)
    }

    fn words(self, value: i16) -> Words {
        [value; LANES]
    }

    fn join_words(self, quarters: [[i16; 4]; 4]) -> Words {
        from_fn(|lane| quarters[lane / 4][lane % 4])
    }

    fn pairs(self, pair: &[i16; 2]) -> Words {
        from_fn(|lane| pair[lane % 2])
    }

    fn greatest(self, a: Words) -> i16 {
        a.into_iter().fold(i16::MIN, i16::max)
    }

    fn sum_quarters(self, a: Words) -> [i32; 4] {
        from_fn(|lane| (0..4).map(|quarter| i32::from(a[4 * quarter + lane])).sum())
    }

    fn running_total(self, a: Words) -> Words {
        let mut total = 0i16;
        a.map(|lane| {
            total = total.wrapping_add(lane);
            total
        })
    }

    fn first_above(self, a: Words, limit: i16) -> usize {
        a.iter().position(|&lane| lane > limit).unwrap_or(LANES)
    }

    fn double(self, a: Words) -> [Words; 2] {
        [0, LANES / 2].map(|half| from_fn(|lane| a[half + lane / 2]))
    }

    fn no_sums(self) -> Sums {
        [0; LANES / 2]
    }

    #[inline(always)]
    fn add_products(self, sums: Sums, a: Words, b: Words) -> Sums {
        let product = |lane: usize| i32::from(a[lane]) * i32::from(b[lane]);
        from_fn(|pair| sums[pair].wrapping_add(product(2 * pair).wrapping_add(product(2 * pair + 1))))
    }

    fn total(self, sums: Sums) -> i32 {
        sums.into_iter().fold(0, i32::wrapping_add)
    }

    fn narrow<const RIGHT: i32>(self, low: Sums, high: Sums) -> Words {
        from_fn(|lane| ([low, high][lane / 8][lane % 8] >> RIGHT).clamp(-32768, 32767) as i16)
    }
}
