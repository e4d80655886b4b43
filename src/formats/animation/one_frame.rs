//! One frame as a still image. It keeps its own palette and indices, whatever palettes the frames before it had.

use super::screen::{Screen, blend};
use super::{Disposal, Placement, Timeline};
use crate::formats::canvas::Canvas;
use crate::formats::notes::{Notes, PALETTE_AND_INDICES};
use crate::formats::outline::Outline;
use crate::formats::palette::{CLEAR, add_entry};
use crate::formats::picture::{Accepts, Pixels, Request};
use crate::image::zeroed;
use crate::{IndexedImage, Result, Rgba};

/// A colour, then the palette index that drew it, which tells duplicate entries apart.
type Cell = [u8; 5];

pub(in crate::formats) fn compose_frame(
    outline: &Outline,
    timeline: &Timeline,
    file: &[u8],
    wanted: usize,
    request: &Request,
    notes: &mut Notes,
) -> Result<Pixels> {
    let Timeline { width, height, plays, start, ref placements } = *timeline;
    let pixel_count = request.check_size(outline.format, width, height)?;
    if placements.len() > 1 || plays != 1 || placements[0].delay.numerator() != 0 {
        notes.leave("animation timing");
    }
    if wanted <= start && placements[wanted].area == timeline.screen() {
        return outline.pictures.read(file, wanted, request, notes);
    }
    // Frames that are drawn over or cleared may have any number of colours.
    let lenient = Request { accepts: Accepts::Rounding, ..*request };
    let (mut screen, mut cells) = (Screen::new(timeline.screen()), zeroed(pixel_count * size_of::<Cell>())?);
    let (mut palette, mut is_rounded) = (None, false);
    for (number, &placement) in placements.iter().enumerate().take(wanted + 1).skip(start) {
        let placement =
            if number == wanted { Placement { disposal: Disposal::Keep, ..placement } } else { placement };
        let draw = |above: Rgba, index: u8, beneath @ [colour @ .., _]: Cell| {
            let [red, green, blue, alpha] = if placement.blends { blend(above, colour) } else { above };
            if placement.blends && above[3] == 0 { beneath } else { [red, green, blue, alpha, index] }
        };
        if placement.area.is_empty() {
            screen.show(&mut cells, [0; 5], &placement, &[], |cell, _| cell)?;
            continue;
        }
        match outline.pictures.read(file, number, &lenient, notes)? {
            Pixels::Indexed(patch) => {
                let draw = |index, beneath| draw(patch.palette[usize::from(index)], index, beneath);
                screen.show(&mut cells, [0; 5], &placement, &patch.indices, draw)?;
                palette = Some(patch.palette);
            }
            Pixels::Direct { colours, rounded } => {
                let draw = |colour, beneath| draw(colour, 0, beneath);
                screen.show(&mut cells, [0; 5], &placement, colours.pixels(), draw)?;
                is_rounded |= rounded;
            }
        }
    }
    drop(screen);
    let cells = cells.as_chunks().0;
    if let Some(mut palette) = palette {
        let mut if_indexed = notes.clone();
        if let Some(indices) = index_cells(cells, &mut palette, &mut if_indexed)? {
            *notes = if_indexed;
            return IndexedImage::new(width, height, indices, palette).map(Pixels::Indexed);
        }
        notes.leave(PALETTE_AND_INDICES);
    }
    let mut canvas = Canvas::new(width, height, request)?;
    if is_rounded {
        canvas.round()?;
    }
    canvas.put_row(0, cells, |[colour @ .., _]: Cell| colour)?;
    canvas.finish()
}

/// Adds the colours that show through to the palette. None if they do not fit.
fn index_cells(cells: &[Cell], palette: &mut Vec<Rgba>, notes: &mut Notes) -> Result<Option<Vec<u8>>> {
    let own = palette.clone();
    let find = |palette: &[Rgba], [colour @ .., drawn_with]: Cell| {
        if own.get(usize::from(drawn_with)) == Some(&colour) {
            return Some(drawn_with);
        }
        let is_same = |entry: &Rgba| *entry == colour || entry[3] == 0 && colour[3] == 0;
        palette.iter().position(is_same).map(|index| index as u8)
    };
    // Entries that are needed are all marked before any is given away.
    let (mut is_used, mut strangers) = ([false; 256], Vec::new());
    for run in cells.chunk_by(PartialEq::eq) {
        let [colour @ .., _] = run[0];
        let colour = if colour[3] == 0 { CLEAR } else { colour };
        match find(&own, run[0]) {
            Some(index) => is_used[usize::from(index)] = true,
            None if strangers.contains(&colour) => {}
            None if strangers.len() == 256 => return Ok(None),
            None => strangers.push(colour),
        }
    }
    if strangers.into_iter().any(|colour| add_entry(palette, colour, &mut is_used, notes).is_none()) {
        return Ok(None);
    }
    let mut indices = zeroed(cells.len())?;
    let mut rest = &mut indices[..];
    for run in cells.chunk_by(PartialEq::eq) {
        rest.split_off_mut(..run.len()).unwrap_or_default().fill(find(palette, run[0]).unwrap_or(0));
    }
    Ok(Some(indices))
}
