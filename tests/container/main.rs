//! The `.ixl` file: what it keeps, and how it fails.

#[path = "../common/mod.rs"]
mod common;
#[path = "../mutation/envelope.rs"]
mod envelope;

mod frames;
mod pages;

use common::{any_image, options, patchy_image, seeded};
use indexel::{ErrorKind, IccProfile, Limits, Metadata, Method, Resolution, ResolutionUnit};
use indexel::{decode, decode_with, encode, encode_with, inspect};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn keeps_indices_and_palette_in_any_stripes(image in any_image(), rows in prop::option::of(1..20u32)) {
        let mut options = options(Method::Arithmetic, &[]);
        options.stripe_rows = rows;
        let ixl = encode(&image, &options).unwrap();
        prop_assert_eq!(inspect(&ixl).unwrap().stripes as u32, rows.map_or(1, |rows| image.height().div_ceil(rows)));
        prop_assert_eq!(decode(&ixl).unwrap(), image);
    }

    #[test]
    fn pixels_only_keeps_colours_and_drops_spare_entries(image in any_image()) {
        let mut options = options(Method::Arithmetic, &[]);
        options.pixels_only = true;
        let decoded = decode(&encode(&image, &options).unwrap()).unwrap();
        prop_assert!(decoded.colours().eq(image.colours()));
        prop_assert_eq!(decoded.palette().len(), image.colours().collect::<std::collections::HashSet<_>>().len());
    }
}

#[test]
fn keeps_usual_and_unusual_metadata() {
    let mut usual = Metadata::default();
    usual.gamma = Some(45455);
    usual.chromaticities = Some([31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000]);
    usual.srgb_intent = Some(0);
    usual.resolution = Some(Resolution { x: 2835, y: 2835, unit: ResolutionUnit::Metre });
    let mut unusual = Metadata::default();
    unusual.gamma = Some(u32::MAX);
    unusual.chromaticities = Some([1, 2, 3, 4, 5, 6, 7, 800_000]);
    unusual.resolution = Some(Resolution { x: 1, y: 1, unit: ResolutionUnit::Unknown });
    unusual.orientation = Some(6);
    unusual.cicp = Some([12, 13, 0, 1]);
    unusual.icc_profile =
        Some(IccProfile { name: b"Screen".to_vec(), data: (0..=255).cycle().take(3000).collect() });
    for metadata in [usual, unusual] {
        let image = patchy_image(5, 4, 3, 50, 1).with_metadata(metadata);
        assert_eq!(decode(&encode(&image, &Default::default()).unwrap()).unwrap(), image);
    }
}

#[test]
fn every_truncation_and_bit_flip_is_an_error() {
    let ixl = encode(&patchy_image(20, 12, 7, 30, 2), &Default::default()).unwrap();
    for length in 1..ixl.len() {
        assert_eq!(decode(&ixl[..length]).unwrap_err().kind(), ErrorKind::Truncated, "cut to {length}");
    }
    for bit in 0..ixl.len() * 8 {
        let mut altered = ixl.clone();
        altered[bit / 8] ^= 1 << (bit % 8);
        assert!(decode(&altered).is_err() && inspect(&altered).is_err(), "bit {bit}");
    }
}

#[test]
fn a_newer_file_says_so() {
    let ixl = encode(&patchy_image(4, 4, 2, 30, 3), &Default::default()).unwrap();
    let (version, method, flags) = (3, 5, 6);
    for (position, change) in [(version, 2), (method, 0x40), (flags, 0x20)] {
        let mut newer = ixl[..ixl.len() - 4].to_vec();
        newer[position] ^= change;
        newer.extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&newer).to_le_bytes());
        assert_eq!(decode(&newer).unwrap_err().kind(), ErrorKind::NewerVersion, "byte {position}");
    }
}

/// Found by fuzzing: a short file that claimed a profile of megabytes took seconds to refuse.
#[test]
fn a_profile_far_longer_than_its_coded_bytes_is_refused() {
    let mut metadata = Metadata::default();
    metadata.icc_profile = Some(IccProfile { name: b"Blank".to_vec(), data: vec![0; 3200] });
    let image = patchy_image(4, 4, 2, 30, 3).with_metadata(metadata);
    let ixl = encode(&image, &Default::default()).unwrap();
    assert_eq!(decode(&ixl).unwrap(), image);

    let mut forged = ixl[..ixl.len() - 4].to_vec();
    let length = forged.windows(5).position(|bytes| bytes == b"Blank").unwrap() + 5;
    forged[length + 1] = 127;
    forged.extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&forged).to_le_bytes());
    assert_eq!(inspect(&forged).unwrap_err().kind(), ErrorKind::Corrupt);
}

#[test]
fn a_lowered_limit_refuses_a_larger_image() {
    let ixl = encode(&patchy_image(10, 10, 2, 30, 4), &Default::default()).unwrap();
    let mut limits = Limits::default();
    limits.max_pixels = 100;
    assert!(decode_with(&ixl, &limits, &|_| true).is_ok());
    limits.max_pixels = 99;
    assert_eq!(decode_with(&ixl, &limits, &|_| true).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn progress_can_cancel() {
    let result = encode_with(&patchy_image(400, 400, 4, 30, 5), &Default::default(), &|done| done < 0.2);
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
}
