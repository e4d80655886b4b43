//! TIFF, and the Exif block that shares its structure. The `tiff` crate reads neither palettes nor Group 3,
//! so the structure is read here, and only the decompressors are libraries.

mod blocks;
mod compression;
mod directory;
mod exif;
mod notes;
mod pixels;
mod tags;
mod writing;

pub(super) use exif::{read_exif, write_exif};
pub(super) use writing::{keeps_indices, write_page};

use super::Format::Tiff;
use super::notes::Notes;
use super::outline::{Layout, Outline, Pictures};
use super::picture::{Pixels, Request};
use crate::Result;
use directory::Directory;

/// As many as a page number can count. It also ends a chain of directories that loops.
const MOST_DIRECTORIES: usize = 1 << 16;
const REDUCED_COPY: u32 = 1;

/// Where each page's directory lies.
struct Offsets(Vec<u64>);

pub(super) fn outline(file: &[u8]) -> Result<Outline> {
    let ((pages, has_thumbnails), mut notes) = (pages(file)?, Notes::default());
    if has_thumbnails {
        notes.leave("thumbnail");
    }
    let size = |page: &Directory| {
        [tags::WIDTH, tags::HEIGHT].map(|tag| page.number(tag).ok().flatten().unwrap_or(0))
    };
    let (offsets, sizes) = pages.iter().map(|page| (page.offset, size(page))).unzip();
    Ok(Outline { format: Tiff, notes, layout: Layout::Pages(sizes), pictures: Box::new(Offsets(offsets)) })
}

impl Pictures for Offsets {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        let page = Directory::header(file)?.at(self.0[number])?;
        notes::read(&page, &request.limits, notes)?;
        pixels::read(&page, request, notes)
    }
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
