//! The many versions of a bitmap's header. Each extends the one before, but for the first.

use super::{EMBEDDED_PROFILE, FILE_HEADER_BYTES, INFO_HEADER_BYTES, INTENTS, SRGB_SPACE, V5_HEADER_BYTES};
use crate::formats::Format::Bmp;
use crate::formats::notes::Notes;
use crate::{Limits, Result, Rgba};

const OS2_V1_HEADER_BYTES: usize = 12;
const V4_HEADER_BYTES: usize = 108;
const CALIBRATED_SPACE: u32 = 0;
const LINKED_PROFILE: u32 = u32::from_be_bytes(*b"LINK");
const D65_WHITE: [f64; 3] = [0.3127, 0.3290, 0.3583];

pub(in crate::formats) fn is_bmp(file: &[u8]) -> bool {
    let size = file.get(FILE_HEADER_BYTES..FILE_HEADER_BYTES + 4);
    file.starts_with(b"BM") && matches!(size, Some([12 | 16 | 40 | 52 | 56 | 64 | 108 | 124, 0, 0, 0]))
}

pub(super) enum Storage {
    Indices,
    Runs,
    /// The bits of red, green, blue and alpha in a pixel.
    Masks([u32; 4]),
}

pub(super) struct Header<'a> {
    file: &'a [u8],
    /// The header proper, after the file's own.
    info: &'a [u8],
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
    pub(super) fn read(file: &'a [u8]) -> Result<Self> {
        let info = &file[FILE_HEADER_BYTES..];
        let info = info.get(..number(info, 0) as usize).ok_or_else(|| Bmp.truncated())?;
        let (width, height, planes_and_depth) = match info.len() {
            OS2_V1_HEADER_BYTES => {
                (number(info, 4) & 0xffff, (number(info, 4) >> 16) as i32, number(info, 8))
            }
            _ => (number(info, 4), number(info, 8) as i32, number(info, 12)),
        };
        if width > i32::MAX as u32 {
            return Err(Bmp.damaged("its width is negative"));
        }
        let depth = (planes_and_depth >> 16) as usize;
        Ok(Self { file, info, width, height: height.unsigned_abs(), is_top_down: height < 0, depth })
    }

    fn pixels_offset(&self) -> usize {
        number(self.file, 10) as usize
    }

    pub(super) fn pixel_data(&self) -> Result<&'a [u8]> {
        if self.pixels_offset() < FILE_HEADER_BYTES + self.info.len() {
            return Err(Bmp.damaged("its pixels start within its header"));
        }
        self.file.get(self.pixels_offset()..).ok_or_else(|| Bmp.truncated())
    }

    pub(super) fn storage(&self) -> Result<Storage> {
        let is_os2 = matches!(self.info.len(), 16 | 64);
        // The masks follow a short header, at the place where they are within a long one.
        let mask = |channel: usize| number(self.file, FILE_HEADER_BYTES + INFO_HEADER_BYTES + 4 * channel);
        let alpha_in_header = if is_os2 { 0 } else { number(self.info, INFO_HEADER_BYTES + 12) };
        match (number(self.info, 16), self.depth) {
            (0, 1 | 2 | 4 | 8) => Ok(Storage::Indices),
            (1, 8) | (2, 4) => Ok(Storage::Runs),
            (0, 16) => Ok(Storage::Masks([0x7c00, 0x03e0, 0x001f, 0])),
            (0, 24) => Ok(Storage::Masks([0xff_0000, 0xff00, 0xff, 0])),
            (0, 32) => Ok(Storage::Masks([0xff_0000, 0xff00, 0xff, alpha_in_header & 0xff00_0000])),
            (3, 16 | 24 | 32) if !is_os2 => Ok(Storage::Masks([mask(0), mask(1), mask(2), alpha_in_header])),
            (6, 16 | 32) => Ok(Storage::Masks([0, 1, 2, 3].map(mask))),
            (4 | 5, _) if !is_os2 => Err(Bmp.unsupported("an embedded JPEG or PNG")),
            (scheme, depth) => {
                Err(Bmp.unsupported(format_args!("compression {scheme} at {depth} bits a pixel")))
            }
        }
    }

    /// The entries that the header declares, as far as there is room for them before the pixels.
    pub(super) fn palette(&self) -> Result<Vec<Rgba>> {
        let entry_bytes = if self.info.len() == OS2_V1_HEADER_BYTES { 3 } else { 4 };
        let table = self.file.get(FILE_HEADER_BYTES + self.info.len()..self.pixels_offset());
        let entries = table.ok_or_else(|| Bmp.truncated())?.chunks_exact(entry_bytes);
        let count = match number(self.info, 32) {
            0 => 1 << self.depth,
            declared => declared.min(256) as usize,
        };
        Ok(entries.take(count).map(|entry| [entry[2], entry[1], entry[0], 255]).collect())
    }

    pub(super) fn notes(&self, limits: &Limits) -> Result<Notes> {
        let field = |offset| number(self.info, offset);
        let mut notes = Notes::default();
        notes.keep_resolution([field(24), field(28)].map(f64::from), 1.0);
        if self.depth > 8 && field(32) > 0 {
            notes.leave("suggested palette");
        }
        match field(56) {
            _ if self.info.len() < V4_HEADER_BYTES => {}
            CALIBRATED_SPACE => self.read_calibration(&mut notes),
            SRGB_SPACE => {
                let intent = INTENTS.iter().position(|&intent| intent == field(108));
                notes.metadata.srgb_intent = Some(intent.unwrap_or(0) as u8);
            }
            EMBEDDED_PROFILE if self.info.len() == V5_HEADER_BYTES => {
                limits.check_metadata(field(116) as usize)?;
                let rest = self.file[FILE_HEADER_BYTES..].get(field(112) as usize..);
                let profile = rest.and_then(|rest| rest.get(..field(116) as usize));
                notes.keep_profile(b"", profile.ok_or_else(|| Bmp.truncated())?, limits)?;
            }
            LINKED_PROFILE => notes.leave("link to a colour profile"),
            _ => {}
        }
        Ok(notes)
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
