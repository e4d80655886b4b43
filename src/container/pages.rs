//! A file of several pages: the bodies of still images, in one envelope.

use super::bytes::{Reader, put_number};
use super::{Container, envelope};
use crate::{Error, Limits, Result};

/// Stands where a method's number would.
const MARK: u8 = 255;

/// The first page's body, or the file's if it has no pages, and which of the two that is.
pub(super) fn first(body: &[u8]) -> Result<(&[u8], bool)> {
    match body {
        [MARK, pages @ ..] => Ok((Reader(pages).section()?, true)),
        _ => Ok((body, false)),
    }
}

/// The bodies in a file whose stored bytes have been checked: one for each page, or else the file's own.
pub(crate) struct Pages<'a>(Vec<&'a [u8]>);

impl<'a> Pages<'a> {
    pub(crate) fn read(file: &'a [u8], limits: &Limits) -> Result<Self> {
        let body = envelope::open(file)?;
        let [MARK, sections @ ..] = body else { return Ok(Self(vec![body])) };
        let (mut reader, mut count) = (Reader(sections), 0);
        while !reader.0.is_empty() {
            reader.section()?;
            count += 1;
        }
        if count < 2 {
            return Err(Error::corrupt());
        }
        limits.check_frames(count, 0)?;
        reader = Reader(sections);
        (0..count).map(|_| reader.section()).collect::<Result<_>>().map(Self)
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn page_bytes(&self, page: usize) -> usize {
        self.0[page].len()
    }

    pub(crate) fn open(&self, page: usize, limits: &Limits) -> Result<Container<'a>> {
        Container::from_body(self.0[page], self.count() > 1, limits)
    }

    /// Reads every header, so that pages over the limits are refused before the first is decoded.
    pub(crate) fn check(&self, limits: &Limits) -> Result<()> {
        let mut pixels = 0;
        for page in 0..self.count() {
            let header = self.open(page, limits)?.header;
            pixels += u64::from(header.width) * u64::from(header.height);
        }
        limits.check_frames(self.count() as u64, pixels)
    }

    /// Each page as a file of its own.
    #[cfg(feature = "wasm-full")]
    pub(crate) fn split(&self) -> impl Iterator<Item = Result<Vec<u8>>> {
        self.0.iter().map(|body| envelope::seal(&[body]))
    }
}

/// Makes one file of the pages of these, which hold still images or pages.
#[cfg(feature = "formats")]
pub(crate) fn join(files: &[Vec<u8>]) -> Result<Vec<u8>> {
    let mut bodies = Vec::new();
    for file in files {
        bodies.extend(Pages::read(file, &Limits::default())?.0);
    }
    if bodies.len() == 1 {
        return envelope::seal(&bodies);
    }
    let mut lengths = vec![Vec::new(); bodies.len()];
    lengths.iter_mut().zip(&bodies).for_each(|(length, body)| put_number(length, body.len() as u32));
    let sections = lengths.iter().zip(&bodies).flat_map(|(length, body)| [length.as_slice(), body]);
    envelope::seal(&std::iter::once([MARK].as_slice()).chain(sections).collect::<Vec<_>>())
}
