//! PC Paintbrush files. The `pcx` crate reads neither alpha nor CGA's colours, so this reader is our own.

mod palette;
mod rows;

use super::Format::Pcx;
use super::canvas::Canvas;
use super::notes::{INCH_METRES, Notes};
use super::picture::{Pixels, Request};
use super::samples::{little_endian, sample_at, unpack};
use crate::Result;
use crate::image::zeroed;
use rows::Rows;

const HEADER_BYTES: usize = 128;
const SCREEN_SIZES: [[u32; 2]; 6] = [[320, 200], [640, 200], [640, 350], [640, 480], [800, 600], [1024, 768]];
const USUAL_DPI: [u32; 9] = [72, 75, 96, 100, 150, 200, 300, 400, 600];

pub(super) fn read(file: &[u8], request: &Request, notes: &mut Notes) -> Result<Pixels> {
    let (header, data) = file.split_first_chunk::<HEADER_BYTES>().ok_or_else(|| Pcx.truncated())?;
    let number = |at: usize| little_endian(&header[at..at + 2]);
    let size @ [width, height] = [4, 6].map(|at| (number(at + 4) + 1).saturating_sub(number(at)));
    let pixel_count = request.check_size(Pcx, width, height)?;
    let (has_runs, depth, planes, plane_bytes) =
        (header[2] == 1, usize::from(header[3]), usize::from(header[65]), number(66) as usize);
    if !matches!((planes, depth), (1, _) | (2..=4, 1) | (3 | 4, 8)) {
        return Err(Pcx.unsupported(format_args!("{planes} planes of {depth} bits")));
    }
    let padding = plane_bytes.checked_sub((width as usize * depth).div_ceil(8));
    let padding = padding.ok_or_else(|| Pcx.damaged("its rows are too short for its width"))?;
    read_resolution([number(12), number(14)], size, notes);

    let (mut rows, mut row) = (Rows::new(data, has_runs), vec![0; planes * plane_bytes]);
    let mut for_each_row = |visit: &mut dyn FnMut(usize, &[u8]) -> Result<()>| {
        (0..pixel_count).step_by(width as usize).try_for_each(|start| {
            // Some writers leave off the last row's padding.
            let unread = if start + width as usize == pixel_count { padding } else { 0 };
            if rows.fill(&mut row[..planes * plane_bytes - unread])? > unread {
                notes.warn("a run passes the end of its row, and was carried on into any next one");
            }
            visit(start, &row)
        })
    };
    if planes * depth > 8 {
        let (mut canvas, columns) = (Canvas::new(width, height, request)?, Vec::from_iter(0..width as usize));
        for_each_row(&mut |start, row| {
            canvas.put_row(start, &columns, |x| {
                [0, 1, 2, 3].map(|plane| row.get(plane * plane_bytes + x).copied().unwrap_or(255))
            })
        })?;
        palette::pass_unused(rows.rest, padding, notes);
        return canvas.finish();
    }
    let mut indices = zeroed(pixel_count)?;
    for_each_row(&mut |start, row| {
        let indices = &mut indices[start..][..width as usize];
        unpack(row, depth, indices);
        for (plane, bits) in row.chunks(plane_bytes).enumerate().skip(1) {
            indices
                .iter_mut()
                .enumerate()
                .for_each(|(x, index)| *index |= (sample_at(bits, 1, x) as u8) << plane);
        }
        Ok(())
    })?;
    let palette = if depth == 8 {
        palette::closing(header, rows.rest, padding, notes)?
    } else {
        palette::pass_unused(rows.rest, padding, notes);
        palette::in_header(header, size, &indices, notes)
    };
    Pixels::indexed(width, height, indices, palette, notes)
}

/// Old writers put the size of the screen or the image where the resolution belongs.
fn read_resolution(dpi: [u32; 2], size: [u32; 2], notes: &mut Notes) {
    let is_usual = dpi[0] == dpi[1] && USUAL_DPI.contains(&dpi[0]);
    if !is_usual && (dpi == size || SCREEN_SIZES.contains(&dpi)) {
        notes.leave("a resolution that looks like a size in pixels");
    } else {
        notes.keep_resolution(dpi.map(f64::from), INCH_METRES);
    }
}
