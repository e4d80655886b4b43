//! Animations. `tests/formats/playing.rs` takes random GIF, PNG and WebP files through the same trip.

use std::sync::Mutex;
use std::time::Duration;

use indexel::formats::{OutputFormat, ReadOptions};
use indexel::{
    Content, Delay, Effort, ErrorKind, FrameDecoder, IccProfile, Image, Limits, Metadata, Method, Options,
    Rect, Sequence, decode, decode_frames, decode_image, encode_file, encode_image, encode_image_with,
    inspect, restore_frame,
};
use proptest::prelude::*;

use crate::common::sequences::{Pictures, apng, bind, in_rgba, read_all, restore_all, screencast, sprite};
use crate::common::{options, seeded};
use crate::envelope::{body_of, seal};

// Places in the body of a short, small animation that plays for ever.
const EXTENSION: usize = 2;
const FRAMES: usize = 3;
const CHECKSUM: usize = 6;

fn pack(file: &[u8]) -> Vec<u8> {
    encode_image(file, &Options::default()).unwrap()
}

fn restored(ixl: &[u8]) -> indexel::Result<(Sequence, Pictures)> {
    restore_all(ixl, &Limits::default())
}

#[test]
fn every_frame_comes_back_as_it_was_stored_at_every_effort() {
    let mut metadata = Metadata::default();
    metadata.orientation = Some(6);
    metadata.icc_profile = Some(IccProfile { name: b"Screen".to_vec(), data: b"profile ".repeat(30) });
    let tagged = |(image, delay): (Image, Delay)| (image.with_metadata(metadata.clone()), delay);
    let cases = [
        (sprite(12), 0, Content::Indexed),
        (screencast(90, 50, 20, false).into_iter().map(tagged).collect(), 1, Content::Indexed),
        (screencast(90, 50, 20, true), 70000, Content::Rgba),
    ];
    for (frames, plays, content) in cases {
        for &effort in Effort::ALL {
            let mut options = Options::default();
            options.effort = effort;
            let ixl = encode_image(&apng(&frames, plays), &options).unwrap();
            let (info, sequence) = (inspect(&ixl).unwrap(), Sequence::Animation { plays });
            assert_eq!((info.method, info.content, info.sequence), (Method::Screen, content, sequence));
            assert!(
                info.frames as usize == frames.len()
                    && info.delays.iter().eq(frames.iter().map(|frame| &frame.1))
            );
            assert!(restored(&ixl).unwrap() == (sequence, frames.clone()), "{content:?} at {effort}");
        }
    }
}

#[test]
fn only_the_used_colours_are_stored_where_no_palette_has_to_come_back() {
    let mut pixels_only = Options::default();
    pixels_only.pixels_only = true;
    let expected = in_rgba((Sequence::Animation { plays: 0 }, sprite(12)));
    for ixl in [encode_image(&apng(&sprite(12), 0), &pixels_only).unwrap(), pack(&apng(&expected.1, 0))] {
        assert_eq!(inspect(&ixl).unwrap().colours, 6);
        assert_eq!(in_rgba(restored(&ixl).unwrap()), expected);
    }
}

#[test]
fn each_frame_says_what_it_changed_and_what_it_cost() {
    let source = screencast(90, 50, 10, false);
    let ixl = pack(&apng(&source, 0));
    let frames: Vec<_> = decode_frames(&ixl).map(Result::unwrap).collect();
    for (number, (frame, (image, delay))) in (0..).zip(frames.iter().zip(&source)) {
        assert_eq!((&frame.image, frame.delay), (&image.clone().into_rgba().unwrap(), delay.to_duration()));
        assert_eq!(&restore_frame(&ixl, number).unwrap(), image);
    }
    assert_eq!((frames.len(), &frames[0].image), (10, &decode_image(&ixl).unwrap()));
    assert_eq!(frames.iter().map(|frame| frame.bytes).sum::<usize>(), inspect(&ixl).unwrap().payload_bytes);
    // The fourth frame repeats the third, and the second has a few more letters than the first.
    assert_eq!((frames[0].changed, frames[3].changed), (Rect::whole(90, 50), Rect::whole(1, 1)));
    assert!(frames[1].changed.height < 25 && frames[3].bytes <= 4 && frames[0].bytes > 50);
    assert_eq!(frames[3].delay, Duration::from_millis(1200));
}

#[test]
fn a_steady_delay_costs_next_to_nothing() {
    let still = sprite(1).remove(0).0;
    let size = |delay: &dyn Fn(u32) -> u32| {
        let frames: Vec<_> =
            (0..200).map(|at| (still.clone(), Delay::new(delay(at), 100).unwrap())).collect();
        pack(&apng(&frames, 0)).len()
    };
    let usual = size(&|_| 10);
    assert!(size(&|_| 7) <= usual + 2 && size(&|at| [4, 8, 4, 150][at as usize % 4]) <= usual + 60);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_delays_are_kept_exactly(
        fractions in prop::collection::vec((prop_oneof![0..9u32, 0..=65535u32], prop_oneof![Just(100), Just(1000), 1..=65535u32]), 2..20),
    ) {
        let delays: Vec<_> = fractions.iter().map(|&(ticks, per_second)| Delay::new(ticks, per_second).unwrap()).collect();
        let frames: Vec<_> = sprite(delays.len()).into_iter().map(|frame| frame.0).zip(delays.clone()).collect();
        prop_assert_eq!(inspect(&pack(&apng(&frames, 0))).unwrap().delays, delays);
    }
}

#[test]
fn frames_are_written_out_as_they_are_decoded() {
    let gif = bind(&sprite(9), OutputFormat::Gif, Sequence::Animation { plays: 3 });
    let ixl = pack(&gif);
    let write = |only, format| {
        let mut file = Vec::new();
        let decoder = FrameDecoder::new(&ixl, only, &Limits::default(), &|_| true).unwrap();
        decoder.write_to(&mut file, format).map(|_| read_all(&file)).map_err(|error| error.to_string())
    };
    assert_eq!(
        [OutputFormat::Gif, OutputFormat::Png].map(|format| write(None, format).unwrap()),
        [0; 2].map(|_| read_all(&gif))
    );
    assert_eq!(
        write(Some(4), OutputFormat::Png),
        Ok((Sequence::Still, vec![(read_all(&gif).1.remove(4).0, Delay::ZERO)]))
    );
    assert!(write(None, OutputFormat::Bmp).unwrap_err().contains("an animation"));
}

#[test]
fn each_refusal_names_its_remedy() {
    let file = apng(&sprite(3), 0);
    let ixl = pack(&file);
    let (mut fixed, mut quantised) = (Options::default(), ReadOptions::default());
    (fixed.is_method_fixed, quantised.quantize) = (true, Some(2));
    let cases = [
        (encode_image(&file, &fixed).map(drop), ErrorKind::MultipleFrames, "screen"),
        (encode_image(&file, &options(Method::Ppm, &[])).map(drop), ErrorKind::MultipleFrames, "screen"),
        (encode_image(&file, &options(Method::Ppmc, &[])).map(drop), ErrorKind::InvalidOption, "as bytes"),
        (
            encode_file(&file, &quantised, &Options::default(), &|_| true).map(drop),
            ErrorKind::MultipleFrames,
            "one frame",
        ),
        (decode(&ixl).map(drop), ErrorKind::WrongContent, "decode_frames"),
        (restore_frame(&ixl, 3).map(drop), ErrorKind::InvalidOption, "the last is 2"),
    ];
    for (result, kind, remedy) in cases {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.message().contains(remedy), "{error}");
    }
}

#[test]
fn limits_hold_in_both_directions() {
    let file = apng(&sprite(3), 0);
    let ixl = pack(&file);
    for (frames, pixels, is_allowed) in [(3, 1200, true), (2, 1200, false), (3, 1199, false)] {
        let mut options = Options::default();
        (options.limits.max_frames, options.limits.max_total_pixels) = (frames, pixels);
        for outcome in [encode_image(&file, &options).map(drop), restore_all(&ixl, &options.limits).map(drop)]
        {
            assert_eq!(
                outcome.err().map(|error| error.kind()),
                (!is_allowed).then_some(ErrorKind::LimitExceeded)
            );
        }
    }
}

#[test]
fn an_altered_header_is_damage_or_over_the_limits_or_newer() {
    let ixl = pack(&apng(&sprite(3), 0));
    let body = body_of(&ixl);
    assert_eq!(body[..CHECKSUM], [15, 0x18, 8, 3, 20, 20]);
    let kind = |range: std::ops::Range<usize>, bytes: &[u8]| {
        restored(&seal(&[&body[..range.start], bytes, &body[range.end..]].concat())).unwrap_err().kind()
    };
    let at = |place: usize| place..place + 1;
    // 2^18 + 1 frames; and 257 of 16384×16384.
    assert_eq!(kind(at(FRAMES), &[0x81, 0x80, 0x10]), ErrorKind::LimitExceeded);
    assert_eq!(kind(FRAMES..CHECKSUM, &[0x81, 2, 0x80, 0x80, 1, 0x80, 0x80, 1]), ErrorKind::LimitExceeded);
    assert_eq!(kind(at(EXTENSION), &[8 | 32]), ErrorKind::NewerVersion);
    let damage = [
        (0, 0),
        (EXTENSION, 8 | 4),
        (EXTENSION, 16),
        (FRAMES, 0),
        (FRAMES, 2),
        (FRAMES, 4),
        (CHECKSUM, !body[CHECKSUM]),
    ];
    for (place, byte) in damage {
        assert_eq!(kind(at(place), &[byte]), ErrorKind::Corrupt, "{byte} at {place}");
    }
}

#[test]
fn progress_rises_to_1_and_can_cancel_in_any_pass() {
    let (file, reports) = (apng(&sprite(20), 0), Mutex::new(Vec::new()));
    let record = |done| {
        reports.lock().unwrap().push(done);
        true
    };
    encode_image_with(&file, &Options::default(), &record).unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_sorted() && reports.len() >= 60 && reports.last() == Some(&1.0), "{reports:?}");
    for stop in [0.01, 0.3, 0.8] {
        let result = encode_image_with(&file, &Options::default(), &|done| done < stop);
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
