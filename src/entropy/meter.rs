//! A coder that writes nothing and adds up ideal code lengths.

#[cfg(feature = "analysis")]
use super::Step;
use super::{CERTAIN, Coder};

/// Floating point is safe here because no bitstream depends on a meter.
#[derive(Default)]
pub(crate) struct Meter {
    pub(crate) total_bits: f64,
    pub(crate) plane_bits: [f64; 8],
    /// Empty unless made by [`Meter::per_pixel`].
    pub(crate) pixel_bits: Vec<f32>,
    /// What the traced pixel cost.
    pub(crate) traced_bits: f64,
    #[cfg(feature = "analysis")]
    pub(crate) steps: Vec<Step>,
    traced: Option<usize>,
    position: usize,
    plane: usize,
}

impl Meter {
    pub(crate) fn per_pixel(pixels: usize) -> Self {
        Self { pixel_bits: vec![0.0; pixels], ..Self::default() }
    }

    pub(crate) fn tracing(position: usize) -> Self {
        Self { traced: Some(position), ..Self::default() }
    }

    fn is_tracing(&self) -> bool {
        self.traced == Some(self.position)
    }

    fn charge(&mut self, weight: u32, total: u32) {
        // A trace needs one pixel's cost only, and the logarithm is the slow part.
        if self.traced.is_some() && !self.is_tracing() {
            return;
        }
        let bits = (f64::from(total) / f64::from(weight)).log2();
        self.total_bits += bits;
        self.plane_bits[self.plane] += bits;
        if let Some(pixel) = self.pixel_bits.get_mut(self.position) {
            *pixel += bits as f32;
        }
        if self.is_tracing() {
            self.traced_bits += bits;
        }
    }
}

impl Coder for Meter {
    const DECODES: bool = false;

    fn bit(&mut self, bit: bool, chance_of_one: u32) -> bool {
        self.charge(if bit { chance_of_one } else { CERTAIN - chance_of_one }, CERTAIN);
        bit
    }

    fn interval(&mut self, _start: u32, weight: u32, total: u32) {
        self.charge(weight, total);
    }

    /// A trace stops early and cannot tell, so it shows the model even where the file does without it.
    fn start_over_if_past(&mut self, bits: u64) -> bool {
        let is_past = self.traced.is_none() && (self.total_bits / 8.0) as u64 > bits / 8;
        if is_past {
            *self = Self::per_pixel(self.pixel_bits.len());
        }
        is_past
    }

    fn begin_pixel(&mut self, position: usize) {
        self.position = position;
    }

    fn begin_plane(&mut self, plane: u32) {
        self.plane = plane as usize;
    }

    #[cfg(feature = "analysis")]
    fn explain(&mut self, step: impl FnOnce() -> Step) {
        if self.is_tracing() {
            self.steps.push(step());
        }
    }

    fn trace_is_complete(&self) -> bool {
        self.traced.is_some_and(|traced| self.position > traced)
    }
}
