//! TIFF, and the Exif block that shares its structure. The `tiff` crate reads neither palettes nor Group 3,
//! so the structure is read here, and only the decompressors are libraries.

mod blocks;
mod compression;
mod directory;
mod exif;
mod fax;
mod notes;
mod pages;
mod palette;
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

/// Where each page's directory lies.
struct Offsets(Vec<u64>);

pub(super) fn outline(file: &[u8]) -> Result<Outline> {
    let mut notes = Notes::default();
    let (offsets, sizes) =
        pages::find(file, &mut notes)?.iter().map(|page| (page.offset, pages::size(page))).unzip();
    Ok(Outline { format: Tiff, notes, layout: Layout::Pages(sizes), pictures: Box::new(Offsets(offsets)) })
}

impl Pictures for Offsets {
    fn read(&self, file: &[u8], number: usize, request: &Request, notes: &mut Notes) -> Result<Pixels> {
        let page = Directory::header(file)?.at(self.0[number])?;
        notes::read(&page, &request.limits, notes)?;
        pixels::read(&page, request, notes)
    }
}
