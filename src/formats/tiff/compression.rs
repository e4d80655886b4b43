//! Unpacking one strip or tile.

use std::io::Read;

use hayro_ccitt::{DecodeSettings, EncodingMode};
use weezl::BitOrder;

use super::directory::Directory;
use super::tags;
use crate::Result;
use crate::formats::Format::Tiff;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Compression {
    None,
    PackBits,
    Lzw,
    Deflate,
    Fax { mode: EncodingMode, has_aligned_rows: bool },
}

impl Compression {
    pub(super) fn of(page: &Directory) -> Result<Self> {
        let fax = |mode, has_aligned_rows| Self::Fax { mode, has_aligned_rows };
        let is_two_dimensional = page.number(tags::GROUP_3_OPTIONS)?.is_some_and(|options| options & 1 != 0);
        Ok(match page.number(tags::COMPRESSION)?.unwrap_or(1) {
            1 => Self::None,
            2 => fax(EncodingMode::Group3_1D, true),
            3 if is_two_dimensional => fax(EncodingMode::Group3_2D, false),
            3 => fax(EncodingMode::Group3_1D, false),
            4 => fax(EncodingMode::Group4, false),
            5 => Self::Lzw,
            8 | 32946 => Self::Deflate,
            32773 => Self::PackBits,
            6 | 7 => return Err(Tiff.unsupported("JPEG compression")),
            other => return Err(Tiff.unsupported(format_args!("compression scheme {other}"))),
        })
    }

    /// Returns whether the data filled the block, whose rows have `columns` pixels.
    pub(super) fn unpack(self, data: &[u8], block: &mut [u8], columns: u32) -> bool {
        match self {
            Self::None => data.get(..block.len()).map(|data| block.copy_from_slice(data)).is_some(),
            Self::PackBits => unpack_runs(data, block).is_some(),
            Self::Lzw => unpack_lzw(data, block),
            Self::Deflate => {
                let mut inflater = flate2::bufread::ZlibDecoder::new(data);
                // Reading on reaches the checksum.
                inflater.read_exact(block).is_ok() && (inflater.read(&mut [0]).is_ok() || cfg!(fuzzing))
            }
            Self::Fax { mode, has_aligned_rows } => {
                let mut rows =
                    FaxRows { rows: block.chunks_exact_mut(columns.div_ceil(8) as usize), columns };
                let settings = DecodeSettings {
                    columns,
                    rows: rows.rows.len() as u32,
                    end_of_block: true,
                    end_of_line: false,
                    rows_are_byte_aligned: has_aligned_rows,
                    encoding: mode,
                    strict: true,
                    cancel: None,
                };
                hayro_ccitt::decode(data, &mut rows, &settings).is_ok() && rows.rows.len() == 0
            }
        }
    }
}

fn unpack_runs(mut data: &[u8], mut block: &mut [u8]) -> Option<()> {
    while !block.is_empty() {
        let control = usize::from(*data.split_off_first()?);
        if control < 128 {
            let run = block.split_off_mut(..block.len().min(control + 1))?;
            run.copy_from_slice(data.split_off(..run.len())?);
        } else if control > 128 {
            block.split_off_mut(..block.len().min(257 - control))?.fill(*data.split_off_first()?);
        }
    }
    Some(())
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

/// Turns runs back into bits. A "black" run is ones, whichever colour the page says that they are.
struct FaxRows<'a> {
    rows: std::slice::ChunksExactMut<'a, u8>,
    columns: u32,
}

impl hayro_ccitt::Decoder for FaxRows<'_> {
    fn push_row(&mut self, changes: &[u32]) {
        let Some(row) = self.rows.next() else { return };
        row.fill(0);
        for run in changes.chunks(2) {
            let end = run.get(1).copied().unwrap_or(self.columns).min(self.columns);
            (run[0]..end).for_each(|x| row[x as usize / 8] |= 0x80 >> (x % 8));
        }
    }
}
