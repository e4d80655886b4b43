//! Frames and pages.

use gif::{DisposalMethod, Frame};
use indexel::formats::{count_frames, read_with};
use indexel::{ErrorKind, Rgba};
use png::{BlendOp, DisposeOp};

use crate::builders::{BLACK, BLUE, GREEN, RED, WHITE, frame, gif, load, refusal, strip, tiff};

fn indices(file: &[u8], number: u32) -> Vec<u8> {
    read_with(file, &frame(number)).unwrap().image.indices().to_vec()
}

#[test]
fn a_frame_must_be_chosen_and_must_exist() {
    let page: &[(u16, &[u32])] = &[(256, &[1]), (257, &[1])];
    let animation = gif([1, 1], &[RED, BLUE], &[strip(0, &[0]), strip(0, &[1])]);
    for file in [animation, tiff(&[0], &[page, page]), b"P5 1 1 9 \x01P2 1 1 9 2\n".to_vec()] {
        assert_eq!(refusal(&file), ErrorKind::MultipleFrames);
        assert_eq!(count_frames(&file), Ok(2));
        assert_eq!(read_with(&file, &frame(1)).unwrap().frames, 2);
        assert_eq!(read_with(&file, &frame(2)).unwrap_err().kind(), ErrorKind::InvalidOption);
    }
}

#[test]
fn later_frames_show_what_is_beneath_and_keep_duplicate_entries_apart() {
    let palette = [BLACK, RED, RED, BLUE];
    let frames = [
        strip(0, &[1, 2, 1, 2]),
        Frame { dispose: DisposalMethod::Previous, ..strip(1, &[3]) },
        Frame { dispose: DisposalMethod::Background, ..strip(2, &[3, 3]) },
        strip(3, &[2]),
    ];
    let file = gif([4, 1], &palette, &frames);
    assert_eq!([1, 2, 3].map(|number| indices(&file, number)), [[1, 3, 1, 2], [1, 2, 3, 3], [1, 2, 4, 2]]);
    assert_eq!(read_with(&file, &frame(2)).unwrap().image.palette(), palette);
    assert_eq!(read_with(&file, &frame(3)).unwrap().image.palette(), [BLACK, RED, RED, BLUE, [0; 4]]);
}

#[test]
fn a_local_palette_gains_the_colours_that_show_through() {
    let local = Frame { palette: Some(vec![0, 255, 0, 9, 9, 9]), transparent: Some(1), ..strip(0, &[0, 1]) };
    let image = read_with(&gif([2, 1], &[RED, BLUE], &[strip(0, &[0, 1]), local]), &frame(1)).unwrap().image;
    assert_eq!((image.palette(), image.indices()), (&[GREEN, [9, 9, 9, 0], BLUE][..], &[0, 2][..]));
}

#[test]
fn frames_that_add_up_to_too_many_colours_are_refused() {
    let all: Vec<u8> = (0..=255).collect();
    let tinted = |left, red| Frame {
        palette: Some(all.iter().flat_map(|&level| [red, level, 0]).collect()),
        ..strip(left, &all)
    };
    let twice = Frame { palette: tinted(0, 1).palette, ..strip(0, &all.repeat(2)) };
    let file = gif([512, 1], &[[1, 0, 0, 255]], &[twice, tinted(256, 2)]);
    assert_eq!(indices(&file, 0)[..256], all);
    assert_eq!(read_with(&file, &frame(1)).unwrap_err().kind(), ErrorKind::TooManyColours);
}

#[test]
fn a_small_frame_has_a_clear_border_and_a_large_one_widens_it() {
    let palette = [RED, GREEN, BLUE, WHITE];
    let mut on_background = gif([4, 1], &palette, &[strip(1, &[1, 3])]);
    on_background[11] = 2;
    assert_eq!(indices(&on_background, 0), [4, 1, 3, 4]);
    assert_eq!(load(&on_background).image.palette(), [RED, GREEN, BLUE, WHITE, [0; 4]]);
    assert_eq!(
        indices(&gif([4, 1], &palette, &[Frame { transparent: Some(3), ..strip(1, &[1]) }]), 0),
        [3, 1, 3, 3]
    );
    assert_eq!(indices(&gif([1, 1], &palette, &[strip(0, &[1, 2, 3])]), 0), [1, 2, 3]);
}

/// An APNG of one row. Each frame is its left edge and its pixels.
fn apng(frames: &[(u32, &[Rgba])], disposals: [DisposeOp; 3], blend: BlendOp) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, frames[0].1.len() as u32, 1);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(frames.len() as u32, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for (&(left, pixels), dispose) in frames.iter().zip(disposals) {
        writer.reset_frame_position().unwrap();
        writer.set_frame_dimension(pixels.len() as u32, 1).unwrap();
        writer.set_frame_position(left, 0).unwrap();
        writer.set_dispose_op(dispose).unwrap();
        writer.set_blend_op(blend).unwrap();
        writer.write_image_data(pixels.as_flattened()).unwrap();
    }
    writer.finish().unwrap();
    file
}

/// Worked out from the specification's `fcTL` chunk. `SOURCE` replaces a frame's region, alpha included, and `OVER`
/// composites onto it. Afterwards `BACKGROUND` clears the region, and `PREVIOUS` brings back what it held before
/// the frame, which for the first frame is transparent black.
#[test]
fn apng_frames_are_disposed_of_and_blended_as_the_specification_says() {
    const CLEAR: Rgba = [0; 4];
    let frames: [(u32, &[Rgba]); 3] = [(0, &[RED; 4]), (1, &[GREEN, GREEN]), (2, &[CLEAR, BLUE])];
    for (dispose, blend, last) in [
        (DisposeOp::None, BlendOp::Source, [RED, GREEN, CLEAR, BLUE]),
        (DisposeOp::None, BlendOp::Over, [RED, GREEN, GREEN, BLUE]),
        (DisposeOp::Background, BlendOp::Source, [RED, CLEAR, CLEAR, BLUE]),
        (DisposeOp::Background, BlendOp::Over, [RED, CLEAR, CLEAR, BLUE]),
        (DisposeOp::Previous, BlendOp::Source, [RED, RED, CLEAR, BLUE]),
        (DisposeOp::Previous, BlendOp::Over, [RED, RED, RED, BLUE]),
    ] {
        let shown = |first| {
            let image = read_with(&apng(&frames, [first, dispose, dispose], blend), &frame(2)).unwrap().image;
            Vec::from_iter(image.colours())
        };
        assert_eq!(shown(DisposeOp::None), last, "{dispose:?}, {blend:?}");
        let without_first = last.map(|colour| if colour == RED { CLEAR } else { colour });
        assert_eq!(shown(DisposeOp::Previous), without_first, "{dispose:?}, {blend:?}");
    }
}

#[test]
fn a_thumbnail_is_not_a_page() {
    let loaded = load(&tiff(&[0], &[&[(254, &[1]), (256, &[1]), (257, &[1])], &[(256, &[8]), (257, &[1])]]));
    assert_eq!(
        (loaded.frames, loaded.image.width(), &loaded.left_behind[..]),
        (1, 8, &["thumbnail".to_owned()][..])
    );
}
