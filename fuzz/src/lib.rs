//! What each fuzz target does with its input. `fuzz/run` runs one.

#[path = "../../tests/mutation/envelope.rs"]
pub mod envelope;

use indexel::formats::{self, FrameReader, FrameWriter, OutputFormat, ReadOptions};
use indexel::{Image, IndexedImage, Limits, Method, Rgba, RgbaImage};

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
    all_frames(file, &options);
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

/// Whatever frames or pages are read must come back from every format that takes them.
fn all_frames(file: &[u8], options: &ReadOptions) {
    let mut options = options.clone();
    options.limits.max_total_pixels = 1 << 16;
    let shown = |reader: &mut FrameReader| -> indexel::Result<_> {
        let mut frames = Vec::new();
        while let Some(frame) = reader.next_frame()? {
            let visible = |colour: Rgba| if colour[3] == 0 { [0; 4] } else { colour };
            frames.push((Vec::from_iter(frame.image.colours().map(visible)), frame.delay));
        }
        Ok(frames)
    };
    let Some(mut reader) = FrameReader::new(file, &options).ok().filter(|reader| reader.count() > 1) else {
        return;
    };
    let Ok(frames) = shown(&mut reader) else { return };
    for format in [OutputFormat::Gif, OutputFormat::Png, OutputFormat::Tiff] {
        reader.rewind();
        let mut write = || {
            let mut writer = FrameWriter::new(Vec::new(), format, reader.sequence(), reader.count())?;
            while let Some(frame) = reader.next_frame()? {
                writer.write(frame)?;
            }
            writer.finish()
        };
        if let Ok(copy) = write() {
            assert!(shown(&mut FrameReader::new(copy, &options).unwrap()).unwrap() == frames, "{format}");
        }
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

/// The frame table, `screen`'s frames and the list of pages, and then the writers on whatever comes out.
pub fn ixl_frames(body: &[u8]) {
    let (ixl, mut limits) = (envelope::seal(body), limits(1 << 12));
    (limits.max_frames, limits.max_total_pixels) = (300, 1 << 15);
    let Ok(mut decoder) = indexel::FrameDecoder::new(&ixl, None, &limits, &|_| true) else { return };
    if decoder.sequence() == indexel::Sequence::Still {
        return;
    }
    let formats = OutputFormat::ALL.iter().filter(|format| format.holds(decoder.sequence()));
    let format = *formats.cycle().nth(body.len() % 10).unwrap();
    let mut writer = formats::FrameWriter::new(Vec::new(), format, decoder.sequence(), decoder.count()).ok();
    let (mut given, mut bytes) = (0, 0);
    loop {
        match decoder.next_frame() {
            Ok(Some(frame)) => drop(writer.take_if(|writer| writer.write(frame).is_err())),
            Ok(None) => break,
            Err(_) => return,
        }
        (given, bytes) = (given + 1, bytes + decoder.frame_bytes());
    }
    let info = indexel::inspect(&ixl).unwrap();
    assert_eq!((given, bytes), (info.frames, info.payload_bytes));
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
