//! Unpacking one strip or tile.

use std::io::Read;

use weezl::BitOrder;

use super::directory::Directory;
use super::fax::{self, Coding};
use super::tags;
use crate::Result;
use crate::formats::Format::Tiff;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Compression {
    None,
    PackBits,
    Lzw,
    Deflate,
    Zstandard,
    Fax(Coding),
}

/// What was put up with.
#[derive(Clone, Copy, Default)]
pub(super) struct Oddities {
    pub(super) mended_lines: u32,
    pub(super) has_long_run: bool,
}

impl Compression {
    pub(super) fn of(page: &Directory) -> Result<Self> {
        let is_two_dimensional = page.number(tags::GROUP_3_OPTIONS)?.is_some_and(|options| options & 1 != 0);
        Ok(match page.number(tags::COMPRESSION)?.unwrap_or(1) {
            1 => Self::None,
            2 => Self::Fax(Coding::ModifiedHuffman),
            3 if is_two_dimensional => Self::Fax(Coding::Group3Mixed),
            3 => Self::Fax(Coding::Group3),
            4 => Self::Fax(Coding::Group4),
            5 => Self::Lzw,
            8 | 32946 => Self::Deflate,
            32773 => Self::PackBits,
            50000 => Self::Zstandard,
            other => {
                let name = match other {
                    6 | 7 => "JPEG",
                    9 | 10 | 34661 => "JBIG",
                    33003 | 33005 | 34712 => "JPEG 2000",
                    34887 => "LERC",
                    34925 => "LZMA",
                    50001 => "WebP",
                    50002 | 52546 => "JPEG XL",
                    _ => return Err(Tiff.unsupported(format_args!("compression scheme {other}"))),
                };
                return Err(Tiff.unsupported(format_args!("{name} compression")));
            }
        })
    }

    /// None unless the data filled the block, whose rows have `columns` pixels.
    pub(super) fn unpack(self, data: &[u8], block: &mut [u8], columns: u32) -> Option<Oddities> {
        let mut oddities = Oddities::default();
        match self {
            Self::None => block.copy_from_slice(data.get(..block.len())?),
            Self::PackBits => oddities.has_long_run = unpack_runs(data, block)?,
            Self::Lzw => unpack_lzw(data, block).then_some(())?,
            Self::Deflate => _ = read_to_checksum(&mut flate2::bufread::ZlibDecoder::new(data), block)?,
            Self::Zstandard => {
                let mut stream = ruzstd::decoding::StreamingDecoder::new(data).ok()?;
                let is_at_end = read_to_checksum(&mut stream, block)?;
                let stated = stream.decoder.get_checksum_from_data().filter(|_| is_at_end && !cfg!(fuzzing));
                (stated.is_none() || stated == stream.decoder.get_calculated_checksum()).then_some(())?;
            }
            Self::Fax(coding) => oddities.mended_lines = fax::decode(coding, data, block, columns)?,
        }
        Some(oddities)
    }
}

/// Says whether the stream ends with the block. The last row of tiles may go on below the image.
fn read_to_checksum(stream: &mut impl Read, block: &mut [u8]) -> Option<bool> {
    stream.read_exact(block).ok()?;
    // Reading on reaches the checksum.
    stream.read(&mut [0]).ok().or(cfg!(fuzzing).then_some(0)).map(|more| more == 0)
}

/// Says whether the last run is too long.
fn unpack_runs(mut data: &[u8], mut block: &mut [u8]) -> Option<bool> {
    let mut is_too_long = false;
    while !block.is_empty() {
        let control = usize::from(*data.split_off_first()?);
        let length = if control < 128 { control + 1 } else { (257 - control) % 129 };
        is_too_long = length > block.len();
        let run = block.split_off_mut(..block.len().min(length))?;
        if control < 128 {
            run.copy_from_slice(data.split_off(..run.len())?);
        } else if control > 128 {
            run.fill(*data.split_off_first()?);
        }
    }
    Some(is_too_long)
}

fn unpack_lzw(mut data: &[u8], mut block: &mut [u8]) -> bool {
    use weezl::decode::Configuration;
    // Early writers packed codes from the low bit, which shows in the opening clear code.
    let configuration = match data {
        [0, second, ..] if second & 1 == 1 => Configuration::new(BitOrder::Lsb, 8),
        _ => Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let mut decoder = configuration.with_yield_on_full_buffer(true).build();
    while !block.is_empty() {
        let step = decoder.decode_bytes(data, block);
        data = &data[step.consumed_in..];
        block = &mut block[step.consumed_out..];
        if !matches!(step.status, Ok(weezl::LzwStatus::Ok)) {
            break;
        }
    }
    block.is_empty()
}
