//! RLE4 and RLE8.

use super::header::Header;
use crate::Result;
use crate::formats::Format::Bmp;
use crate::formats::samples::sample_at;
use crate::image::zeroed_bytes;

const END_OF_ROW: u8 = 0;
const END_OF_IMAGE: u8 = 1;
const JUMP: u8 = 2;

/// Pixels that the runs pass over have index 0.
pub(super) fn expand(header: &Header) -> Result<Vec<u8>> {
    let (width, height, depth) = (header.width as usize, header.height as usize, header.depth);
    let mut data = header.pixel_data()?;
    let mut indices = zeroed_bytes(width * height)?;
    let (mut x, mut y) = (0usize, 0);
    while y < height && (y, x.min(width)) != (height - 1, width) {
        let mut take = |length: usize| data.split_off(..length).ok_or_else(|| Bmp.truncated());
        let command = take(2)?;
        let (count, samples, period) = match (command[0], command[1]) {
            (0, END_OF_IMAGE) => break,
            (0, END_OF_ROW) => {
                (x, y) = (0, y + 1);
                continue;
            }
            (0, JUMP) => {
                let jump = take(2)?;
                (x, y) = (x.saturating_add(jump[0].into()), y + usize::from(jump[1]));
                continue;
            }
            (0, count) => {
                (usize::from(count), take((usize::from(count) * depth).div_ceil(16) * 2)?, usize::MAX)
            }
            (count, _) => (usize::from(count), &command[1..], 8 / depth),
        };
        // Some writers code the row's padding too.
        if x.saturating_add(count) > width.next_multiple_of(8) {
            return Err(Bmp.damaged("a run passes the end of its row"));
        }
        let row = &mut indices[if header.is_top_down { y } else { height - 1 - y } * width..][..width];
        for (at, index) in row[x.min(width)..].iter_mut().take(count).enumerate() {
            *index = sample_at(samples, depth, at % period) as u8;
        }
        x += count;
    }
    Ok(indices)
}
