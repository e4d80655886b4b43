//! What an image says about its colours, size on paper and orientation.

use crate::{Error, ErrorKind, Result};

/// The metadata that Indexel keeps. Units are PNG's.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Metadata {
    /// Embedded colour profile.
    pub icc_profile: Option<IccProfile>,
    /// Encoding gamma times 100,000.
    pub gamma: Option<u32>,
    /// x and y of white, red, green and blue, times 100,000.
    pub chromaticities: Option<[u32; 8]>,
    /// Marks the image as sRGB, with a rendering intent from 0 to 3.
    pub srgb_intent: Option<u8>,
    /// ITU-T H.273 code points: primaries, transfer function, matrix and full-range flag.
    pub cicp: Option<[u8; 4]>,
    /// Pixel density, or just the pixels' aspect ratio.
    pub resolution: Option<Resolution>,
    /// Exif orientation, 1 to 8. The pixels are stored unrotated.
    pub orientation: Option<u8>,
}

impl Metadata {
    /// None without a colour profile. PNG takes a profile for grey only in a grey image, and any other only in colour.
    pub(crate) fn has_grey_profile(&self) -> Option<bool> {
        self.icc_profile.as_ref().map(|profile| profile.data.get(16..20) == Some(b"GRAY"))
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.fault().map_or(Ok(()), |fault| Err(Error::new(ErrorKind::InvalidImage, fault)))
    }

    /// Says what is wrong, if a field is outside its range.
    fn fault(&self) -> Option<&'static str> {
        if self.srgb_intent.is_some_and(|intent| intent > 3) {
            Some("the sRGB intent must be 0 to 3")
        } else if self.orientation.is_some_and(|orientation| !(1..=8).contains(&orientation)) {
            Some("the orientation must be 1 to 8")
        } else if self
            .icc_profile
            .as_ref()
            .is_some_and(|profile| profile.name.len() > IccProfile::MAX_NAME_BYTES)
        {
            Some("the colour profile's name must be at most 79 bytes")
        } else {
            None
        }
    }
}

/// An ICC colour profile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IccProfile {
    /// The profile's label in Latin-1, at most 79 bytes. May be empty.
    pub name: Vec<u8>,
    /// The profile itself, not compressed.
    pub data: Vec<u8>,
}

impl IccProfile {
    /// PNG's bound.
    pub(crate) const MAX_NAME_BYTES: usize = 79;
}

/// Pixels per unit along each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// Along a row.
    pub x: u32,
    /// Down a column.
    pub y: u32,
    /// The unit of length.
    pub unit: ResolutionUnit,
}

/// The unit of a [`Resolution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResolutionUnit {
    /// Only the ratio of x to y has meaning.
    Unknown,
    /// Pixels per metre.
    Metre,
}
