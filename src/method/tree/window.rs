//! Reads a fixed list of taps at each pixel.

use std::ops::Range;

use super::plane::{Plane, SPAN};
use super::tap::{Probe, Tap};

/// Bit i of a context is tap i.
pub(super) struct Window {
    pub(super) taps: Vec<Tap>,
    /// Taps that are known for a whole span in advance, with their bits. These loops vectorise.
    early: Vec<(Probe, u32)>,
    /// Taps on the bits just coded.
    late: Vec<(Probe, u32)>,
    early_contexts: [u32; SPAN],
    span_start: usize,
}

impl Window {
    pub(super) fn new(plane: &Plane, taps: Vec<Tap>) -> Self {
        let (mut early, mut late) = (Vec::new(), Vec::new());
        for (rank, &tap) in taps.iter().enumerate() {
            let list = if matches!(tap, Tap::Neighbour((_, 0))) { &mut late } else { &mut early };
            list.push((plane.probe(tap), 1 << rank));
        }
        Self { taps, early, late, early_contexts: [0; SPAN], span_start: 0 }
    }

    pub(super) fn begin_span(&mut self, cells: &[u8], span: Range<usize>) {
        self.span_start = span.start;
        let contexts = &mut self.early_contexts[..span.len()];
        contexts.fill(0);
        for &(probe, bit) in &self.early {
            let pairs =
                cells[span.start.wrapping_add_signed(probe.distance)..].iter().zip(&cells[span.clone()]);
            for (context, (&there, &here)) in contexts.iter_mut().zip(pairs) {
                *context |= if probe.test(there, here) { bit } else { 0 };
            }
        }
    }

    #[inline(always)]
    pub(super) fn context(&self, cells: &[u8], at: usize) -> u32 {
        self.late.iter().fold(self.early_contexts[at - self.span_start], |context, &(probe, bit)| {
            context | if probe.read(cells, at) { bit } else { 0 }
        })
    }
}
