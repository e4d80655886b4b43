use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{CERTAIN, Coder, Decoder, Encoder, Meter};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Bit(bool, u32),
    Uniform(u32, u32),
}

fn event() -> impl Strategy<Value = Event> {
    let chance = prop_oneof![1..CERTAIN, Just(1), Just(CERTAIN - 1)];
    prop_oneof![
        (any::<bool>(), chance).prop_map(|(bit, chance)| Event::Bit(bit, chance)),
        (any::<u32>(), 1..=u32::MAX).prop_map(|(value, count)| Event::Uniform(value % count, count)),
    ]
}

fn code(coder: &mut impl Coder, events: &[Event]) -> Vec<Event> {
    let code_one = |&event| match event {
        Event::Bit(bit, chance) => Event::Bit(coder.bit(bit, chance), chance),
        Event::Uniform(value, count) => Event::Uniform(coder.uniform(value, count), count),
    };
    events.iter().map(code_one).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn round_trips_in_at_most_a_byte_over_the_ideal_length(events in prop::collection::vec(event(), 0..400)) {
        let (mut encoder, mut meter) = (Encoder::new(), Meter::default());
        code(&mut encoder, &events);
        code(&mut meter, &events);
        let bytes = encoder.finish().unwrap();
        prop_assert_eq!(code(&mut Decoder::new(&bytes), &events), events);
        prop_assert!(bytes.len() as f64 <= meter.total_bits / 8.0 + 1.01);
    }
}
