//! Metadata in a file: a mask of the fields present, then their values. Usual values are mask bits alone.

use super::bytes::{Reader, behind_mask, put_number};
use super::profile::{self, CodedProfile};
use crate::{Error, Limits, Metadata, Method, Resolution, ResolutionUnit, Result};

const SRGB_GAMMA: u32 = 1;
const SRGB_CHROMATICITIES: u32 = 1 << 1;
const SRGB_INTENT: u32 = 1 << 2;
const SQUARE_RESOLUTION: u32 = 1 << 3;
const GAMMA: u32 = 1 << 4;
const CHROMATICITIES: u32 = 1 << 5;
const RESOLUTION: u32 = 1 << 6;
const ORIENTATION: u32 = 1 << 7;
const CICP: u32 = 1 << 8;
const PROFILE_BY_MIX: u32 = 1 << 9;
const PROFILE_BY_SCREEN: u32 = 1 << 10;

const SRGB_GAMMA_VALUE: u32 = 45455;
const SRGB_CHROMATICITY_VALUES: [u32; 8] = [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];

/// Metadata that has been read and checked, but for the slow part.
#[derive(Default)]
pub(crate) struct StoredMetadata<'a> {
    fields: Metadata,
    profile: Option<CodedProfile<'a>>,
}

impl StoredMetadata<'_> {
    pub(crate) fn decode(mut self) -> Result<Metadata> {
        if let Some(profile) = &self.profile {
            self.fields.icc_profile = Some(profile.decode()?);
        }
        Ok(self.fields)
    }
}

pub(super) fn read<'a>(reader: &mut Reader<'a>, limits: &Limits) -> Result<StoredMetadata<'a>> {
    let mask = reader.number()?;
    if mask >= PROFILE_BY_SCREEN << 1 {
        return Err(Error::newer_version());
    }
    let has = |field| mask & field != 0;
    let mut metadata = Metadata {
        gamma: has(SRGB_GAMMA).then_some(SRGB_GAMMA_VALUE),
        chromaticities: has(SRGB_CHROMATICITIES).then_some(SRGB_CHROMATICITY_VALUES),
        ..Metadata::default()
    };
    if has(GAMMA) {
        metadata.gamma = Some(reader.number()?);
    }
    if has(CHROMATICITIES) {
        for value in metadata.chromaticities.insert([0; 8]) {
            *value = reader.number()?;
        }
    }
    if has(SRGB_INTENT) {
        metadata.srgb_intent = Some(reader.byte()?);
    }
    if has(SQUARE_RESOLUTION | RESOLUTION) {
        let x = reader.number()?;
        let (y, unit) = if has(RESOLUTION) { (reader.number()?, reader.byte()?) } else { (x, 1) };
        let unit = *[ResolutionUnit::Unknown, ResolutionUnit::Metre]
            .get(usize::from(unit))
            .ok_or_else(Error::corrupt)?;
        metadata.resolution = Some(Resolution { x, y, unit });
    }
    if has(ORIENTATION) {
        metadata.orientation = Some(reader.byte()?);
    }
    if has(CICP) {
        metadata.cicp = Some(reader.array()?);
    }
    let mut profile = None;
    if has(PROFILE_BY_MIX | PROFILE_BY_SCREEN) {
        let method = if has(PROFILE_BY_SCREEN) { Method::Screen } else { Method::Mix };
        profile = Some(CodedProfile::read(reader, method, limits)?);
    }
    if metadata.fault().is_some() {
        Err(Error::corrupt())
    } else {
        Ok(StoredMetadata { fields: metadata, profile })
    }
}

/// Empty when there is no metadata.
#[cfg(feature = "encode")]
pub(super) fn write(metadata: &Metadata, pixels_method: Method) -> Result<Vec<u8>> {
    let (mut mask, mut bytes) = (0, Vec::new());
    match metadata.gamma {
        None => {}
        Some(SRGB_GAMMA_VALUE) => mask |= SRGB_GAMMA,
        Some(gamma) => {
            mask |= GAMMA;
            put_number(&mut bytes, gamma);
        }
    }
    match metadata.chromaticities {
        None => {}
        Some(SRGB_CHROMATICITY_VALUES) => mask |= SRGB_CHROMATICITIES,
        Some(values) => {
            mask |= CHROMATICITIES;
            values.into_iter().for_each(|value| put_number(&mut bytes, value));
        }
    }
    if let Some(intent) = metadata.srgb_intent {
        mask |= SRGB_INTENT;
        bytes.push(intent);
    }
    if let Some(Resolution { x, y, unit }) = metadata.resolution {
        put_number(&mut bytes, x);
        if x == y && unit == ResolutionUnit::Metre {
            mask |= SQUARE_RESOLUTION;
        } else {
            mask |= RESOLUTION;
            put_number(&mut bytes, y);
            bytes.push(u8::from(unit == ResolutionUnit::Metre));
        }
    }
    if let Some(orientation) = metadata.orientation {
        mask |= ORIENTATION;
        bytes.push(orientation);
    }
    if let Some(code_points) = metadata.cicp {
        mask |= CICP;
        bytes.extend(code_points);
    }
    if let Some(profile) = &metadata.icc_profile {
        // So that one small decoder is enough for the whole file.
        let (field, method) = match pixels_method {
            Method::Screen => (PROFILE_BY_SCREEN, Method::Screen),
            _ => (PROFILE_BY_MIX, Method::Mix),
        };
        mask |= field;
        profile::write(&mut bytes, method, profile)?;
    }
    Ok(behind_mask(mask, bytes))
}
