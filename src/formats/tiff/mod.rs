//! TIFF, and the Exif block that shares its structure. The `tiff` crate reads neither palettes nor Group 3,
//! so the structure is read here, and only the decompressors are libraries.

mod blocks;
mod compression;
mod directory;
mod exif;
mod notes;
mod pixels;
mod tags;

pub(super) use exif::{read_exif, write_exif};

use super::Format::Tiff;
use super::picture::{Picture, Request};
use crate::Result;
use directory::Directory;

/// As many as a page number can count. It also ends a chain of directories that loops.
const MOST_DIRECTORIES: usize = 1 << 16;
const REDUCED_COPY: u32 = 1;

pub(super) fn count_pages(file: &[u8]) -> Result<u32> {
    Ok(pages(file)?.0.len() as u32)
}

pub(super) fn read(file: &[u8], request: &Request) -> Result<Picture> {
    let (pages, has_thumbnails) = pages(file)?;
    let page = &pages[request.frame as usize];
    let mut notes = notes::read(page, &request.limits)?;
    if has_thumbnails {
        notes.leave("thumbnail");
    }
    Ok(Picture { pixels: pixels::read(page, request, &mut notes)?, notes })
}

/// At least one page, and whether there are also reduced copies, which do not count as pages.
fn pages(file: &[u8]) -> Result<(Vec<Directory<'_>>, bool)> {
    let (mut pages, mut copies) = (Vec::new(), Vec::new());
    let mut next = Some(Directory::first(file)?);
    while let Some(directory) = next {
        if pages.len() + copies.len() == MOST_DIRECTORIES {
            return Err(Tiff.damaged("its list of pages does not end"));
        }
        let is_copy = directory.number(tags::SUBFILE_TYPE)?.is_some_and(|kind| kind & REDUCED_COPY != 0);
        if is_copy { &mut copies } else { &mut pages }.push(directory);
        next = directory.next()?;
    }
    Ok(if pages.is_empty() { (copies, false) } else { (pages, !copies.is_empty()) })
}
