//! What a reader finds beside the pixels: metadata to keep, what is left behind, and flaws.

use super::Format;
use crate::{Error, ErrorKind, IccProfile, Limits, Metadata, Resolution, ResolutionUnit, Result};

pub(super) const INCH_METRES: f64 = 0.0254;
pub(super) const TRAILING_DATA: &str = "data after the end of the image";
pub(super) const PALETTE_AND_INDICES: &str = "palette and indices (each pixel keeps its colour)";
pub(super) const END_NOT_MARKED: &str = "its end is not marked";
const MOST_PADDING_BYTES: usize = 15;
/// A file with more kinds of flaw than this has nothing new to say.
pub(super) const MOST_WARNINGS: usize = 32;

#[derive(Clone, Default)]
pub(super) struct Notes {
    pub(super) metadata: Metadata,
    pub(super) left_behind: Vec<String>,
    pub(super) warnings: Vec<String>,
}

pub(crate) fn add_once(list: &mut Vec<String>, item: &str) {
    if !list.iter().any(|known| known == item) {
        list.push(item.to_owned());
    }
}

impl Notes {
    pub(super) fn leave(&mut self, what: &str) {
        add_once(&mut self.left_behind, what);
    }

    /// Names a flaw that the file was read in spite of, as a clause about the file.
    pub(super) fn warn(&mut self, flaw: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            add_once(&mut self.warnings, flaw);
        }
    }

    pub(super) fn take_in(&mut self, left_behind: &[String], warnings: &[String]) {
        left_behind.iter().for_each(|what| self.leave(what));
        warnings.iter().for_each(|flaw| self.warn(flaw));
    }

    /// Takes what follows the last thing that a format knows. A few zeros are only padding.
    pub(super) fn leave_trailing(&mut self, rest: &[u8]) {
        if rest.len() > MOST_PADDING_BYTES || rest.iter().any(|&byte| byte != 0) {
            self.leave(TRAILING_DATA);
        }
    }

    /// Refuses a file that has a flaw, if reading is strict.
    pub(super) fn check(&self, format: Format, is_strict: bool) -> Result<()> {
        let Some(flaw) = self.warnings.first().filter(|_| is_strict) else { return Ok(()) };
        let message = format!(
            "strict reading refuses this {format} file, which would otherwise be read with a warning: {flaw}"
        );
        Err(Error::new(ErrorKind::Corrupt, message))
    }

    /// Takes pixels per unit, for a unit of this many metres. A value out of range means that there is none.
    pub(super) fn keep_resolution(&mut self, per_unit: [f64; 2], unit_metres: f64) {
        let [x, y] = per_unit.map(|density| (density / unit_metres).round());
        let is_valid = [x, y].iter().all(|density| (1.0..=f64::from(i32::MAX)).contains(density));
        self.metadata.resolution =
            is_valid.then_some(Resolution { x: x as u32, y: y as u32, unit: ResolutionUnit::Metre });
        if !is_valid && per_unit.iter().any(|&density| density > 0.0) {
            self.leave("a resolution that is out of range");
        }
    }

    pub(super) fn keep_profile(&mut self, name: &[u8], data: &[u8], limits: &Limits) -> Result<()> {
        limits.check_metadata(data.len())?;
        self.metadata.icc_profile = Some(IccProfile { name: name.to_vec(), data: data.to_vec() });
        Ok(())
    }
}
