//! A colour profile in a file. Its bytes are coded as a narrow grey image, so the decoder needs no inflate.

use super::bytes::{Reader, put_number, put_section};
use crate::entropy::{Coder, Decoder};
use crate::image::zeroed;
use crate::method::{Codec, Content, Settings, Stripe};
use crate::{Error, IccProfile, Limits, Method, Result};

/// A profile is laid out in fields of four bytes.
const WIDTH: usize = 4;
/// Reading a header must be quick, so a few coded bytes may not stand for megabytes of profile.
const MAX_RATIO: usize = 32;
const REVISION: u8 = 1;

/// A tone curve is a table of 16-bit words. It shows as this many rises running, each below the greatest step.
const LEAST_RISES: u32 = 4;
const MAX_STEP: u16 = 1024;
/// Keeps the high byte of a small error at 0, whatever its sign.
const BIAS: u16 = 128;

/// Swaps each word of a curve for its distance from the line through the two before, or back. Curves are most of a
/// display's profile.
fn predict_curves(bytes: &mut [u8], is_undone: bool) {
    let (mut last, mut step, mut rises) = (0u16, 0u16, 0);
    for pair in bytes.as_chunks_mut::<2>().0 {
        let base = if rises >= LEAST_RISES { last.wrapping_add(step).wrapping_sub(BIAS) } else { 0 };
        let given = u16::from_be_bytes(*pair);
        let word = if is_undone { given.wrapping_add(base) } else { given };
        *pair = if is_undone { word } else { word.wrapping_sub(base) }.to_be_bytes();
        (last, step) = (word, word.wrapping_sub(last));
        rises = if (1..MAX_STEP).contains(&step) { rises + 1 } else { 0 };
    }
}

fn code<C: Coder>(
    codec: &Codec,
    model: fn(&mut C, &mut [u8], &Stripe) -> Result<()>,
    coder: &mut C,
    bytes: &mut [u8],
) -> Result<()> {
    let mut greys = [[0; 4]; 256];
    for (level, grey) in greys.iter_mut().enumerate() {
        *grey = [level as u8; 4];
    }
    let stripe = Stripe {
        content: Content::Indexed,
        width: WIDTH,
        height: bytes.len() / WIDTH,
        colours: &greys,
        settings: &Settings::defaults(codec.options),
        progress: &|_| true,
    };
    model(coder, bytes, &stripe)
}

/// Whole rows, and at least one.
fn padded(length: usize) -> Result<Vec<u8>> {
    zeroed(length.max(1).next_multiple_of(WIDTH))
}

/// A profile whose bytes are still coded: a worker that decodes a stripe has no use for them.
pub(crate) struct CodedProfile<'a> {
    codec: &'static Codec,
    has_predicted_curves: bool,
    pub(crate) name: &'a [u8],
    length: usize,
    coded: &'a [u8],
}

impl<'a> CodedProfile<'a> {
    pub(super) fn read(reader: &mut Reader<'a>, method: Method, limits: &Limits) -> Result<Self> {
        let codec = Codec::find(method, REVISION)?;
        let (name, length) = (reader.section()?, reader.number()? as usize);
        limits.check_metadata(length)?;
        let coded = reader.section()?;
        if coded.len() < length / MAX_RATIO || name.len() > IccProfile::MAX_NAME_BYTES {
            return Err(Error::corrupt());
        }
        Ok(Self { codec, has_predicted_curves: method == Method::Screen, name, length, coded })
    }

    pub(crate) fn decode(&self) -> Result<Vec<u8>> {
        let mut data = padded(self.length)?;
        code(self.codec, self.codec.decode, &mut Decoder::new(self.coded), &mut data)?;
        if self.has_predicted_curves {
            predict_curves(&mut data, true);
        }
        data.truncate(self.length);
        Ok(data)
    }
}

#[cfg(feature = "encode")]
pub(super) fn write(
    bytes: &mut Vec<u8>,
    method: Method,
    IccProfile { name, data }: &IccProfile,
) -> Result<()> {
    let (mut encoder, mut rows) = (crate::entropy::Encoder::new(), padded(data.len())?);
    rows[..data.len()].copy_from_slice(data);
    if method == Method::Screen {
        predict_curves(&mut rows, false);
    }
    let codec = Codec::find(method, REVISION)?;
    code(codec, codec.encode, &mut encoder, &mut rows)?;
    put_section(bytes, name);
    put_number(bytes, data.len() as u32);
    let mut coded = encoder.finish()?;
    coded.resize(coded.len().max(data.len() / MAX_RATIO), 0);
    put_section(bytes, &coded);
    Ok(())
}
