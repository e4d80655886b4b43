//! The outer layer, which every version of the format keeps: magic, version, length, body and CRC.

use super::bytes::{Reader, put_number, truncated};
use crate::image::output_buffer;
use crate::{Error, ErrorKind, Result};

const MAGIC: &[u8] = b"IXL";
const VERSION: u8 = 1;
const CRC_BYTES: usize = 4;

/// The table is made afresh, in microseconds. As a constant it would add a kilobyte to the small decoders.
fn crc_of(bytes: &[u8]) -> u32 {
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}

pub(crate) fn is_ixl(file: &[u8]) -> bool {
    file.starts_with(MAGIC)
}

/// Returns the body, once its length and checksum hold.
pub(super) fn open(file: &[u8]) -> Result<&[u8]> {
    if !is_ixl(file) {
        let not_ixl =
            Error::new(ErrorKind::NotIxl, "this is not an .ixl file; choose one that Indexel wrote");
        return Err(if !file.is_empty() && MAGIC.starts_with(file) { truncated() } else { not_ixl });
    }
    let mut reader = Reader(&file[MAGIC.len()..]);
    let version = reader.byte().map_err(|_| truncated())?;
    if version > VERSION {
        return Err(Error::new(
            ErrorKind::NewerVersion,
            "this .ixl file is from a newer version of Indexel, or is damaged; update to open it",
        ));
    }
    let body = reader.section().map_err(|_| truncated())?;
    let sealed = &file[..file.len() - reader.0.len()];
    let checksum = reader.array::<CRC_BYTES>().map_err(|_| truncated())?;
    let damaged = |message| Err(Error::new(ErrorKind::Corrupt, message));
    // A fuzzer cannot forge checksums, and would never reach the decoders.
    if u32::from_le_bytes(checksum) != crc_of(sealed) && !cfg!(fuzzing) || version == 0 {
        return damaged("this .ixl file is damaged: its checksum does not match; get a fresh copy");
    }
    if !reader.0.is_empty() {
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
