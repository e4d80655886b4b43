//! A coder that writes nothing and adds up ideal code lengths.

use std::ops::Range;

use super::{CERTAIN, Coder};
#[cfg(feature = "analysis")]
use super::{Checkpoints, Run, Step};

/// Floating point is safe here because no bitstream depends on a meter.
#[derive(Default)]
pub(crate) struct Meter {
    pub(crate) total_bits: f64,
    pub(crate) plane_bits: [f64; 8],
    /// Empty unless made by [`Meter::per_pixel`].
    pub(crate) pixel_bits: Vec<f32>,
    /// What the traced pixels cost.
    pub(crate) traced_bits: f64,
    #[cfg(feature = "analysis")]
    pub(crate) steps: Vec<Step>,
    /// The position that each step belongs to.
    #[cfg(feature = "analysis")]
    pub(crate) step_positions: Vec<usize>,
    #[cfg(feature = "analysis")]
    pub(crate) checkpoints: Checkpoints,
    /// Whether the model was given up for a plainer coding. A trace stops too early to tell, and must be told.
    pub(crate) starts_over: bool,
    traced: Option<Range<usize>>,
    position: usize,
    plane: usize,
}

impl Meter {
    pub(crate) fn per_pixel(pixels: usize) -> Self {
        Self { pixel_bits: vec![0.0; pixels], ..Self::default() }
    }

    pub(crate) fn tracing(position: usize) -> Self {
        Self::tracing_all(position..position + 1)
    }

    pub(crate) fn tracing_all(positions: Range<usize>) -> Self {
        Self { traced: Some(positions), ..Self::default() }
    }

    fn is_tracing(&self) -> bool {
        self.traced.as_ref().is_some_and(|traced| traced.contains(&self.position))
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
    #[cfg(feature = "analysis")]
    const METERS: bool = true;

    fn bit(&mut self, bit: bool, chance_of_one: u32) -> bool {
        self.charge(if bit { chance_of_one } else { CERTAIN - chance_of_one }, CERTAIN);
        bit
    }

    fn interval(&mut self, _start: u32, weight: u32, total: u32) {
        self.charge(weight, total);
    }

    fn start_over_if_past(&mut self, bits: u64) -> bool {
        if self.traced.is_none() {
            self.starts_over = (self.total_bits / 8.0) as u64 > bits / 8;
        }
        if self.starts_over {
            (self.total_bits, self.plane_bits, self.traced_bits) = (0.0, [0.0; 8], 0.0);
            self.pixel_bits.fill(0.0);
            #[cfg(feature = "analysis")]
            {
                (self.steps, self.step_positions) = (Vec::new(), Vec::new());
            }
        }
        self.starts_over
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
            self.step_positions.push(self.position);
        }
    }

    #[cfg(feature = "analysis")]
    fn explain_run(&mut self, run: impl FnOnce() -> Run) {
        let Some(traced) = self.traced.clone() else { return };
        let run = run();
        for (position, step) in traced.filter_map(|position| Some((position, run.step(position)?))) {
            self.steps.push(step);
            self.step_positions.push(position);
        }
    }

    #[cfg(feature = "analysis")]
    fn checkpoint<State: Clone + 'static>(&mut self, position: usize, state: &State) {
        self.checkpoints.offer(position, state);
    }

    #[cfg(feature = "analysis")]
    fn resume<State: Clone + 'static>(&mut self, state: &mut State) -> usize {
        let first = self.traced.as_ref().map_or(0, |traced| traced.start);
        let Some((position, kept)) = self.checkpoints.before(first) else { return 0 };
        state.clone_from(kept);
        position
    }

    fn trace_is_complete(&self) -> bool {
        self.traced.as_ref().is_some_and(|traced| self.position >= traced.end)
    }
}
