//! Flawed and odd files that viewers open: what each reads as, and what is said of it.

use std::path::Path;

use indexel::formats::{self, OutputFormat, ReadOptions, read_any_with};
use indexel::{ErrorKind, Image, Rgba};

use crate::builders::*;
use Said::{Loss, Nothing, Warning};

pub enum Said {
    Nothing,
    /// Part of a warning, which strict reading turns into a refusal.
    Warning(&'static str),
    /// Part of what is left behind.
    Loss(&'static str),
}

/// Reads the last frame. The file is left in `target/tmp/specimens`, for the fuzzer and for the test in Chromium.
#[track_caller]
pub fn check(name: &str, file: &[u8], colours: &[Rgba], said: Said) -> Image {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("specimens");
    std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(folder.join(name), file)).unwrap();

    let mut options = frame(formats::count_frames(file).unwrap_or(1) - 1);
    let loaded = read_any_with(file, &options).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_eq!(Vec::from_iter(loaded.image.colours()), colours, "{name}");
    let (warnings, losses) = (loaded.warnings.join("; "), loaded.left_behind.join("; "));
    let is_said = match said {
        Said::Nothing => warnings.is_empty() && losses.is_empty(),
        Said::Warning(words) => warnings.contains(words),
        Said::Loss(words) => warnings.is_empty() && losses.contains(words),
    };
    assert!(is_said, "{name}: warnings [{warnings}], left behind [{losses}]");
    options.strict = true;
    let refusal = read_any_with(file, &options).err();
    assert_eq!(
        refusal.as_ref().map(|error| error.kind()),
        loaded.warnings.first().map(|_| ErrorKind::Corrupt),
        "{name}"
    );
    assert!(refusal.is_none_or(|error| error.message().contains(&loaded.warnings[0])));
    loaded.image
}

pub fn indices(image: &Image) -> &[u8] {
    let Image::Indexed(image) = image else { panic!("no indices") };
    image.indices()
}

const CLEAR: Rgba = [0; 4];
const GREY: Rgba = [128, 128, 128, 255];
type Chunk<'a> = (&'a [u8; 4], &'a [u8]);

/// Grey and red, with chunks before the palette, after it and after the pixels.
fn png_with(early: &[Chunk], middle: &[Chunk], late: &[Chunk]) -> Vec<u8> {
    let (header, pixels) = (png_header([2, 1], 8, 3), deflated(&[0, 0, 1]));
    let palette: Chunk = (b"PLTE", &[128, 128, 128, 255, 0, 0]);
    png_of(
        &[
            &[(b"IHDR", &header[..])],
            early,
            &[palette],
            middle,
            &[(b"IDAT", &pixels)],
            late,
            &[(b"IEND", &[])],
        ]
        .concat(),
    )
}

fn with_bad_checksum(mut png: Vec<u8>, kind: &[u8; 4]) -> Vec<u8> {
    let at = png.windows(4).position(|bytes| bytes == kind).unwrap();
    let length = u32::from_be_bytes(png[at - 4..at].try_into().unwrap()) as usize;
    png[at + 4 + length] ^= 1;
    png
}

#[test]
fn png_chunks_count_where_and_as_often_as_browsers_let_them() {
    let (profile, exif) = (
        [&b"a\0\0"[..], &deflated(&[7; 200])].concat(),
        b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0",
    );
    let narrow = [31270u32, 32900, 50000, 35000, 30000, 50000, 20000, 10000].map(u32::to_be_bytes).concat();
    let pairs: [(_, &[u8], &[u8]); 7] = [
        (b"gAMA", &[0, 1, 0x86, 0xa0], &[0, 0, 0x4e, 0x20]),
        (b"cHRM", &narrow, &[1; 32]),
        (b"sRGB", &[0], &[1]),
        (b"cICP", &[1, 8, 0, 1], &[9, 13, 0, 1]),
        (b"iCCP", &profile, b"b\0\0"),
        (b"pHYs", &[0, 0, 1, 0, 0, 0, 2, 0, 1], &[1; 9]),
        (b"eXIf", exif, b"MM\0*\0\0\0\x08\0\0\0\0\0\0"),
    ];
    for (kind, first, second) in pairs {
        let read = |how: &str, file: &[u8], said| {
            check(&format!("{}-{how}.png", kind.escape_ascii()), file, &[GREY, RED], said).metadata().clone()
        };
        let (first, second) = ((kind, first), (kind, second));
        let kept = read("once", &png_with(&[first], &[], &[]), Nothing);
        assert_ne!(kept, Default::default());
        assert_eq!(read("twice", &png_with(&[first, second], &[], &[]), Warning("repeats")), kept);
        assert_eq!(
            read("late", &png_with(&[], &[], &[first]), Warning("after the pixels")),
            Default::default()
        );
        let flawed = with_bad_checksum(png_with(&[first], &[], &[]), kind);
        assert_eq!(read("checksum", &flawed, Warning("wrong checksum")), Default::default());
        match kind {
            b"cICP" => assert_eq!(
                read("middle", &png_with(&[], &[first], &[]), Warning("after the palette")),
                Default::default()
            ),
            _ => assert_eq!(read("middle", &png_with(&[], &[first], &[]), Nothing), kept),
        }
    }
    let read = |name, early: &[Chunk], said| check(name, &png_with(early, &[], &[]), &[GREY, RED], said);
    let image = read("gAMA-zero.png", &[(b"gAMA", &[0; 4]), (b"gAMA", pairs[0].1)], Warning("malformed"));
    assert_eq!(image.metadata().gamma, Some(100_000));
    let long = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x04\0\0\0\x01\0\0\0\x06\0\0\0\0";
    for (name, exif) in
        [("eXIf-prefixed.png", &[b"Exif\0\0", &exif[..]].concat()[..]), ("eXIf-long.png", long)]
    {
        assert_eq!(read(name, &[(b"eXIf", exif)], Warning("browsers ignore")).metadata().orientation, None);
    }
    check("essential-late.png", &png_with(&[], &[], &[(b"ZZZZ", &[1])]), &[GREY, RED], Warning("ZZZZ"));

    let (clear, opaque): (Chunk, Chunk) = ((b"tRNS", &[0]), (b"tRNS", &[255]));
    check(
        "tRNS-twice.png",
        &png_with(&[], &[clear, opaque], &[]),
        &[[128, 128, 128, 0], RED],
        Warning("repeats"),
    );
    check("tRNS-late.png", &png_with(&[], &[], &[clear]), &[GREY, RED], Warning("after the pixels"));
    check("tRNS-early.png", &png_with(&[clear], &[], &[]), &[GREY, RED], Warning("before the palette"));
    check(
        "tRNS-long.png",
        &png_with(&[], &[(b"tRNS", &[0; 3])], &[]),
        &[[128, 128, 128, 0], [255, 0, 0, 0]],
        Warning("more entries"),
    );
    check("PLTE-twice.png", &png_with(&[], &[(b"PLTE", &[9; 6])], &[]), &[GREY, RED], Warning("repeats"));
    check("eXIf-late-upright.png", &png_with(&[], &[], &[(b"eXIf", pairs[6].2)]), &[GREY, RED], Loss("Exif"));
}

#[test]
fn a_png_is_read_whenever_its_pixels_are_whole() {
    let (plain, text) = (png_with(&[], &[], &[]), png_with(&[], &[], &[(b"tEXt", b"a\0b")]));
    let (header, pixels) = (png_header([2, 1], 8, 0), deflated(&[0, 128, 0]));
    let split = png_of(&[
        (b"IHDR", &header),
        (b"IDAT", &pixels[..5]),
        (b"tEXt", b"a\0b"),
        (b"IDAT", &pixels[5..]),
        (b"IEND", &[]),
    ]);
    check("split.png", &split, &[GREY, BLACK], Warning("between"));
    for (name, file, words) in [
        ("text-checksum", with_bad_checksum(text.clone(), b"tEXt"), "text (tEXt)"),
        ("end-checksum", with_bad_checksum(plain.clone(), b"IEND"), "end marker"),
        ("no-end", plain[..plain.len() - 12].to_vec(), "not marked"),
        ("zeros-for-end", [&plain[..plain.len() - 12], &[0; 40]].concat(), "not marked"),
        ("cut-in-text", text[..text.len() - 15].to_vec(), "not marked"),
        ("bad-profile", png_with(&[(b"iCCP", b"a\0\0no deflate")], &[], &[]), "colour profile"),
        ("short-gamma", png_with(&[(b"gAMA", &[1])], &[], &[]), "malformed"),
        ("late-animation", png_with(&[], &[], &[(b"acTL", &[0, 0, 0, 1, 0, 0, 0, 0])]), "animation"),
        ("no-frames", png_with(&[(b"acTL", &[0, 0, 0, 2, 0, 0, 0, 0])], &[], &[]), "announces 2 frames"),
    ] {
        check(&format!("{name}.png"), &file, &[GREY, RED], Warning(words));
    }
    for kind in [b"IHDR", b"PLTE", b"tRNS", b"IDAT"] {
        assert_eq!(
            refusal(&with_bad_checksum(png_with(&[], &[(b"tRNS", &[0])], &[]), kind)),
            ErrorKind::Corrupt
        );
    }
    let mut wrong_sum = pixels.clone();
    *wrong_sum.last_mut().unwrap() ^= 1;
    assert_eq!(
        refusal(&png_of(&[(b"IHDR", &header), (b"IDAT", &wrong_sum), (b"IEND", &[])])),
        ErrorKind::Corrupt
    );
    let apple = formats::read(&png_of(&[(b"CgBI", &[0x50, 0, 0x20, 6]), (b"IHDR", &header)])).unwrap_err();
    assert!(apple.kind() == ErrorKind::Unsupported && apple.message().contains("iPhone"), "{apple}");
}

#[test]
fn an_index_beyond_the_palette_is_kept_and_black_in_every_format() {
    let (rgb, bgr0) = ([255, 0, 0, 0, 0, 255], [0, 0, 255, 0, 255, 0, 0, 0]);
    let bitmap = bmp(40, &[2, 2, 1 | 8 << 16, 0, 0, 0, 0, 2], &bgr0, &[1, 3, 0, 0, 0, 0, 0, 0]);
    for (extension, file) in [
        ("png", png([2, 1], 8, 3, &[(b"PLTE", &rgb)], &[0, 1, 3])),
        ("gif", gif([2, 1], &[RED, BLUE], &[strip(0, &[1, 3])])),
        ("bmp", bmp(40, &[2, 1, 1 | 8 << 16, 0, 0, 0, 0, 2], &bgr0, &[1, 3, 0, 0])),
        ("ico", ico(&[([2, 1], &bitmap[14..])])),
        ("tga", tga([2, 1], 1, 8, 0, &[0, 0, 255, 255, 0, 0], &[1, 3])),
        (
            "tif",
            tiff(
                &[1, 3],
                &[&[(256, &[2]), (257, &[1]), (258, &[8]), (262, &[3]), (320, &[255, 0, 0, 0, 0, 255])]],
            ),
        ),
    ] {
        assert_eq!(
            indices(&check(&format!("beyond.{extension}"), &file, &[BLUE, BLACK], Warning("black"))),
            [1, 3]
        );
    }
    let animation = gif([2, 1], &[RED, BLUE], &[strip(0, &[0, 0]), strip(0, &[1, 3])]);
    check("beyond-later.gif", &animation, &[BLUE, BLACK], Warning("black"));
    assert_eq!(
        formats::FrameReader::new(&animation, &ReadOptions::default()).unwrap().palette(),
        Some(&[RED, BLUE, BLACK, BLACK][..])
    );
    assert!(formats::FrameReader::new(&animation, &strict()).is_err());
    check("beyond.pgm", b"P2 2 1 9 0 10", &[BLACK, WHITE], Warning("greatest"));
    check("surplus.pgm", b"P2 1 1 9 9 1", &[WHITE], Warning("more samples"));
}

#[test]
fn a_gif_is_read_whenever_its_frames_are_whole() {
    let (one, two) = ([strip(0, &[0, 1])], [strip(0, &[1, 1]), strip(0, &[0, 1])]);
    let [one, two] = [&one[..], &two].map(|frames| gif([2, 1], &[RED, BLUE], frames));
    let insert = |file: &[u8], at: usize, bytes: &[u8]| [&file[..at], bytes, &file[at..]].concat();
    let (start, between, end) = (19, one.len() - 1, one.len() - 1);
    let mut surplus = gif([2, 1], &[RED, BLUE], &[strip(0, &[0, 1].repeat(20))]);
    surplus[start + 8 + 5] = 2;
    for (name, file, words) in [
        ("unknown-extension", insert(&one, start, b"\x21\x2a\x02ab\0"), "unknown kind"),
        ("stray-zero", insert(&two, between, &[0]), "stray"),
        ("stray-bytes", insert(&two, between, b"junk, ; and ! in it"), "stray"),
        ("stray-at-end", insert(&one, end, &[0, 0]), "stray"),
        ("no-trailer", two[..two.len() - 1].to_vec(), "not marked"),
        ("no-terminator", one[..end - 1].to_vec(), "not marked"),
        ("cut-in-comment", [&one[..end], b"\x21\xfe\x09ab"].concat(), "not marked"),
        ("long-control", insert(&one, start, b"\x21\xf9\x05\0\0\0\0\0\0"), "wrong length"),
        ("surplus", surplus, "more pixels"),
        ("overhang", gif([2, 1], &[RED, BLUE], &[strip(0, &[0, 0]), strip(1, &[1, 0, 0])]), "overhangs"),
    ] {
        check(&format!("{name}.gif"), &file, &[RED, BLUE], Warning(words));
    }
    let without_palette = [&one[..10], &[0, 0, 0], b"\x21\xf9\x04\x01\0\0\0\0", &one[start + 8..]].concat();
    check("no-palette.gif", &without_palette, &[CLEAR, BLACK], Warning("no palette"));
    let mut too_few = one.clone();
    too_few[start + 8 + 7] = 9;
    assert_eq!(refusal(&too_few), ErrorKind::Corrupt);
}

#[test]
fn what_is_never_drawn_is_clear_and_the_rest_keeps_its_indices() {
    let full = Vec::from_iter((0..=255).map(|red| [red, 0, 0, 255]));
    let image =
        check("border.gif", &gif([2, 1], &full, &[strip(1, &[255])]), &[CLEAR, RED], Loss("unused palette"));
    assert_eq!(indices(&image), [254, 255]);
    let all = Vec::from_iter(0..=255);
    check(
        "border-257.gif",
        &gif([257, 1], &full, &[strip(0, &all)]),
        &[&full[..], &[CLEAR]].concat(),
        Loss("indices"),
    );
}

#[test]
fn bmp_runs_may_be_too_long_or_leave_gaps() {
    let palette = [0, 0, 255, 0, 255, 0, 0, 0];
    let runs = |runs: &[u8]| bmp(40, &[3, 1, 1 | 8 << 16, 1, runs.len() as u32, 0, 0, 2], &palette, runs);
    assert_eq!(
        indices(&check(
            "jump.bmp",
            &runs(&[1, 0, 0, 2, 1, 0, 1, 1, 0, 1]),
            &[RED, RED, BLUE],
            Warning("pass over")
        )),
        [0, 0, 1]
    );
    check("early-end.bmp", &runs(&[2, 1, 0, 1]), &[BLUE, BLUE, RED], Warning("pass over"));
    check("no-end.bmp", &runs(&[3, 1]), &[BLUE; 3], Warning("not marked"));
    check("padded-run.bmp", &runs(&[4, 1, 0, 0, 0, 1]), &[BLUE; 3], Nothing);
    check("long-run.bmp", &runs(&[1, 0, 99, 1, 0, 1]), &[RED, BLUE, BLUE], Warning("passes the end"));
    check(
        "long-literal.bmp",
        &runs(&[0, 6, 0, 1, 0, 1, 1, 1, 0, 1]),
        &[RED, BLUE, RED],
        Warning("passes the end"),
    );
}

#[test]
fn wrong_offsets_and_lengths_in_bmp_and_webp_are_put_up_with() {
    let good = bmp(40, &[2, 1, 1 | 1 << 16], &[0, 0, 255, 0, 255, 0, 0, 0], &[0x40, 0, 0, 0]);
    let masked = bmp(
        40,
        &[2, 1, 1 | 16 << 16, 3],
        &[0xf800u32, 0x7e0, 0x1f].map(u32::to_le_bytes).concat(),
        &[0, 0xf8, 0x1f, 0],
    );
    for (name, file, offset) in
        [("offset-54", &good, 54), ("offset-0", &good, 0), ("offset-masks", &masked, 54)]
    {
        check(
            &format!("{name}.bmp"),
            &[&file[..10], &[offset], &file[11..]].concat(),
            &[RED, BLUE],
            Warning("offset"),
        );
    }
    let fields =
        [&[1, 1, 1 | 24 << 16][..], &[0; 10], &[u32::from_be_bytes(*b"MBED")], &[0; 13], &[999, 50]].concat();
    for (name, at) in [("long-file.bmp", 3), ("long-pixels.bmp", 35)] {
        check(name, &[&good[..at], &[1], &good[at + 1..]].concat(), &[RED, BLUE], Warning("more bytes"));
    }
    check("lost-profile.bmp", &bmp(124, &fields, &[], &[0, 0, 255, 0]), &[RED], Warning("colour profile"));

    let (pixels, extended) = (vp8l(2, &[RED, BLUE]), vp8x(0x28, [2, 1]));
    let plain = webp(&[(b"VP8L", &pixels)]);
    check("plain.webp", &plain, &[RED, BLUE], Nothing);
    for length in [4, 200] {
        check(
            &format!("length-{length}.webp"),
            &[&plain[..4], &[length], &plain[5..]].concat(),
            &[RED, BLUE],
            Warning("wrong length"),
        );
    }
    let exif = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let tagged = webp(&[(b"VP8X", &extended), (b"ICCP", b"profile"), (b"VP8L", &pixels), (b"EXIF", exif)]);
    let image = check("tagged.webp", &tagged, &[RED, BLUE], Loss("Exif"));
    assert_eq!(image.metadata().icc_profile.as_ref().unwrap().data, b"profile");
    check("cut-in-exif.webp", &tagged[..tagged.len() - 3], &[RED, BLUE], Warning("cut short"));
    check(
        "late-profile.webp",
        &webp(&[(b"VP8X", &extended), (b"VP8L", &pixels), (b"ICCP", b"x")]),
        &[RED, BLUE],
        Warning("misplaced"),
    );
    assert_eq!(refusal(&plain[..plain.len() - 2]), ErrorKind::Truncated);
    let lossy =
        formats::read(&webp(&[(b"VP8X", &extended), (b"ALPH", &[0]), (b"VP8 ", &[0; 12])])).unwrap_err();
    assert!(lossy.kind() == ErrorKind::Unsupported && lossy.message().contains("lossy"), "{lossy}");
}

#[test]
fn data_after_the_end_is_named_in_every_format() {
    let image = load(&png_with(&[], &[], &[])).image;
    let written =
        [OutputFormat::Png, OutputFormat::Gif, OutputFormat::Bmp, OutputFormat::Tiff, OutputFormat::Ppm];
    let mut files = written.map(|format| (format.name(), formats::write(&image, format).unwrap())).to_vec();
    let table = [&[12, 128, 128, 128, 255][..], &[0; 764]].concat();
    files.extend([
        ("ico", ico(&[([2, 1], &files[0].1)])),
        ("webp", webp(&[(b"VP8L", &vp8l(2, &[GREY, RED]))])),
        ("tga", tga([2, 1], 2, 24, 0, &[], &[128, 128, 128, 0, 0, 255])),
        ("pcx", pcx([2, 1], 8, 1, &[], &[&[0, 1], &table[..]].concat())),
        ("4.pcx", pcx([2, 1], 4, 1, &table[1..7], &[1])),
        ("24.pcx", pcx([2, 1], 8, 3, &[], &[128, 0xc1, 255, 128, 0, 128, 0])),
        (
            "rle.bmp",
            bmp(
                40,
                &[2, 1, 1 | 8 << 16, 1, 8, 0, 0, 2],
                &[128, 128, 128, 0, 0, 0, 255, 0],
                &[1, 0, 1, 1, 0, 0, 0, 1],
            ),
        ),
    ]);
    for (extension, file) in files {
        check(&format!("whole.{extension}"), &file, &[GREY, RED], Nothing);
        check(
            &format!("trailing.{extension}"),
            &[&file[..], b"more"].concat(),
            &[GREY, RED],
            Loss("after the end"),
        );
    }
}

#[test]
fn pcx_takes_its_colours_and_resolution_from_the_right_place() {
    let cga = |settings| pcx([4, 1], 2, 1, &[0x10, 0, 0, settings], &[0x1b]);
    let rgb = |colours: [u32; 4]| colours.map(|colour| (colour << 8 | 255).to_be_bytes());
    check("cga-bright.pcx", &cga(0x60), &rgb([0xaa, 0x55ffff, 0xff55ff, 0xffffff]), Nothing);
    check("cga-dim.pcx", &cga(0), &rgb([0xaa, 0xaa00, 0xaa0000, 0xaa5500]), Nothing);
    check("cga-third.pcx", &cga(0x80), &rgb([0xaa, 0xaaaa, 0xaa0000, 0xaaaaaa]), Nothing);
    let four = [RED, GREEN, BLUE, WHITE];
    check(
        "four.pcx",
        &pcx([4, 1], 2, 1, &four.map(|colour| colour[..3].to_vec()).concat(), &[0x1b]),
        &four,
        Nothing,
    );

    let bilevel = |palette: &[u8]| pcx([2, 1], 1, 1, palette, &[0x40]);
    check("two.pcx", &bilevel(&[255, 0, 0, 0, 0, 255]), &[RED, BLUE], Nothing);
    check("two-unset.pcx", &bilevel(&[]), &[BLACK, WHITE], Nothing);
    check("two-of-ega.pcx", &bilevel(&[0, 0, 0, 0, 0, 170, 0, 170, 0]), &[BLACK, WHITE], Loss("two colours"));
    let table = [&[255][..], &[0; 767]].concat();
    check(
        "unmarked.pcx",
        &pcx([1, 1], 8, 1, &[], &[&[0], &table[..]].concat()),
        &[RED],
        Warning("not marked"),
    );
    check(
        "long-run.pcx",
        &pcx([1, 2], 8, 1, &[], &[&[0xc2, 0, 12], &table[..]].concat()),
        &[RED; 2],
        Warning("passes the end"),
    );
    check("alpha.pcx", &pcx([1, 1], 8, 4, &[], &[1, 2, 3, 4]), &[[1, 2, 3, 4]], Nothing);

    for (side, said, is_kept) in [(72, Nothing, true), (40, Loss("resolution"), false)] {
        let mut file = pcx([side; 2], 1, 1, &[], &vec![0; usize::from(side * side / 8)]);
        (file[12], file[14]) = (side as u8, side as u8);
        let image = check("square.pcx", &file, &vec![BLACK; usize::from(side * side)], said);
        assert_eq!(image.metadata().resolution.is_some(), is_kept);
    }
}

#[test]
fn tga_in_every_form() {
    let (square, map) = ([RED, GREEN, BLUE, WHITE], [0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255]);
    for (descriptor, stored) in
        [(0, [2, 3, 0, 1]), (0x10, [3, 2, 1, 0]), (0x20, [0, 1, 2, 3]), (0x30, [1, 0, 3, 2])]
    {
        assert_eq!(
            indices(&check("mapped.tga", &tga([2, 2], 1, 8, descriptor, &map, &stored), &square, Nothing)),
            [0, 1, 2, 3]
        );
    }
    check(
        "runs.tga",
        &tga([2, 2], 9, 8, 0x20, &map, &[0x82, 1, 0, 3]),
        &[GREEN, GREEN, GREEN, WHITE],
        Nothing,
    );
    check("long-run.tga", &tga([2, 1], 11, 8, 0, &[], &[0x85, 128]), &[GREY; 2], Warning("passes the end"));
    check(
        "alpha.tga",
        &tga([2, 1], 2, 32, 8, &[], &[3, 2, 1, 4, 0, 0, 255, 255]),
        &[[1, 2, 3, 4], RED],
        Nothing,
    );
    check("unused-alpha.tga", &tga([1, 1], 2, 32, 0, &[], &[0, 0, 255, 0]), &[RED], Nothing);
    check("sixteen.tga", &tga([2, 1], 2, 16, 1, &[], &[0, 0xfc, 0x1f, 0]), &[RED, [0, 0, 255, 0]], Nothing);
    let (extension, footer) = ([&[0; 494][..], &[4]].concat(), b"\x16\0\0\0\0\0\0\0TRUEVISION-XFILE.\0");
    let premultiplied = tga([1, 1], 2, 32, 8, &[], &[&[0, 17, 51, 51], &extension[..], footer].concat());
    check("premultiplied.tga", &premultiplied, &[[255, 85, 0, 51]], Loss("application data"));
    check("bilevel.tga", &tga([2, 2], 3, 1, 0, &[], &[0x40, 0x80]), &[WHITE, BLACK, BLACK, WHITE], Nothing);
    check("grey-alpha.tga", &tga([1, 1], 3, 16, 8, &[], &[9, 7]), &[[9, 9, 9, 7]], Nothing);
    assert_eq!(refusal(&tga([2, 2], 9, 8, 0, &map, &[0x82, 1])), ErrorKind::Truncated);
}

#[test]
fn an_icons_sizes_are_pages_and_its_mask_is_transparency() {
    let bitmap = |depth: u32, palette: &[u8], rows: &[u8]| {
        bmp(40, &[2, 2, 1 | depth << 16], palette, rows)[14..].to_vec()
    };
    let indexed = bitmap(1, &[0, 0, 0, 0, 0, 0, 255, 0], &[0x40, 0, 0, 0, 0x80, 0, 0, 0]);
    assert_eq!(indices(&check("masked.ico", &ico(&[([2, 1], &indexed)]), &[CLEAR, RED], Nothing)), [2, 1]);
    let with_alpha = bitmap(32, &[], &[3, 2, 1, 4, 0, 0, 255, 255, 0xc0, 0, 0, 0]);
    check("alpha.ico", &ico(&[([2, 1], &with_alpha)]), &[[1, 2, 3, 4], RED], Nothing);
    let without = bitmap(32, &[], &[9, 9, 9, 0, 0, 0, 255, 0, 0x80, 0, 0, 0]);
    check("no-alpha.ico", &ico(&[([2, 1], &without)]), &[CLEAR, RED], Loss("under transparent"));
    assert_eq!(formats::preview(&ico(&[([2, 1], &without)]), &frame(0)).unwrap().rgba, [CLEAR, RED].concat());

    let masked = ico(&[([2, 1], &without)]);
    let with = |at: usize, byte: u8| [&masked[..at], &[byte], &masked[at + 1..]].concat();
    check("reserved.ico", &with(9, 7), &[CLEAR, RED], Loss("under transparent"));
    check("single-height.ico", &with(30, 1), &[CLEAR, RED], Warning("height"));
    check("short-length.ico", &with(14, masked[14] - 4), &[CLEAR, RED], Warning("wrong length"));
    let unmasked = ico(&[([2, 1], &without[..without.len() - 4])]);
    check("no-mask.ico", &unmasked, &[[9, 9, 9, 255], RED], Warning("no mask"));
    assert_eq!(refusal(&masked[..masked.len() - 4]), ErrorKind::Truncated);

    let mut file = ico(&[([1, 1], &png([1, 1], 8, 0, &[], &[0, 128])), ([2, 1], &indexed)]);
    assert_eq!((refusal(&file), formats::count_frames(&file)), (ErrorKind::MultipleFrames, Ok(2)));
    assert!(read_any_with(&file, &frame(0)).unwrap().image.colours().eq([GREY]));
    file[6 + 16 + 8] -= 9;
    check("wrong-length.ico", &file, &[CLEAR, RED], Warning("wrong length"));
}
