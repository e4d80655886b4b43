//! Windows icons and cursors, whose sizes are pages. Each is a PNG or a bitmap. The `ico` crate gives only colours
//! and no indices, so the directory is read here.

use std::ops::Range;

use super::Format::{self, Ico, Png};
use super::bmp;
use super::notes::Notes;
use super::outline::{Layout, Outline, Pictures};
use super::picture::{Pixels, Request};
use super::samples::little_endian;
use crate::{ErrorKind, Result};

const HEADER_BYTES: usize = 6;
const ENTRY_BYTES: usize = 16;
const CURSOR: u8 = 2;

/// The signature is weak, so the first entry must make sense too.
pub(super) fn is_ico(file: &[u8]) -> bool {
    let Some([0, 0, 1 | CURSOR, 0, start @ ..]) = file.get(..HEADER_BYTES + ENTRY_BYTES) else {
        return false;
    };
    let (count, offset) = (little_endian(&start[..2]) as usize, little_endian(&start[14..]) as usize);
    let (directory_end, reserved) = (HEADER_BYTES + count * ENTRY_BYTES, start[5]);
    count > 0
        && (offset == directory_end
            || (directory_end..1 << 26).contains(&offset) && matches!(reserved, 0 | 255))
}

struct Entry {
    /// As the directory has it.
    stated: Range<usize>,
    /// The start of the next picture, or the end of the file.
    limit: usize,
    /// Its width and height in the directory.
    listed: [u32; 2],
}

pub(super) fn outline(file: &[u8]) -> Result<Outline> {
    let directory = file[HEADER_BYTES..].get(..little_endian(&file[4..6]) as usize * ENTRY_BYTES);
    let place = |entry: &[u8]| {
        let [length, offset] = [8, 12].map(|at| little_endian(&entry[at..at + 4]) as usize);
        let listed = [entry[0], entry[1]].map(|side| u32::from(side.wrapping_sub(1)) + 1);
        (offset..offset.saturating_add(length), listed)
    };
    let places: Vec<_> = directory.ok_or_else(|| Ico.truncated())?.chunks(ENTRY_BYTES).map(place).collect();
    let mut starts: Vec<_> = places.iter().map(|(place, _)| place.start).chain([file.len()]).collect();
    starts.sort_unstable();
    let (mut entries, mut sizes, mut notes) = (Vec::new(), Vec::new(), Notes::default());
    for (stated, listed) in places {
        let start =
            file.get(stated.start..).and_then(<[u8]>::first_chunk::<24>).ok_or_else(|| Ico.truncated())?;
        // The directory cannot say more than 256, so the picture's own header is asked.
        sizes.push(match Format::detect(start) {
            Some(Png) => [4, 5].map(|at| u32::from_be_bytes(start.as_chunks().0[at])),
            _ => [little_endian(&start[4..8]), little_endian(&start[8..12]) / 2],
        });
        entries.push(Entry {
            limit: starts[starts.partition_point(|&start| start <= stated.start)],
            stated,
            listed,
        });
    }
    if file[2] == CURSOR {
        notes.leave("the cursor's hot spot");
    }
    let end = entries.iter().map(|entry| entry.stated.end).fold(0, usize::max);
    notes.leave_trailing(file.get(end..).unwrap_or_default());
    Ok(Outline { format: Ico, notes, layout: Layout::Pages(sizes), pictures: Box::new(entries) })
}

impl Pictures for Vec<Entry> {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        let Entry { ref stated, limit, listed } = self[number];
        let attempt = |place: Range<usize>| {
            let mut found = Notes::default();
            read_picture(file.get(place).ok_or_else(|| Ico.truncated())?, listed, request, &mut found)
                .map(|pixels| (pixels, found))
        };
        let (pixels, found) = match attempt(stated.clone()) {
            Ok(read) if stated.end >= limit || !lacks_mask(&read.1) => read,
            Err(error) if error.kind() != ErrorKind::Truncated || stated.end == limit => return Err(error),
            _ => {
                notes.warn("its directory gives a wrong length for a picture");
                attempt(stated.start..limit)?
            }
        };
        if lacks_mask(&found) && stated.end > file.len() {
            return Err(Ico.truncated());
        }
        notes.take_in(&found.left_behind, &found.warnings);
        notes.metadata = found.metadata;
        Ok(pixels)
    }
}

fn lacks_mask(notes: &Notes) -> bool {
    notes.warnings.iter().any(|flaw| flaw == bmp::NO_MASK)
}

fn read_picture(data: &[u8], listed: [u32; 2], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    if Format::detect(data) != Some(Png) {
        return bmp::read_icon(data, listed, request, notes);
    }
    let picture = Png.outline(data, &request.limits)?.read(data, 0, request)?;
    *notes = picture.notes;
    Ok(picture.pixels)
}
