//! From counts to probabilities and code lengths, in integers, because the decoder compares the lengths.

use std::ops::{Add, AddAssign, Sub, SubAssign};
use std::sync::LazyLock;

use crate::entropy::{CERTAIN, PROBABILITY_BITS};

/// A code length, in units of 2^-28 bits.
pub(super) type Cost = i64;
const COST_BITS: u32 = 28;
pub(super) const ONE_BIT: Cost = 1 << COST_BITS;
const LOG2_E: Cost = 387_270_501;

/// δ is given in hundredths, so counts are scaled to match.
const SCALE: u64 = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub(super) zeros: u32,
    pub(super) ones: u32,
}

impl Counts {
    #[inline(always)]
    pub(super) fn total(self) -> u32 {
        self.zeros + self.ones
    }

    #[inline(always)]
    pub(super) fn record(&mut self, bit: bool) {
        *self += Self { zeros: u32::from(!bit), ones: u32::from(bit) };
    }

    /// Half of each count, rounded down.
    pub(super) fn half(self) -> Self {
        Self { zeros: self.zeros / 2, ones: self.ones / 2 }
    }
}

impl Add for Counts {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { zeros: self.zeros + other.zeros, ones: self.ones + other.ones }
    }
}

impl Sub for Counts {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { zeros: self.zeros - other.zeros, ones: self.ones - other.ones }
    }
}

impl AddAssign for Counts {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Counts {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// The estimate p(u) = (n_u + δ) / (n_0 + n_1 + 2δ).
pub(super) struct Estimator {
    delta: u64,
    numerators: LogProduct,
    denominators: LogProduct,
}

impl Estimator {
    pub(super) fn new(delta_hundredths: u32) -> Self {
        let delta = u64::from(delta_hundredths);
        Self { delta, numerators: LogProduct::new(delta), denominators: LogProduct::new(2 * delta) }
    }

    #[inline(always)]
    pub(super) fn chance_of_one(&self, counts: Counts) -> u32 {
        let ones = u64::from(counts.ones) * SCALE + self.delta;
        let total = u64::from(counts.total()) * SCALE + 2 * self.delta;
        (((ones << PROBABILITY_BITS) / total) as u32).clamp(1, CERTAIN - 1)
    }

    /// ℓ(n_0, n_1): what it costs to code this many zeros and ones adaptively, in any order.
    #[inline]
    pub(super) fn cost(&self, counts: Counts) -> Cost {
        self.denominators.of(counts.total())
            - self.numerators.of(counts.zeros)
            - self.numerators.of(counts.ones)
    }

    /// What `whole` costs when `part` of it is counted apart from the rest.
    #[inline]
    pub(super) fn split_cost(&self, whole: Counts, part: Counts) -> Cost {
        self.cost(part) + self.cost(whole - part)
    }
}

/// A length of run of `bit` that surely costs less than `budget` in a context with these counts, for any δ.
pub(super) fn run_cheaper_than(budget: Cost, counts: Counts, bit: bool) -> u32 {
    let (same, other) = if bit { (counts.ones, counts.zeros) } else { (counts.zeros, counts.ones) };
    // Each bit costs under 1.45 (other + 1) / same. Using 2 leaves room for the rounding in the costs.
    let sixteenths = (budget / (ONE_BIT / 16)).min(1 << 24) as u64;
    (sixteenths * u64::from(same) / (32 * (u64::from(other) + 1))).min(1 << 16) as u32
}

/// log2 of the product of `i * SCALE + start` for i below n: a table for small n, then Stirling's formula.
struct LogProduct {
    start: u64,
    table: Vec<Cost>,
    stirling_constant: Cost,
    logarithms: &'static Logarithms,
}

impl LogProduct {
    const TABLED: u32 = 1024;

    fn new(start: u64) -> Self {
        let mut product = Self { start, table: Vec::new(), stirling_constant: 0, logarithms: &LOGARITHMS };
        let mut sum = 0;
        for n in 0..Self::TABLED {
            product.table.push(sum);
            sum += product.logarithms.log2(u64::from(n) * SCALE + start);
        }
        product.stirling_constant = sum - product.stirling(Self::TABLED);
        product
    }

    #[inline(always)]
    fn of(&self, n: u32) -> Cost {
        self.table.get(n as usize).copied().unwrap_or_else(|| self.stirling(n) + self.stirling_constant)
    }

    #[inline]
    fn stirling(&self, n: u32) -> Cost {
        let logarithm = self.logarithms.log2(u64::from(n) * SCALE + self.start);
        let (start, scale) = (self.start as Cost, SCALE as Cost);
        Cost::from(n) * (logarithm - LOG2_E) + (start - scale / 2) * logarithm / scale
    }
}

/// log2 at evenly spaced points from 1 to 2.
struct Logarithms(Vec<Cost>);

static LOGARITHMS: LazyLock<Logarithms> = LazyLock::new(Logarithms::new);

impl Logarithms {
    const STEP_BITS: u32 = 12;

    fn new() -> Self {
        let steps = 1u64 << Self::STEP_BITS;
        let points = (steps..2 * steps).map(|point| Self::by_squaring(point << (31 - Self::STEP_BITS)));
        Self(points.chain([ONE_BIT]).collect())
    }

    /// Squaring a number doubles its logarithm, which brings the next binary digit into view.
    /// `number` lies in 1..2, in units of 2^-31.
    fn by_squaring(mut number: u64) -> Cost {
        (0..COST_BITS).fold(0, |digits, _| {
            number = (number * number) >> 31;
            let digit = number >> 32;
            number >>= digit;
            digits << 1 | digit as Cost
        })
    }

    #[inline(always)]
    fn log2(&self, number: u64) -> Cost {
        let exponent = number.ilog2();
        let fraction = number << (63 - exponent) << 1;
        let step = (fraction >> (64 - Self::STEP_BITS)) as usize;
        let within_step = (fraction << Self::STEP_BITS >> 32) as Cost;
        let (below, above) = (self.0[step], self.0[step + 1]);
        Cost::from(exponent) * ONE_BIT + below + (((above - below) * within_step) >> 32)
    }
}

#[test]
fn cost_is_the_sum_of_the_adaptive_code_lengths() {
    for delta in [1, 45, 100] {
        let estimator = Estimator::new(delta);
        let log_product = |count: u32, start: u32| -> f64 {
            (0..count).map(|seen| (f64::from(seen) + f64::from(start) / 100.0).log2()).sum()
        };
        for (zeros, ones) in
            [(0, 0), (1, 0), (3, 7), (1023, 1), (1024, 1025), (900_000, 12), (70_000, 50_000)]
        {
            let exact =
                log_product(zeros + ones, 2 * delta) - log_product(zeros, delta) - log_product(ones, delta);
            let ours = estimator.cost(Counts { zeros, ones }) as f64 / ONE_BIT as f64;
            assert!((ours - exact).abs() < 0.01, "δ {delta}, {zeros} and {ones}: {ours}, not {exact}");
        }
        let largest = estimator.cost(Counts { zeros: 1 << 27, ones: 1 << 27 }) / ONE_BIT;
        assert!((0..32).contains(&(largest - (1 << 28))));
    }
}
