//! Written against the crate of release 1.0.0. Do not adapt it to a later release.
//!
//! `options.txt` has a line for each option of each method: its name, default, kind and values. Files leave
//! out the defaults, so those are part of the format.
#![cfg(feature = "full")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;
use std::sync::Mutex;

use indexel::analysis::{self, Fidelity};
use indexel::formats::{self, Format, Loaded, OutputFormat, Preview, ReadOptions};
use indexel::{
    Effort, Error, ErrorKind, IccProfile, IndexedImage, Info, Limits, Metadata, Method, MethodOption,
    OptionKind, Options, Progress, Resolution, ResolutionUnit, Result, Rgba,
};

const PALETTE: [Rgba; 4] = [[0, 0, 0, 255], [90, 90, 90, 255], [255; 4], [9, 8, 7, 255]];
const TWO_PAGES: &[u8] = b"P2 1 1 255 7\nP2 2 1 255 8 9\n";

fn image() -> IndexedImage {
    IndexedImage::new(3, 2, vec![0, 2, 2, 1, 0, 2], PALETTE.to_vec()).unwrap()
}

fn metadata() -> Metadata {
    let mut metadata = Metadata::default();
    metadata.icc_profile =
        Some(IccProfile { name: b"Screen".to_vec(), data: b"not a real profile".to_vec() });
    (metadata.gamma, metadata.chromaticities) = (Some(55556u32), Some([1u32; 8]));
    (metadata.srgb_intent, metadata.cicp, metadata.orientation) =
        (Some(1u8), Some([1u8, 13, 0, 1]), Some(6u8));
    metadata.resolution = Some(Resolution { x: 2u32, y: 3u32, unit: ResolutionUnit::Metre });
    metadata
}

fn refusal<T: Debug>(result: Result<T>) -> ErrorKind {
    let error: Error = result.unwrap_err();
    assert_eq!(error.to_string(), error.message());
    error.kind()
}

/// The types keep their traits.
const _: () = {
    const fn value<T: Clone + Debug + Eq + Send + Sync + 'static>() {}
    const fn copied<T: Copy + Debug + Send + Sync>() {}
    const fn word<T: Copy + Debug + Default + Display + FromStr<Err = Error> + Eq + Hash>() {}
    const fn key<T: Copy + Display + Eq + Hash>() {}
    const fn error<T: std::error::Error>() {}
    value::<(IndexedImage, Metadata, IccProfile, Info, Options, Error, ReadOptions, Loaded, Preview)>();
    value::<(Limits, Resolution, ResolutionUnit, ErrorKind, OptionKind)>();
    copied::<(Limits, Resolution, ResolutionUnit, ErrorKind, OptionKind, MethodOption, Fidelity)>();
    word::<Method>();
    word::<Effort>();
    word::<OutputFormat>();
    key::<Format>();
    error::<Error>();
};

#[test]
fn an_image_comes_back_with_its_metadata() -> Result<()> {
    let ixl: Vec<u8> = indexel::encode(&image().with_metadata(metadata()), &Options::default())?;
    let back: IndexedImage = indexel::decode(&ixl)?;
    assert_eq!((back.width(), back.height(), back.metadata()), (3u32, 2u32, &metadata()));
    assert_eq!((back.indices(), back.palette()), (image().indices(), &PALETTE[..]));
    assert_eq!((back.colours().len(), back.colours().nth(3)), (6, Some(PALETTE[1])));

    let info: Info = indexel::inspect(&ixl)?;
    assert_eq!((info.width, info.height, info.colours, info.used_colours), (3u32, 2u32, 4usize, 3usize));
    assert_eq!((info.method, info.revision, info.stripes), (Method::Mix, 1u8, 1usize));
    assert_eq!(
        (info.options, info.metadata),
        (vec![("effort".to_owned(), "balanced".to_owned())], metadata())
    );
    assert!(info.total_bytes == ixl.len() && (1..ixl.len()).contains(&info.payload_bytes));
    assert_ne!(ResolutionUnit::Unknown, ResolutionUnit::Metre);
    Ok(())
}

#[test]
fn the_coding_options() -> Result<()> {
    let mut options = Options::default();
    assert_eq!((options.method, options.effort), (Method::Mix, Effort::Balanced));
    assert_eq!((options.pixels_only, options.verify, options.stripe_rows), (false, true, None::<u32>));
    assert_eq!((options.limits.max_pixels, options.limits.max_metadata_bytes), (1u64 << 28, 4usize << 20));
    for (effort, name) in [(Effort::Fast, "fast"), (Effort::Balanced, "balanced"), (Effort::Max, "max")] {
        assert!(Effort::ALL.contains(&effort) && effort.name() == name && name.parse() == Ok(effort));
        (options.effort, options.stripe_rows, options.pixels_only) = (effort, Some(1), true);
        let info = indexel::inspect(&indexel::encode(&image(), &options)?)?;
        assert_eq!((info.options[0].1.as_str(), info.stripes, info.colours), (name, 2, 3));
    }
    options.set("order", 3).set("palette-order", "luminance");
    assert_eq!(refusal(options.check()), ErrorKind::InvalidOption);
    options.method = Method::Ppm;
    options.check()
}

#[test]
fn every_method_and_option_is_still_listed_and_still_works() -> Result<()> {
    use Method::*;
    let methods = [Mix, Bitplane, Ppm, Combined, FpacB, FpacF, FreeTemplate, Hybrid, FreeTree]
        .into_iter()
        .chain([Huffman, Golomb, Lzw, Rle, Arithmetic, Ppmc]);
    let mut lines = Vec::new();
    for (number, method) in methods.enumerate() {
        assert_eq!((method as usize, Method::ALL[number], method.name().parse()?), (number, method, method));
        assert_eq!(method.takes_bytes(), method == Ppmc);
        if !method.takes_bytes() {
            let mut options = Options::default();
            options.method = method;
            assert_eq!(indexel::decode(&indexel::encode(&image(), &options)?)?, image());
        }
        lines.extend(method.options().is_empty().then(|| method.to_string()));
        for option in method.options() {
            assert!(!option.help.is_empty());
            let values = match option.kind {
                OptionKind::Flag => "flag".to_owned(),
                OptionKind::Number { min, max } => format!("number {min} {max}"),
                OptionKind::Choice(words) => format!("choice {}", words.join(" ")),
                OptionKind::Template { max_pixels } => {
                    let (name, offsets): (String, Vec<(i8, i8)>) = option.named_templates().remove(0);
                    format!("template {max_pixels} {name} {}", offsets.len())
                }
                _ => continue,
            };
            lines.push(format!("{method} {} {} {values}", option.name, option.default_value()));
        }
    }
    for released in include_str!("options.txt").lines() {
        assert!(lines.iter().any(|line| line == released), "{released}");
    }
    Ok(())
}

#[test]
fn plain_bytes_progress_and_cancelling() -> Result<()> {
    let (options, limits) = (Options::default(), Limits::default());
    let (ixl, packed) = (indexel::encode(&image(), &options)?, indexel::compress_bytes(TWO_PAGES, &options)?);
    assert_eq!(indexel::decompress_bytes(&packed)?, TWO_PAGES);
    type Call<'a> = &'a dyn Fn(Progress) -> Result<bool>;
    let calls: [Call; 4] = [
        &|progress| Ok(indexel::encode_with(&image(), &options, progress)? == ixl),
        &|progress| Ok(indexel::decode_with(&ixl, &limits, progress)? == image()),
        &|progress| Ok(indexel::compress_bytes_with(TWO_PAGES, &options, progress)? == packed),
        &|progress| Ok(indexel::decompress_bytes_with(&packed, &limits, progress)? == TWO_PAGES),
    ];
    for call in calls {
        let done = Mutex::new(0.0);
        assert!(call(&|fraction: f64| {
            *done.lock().unwrap() = fraction;
            true
        })?);
        assert_eq!(done.into_inner().unwrap(), 1.0);
        assert_eq!(refusal(call(&|_| false)), ErrorKind::Cancelled);
    }
    Ok(())
}

#[test]
fn image_files_and_raw_pixels() -> Result<()> {
    use OutputFormat::*;
    let (png, reading) = (formats::write(&image(), OutputFormat::default())?, ReadOptions::default());
    assert_eq!(formats::read(&png)?, image());
    let Loaded { image: read, format, frames, left_behind, quantized, .. } =
        formats::read_with(&png, &reading)?;
    assert_eq!((read, format, frames, quantized), (image(), Format::Png, 1u32, false));
    assert_eq!(left_behind, Vec::<String>::new());
    for (written, format) in [(Gif, Format::Gif), (Bmp, Format::Bmp), (Pgm, Format::Pnm), (Ppm, Format::Pnm)]
    {
        assert_eq!(Format::detect(&formats::write(&image(), written)?), Some(format));
    }
    for format in [Png, Gif, Bmp, Pnm, Pbm, Pgm, Ppm, Raw] {
        assert!(OutputFormat::ALL.contains(&format) && format.name().parse() == Ok(format));
    }
    assert_eq!([Format::Tiff, Format::Pcx, Format::Raw].map(Format::name), ["tiff", "pcx", "raw"]);
    assert_eq!(formats::write(&image(), Raw)?, image().indices());
    assert!(Gif.leaves_behind(&image().with_metadata(metadata())).contains(&"gamma".to_owned()));
    assert_eq!(formats::from_rgba(1, 1, &[1, 2, 3, 4], &reading)?.image.palette(), [[1, 2, 3, 4]]);
    assert_eq!(formats::from_grey(2, 1, &[7, 9], &reading)?.image.indices(), [7, 9]);
    Ok(())
}

#[test]
fn more_than_256_colours_are_refused_unless_quantised() -> Result<()> {
    let colours: Vec<Rgba> = (0..300u16).map(|step| [step as u8, (step >> 8) as u8, 0, 255]).collect();
    let samples = colours.iter().flat_map(|colour| &colour[..3]);
    let file: Vec<u8> = b"P6 300 1 255 ".iter().chain(samples).copied().collect();
    let mut reading = ReadOptions::default();
    assert_eq!(refusal(formats::read(&file)), ErrorKind::TooManyColours);
    assert_eq!(refusal(formats::read_with(&file, &reading)), ErrorKind::TooManyColours);
    assert_eq!(
        refusal(formats::from_rgba(300, 1, colours.as_flattened(), &reading)),
        ErrorKind::TooManyColours
    );
    let Preview { width, height, rgba, .. } = formats::preview(&file, &reading)?;
    assert_eq!((width, height, rgba), (300u32, 1u32, colours.concat()));
    (reading.quantize, reading.dither) = (Some(4u16), true);
    let loaded = formats::read_with(&file, &reading)?;
    assert_eq!((loaded.image.palette().len(), loaded.quantized), (4, true));
    Ok(())
}

#[test]
fn several_frames_are_refused_unless_one_is_chosen() -> Result<()> {
    assert_eq!(refusal(formats::read(TWO_PAGES)), ErrorKind::MultipleFrames);
    assert_eq!(formats::count_frames(TWO_PAGES)?, 2u32);
    let mut reading = ReadOptions::default();
    reading.frame = Some(1u32);
    assert_eq!(formats::read_with(TWO_PAGES, &reading)?.image.width(), 2);
    reading.limits.max_pixels = 1;
    assert_eq!(refusal(formats::read_with(TWO_PAGES, &reading)), ErrorKind::LimitExceeded);
    Ok(())
}

#[test]
fn the_other_refusals() -> Result<()> {
    use ErrorKind::*;
    let mut ixl = indexel::encode(&image(), &Options::default())?;
    assert_eq!(refusal(indexel::decode(&indexel::compress_bytes(b"a", &Options::default())?)), WrongContent);
    assert_eq!(refusal(indexel::decompress_bytes(&ixl)), WrongContent);
    assert_eq!(refusal(formats::read(&ixl)), WrongContent);
    assert_eq!(refusal(indexel::decode(TWO_PAGES)), NotIxl);
    assert_eq!(refusal(indexel::decode(&ixl[..12])), Truncated);
    ixl[12] ^= 1;
    assert_eq!(refusal(indexel::decode(&ixl)), Corrupt);
    assert_eq!(refusal(formats::read(b"no image at all")), NotAnImage);
    assert_eq!(refusal(formats::write(&image(), OutputFormat::Pbm)), CannotRepresent);
    assert_eq!(refusal(IndexedImage::new(2, 2, vec![0], PALETTE.to_vec())), InvalidImage);

    let kinds =
        [NotIxl, NotAnImage, Truncated, Corrupt, NewerVersion, Unsupported, WrongContent, TooManyColours]
            .into_iter()
            .chain([MultipleFrames, CannotRepresent, LimitExceeded, InvalidImage, InvalidOption])
            .chain([VerifyFailed, Cancelled]);
    assert_eq!(
        kinds.map(ErrorKind::code).collect::<Vec<_>>().join(" "),
        "not-ixl not-an-image truncated corrupt newer-version unsupported wrong-content too-many-colours \
         multiple-frames cannot-represent limit-exceeded invalid-image invalid-option verify-failed cancelled"
    );
    Ok(())
}

#[test]
fn the_measures() {
    assert_eq!(analysis::entropy([2u64, 1, 1]), 1.5);
    assert_eq!(analysis::image_entropy(&image()), analysis::entropy([2, 1, 3]));
    assert_eq!((analysis::compression_ratio(8, 2), analysis::relative_redundancy(8, 2)), (4.0, 0.75));
    let fidelity = Fidelity::of([([9, 9, 9, 255], [10, 10, 10, 255])]);
    assert_eq!((fidelity.rms_error, fidelity.snr, fidelity.snr_decibels()), (1.0, 100.0, 20.0));
}
