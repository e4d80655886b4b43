//! An image as bitplanes.

use serde::Serialize;

use super::measures::histogram;
use super::{Fidelity, entropy};
use crate::entropy::Meter;
use crate::method::bitplane::planes::GRAY;
use crate::pipeline::Plan;
use crate::transform::Alphabet;
use crate::transform::gray::to_gray;
use crate::{IndexedImage, Method, Options, Progress, Result, Rgba, RgbaImage};

pub(crate) struct Bitplanes {
    /// Each pixel's bits: its symbol, or that symbol's Gray code.
    pub(crate) codes: Vec<u8>,
    /// Each symbol's colour.
    pub(crate) colours: Vec<Rgba>,
    /// Each symbol's index in the image's own palette.
    pub(crate) indices: Vec<u8>,
    /// Each symbol's bits.
    pub(crate) symbol_codes: Vec<u8>,
    /// The most significant first, as they are coded.
    pub(crate) planes: Vec<Plane>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Plane {
    /// 0 is the least significant.
    pub(crate) plane: u32,
    /// Bits per pixel, ignoring neighbours.
    pub(crate) entropy: f64,
    /// What `bitplane` spends on this plane.
    pub(crate) coded_bits: f64,
}

impl Plan<'_> {
    /// The bits that stand for a symbol on the planes.
    pub(super) fn code_of(&self) -> fn(u8) -> u8 {
        let settings = &self.header.settings;
        let is_gray = settings.has(GRAY.name) && settings.flag(GRAY.name);
        if is_gray { to_gray } else { |symbol| symbol }
    }

    fn codes(&self) -> Vec<u8> {
        self.symbols.iter().copied().map(self.code_of()).collect()
    }

    fn symbol_codes(&self) -> Vec<u8> {
        (0..=255).take(self.header.alphabet.indices.len()).map(self.code_of()).collect()
    }
}

/// Splits an image as `bitplane` does with these options, whatever `options.method` says.
pub(crate) fn bitplanes(image: &IndexedImage, options: &Options, progress: Progress) -> Result<Bitplanes> {
    split(&Plan::with_method(image, options, Method::Bitplane)?, progress)
}

/// Splits one channel of true colour, from 0 for red to 3 for alpha, into the eight planes of its samples.
pub(crate) fn channel_planes(
    image: &RgbaImage,
    channel: usize,
    options: &Options,
    progress: Progress,
) -> Result<Bitplanes> {
    let samples = image.pixels().iter().map(|colour| colour[channel]).collect();
    let greys = (0..=255).map(|level| [level, level, level, 255]).collect();
    let grey = IndexedImage::new(image.width, image.height, samples, greys)?;
    let mut plan = Plan::with_method(&grey, options, Method::Bitplane)?;
    // A plan numbers the levels that occur in an order of its own, and those numbers' bits are not the samples' bits.
    plan.header.alphabet = Alphabet { palette: grey.palette.clone(), indices: (0..=255).collect() };
    plan.symbols = grey.indices().into();
    split(&plan, progress)
}

fn split(plan: &Plan, progress: Progress) -> Result<Bitplanes> {
    let meters = (0..plan.header.stripe_count())
        .map(|stripe| plan.meter_stripe(stripe, Meter::default(), progress))
        .collect::<Result<Vec<_>>>()?;
    let (codes, colours) = (plan.codes(), plan.header.alphabet.colours());
    let counts = histogram(&codes);
    let describe = |plane: u32| {
        let ones: u64 = (0..256).filter(|code| code >> plane & 1 == 1).map(|code| counts[code]).sum();
        let coded_bits = meters.iter().map(|meter| meter.plane_bits[plane as usize]).sum();
        Plane { plane, entropy: entropy([codes.len() as u64 - ones, ones]), coded_bits }
    };
    let planes = (0..colours.len().max(2).next_power_of_two().ilog2()).rev().map(describe).collect();
    Ok(Bitplanes {
        codes,
        colours,
        symbol_codes: plan.symbol_codes(),
        indices: plan.header.alphabet.indices.clone(),
        planes,
    })
}

/// The image that is left when the planes whose bits are set in `dropped` are lost, and how far it is from
/// the original. Colours that the other planes cannot tell apart all become the first of them.
pub(crate) fn drop_planes(
    image: &IndexedImage,
    options: &Options,
    dropped: u8,
) -> Result<(IndexedImage, Fidelity)> {
    let plan = Plan::with_method(image, options, Method::Bitplane)?;
    let (colours, codes) = (plan.header.alphabet.colours(), plan.symbol_codes());
    let first_alike = |code: &u8| codes.iter().position(|other| (code ^ other) & !dropped == 0).unwrap_or(0);
    let palette = codes.iter().map(|code| colours[first_alike(code)]).collect();
    let left = IndexedImage::new(image.width, image.height, plan.symbols.into_owned(), palette)?;
    let fidelity = Fidelity::of(image.colours().zip(left.colours()));
    Ok((left, fidelity))
}
