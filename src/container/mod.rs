//! The `.ixl` file. `docs/format.md` specifies it.

mod alphabet;
mod bytes;
pub(crate) mod delays;
mod envelope;
mod header;
mod layout;
mod metadata;
pub(crate) mod pages;
mod profile;
mod settings;

pub(crate) use envelope::is_ixl;
pub(crate) use header::{Animation, Header};
pub(crate) use layout::{Band, Cut, Layout, MAX_STRIPES};
#[cfg(feature = "wasm")]
pub(crate) use metadata::Fields;
pub(crate) use metadata::StoredMetadata;

use crate::entropy::{Coder, Estimate};
use crate::{Content, Error, Limits, Result};
use bytes::{Reader, put_number};

/// A file or a page whose stored bytes have been checked, with its stripes still coded.
pub(crate) struct Container<'a> {
    pub(crate) header: Header,
    pub(crate) metadata: StoredMetadata<'a>,
    pub(crate) stripes: Vec<&'a [u8]>,
    pub(crate) is_page: bool,
}

impl<'a> Container<'a> {
    /// Of a file that has pages, reads the first.
    pub(crate) fn read(file: &'a [u8], limits: &Limits) -> Result<Self> {
        let (body, is_page) = pages::first(envelope::open(file)?)?;
        Self::from_body(body, is_page, limits)
    }

    fn from_body(body: &'a [u8], is_page: bool, limits: &Limits) -> Result<Self> {
        let mut reader = Reader(body);
        let (header, metadata) = Header::read(&mut reader, limits)?;
        if is_page && (header.content == Content::Bytes || header.animation.is_some()) {
            return Err(Error::corrupt());
        }
        let mut stripes = vec![[].as_slice(); header.stripe_count()];
        for (later, stripe) in (0..stripes.len()).rev().zip(&mut stripes) {
            *stripe = if later == 0 { reader.0 } else { reader.section()? };
        }
        Ok(Self { header, metadata, stripes, is_page })
    }

    pub(crate) fn payload_bytes(&self) -> usize {
        self.stripes.iter().map(|stripe| stripe.len()).sum()
    }
}

// These two are not inlined, to keep the small decoders small.

#[inline(never)]
fn one_of(coder: &mut impl Coder, value: u32, count: u32) -> u32 {
    coder.uniform(value, count)
}

/// Codes an answer with its estimate, which then learns it.
#[inline(never)]
fn ask(coder: &mut impl Coder, estimate: &mut Estimate, answer: bool) -> bool {
    let answer = coder.bit(answer, estimate.chance());
    estimate.learn(answer);
    answer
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
