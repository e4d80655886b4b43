//! Golden files that reach what small images do not: the greatest table sizes, folded rows, full counts.
//!
//! Their sources are drawn at each run. `large/SOURCE.txt` pins one: its width, its height, and the CRC-32 of
//! its indices and of its palette; or of its RGBA and of nothing. A method for plain bytes is given the indices.

use std::fs;

use indexel::{Effort, Image, IndexedImage, Method};

use crate::cases::{Case, set_all};
use crate::common::{Random, files_in, patchy_image};
use crate::sources::{Draw, greys, paint, photo, text};
use crate::{ADD_MISSING, add, folder, true_colour};

/// `mix` sizes its tables by the number of busy pixels, which differ from the one to their left or above.
const SOURCES: &[(&str, Draw)] = &[
    // Over 2^19 busy pixels, which is past every cap of the model for drawings.
    ("mosaic", || mosaic(1024, 704, 40)),
    // Over 2^18, for the bilevel model.
    ("lace", || mosaic(768, 576, 2)),
    // Over 2^14, for the textured and photo models, and wider than all their bands of columns.
    ("panorama", || photo(2112, 10)),
    // Rows of over 2^16 pixels are folded.
    ("banner", || mosaic(70_001, 2, 12)),
    ("ticker", || mosaic(70_001, 2, 2)),
    // Row numbers of over 16 bits, at the greatest width that has no gap between rows; and the next width.
    ("column", || dots(7, 66_000, 5, 600)),
    ("strip", || patchy_image(8, 1200, 64, 25, 21)),
    // So much blank paper that a probability comes as close to 1 as the range coder allows.
    ("poster", || below_blank_rows(&text(2400, 48, 600), 1800)),
    ("sheet", || below_blank_rows(&text(1024, 96, 400), 432)),
    ("static", || patchy_image(200, 150, 5, 100, 22)),
    ("lattice", lattice),
];

/// Each is coded at every effort, as one stripe.
const MIX_SOURCES: &[&str] = &["mosaic", "lace", "panorama", "banner", "ticker", "column", "strip", "poster"];

/// The same for `screen`, whose tables are largest from 2^17 busy pixels, and which keeps 2^13 columns.
const SCREEN_SOURCES: &[&str] = &["desktop", "mosaic", "banner", "column", "poster"];

/// Method, source, variant and options.
const VARIANTS: &[(&str, &str, &str, &str)] = &[
    ("bitplane", "sheet", "default", ""),
    ("ppm", "sheet", "default", ""),
    ("ppm", "sheet", "full-counts", "rescale=65535"),
    ("ppm", "static", "full-entries", "order=6 counting=full memory=1"),
    ("ppm", "strip", "full-contexts", "order=6 counting=full memory=1"),
    ("combined", "column", "default", ""),
    ("fpac-b", "sheet", "deepest", "depth=32 delta=1"),
    ("fpac-b", "sheet", "ones", "palette-order=original delta=1"),
    ("fpac-b", "static", "default", ""),
    ("fpac-f", "sheet", "plain", "typical-prediction=false"),
    (
        "free-template",
        "sheet",
        "largest",
        "fixed-pixels=12 searched-pixels=22 search-width=8 search-height=8",
    ),
    ("hybrid", "sheet", "default", ""),
    ("free-tree", "lattice", "deepest", "search-width=32 search-height=32 split-cost=1"),
    ("lzw", "sheet", "default", ""),
    ("rle", "sheet", "default", ""),
    ("rle", "sheet", "bilevel", "mode=bilevel"),
    ("rle", "sheet", "bmp", "mode=bmp"),
    ("arithmetic", "column", "default", ""),
    ("ppmc", "sheet", "default", ""),
    ("ppmc", "strip", "hashed", "hashed=true"),
];

/// Busy tiles that recur, with a few flaws. Tiles of a prime size are not taken for a halftone screen.
fn mosaic(width: usize, height: usize, colours: usize) -> IndexedImage {
    const SIDE: usize = 23;
    const TILES: usize = 8;
    let tiles = patchy_image(SIDE as u32, (SIDE * TILES) as u32, colours, 80, 23);
    let mut random = Random(24);
    let across = width.div_ceil(SIDE);
    let choices: Vec<_> = (0..across * height.div_ceil(SIDE))
        .map(|_| if random.below(4) == 0 { random.below(TILES) } else { 0 })
        .collect();
    paint(width, height, tiles.palette().to_vec(), |x, y| {
        let tile = choices[y / SIDE * across + x / SIDE];
        let index = tiles.indices()[(tile * SIDE + y % SIDE) * SIDE + x % SIDE];
        if random.below(1500) == 0 { random.below(colours) } else { index.into() }
    })
}

fn dots(width: usize, height: usize, colours: usize, rarity: usize) -> IndexedImage {
    let mut random = Random(25);
    paint(width, height, greys(colours), |_, _| match random.below(rarity) {
        0 => 1 + random.below(colours - 1),
        _ => 0,
    })
}

/// One dot to a cell. Each of hundreds of neighbours rules a dot out, so a free tree grows as deep as it may.
fn lattice() -> IndexedImage {
    const CELL: usize = 28;
    let mut random = Random(26);
    let dots: Vec<_> = (0..64 * 48).map(|_| (random.below(10), random.below(10))).collect();
    paint(64 * CELL, 48 * CELL, greys(2), |x, y| {
        usize::from(dots[y / CELL * 64 + x / CELL] == (x % CELL, y % CELL))
    })
}

fn below_blank_rows(image: &IndexedImage, rows: usize) -> IndexedImage {
    let (width, height) = (image.width() as usize, image.height() as usize);
    paint(width, rows + height, image.palette().to_vec(), |x, y| {
        y.checked_sub(rows).map_or(1, |y| image.indices()[y * width + x].into())
    })
}

fn cases() -> Vec<Case> {
    let with = |method, sources: &'static [&str]| sources.iter().map(move |source| (method, source));
    let ours = with(Method::Mix, MIX_SOURCES).chain(with(Method::Screen, SCREEN_SOURCES)).flat_map(
        |(method, source)| {
            Effort::ALL.iter().map(move |&effort| {
                Case::new(method, source, effort.name(), &|options| {
                    (options.effort, options.stripe_rows) = (effort, Some(u32::MAX));
                })
            })
        },
    );
    let others = VARIANTS.iter().map(|(method, source, variant, settings)| {
        Case::new(method.parse().unwrap(), source, variant, &|options| set_all(options, settings))
    });
    ours.chain(others).collect()
}

fn draw(source: &str) -> Image {
    match source {
        "desktop" => true_colour::desktop().into(),
        _ => SOURCES.iter().find(|(name, _)| *name == source).unwrap().1().into(),
    }
}

/// Its pixels and its palette.
fn bytes_of(image: &Image) -> [&[u8]; 2] {
    match image {
        Image::Indexed(image) => [image.indices(), image.palette().as_flattened()],
        Image::Rgba(image) => [image.data(), &[]],
        _ => unreachable!("no source is of another kind"),
    }
}

fn pin(image: &Image) -> String {
    let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    let [pixels, palette] = bytes_of(image).map(|bytes| crc.checksum(bytes));
    format!("{} {} {pixels} {palette}", image.width(), image.height())
}

#[test]
fn every_file_decodes_to_its_source() {
    let (files, mut broken) = (files_in(&folder("large"), &["ixl"]), Vec::new());
    for Case { name, .. } in cases() {
        assert!(files.contains(&folder("large").join(&name)), "run `{ADD_MISSING}` to write {name}");
    }
    for path in files {
        let (name, ixl) = (path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
        let source = name.split('.').next().unwrap();
        let (image, pinned) = (draw(source), folder("large").join(source).with_extension("txt"));
        assert_eq!(pin(&image), fs::read_to_string(pinned).unwrap().trim(), "{source} is drawn differently");
        let is_restored = match indexel::inspect(&ixl).is_ok_and(|info| info.method.takes_bytes()) {
            true => indexel::decompress_bytes(&ixl).is_ok_and(|bytes| bytes == bytes_of(&image)[0]),
            false => indexel::restore_image(&ixl).is_ok_and(|decoded| decoded == image),
        };
        broken.extend((!is_restored).then(|| name.to_owned()));
    }
    assert!(broken.is_empty(), "a released format has changed; undo that, or add a revision: {broken:?}");
}

#[test]
#[ignore = "writes the golden files that are missing"]
fn add_missing_files() {
    for Case { name, source, options } in cases() {
        add(folder("large").join(source).with_extension("txt"), &|| {
            format!("{}\n", pin(&draw(source))).into_bytes()
        });
        add(folder("large").join(name), &|| match options.method.takes_bytes() {
            true => indexel::compress_bytes(bytes_of(&draw(source))[0], &options).unwrap(),
            false => indexel::encode_image(draw(source), &options).unwrap(),
        });
    }
}
