//! TIFF, and the Exif block that shares its structure.

mod directory;
mod exif;

pub(super) use exif::{read_exif, write_exif};
