//! Corners of each format that the public test files leave out.

use indexel::ErrorKind;
use indexel::formats::{self, read_with};

use crate::builders::*;

#[test]
fn sixteen_bit_samples_must_be_exact() {
    assert_eq!(colours(&png([2, 1], 16, 0, &[], &[0, 7, 7, 255, 255])), [[7, 7, 7, 255], WHITE]);
    let finer = png([2, 1], 16, 0, &[], &[0, 7, 8, 255, 255]);
    assert_eq!(refusal(&finer), ErrorKind::TooManyColours);
    assert!(read_with(&finer, &quantize(256, false)).unwrap().quantized);
    assert_eq!(refusal(b"P2 1 1 1000 1"), ErrorKind::TooManyColours);
    assert_eq!(colours(b"P2 1 1 1000 200"), [[51, 51, 51, 255]]);
}

#[test]
fn the_257th_colour_is_one_too_many_even_when_it_is_hidden() {
    let hidden = |count: u32| {
        let row: Vec<u8> = [0].into_iter().chain((0..count).flat_map(u32::to_le_bytes)).collect();
        png([count, 1], 8, 6, &[], &row)
    };
    assert_eq!(colours(&hidden(256)), Vec::from_iter((0..256).map(u32::to_le_bytes)));
    assert_eq!(refusal(&hidden(257)), ErrorKind::TooManyColours);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let ixl = indexel::encode(&load(b"P1 1 1 0").image, &Default::default()).unwrap();
    assert_eq!(refusal(&ixl), ErrorKind::WrongContent);
    for file in [&b""[..], b"BMW drivers' club, annual report", b"P1 is the first player", b"<svg/>"] {
        assert_eq!(refusal(file), ErrorKind::NotAnImage);
    }
    for (file, name) in [(&b"\xff\xd8\xff\xe0"[..], "JPEG"), (b"RIFF\0\0\0\0WEBPVP8 ", "WebP")] {
        let error = formats::read(file).unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.message().contains(name), "{error}");
    }
}

#[test]
fn a_gifs_transparent_index_may_lie_beyond_its_palette() {
    let file = gif([2, 1], &[RED, BLUE], &[gif::Frame { transparent: Some(3), ..strip(0, &[1, 3]) }]);
    assert_eq!(colours(&file), [BLUE, [0; 4]]);
    assert!(load(&file).warnings.is_empty());
}

#[test]
fn a_gif_without_its_trailer_is_read_with_a_warning() {
    let mut file = gif([2, 1], &[RED, BLUE], &[strip(0, &[1, 0])]);
    file.pop();
    assert_eq!(colours(&file), [BLUE, RED]);
    assert!(load(&file).left_behind[0].contains("not marked"));
    assert!(load(&[&file[..], b"\0;"].concat()).left_behind.is_empty());
}

#[test]
fn bmp_runs_may_jump_and_end_early() {
    let with_runs = |runs: &[u8]| bmp(40, &[4, 3, 1 | 4 << 16, 2, 0, 0, 0, 4], &[0; 16], runs);
    let image = load(&with_runs(&[3, 0x12, 0, 0, 0, 2, 1, 0, 0, 3, 0x32, 0x10, 0, 1])).image;
    assert_eq!(image.indices(), [0, 0, 0, 0, 0, 3, 2, 1, 1, 2, 1, 0]);
    assert_eq!(refusal(&with_runs(&[3, 0x12, 0, 0])), ErrorKind::Truncated);
}

#[test]
fn bmp_headers_from_os2_and_two_bit_pixels() {
    let palette = [0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0];
    for header_bytes in [16, 64] {
        let file = bmp(header_bytes, &[3, 1, 1 | 2 << 16], &palette, &[0b10_00_01_00, 0, 0, 0]);
        assert_eq!(colours(&file), [BLUE, RED, GREEN]);
    }
}

#[test]
fn a_bmps_fourth_byte_is_alpha_only_where_the_header_says_so() {
    let masked = |pixels: &[u8]| {
        bmp(56, &[2, 1, 1 | 32 << 16, 3, 0, 0, 0, 0, 0, 0xff, 0xff00, 0xff << 16, 0xff << 24], &[], pixels)
    };
    assert_eq!(colours(&masked(&[1, 2, 3, 4, 5, 6, 7, 0])), [[1, 2, 3, 4], [5, 6, 7, 0]]);
    assert_eq!(colours(&masked(&[1, 2, 3, 0, 5, 6, 7, 0])), [[1, 2, 3, 255], [5, 6, 7, 255]]);
    let plain = load(&bmp(40, &[1, 1, 1 | 32 << 16], &[], &[1, 2, 3, 4]));
    assert_eq!(plain.image.palette(), [[3, 2, 1, 255]]);
    assert!(plain.left_behind[0].contains("fourth channel"));
}

#[test]
fn tiff_palettes_are_scaled_in_three_ways() {
    let with_map =
        |map: &[u32]| load(&tiff(&[0x40], &[&[(256, &[2]), (257, &[1]), (262, &[3]), (320, map)]]));
    for scale in [1, 256, 257] {
        let loaded = with_map(&[1, 2, 3, 4, 5, 255].map(|sample| sample * scale));
        assert_eq!(
            (loaded.image.palette(), loaded.left_behind.len()),
            (&[[1, 3, 5, 255], [2, 4, 255, 255]][..], 0)
        );
    }
}

#[test]
fn tiff_with_premultiplied_alpha_odd_depths_and_early_lzw() {
    let premultiplied =
        tiff(&[51, 17, 0, 51], &[&[(256, &[1]), (257, &[1]), (258, &[8; 4]), (277, &[4]), (338, &[1])]]);
    assert_eq!(colours(&premultiplied), [[255, 85, 0, 51]]);
    let three_bits = tiff(&[0b0011_1101, 0b0000_0000], &[&[(256, &[3]), (257, &[1]), (258, &[3])]]);
    assert_eq!(load(&three_bits).image.indices(), [1, 7, 2]);
    let packed = weezl::encode::Encoder::new(weezl::BitOrder::Lsb, 8).encode(&[5, 5, 5, 6]).unwrap();
    let early = tiff(&packed, &[&[(256, &[4]), (257, &[1]), (258, &[8]), (259, &[5])]]);
    assert_eq!(load(&early).image.indices(), [5, 5, 5, 6]);
}

#[test]
fn tiff_that_is_not_read_says_why() {
    for (tag, value, cause) in [
        (259, 7, "JPEG"),
        (262, 5, "CMYK"),
        (339, 3, "floating-point"),
        (258, 32, "32 bits"),
        (32997, 5, "5 slices"),
    ] {
        let error =
            formats::read(&tiff(&[0; 4], &[&[(256, &[1]), (257, &[1]), (tag, &[value])]])).unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.message().contains(cause), "{error}");
    }
}

#[test]
fn pnm_as_people_type_it() {
    let files: [&[u8]; 5] = [
        b"P1\n# by hand\n3 1\n101",
        b"\xef\xbb\xbfP1\r\n3 1\r\n1 0\r\n1\r\n",
        b"P2#a\r3#b\r1 9#c\r0\t09 0 # end",
        b"P5\r\n3 1\r\n255\r\n\x00\xff\x00",
        b"P4 3 1\n\xbf",
    ];
    for file in files {
        assert_eq!(colours(file), [BLACK, WHITE, BLACK], "{}", file.escape_ascii());
    }
    assert_eq!(load(b"P5 3 1 255\n\n #").image.indices(), b"\n #");
    for file in [&b"P2 1 1 0 0"[..], b"P1 1 1 2", b"P2 1 1 9 -1", b"P5 0 1 9 "] {
        assert_eq!(refusal(file), ErrorKind::Corrupt, "{}", file.escape_ascii());
    }
}

#[test]
fn pcx_in_planes_and_without_a_palette() {
    let mut planar = pcx([3, 1], 1, 4, &[0, 0, 0, 255, 0, 0, 0, 255, 0], &[0x80, 0x40, 0, 0]);
    assert_eq!(colours(&planar), [RED, GREEN, BLACK]);
    planar[1] = 3;
    assert_eq!(colours(&planar), [[0, 0, 170, 255], [0, 170, 0, 255], BLACK]);
    let mut grey = pcx([2, 1], 8, 1, &[], &[0xc2, 255]);
    assert_eq!(refusal(&grey), ErrorKind::Truncated);
    grey[68] = 2;
    assert_eq!(colours(&grey), [WHITE; 2]);
}
