//! Walking a GIF's blocks for its frames and metadata.

use super::PROFILE_APPLICATION;
use crate::formats::Format::Gif;
use crate::formats::picture::{Notes, TRAILING_DATA};
use crate::{Limits, Resolution, ResolutionUnit, Result};

const IMAGE: u8 = 0x2c;
const EXTENSION: u8 = 0x21;
const TRAILER: u8 = 0x3b;
const GRAPHIC_CONTROL: u8 = 0xf9;
const APPLICATION: u8 = 0xff;

pub(super) struct Outline {
    pub(super) frames: u32,
    /// The screen, enlarged to hold any frame that overhangs it.
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) notes: Notes,
}

struct Blocks<'a>(&'a [u8]);

impl<'a> Blocks<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or_else(|| Gif.truncated())
    }

    fn skip_palette(&mut self, flags: u8) -> Result<()> {
        self.take(if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) }).map(drop)
    }

    /// Empty at the end of a block.
    fn sub_block(&mut self) -> Result<&'a [u8]> {
        let length = self.take(1)?[0];
        self.take(usize::from(length))
    }

    fn skip_sub_blocks(&mut self) -> Result<()> {
        while !self.sub_block()?.is_empty() {}
        Ok(())
    }

    fn read_extension(&mut self, limits: &Limits, notes: &mut Notes) -> Result<()> {
        let (label, first) = (self.take(1)?[0], self.sub_block()?);
        match (label, first) {
            (_, []) => return Ok(()),
            (APPLICATION, PROFILE_APPLICATION) => {
                return notes.keep_profile(b"", &self.profile(limits)?, limits);
            }
            (GRAPHIC_CONTROL, [_, 0, 0, _]) => {}
            (GRAPHIC_CONTROL, _) | (APPLICATION, b"NETSCAPE2.0") => notes.leave("animation timing"),
            (APPLICATION, b"XMP DataXMP") => notes.leave("XMP data"),
            (APPLICATION, _) => notes.leave("application data"),
            _ => notes.leave("text"),
        }
        self.skip_sub_blocks()
    }

    fn profile(&mut self, limits: &Limits) -> Result<Vec<u8>> {
        let mut profile = Vec::new();
        while let part @ [_, ..] = self.sub_block()? {
            profile.extend(part);
            limits.check_metadata(profile.len())?;
        }
        Ok(profile)
    }
}

pub(in crate::formats) fn count_frames(file: &[u8]) -> Result<u32> {
    Ok(outline(file, &Limits::default())?.frames)
}

pub(super) fn outline(file: &[u8], limits: &Limits) -> Result<Outline> {
    let number = |bytes: &[u8], at: usize| u32::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
    let mut blocks = Blocks(file);
    let header = blocks.take(13)?;
    let (mut width, mut height, mut frames) = (number(header, 6), number(header, 8), 0);
    let mut notes = Notes::default();
    if let aspect @ (1..=48 | 50..) = header[12] {
        // A pixel's width over its height is (aspect + 15) / 64.
        let (x, y) = (64, u32::from(aspect) + 15);
        notes.metadata.resolution = Some(Resolution { x, y, unit: ResolutionUnit::Unknown });
    }
    blocks.skip_palette(header[10])?;
    loop {
        match blocks.take(1)?[0] {
            IMAGE => {
                let descriptor = blocks.take(9)?;
                width = width.max(number(descriptor, 0) + number(descriptor, 4));
                height = height.max(number(descriptor, 2) + number(descriptor, 6));
                blocks.skip_palette(descriptor[8])?;
                blocks.take(1)?;
                blocks.skip_sub_blocks()?;
                frames += 1;
                // Some writers leave off the trailer, or put a stray zero before it.
                while blocks.0.starts_with(&[0]) {
                    blocks.take(1)?;
                }
                if blocks.0.is_empty() {
                    notes.leave("any frames that the file has lost, since its end is not marked");
                    break;
                }
            }
            EXTENSION => blocks.read_extension(limits, &mut notes)?,
            TRAILER if frames == 0 => return Err(Gif.damaged("it holds no image")),
            TRAILER => break,
            _ => return Err(Gif.damaged("a block is of no known kind")),
        }
    }
    if !blocks.0.is_empty() {
        notes.leave(TRAILING_DATA);
    }
    Ok(Outline { frames, width, height, notes })
}
