//! RLE4 and RLE8.

use super::header::Header;
use crate::Result;
use crate::formats::notes::{END_NOT_MARKED, Notes};
use crate::formats::samples::sample_at;
use crate::image::zeroed;

const END_OF_ROW: u8 = 0;
const END_OF_IMAGE: u8 = 1;
const JUMP: u8 = 2;

/// The indices, and whether the runs pass over any pixel. Those have index 0.
pub(super) fn expand(header: &Header, data: &mut &[u8], notes: &mut Notes) -> Result<(Vec<u8>, bool)> {
    let (width, height, depth) = (header.width as usize, header.height as usize, header.depth);
    let (mut indices, mut undrawn) = (zeroed(width * height)?, width * height);
    let (mut x, mut y) = (0usize, 0);
    while y < height && (y, x.min(width)) != (height - 1, width) {
        let mut take = |length: usize| data.split_off(..length).ok_or_else(|| header.format.truncated());
        let command = take(2)?;
        let (count, samples, period) = match (command[0], command[1]) {
            (0, END_OF_IMAGE) => return Ok((indices, undrawn > 0)),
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
        let end = x.saturating_add(count);
        if end > width
            && end != width.next_multiple_of(32 / depth)
            && end != width.next_multiple_of(8 / depth)
        {
            notes.warn("a run passes the end of its row, and was cut off");
        }
        let row = if header.is_top_down { y } else { height - 1 - y } * width;
        let span = row + x.min(width)..row + end.min(width);
        undrawn -= span.len();
        for (at, index) in indices[span].iter_mut().enumerate() {
            *index = sample_at(samples, depth, at % period) as u8;
        }
        x = end;
    }
    *data = data.strip_prefix(&[0, END_OF_ROW]).unwrap_or(data);
    match data.strip_prefix(&[0, END_OF_IMAGE]) {
        Some(rest) => *data = rest,
        None => notes.warn(END_NOT_MARKED),
    }
    Ok((indices, undrawn > 0))
}
