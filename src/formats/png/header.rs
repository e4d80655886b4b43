//! The `IHDR` chunk.

use png::ColorType;

use super::chunks::{SIGNATURE, big_endian, number, push_chunk};
use crate::Result;
use crate::formats::Format::Png;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) size: [u32; 2],
    pub(super) depth: u8,
    pub(super) colour_type: ColorType,
    pub(super) is_interlaced: bool,
}

impl Header {
    pub(super) fn read(data: &[u8]) -> Result<Self> {
        let &[_, _, _, _, _, _, _, _, depth, colour_type, 0, 0, interlace @ 0..=1] = data else {
            return Err(Png.damaged("its header is not valid"));
        };
        let is_valid = matches!((colour_type, depth), (0 | 3, 1 | 2 | 4 | 8) | (0 | 2 | 4 | 6, 8 | 16));
        let Some(colour_type) = ColorType::from_u8(colour_type).filter(|_| is_valid) else {
            return Err(Png.damaged(format_args!("there is no colour type {colour_type} of {depth} bits")));
        };
        Ok(Self {
            size: [number(data, 0), number(data, 4)],
            depth,
            colour_type,
            is_interlaced: interlace == 1,
        })
    }

    /// Starts a file.
    pub(super) fn write(self, file: &mut Vec<u8>) {
        let form = [self.depth, self.colour_type as u8, 0, 0, self.is_interlaced.into()];
        file.extend(SIGNATURE);
        push_chunk(file, b"IHDR", &[&big_endian(&self.size)[..], &form].concat());
    }
}
