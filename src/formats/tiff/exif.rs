//! Exif data, of which only the orientation is kept.

use super::directory::Directory;
use super::tags::ORIENTATION;
use crate::formats::notes::Notes;

pub(in crate::formats) fn read_exif(exif: &[u8], notes: &mut Notes) {
    // Some writers keep the prefix that the block has in a JPEG.
    let directory = Directory::first(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif)).ok();
    notes.metadata.orientation = directory.and_then(|directory| directory.orientation());
    if directory.is_none_or(|directory| directory.tags().any(|tag| tag != ORIENTATION)) {
        notes.leave("Exif data");
    }
}

pub(in crate::formats) fn write_exif(orientation: u8) -> Vec<u8> {
    let (header, one_entry, one_short, no_more) = (b"MM\0*\0\0\0\x08", [0, 1], [0, 3, 0, 0, 0, 1], [0; 4]);
    [&header[..], &one_entry, &ORIENTATION.to_be_bytes(), &one_short, &[0, orientation, 0, 0], &no_more]
        .concat()
}
