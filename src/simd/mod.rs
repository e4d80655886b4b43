//! The vector operations that the models are written in.
//!
//! `scalar.rs` defines what each one means. The other files give the same results in a few
//! instructions, so every build writes the same bytes. `twins.rs` compares them.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "scalar")
))]
mod neon;
mod padded;
pub(crate) mod scalar;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod twins;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "scalar")))]
mod wasm;
#[cfg(all(target_arch = "x86_64", not(feature = "scalar")))]
mod x86;

pub(crate) use padded::Padded;

pub(crate) const LANES: usize = 16;

/// Sixteen 16-bit numbers in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Zeroable, bytemuck::Pod)]
#[repr(C, align(32))]
pub(crate) struct Block(pub(crate) [i16; LANES]);

/// Half a vector of pixels, each of four bytes.
pub(crate) type Pixels = [[u8; 4]; LANES / 2];

/// Each colour's bytes, the lowest first.
#[inline(always)]
pub(crate) fn pixels_of(colours: &[u32; LANES]) -> [Pixels; 2] {
    bytemuck::cast(if cfg!(target_endian = "little") { *colours } else { colours.map(u32::to_le) })
}

/// Eight copies of a byte.
#[inline(always)]
pub(crate) fn in_every_byte(byte: u8) -> u64 {
    u64::from(byte) * 0x0101_0101_0101_0101
}

/// A factor below 1 for [`Simd::scale`].
pub(crate) const fn fraction(numerator: i32, denominator: i32) -> i16 {
    (numerator * 32768 / denominator) as i16
}

/// Work to run with the best instructions at hand. `run` and all that it calls must be inlined,
/// and hold no vector code in closures: only then are they compiled with those instructions.
pub(crate) trait Task {
    type Output;
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

#[allow(unreachable_code)]
pub(crate) fn run<T: Task>(task: T) -> T::Output {
    #[cfg(all(target_arch = "x86_64", not(feature = "scalar")))]
    if let Some(avx2) = x86::Avx2::detect() {
        return avx2.apart(
            #[inline(always)]
            || task.run(avx2),
        );
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "scalar")))]
    return task.run(wasm::Simd128);
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "scalar")
    ))]
    return task.run(neon::Neon);
    task.run(scalar::Scalar)
}

/// A value of this type is proof that its instructions exist. A mask has all or none of a lane's bits set.
pub(crate) trait Simd: Copy + 'static {
    /// Sixteen unsigned bytes.
    type Bytes: Copy;
    /// Sixteen signed 16-bit numbers.
    type Words: Copy;
    /// Eight signed 32-bit numbers.
    type Sums: Copy;

    fn load_bytes(self, bytes: &[u8; LANES]) -> Self::Bytes;
    fn join_bytes(self, low: u64, high: u64) -> Self::Bytes;
    fn byte_array(self, a: Self::Bytes) -> [u8; LANES];
    fn bytes(self, value: u8) -> Self::Bytes;
    fn add_bytes(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn sub_bytes(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn min_bytes(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn max_bytes(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The mean, rounded up.
    fn mean_bytes(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn shift_bytes<const RIGHT: i32>(self, a: Self::Bytes) -> Self::Bytes;
    fn equal(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// `a` where the mask is clear.
    fn unless(self, mask: Self::Bytes, a: Self::Bytes) -> Self::Bytes;
    fn select(self, mask: Self::Bytes, set: Self::Bytes, clear: Self::Bytes) -> Self::Bytes;
    /// Each position must be below 16.
    fn look_up(self, table: Self::Bytes, positions: Self::Bytes) -> Self::Bytes;
    /// Lanes of `a` and `b` in turn: the first halves, then the second.
    fn interleave(self, a: Self::Bytes, b: Self::Bytes) -> [Self::Bytes; 2];
    /// The top bit of each lane.
    fn mask_bits(self, a: Self::Bytes) -> u32;
    fn sum_bytes(self, a: Self::Bytes) -> u32;
    fn widen(self, a: Self::Bytes) -> Self::Words;
    /// Saturates.
    fn pack(self, a: Self::Words) -> Self::Bytes;
    /// Marks the lanes that have this colour.
    fn equal_colours(self, colours: &[u32; LANES], colour: u32) -> Self::Bytes;
    /// One of the four bytes of each pixel.
    fn channel(self, pixels: [&Pixels; 2], number: usize) -> Self::Words;

    fn load(self, words: &[i16; LANES]) -> Self::Words;
    fn store(self, a: Self::Words) -> Block;
    fn words(self, value: i16) -> Self::Words;
    fn join_words(self, quarters: [[i16; 4]; 4]) -> Self::Words;
    fn pairs(self, pair: &[i16; 2]) -> Self::Words;
    /// Saturates.
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Saturates.
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn max(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Wraps.
    fn multiply(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// `a * b / 32768`, rounded. Processors disagree when both are −32768, so `b` never is.
    fn scale(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Shifts in zeros.
    fn shift_words<const RIGHT: i32>(self, a: Self::Words) -> Self::Words;
    fn greatest(self, a: Self::Words) -> i16;
    /// Adds the four quarters together.
    fn sum_quarters(self, a: Self::Words) -> [i32; 4];
    /// Each lane plus all before it. Wraps.
    fn running_total(self, a: Self::Words) -> Self::Words;
    /// The first lane above `limit`, or 16.
    fn first_above(self, a: Self::Words, limit: i16) -> usize;
    /// Every lane twice: the first half, then the second.
    fn double(self, a: Self::Words) -> [Self::Words; 2];

    fn no_sums(self) -> Self::Sums;
    /// Adds the products of each pair of lanes to one sum. Wraps.
    fn add_products(self, sums: Self::Sums, a: Self::Words, b: Self::Words) -> Self::Sums;
    fn total(self, sums: Self::Sums) -> i32;
    /// Shifts and saturates.
    fn narrow<const RIGHT: i32>(self, low: Self::Sums, high: Self::Sums) -> Self::Words;

    /// Runs `work` as a function of its own, with these instructions. It must be marked `#[inline(always)]`.
    #[inline(always)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// Asks for a cache line ahead of its use.
    #[inline(always)]
    fn prefetch<T>(self, _item: &T) {}

    /// The same, even where that takes a real load, which the processor must finish before it gets far.
    /// Worth it only just before another wait for memory, so that the two overlap.
    #[inline(always)]
    fn touch<T: bytemuck::Pod>(self, item: &T) {
        self.prefetch(item);
    }

    /// Marks the lanes where `a <= b`.
    #[inline(always)]
    fn at_most(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes {
        self.equal(self.min_bytes(a, b), a)
    }

    /// Swaps rows and columns.
    #[inline(always)]
    fn transpose(self, mut rows: [Self::Bytes; LANES]) -> [Self::Bytes; LANES] {
        // Spelt out so that the rows stay in registers when the compiler is told to keep the code small.
        for _ in 0..4 {
            let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = rows;
            let ([a, i], [b, j]) = (self.interleave(a, i), self.interleave(b, j));
            let ([c, k], [d, l]) = (self.interleave(c, k), self.interleave(d, l));
            let ([e, m], [f, n]) = (self.interleave(e, m), self.interleave(f, n));
            let ([g, o], [h, p]) = (self.interleave(g, o), self.interleave(h, p));
            rows = [a, i, b, j, c, k, d, l, e, m, f, n, g, o, h, p];
        }
        rows
    }
}

/// Defines operations on two vectors of one type, each from an expression in `a` and `b`.
macro_rules! lanewise {
    ($vector:ty, |$a:ident, $b:ident| { $($name:ident: $result:expr,)* }) => {$(
        #[inline(always)]
        fn $name(self, $a: $vector, $b: $vector) -> $vector {
            $result
        }
    )*};
}
use lanewise;
