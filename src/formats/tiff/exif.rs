//! Exif data, of which only the orientation is kept.

use super::directory::Directory;
use super::tags::ORIENTATION;
use crate::formats::notes::Notes;

pub(in crate::formats) fn read_exif(exif: &[u8], notes: &mut Notes) {
    // Some writers keep the prefix that the block has in a JPEG, or store the orientation as a long number.
    let unprefixed = exif.strip_prefix(b"Exif\0\0");
    let directory = Directory::first(unprefixed.unwrap_or(exif)).ok();
    let field = directory.and_then(|directory| directory.field(ORIENTATION).ok()?);
    let orientation = directory.and_then(|directory| directory.orientation());
    if unprefixed.is_none() && field.is_some_and(|field| field.len() == 1 && field.bytes.len() == 2) {
        notes.metadata.orientation = orientation;
    } else if orientation.is_some_and(|orientation| orientation != 1) {
        notes.warn("its orientation is stored in a form that browsers ignore, and was dropped");
    }
    if directory.is_none_or(|directory| directory.tags().any(|tag| tag != ORIENTATION)) {
        notes.leave("Exif data");
    }
}

pub(in crate::formats) fn write_exif(orientation: u8) -> Vec<u8> {
    let (header, one_entry, one_short, no_more) = (b"MM\0*\0\0\0\x08", [0, 1], [0, 3, 0, 0, 0, 1], [0; 4]);
    [&header[..], &one_entry, &ORIENTATION.to_be_bytes(), &one_short, &[0, orientation, 0, 0], &no_more]
        .concat()
}
