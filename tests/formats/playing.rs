//! Whole animations, in and out. Random ones are checked against a plain reading of how browsers play them.

use gif::DisposalMethod;
use indexel::formats::{FrameReader, FrameWriter, OutputFormat, ReadOptions, WriteError, read_any_with};
use indexel::{
    Delay, Effort, ErrorKind, FrameDecoder, FrameView, Image, IndexedImage, Limits, Options, Rect, Rgba,
    RgbaImage, Sequence,
};
use proptest::prelude::*;

use crate::builders::*;
use crate::common::sequences::restore_all;
use crate::common::{Random, data_folder, files_in, seeded};
use crate::others::compare_playing;

const CLEAR: Rgba = [0; 4];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Disposal {
    Keep,
    Clear,
    Restore,
}

struct Patch {
    area: Rect,
    colours: Vec<Rgba>,
    blends: bool,
    disposal: Disposal,
    delay: Delay,
}

type Shown = Vec<(Vec<Rgba>, Delay)>;

fn visible(colour: Rgba) -> Rgba {
    if colour[3] == 0 { CLEAR } else { colour }
}

fn over(above: Rgba, beneath: Rgba) -> Rgba {
    let [top, bottom] = [above, beneath].map(|colour| f64::from(colour[3]) / 255.0);
    let alpha = top + bottom * (1.0 - top);
    let mix =
        |at: usize| (f64::from(above[at]) * top + f64::from(beneath[at]) * bottom * (1.0 - top)) / alpha;
    visible([mix(0), mix(1), mix(2), alpha * 255.0].map(|value| (value + 1e-9).round() as u8))
}

fn play(width: u32, height: u32, patches: &[Patch]) -> Shown {
    let mut canvas = vec![CLEAR; (width * height) as usize];
    let show = |Patch { area, colours, blends, disposal, delay }: &Patch| {
        let mut after = canvas.clone();
        for (at, &colour) in (0..).zip(colours) {
            let (x, y) = (area.left + at % area.width, area.top + at / area.width);
            if x < width && y < height {
                let at = (y * width + x) as usize;
                canvas[at] = if *blends { over(colour, canvas[at]) } else { visible(colour) };
                after[at] = [canvas[at], CLEAR, after[at]][*disposal as usize];
            }
        }
        (std::mem::replace(&mut canvas, after), *delay)
    };
    patches.iter().map(show).collect()
}

fn open(file: &[u8]) -> FrameReader<'_> {
    FrameReader::new(file, &ReadOptions::default()).unwrap()
}

/// Also holds the reader to what it says of the palette, and of what changed.
fn frames_of(reader: &mut FrameReader) -> Vec<(Image, Delay)> {
    let (mut frames, palette) = (Vec::<(Image, Delay)>::new(), reader.palette().map(<[Rgba]>::to_vec));
    reader.rewind();
    while let Some(FrameView { image, changed, delay, .. }) = reader.next_frame().unwrap() {
        let own = if let Image::Indexed(image) = image { Some(image.palette()) } else { None };
        assert_eq!(own, palette.as_deref());
        let before = frames.last().map(|(before, _)| Vec::from_iter(before.colours()));
        for (at, colour) in (0..).zip(image.colours()) {
            let (x, y) = (at % image.width(), at / image.width());
            let is_within =
                x.wrapping_sub(changed.left) < changed.width && y.wrapping_sub(changed.top) < changed.height;
            assert!(is_within || before.as_ref().is_some_and(|before| before[at as usize] == colour));
        }
        frames.push((image.clone(), delay));
    }
    assert_eq!(frames.len(), reader.count() as usize);
    frames
}

fn shown(frames: &[(Image, Delay)]) -> Shown {
    frames.iter().map(|(image, delay)| (image.colours().map(visible).collect(), *delay)).collect()
}

pub fn rewrite(file: &[u8], format: OutputFormat) -> Result<Vec<u8>, WriteError> {
    let mut reader = open(file);
    let mut writer = FrameWriter::new(Vec::new(), format, reader.sequence(), reader.count())?;
    while let Some(frame) = reader.next_frame()? {
        writer.write(frame)?;
    }
    writer.finish()
}

fn unpack(ixl: &[u8], format: OutputFormat) -> Vec<u8> {
    let mut file = Vec::new();
    FrameDecoder::new(ixl, None, &Limits::default(), &|_| true).unwrap().write_to(&mut file, format).unwrap();
    file
}

fn check(file: &[u8], expected: &Shown, plays: u32, formats: &[OutputFormat]) {
    let mut reader = open(file);
    let frames = frames_of(&mut reader);
    assert_eq!((reader.sequence(), &shown(&frames)), (Sequence::Animation { plays }, expected));
    assert_eq!(frames_of(&mut reader), frames, "after rewinding");
    let last = read_any_with(file, &frame(frames.len() as u32 - 1)).unwrap().image;
    assert!(last.colours().map(visible).eq(expected[frames.len() - 1].0.iter().copied()));
    let ixl = indexel::encode_image(file, &Default::default()).unwrap();
    let (sequence, stored) = restore_all(&ixl, &Limits::default()).unwrap();
    assert_eq!((sequence, &shown(&stored)), (reader.sequence(), expected), "in .ixl");
    assert!(reader.palette().is_none() || stored == frames, "a shared palette and its indices come back");
    for &format in formats {
        assert_eq!(&shown(&frames_of(&mut open(&unpack(&ixl, format)))), expected, "from .ixl to {format}");
        let copy = rewrite(file, format).unwrap();
        let mut again = open(&copy);
        let copies = frames_of(&mut again);
        assert_eq!((again.sequence(), &shown(&copies)), (reader.sequence(), expected), "{format}");
        if format == OutputFormat::Png {
            assert_eq!(copies, frames);
        } else if reader.palette().is_some() {
            for pair in frames.iter().zip(&copies) {
                let ((Image::Indexed(image), _), (Image::Indexed(copy), _)) = pair else {
                    panic!("no indices")
                };
                let rgb = |image: &IndexedImage| {
                    Vec::from_iter(image.palette().iter().map(|colour| colour[..3].to_vec()))
                };
                assert!(copy.indices() == image.indices() && rgb(copy).starts_with(&rgb(image)));
            }
        }
    }
}

fn below(random: &mut Random, bound: u32) -> u32 {
    random.below(bound as usize) as u32
}

fn any_area(random: &mut Random, width: u32, height: u32, overhang: u32) -> Rect {
    let (left, top) = (below(random, width + overhang), below(random, height + overhang));
    let [width, height] =
        [width - left.min(width), height - top.min(height)].map(|room| 1 + below(random, room + overhang));
    Rect { left, top, width, height }
}

fn any_disposal(random: &mut Random) -> Disposal {
    [Disposal::Keep, Disposal::Keep, Disposal::Clear, Disposal::Restore][random.below(4)]
}

fn any_palette(random: &mut Random, entries: usize) -> Vec<Rgba> {
    (0..entries).map(|_| [random.below(256) as u8, random.below(4) as u8, 7, 255]).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_gif_plays_as_in_a_browser_and_comes_back(seed in 1..u64::MAX) {
        let random = &mut Random(seed);
        let (width, height, entries) = (1 + below(random, 9), 1 + below(random, 9), [2, 4, 16, 256][random.below(4)]);
        let (global, has_locals, usual) = (any_palette(random, entries), random.below(3) == 0, random.below(entries));
        let (mut frames, mut patches) = (Vec::new(), Vec::new());
        for number in 0..2 + random.below(6) {
            let overhang = if number > 0 && random.below(4) == 0 { 3 } else { 0 };
            let area = if random.below(3) == 0 { Rect::whole(width, height) } else { any_area(random, width, height, overhang) };
            let local = [None, Some(global.clone()), has_locals.then(|| any_palette(random, entries))][random.below(3)].clone();
            let transparent = [None, Some(usual), Some(usual), Some(random.below(entries))][random.below(4)];
            let any_index = |_| transparent.filter(|_| random.below(3) == 0).unwrap_or(random.below(entries));
            let indices: Vec<usize> = (0..area.width * area.height).map(any_index).collect();
            let colour = |&index| if Some(index) == transparent { CLEAR } else { local.as_ref().unwrap_or(&global)[index] };
            let (disposal, hundredths) = (any_disposal(random), [0, 0, 1, 7, 65535][random.below(5)]);
            let delay = Delay::new(hundredths.into(), 100).unwrap();
            patches.push(Patch { area, colours: indices.iter().map(colour).collect(), blends: true, disposal, delay });
            frames.push(gif::Frame {
                left: area.left as u16,
                top: area.top as u16,
                width: area.width as u16,
                height: area.height as u16,
                delay: hundredths,
                dispose: [DisposalMethod::Keep, DisposalMethod::Background, DisposalMethod::Previous][disposal as usize],
                transparent: transparent.map(|index| index as u8),
                palette: local.map(|local| local.iter().flat_map(|colour| colour[..3].to_vec()).collect()),
                buffer: indices.into_iter().map(|index| index as u8).collect(),
                ..Default::default()
            });
        }
        let file = gif([width as u16, height as u16], &global, &frames);
        if !has_locals && entries < 256 {
            prop_assert!(open(&file).palette().is_some());
        }
        check(&file, &play(width, height, &patches), 1, &[OutputFormat::Gif, OutputFormat::Png]);
    }

    #[test]
    fn any_png_or_webp_plays_as_specified_and_comes_back(seed in 1..u64::MAX) {
        let random = &mut Random(seed);
        let (width, height, plays) = (1 + below(random, 9), 1 + below(random, 9), below(random, 4));
        let (is_webp, is_indexed) = [(true, false), (false, false), (false, true)][random.below(3)];
        let alphas = &[255, 255, 0, 90][..2 + random.below(3)];
        let mut palette = any_palette(random, 6);
        palette.iter_mut().for_each(|colour| colour[3] = alphas[random.below(alphas.len())]);
        let (mut patches, mut chunks) = (Vec::new(), Vec::new());
        for number in 0..2 + below(random, 6) {
            let mut area = if number == 0 { Rect::whole(width, height) } else { any_area(random, width, height, 0) };
            let (blends, mut disposal, time) = (random.below(2) == 0, any_disposal(random), below(random, 3));
            let indices: Vec<u8> = (0..area.width * area.height).map(|_| random.below(6) as u8).collect();
            let colours: Vec<Rgba> = indices.iter().map(|&index| palette[usize::from(index)]).collect();
            let denominator = if is_webp { 1000 } else { [0, 30, 1000][random.below(3)] };
            if is_webp {
                (area.left, area.top) = (area.left & !1, area.top & !1);
                disposal = if disposal == Disposal::Restore { Disposal::Keep } else { disposal };
                let fields = [area.left / 2, area.top / 2, area.width - 1, area.height - 1, time];
                let mut header: Vec<u8> = fields.iter().flat_map(|field| field.to_le_bytes()[..3].to_vec()).collect();
                header.push(u8::from(!blends) << 1 | disposal as u8);
                chunks.push((b"ANMF", [header, riff_chunk(b"VP8L", &vp8l(area.width, &colours))].concat()));
            } else {
                let fields = [chunks.len() as u32 - number.min(1), area.width, area.height, area.left, area.top, time << 16 | denominator];
                chunks.push((b"fcTL", [fields.map(u32::to_be_bytes).as_flattened(), &[disposal as u8, blends.into()]].concat()));
                let stored = if is_indexed { &indices[..] } else { colours.as_flattened() };
                let rows: Vec<u8> = stored.chunks(stored.len() / area.height as usize).flat_map(|row| [&[0], row].concat()).collect();
                chunks.push(match number {
                    0 => (b"IDAT", deflated(&rows)),
                    _ => (b"fdAT", [&(2 * number).to_be_bytes()[..], &deflated(&rows)].concat()),
                });
            }
            let delay = Delay::new(time, if denominator == 0 { 100 } else { denominator }).unwrap();
            patches.push(Patch { area, colours, blends, disposal, delay });
        }
        let mut opening = Vec::new();
        if is_webp {
            opening.push((b"VP8X", vp8x(0x12, [width, height])));
            opening.push((b"ANIM", vec![1, 2, 3, 255, plays as u8, 0]));
        } else {
            opening.push((b"IHDR", png_header([width, height], 8, if is_indexed { 3 } else { 6 })));
            opening.push((b"acTL", [patches.len() as u32, plays].map(u32::to_be_bytes).concat()));
            chunks.push((b"IEND", Vec::new()));
        }
        if is_indexed {
            opening.push((b"PLTE", palette.iter().flat_map(|colour| colour[..3].to_vec()).collect()));
            opening.push((b"tRNS", palette.iter().map(|colour| colour[3]).collect()));
        }
        let chunks: Vec<_> = opening.iter().chain(&chunks).map(|(kind, data)| (*kind, &data[..])).collect();
        let file = if is_webp { webp(&chunks) } else { png_of(&chunks) };
        if is_indexed && alphas.len() < 4 {
            prop_assert!(open(&file).palette().is_some_and(|shared| shared.starts_with(&palette)));
        }
        check(&file, &play(width, height, &patches), plays, &[OutputFormat::Png]);
    }
}

fn animate(format: OutputFormat, plays: u32, frames: &[(Image, Delay)]) -> Result<Vec<u8>, indexel::Error> {
    let write = || {
        let mut writer =
            FrameWriter::new(Vec::new(), format, Sequence::Animation { plays }, frames.len() as u32)?;
        frames.iter().try_for_each(|(image, delay)| writer.write(FrameView::whole(image, *delay)))?;
        writer.finish()
    };
    write().map_err(|error| if let WriteError::Refused(error) = error { error } else { panic!("{error}") })
}

fn row(colours: impl IntoIterator<Item = Rgba>) -> (Image, Delay) {
    let data: Vec<u8> = colours.into_iter().flatten().collect();
    (RgbaImage::new(data.len() as u32 / 4, 1, data).unwrap().into(), Delay::ZERO)
}

#[test]
fn a_gif_counts_its_repeats_and_a_png_its_plays() {
    for plays in [0, 1, 2, 65536] {
        let file = animate(OutputFormat::Gif, plays, &[row([RED]), row([BLUE])]).unwrap();
        let repeat = if plays == 0 { gif::Repeat::Infinite } else { gif::Repeat::Finite((plays - 1) as u16) };
        assert_eq!(gif::Decoder::new(&file[..]).unwrap().repeat(), repeat);
        let copy = rewrite(&file, OutputFormat::Png).unwrap();
        let reader = png::Decoder::new(std::io::Cursor::new(copy)).read_info().unwrap();
        assert_eq!(reader.info().animation_control.unwrap().num_plays, plays);
    }
}

#[test]
fn gif_takes_256_new_colours_in_a_frame_and_can_bring_older_ones_back() {
    let ramp = |green: u8| (0..=255).map(move |red| [red, green, 0, 255]);
    let halves = |left, right| row(ramp(left).chain(ramp(right)));
    let frames = [halves(0, 0), halves(0, 1), halves(2, 1), halves(0, 3)];
    // The last draws 256 colours, and needs 256 more that only restoring the frame before can give.
    let file = animate(OutputFormat::Gif, 0, &frames).unwrap();
    assert_eq!(frames_of(&mut open(&file)), frames);
}

#[test]
fn frames_that_a_format_cannot_hold_are_refused() {
    use OutputFormat::{Bmp, Gif, Png};
    let many = || row((0..257u32).map(|at| [at as u8, (at >> 8) as u8, 9, 255]));
    let lasting = |numerator, denominator| (row([RED]).0, Delay::new(numerator, denominator).unwrap());
    for (format, plays, frames, cause) in [
        (Gif, 0, [many(), many()], "256 colours"),
        (Gif, 0, [row([RED; 257]), many()], "256 colours"),
        (Gif, 0, [row([RED]), row([[1, 2, 3, 4]])], "partial alpha"),
        (Gif, 0, [row([RED]), lasting(1, 30)], "1/30 s"),
        (Gif, 0, [row([RED]), lasting(656, 1)], "655.35 s"),
        (Gif, 65537, [row([RED]), row([RED])], "plays"),
        (Png, 0, [row([RED]), lasting(70001, 1000)], "70001/1000 s"),
        (Bmp, 0, [row([RED]), row([RED])], "an animation"),
    ] {
        let error = animate(format, plays, &frames).unwrap_err();
        assert!(error.kind() == ErrorKind::CannotRepresent && error.message().contains(cause), "{error}");
    }
    assert_eq!(animate(Png, 0, &[row([RED]), row([RED; 2])]).unwrap_err().kind(), ErrorKind::InvalidImage);
}

#[test]
fn a_tiny_file_that_claims_too_much_is_refused_at_once() {
    let kind =
        |file: &[u8], options: &ReadOptions| FrameReader::new(file, options).err().map(|error| error.kind());
    let huge = gif([16384, 16384], &[RED], &vec![strip(0, &[0]); 257]);
    assert_eq!(kind(&huge, &ReadOptions::default()), Some(ErrorKind::LimitExceeded));
    for file in [gif([2, 1], &[RED], &vec![strip(0, &[0]); 3]), b"P1 2 1 0 0 ".repeat(3)] {
        for (frames, pixels, refusal) in
            [(3, 6, None), (2, 6, Some(ErrorKind::LimitExceeded)), (3, 5, Some(ErrorKind::LimitExceeded))]
        {
            let mut options = ReadOptions::default();
            (options.limits.max_frames, options.limits.max_total_pixels) = (frames, pixels);
            assert_eq!(kind(&file, &options), refusal);
        }
    }
}

#[test]
fn after_the_trip_real_animations_play_alike_in_pillow_and_stay_small() {
    let Some(folder) = data_folder("animations") else { return };
    let (sources, copies) = (files_in(&folder, &["gif"]), tempfile::tempdir().unwrap());
    let mut totals = [0.0; 2];
    for source in &sources {
        let (file, mut paths) = (std::fs::read(source).unwrap(), vec![source.clone()]);
        let mut options = Options::default();
        (options.effort, options.verify) = (Effort::Fast, false);
        let ixl = indexel::encode_image(&file, &options).unwrap();
        for (format, total) in [OutputFormat::Gif, OutputFormat::Png].into_iter().zip(&mut totals) {
            let (copy, path) = (unpack(&ixl, format), copies.path().join(format.name()));
            let ratio = copy.len() as f64 / file.len() as f64;
            println!("{} as {format}: {ratio:.3}", source.display());
            *total += ratio;
            std::fs::write(&path, copy).unwrap();
            paths.push(path);
        }
        assert_eq!(compare_playing(&paths), "", "{}", source.display());
    }
    let means = totals.map(|total| total / sources.len() as f64);
    println!("on average: {means:.3?}");
    assert!(means.iter().all(|&mean| mean <= 1.15), "{means:?}");
}
