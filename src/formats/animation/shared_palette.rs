//! Whether all frames can be shown as indices into one palette, which is the file's own.

use super::{Disposal, Timeline};
use crate::formats::notes::Notes;
use crate::formats::outline::Outline;
use crate::formats::palette::{BLACK, CLEAR, add_entry, used_indices};
use crate::formats::picture::{Pixels, Request};
use crate::{Result, Rgba};

/// If any part of the screen is ever clear, the palette has a transparent entry.
pub(super) fn find(
    outline: &Outline,
    timeline: &Timeline,
    file: &[u8],
    request: &Request,
    notes: &mut Notes,
) -> Result<Option<Vec<Rgba>>> {
    let Some(Stated { mut palette, transparent, is_certain }) = merge(outline, timeline, file) else {
        return Ok(None);
    };
    let is_opaque = palette.iter().all(|colour| colour[3] == 255);
    let has_partial_alpha = palette.iter().any(|colour| !matches!(colour[3], 0 | 255));
    if is_certain && !has_partial_alpha && (!is_opaque || !shows_clear(timeline, |_| true)) {
        return Ok(Some(palette));
    }

    // The headers leave it open, so the indices that are drawn decide.
    let (mut drawn, mut hides) = ([None; 256], vec![true; timeline.placements.len()]);
    for number in timeline.played().filter(|&number| !timeline.placements[number].area.is_empty()) {
        let Pixels::Indexed(patch) = outline.pictures.read(file, number, request, notes)? else {
            return Ok(None);
        };
        let (is_used, blends) = (used_indices(&patch.indices), timeline.placements[number].blends);
        for (index, &colour) in patch.palette.iter().enumerate().filter(|&(index, _)| is_used[index]) {
            match colour[3] {
                0 if blends => hides[number] = false,
                1..=254 if blends => return Ok(None),
                _ if *drawn[index].get_or_insert(colour) != colour => return Ok(None),
                _ => {}
            }
        }
    }
    for (index, colour) in drawn.iter().enumerate().filter_map(|(index, &colour)| Some((index, colour?))) {
        palette.resize(palette.len().max(index + 1), BLACK);
        palette[index] = colour;
    }
    if let Some(index) = transparent.filter(|&index| drawn[index].is_none()) {
        palette[index][3] = 0;
    }
    let needs_clear = palette.is_empty() || shows_clear(timeline, |number| hides[number]);
    if needs_clear && palette.iter().all(|colour| colour[3] != 0) {
        let mut is_used = drawn.map(|colour| colour.is_some());
        return Ok(add_entry(&mut palette, CLEAR, &mut is_used, notes).map(|_| palette));
    }
    Ok(Some(palette))
}

/// What the frames' headers say.
struct Stated {
    palette: Vec<Rgba>,
    /// The first entry that some frame makes transparent.
    transparent: Option<usize>,
    /// Whether every frame has just this palette, and no index can lie beyond it.
    is_certain: bool,
}

/// None if two frames give an entry different colours.
fn merge(outline: &Outline, timeline: &Timeline, file: &[u8]) -> Option<Stated> {
    let palette = outline.pictures.palette(file, timeline.start)?.0;
    let mut stated = Stated { palette, transparent: None, is_certain: true };
    for number in timeline.played() {
        let (own, depth) = outline.pictures.palette(file, number)?;
        stated.is_certain &= own == stated.palette && own.len() >= 1 << depth;
        stated.transparent = stated.transparent.or(own.iter().position(|colour| colour[3] == 0));
        for (index, &colour) in own.iter().enumerate() {
            match stated.palette.get_mut(index) {
                None => stated.palette.push(colour),
                Some(entry) if *entry == colour || colour[3] == 0 => {}
                Some(entry) if entry[3] == 0 => *entry = colour,
                Some(_) => return None,
            }
        }
    }
    Some(stated)
}

/// Whether a frame may leave some of a cleared area undrawn. `hides` says if a patch has no holes.
fn shows_clear(timeline: &Timeline, hides: impl Fn(usize) -> bool) -> bool {
    let mut cleared = timeline.screen();
    timeline.played().any(|number| {
        let placement = timeline.placements[number];
        let area = placement.area.within(timeline.width, timeline.height);
        let shows = !cleared.is_empty() && (area.union(cleared) != area || !hides(number));
        cleared = match placement.disposal {
            Disposal::Keep => Default::default(),
            Disposal::Clear => area,
            Disposal::Restore => cleared,
        };
        shows
    })
}
