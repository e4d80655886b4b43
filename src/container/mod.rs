//! The `.ixl` file. `docs/format.md` specifies it.

mod alphabet;
mod bytes;
mod envelope;
mod header;
mod metadata;
mod profile;
mod settings;

pub(crate) use alphabet::Alphabet;
pub(crate) use envelope::is_ixl;
pub(crate) use header::Header;

use crate::{Limits, Result};
use bytes::{Reader, put_section};

/// A file whose stored bytes have been checked, with its stripes still coded.
pub(crate) struct Container<'a> {
    pub(crate) header: Header,
    pub(crate) stripes: Vec<&'a [u8]>,
}

impl<'a> Container<'a> {
    pub(crate) fn read(file: &'a [u8], limits: &Limits) -> Result<Self> {
        let mut reader = Reader(envelope::open(file)?);
        let header = Header::read(&mut reader, limits)?;
        let mut stripes = Vec::new();
        for _ in 1..header.stripe_count() {
            stripes.push(reader.section()?);
        }
        stripes.push(reader.0);
        Ok(Self { header, stripes })
    }

    pub(crate) fn payload_bytes(&self) -> usize {
        self.stripes.iter().map(|stripe| stripe.len()).sum()
    }
}

/// Joins a header, as [`Header::to_bytes`] gave it, and the coded stripes into a file.
#[cfg(feature = "encode")]
pub(crate) fn write(mut header: Vec<u8>, stripes: &[Vec<u8>]) -> Vec<u8> {
    if let Some((last, others)) = stripes.split_last() {
        for stripe in others {
            put_section(&mut header, stripe);
        }
        header.extend_from_slice(last);
    }
    envelope::seal(&header)
}
