//! Checks that need the crate's inside.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{free_tree_top, search_template};
use crate::entropy::Decoder;
use crate::method::settings::Value;
use crate::method::{Codec, Settings, Stripe};
use crate::{ErrorKind, Method, OptionKind};

fn stripe<'a>(width: usize, height: usize, colours: &'a [[u8; 4]], settings: &'a Settings) -> Stripe<'a> {
    Stripe { content: crate::Content::Indexed, width, height, colours, settings, progress: &|_| true }
}

/// Each option at its least, its greatest or its default.
fn extreme_settings(codec: &Codec, picks: &[u8]) -> Settings {
    let values = codec.options.iter().zip(picks).map(|(option, &pick)| {
        let [least, greatest] = match option.kind {
            OptionKind::Number { min, max } => [min, max],
            _ => [0, 1],
        };
        (option, Value::Number([least, greatest, option.default][usize::from(pick)]))
    });
    Settings(values.collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_bytes_decode_or_are_called_corrupt(
        bytes in prop::collection::vec(prop_oneof![Just(0xff), any::<u8>()], 0..300),
        picks in prop::collection::vec(0..3u8, 32),
        (width, height) in (prop_oneof![1..3usize, 1..40usize], prop_oneof![1..3usize, 1..40usize]),
        colours in prop_oneof![1..5usize, Just(256)],
    ) {
        for method in [Method::FpacB, Method::FpacF, Method::FreeTemplate, Method::Hybrid, Method::FreeTree] {
            let codec = Codec::latest(method).unwrap();
            let (settings, colours) = (extreme_settings(codec, &picks), vec![[0; 4]; colours]);
            let (stripe, mut symbols) = (stripe(width, height, &colours, &settings), vec![0; width * height]);
            match (codec.decode)(&mut Decoder::new(&bytes), &mut symbols, &stripe) {
                Ok(()) => prop_assert!(symbols.iter().all(|&symbol| u32::from(symbol) < 1 << stripe.planes())),
                Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Corrupt),
            }
        }
    }
}

#[test]
fn the_teaching_views_see_the_pixel_that_decides() {
    // Three rows that look random, then copies of the pixel three rows up.
    let bits: Vec<u8> = (0..120 * 60u32).map(|at| ((at % 360).pow(3) % 1009 % 2) as u8).collect();
    let mut settings = Settings::defaults(Method::FreeTemplate.options());
    settings.set(Method::FreeTemplate, "searched-pixels", "1").unwrap();
    assert_eq!(search_template(&bits, &stripe(120, 60, &[[0; 4]; 2], &settings)), Ok(vec![(0, -3)]));

    let settings = Settings::defaults(Method::FreeTree.options());
    let top = free_tree_top(&bits, &stripe(120, 60, &[[0; 4]; 2], &settings), 1).unwrap();
    let [zero, one] = &top.children[..] else { panic!("{top:?}") };
    assert_eq!((top.offset, top.zeros + top.ones), (Some((0, -3)), 120 * 60));
    assert_eq!((one.zeros, one.leaves, zero.leaves + 1), (0, 1, top.leaves));
    assert!(zero.children.is_empty());
}
