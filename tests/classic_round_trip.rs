//! The classic methods give back what they were given, under every option.

mod common;

use common::{Random, any_image, edge_images, options, patchy_image, seeded};
use indexel::{
    ErrorKind, IndexedImage, Method, MethodOption, OptionKind, Options, compress_bytes, decode,
    decompress_bytes, encode, inspect,
};
use proptest::prelude::*;

const IMAGE_METHODS: &[Method] = &[
    Method::Bitplane,
    Method::Ppm,
    Method::Combined,
    Method::Huffman,
    Method::Golomb,
    Method::Lzw,
    Method::Rle,
    Method::Arithmetic,
];

const TREE_METHODS: &[Method] =
    &[Method::FpacB, Method::FpacF, Method::FreeTemplate, Method::Hybrid, Method::FreeTree];

/// The tree methods are slower, so they take part in one case out of five.
fn methods_for(seed: u64) -> Vec<Method> {
    [IMAGE_METHODS, if seed.is_multiple_of(5) { TREE_METHODS } else { &[] }].concat()
}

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
        // The search for a palette order takes far longer than coding these small images.
        let quarters = if option.name == "palette-order" { 1 } else { 3 };
        if random.below(4) < quarters {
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

/// Overwrites the end of a one-stripe file's payload and mends the CRC, so that the decoder sees the damage.
fn with_forged_payload(mut ixl: Vec<u8>, seed: u64) -> Vec<u8> {
    let (payload_bytes, mut random) = (inspect(&ixl).unwrap().payload_bytes, Random(seed));
    let forged = [payload_bytes, random.below(payload_bytes + 1)][random.below(2)];
    let filler = [Some(0), Some(255), None, None][random.below(4)];
    ixl.truncate(ixl.len() - 4 - forged);
    ixl.extend((0..forged).map(|_| filler.unwrap_or(random.below(256) as u8)));
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&ixl);
    [ixl, checksum.to_le_bytes().to_vec()].concat()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_image_under_any_options(image in any_image(), seed: u64) {
        for method in methods_for(seed) {
            assert_round_trip(&image, &any_options(method, seed));
        }
    }

    #[test]
    fn any_bytes_under_any_options(bytes in prop::collection::vec(prop_oneof![0..3u8, any::<u8>()], 0..600), seed: u64) {
        let ixl = compress_bytes(&bytes, &any_options(Method::Ppmc, seed)).unwrap();
        prop_assert_eq!(decompress_bytes(&ixl).unwrap(), bytes);
    }

    #[test]
    fn any_payload_decodes_to_an_error_or_the_original(image in any_image(), seed: u64) {
        for method in methods_for(seed) {
            let mut options = any_options(method, seed);
            options.stripe_rows = None;
            match decode(&with_forged_payload(encode(&image, &options).unwrap(), seed)) {
                Ok(decoded) => prop_assert_eq!(&decoded, &image),
                Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Corrupt),
            }
        }
        let ixl = compress_bytes(image.indices(), &any_options(Method::Ppmc, seed)).unwrap();
        if let Ok(bytes) = decompress_bytes(&with_forged_payload(ixl, seed)) {
            prop_assert_eq!(bytes, image.indices());
        }
    }
}

#[test]
fn edge_shapes_under_default_and_other_options() {
    for image in edge_images() {
        for method in [IMAGE_METHODS, TREE_METHODS].concat() {
            assert_round_trip(&image, &options(method, &[]));
        }
        for seed in 0..20 {
            methods_for(seed)
                .into_iter()
                .for_each(|method| assert_round_trip(&image, &any_options(method, seed)));
        }
    }
}

#[test]
fn long_runs_and_full_dictionaries() {
    let (noisy, flat) = (patchy_image(600, 300, 256, 80, 1), patchy_image(70_000, 2, 3, 0, 2));
    let choices: &[(Method, &[(&str, &str)])] = &[
        (Method::Lzw, &[("max-bits", "9")]),
        (Method::Lzw, &[("max-bits", "16")]),
        (Method::Rle, &[("mode", "pairs")]),
        (Method::Rle, &[("mode", "bilevel")]),
        (Method::Rle, &[("mode", "bmp")]),
        (Method::Bitplane, &[("template", "2-norm-20")]),
        (Method::Ppm, &[("rescale", "65535"), ("counting", "full")]),
        (Method::Ppm, &[("rescale", "65535"), ("escape", "c")]),
    ];
    for &(method, settings) in choices {
        assert_round_trip(&noisy, &options(method, settings));
        assert_round_trip(&flat, &options(method, settings));
    }
}

#[test]
fn ppm_keeps_working_when_its_memory_is_full() {
    let image = patchy_image(400, 300, 64, 30, 3);
    let size_with = |memory| {
        let ixl = encode(&image, &options(Method::Ppm, &[("order", "6"), ("memory", memory)])).unwrap();
        assert!(decode(&ixl).unwrap() == image);
        let bytes = compress_bytes(image.indices(), &options(Method::Ppmc, &[("memory", memory)])).unwrap();
        assert!(decompress_bytes(&bytes).unwrap() == image.indices());
        [ixl, bytes].map(|file| inspect(&file).unwrap().payload_bytes)
    };
    for (cramped, roomy) in size_with("1").into_iter().zip(size_with("128")) {
        assert_ne!(cramped, roomy, "the memory never filled");
        assert!(cramped < image.indices().len() * 6 / 8, "{cramped} bytes is no better than packing");
    }
}

#[test]
fn every_method_reports_progress_and_can_be_cancelled() {
    let image = patchy_image(500, 400, 40, 20, 4);
    for &method in IMAGE_METHODS {
        let result = indexel::encode_with(&image, &options(method, &[]), &|done| !(0.2..0.9).contains(&done));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled, "{method}");
    }
}
