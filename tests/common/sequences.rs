//! Animations and pages, drawn for the tests.

use indexel::formats::{FrameReader, FrameWriter, OutputFormat, ReadOptions};
use indexel::{
    Delay, FrameDecoder, FrameView, Image, IndexedImage, Limits, Metadata, Resolution, ResolutionUnit,
    RgbaImage, Sequence,
};

use super::{Random, patchy_image};

pub type Pictures = Vec<(Image, Delay)>;

pub fn bind(pictures: &[(Image, Delay)], format: OutputFormat, sequence: Sequence) -> Vec<u8> {
    let mut writer = FrameWriter::new(Vec::new(), format, sequence, pictures.len() as u32).unwrap();
    pictures.iter().for_each(|(image, delay)| writer.write(FrameView::whole(image, *delay)).unwrap());
    writer.finish().unwrap()
}

pub fn apng(frames: &[(Image, Delay)], plays: u32) -> Vec<u8> {
    bind(frames, OutputFormat::Png, Sequence::Animation { plays })
}

pub fn tiff(pages: &[(Image, Delay)]) -> Vec<u8> {
    bind(pages, OutputFormat::Tiff, Sequence::Pages)
}

/// What an image file holds.
pub fn read_all(file: &[u8]) -> (Sequence, Pictures) {
    let (mut reader, mut pictures) = (FrameReader::new(file, &ReadOptions::default()).unwrap(), Vec::new());
    while let Some(frame) = reader.next_frame().unwrap() {
        pictures.push((frame.image.clone(), frame.delay));
    }
    (reader.sequence(), pictures)
}

/// What an `.ixl` file holds.
pub fn restore_all(ixl: &[u8], limits: &Limits) -> indexel::Result<(Sequence, Pictures)> {
    let (mut decoder, mut pictures) = (FrameDecoder::new(ixl, None, limits, &|_| true)?, Vec::new());
    while let Some(frame) = decoder.next_frame()? {
        pictures.push((frame.image.clone(), frame.delay));
    }
    Ok((decoder.sequence(), pictures))
}

/// The same pictures without their palettes.
pub fn in_rgba((sequence, pictures): (Sequence, Pictures)) -> (Sequence, Pictures) {
    (
        sequence,
        pictures.into_iter().map(|(image, delay)| (image.into_rgba().unwrap().into(), delay)).collect(),
    )
}

fn hundredths(count: u32) -> Delay {
    Delay::new(count, 100).unwrap()
}

/// A figure on a clear ground that hops through four poses. Its palette has an unused and a duplicate entry.
pub fn sprite(frames: usize) -> Pictures {
    let poses: Vec<_> = (0..4).map(|pose| patchy_image(10, 12, 6, 25, pose)).collect();
    let tints = [1, 2, 3, 4, 5, 1, 7].map(|tint: u8| [tint * 30, 200 - tint * 20, tint * 9, 255]);
    let draw = |number: usize| {
        let (mut indices, pose) = (vec![0; 20 * 20], [0, 1, 2, 1, 0, 3, 3][number % 7]);
        for (at, index) in poses[pose].indices().iter().enumerate() {
            indices[(at / 10 + 2 * pose) * 20 + at % 10 + number % 5] = index + 1;
        }
        let image = IndexedImage::new(20, 20, indices, [&[[0; 4]], &tints[..]].concat()).unwrap();
        (image.into(), hundredths([10, 10, 10, 50][number % 4]))
    };
    (0..frames).map(draw).collect()
}

/// A window in which text is typed, rests, scrolls, and is covered for a while by a menu. In true colour each line
/// has inks of its own, and the title bar is a ramp.
pub fn screencast(width: u32, height: u32, frames: usize, is_true_colour: bool) -> Pictures {
    let (columns, rows) = (width as usize / 6, height as usize / 8);
    let glyph = |line: usize, column: usize, x: usize, y: usize| {
        let letter = Random((line * 1000 + column) as u64).below(14) as u64;
        if letter < 3 || x == 5 || y == 7 {
            0
        } else {
            Random(letter << 8 | (y * 6 + x) as u64).below(5).saturating_sub(1)
        }
    };
    let draw = |number: usize| {
        let (scrolled, typed) = (number / 8 * 11, [0, 1, 2, 2, 3, 3, 3, 4][number % 8] * columns / 5);
        let has_menu = number % 8 == 5;
        let pixel = |at: usize| {
            let (x, y) = (at % width as usize, at / width as usize);
            let line = (y + scrolled) / 8;
            match () {
                _ if y < 4 => (4, at),
                _ if has_menu && (4..columns * 3).contains(&x) && y < rows * 4 => (5, 0),
                _ if y / 8 + 1 >= rows && x / 6 >= typed => (0, 0),
                _ => (glyph(line, x / 6, x % 6, (y + scrolled) % 8), line),
            }
        };
        let pixels = (0..(width * height) as usize).map(pixel);
        let colour = |(ink, tint): (usize, usize)| match ink {
            0 => [250, 250, 245, 255],
            _ => [(255 - ink * 40) as u8, (tint * 37) as u8, (tint / 256 + ink) as u8, 255],
        };
        let image: Image = if is_true_colour {
            RgbaImage::new(width, height, pixels.flat_map(colour).collect()).unwrap().into()
        } else {
            let palette = (0..6).map(|ink| colour((ink, 3))).collect();
            IndexedImage::new(width, height, pixels.map(|(ink, _)| ink as u8).collect(), palette)
                .unwrap()
                .into()
        };
        (image, hundredths([4, 7, 0, 120, 4, 4, 33][number % 7]))
    };
    (0..frames).map(draw).collect()
}

/// Pages that differ in size, palette, resolution and orientation.
pub fn document(pages: u32) -> Pictures {
    let draw = |page: u32| {
        let (width, height, colours) = (40 + page % 7 * 9, 50 - page % 5 * 6, [2, 2, 16][page as usize % 3]);
        let indices = patchy_image(width, height, colours, 6, page.into()).indices().to_vec();
        let palette = match colours {
            2 => vec![[255; 4], [0, 0, 0, 255]],
            _ => (0..16).map(|entry| [entry * 16, page as u8, 90, 255]).collect(),
        };
        let mut metadata = Metadata::default();
        metadata.resolution =
            Some(Resolution { x: 7874, y: 3937 * (1 + page % 2), unit: ResolutionUnit::Metre });
        metadata.orientation = Some([1, 1, 6, 3][page as usize % 4]);
        (
            IndexedImage::new(width, height, indices, palette).unwrap().with_metadata(metadata).into(),
            Delay::ZERO,
        )
    };
    (0..pages).map(draw).collect()
}
