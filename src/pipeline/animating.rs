//! From an animation's frames to a file, in three passes: for its colours and delays, to code it, and to verify it.

use super::encoding::verdict;
use super::plan::check_image;
use super::{FrameDecoder, Progress};
use crate::container::{self, Animation, Band, Cut, Header, Layout, delays};
use crate::entropy::Encoder;
use crate::formats::FrameReader;
use crate::image::zeroed;
use crate::transform::Alphabet;
use crate::transform::indexing::ColourTable;
use crate::transform::reduction::reduce;
use crate::{
    Content, Delay, Error, ErrorKind, FrameView, Image, IndexedImage, Method, Options, Rect, Result,
};

/// The share of the progress that the first pass takes.
const SURVEY: f64 = 0.04;

pub(super) fn encode(
    reader: &mut FrameReader,
    plays: u32,
    options: &Options,
    progress: Progress,
) -> Result<Vec<u8>> {
    let (mut options, frames) = (options.clone(), reader.count());
    options.check_image_method()?;
    if options.method == Method::Mix && !options.is_method_fixed {
        options.method = Method::Screen;
    }
    if !options.method.takes_frames() {
        let (method, format) = (options.method, reader.format());
        let message = format!(
            "this {format} has {frames} frames and {method} codes one; use the method screen, which keeps them all, or choose a frame"
        );
        return Err(Error::new(ErrorKind::MultipleFrames, message));
    }
    let (codec, settings) = options.resolve()?;
    let ((width, height), metadata) = (reader.size(), reader.metadata().clone());
    check_image([width, height], &metadata, &options)?;
    options.limits.check_frames(frames.into(), u64::from(frames) * u64::from(width) * u64::from(height))?;

    let coded = if options.verify { SURVEY.midpoint(1.0) } else { 1.0 };
    let (delays, mut numbering) = survey(reader, options.pixels_only, &|done| progress(done * SURVEY))?;
    let mut header = Header {
        content: if numbering.is_some() { Content::Indexed } else { Content::Rgba },
        method: options.method,
        codec,
        settings,
        width,
        height,
        animation: Some(Animation { frames, plays }),
        layout: Layout { cut: Cut::Whole, bands: vec![Band { rows: 0..height, checksum: 0 }] },
        alphabet: numbering.as_ref().map(|numbering| numbering.alphabet.clone()).unwrap_or_default(),
    };
    let report = &|done| progress(SURVEY + done * (coded - SURVEY));
    let stream = code_frames(reader, &mut header, &delays, numbering.as_mut(), report)?;
    let ixl = container::write(&header.to_bytes(&metadata)?, &[stream])?;
    if options.verify {
        verdict(is_restored(reader, &ixl, &options, &|done| progress(coded + done * (1.0 - coded))))?;
    }
    Ok(ixl)
}

/// How the pixels of an animation that fits a palette become symbols.
struct Numbering {
    alphabet: Alphabet,
    /// Gives an index to each colour, if the frames come without.
    colours: ColourTable,
    symbol_of: [u8; 256],
}

/// Finds the delays, and a numbering unless the frames have more than 256 colours between them.
fn survey(
    reader: &mut FrameReader,
    pixels_only: bool,
    progress: Progress,
) -> Result<(Vec<Delay>, Option<Numbering>)> {
    let (mut delays, mut is_used, frames) = (Vec::new(), [false; 256], reader.count());
    let mut colours = Some(ColourTable::new(Vec::new()));
    let mut indices = zeroed(reader.size().0 as usize)?;
    reader.rewind();
    while let Some(FrameView { image, changed, delay }) = reader.next_frame()? {
        for row in changed.rows(image.width()) {
            match image {
                Image::Indexed(image) => {
                    image.indices[row].iter().for_each(|&index| is_used[usize::from(index)] = true)
                }
                Image::Rgba(image) => {
                    let pixels = image.pixels()[row].iter().copied();
                    colours.take_if(|table| table.index_all(pixels, &mut indices).is_none());
                }
            }
        }
        delays.push(delay);
        if !progress(delays.len() as f64 / f64::from(frames)) {
            return Err(Error::cancelled());
        }
    }
    let Some(colours) = colours else { return Ok((delays, None)) };
    let (palette, used, pixels_only): (_, Vec<u8>, _) = match reader.palette() {
        Some(palette) => {
            (palette, (0..=255).filter(|&index| is_used[usize::from(index)]).collect(), pixels_only)
        }
        None => (colours.palette.as_slice(), (0..=255).take(colours.palette.len()).collect(), true),
    };
    // A row with one pixel of each used index is numbered as the whole animation would be.
    let swatch = IndexedImage::new(used.len() as u32, 1, used, palette.to_vec())?;
    let ((alphabet, symbols), mut symbol_of) = (reduce(&swatch, None, pixels_only)?, [0; 256]);
    for (&index, &symbol) in swatch.indices.iter().zip(symbols.iter()) {
        symbol_of[usize::from(index)] = symbol;
    }
    Ok((delays, Some(Numbering { alphabet, colours, symbol_of })))
}

/// Brings the symbols up to date with a frame.
fn update(symbols: &mut [u8], frame: FrameView, mut numbering: Option<&mut Numbering>) {
    for row in frame.changed.rows(frame.image.width()) {
        match (frame.image, &mut numbering) {
            (Image::Rgba(image), None) => {
                symbols.as_chunks_mut().0[row.clone()].copy_from_slice(&image.pixels()[row.clone()])
            }
            (Image::Rgba(image), Some(Numbering { colours, .. })) => {
                colours.index_all(image.pixels()[row.clone()].iter().copied(), &mut symbols[row.clone()]);
            }
            (Image::Indexed(image), _) => symbols[row.clone()].copy_from_slice(&image.indices[row.clone()]),
        }
        if let Some(Numbering { symbol_of, .. }) = &numbering {
            symbols[row].iter_mut().for_each(|index| *index = symbol_of[usize::from(*index)]);
        }
    }
}

/// Returns the stream, and puts its checksum in the header.
fn code_frames(
    reader: &mut FrameReader,
    header: &mut Header,
    delays: &[Delay],
    mut numbering: Option<&mut Numbering>,
    progress: Progress,
) -> Result<Vec<u8>> {
    let (mut encoder, colours, mut checksum) = (Encoder::new(), header.alphabet.colours(), 0);
    delays::write(&mut encoder, delays);
    let mut model = header.start_frames(&colours, delays.len())?;
    let (mut symbols, mut patch) = (zeroed(header.symbol_count())?, zeroed(header.symbol_count())?);
    reader.rewind();
    for number in 0..delays.len() {
        let frame = reader.next_frame()?.expect("the reader gives what it gave before");
        update(&mut symbols, frame, numbering.as_deref_mut());
        let report = |done: f64| progress((number as f64 + done.min(1.0)) / delays.len() as f64);
        let changed =
            model.encode(&mut encoder, &mut symbols, &header.whole(&colours, &report), frame.changed)?;
        header.cut_patch(&symbols, number, changed, &mut patch, &mut checksum);
        if !report(1.0) {
            return Err(Error::cancelled());
        }
    }
    header.layout.bands[0].checksum = checksum;
    encoder.finish()
}

/// Compares each frame wherever either side says that it changed. The decoded picture is painted only there, so a
/// change that the model missed shows. The last frame is compared whole, in case the reader missed one.
fn is_restored(reader: &mut FrameReader, ixl: &[u8], options: &Options, progress: Progress) -> Result<bool> {
    let mut decoder = FrameDecoder::new(ixl, None, &options.limits, progress)?;
    let (frames, (width, height)) = (reader.count(), reader.size());
    if (decoder.sequence(), decoder.count()) != (reader.sequence(), frames) {
        return Ok(false);
    }
    reader.rewind();
    for number in 1..=frames {
        let (Some(original), Some(decoded)) = (reader.next_frame()?, decoder.next_frame()?) else {
            return Ok(false);
        };
        let outline = |image: &Image| (image.width(), image.height(), image.metadata().clone());
        let area = if number == frames {
            Rect::whole(width, height)
        } else {
            original.changed.union(decoded.changed)
        };
        if number == 1 && outline(decoded.image) != outline(original.image)
            || decoded.delay != original.delay
            || !is_same_within(area, decoded.image, original.image, options.pixels_only)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_same_within(area: Rect, decoded: &Image, original: &Image, pixels_only: bool) -> bool {
    let mut rows = area.rows(original.width());
    match (decoded, original) {
        (Image::Indexed(decoded), Image::Indexed(original)) if pixels_only => {
            rows.all(|row| decoded.colours_at(row.clone()).eq(original.colours_at(row)))
        }
        (Image::Indexed(decoded), Image::Indexed(original)) => {
            decoded.palette == original.palette
                && rows.all(|row| decoded.indices[row.clone()] == original.indices[row])
        }
        (Image::Indexed(decoded), Image::Rgba(original)) => {
            rows.all(|row| decoded.colours_at(row.clone()).eq(original.pixels()[row].iter().copied()))
        }
        (Image::Rgba(decoded), Image::Rgba(original)) => {
            rows.all(|row| decoded.pixels()[row.clone()] == original.pixels()[row])
        }
        (Image::Rgba(_), Image::Indexed(_)) => false,
    }
}
