//! Where a method spends its bits.

use std::borrow::Cow;

use crate::entropy::Meter;
use crate::pipeline::Plan;
use crate::{Error, ErrorKind, Image, IndexedImage, Method, Options, Progress, Result};

impl<'a> Plan<'a> {
    pub(super) fn for_any(image: &'a Image, options: &Options) -> Result<Self> {
        match image {
            Image::Indexed(image) => Self::for_image(image, options),
            Image::Rgba(image) if options.method.takes_rgba() => {
                Self::for_rgba(Cow::Borrowed(image), options)
            }
            Image::Rgba(_) => {
                let message = format!("{} stays at 256 colours; use the method screen", options.method);
                Err(Error::new(ErrorKind::TooManyColours, message))
            }
        }
    }

    pub(super) fn with_method(image: &'a IndexedImage, options: &Options, method: Method) -> Result<Self> {
        let mut options = options.clone();
        options.method = method;
        Self::for_image(image, &options)
    }

    pub(super) fn stripe_pixels(&self, stripe: usize) -> usize {
        self.header.layout.bands[stripe].rows.len() * self.header.width as usize
    }

    /// A pixel's stripe, and its position there.
    pub(super) fn locate(&self, x: u32, y: u32) -> Result<(usize, usize)> {
        let (width, height, bands) = (self.header.width, self.header.height, &self.header.layout.bands);
        if x >= width || y >= height {
            let message = format!("there is no pixel {x},{y} in a {width}×{height} image");
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let stripe = bands.partition_point(|band| band.rows.end <= y);
        Ok((stripe, (y - bands[stripe].rows.start) as usize * width as usize + x as usize))
    }

    /// Runs the real model over one stripe, with a meter in place of the encoder.
    pub(super) fn meter_stripe(&self, stripe: usize, mut meter: Meter, progress: Progress) -> Result<Meter> {
        let header = &self.header;
        let mut symbols = self.symbols[header.stripe_range(stripe)].to_vec();
        let report = |done| progress((stripe as f64 + done) / header.stripe_count() as f64);
        header.code_stripe(header.codec.meter, &mut meter, &mut symbols, &report)?;
        Ok(meter)
    }

    /// The size that the real encoder reaches.
    pub(super) fn payload_bytes(&self, progress: Progress) -> Result<usize> {
        let count = self.header.stripe_count();
        (0..count).try_fold(0, |total, stripe| {
            let report = |done| progress((stripe as f64 + done) / count as f64);
            let symbols = &mut self.symbols[self.header.stripe_range(stripe)].to_vec();
            Ok(total + self.header.encode_stripe(symbols, &report)?.len())
        })
    }
}

pub(crate) struct CostMap {
    pub(crate) pixel_bits: Vec<f32>,
    /// What belongs to no pixel: a code table, a template or a tree.
    pub(crate) side_bits: f64,
    pub(crate) payload_bytes: usize,
}

pub(crate) fn cost_map(image: &Image, options: &Options, progress: Progress) -> Result<CostMap> {
    let plan = Plan::for_any(image, options)?;
    let (mut pixel_bits, mut total_bits) = (Vec::new(), 0.0);
    for stripe in 0..plan.header.stripe_count() {
        let meter = Meter::per_pixel(plan.stripe_pixels(stripe));
        let meter = plan.meter_stripe(stripe, meter, &|done| progress(done / 2.0))?;
        pixel_bits.extend(meter.pixel_bits);
        total_bits += meter.total_bits;
    }
    let side_bits = (total_bits - pixel_bits.iter().copied().map(f64::from).sum::<f64>()).max(0.0);
    let payload_bytes = plan.payload_bytes(&|done| progress(0.5 + done / 2.0))?;
    Ok(CostMap { pixel_bits, side_bits, payload_bytes })
}

pub(crate) fn payload_bytes(image: &IndexedImage, options: &Options, progress: Progress) -> Result<usize> {
    Plan::for_image(image, options)?.payload_bytes(progress)
}
