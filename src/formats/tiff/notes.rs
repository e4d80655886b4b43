//! A page's metadata.

use super::directory::Directory;
use super::tags;
use crate::formats::notes::{INCH_METRES, Notes};
use crate::{Limits, Resolution, ResolutionUnit, Result};

pub(super) fn read(page: &Directory, limits: &Limits, notes: &mut Notes) -> Result<()> {
    page.tags().filter_map(tags::describe_unkept).for_each(|what| notes.leave(what));
    notes.metadata.orientation = page.orientation();
    if page.parts().any(|part| part.end > page.file_bytes() && part != page.table()) {
        notes.warn("some of its metadata lies beyond the end of the file, and was dropped");
    }
    if let Some(profile) =
        page.field(tags::ICC_PROFILE).ok().flatten().filter(|profile| !profile.bytes.is_empty())
    {
        notes.keep_profile(b"", profile.bytes, limits)?;
    }
    if let (Some([x]), Some([y])) = (fractions(page, tags::X_RESOLUTION), fractions(page, tags::Y_RESOLUTION))
    {
        match page.number(tags::RESOLUTION_UNIT)?.unwrap_or(2) {
            2 => notes.keep_resolution([x, y], INCH_METRES),
            3 => notes.keep_resolution([x, y], 0.01),
            _ if x == y => {}
            _ => {
                notes.keep_resolution([x, y], 0.001);
                let ratio = |resolution| Resolution { unit: ResolutionUnit::Unknown, ..resolution };
                notes.metadata.resolution = notes.metadata.resolution.map(ratio);
            }
        }
    }
    match (fractions::<2>(page, tags::WHITE_POINT), fractions::<6>(page, tags::PRIMARIES)) {
        (Some(white), Some(primaries)) => {
            let values = [&white[..], &primaries].concat();
            notes.metadata.chromaticities = Some(std::array::from_fn(|at| (values[at] * 1e5).round() as u32));
        }
        (None, None) => {}
        _ => notes.leave("incomplete chromaticities"),
    }
    Ok(())
}

fn fractions<const COUNT: usize>(page: &Directory, tag: u16) -> Option<[f64; COUNT]> {
    let field = page.field(tag).ok()?.filter(|field| field.len() == 2 * COUNT);
    field.map(|field| {
        let part = |at| field.get(at).unwrap_or(0) as f64;
        std::array::from_fn(|at| part(2 * at) / part(2 * at + 1).max(1.0))
    })
}
