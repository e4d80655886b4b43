//! The outer layer, which every version of the format keeps: magic, version, length, body and CRC.

use super::bytes::{Reader, put_number, truncated};
use crate::image::output_buffer;
use crate::{Error, ErrorKind, Result};

const MAGIC: &[u8] = b"IXL";
const VERSION: u8 = 1;
const CRC_BYTES: usize = 4;

/// The small decoders do without a table. Even so they check a file a hundred times faster than they decode it.
fn crc_of(bytes: &[u8]) -> u32 {
    #[cfg(decoder)]
    type Method = crc::NoTable;
    #[cfg(not(decoder))]
    type Method = crc::Table<1>;
    const { crc::Crc::<u32, Method>::new(&crc::CRC_32_ISO_HDLC) }.checksum(bytes)
}

pub(crate) fn is_ixl(file: &[u8]) -> bool {
    file.starts_with(MAGIC)
}

/// Returns the body, once its length and checksum hold.
pub(super) fn open(file: &[u8]) -> Result<&[u8]> {
    if !is_ixl(file) {
        return Err(match matches!(file, b"I" | b"IX") {
            true => truncated(),
            false => Error::new(ErrorKind::NotIxl, "this is not an .ixl file; choose one that Indexel wrote"),
        });
    }
    let (&version, rest) = file[MAGIC.len()..].split_first().ok_or_else(truncated)?;
    if version > VERSION {
        return Err(Error::new(
            ErrorKind::NewerVersion,
            "this .ixl file is from a newer version of Indexel, or is damaged; update to open it",
        ));
    }
    let mut reader = Reader(rest);
    let length = reader.number_or(truncated)?;
    let (body, rest) = reader.0.split_at_checked(length as usize).ok_or_else(truncated)?;
    let sealed = &file[..file.len() - rest.len()];
    let (&checksum, rest) = rest.split_first_chunk::<CRC_BYTES>().ok_or_else(truncated)?;
    let damaged = |message| Err(Error::new(ErrorKind::Corrupt, message));
    // A fuzzer cannot forge checksums, and would never reach the decoders.
    if u32::from_le_bytes(checksum) != crc_of(sealed) && !cfg!(fuzzing) || version == 0 {
        return damaged("this .ixl file is damaged: its checksum does not match; get a fresh copy");
    }
    if !rest.is_empty() {
        return damaged("this .ixl file is damaged: other data follows its end; get a fresh copy");
    }
    Ok(body)
}

/// Makes a file of a body's parts, with one copy.
pub(super) fn seal(body: &[&[u8]]) -> Result<Vec<u8>> {
    let length: u64 = body.iter().map(|part| part.len() as u64).sum();
    let mut start = [MAGIC, &[VERSION]].concat();
    let too_long =
        |_| Error::new(ErrorKind::LimitExceeded, "the result would be over 4 GiB; use another method");
    put_number(&mut start, length.try_into().map_err(too_long)?);
    let mut file = output_buffer(length + (start.len() + CRC_BYTES) as u64)?;
    file.extend(start);
    body.iter().for_each(|part| file.extend_from_slice(part));
    let checksum = crc_of(&file);
    file.extend(checksum.to_le_bytes());
    Ok(file)
}
