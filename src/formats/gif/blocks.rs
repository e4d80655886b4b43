//! Walking a GIF's blocks for its frames and metadata.

use std::ops::Range;

use super::PROFILE_APPLICATION;
use super::reading::Patch;
use crate::formats::Format::Gif;
use crate::formats::animation::{Disposal, Placement, Timeline};
use crate::formats::notes::{END_NOT_MARKED, Notes, TRAILING_DATA};
use crate::formats::outline::{Layout, Outline, push_picture};
use crate::{Delay, Limits, Rect, Resolution, ResolutionUnit, Result};

const IMAGE: u8 = 0x2c;
const EXTENSION: u8 = 0x21;
const TRAILER: u8 = 0x3b;
const PLAIN_TEXT: u8 = 0x01;
const GRAPHIC_CONTROL: u8 = 0xf9;
const COMMENT: u8 = 0xfe;
const APPLICATION: u8 = 0xff;
const HAS_PALETTE: u8 = 0x80;
const IS_INTERLACED: u8 = 0x40;

struct Walk<'a> {
    file: &'a [u8],
    at: usize,
    global_palette: Range<usize>,
    /// The graphic control extension for the next image: flags, delay and transparent index.
    control: Option<[u8; 4]>,
    patches: Vec<Patch>,
    timeline: Timeline,
    notes: Notes,
}

fn number(bytes: &[u8], at: usize) -> u32 {
    u16::from_le_bytes([bytes[at], bytes[at + 1]]).into()
}

fn area_of(descriptor: &[u8]) -> Rect {
    let [left, top, width, height] = [0, 2, 4, 6].map(|at| number(descriptor, at));
    Rect { left, top, width, height }
}

pub(in crate::formats) fn outline(file: &[u8], limits: &Limits) -> Result<Outline> {
    let header = file.get(..13).ok_or_else(|| Gif.truncated())?;
    let (width, height) = (number(header, 6), number(header, 8));
    let mut walk = Walk {
        file,
        at: header.len(),
        global_palette: 0..0,
        control: None,
        patches: Vec::new(),
        timeline: Timeline { width, height, plays: 1, placements: Vec::new(), start: 0 },
        notes: Notes::default(),
    };
    if let aspect @ (1..=48 | 50..) = header[12] {
        // A pixel's width over its height is (aspect + 15) / 64.
        let (x, y) = (64, u32::from(aspect) + 15);
        walk.notes.metadata.resolution = Some(Resolution { x, y, unit: ResolutionUnit::Unknown });
    }
    walk.global_palette = walk.palette(header[10])?.unwrap_or_default();
    let has_trailer = walk.read_blocks(limits)?;
    let Walk { at, control, patches, timeline, mut notes, .. } = walk;
    if !has_trailer && (patches.is_empty() || control.is_some()) {
        return Err(Gif.truncated());
    } else if patches.is_empty() {
        return Err(Gif.damaged("it holds no image"));
    } else if !has_trailer {
        notes.warn(END_NOT_MARKED);
        notes.leave("any frames that the file has lost, since its end is not marked");
    } else if at < file.len() {
        notes.leave(TRAILING_DATA);
    }
    Ok(Outline { format: Gif, notes, layout: Layout::Animation(timeline), pictures: Box::new(patches) })
}

impl<'a> Walk<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let bytes = self.file[self.at..].get(..length).ok_or_else(|| Gif.truncated())?;
        self.at += length;
        Ok(bytes)
    }

    fn palette(&mut self, flags: u8) -> Result<Option<Range<usize>>> {
        let start = self.at;
        self.take(if flags & HAS_PALETTE == 0 { 0 } else { 6 << (flags & 7) })?;
        Ok((self.at > start).then_some(start..self.at))
    }

    /// Passes a series of sub-blocks. None if the file ends first.
    fn sub_blocks(&mut self) -> Option<impl Iterator<Item = &'a [u8]> + use<'a>> {
        let blocks = sub_blocks(&self.file[self.at..]);
        let end = self.at + blocks.clone().map(|block| 1 + block.len()).sum::<usize>();
        self.at = self.file.len().min(end + 1);
        (self.file.get(end) == Some(&0)).then_some(blocks)
    }

    /// Returns whether they end with the trailer.
    fn read_blocks(&mut self, limits: &Limits) -> Result<bool> {
        while let Ok(&[kind]) = self.take(1) {
            match kind {
                IMAGE => self.read_image(limits)?,
                EXTENSION => self.read_extension(limits)?,
                TRAILER => return Ok(true),
                _ => {
                    self.notes.warn("stray bytes between its blocks were passed over");
                    // After anything but a zero, the next byte is no more to be trusted.
                    while kind != 0 && self.at < self.file.len() && !self.is_at_block() {
                        self.at += 1;
                    }
                }
            }
        }
        Ok(false)
    }

    fn is_at_block(&self) -> bool {
        match &self.file[self.at..] {
            [TRAILER] | [EXTENSION, GRAPHIC_CONTROL, 4, ..] | [EXTENSION, APPLICATION, 11, ..] => true,
            [IMAGE, descriptor @ ..] if descriptor.len() > 9 => {
                let (area, screen) = (area_of(descriptor), self.timeline.screen());
                !area.is_empty() && screen.union(area) == screen
            }
            _ => false,
        }
    }

    fn read_image(&mut self, limits: &Limits) -> Result<()> {
        let descriptor = self.take(9)?;
        let (area, flags) = (area_of(descriptor), descriptor[8]);
        let palette = self.palette(flags)?.unwrap_or(self.global_palette.clone());
        let control = self.control.take().unwrap_or_default();
        let patch = Patch {
            size: [area.width, area.height],
            palette,
            transparent: (control[0] & 1 != 0).then_some(control[3]),
            is_interlaced: flags & IS_INTERLACED != 0,
            code_size: self.take(1)?[0],
            data: self.at,
        };
        if self.sub_blocks().is_none() {
            // All that is missing may be the end markers.
            limits.check_pixels(area.width, area.height)?;
            patch.indices(self.file, &mut self.notes).map_err(|_| Gif.truncated())?;
        }
        // Browsers widen the screen for the first frame, and cut later ones off.
        let timeline = &mut self.timeline;
        if self.patches.is_empty() {
            timeline.width = timeline.width.max(area.right());
            timeline.height = timeline.height.max(area.bottom());
        } else if timeline.screen().union(area) != timeline.screen() {
            self.notes.warn("a frame overhangs the screen, and was cut off as browsers do");
        }
        let disposal = match control[0] >> 2 & 7 {
            2 => Disposal::Clear,
            // Netscape wrote 4 for 3, and browsers take both.
            3 | 4 => Disposal::Restore,
            _ => Disposal::Keep,
        };
        let delay = Delay::new(number(&control, 1), 100).unwrap_or(Delay::ZERO);
        timeline.placements.push(Placement { area, blends: true, disposal, delay });
        push_picture(&mut self.patches, patch)
    }

    fn read_extension(&mut self, limits: &Limits) -> Result<()> {
        let label = self.take(1)?[0];
        let Some(mut blocks) = self.sub_blocks() else {
            return if label == GRAPHIC_CONTROL { Err(Gif.truncated()) } else { Ok(()) };
        };
        match (label, blocks.next().unwrap_or_default()) {
            (GRAPHIC_CONTROL, control) => {
                if control.len() != 4 {
                    self.notes.warn("a frame's control block has the wrong length");
                }
                self.control = control.first_chunk().copied();
            }
            (APPLICATION, PROFILE_APPLICATION) if self.notes.metadata.icc_profile.is_none() => {
                let mut profile = Vec::new();
                for part in blocks {
                    profile.extend(part);
                    limits.check_metadata(profile.len())?;
                }
                self.notes.keep_profile(b"", &profile, limits)?;
            }
            (APPLICATION, b"NETSCAPE2.0" | b"ANIMEXTS1.0") => match blocks.next() {
                Some([1, 0, 0]) => self.timeline.plays = 0,
                // The count leaves out the first time.
                Some(repeats @ [1, _, _]) => self.timeline.plays = number(repeats, 1) + 1,
                _ => self.notes.leave("application data"),
            },
            (APPLICATION | COMMENT, []) => {}
            (APPLICATION, b"XMP DataXMP") => self.notes.leave("XMP data"),
            (APPLICATION, _) => self.notes.leave("application data"),
            (COMMENT | PLAIN_TEXT, _) => self.notes.leave("text"),
            _ => self.notes.warn("an extension block of unknown kind was dropped"),
        }
        Ok(())
    }
}

/// The contents of the sub-blocks that `bytes` starts with. The last is short if the file ends within it.
pub(super) fn sub_blocks(mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    std::iter::from_fn(move || {
        let length = usize::from(*bytes.split_off_first().filter(|&&length| length > 0)?);
        bytes.split_off(..length.min(bytes.len()))
    })
}
