//! Walking a PNG's chunks for its frames and metadata.

use std::io::Read;

use super::UNNAMED_PROFILE;
use crate::formats::Format::Png;
use crate::formats::picture::{Notes, TRAILING_DATA};
use crate::formats::tiff::read_exif;
use crate::{Limits, Resolution, ResolutionUnit, Result};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// Visits each chunk's type and data, and returns what follows the last.
fn walk(file: &[u8], mut visit: impl FnMut(&[u8; 4], &[u8]) -> Result<()>) -> Result<&[u8]> {
    let Some(mut rest) = file.strip_prefix(SIGNATURE) else {
        let altered = Png.damaged("its signature is altered, as by a transfer in text mode");
        return Err(if SIGNATURE.starts_with(file) { Png.truncated() } else { altered });
    };
    loop {
        let (kind, data, after) = split_chunk(rest).ok_or_else(|| Png.truncated())?;
        if kind == b"IEND" {
            return Ok(after);
        }
        visit(kind, data)?;
        rest = after;
    }
}

fn split_chunk(bytes: &[u8]) -> Option<(&[u8; 4], &[u8], &[u8])> {
    let (length, rest) = bytes.split_first_chunk()?;
    let (kind, rest) = rest.split_first_chunk()?;
    let (data, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
    Some((kind, data, rest.get(4..)?))
}

/// A still image that is no part of the animation counts as its first frame.
pub(in crate::formats) fn count_frames(file: &[u8]) -> Result<u32> {
    let (mut is_animated, mut has_pixels, mut later_frames) = (false, false, 0);
    walk(file, |kind, _| {
        match kind {
            b"acTL" => is_animated |= !has_pixels,
            b"IDAT" => has_pixels = true,
            b"fcTL" if has_pixels && is_animated => later_frames += 1,
            _ => {}
        }
        Ok(())
    })?;
    Ok(1 + later_frames)
}

pub(super) fn read_notes(file: &[u8], has_palette: bool, limits: &Limits) -> Result<Notes> {
    let mut notes = Notes::default();
    let trailing = walk(file, |kind, data| {
        let metadata = &mut notes.metadata;
        let number = |at: usize| u32::from_be_bytes(data.as_chunks().0[at]);
        match (kind, data) {
            (b"IHDR" | b"IDAT" | b"tRNS" | b"fdAT", _) => {}
            (b"PLTE", _) if has_palette => {}
            (b"gAMA", [_, _, _, _]) => metadata.gamma = Some(number(0)),
            (b"cHRM", _) if data.len() == 32 => metadata.chromaticities = Some(std::array::from_fn(number)),
            (b"sRGB", &[intent @ 0..=3]) => metadata.srgb_intent = Some(intent),
            (b"cICP", [_, _, _, _]) => metadata.cicp = data.try_into().ok(),
            (b"pHYs", &[_, _, _, _, _, _, _, _, unit @ 0..=1]) => {
                let unit = if unit == 1 { ResolutionUnit::Metre } else { ResolutionUnit::Unknown };
                metadata.resolution = Some(Resolution { x: number(0), y: number(1), unit });
            }
            (b"iCCP", _) => read_profile(data, limits, &mut notes)?,
            (b"eXIf", _) => read_exif(data, &mut notes),
            _ => notes.leave(describe(kind)),
        }
        Ok(())
    })?;
    if !trailing.is_empty() {
        notes.leave(TRAILING_DATA);
    }
    Ok(notes)
}

fn read_profile(chunk: &[u8], limits: &Limits, notes: &mut Notes) -> Result<()> {
    let damaged = || Png.damaged("its colour profile cannot be unpacked");
    let name_length = chunk.iter().take(80).position(|&byte| byte == 0).ok_or_else(damaged)?;
    let (name, [0, 0, packed @ ..]) = chunk.split_at(name_length) else { return Err(damaged()) };
    let mut profile = Vec::new();
    let most = Limits::default().max_metadata_bytes.min(limits.max_metadata_bytes) as u64;
    flate2::bufread::ZlibDecoder::new(packed)
        .take(most + 1)
        .read_to_end(&mut profile)
        .map_err(|_| damaged())?;
    notes.keep_profile(if name == UNNAMED_PROFILE { b"" } else { name }, &profile, limits)
}

fn describe(kind: &[u8; 4]) -> &'static str {
    match kind {
        b"tEXt" | b"zTXt" | b"iTXt" => "text",
        b"tIME" => "date",
        b"bKGD" => "background colour",
        b"sBIT" => "significant bits",
        b"hIST" => "histogram",
        b"PLTE" | b"sPLT" => "suggested palette",
        b"acTL" | b"fcTL" => "animation timing",
        b"mDCV" | b"cLLI" => "HDR light levels",
        b"oFFs" => "position on the page",
        b"gAMA" | b"cHRM" | b"sRGB" | b"cICP" | b"pHYs" => "malformed colour or resolution data",
        _ => "application data",
    }
}
