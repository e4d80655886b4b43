//! The classic coders on the public corpora.

mod common;

use std::path::Path;

use common::{data_folder, files_in, options};
use indexel::{IndexedImage, Method, compress_bytes, decode, decompress_bytes, encode, formats, inspect};

fn read_image(path: &Path) -> IndexedImage {
    formats::read(&std::fs::read(path).unwrap()).unwrap()
}

fn assert_corpus_round_trips(method: Method) {
    let Some(corpus) = data_folder("corpus") else { return };
    let paths = files_in(&corpus, &["png", "gif"]);
    assert!(!paths.is_empty());
    for path in paths {
        let image = read_image(&path);
        assert!(decode(&encode(&image, &options(method, &[])).unwrap()).unwrap() == image, "{path:?}");
    }
}

#[test]
fn bitplane_round_trips_the_corpus() {
    assert_corpus_round_trips(Method::Bitplane);
}

#[test]
fn ppm_round_trips_the_corpus() {
    assert_corpus_round_trips(Method::Ppm);
}

#[test]
fn combined_round_trips_the_corpus() {
    assert_corpus_round_trips(Method::Combined);
}

#[test]
fn the_optimised_palette_order_beats_the_others_on_pixel_art() {
    let Some(folder) = data_folder("corpus/pixelart") else { return };
    let images: Vec<_> = files_in(&folder, &[]).iter().take(3).map(|path| read_image(path)).collect();
    for (method, setting) in [
        (Method::Bitplane, ("gray", "off")),
        (Method::Bitplane, ("gray", "on")),
        (Method::Golomb, ("code", "rice")),
    ] {
        let [optimised, others @ ..] = ["optimised", "first-seen", "original", "luminance"].map(|order| {
            let options = options(method, &[("palette-order", order), setting]);
            images
                .iter()
                .map(|image| inspect(&encode(image, &options).unwrap()).unwrap().payload_bytes)
                .sum::<usize>()
        });
        assert!(others.iter().all(|&other| optimised < other), "{setting:?}: {optimised} against {others:?}");
    }
}

/// Campos measured the text files with CRLF line ends.
fn as_published(path: &Path) -> Vec<u8> {
    let bytes = std::fs::read(path).unwrap();
    if ["geo", "obj1", "obj2", "pic"].iter().any(|binary| path.ends_with(binary)) {
        return bytes;
    }
    bytes.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..])
}

#[test]
fn ppmc_reaches_the_published_means_on_calgary() {
    let Some(folder) = data_folder("calgary") else { return };
    let files: Vec<_> = files_in(&folder, &[]).iter().map(|path| as_published(path)).collect();
    assert_eq!(files.len(), 14);
    for (setting, published) in
        [(("exclusion", "lazy"), 2.5687), (("exclusion", "full"), 2.3492), (("hashed", "true"), 2.6341)]
    {
        let bits_per_byte = |file: &Vec<u8>| {
            let ixl = compress_bytes(file, &options(Method::Ppmc, &[setting])).unwrap();
            assert!(decompress_bytes(&ixl).unwrap() == *file);
            8.0 * ixl.len() as f64 / file.len() as f64
        };
        let mean = files.iter().map(bits_per_byte).sum::<f64>() / files.len() as f64;
        println!("{setting:?}: {mean:.4} bits per byte, published {published}");
        assert!(mean <= 1.01 * published);
    }
}
