//! Finds an earlier place whose surroundings look like the pixel's in a mirror, as in icons and the corners of boxes.

use super::canvas::Window;
use super::contexts::ROW;
use super::matches::hash_window;
use super::model::{COLUMNS, Scan};
use crate::simd::Simd;

/// A mirror image pays off this much debt if it is four times as close as the best match.
const REWARD: u32 = 32;
const MAX_DEBT: u32 = 2500;

impl Scan<'_> {
    #[inline(always)]
    pub(super) fn search_mirrors<S: Simd>(&mut self, simd: S, window: &Window) {
        let (canvas, state, last_entry) = (&self.canvas, &mut *self.state, self.places.len() - 1);
        let (matches, place, stride, x) =
            (&mut state.matches, canvas.place as u32, canvas.stride as u32, state.pixel.column as u32);
        // An image without symmetry is searched only in one block of 8×8 pixels in eight.
        let is_worth_it =
            matches.mirror_debt < state.tier.most_mirror_debt.into() || (x ^ state.features[ROW]) & 0o70 == 0;
        if matches.best.distance < state.tier.mirror_distance.into() || !is_worth_it {
            return;
        }
        // Left to right, then upside down.
        for (kind, axis) in state.axes[state.pixel.column % COLUMNS].iter_mut().enumerate() {
            // A place is filed under the patch of 7×2 pixels that would lie above its reflection.
            let (near, far) = (window[1] << 8, window[2] << 8);
            let entry =
                |near, far| hash_window(&[kind as u64, near, far], &[u64::MAX; 3]) as usize & last_entry;
            matches.add(self.places[entry(near, far)]);
            let three_up = place.wrapping_sub(3 * stride);
            let (filed, own, first) = match kind {
                0 => (
                    [near.swap_bytes() << 8, far.swap_bytes() << 8],
                    place,
                    (place + stride).wrapping_sub(2 * x + 1),
                ),
                _ => ([far, near], three_up, three_up),
            };
            self.places[entry(filed[0], filed[1])] = own;
            // It moves as a reflection does, so its distance from one stays the same along a row and down a column.
            let walker = place.wrapping_sub(2 * x).wrapping_mul(1u32.wrapping_sub(2 * kind as u32));
            matches.add(walker.wrapping_sub(matches.axes[kind]));
            matches.add(walker.wrapping_sub(*axis));
            matches.add(first);
            let [found, _] = matches.judge(simd, canvas, state.tier.patches.into(), 1 + kind);
            *axis = walker.wrapping_sub(found.source as u32);
            matches.axes[kind] = *axis;
            if found.distance < matches.mirror.distance {
                matches.mirror = found;
            }
        }
        matches.mirror_debt = match matches.mirror.distance * 4 < matches.best.distance {
            true => matches.mirror_debt.saturating_sub(REWARD),
            false => MAX_DEBT.min(matches.mirror_debt + 1),
        };
    }
}
