//! Files of several pages.

use indexel::{Delay, ErrorKind, Limits, Method, Options, Sequence};
use indexel::{decode, decode_frames, encode_image, inspect, restore_frame, restore_image};

use crate::common::sequences::{Pictures, apng, document, restore_all, sprite, tiff};
use crate::common::{options, true_colour_image};
use crate::envelope::{body_of, seal};

fn with_a_colour_plate() -> Pictures {
    let mut pages = document(6);
    let plate = true_colour_image(30, 30, 90, 1).with_metadata(pages[0].0.metadata().clone());
    pages.insert(3, (plate.into(), Delay::ZERO));
    pages
}

fn pack(pages: &Pictures) -> Vec<u8> {
    encode_image(&tiff(pages), &Options::default()).unwrap()
}

/// Puts short bodies together as pages.
fn bound(bodies: &[&[u8]]) -> Vec<u8> {
    let section = |body: &&[u8]| [&[body.len() as u8 | 128, (body.len() >> 7) as u8], *body].concat();
    seal(&Vec::from_iter([255].into_iter().chain(bodies.iter().flat_map(section))))
}

#[test]
fn each_page_comes_back_with_its_own_size_palette_and_metadata() {
    let pages = with_a_colour_plate();
    let ixl = pack(&pages);
    assert!(restore_all(&ixl, &Limits::default()).unwrap() == (Sequence::Pages, pages.clone()));
    assert_eq!(restore_image(&ixl).unwrap(), pages[0].0);
    let info = inspect(&ixl).unwrap();
    assert_eq!((info.sequence, info.frames, info.total_bytes), (Sequence::Pages, 7, ixl.len()));
    for (number, (frame, (page, _))) in decode_frames(&ixl).map(Result::unwrap).zip(&pages).enumerate() {
        let facts = &info.pages[number];
        assert_eq!(facts.method, if number == 3 { Method::Screen } else { Method::Mix });
        assert_eq!(
            (facts.width, &facts.metadata, facts.payload_bytes),
            (page.width(), page.metadata(), frame.bytes)
        );
        assert_eq!(frame.image, page.clone().into_rgba().unwrap());
    }
}

#[test]
fn the_file_is_smaller_than_its_pages_alone_and_the_same_on_any_number_of_threads() {
    for pages in [document(2), with_a_colour_plate()] {
        let alone: usize =
            pages.iter().map(|(page, _)| encode_image(page, &Options::default()).unwrap().len()).sum();
        let on = |threads| {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| pack(&pages))
        };
        assert!(on(1).len() < alone && on(1) == on(3));
    }
}

#[test]
fn a_page_decodes_though_another_is_damaged() {
    let pages = document(3);
    let files: Vec<_> =
        pages.iter().map(|(page, _)| encode_image(page, &Options::default()).unwrap()).collect();
    let cut = &body_of(&files[1])[..body_of(&files[1]).len() - 9];
    let ixl = bound(&[body_of(&files[0]), cut, body_of(&files[2])]);
    assert_eq!(restore_frame(&ixl, 2).unwrap(), pages[2].0);
    let outcomes: Vec<_> =
        decode_frames(&ixl).map(|page| page.map(drop).map_err(|error| error.kind())).collect();
    assert_eq!(outcomes, [Ok(()), Err(ErrorKind::Corrupt)]);
}

#[test]
fn pages_are_two_or_more_still_images() {
    let defaults = Options::default();
    let still = encode_image(&document(1)[0].0, &defaults).unwrap();
    let others =
        [encode_image(&apng(&sprite(2), 0), &defaults), indexel::compress_bytes(b"words", &defaults)];
    let others = others.map(|other| bound(&[body_of(&still), body_of(&other.unwrap())]));
    for ixl in [bound(&[]), bound(&[body_of(&still)])].iter().chain(&others) {
        assert_eq!(restore_all(ixl, &Limits::default()).unwrap_err().kind(), ErrorKind::Corrupt);
    }
}

#[test]
fn a_tiny_file_that_claims_too_much_is_refused_before_any_page() {
    // `screen`, in true colour, 16384×16384.
    let huge: &[u8] = &[15, 0x18, 1, 0x80, 0x80, 1, 0x80, 0x80, 1, 0, 0, 0, 0];
    assert_eq!(
        decode_frames(&bound(&[huge; 257])).next().unwrap().unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
    let mut limits = Limits::default();
    limits.max_frames = 2;
    assert_eq!(restore_all(&pack(&document(3)), &limits).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_chosen_method_codes_every_page_or_names_the_one_that_it_cannot() {
    let ixl = encode_image(&tiff(&document(3)), &options(Method::Ppm, &[])).unwrap();
    assert!(inspect(&ixl).unwrap().pages.iter().all(|page| page.method == Method::Ppm));
    assert_eq!(decode(&ixl).unwrap_err().kind(), ErrorKind::WrongContent);
    let error = encode_image(&tiff(&with_a_colour_plate()), &options(Method::Ppm, &[])).unwrap_err();
    assert!(error.kind() == ErrorKind::TooManyColours && error.message().starts_with("page 3"), "{error}");
}
