use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::scalar::Scalar;
use super::{Block, LANES, Simd, Task};

#[derive(Clone, Copy, Debug)]
struct EveryOperation {
    bytes: [[u8; LANES]; 2],
    words: [[i16; LANES]; 2],
}

impl Task for EveryOperation {
    type Output = (Vec<[u8; LANES]>, Vec<Block>, [i64; 5]);

    fn run<S: Simd>(self, s: S) -> Self::Output {
        let [a, b] = self.bytes.map(|bytes| s.load_bytes(&bytes));
        let mask = s.at_most(a, b);
        let mut bytes = vec![
            s.join_bytes(0x0123_4567_89ab_cdef, u64::from(self.bytes[0][0])),
            s.shift_bytes::<3>(a),
            s.select(mask, a, b),
            s.look_up(a, s.and(b, s.bytes(15))),
        ];
        let binary = [
            S::add_bytes,
            S::sub_bytes,
            S::min_bytes,
            S::max_bytes,
            S::mean_bytes,
            S::equal,
            S::or,
            S::unless,
        ];
        bytes.extend(binary.map(|operation| operation(s, a, b)));
        bytes.extend(s.interleave(a, b));

        let [x, y] = self.words.map(|words| s.load(&words));
        let sums = s.add_products(s.add_products(s.no_sums(), x, y), y, y);
        let mut words = vec![
            s.widen(a),
            s.running_total(x),
            s.pairs(&[self.words[0][0], self.words[0][1]]),
            s.scale(x, s.max(y, s.words(-32767))),
            s.narrow::<13>(sums, s.add_products(sums, x, x)),
        ];
        words.extend([S::add, S::sub, S::min, S::multiply].map(|operation| operation(s, x, y)));
        words.extend(s.double(x));
        (
            bytes.into_iter().map(|vector| s.byte_array(vector)).collect(),
            words.into_iter().map(|vector| s.store(vector)).collect(),
            [
                s.mask_bits(a).into(),
                s.sum_bytes(a).into(),
                s.total(sums).into(),
                s.greatest(x).into(),
                s.first_above(x, self.words[1][0]) as i64,
            ],
        )
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_operation_equals_its_scalar_twin(
        bytes in any::<[[u8; LANES]; 2]>(),
        words in prop::array::uniform(prop::array::uniform(prop_oneof![any::<i16>(), Just(i16::MIN), Just(i16::MAX)])),
    ) {
        let task = EveryOperation { bytes, words };
        prop_assert_eq!(super::run(task), task.run(Scalar));
    }
}

#[test]
fn transpose_swaps_rows_and_columns() {
    let rows = std::array::from_fn(|row| std::array::from_fn(|column| (row * LANES + column) as u8));
    let columns: [[u8; LANES]; LANES] =
        std::array::from_fn(|column| rows.map(|row: [u8; LANES]| row[column]));
    assert_eq!(Scalar.transpose(rows), columns);
}
