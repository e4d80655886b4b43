//! The chunks that hold metadata. As in browsers, the first of a kind counts, and none that follows the pixels.

use std::io::Read;

use super::UNNAMED_PROFILE;
use super::chunks::{Chunk, number};
use crate::formats::notes::Notes;
use crate::formats::tiff::read_exif;
use crate::{Limits, Resolution, ResolutionUnit, Result};

/// The chunks that have been read, of the kinds that may come only once.
#[derive(Default)]
pub(super) struct Seen(Vec<[u8; 4]>);

impl Seen {
    /// Whether a chunk counts. If not, a warning says why.
    pub(super) fn admits(&mut self, chunk: &Chunk, late_for: Option<&str>, notes: &mut Notes) -> bool {
        match late_for {
            Some(what) => {
                drop_chunk(chunk, &format!("comes after the {what}, where browsers ignore it"), notes)
            }
            None if self.0.contains(chunk.kind) => drop_chunk(chunk, "repeats an earlier one", notes),
            None => {
                self.0.push(*chunk.kind);
                return true;
            }
        }
        false
    }
}

pub(super) fn drop_chunk(chunk: &Chunk, flaw: &str, notes: &mut Notes) {
    notes.warn(&format!("a chunk of {} ({}) {flaw}, and was dropped", describe(chunk.kind), chunk.name()));
}

/// How far the file has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Header,
    Palette,
    Pixels,
}

pub(super) fn read(
    chunk: &Chunk,
    stage: Stage,
    seen: &mut Seen,
    limits: &Limits,
    notes: &mut Notes,
) -> Result<()> {
    let late_for = match (chunk.kind, stage) {
        (b"eXIf", Stage::Pixels) => {
            // ImageMagick puts it there, and it only matters if it would turn the picture.
            let mut late = Notes::default();
            read_exif(chunk.data, &mut late);
            if late.metadata.orientation.is_none_or(|orientation| orientation == 1) {
                notes.leave("Exif data");
                return Ok(());
            }
            Some("pixels")
        }
        (b"cICP", Stage::Palette) => Some("palette"),
        (b"gAMA" | b"cHRM" | b"sRGB" | b"cICP" | b"iCCP" | b"pHYs" | b"eXIf", _) => {
            (stage == Stage::Pixels).then_some("pixels")
        }
        _ => {
            notes.leave(describe(chunk.kind));
            return Ok(());
        }
    };
    if !seen.admits(chunk, late_for, notes) {
        return Ok(());
    }
    let (metadata, data) = (&mut notes.metadata, chunk.data);
    let number = |position: usize| number(data, 4 * position);
    match (chunk.kind, data) {
        (b"gAMA", [_, _, _, _]) if number(0) > 0 => metadata.gamma = Some(number(0)),
        (b"cHRM", _) if data.len() == 32 => metadata.chromaticities = Some(std::array::from_fn(number)),
        (b"sRGB", &[intent @ 0..=3]) => metadata.srgb_intent = Some(intent),
        (b"cICP", [_, _, _, _]) => metadata.cicp = data.try_into().ok(),
        (b"pHYs", &[_, _, _, _, _, _, _, _, unit @ 0..=1]) => {
            let unit = if unit == 1 { ResolutionUnit::Metre } else { ResolutionUnit::Unknown };
            metadata.resolution = Some(Resolution { x: number(0), y: number(1), unit });
        }
        (b"eXIf", _) => read_exif(data, notes),
        (b"iCCP", _) => match unpack_profile(data, limits) {
            Some((name, profile)) => notes.keep_profile(name, &profile, limits)?,
            None => notes.warn("its colour profile cannot be unpacked, and was dropped"),
        },
        _ => {
            seen.0.pop();
            drop_chunk(chunk, "is malformed", notes);
        }
    }
    Ok(())
}

/// Its name and data. It stops just past the limit.
fn unpack_profile<'a>(data: &'a [u8], limits: &Limits) -> Option<(&'a [u8], Vec<u8>)> {
    let name_length = data.iter().take(80).position(|&byte| byte == 0)?;
    let (name, [0, 0, packed @ ..]) = data.split_at(name_length) else { return None };
    let mut profile = Vec::new();
    let most = Limits::default().max_metadata_bytes.min(limits.max_metadata_bytes) as u64;
    flate2::bufread::ZlibDecoder::new(packed).take(most + 1).read_to_end(&mut profile).ok()?;
    Some((if name == UNNAMED_PROFILE { b"" } else { name }, profile))
}

pub(super) fn describe(kind: &[u8; 4]) -> &'static str {
    match kind {
        b"tEXt" | b"zTXt" | b"iTXt" => "text",
        b"tIME" => "date",
        b"bKGD" => "background colour",
        b"sBIT" => "significant bits",
        b"hIST" => "histogram",
        b"sPLT" => "suggested palette",
        b"IDAT" => "pixels",
        b"PLTE" => "palette entries",
        b"tRNS" => "transparency",
        b"acTL" | b"fcTL" | b"fdAT" => "animation data",
        b"mDCV" | b"cLLI" => "HDR light levels",
        b"oFFs" => "position on the page",
        b"gAMA" => "gamma",
        b"cHRM" => "chromaticities",
        b"sRGB" | b"cICP" => "colour space",
        b"iCCP" => "colour profile",
        b"pHYs" => "resolution",
        b"eXIf" => "orientation and other Exif data",
        _ => "application data",
    }
}
