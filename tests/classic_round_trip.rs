//! The classic methods give back what they were given, under every option.

mod common;

use common::{Random, any_image, edge_images, options, seeded};
use indexel::{IndexedImage, Method, MethodOption, OptionKind, Options, decode, encode};
use proptest::prelude::*;

const IMAGE_METHODS: &[Method] = &[Method::Bitplane, Method::Arithmetic];

fn any_value(option: &MethodOption, random: &mut Random) -> String {
    match option.kind {
        OptionKind::Flag => (random.below(2) == 1).to_string(),
        OptionKind::Choice(words) => words[random.below(words.len())].to_owned(),
        OptionKind::Number { min, max } => {
            let mut above_min = |span: u32| min + random.below(span.min(max - min) as usize + 1) as u32;
            let values = [min, max, above_min(40), above_min(max)];
            values[random.below(values.len())].to_string()
        }
        OptionKind::Template { .. } if random.below(2) == 0 => {
            let mut named = option.named_templates();
            named.swap_remove(random.below(named.len())).0
        }
        OptionKind::Template { max_pixels } => {
            let mut offsets = std::collections::BTreeSet::new();
            let (count, reach) = (random.below(max_pixels + 1), [4, 127][random.below(2)]);
            while offsets.len() < count {
                let (x, up) = (random.below(2 * reach + 1) as i32 - reach as i32, random.below(5) as i32);
                if up > 0 || x < 0 {
                    offsets.insert(format!("{x},{}", -up));
                }
            }
            Vec::from_iter(offsets).join(" ")
        }
        kind => panic!("no values for {kind:?}"),
    }
}

fn any_options(method: Method, seed: u64) -> Options {
    let (mut chosen, mut random) = (options(method, &[]), Random(seed));
    for option in method.options() {
        if random.below(4) > 0 {
            chosen.set(option.name, any_value(option, &mut random));
        }
    }
    chosen.stripe_rows = (random.below(4) == 0).then(|| 1 + random.below(20) as u32);
    chosen
}

fn assert_round_trip(image: &IndexedImage, options: &Options) {
    let restored = encode(image, options).and_then(|ixl| decode(&ixl));
    assert!(restored.as_ref() == Ok(image), "{options:?}: {:?}", restored.err());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_image_under_any_options(image in any_image(), seed: u64) {
        for &method in IMAGE_METHODS {
            assert_round_trip(&image, &any_options(method, seed));
        }
    }
}

#[test]
fn edge_shapes_under_default_and_other_options() {
    for image in edge_images() {
        for &method in IMAGE_METHODS {
            assert_round_trip(&image, &options(method, &[]));
            (0..20).for_each(|seed| assert_round_trip(&image, &any_options(method, seed)));
        }
    }
}
