//! The many versions of a bitmap's header. Each extends the one before, but for the first.

use super::{
    BYTE_MASKS, EMBEDDED_PROFILE, FILE_HEADER_BYTES, INFO_HEADER_BYTES, INTENTS, SRGB_SPACE, V5_HEADER_BYTES,
};
use crate::formats::Format::{self, Bmp};
use crate::formats::notes::Notes;
use crate::{Limits, Result, Rgba};

const OS2_V1_HEADER_BYTES: usize = 12;
const V4_HEADER_BYTES: usize = 108;
const CALIBRATED_SPACE: u32 = 0;
const LINKED_PROFILE: u32 = u32::from_be_bytes(*b"LINK");
const D65_WHITE: [f64; 3] = [0.3127, 0.3290, 0.3583];

pub(in crate::formats) fn is_bmp(file: &[u8]) -> bool {
    file.starts_with(b"BM") && file.get(FILE_HEADER_BYTES..).is_some_and(starts_with_header)
}

fn starts_with_header(bitmap: &[u8]) -> bool {
    matches!(bitmap, [12 | 16 | 40 | 52 | 56 | 64 | 108 | 124, 0, 0, 0, ..])
}

pub(super) enum Storage {
    Indices,
    Runs,
    /// The bits of red, green, blue and alpha in a pixel.
    Masks([u32; 4]),
}

pub(super) struct Header<'a> {
    /// BMP, or ICO.
    pub(super) format: Format,
    /// All from the header proper on, without the file's own.
    bitmap: &'a [u8],
    info: &'a [u8],
    /// From the start of `bitmap`.
    pub(super) pixels_offset: usize,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) is_top_down: bool,
    pub(super) depth: usize,
}

/// A field that a shorter header lacks is 0.
fn number(bytes: &[u8], offset: usize) -> u32 {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u32::from_le_bytes(bytes))
}

impl<'a> Header<'a> {
    pub(super) fn of_file(file: &'a [u8], notes: &mut Notes) -> Result<Self> {
        let mut header = Self::read(Bmp, &file[FILE_HEADER_BYTES..])?;
        let stated = (number(file, 10) as usize).saturating_sub(FILE_HEADER_BYTES);
        // The palette may be shorter than the header says, but it cannot be missing.
        if stated >= header.palette_offset() + usize::from(header.depth <= 8) {
            header.pixels_offset = stated;
        } else {
            notes.warn("the offset of its pixels is too small, so they were taken to follow the palette");
        }
        let pixel_bytes = header.bitmap.len().saturating_sub(header.pixels_offset);
        if number(file, 2) as usize > file.len() || number(header.info, 20) as usize > pixel_bytes {
            notes.warn("its header counts more bytes than the file has, though no pixel is missing");
        }
        Ok(header)
    }

    /// An icon's height should count the rows of its mask too. `listed` is its size in the icon's directory.
    pub(super) fn of_icon(bitmap: &'a [u8], listed: [u32; 2], notes: &mut Notes) -> Result<Self> {
        let header = Self::read(Format::Ico, bitmap)?;
        if [header.width, header.height] == listed {
            notes.warn("a picture's height leaves out its mask");
            return Ok(header);
        }
        Ok(Self { height: header.height / 2, ..header })
    }

    fn read(format: Format, bitmap: &'a [u8]) -> Result<Self> {
        if bitmap.len() >= 4 && !starts_with_header(bitmap) {
            return Err(format.damaged("a picture is neither a PNG nor a bitmap"));
        }
        let info = bitmap.get(..number(bitmap, 0).max(4) as usize).ok_or_else(|| format.truncated())?;
        let (width, height, planes_and_depth) = match info.len() {
            OS2_V1_HEADER_BYTES => {
                (number(info, 4) & 0xffff, (number(info, 4) >> 16) as i32, number(info, 8))
            }
            _ => (number(info, 4), number(info, 8) as i32, number(info, 12)),
        };
        if width > i32::MAX as u32 {
            return Err(format.damaged("its width is negative"));
        }
        let depth = (planes_and_depth >> 16) as usize;
        let (height, is_top_down) = (height.unsigned_abs(), height < 0);
        let header = Self { format, bitmap, info, pixels_offset: 0, width, height, is_top_down, depth };
        Ok(Self {
            pixels_offset: header.palette_offset() + header.entries() * header.entry_bytes(),
            ..header
        })
    }

    /// Masks follow a short header.
    fn palette_offset(&self) -> usize {
        match (self.info.len(), number(self.info, 16)) {
            (INFO_HEADER_BYTES, 3) => INFO_HEADER_BYTES + 12,
            (INFO_HEADER_BYTES, 6) => INFO_HEADER_BYTES + 16,
            (length, _) => length,
        }
    }

    fn entry_bytes(&self) -> usize {
        if self.info.len() == OS2_V1_HEADER_BYTES { 3 } else { 4 }
    }

    fn entries(&self) -> usize {
        match number(self.info, 32) {
            0 if self.depth <= 8 => 1 << self.depth,
            declared => declared.min(256) as usize,
        }
    }

    pub(super) fn pixel_data(&self) -> Result<&'a [u8]> {
        self.bitmap.get(self.pixels_offset..).ok_or_else(|| self.format.truncated())
    }

    pub(super) fn storage(&self) -> Result<Storage> {
        let is_os2 = matches!(self.info.len(), 16 | 64);
        // The masks follow a short header, at the place where they are within a long one.
        let mask = |channel: usize| number(self.bitmap, INFO_HEADER_BYTES + 4 * channel);
        let alpha_in_header = if is_os2 { 0 } else { number(self.info, INFO_HEADER_BYTES + 12) };
        match (number(self.info, 16), self.depth) {
            (0, 1 | 2 | 4 | 8) => Ok(Storage::Indices),
            (1, 8) | (2, 4) => Ok(Storage::Runs),
            (0, 16) => Ok(Storage::Masks([0x7c00, 0x03e0, 0x001f, 0])),
            (0, 24) => Ok(Storage::Masks([0xff_0000, 0xff00, 0xff, 0])),
            (0, 32) if self.format == Format::Ico => Ok(Storage::Masks(BYTE_MASKS)),
            (0, 32) => Ok(Storage::Masks([0xff_0000, 0xff00, 0xff, alpha_in_header & 0xff00_0000])),
            (3, 32) if self.format == Format::Ico => {
                Ok(Storage::Masks([mask(0), mask(1), mask(2), BYTE_MASKS[3]]))
            }
            (3, 16 | 24 | 32) if !is_os2 => Ok(Storage::Masks([mask(0), mask(1), mask(2), alpha_in_header])),
            (6, 16 | 32) => Ok(Storage::Masks([0, 1, 2, 3].map(mask))),
            (4 | 5, _) if !is_os2 => Err(self.format.unsupported("an embedded JPEG or PNG")),
            (scheme, depth) => {
                Err(self.format.unsupported(format_args!("compression {scheme} at {depth} bits a pixel")))
            }
        }
    }

    /// The entries that the header declares, as far as there is room for them before the pixels.
    pub(super) fn palette(&self) -> Result<Vec<Rgba>> {
        let table =
            self.bitmap.get(self.info.len()..self.pixels_offset).ok_or_else(|| self.format.truncated())?;
        let entries = table.chunks_exact(self.entry_bytes()).take(self.entries());
        Ok(entries.map(|entry| [entry[2], entry[1], entry[0], 255]).collect())
    }

    /// What is left of the bytes after the pixels, once a colour profile there is passed.
    pub(super) fn after_profile(&self, rest: &'a [u8]) -> &'a [u8] {
        let has_profile = matches!(number(self.info, 56), EMBEDDED_PROFILE | LINKED_PROFILE);
        let end = (number(self.info, 112) as usize).saturating_add(number(self.info, 116) as usize);
        let after = self.bitmap.get(end..).unwrap_or_default();
        if has_profile && after.len() < rest.len() { after } else { rest }
    }

    pub(super) fn read_notes(&self, limits: &Limits, notes: &mut Notes) -> Result<()> {
        let field = |offset| number(self.info, offset);
        notes.keep_resolution([field(24), field(28)].map(f64::from), 1.0);
        if self.depth > 8 && field(32) > 0 {
            notes.leave("suggested palette");
        }
        match field(56) {
            _ if self.info.len() < V4_HEADER_BYTES => {}
            CALIBRATED_SPACE => self.read_calibration(notes),
            SRGB_SPACE => {
                let intent = INTENTS.iter().position(|&intent| intent == field(108));
                notes.metadata.srgb_intent = Some(intent.unwrap_or(0) as u8);
            }
            EMBEDDED_PROFILE if self.info.len() == V5_HEADER_BYTES => {
                match self.bitmap.get(field(112) as usize..).and_then(|rest| rest.get(..field(116) as usize))
                {
                    Some(profile) => notes.keep_profile(b"", profile, limits)?,
                    None => notes.warn("its colour profile lies beyond the end of the file, and was dropped"),
                }
            }
            LINKED_PROFILE => notes.leave("link to a colour profile"),
            _ => {}
        }
        Ok(())
    }

    fn read_calibration(&self, notes: &mut Notes) {
        let fixed =
            |offset, fraction_bits: u32| f64::from(number(self.info, offset)) / f64::from(1 << fraction_bits);
        let scaled = |value: f64| (value * 1e5).round() as u32;
        match [96, 100, 104].map(|offset| fixed(offset, 16)) {
            [0.0, 0.0, 0.0] => {}
            [red @ 1.0..5.0, green, blue] if red == green && red == blue => {
                notes.metadata.gamma = Some(scaled(1.0 / red))
            }
            _ => notes.leave("gamma of each channel"),
        }
        let primaries = [60, 72, 84].map(|offset| [0, 4, 8].map(|axis| fixed(offset + axis, 30)));
        let total = |point: &[f64; 3]| point.iter().sum::<f64>();
        if primaries.iter().all(|primary| total(primary) > 0.0) {
            // Primaries in XYZ add up to white. Many writers store xyz, which says nothing of white.
            let is_normalised = primaries.iter().all(|primary| (total(primary) - 1.0).abs() < 0.01);
            let sum = [0, 1, 2].map(|axis| primaries.iter().map(|primary| primary[axis]).sum());
            let points =
                [if is_normalised { D65_WHITE } else { sum }, primaries[0], primaries[1], primaries[2]];
            let coordinate = |at: usize| scaled(points[at / 2][at % 2] / total(&points[at / 2]));
            notes.metadata.chromaticities = Some(std::array::from_fn(coordinate));
        }
    }
}
