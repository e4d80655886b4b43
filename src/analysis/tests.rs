//! The views must agree with the files that the real encoder writes.

use super::contexts::{Occurrence, occurrences};
use super::cost::cost_map;
use super::damage::damage;
use super::message::Message;
use super::planes::{bitplanes, channel_planes, drop_planes};
use super::stepper;
use super::study::Study;
use crate::entropy::{Channel, Source, Step};
use crate::{ErrorKind, Image, IndexedImage, Method, Options, Progress, RgbaImage};

const QUIET: Progress = &|_| true;

fn greys(width: u32, indices: Vec<u8>) -> IndexedImage {
    let palette = (0..=255).map(|level| [level, level, level, 255]).collect();
    IndexedImage::new(width, indices.len() as u32 / width, indices, palette).unwrap()
}

/// Rings with a flat margin and a few specks.
fn rings(colours: u32) -> IndexedImage {
    let pixel = |at: u32| {
        let (x, y) = (at % 48, at / 48);
        let speck = u32::from(at.wrapping_mul(0x9e37_79b9) >> 27 == 0);
        if x < 30 { (((x * x + y * y) / 40 + speck * 5) % colours) as u8 } else { 0 }
    };
    greys(48, (0..48 * 32).map(pixel).collect())
}

fn options(method: Method, settings: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    options.method = method;
    for (name, value) in settings {
        options.set(name, value);
    }
    options
}

fn payload(image: &IndexedImage, options: &Options) -> usize {
    crate::inspect(&crate::encode(image, options).unwrap()).unwrap().payload_bytes
}

fn bits_of(step: &Step) -> f64 {
    -step.probability().log2()
}

#[test]
fn every_methods_cost_map_sums_to_its_payload() {
    for &method in Method::ALL.iter().filter(|method| !method.takes_bytes()) {
        for (colours, stripes) in [(1, 1), (2, 1), (23, 2)] {
            let (image, mut options) = (rings(colours), options(method, &[]));
            options.stripe_rows = Some(32 / stripes);
            let map = cost_map(&image.clone().into(), &options, QUIET).unwrap();
            assert_eq!(map.pixel_bits.len(), image.indices().len());
            assert_eq!(map.payload_bytes, payload(&image, &options), "{method}");
            let sum = map.pixel_bits.iter().copied().map(f64::from).sum::<f64>() + map.side_bits;
            // The encoder rounds each stripe to whole bytes, and leaves out a last byte of zeros.
            let slack = 2.0 * f64::from(stripes);
            assert!((sum / 8.0 - map.payload_bytes as f64).abs() <= slack, "{method}, {colours}: {sum} bits");
            let sends_nothing_else = matches!(method, Method::Bitplane | Method::Ppm | Method::Combined);
            assert!(!sends_nothing_else || map.side_bits < 0.01, "{method}");
        }
    }
}

#[test]
fn a_traces_steps_sum_to_that_pixels_cost() {
    let mut cases = vec![options(Method::Bitplane, &[("gray", "on")]), options(Method::Combined, &[])];
    for (order, escape) in [("0", "a"), ("2", "b"), ("3", "c"), ("6", "d")] {
        for exclusion in ["full", "lazy"] {
            cases.push(options(
                Method::Ppm,
                &[("order", order), ("escape", escape), ("exclusion", exclusion)],
            ));
        }
    }
    cases.extend(["fast", "balanced", "max"].map(|effort| options(Method::Mix, &[("effort", effort)])));
    for mut options in cases {
        options.stripe_rows = Some(20);
        for image in [rings(2), rings(23)] {
            assert_traces_agree_with_the_map(&image.into(), &options, 53);
        }
    }
}

fn assert_traces_agree_with_the_map(image: &Image, options: &Options, stride: usize) {
    let (map, mut study) = (cost_map(image, options, QUIET).unwrap(), Study::new(image, options).unwrap());
    for (position, colour) in (0..).zip(image.colours()).step_by(stride) {
        let trace = study.trace((position % image.width(), position / image.width()), QUIET).unwrap();
        let cost = f64::from(map.pixel_bits[position as usize]);
        let sum: f64 = trace.steps.iter().map(bits_of).sum();
        assert!((trace.bits - cost).abs() < 1e-4, "{options:?} at {position}: {}, {cost}", trace.bits);
        assert!((sum - cost).abs() < 1e-4, "{options:?} at {position}: {sum} against {cost}");
        assert_eq!(trace.colour, colour);
        if let Image::Indexed(image) = image {
            assert_eq!(trace.indices[usize::from(trace.symbol)], image.indices()[position as usize]);
        }
    }
    assert_eq!(study.pixel_bits(QUIET).unwrap(), map.pixel_bits);
}

/// Three checkpoints' worth of pixels, each from a hash of its position.
fn speckled(pixel: impl Fn(u32, u32) -> u32) -> Image {
    let hash =
        |at: u32| (at.wrapping_mul(0x9e37_79b9) ^ at >> 3).wrapping_pow(3).wrapping_mul(0x85eb_ca6b) >> 24;
    greys(80, (0..80 * 80).map(|at| pixel(at, hash(at)) as u8).collect()).into()
}

#[test]
fn a_trace_from_a_checkpoint_is_true_for_each_of_mixs_models_and_for_stored_noise() {
    let bilevel = speckled(|at, noise| u32::from(at % 7 < 3) ^ u32::from(noise < 9));
    let drawn = speckled(|at, noise| at % 80 / 9 + u32::from(noise < 9));
    let photo = speckled(|at, noise| at % 80 + at / 80 + noise / 32);
    for image in [bilevel, drawn, photo, speckled(|_, noise| noise)] {
        assert_traces_agree_with_the_map(&image, &options(Method::Mix, &[]), 1023);
    }
}

#[test]
fn a_trace_from_a_checkpoint_skips_the_rows_before_it() {
    let image = speckled(|at, noise| at % 80 / 9 + u32::from(noise < 9));
    let mut study = Study::new(&image, &options(Method::Mix, &[])).unwrap();
    study.pixel_bits(QUIET).unwrap();
    study.trace((5, 79), &|done| done > 0.9).unwrap();
}

#[test]
fn a_scan_is_every_pixels_trace() {
    let image = Image::from(rings(5));
    for method in [Method::Ppm, Method::Bitplane, Method::Mix, Method::Screen] {
        let mut study = Study::new(&image, &options(method, &[])).unwrap();
        for (position, scanned) in (0..).zip(study.scan(QUIET).unwrap()).step_by(97) {
            let trace = study.trace((position % 48, position / 48), QUIET).unwrap();
            assert_eq!(
                (scanned.steps, scanned.colour),
                (trace.steps, trace.colour),
                "{method} at {position}"
            );
        }
    }
}

fn tinted_rings() -> Image {
    let tint = |(at, &ring): (u32, &u8)| [ring * 11, (at / 48 * 7) as u8, ring, 255 - ring / 20];
    RgbaImage::new(48, 32, (0..).zip(rings(23).indices()).flat_map(tint).collect()).unwrap().into()
}

#[test]
fn screens_steps_sum_to_the_cost_from_any_checkpoint() {
    let drawn = speckled(|at, noise| at % 80 / 9 + u32::from(noise < 9));
    for effort in ["fast", "balanced", "max"] {
        let options = options(Method::Screen, &[("effort", effort)]);
        assert_traces_agree_with_the_map(&drawn, &options, 1023);
        assert_traces_agree_with_the_map(&tinted_rings(), &options, 211);
    }
    assert_traces_agree_with_the_map(&speckled(|_, noise| noise), &options(Method::Screen, &[]), 1023);
}

#[test]
fn what_screens_steps_say_is_true_of_the_image() {
    for (image, effort) in [(tinted_rings(), "fast"), (tinted_rings(), "balanced"), (rings(23).into(), "max")]
    {
        let colours: Vec<_> = image.colours().collect();
        let options = options(Method::Screen, &[("effort", effort)]);
        let (mut runs, mut copies, mut choices) = (0, 0, 0);
        for (at, trace) in (0..).zip(Study::new(&image, &options).unwrap().scan(QUIET).unwrap()) {
            let colour_at = |(x, y): (i32, i32)| colours.get((at + x + 48 * y) as usize);
            for step in trace.steps {
                match step {
                    Step::Run { offset, hits, place, .. } => {
                        assert_eq!(colour_at(offset) == Some(&trace.colour), place < hits, "{at}: {step:?}");
                        runs += 1;
                    }
                    Step::Candidate { colour, answer, sources, .. } => {
                        assert_eq!(colour == trace.colour, answer, "{effort} at {at}");
                        for source in sources {
                            let Source::Pixel { place, .. } = source else { continue };
                            assert_eq!(colour_at(place), Some(&colour), "{effort} at {at}: {source:?}");
                            copies += 1;
                        }
                    }
                    Step::Choice { channel, options, taken, .. } => {
                        let value = match channel {
                            Channel::Symbol => trace.symbol,
                            _ => trace.colour[channel as usize],
                        };
                        assert!(options[taken].values.contains(&value), "{effort} at {at}: {channel:?}");
                        choices += 1;
                    }
                    _ => panic!("{step:?} is not one of screen's"),
                }
            }
        }
        assert!(copies > 0 && choices > 0, "{effort}: {copies}, {choices}");
        // `max` takes a run only where misses are rarer than so small an image can show.
        assert_eq!(runs > 0, effort != "max", "{effort}");
    }
}

#[test]
fn true_colour_is_studied_under_screen_alone() {
    let (image, screen) = (tinted_rings(), options(Method::Screen, &[]));
    let map = cost_map(&image, &screen, QUIET).unwrap();
    let file = crate::encode_image(&image, &screen).unwrap();
    assert_eq!(
        (map.pixel_bits.len(), map.payload_bytes),
        (48 * 32, crate::inspect(&file).unwrap().payload_bytes)
    );
    let sum = map.pixel_bits.iter().copied().map(f64::from).sum::<f64>() + map.side_bits;
    assert!((sum / 8.0 - map.payload_bytes as f64).abs() <= 2.0);

    // The flat margin has a colour of its own in each row.
    let marks = occurrences(&image, &screen, (40, 9), &[(-1, 0), (0, -1)], None).unwrap();
    assert!(marks[9 * 48 + 31..9 * 48 + 40].iter().all(|&mark| mark == Occurrence::EarlierSameValue as u8));
    assert!(marks[10 * 48..].iter().all(|&mark| mark == Occurrence::OtherContext as u8));
    let refusal = cost_map(&image, &options(Method::Ppm, &[]), QUIET).err().unwrap();
    assert_eq!(refusal.kind(), ErrorKind::TooManyColours);
}

#[test]
fn a_flipped_bit_spoils_what_follows_it_and_nothing_before() {
    let (image, options) = (rings(5), options(Method::Ppm, &[]));
    let whole = damage(&image, &options, None).unwrap();
    assert_eq!((whole.stream.len(), &whole.indices[..]), (payload(&image, &options), image.indices()));
    let costs = cost_map(&image.clone().into(), &options, QUIET).unwrap().pixel_bits;
    let mut gave_up = false;
    for bit in (0..whole.stream.len() * 8 - 16).step_by(37) {
        let indices = damage(&image, &options, Some(bit)).unwrap().indices;
        let right = indices.iter().zip(image.indices()).take_while(|(read, written)| read == written).count();
        let [before, after] = [right, right + 1].map(|pixels| costs[..pixels].iter().sum::<f32>());
        assert!(before <= bit as f32 + 1.0 && after > bit as f32 - 16.0, "bit {bit} spoils pixel {right}");
        gave_up |= indices.len() < image.indices().len();
    }
    assert!(gave_up);
    assert!(damage(&image, &options, Some(whole.stream.len() * 8)).is_err());
}

#[test]
fn earlier_occurrences_are_what_the_model_counted() {
    let image = Image::from(rings(23));
    let ppm = options(Method::Ppm, &[("order", "3"), ("escape", "c"), ("counting", "full")]);
    let bitplane = options(Method::Bitplane, &[("gray", "on")]);
    for pixel in [(0, 9), (14, 20), (47, 31)] {
        for options in [&ppm, &bitplane] {
            let trace = Study::new(&image, options).unwrap().trace(pixel, QUIET).unwrap();
            for step in &trace.steps {
                let (offsets, plane, same, all) = match step {
                    Step::Rung(rung) if rung.order >= 0 => {
                        let same = rung.counts.iter().find(|count| count.symbol == trace.symbol);
                        let all = rung.counts.iter().map(|count| count.count).sum();
                        (&rung.offsets, None, same.map_or(0, |count| count.count), all)
                    }
                    Step::Counted { plane, offsets, zeros, ones, bit, .. } => {
                        (offsets, Some(*plane), if *bit { ones - 1 } else { zeros - 1 }, zeros + ones - 2)
                    }
                    _ => continue,
                };
                let marks = occurrences(&image, options, pixel, offsets, plane).unwrap();
                let count = |kind| marks.iter().filter(|&&mark| mark == kind as u8).count() as u32;
                assert_eq!(count(Occurrence::EarlierSameValue), same, "{step:?}");
                assert_eq!(count(Occurrence::EarlierOtherValue), all - same, "{step:?}");
            }
        }
    }
}

#[test]
fn a_pixel_outside_the_image_is_refused() {
    let error =
        Study::new(&rings(2).into(), &Options::default()).unwrap().trace((48, 0), QUIET).err().unwrap();
    assert_eq!(error.message(), "there is no pixel 48,0 in a 48×32 image");
}

#[test]
fn planes_add_up_to_the_bitplane_payload() {
    let image = rings(23);
    let options = options(Method::Bitplane, &[("gray", "on"), ("palette-order", "original")]);
    let split = bitplanes(&image, &options, QUIET).unwrap();
    assert_eq!(split.planes.iter().map(|plane| plane.plane).collect::<Vec<_>>(), [4, 3, 2, 1, 0]);
    assert_eq!(split.symbol_codes[..4], [0, 1, 3, 2]);
    let bits: f64 = split.planes.iter().map(|plane| plane.coded_bits).sum();
    assert!((bits / 8.0 - payload(&image, &options) as f64).abs() <= 2.0);

    let split = bitplanes(&greys(4, vec![0, 1, 2, 2]), &Options::default(), QUIET).unwrap();
    assert_eq!(split.planes[0].entropy, 1.0);
    assert_eq!(split.planes[1].entropy, super::entropy([3, 1]));
}

#[test]
fn dropping_low_planes_of_a_ramp_rounds_it_down() {
    let ramp = greys(256, (0..=255).collect());
    for gray in ["on", "off"] {
        let (left, fidelity) =
            drop_planes(&ramp, &options(Method::Bitplane, &[("gray", gray)]), 0b11).unwrap();
        assert!(left.colours().zip(0..=255).all(|(colour, level)| colour[0] == level & !0b11));
        assert!((fidelity.rms_error - 3.5f64.sqrt()).abs() < 1e-9);
    }
    assert_eq!(drop_planes(&ramp, &Options::default(), 0).unwrap().1.rms_error, 0.0);
}

#[test]
fn the_stepper_finds_the_textbooks_intervals() {
    let run = stepper::run(&Message::new(b"abccd").unwrap(), false).unwrap();
    let intervals: Vec<_> = run.steps.iter().map(|step| format!("{} {}", step.low, step.high)).collect();
    assert_eq!(intervals, ["0 0.2", "0.04 0.08", "0.056 0.072", "0.0624 0.0688", "0.06752 0.0688"]);
    assert!((0.06752..0.0688).contains(&run.number.parse::<f64>().unwrap()));
    assert_eq!(run.steps[4].settled, "00010001");
}

#[test]
fn the_stepper_is_the_arithmetic_method_and_its_decoder_retraces_it() {
    let long: Vec<u8> = (0..200u32).map(|at| (at * at % 37) as u8).collect();
    for bytes in [b"a", b"aaaa".as_slice(), b"zzzy", b"abracadabra", &long] {
        let message = Message::new(bytes).unwrap();
        for run in [false, true].map(|adapts| stepper::run(&message, adapts).unwrap()) {
            let decoded: Vec<u8> =
                run.steps.iter().map(|step| run.alphabet[usize::from(step.decoded)]).collect();
            assert_eq!(decoded, bytes);
            let output = format!("{}{:064}", run.output, 0);
            assert!(run.steps.iter().all(|step| output.starts_with(&step.settled) && step.low < step.high));
        }
        let method = payload(&greys(bytes.len() as u32, bytes.to_vec()), &options(Method::Arithmetic, &[]));
        assert_eq!(stepper::run(&message, true).unwrap().output.len(), method * 8);
    }
}

#[test]
fn a_messages_pieces_add_up_to_each_coders_total() {
    let codings = Message::new(b"abracadabra abracadabra").unwrap().codings().unwrap();
    // Huffman's tree has 5 forks and 6 leaves, each with a symbol of 3 bits.
    for (coding, table_bits) in [(&codings.huffman, 29.0), (&codings.lzw, 0.0), (&codings.ppmc, 0.0)] {
        assert_eq!(coding.pieces.iter().map(|piece| piece.length).sum::<usize>(), 23);
        let bits: f64 = coding.pieces.iter().map(|piece| piece.bits).sum();
        assert!((bits + table_bits - coding.bits).abs() < 1e-6, "{bits} against {}", coding.bits);
    }
    assert_eq!((codings.ppmc.pieces[0].order, codings.ppmc.pieces[22].order), (Some(-1), Some(4)));
    assert_eq!(Message::new(b"").err().unwrap().kind(), ErrorKind::InvalidOption);
}

#[test]
fn a_channels_planes_are_its_samples_own_bits() {
    // Red has four levels, which differ in bits 7 and 2 alone.
    let reds: Vec<_> = rings(4).indices().iter().map(|&index| [1, 5, 129, 133][usize::from(index)]).collect();
    let data = reds.iter().flat_map(|&red| [red, 9, 200, 255]).collect();
    let image = crate::RgbaImage::new(48, 32, data).unwrap();
    let split = channel_planes(&image, 0, &options(Method::Bitplane, &[]), QUIET).unwrap();
    assert_eq!(split.codes, reds);
    let varying = split.planes.iter().filter(|plane| plane.entropy > 0.0).map(|plane| plane.plane);
    assert_eq!(varying.collect::<Vec<_>>(), [7, 2]);

    // With every level in use, the sizes are those of a real file.
    let ramp = greys(48, (0..48 * 32u32).map(|at| (at * at / 97 + at) as u8).collect());
    let image = crate::Image::from(ramp.clone()).into_rgba().unwrap();
    let options = options(Method::Bitplane, &[("gray", "on"), ("palette-order", "original")]);
    let planes = channel_planes(&image, 1, &options, QUIET).unwrap().planes;
    let bytes = planes.iter().map(|plane| plane.coded_bits).sum::<f64>() / 8.0;
    assert!((bytes - payload(&ramp, &options) as f64).abs() <= 2.0, "{bytes}");
}
