//! Every decoder, fed altered files whose outer checksum has been made to fit.

#[path = "../common/mod.rs"]
mod common;
mod envelope;
mod specimens;

use common::Random;
use common::sequences::restore_all;
use envelope::{body_of, seal};
use indexel::{Content, Limits, Method};

const MUTANTS_FOR_EACH_METHOD: usize = 400;

/// The indices, the RGBA, or a plain file's bytes.
fn decode(ixl: &[u8]) -> indexel::Result<Vec<u8>> {
    let mut limits = Limits::default();
    limits.max_pixels = 1 << 12;
    match indexel::inspect(ixl)?.content {
        Content::Bytes => indexel::decompress_bytes_with(ixl, &limits, &|_| true),
        Content::Indexed => Ok(indexel::decode_with(ixl, &limits, &|_| true)?.indices().to_vec()),
        _ => Ok(indexel::decode_image_with(ixl, &limits, &|_| true)?.into_data()),
    }
}

fn mutate(body: &mut Vec<u8>, from: usize, random: &mut Random) {
    let position = from + random.below(body.len() - from);
    match random.below(5) {
        0 => body.truncate(position),
        1 => body.insert(position, random.below(256) as u8),
        2 => body[position..].fill([0, 255][random.below(2)]),
        3 => body[position] = random.below(256) as u8,
        _ => body[position] ^= 1 << random.below(8),
    }
}

#[test]
fn no_decoder_panics_and_altered_pixels_never_pass() {
    let mut random = Random(1);
    for &method in Method::ALL {
        let mut reached_decoder = 0;
        let specimens = specimens::specimens(method);
        for ixl in specimens.iter().cycle().take(MUTANTS_FOR_EACH_METHOD) {
            let mut body = body_of(ixl).to_vec();
            assert_eq!(&seal(&body), ixl);
            let payload_bytes = indexel::inspect(ixl).unwrap().payload_bytes;
            let spares_header = random.below(2) == 0;
            let from = if spares_header { body.len() - payload_bytes } else { 0 };
            mutate(&mut body, from, &mut random);
            let mutant = seal(&body);
            reached_decoder += usize::from(indexel::inspect(&mutant).is_ok());
            // A re-sealed header may describe another palette, but the pixels have a checksum of their own.
            if let (Ok(decoded), true) = (decode(&mutant), spares_header) {
                assert_eq!(decoded, decode(ixl).unwrap(), "{method}: {mutant:?}");
            }
        }
        assert!(reached_decoder > MUTANTS_FOR_EACH_METHOD / 3, "{method}: {reached_decoder}");
    }
}

#[test]
fn no_altered_frame_or_page_passes_to_the_end() {
    let (mut random, mut limits, mut reached_decoder) = (Random(2), Limits::default(), 0);
    (limits.max_pixels, limits.max_total_pixels) = (1 << 12, 1 << 16);
    let pictures = |ixl: &[u8]| {
        restore_all(ixl, &limits)
            .map(|(_, pictures)| Vec::from_iter(pictures.into_iter().map(|picture| picture.0)))
    };
    for ixl in specimens::sequences().iter().cycle().take(MUTANTS_FOR_EACH_METHOD) {
        let (mut body, info) = (body_of(ixl).to_vec(), indexel::inspect(ixl).unwrap());
        let spares_headers = random.below(2) == 0;
        let coded_bytes = info.pages.last().unwrap_or(&info).payload_bytes;
        let from = if spares_headers { body.len() - coded_bytes } else { 0 };
        mutate(&mut body, from, &mut random);
        let mutant = seal(&body);
        reached_decoder += usize::from(indexel::inspect(&mutant).is_ok());
        if let (Ok(decoded), true) = (pictures(&mutant), spares_headers) {
            assert!(decoded == pictures(ixl).unwrap(), "{mutant:?}");
        }
    }
    assert!(reached_decoder > MUTANTS_FOR_EACH_METHOD / 3, "{reached_decoder}");
}
