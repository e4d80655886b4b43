//! One image under one model, kept between questions about its pixels.

use std::borrow::Cow;
use std::ops::Range;

use serde::Serialize;

use crate::entropy::{Checkpoints, Meter, Step};
use crate::pipeline::Plan;
use crate::{Content, Error, ErrorKind, Image, Method, Options, Progress, Result, Rgba};

/// What a stripe's checkpoints may take, and the most that are worth keeping.
const CHECKPOINT_BYTES: usize = 256 << 20;
const MOST_CHECKPOINTS: usize = 32;
const LEAST_SPACING: usize = 2048;
/// A model's tables grow with the stripe, by less than this for each pixel, up to its effort's cap.
const MODEL_BYTES_PER_PIXEL: usize = 256;
/// Every pixel's steps take kilobytes.
const MOST_SCANNED_PIXELS: usize = 4096;

/// One pixel, as a model saw it.
#[derive(Serialize)]
pub(crate) struct Trace {
    pub(crate) colour: Rgba,
    /// 0 in a true-colour image, where the two lists below are empty.
    pub(crate) symbol: u8,
    /// Each symbol's colour.
    pub(crate) colours: Vec<Rgba>,
    /// Each symbol's index in the image's own palette, which is the same under every method.
    pub(crate) indices: Vec<u8>,
    pub(crate) steps: Vec<Step>,
    /// What the pixel cost.
    pub(crate) bits: f64,
}

pub(crate) struct Study {
    plan: Plan<'static>,
    /// For each stripe that has had one, the meter of a whole pass.
    passes: Vec<Option<Meter>>,
}

impl Study {
    pub(crate) fn new(image: &Image, options: &Options) -> Result<Self> {
        let Plan { header, metadata, symbols } = Plan::for_any(image, options)?;
        let passes = (0..header.stripe_count()).map(|_| None).collect();
        Ok(Self { plan: Plan { header, metadata, symbols: Cow::Owned(symbols.into_owned()) }, passes })
    }

    /// What each pixel costs.
    pub(crate) fn pixel_bits(&mut self, progress: Progress) -> Result<Vec<f32>> {
        let mut bits = Vec::new();
        for stripe in 0..self.passes.len() {
            bits.extend(&self.pass(stripe, progress)?.pixel_bits);
        }
        Ok(bits)
    }

    /// Runs the model as far as one pixel, and records its reasoning there.
    pub(crate) fn trace(&mut self, (x, y): (u32, u32), progress: Progress) -> Result<Trace> {
        let (stripe, position) = self.plan.locate(x, y)?;
        let meter = self.meter(stripe, position..position + 1, progress)?;
        Ok(self.describe(stripe, position, meter.steps, meter.traced_bits))
    }

    /// The trace of every pixel of a small image.
    pub(crate) fn scan(&mut self, progress: Progress) -> Result<Vec<Trace>> {
        let header = &self.plan.header;
        if header.width as usize * header.height as usize > MOST_SCANNED_PIXELS {
            let message =
                format!("only {MOST_SCANNED_PIXELS} pixels can be traced at once; trace them one by one");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let mut traces = Vec::new();
        for stripe in 0..self.passes.len() {
            let pixels = self.plan.stripe_pixels(stripe);
            let meter = self.meter(stripe, 0..pixels, progress)?;
            let mut steps = vec![Vec::new(); pixels];
            for (step, position) in meter.steps.into_iter().zip(meter.step_positions) {
                steps[position].push(step);
            }
            traces.extend(steps.into_iter().enumerate().map(|(position, steps)| {
                let bits = steps.iter().map(|step| step.probability().recip().log2()).sum();
                self.describe(stripe, position, steps, bits)
            }));
        }
        Ok(traces)
    }

    fn pass(&mut self, stripe: usize, progress: Progress) -> Result<&mut Meter> {
        let pass = match self.passes[stripe].take() {
            Some(pass) => pass,
            None => {
                let pixels = self.plan.stripe_pixels(stripe);
                let mut meter = Meter::per_pixel(pixels);
                meter.checkpoints = Checkpoints::every(self.checkpoint_spacing(pixels));
                self.plan.meter_stripe(stripe, meter, progress)?
            }
        };
        Ok(self.passes[stripe].insert(pass))
    }

    fn checkpoint_spacing(&self, pixels: usize) -> usize {
        let header = &self.plan.header;
        let megabytes = match header.method {
            Method::Mix => [2, 8, 64],
            Method::Screen => [8, 32, 128],
            _ => return pixels,
        };
        let cap = megabytes[header.settings.number("effort") as usize] << 20;
        let count = CHECKPOINT_BYTES / pixels.saturating_mul(MODEL_BYTES_PER_PIXEL).min(cap);
        (pixels / count.min(MOST_CHECKPOINTS)).max(LEAST_SPACING)
    }

    /// Our own models get a whole pass first: it leaves checkpoints, and shows whether the model is used at all.
    fn meter(&mut self, stripe: usize, positions: Range<usize>, progress: Progress) -> Result<Meter> {
        let mut meter = Meter::tracing_all(positions);
        if !matches!(self.plan.header.method, Method::Mix | Method::Screen) {
            return self.plan.meter_stripe(stripe, meter, progress);
        }
        let pass = self.pass(stripe, progress)?;
        (meter.starts_over, meter.checkpoints) = (pass.starts_over, std::mem::take(&mut pass.checkpoints));
        let mut meter = self.plan.meter_stripe(stripe, meter, progress)?;
        self.pass(stripe, progress)?.checkpoints = std::mem::take(&mut meter.checkpoints);
        Ok(meter)
    }

    fn describe(&self, stripe: usize, position: usize, mut steps: Vec<Step>, bits: f64) -> Trace {
        let header = &self.plan.header;
        let symbols = &self.plan.symbols[header.stripe_range(stripe)];
        let (colours, indices) = (header.alphabet.colours(), header.alphabet.indices.clone());
        if header.content == Content::Rgba {
            return Trace {
                colour: symbols.as_chunks().0[position],
                symbol: 0,
                colours,
                indices,
                steps,
                bits,
            };
        }
        for step in &mut steps {
            if let Step::Candidate { colour, symbol: Some(symbol), .. } = step {
                *colour = colours.get(usize::from(*symbol)).copied().unwrap_or_default();
            }
        }
        let symbol = symbols[position];
        Trace { colour: colours[usize::from(symbol)], symbol, colours, indices, steps, bits }
    }
}
