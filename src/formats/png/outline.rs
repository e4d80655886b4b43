//! Walking a PNG's chunks for its frames, palette and metadata.

use png::ColorType;

use super::chunks::{Chunk, SIGNATURE, chunks, number};
use super::header::Header;
use super::notes::{self, Seen, Stage, drop_chunk};
use super::reading::{Patch, Patches};
use crate::formats::Format::Png;
use crate::formats::animation::{Disposal, Placement, Timeline};
use crate::formats::notes::{END_NOT_MARKED, Notes, TRAILING_DATA};
use crate::formats::outline::{Layout, Outline, push_picture};
use crate::formats::samples::{grey_ramp, opaque_palette};
use crate::{Delay, Limits, Rect, Result};

struct Walk {
    stage: Stage,
    seen: Seen,
    pictures: Patches,
    /// Present in an animation, with the number of frames that it announces.
    animation: Option<(Timeline, u32)>,
    next_in_sequence: u32,
    notes: Notes,
}

pub(in crate::formats) fn outline(file: &[u8], limits: &Limits) -> Result<Outline> {
    if !file.starts_with(SIGNATURE) {
        let altered = Png.damaged("its signature is altered, as by a transfer in text mode");
        return Err(if SIGNATURE.starts_with(file) { Png.truncated() } else { altered });
    }
    let mut chunks = chunks(file, SIGNATURE.len());
    let first = chunks.next().ok_or_else(|| Png.truncated())?;
    let mut walk = Walk::new(read_header(&first)?);
    let (mut end, mut has_end) = (first.place.end, false);
    for chunk in chunks {
        (end, has_end) = (chunk.place.end, chunk.kind == b"IEND");
        if has_end {
            if !chunk.is_intact() {
                walk.notes.warn("its end marker has a wrong checksum");
            }
            break;
        }
        // What follows the pixels in place of the end marker need not be chunks at all.
        if walk.stage == Stage::Pixels && !chunk.kind.iter().all(u8::is_ascii_alphabetic) {
            break;
        }
        walk.read(&chunk, limits)?;
    }
    if !has_end && matches!(file.get(end + 4..end + 8), Some(b"IDAT" | b"fdAT" | b"fcTL")) {
        return Err(Png.truncated());
    } else if !has_end {
        walk.notes.warn(&format!("{END_NOT_MARKED} by an IEND chunk"));
    }
    if end < file.len() {
        walk.notes.leave(TRAILING_DATA);
    }
    walk.finish(has_end)
}

fn read_header(chunk: &Chunk) -> Result<Header> {
    match chunk.kind {
        b"CgBI" => Err(Png.unsupported_with(
            "Apple's own variant for iPhone apps",
            "export it from Preview on a Mac, which writes an ordinary PNG",
        )),
        b"IHDR" if chunk.is_intact() => Header::read(chunk.data),
        b"IHDR" => Err(Png.damaged("the checksum of its header does not match")),
        _ => Err(Png.damaged("it does not start with a header")),
    }
}

impl Walk {
    fn new(header: Header) -> Self {
        let is_grey_ramp = header.colour_type == ColorType::Grayscale && header.depth <= 8;
        let palette = is_grey_ramp.then(|| grey_ramp((1 << header.depth) - 1));
        let list = vec![Patch { size: header.size, chunks: 0..0 }];
        Self {
            stage: Stage::Header,
            seen: Seen::default(),
            pictures: Patches { header, palette, key: None, list, has_end: true },
            animation: None,
            next_in_sequence: 0,
            notes: Notes::default(),
        }
    }

    fn read(&mut self, chunk: &Chunk, limits: &Limits) -> Result<()> {
        let is_indexed = self.pictures.header.colour_type == ColorType::Indexed;
        let shapes_pixels = match chunk.kind {
            b"IDAT" | b"tRNS" | b"acTL" => true,
            b"PLTE" => is_indexed,
            b"fcTL" | b"fdAT" => self.animation.is_some(),
            _ => false,
        };
        let late_for = (self.stage == Stage::Pixels).then_some("pixels");
        match chunk.kind {
            _ if !chunk.is_intact() => {
                if shapes_pixels {
                    let what = notes::describe(chunk.kind);
                    return Err(Png.damaged(format_args!("the checksum of its {what} does not match")));
                }
                drop_chunk(chunk, "has a wrong checksum", &mut self.notes);
            }
            b"IDAT" => {
                if self.pictures.list.len() > 1 {
                    return Err(Png.damaged("its frames are out of order"));
                }
                self.stage = Stage::Pixels;
                self.add_data(chunk);
            }
            b"PLTE" if !is_indexed => self.notes.leave("suggested palette"),
            b"PLTE" | b"tRNS" | b"acTL" if !self.seen.admits(chunk, late_for, &mut self.notes) => {}
            b"PLTE" => {
                let entries = opaque_palette(&chunk.data[..chunk.data.len().min(3 * 256)]);
                if 3 * entries.len() != chunk.data.len() {
                    self.notes.warn("its palette has bytes to spare, which were dropped");
                }
                (self.stage, self.pictures.palette) = (Stage::Palette, Some(entries));
            }
            b"tRNS" => self.read_transparency(chunk),
            b"acTL" if chunk.data.len() == 8 && number(chunk.data, 0) > 0 => {
                let ([width, height], plays) = (self.pictures.header.size, number(chunk.data, 4));
                let area = Rect::whole(width, height);
                let still = Placement { area, blends: false, disposal: Disposal::Keep, delay: Delay::ZERO };
                let timeline = Timeline { width, height, plays, placements: vec![still], start: 1 };
                self.animation = Some((timeline, number(chunk.data, 0)));
            }
            b"acTL" => drop_chunk(chunk, "is malformed", &mut self.notes),
            b"fcTL" | b"fdAT" if shapes_pixels => self.read_frame_chunk(chunk)?,
            [b'A'..=b'Z', ..] if self.stage == Stage::Pixels => {
                drop_chunk(chunk, "is marked as essential but follows the pixels", &mut self.notes)
            }
            [b'A'..=b'Z', ..] => {
                return Err(Png.unsupported(format_args!("an essential chunk of type {}", chunk.name())));
            }
            _ => notes::read(chunk, self.stage, &mut self.seen, limits, &mut self.notes)?,
        }
        Ok(())
    }

    fn add_data(&mut self, chunk: &Chunk) {
        let Some(Patch { chunks, .. }) = self.pictures.list.last_mut() else { return };
        if chunks.end == 0 {
            chunks.start = chunk.place.start;
        } else if chunks.end != chunk.place.start && chunk.kind == b"IDAT" {
            self.notes.warn("other chunks stand between those of its pixels");
        }
        chunks.end = chunk.place.end;
    }

    fn read_transparency(&mut self, chunk: &Chunk) {
        let (Patches { header, palette, key, .. }, data) = (&mut self.pictures, chunk.data);
        match (header.colour_type, palette, data.len()) {
            (ColorType::Indexed, Some(palette), length) => {
                if length > palette.len() {
                    self.notes.warn("it gives transparency for more entries than its palette has");
                }
                palette.iter_mut().zip(data).for_each(|(colour, &alpha)| colour[3] = alpha);
            }
            (ColorType::Grayscale, Some(palette), 2) => {
                palette.get_mut(usize::from(data[1])).into_iter().for_each(|colour| colour[3] = 0);
            }
            (ColorType::Grayscale, _, 2) | (ColorType::Rgb, _, 6) if header.depth == 16 => {
                *key = Some(data.to_vec())
            }
            (ColorType::Rgb, _, 6) => *key = Some(vec![data[1], data[3], data[5]]),
            (ColorType::Indexed, None, _) => drop_chunk(chunk, "comes before the palette", &mut self.notes),
            _ => drop_chunk(chunk, "does not fit the image's colours", &mut self.notes),
        }
    }

    fn read_frame_chunk(&mut self, chunk: &Chunk) -> Result<()> {
        let Some((timeline, _)) = &mut self.animation else { return Ok(()) };
        let is_in_order = chunk.data.starts_with(&self.next_in_sequence.to_be_bytes());
        if !is_in_order || chunk.kind == b"fdAT" && self.pictures.list.len() == 1 {
            return Err(Png.damaged("its frames are out of order"));
        }
        self.next_in_sequence += 1;
        if chunk.kind == b"fdAT" {
            self.add_data(chunk);
            return Ok(());
        }
        let mut placement =
            read_placement(chunk.data).ok_or_else(|| Png.damaged("a frame's header is not valid"))?;
        let (area, screen, is_still_image) = (placement.area, timeline.screen(), self.stage != Stage::Pixels);
        if area.is_empty() || screen.union(area) != screen || is_still_image && area != screen {
            return Err(Png.damaged("a frame does not fit the image"));
        }
        // The first frame has nothing beneath it.
        placement.blends &= !timeline.played().is_empty();
        if is_still_image {
            (timeline.start, timeline.placements[0]) = (0, placement);
            return Ok(());
        }
        timeline.placements.push(placement);
        push_picture(&mut self.pictures.list, Patch { size: [area.width, area.height], chunks: 0..0 })
    }

    fn finish(self, has_end: bool) -> Result<Outline> {
        let Self { mut pictures, animation, mut notes, .. } = self;
        let counts =
            animation.as_ref().map(|(timeline, announced)| (timeline.played().len(), *announced as usize));
        let lacks_pixels = pictures.list.iter().any(|patch| patch.chunks.is_empty());
        if !has_end && (lacks_pixels || counts.is_some_and(|(found, announced)| found < announced)) {
            return Err(Png.truncated());
        } else if lacks_pixels {
            return Err(Png.damaged("its pixels are missing"));
        } else if pictures.header.colour_type == ColorType::Indexed && pictures.palette.is_none() {
            return Err(Png.damaged("it has no palette before its pixels"));
        } else if let Some((found, announced)) = counts.filter(|(found, announced)| found != announced) {
            notes.warn(&format!("it announces {announced} frames and holds {found}"));
        }
        pictures.has_end = has_end;
        let timeline =
            animation.map(|(timeline, _)| timeline).filter(|timeline| !timeline.played().is_empty());
        let layout = timeline.map_or(Layout::Still, Layout::Animation);
        Ok(Outline { format: Png, notes, layout, pictures: Box::new(pictures) })
    }
}

/// From an `fcTL` chunk.
fn read_placement(data: &[u8]) -> Option<Placement> {
    let &[disposal, blend @ 0..=1] = data.get(24..)? else { return None };
    let [width, height, left, top, delay] = [4, 8, 12, 16, 20].map(|at| number(data, at));
    Some(Placement {
        area: Rect { left, top, width, height },
        blends: blend == 1,
        disposal: *[Disposal::Keep, Disposal::Clear, Disposal::Restore].get(usize::from(disposal))?,
        // A denominator of 0 stands for 100.
        delay: Delay::new(delay >> 16, delay & 0xffff).or(Delay::new(delay >> 16, 100))?,
    })
}
