//! What each fuzz target does with its input. `fuzz/run` runs one.

#[path = "../../tests/mutation/envelope.rs"]
pub mod envelope;

use indexel::formats::{self, OutputFormat, ReadOptions};
use indexel::{Image, IndexedImage, Limits, Method, RgbaImage};

/// Low, so that each run is quick and only a runaway reaches the fuzzer's bounds on time and memory.
fn limits(max_pixels: u64) -> Limits {
    let mut limits = Limits::default();
    limits.max_pixels = max_pixels;
    limits
}

/// Every reader, the quantiser and every writer. The file's length picks the options.
pub fn image_files(file: &[u8]) {
    let mut options = ReadOptions::default();
    options.limits = limits(1 << 14);
    options.frame = formats::count_frames(file).ok().map(|frames| file.len() as u32 % frames.min(8));
    options.quantize = file.len().is_multiple_of(7).then_some(1 + (file.len() % 9) as u16);
    options.dither = file.len().is_multiple_of(2);
    let Ok(loaded) = formats::read_any_with(file, &options) else { return };
    let image = loaded.image;
    if !loaded.quantized {
        assert!(image.colours().flatten().eq(formats::preview(file, &options).unwrap().rgba));
    }
    let format = OutputFormat::ALL[file.len() % OutputFormat::ALL.len()];
    match formats::write_any(&image, format) {
        Ok(written) if format != OutputFormat::Raw => {
            assert!(formats::read_any(&written).unwrap().colours().eq(image.colours()), "{format}");
        }
        result => assert!(result.is_ok() || format != OutputFormat::Png),
    }
}

/// The container and every decoder but `mix` and `screen`. The input is a file's body, which starts with the method.
pub fn ixl_classic(body: &[u8]) {
    // Taken as a whole file, the input tries the envelope too.
    indexel::inspect(body).ok();
    if ![Method::Mix, Method::Screen].iter().any(|&method| body.first() == Some(&(method as u8))) {
        decode(body);
    }
}

/// The container and `mix`, at every effort.
pub fn ixl_mix(body: &[u8]) {
    decode_as(Method::Mix, body);
}

/// The container and `screen`, indexed and RGBA, at every effort.
pub fn ixl_screen(body: &[u8]) {
    decode_as(Method::Screen, body);
}

fn decode_as(method: Method, body: &[u8]) {
    decode(&[&[method as u8], body.get(1..).unwrap_or_default()].concat());
}

fn decode(body: &[u8]) {
    let (ixl, limits) = (envelope::seal(body), limits(1 << 12));
    indexel::decompress_bytes_with(&ixl, &limits, &|_| true).ok();
    match indexel::restore_image_with(&ixl, &limits, &|_| true) {
        Ok(Image::Indexed(image)) => {
            IndexedImage::new(
                image.width(),
                image.height(),
                image.indices().to_vec(),
                image.palette().to_vec(),
            )
            .unwrap();
        }
        Ok(Image::Rgba(image)) => {
            RgbaImage::new(image.width(), image.height(), image.into_data()).unwrap();
        }
        _ => {}
    }
}
