//! Free templates (section IV): sending one, and coding with one.

use std::ops::Range;

use super::estimate::Counts;
use super::options::{FIXED_PIXELS, MAX_TEMPLATE, SEARCHED_PIXELS};
use super::plane::{NO_PIXEL, Plane, Predictor};
use super::search::grow_template;
use super::tap::Tap;
use super::window::Window;
use crate::Result;
use crate::entropy::Coder;

/// The fixed pixels, then those that the encoder searches for and sends. No more than `most_taps` in all.
pub(super) fn agree<C: Coder>(coder: &mut C, plane: &mut Plane, most_taps: usize) -> Result<Vec<Tap>> {
    let mut taps = Vec::new();
    plane.fill_with_nearest(&mut taps, plane.setting(&FIXED_PIXELS).min(most_taps));
    let candidates = plane.candidates();
    let room = plane.setting(&SEARCHED_PIXELS).min(most_taps - taps.len()).min(candidates.len());
    let found = if C::DECODES { Vec::new() } else { grow_template(plane, &taps, &candidates, room)? };

    coder.begin_pixel(NO_PIXEL);
    for rank in 0..coder.uniform(found.len() as u32, room as u32 + 1) as usize {
        let choice = found.get(rank).map_or(0, |&choice| choice as u32);
        taps.push(candidates[coder.uniform(choice, candidates.len() as u32) as usize]);
    }
    Ok(taps)
}

/// A pair of counts for every value of a template.
pub(super) struct TemplateTable {
    window: Window,
    counts: Vec<Counts>,
    context: usize,
}

impl TemplateTable {
    /// Keeps the time to set up the table in proportion to the pixels.
    pub(super) fn most_taps(plane: &Plane) -> usize {
        let pixels = plane.canvas.width * plane.canvas.height;
        (pixels.ilog2() + 4).min(MAX_TEMPLATE) as usize
    }

    pub(super) fn new(plane: &Plane, taps: Vec<Tap>) -> Self {
        Self {
            counts: vec![Counts::default(); 1 << taps.len()],
            window: Window::new(plane, taps),
            context: 0,
        }
    }
}

impl Predictor for TemplateTable {
    fn begin_span(&mut self, cells: &[u8], span: Range<usize>) {
        self.window.begin_span(cells, span);
    }

    #[inline(always)]
    fn predict(&mut self, cells: &[u8], at: usize) -> Counts {
        self.context = self.window.context(cells, at) as usize;
        self.counts[self.context]
    }

    #[inline(always)]
    fn learn(&mut self, bit: bool) {
        self.counts[self.context].record(bit);
    }

    #[cfg(feature = "analysis")]
    fn taps(&self) -> Vec<Tap> {
        self.window.taps.clone()
    }
}
