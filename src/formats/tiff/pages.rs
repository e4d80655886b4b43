//! Which of a TIFF's directories are pages, and not reduced copies or masks.

use std::collections::HashSet;

use super::directory::Directory;
use super::tags;
use crate::Result;
use crate::formats::Format::Tiff;
use crate::formats::notes::Notes;

/// As many as a page number can count.
const MOST_DIRECTORIES: usize = 1 << 16;
/// As much of a directory as it takes to tell it from other data.
const TELLING_BYTES: u64 = 10;
const REDUCED_COPY: u32 = 1;
const MASK: u32 = 4;
const OLD_REDUCED_COPY: u32 = 2;

struct Walk<'a, 'n> {
    pages: Vec<Directory<'a>>,
    copies: Vec<Directory<'a>>,
    seen: HashSet<u64>,
    /// The bytes of directories and lists of strips that may still be read. Only by overlapping can they be more.
    allowance: u64,
    /// The end of all that is accounted for.
    end: u64,
    notes: &'n mut Notes,
}

pub(super) fn size(page: &Directory) -> [u32; 2] {
    [tags::WIDTH, tags::HEIGHT].map(|tag| page.number(tag).ok().flatten().unwrap_or(0))
}

fn is_copy(directory: &Directory) -> bool {
    let number = |tag| directory.number(tag).ok().flatten().unwrap_or(0);
    number(tags::SUBFILE_TYPE) & REDUCED_COPY != 0 || number(tags::OLD_SUBFILE_TYPE) == OLD_REDUCED_COPY
}

/// At least one.
pub(super) fn find<'a>(file: &'a [u8], notes: &mut Notes) -> Result<Vec<Directory<'a>>> {
    let first = Directory::first(file)?;
    let (seen, allowance) = (HashSet::from([first.offset]), 2 * first.file_bytes());
    let mut walk = Walk { pages: Vec::new(), copies: Vec::new(), seen, allowance, end: 0, notes };
    let mut next = Some(first);
    while let Some(directory) = next {
        walk.sort_with_children(directory)?;
        next = walk.follow(&directory)?;
    }
    let Walk { pages, copies, end, .. } = walk;
    notes.leave_trailing(&file[end.min(file.len() as u64) as usize..]);
    match (pages.is_empty(), copies.is_empty()) {
        (true, true) => Err(Tiff.damaged("it holds a mask and no image")),
        (true, false) => Ok(copies),
        (false, true) => Ok(pages),
        (false, false) => {
            notes.leave("thumbnail");
            Ok(pages)
        }
    }
}

impl<'a> Walk<'a, '_> {
    /// Cameras and scanners may put a thumbnail first, and the image itself in a directory below it.
    fn sort_with_children(&mut self, parent: Directory<'a>) -> Result<()> {
        let area = |directory: &Directory| size(directory).map(u64::from).into_iter().product::<u64>();
        let mut children = Vec::new();
        for offset in
            parent.field(tags::SUB_DIRECTORIES).ok().flatten().iter().flat_map(|field| field.values())
        {
            let mut link = Some(offset);
            while let Some(child) = link
                .filter(|&link| link != 0 && !self.seen.contains(&link))
                .map(|link| self.open(&parent, link))
            {
                let Some(child) = child? else {
                    self.notes.warn("a link to a further image leads nowhere, so that may be lost");
                    break;
                };
                children.push(child);
                link = child.link;
            }
        }
        let is_outdone = children.iter().any(|child| area(child) > area(&parent) && !is_copy(child));
        self.sort(parent, is_outdone || is_copy(&parent))?;
        children
            .into_iter()
            .try_for_each(|child| self.sort(child, is_copy(&child) || area(&child) < area(&parent)))
    }

    fn sort(&mut self, directory: Directory<'a>, is_copy: bool) -> Result<()> {
        self.account_for(&directory)?;
        let number = |tag| directory.number(tag).ok().flatten().unwrap_or(0);
        if number(tags::SUBFILE_TYPE) & MASK != 0 || number(tags::PHOTOMETRIC) == MASK {
            self.notes.leave("transparency mask");
        } else {
            if is_copy { &mut self.copies } else { &mut self.pages }.push(directory);
        }
        Ok(())
    }

    /// None if no image's directory is there.
    fn open(&mut self, from: &Directory<'a>, offset: u64) -> Result<Option<Directory<'a>>> {
        self.seen.insert(offset);
        if self.seen.len() > MOST_DIRECTORIES {
            return Err(Tiff.damaged("its list of pages does not end"));
        }
        match from.at(offset) {
            Ok(directory) => {
                self.spend(directory.table().end - offset)?;
                Ok([tags::WIDTH, tags::HEIGHT]
                    .iter()
                    .all(|tag| directory.tags().any(|found| found == *tag))
                    .then_some(directory))
            }
            Err(error) if from.has_start_of_directory(offset) => Err(error),
            Err(_) => Ok(None),
        }
    }

    fn follow(&mut self, directory: &Directory<'a>) -> Result<Option<Directory<'a>>> {
        let announced = directory.field(tags::PAGE_NUMBER).ok().flatten().and_then(|field| field.get(1));
        let lacks_pages = announced.is_some_and(|count| count > self.pages.len() as u64);
        // A link may just be wrong. But if there is part of a page before the end, the file was cut.
        let is_cut = lacks_pages || self.end + 1 < directory.file_bytes();
        let flaw = match directory.link {
            Some(0) => return Ok(None),
            None if lacks_pages => return Err(Tiff.truncated()),
            None => "the link that should end its list of pages is missing",
            Some(link) if self.seen.contains(&link) => "its list of pages leads back to an earlier one",
            Some(link) if is_cut && link.saturating_add(TELLING_BYTES) > directory.file_bytes() => {
                return Err(Tiff.truncated());
            }
            Some(link) => match self.open(directory, link)? {
                None => "the link to its next page leads nowhere, so any further pages are lost",
                next => return Ok(next),
            },
        };
        self.notes.warn(flaw);
        Ok(None)
    }

    fn spend(&mut self, bytes: u64) -> Result<()> {
        self.allowance =
            self.allowance.checked_sub(bytes).ok_or_else(|| Tiff.damaged("its pages overlap"))?;
        Ok(())
    }

    fn account_for(&mut self, directory: &Directory) -> Result<()> {
        let field = |tag| directory.field(tag).ok().flatten();
        let exif = tags::EXIF_DIRECTORIES.map(|tag| directory.at(field(tag)?.get(0)?).ok());
        for directory in exif.iter().flatten() {
            self.spend(directory.table().end - directory.offset)?;
        }
        let parts = exif.iter().flatten().chain([directory]).flat_map(Directory::parts);
        self.end = parts.fold(self.end, |end, part| end.max(part.end));
        for (offsets, lengths) in
            [(tags::STRIP_OFFSETS, tags::STRIP_BYTE_COUNTS), (tags::TILE_OFFSETS, tags::TILE_BYTE_COUNTS)]
        {
            let Some(offsets) = field(offsets) else { continue };
            let lengths = field(lengths);
            self.spend(offsets.len() as u64)?;
            for (block, offset) in offsets.values().enumerate().filter(|&(_, offset)| offset != 0) {
                // A block of unknown length that comes last reaches to the end of the file.
                let length = lengths.and_then(|lengths| lengths.get(block)).filter(|&length| length > 0);
                let length = length.unwrap_or(if offset < self.end { 0 } else { u64::MAX });
                self.end = self.end.max(offset.saturating_add(length).min(directory.file_bytes()));
            }
        }
        self.end = self.end.min(directory.file_bytes());
        Ok(())
    }
}
