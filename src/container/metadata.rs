//! Metadata in a file: a mask of the fields present, then their values. Usual values are mask bits alone.

use super::bytes::{Reader, behind_mask, put_number};
use super::profile::{self, CodedProfile};
use crate::{Error, IccProfile, Limits, Metadata, Method, Resolution, ResolutionUnit, Result};

const SRGB_GAMMA: u16 = 1;
const SRGB_CHROMATICITIES: u16 = 1 << 1;
const SRGB_INTENT: u16 = 1 << 2;
const SQUARE_RESOLUTION: u16 = 1 << 3;
const GAMMA: u16 = 1 << 4;
const CHROMATICITIES: u16 = 1 << 5;
const RESOLUTION: u16 = 1 << 6;
const ORIENTATION: u16 = 1 << 7;
const CICP: u16 = 1 << 8;
const PROFILE_BY_MIX: u16 = 1 << 9;
const PROFILE_BY_SCREEN: u16 = 1 << 10;
/// Marks a value in `VALUES` that is stored as a byte, where the others are numbers.
const BYTE: u16 = 1 << 15;

/// Each value in the order of a file: the bits that announce it, and what it is without them.
#[rustfmt::skip]
const VALUES: [(u16, u16); 18] = [
    (GAMMA, 45455),
    (CHROMATICITIES, 31270), (CHROMATICITIES, 32900), (CHROMATICITIES, 64000), (CHROMATICITIES, 33000),
    (CHROMATICITIES, 30000), (CHROMATICITIES, 60000), (CHROMATICITIES, 15000), (CHROMATICITIES, 6000),
    (SRGB_INTENT | BYTE, 0),
    (SQUARE_RESOLUTION | RESOLUTION, 0), (RESOLUTION, 0), (RESOLUTION | BYTE, 1),
    (ORIENTATION | BYTE, 1),
    (CICP | BYTE, 0), (CICP | BYTE, 0), (CICP | BYTE, 0), (CICP | BYTE, 0),
];

// Where the values lie in `Fields`.
const GAMMA_AT: usize = 1;
const CHROMATICITIES_AT: usize = 2;
const INTENT_AT: usize = 10;
const RESOLUTION_AT: usize = 11;
const ORIENTATION_AT: usize = 14;
const CICP_AT: usize = 15;

/// All but the colour profile: the mask, then `VALUES`. JavaScript takes them as they are, so the small decoders
/// need no code for each field.
#[derive(Clone, Copy)]
pub(crate) struct Fields(pub(crate) [u32; 1 + VALUES.len()]);

/// Metadata that has been read and checked, but for the slow part.
pub(crate) struct StoredMetadata<'a> {
    pub(crate) fields: Fields,
    pub(crate) profile: Option<CodedProfile<'a>>,
}

impl StoredMetadata<'_> {
    pub(crate) fn decode(&self) -> Result<Metadata> {
        let decode =
            |profile: &CodedProfile| Ok(IccProfile { name: profile.name.to_vec(), data: profile.decode()? });
        Ok(Metadata { icc_profile: self.profile.as_ref().map(decode).transpose()?, ..self.fields.into() })
    }
}

pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    is_present: bool,
    limits: &Limits,
) -> Result<StoredMetadata<'a>> {
    let mask = if is_present { reader.number()? } else { 0 };
    if mask >= u32::from(PROFILE_BY_SCREEN) << 1 {
        return Err(Error::newer_version());
    }
    let (has, mut words) = (|bits: u16| mask & u32::from(bits) != 0, [mask; 1 + VALUES.len()]);
    for (word, &(bits, usual)) in words[1..].iter_mut().zip(&VALUES) {
        *word = match (has(bits), bits & BYTE != 0) {
            (false, _) => usual.into(),
            (true, false) => reader.number()?,
            (true, true) => reader.byte()?.into(),
        };
    }
    if !has(RESOLUTION) {
        words[RESOLUTION_AT + 1] = words[RESOLUTION_AT];
    }
    let mut profile = None;
    if has(PROFILE_BY_MIX | PROFILE_BY_SCREEN) {
        let method = if has(PROFILE_BY_SCREEN) { Method::Screen } else { Method::Mix };
        profile = Some(CodedProfile::read(reader, method, limits)?);
    }
    if words[INTENT_AT] > 3 || words[RESOLUTION_AT + 2] > 1 || !(1..=8).contains(&words[ORIENTATION_AT]) {
        return Err(Error::corrupt());
    }
    Ok(StoredMetadata { fields: Fields(words), profile })
}

impl From<Fields> for Metadata {
    fn from(Fields(words): Fields) -> Self {
        let has = |bits: u16| words[0] & u32::from(bits) != 0;
        let [x, y, unit] = std::array::from_fn(|at| words[RESOLUTION_AT + at]);
        let unit = if unit == 1 { ResolutionUnit::Metre } else { ResolutionUnit::Unknown };
        Self {
            icc_profile: None,
            gamma: has(SRGB_GAMMA | GAMMA).then_some(words[GAMMA_AT]),
            chromaticities: has(SRGB_CHROMATICITIES | CHROMATICITIES)
                .then(|| std::array::from_fn(|at| words[CHROMATICITIES_AT + at])),
            srgb_intent: has(SRGB_INTENT).then_some(words[INTENT_AT] as u8),
            cicp: has(CICP).then(|| std::array::from_fn(|at| words[CICP_AT + at] as u8)),
            resolution: has(SQUARE_RESOLUTION | RESOLUTION).then_some(Resolution { x, y, unit }),
            orientation: has(ORIENTATION).then_some(words[ORIENTATION_AT] as u8),
        }
    }
}

impl From<&Metadata> for Fields {
    fn from(metadata: &Metadata) -> Self {
        let mut words: [u32; _] =
            std::array::from_fn(|at| at.checked_sub(1).map_or(0, |at| VALUES[at].1.into()));
        let mut set = |at: usize, values: &[u32], usual_bit: u16, bit: u16| {
            let place = &mut words[at..][..values.len()];
            let is_usual = place == values;
            place.copy_from_slice(values);
            words[0] |= u32::from(if is_usual { usual_bit } else { bit });
        };
        if let Some(gamma) = metadata.gamma {
            set(GAMMA_AT, &[gamma], SRGB_GAMMA, GAMMA);
        }
        if let Some(values) = metadata.chromaticities {
            set(CHROMATICITIES_AT, &values, SRGB_CHROMATICITIES, CHROMATICITIES);
        }
        if let Some(intent) = metadata.srgb_intent {
            set(INTENT_AT, &[intent.into()], SRGB_INTENT, SRGB_INTENT);
        }
        if let Some(Resolution { x, y, unit }) = metadata.resolution {
            let is_metric = unit == ResolutionUnit::Metre;
            let bit = if x == y && is_metric { SQUARE_RESOLUTION } else { RESOLUTION };
            set(RESOLUTION_AT, &[x, y, is_metric.into()], bit, bit);
        }
        if let Some(orientation) = metadata.orientation {
            set(ORIENTATION_AT, &[orientation.into()], ORIENTATION, ORIENTATION);
        }
        if let Some(code_points) = metadata.cicp {
            set(CICP_AT, &code_points.map(u32::from), CICP, CICP);
        }
        Self(words)
    }
}

/// Empty when there is no metadata.
#[cfg(feature = "encode")]
pub(super) fn write(metadata: &Metadata, pixels_method: Method) -> Result<Vec<u8>> {
    let (Fields([mut mask, values @ ..]), mut bytes) = (metadata.into(), Vec::new());
    for (value, (bits, _)) in values.into_iter().zip(VALUES) {
        match (mask & u32::from(bits) != 0, bits & BYTE != 0) {
            (false, _) => {}
            (true, false) => put_number(&mut bytes, value),
            (true, true) => bytes.push(value as u8),
        }
    }
    if let Some(profile) = &metadata.icc_profile {
        // So that one small decoder is enough for the whole file.
        let (bit, method) = match pixels_method {
            Method::Screen => (PROFILE_BY_SCREEN, Method::Screen),
            _ => (PROFILE_BY_MIX, Method::Mix),
        };
        mask |= u32::from(bit);
        profile::write(&mut bytes, method, profile)?;
    }
    Ok(behind_mask(mask, bytes))
}
