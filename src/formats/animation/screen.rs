//! Disposing of one patch and drawing the next, for any form of pixel.

use super::{Disposal, Placement};
use crate::image::out_of_memory;
use crate::{Rect, Result, Rgba};

/// The state between frames, but for the pixels themselves.
pub(super) struct Screen {
    bounds: Rect,
    /// The area and disposal of the frame before.
    last: Option<(Rect, Disposal)>,
    /// What that frame covered up, if it is to be restored.
    covered: Vec<u8>,
}

impl Screen {
    pub(super) fn new(bounds: Rect) -> Self {
        Self { bounds, last: None, covered: Vec::new() }
    }

    /// Turns `canvas` into the next frame, and returns what may have changed.
    /// `draw` is given a pixel of the patch and the one beneath it.
    pub(super) fn show<const BYTES: usize, Stored: Copy>(
        &mut self,
        canvas: &mut [u8],
        clear: [u8; BYTES],
        placement: &Placement,
        patch: &[Stored],
        draw: impl Fn(Stored, [u8; BYTES]) -> [u8; BYTES],
    ) -> Result<Rect> {
        let (canvas, Rect { width, height, .. }) = (canvas.as_chunks_mut().0, self.bounds);
        let disposed = match self.last.unwrap_or((self.bounds, Disposal::Clear)) {
            (_, Disposal::Keep) => Rect::default(),
            (area, Disposal::Clear) => {
                area.rows(width).for_each(|row| canvas[row].fill(clear));
                area
            }
            (area, Disposal::Restore) => {
                let covered = self.covered.as_chunks().0.chunks(area.width.max(1) as usize);
                area.rows(width).zip(covered).for_each(|(row, covered)| canvas[row].copy_from_slice(covered));
                area
            }
        };
        let area = placement.area.within(width, height);
        if placement.disposal == Disposal::Restore {
            let bytes = area.area() * BYTES;
            self.covered.clear();
            self.covered.try_reserve(bytes).map_err(|_| out_of_memory(bytes))?;
            area.rows(width).for_each(|row| self.covered.extend_from_slice(canvas[row].as_flattened()));
        }
        for (row, stored) in area.rows(width).zip(patch.chunks(placement.area.width.max(1) as usize)) {
            canvas[row].iter_mut().zip(stored).for_each(|(pixel, &above)| *pixel = draw(above, *pixel));
        }
        self.last = Some((area, placement.disposal));
        Ok(disposed.union(area))
    }
}

/// The "over" operator on straight alpha.
#[inline]
pub(super) fn blend(above: Rgba, beneath: Rgba) -> Rgba {
    if above[3] == 0 {
        return beneath;
    }
    if above[3] == 255 || beneath[3] == 0 {
        return above;
    }
    let weights = [u32::from(above[3]) * 255, u32::from(beneath[3]) * u32::from(255 - above[3])];
    let total = weights[0] + weights[1];
    let mix = |channel: usize| {
        ((u32::from(above[channel]) * weights[0] + u32::from(beneath[channel]) * weights[1] + total / 2)
            / total) as u8
    };
    [mix(0), mix(1), mix(2), ((total + 127) / 255) as u8]
}
