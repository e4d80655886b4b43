//! Compares each operation of the kernels at hand with its scalar twin. Only tests use it: `tests.rs` natively,
//! and `tests/simd` in wasm.

use std::array::from_fn;
use std::hint::black_box;

use crate::simd::scalar::Scalar;
use crate::simd::{LANES, Pixels, Simd, Task, run};

const ROUNDS: usize = 2000;

pub(crate) struct Report {
    /// The name of the kernels' type.
    pub(crate) kernels: &'static str,
    /// Each operation, and in how many rounds it differed.
    pub(crate) mismatches: Vec<(&'static str, usize)>,
}

pub(crate) fn compare() -> Report {
    let (mut report, mut state) = (Report { kernels: "", mismatches: Vec::new() }, 1u64);
    // Half the values lie where something wraps, saturates or ties.
    let mut draw = |edges: &[i16]| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        edges.get((state >> 32) as usize % (2 * edges.len())).copied().unwrap_or((state >> 48) as i16)
    };
    for _ in 0..ROUNDS {
        let operands = black_box(Operands {
            bytes: from_fn(|_| from_fn(|_| draw(&[0, 1, 127, 128, 255]) as u8)),
            words: from_fn(|_| from_fn(|_| draw(&[i16::MIN, -1, 0, 1, 1 << 14, i16::MAX]))),
        });
        let ((kernels, results), (_, twins)) = (run(operands), operands.run(Scalar));
        report.kernels = kernels;
        report.mismatches.resize(results.len(), ("", 0));
        for (((name, result), (_, twin)), tally) in results.iter().zip(twins).zip(&mut report.mismatches) {
            *tally = (name, tally.1 + usize::from(*result != twin));
        }
    }
    report
}

#[derive(Clone, Copy)]
struct Operands {
    bytes: [[u8; LANES]; LANES],
    words: [[i16; LANES]; 2],
}

impl Task for Operands {
    type Output = (&'static str, Vec<(&'static str, Vec<i64>)>);

    fn run<S: Simd>(self, s: S) -> Self::Output {
        let mut results = Vec::new();
        // `$read` turns the result into numbers.
        macro_rules! note {
            ($read:expr; $($name:ident $(::<$shift:literal>)? ($($operand:expr),*)),* $(,)?) => {$(
                results.push((stringify!($name), $read(s.$name$(::<$shift>)?($($operand),*))));
            )*};
        }
        fn numbers<T: Into<i64>>(values: impl IntoIterator<Item = T>) -> Vec<i64> {
            values.into_iter().map(Into::into).collect()
        }
        let of_bytes = |a| numbers(s.byte_array(a));
        let of_words = |a| numbers(s.store(a).0);

        let rows = self.bytes.map(|bytes| s.load_bytes(&bytes));
        let ([a, b, c, ..], [low, high]) = (rows, bytemuck::cast::<_, [u64; 2]>(self.bytes[0]));
        note!(of_bytes;
            load_bytes(&self.bytes[0]), join_bytes(low, high), bytes(low as u8),
            add_bytes(a, b), sub_bytes(a, b), min_bytes(a, b), max_bytes(a, b), mean_bytes(a, b),
            shift_bytes::<1>(a), shift_bytes::<4>(a), shift_bytes::<7>(a),
            equal(a, b), at_most(a, b), and(a, b), or(a, b),
            unless(s.at_most(a, b), c), select(s.at_most(a, b), a, c), look_up(a, s.and(b, s.bytes(15))),
        );
        note!(numbers; byte_array(a));
        note!(|pair: [_; 2]| pair.map(of_bytes).concat(); interleave(a, b));
        note!(|rows: [_; LANES]| rows.map(of_bytes).concat(); transpose(rows));
        note!(|number: u32| numbers([number]); mask_bits(a), sum_bytes(a));

        let ([x, y], [first, second, ..]) = (self.words.map(|words| s.load(&words)), self.words[1]);
        let products = s.add_products(s.no_sums(), x, y);
        let sums = s.add_products(products, y, y);
        note!(of_words;
            widen(a), load(&self.words[0]), words(first), pairs(&[first, second]),
            join_words(bytemuck::cast(self.words[0])),
            add(x, y), sub(x, y), min(x, y), max(x, y), multiply(x, y), scale(x, s.max(y, s.words(-32767))),
            running_total(x), narrow::<0>(products, sums), narrow::<13>(products, sums),
        );
        let pixels: [Pixels; 8] = bytemuck::cast(self.bytes);
        // Some are the first colour, and some differ from it in one byte.
        let colours = from_fn(|lane| low as u32 ^ u32::from(self.bytes[1][lane]) << (lane % 4 * 8));
        note!(of_bytes; pack(x), pack(s.sub(s.widen(a), s.widen(b))), equal_colours(&colours, low as u32));
        note!(of_words; channel([&pixels[0], &pixels[5]], high as usize % 4), shift_words::<5>(x));
        note!(|block: crate::simd::Block| numbers(block.0); store(x));
        note!(|pair: [_; 2]| pair.map(of_words).concat(); double(x));
        note!(numbers; sum_quarters(x));
        note!(|number: i16| numbers([number]); greatest(x));
        note!(|number: i32| numbers([number]); total(sums));
        note!(|lane: usize| numbers([lane as u32]); first_above(x, first));
        let of_sums = |sums| [of_words(s.narrow::<16>(sums, sums)), numbers([s.total(sums)])].concat();
        note!(of_sums; no_sums(), add_products(sums, x, x));
        (std::any::type_name::<S>(), results)
    }
}
