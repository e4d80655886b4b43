//! Lossless WebP. The `image-webp` crate decodes each picture. The chunks are read here, so that frames are played
//! as in the other formats and flaws outside the pixels are put up with.

use std::io::Cursor;
use std::ops::Range;

use super::Format::Webp;
use super::animation::{Disposal, Placement, Timeline};
use super::canvas::Canvas;
use super::notes::{Notes, TRAILING_DATA};
use super::outline::{Layout, Outline, Pictures, push_picture};
use super::picture::{Pixels, Request};
use super::samples::little_endian;
use crate::image::{output_buffer, zeroed};
use crate::{Delay, Error, Limits, Rect, Result};

const FILE_HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
const FRAME_HEADER_BYTES: usize = 16;
/// In the `VP8X` chunk.
const HAS_PROFILE: u8 = 0x20;
/// In the fifth byte of a `VP8L` chunk.
const HAS_ALPHA: u8 = 0x10;

/// Where each picture's `VP8L` data lies.
struct Streams(Vec<Range<usize>>);

/// Each chunk's type and the place of its data. That of the last may pass the end.
fn chunks(file: &[u8], mut start: usize) -> impl Iterator<Item = (&[u8], Range<usize>)> {
    std::iter::from_fn(move || {
        let (kind, length) = file.get(start..)?.get(..CHUNK_HEADER_BYTES)?.split_at(4);
        let data = start + CHUNK_HEADER_BYTES;
        let end = data.saturating_add(little_endian(length) as usize);
        start = end.saturating_add(end % 2);
        Some((kind, data..end))
    })
}

/// As far as these bytes show.
pub(super) fn is_lossless_webp(file: &[u8]) -> bool {
    let first_picture =
        |start| chunks(file, start).find(|(kind, _)| matches!(*kind, b"VP8L" | b"VP8 " | b"ANMF" | b"ALPH"));
    let picture = match first_picture(FILE_HEADER_BYTES) {
        Some((b"ANMF", frame)) => first_picture(frame.start + FRAME_HEADER_BYTES),
        still => still,
    };
    file.starts_with(b"RIFF")
        && matches!(file.get(8..16), Some(b"WEBPVP8L" | b"WEBPVP8X"))
        && picture.is_none_or(|(kind, _)| kind == b"VP8L")
}

fn lossy() -> Error {
    Webp.unsupported_with("lossy compression", "compress it on Indexel's page, or save it as PNG first")
}

fn size_of_stream(stream: &[u8]) -> Result<[u32; 2]> {
    let bits = little_endian(stream.get(1..5).ok_or_else(|| Webp.damaged("its pixels are missing"))?);
    Ok([bits, bits >> 14].map(|side| (side & 0x3fff) + 1))
}

pub(super) fn outline(file: &[u8], limits: &Limits) -> Result<Outline> {
    let stated_end = (little_endian(&file[4..8]) as usize).saturating_add(CHUNK_HEADER_BYTES);
    let (mut notes, mut streams, mut placements) = (Notes::default(), Vec::new(), Vec::new());
    let (mut extended, mut plays, mut end) = (None, 1, FILE_HEADER_BYTES);
    for (kind, place) in chunks(file, FILE_HEADER_BYTES) {
        let holds_pixels = matches!(kind, b"VP8L" | b"ANMF");
        if end >= stated_end && !streams.is_empty() && kind != b"ANMF" {
            break;
        }
        match (kind, file.get(place.clone())) {
            (b"VP8 " | b"ALPH", _) => return Err(lossy()),
            (_, None) if holds_pixels || streams.is_empty() => return Err(Webp.truncated()),
            (_, None) => {
                notes.warn("a chunk after its pixels is cut short, and was dropped");
                break;
            }
            (b"VP8X", Some(data)) if end == FILE_HEADER_BYTES => extended = data.first_chunk::<10>(),
            (b"ANIM", Some(&[_, _, _, _, low, high])) => plays = little_endian(&[low, high]),
            (b"VP8L", _) if streams.is_empty() => streams.push(place.clone()),
            (b"ANMF", _) if streams.len() == placements.len() => {
                let (placement, stream) = read_frame(&file[..place.end], place.start)?;
                // The first frame has nothing beneath it.
                placements.push(Placement { blends: placement.blends && !streams.is_empty(), ..placement });
                push_picture(&mut streams, stream)?;
            }
            _ if holds_pixels => notes.warn("a picture that browsers do not show was dropped"),
            (b"ICCP", Some(profile)) => {
                let is_announced = extended.is_some_and(|extended| extended[0] & HAS_PROFILE != 0);
                if is_announced && streams.is_empty() && notes.metadata.icc_profile.is_none() {
                    notes.keep_profile(b"", profile, limits)?;
                } else {
                    notes.warn("a colour profile is misplaced or repeated, and was dropped");
                }
            }
            // Browsers do not turn a WebP by its orientation, as they would the PNG that it comes back as.
            (b"EXIF", _) => notes.leave("Exif data"),
            (b"XMP ", _) => notes.leave("XMP data"),
            _ => notes.leave("application data"),
        }
        end = place.end + place.end % 2;
    }
    let is_cut_between_frames =
        !placements.is_empty() && stated_end > file.len() && end + CHUNK_HEADER_BYTES > file.len();
    if streams.is_empty() {
        return Err(if stated_end > file.len() {
            Webp.truncated()
        } else {
            Webp.damaged("it holds no image")
        });
    } else if is_cut_between_frames && stated_end - file.len() > FRAME_HEADER_BYTES + 2 * CHUNK_HEADER_BYTES {
        return Err(Webp.truncated());
    } else if end.abs_diff(stated_end) > 1 || stated_end > file.len() {
        notes.warn("its header gives a wrong length for the file");
    }
    if end < file.len() {
        notes.leave(TRAILING_DATA);
    }
    let layout = match extended {
        _ if placements.is_empty() => Layout::Still,
        Some(extended) => {
            let [width, height] = [4, 7].map(|at| little_endian(&extended[at..at + 3]) + 1);
            let screen = Rect::whole(width, height);
            if placements.iter().any(|placement| screen.union(placement.area) != screen) {
                return Err(Webp.damaged("a frame does not fit the image"));
            }
            Layout::Animation(Timeline { width, height, plays, placements, start: 0 })
        }
        None => return Err(Webp.damaged("its frames have no header")),
    };
    Ok(Outline { format: Webp, notes, layout, pictures: Box::new(Streams(streams)) })
}

/// From the `ANMF` chunk whose data starts at `start` and ends the slice.
fn read_frame(file: &[u8], start: usize) -> Result<(Placement, Range<usize>)> {
    let missing = || Webp.damaged("a frame has no pixels");
    let mut pictures = chunks(file, start + FRAME_HEADER_BYTES).filter(|(kind, _)| kind.starts_with(b"VP8"));
    let (kind, stream) = pictures.next().ok_or_else(missing)?;
    if kind != b"VP8L" {
        return Err(lossy());
    }
    let [width, height] = size_of_stream(file.get(stream.clone()).ok_or_else(missing)?)?;
    let (field, flags) = (|at: usize| little_endian(&file[start + at..][..3]), file[start + 15]);
    let placement = Placement {
        area: Rect { left: 2 * field(0), top: 2 * field(3), width, height },
        blends: flags & 2 == 0,
        disposal: if flags & 1 == 0 { Disposal::Keep } else { Disposal::Clear },
        delay: Delay::new(field(12), 1000).unwrap_or(Delay::ZERO),
    };
    Ok((placement, stream))
}

impl Pictures for Streams {
    fn read(&self, file: &[u8], number: usize, request: &Request, _: &mut Notes) -> Result<Pixels> {
        let stream = &file[self.0[number].clone()];
        let [width, height] = size_of_stream(stream)?;
        let mut rgba = zeroed(4 * request.check_size(Webp, width, height)?)?;

        // The picture as a file of its own. With alpha announced, the crate needs no second buffer.
        let length = stream.len() as u32;
        let (outer_length, inner_length) = (length.saturating_add(12).to_le_bytes(), length.to_le_bytes());
        let mut bare = output_buffer((FILE_HEADER_BYTES + CHUNK_HEADER_BYTES + stream.len()) as u64)?;
        let parts = [
            b"RIFF",
            &outer_length[..],
            b"WEBPVP8L",
            &inner_length,
            &stream[..4],
            &[stream[4] | HAS_ALPHA],
            &stream[5..],
        ];
        parts.into_iter().for_each(|part| bare.extend_from_slice(part));
        image_webp::WebPDecoder::new(Cursor::new(bare))
            .and_then(|mut decoder| decoder.read_image(&mut rgba))
            .map_err(|_| Webp.damaged("its pixels cannot be unpacked"))?;

        let opaque = if stream[4] & HAS_ALPHA == 0 { 255 } else { 0 };
        let mut canvas = Canvas::new(width, height, request)?;
        canvas
            .put_row(0, rgba.as_chunks().0, |[red, green, blue, alpha]| [red, green, blue, alpha | opaque])?;
        canvas.finish()
    }
}
