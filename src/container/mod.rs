//! The `.ixl` file. `docs/format.md` specifies it.

mod alphabet;
mod bytes;
mod envelope;
mod header;
mod layout;
mod metadata;
mod profile;
mod settings;

pub(crate) use envelope::is_ixl;
pub(crate) use header::Header;
pub(crate) use layout::{Band, Cut, Layout, MAX_STRIPES};
pub(crate) use metadata::StoredMetadata;

use crate::{Limits, Result};
use bytes::{Reader, put_number};

/// A file whose stored bytes have been checked, with its stripes still coded.
pub(crate) struct Container<'a> {
    pub(crate) header: Header,
    pub(crate) metadata: StoredMetadata<'a>,
    pub(crate) stripes: Vec<&'a [u8]>,
}

impl<'a> Container<'a> {
    pub(crate) fn read(file: &'a [u8], limits: &Limits) -> Result<Self> {
        let mut reader = Reader(envelope::open(file)?);
        let (header, metadata) = Header::read(&mut reader, limits)?;
        let mut stripes = Vec::new();
        for _ in 1..header.stripe_count() {
            stripes.push(reader.section()?);
        }
        stripes.push(reader.0);
        Ok(Self { header, metadata, stripes })
    }

    pub(crate) fn payload_bytes(&self) -> usize {
        self.stripes.iter().map(|stripe| stripe.len()).sum()
    }
}

/// Joins a header, as [`Header::to_bytes`] gave it, and the coded stripes into a file.
#[cfg(feature = "encode")]
pub(crate) fn write(header: &[u8], stripes: &[Vec<u8>]) -> Result<Vec<u8>> {
    let mut lengths = vec![Vec::new(); stripes.len()];
    // The last stripe is the rest of the body, and needs no length.
    for (length, stripe) in lengths.iter_mut().zip(stripes).rev().skip(1) {
        put_number(length, stripe.len() as u32);
    }
    let sections = lengths.iter().zip(stripes).flat_map(|(length, stripe)| [length.as_slice(), stripe]);
    envelope::seal(&std::iter::once(header).chain(sections).collect::<Vec<_>>())
}
