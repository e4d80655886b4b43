//! Codes each frame of an animation from those before it.
//!
//! The canvas starts with the frame before. Below it come the rows that changed, frame after frame, like one tall
//! image. So a match finds an unchanged pixel, scrolled text and an earlier pose alike. When the canvas is full, those
//! rows start again from the top. A flag skips each row that has not changed, and each tile of a band that has.

use super::model::Model;
use super::pixel::Varies;
use super::survey::{self, Change};
use super::tier::{code_tier_of_frames, tier_of};
use crate::entropy::{Coder, Estimate};
use crate::image::zeroed;
use crate::method::{Content, FrameModel, Stripe};
use crate::{Rect, Result, Rgba};

/// In pixels. A tile is as high as its band: the changed rows that lie together.
const TILE_WIDTH: usize = 16;
/// In a frame of fewer pixels, flags would cost more than they save.
const LEAST_FLAGGED_PIXELS: usize = 2048;

/// Whether a row or a tile changed: now in bit 0, and the time before in bit 1.
type Changes = usize;

pub(super) struct Sequence {
    /// Made with the first frame, which tells the encoder how large its tables should be.
    model: Option<Model>,
    frames: usize,
    colours: Vec<Rgba>,
    /// The canvas's rows, and the first of them that is free.
    capacity: usize,
    free_row: usize,
    /// With three to spare.
    rows: Vec<Changes>,
    tiles: Vec<Changes>,
    /// For rows, then for tiles.
    flags: [Estimate; 16],
    /// For an encoder: the samples of the frame before.
    before: Vec<u8>,
}

/// Codes a flag after `last`, the one before it in its list. Without estimates, it is always set.
fn code_flag(
    coder: &mut impl Coder,
    flags: &mut [Estimate],
    last: Changes,
    own: Changes,
    is_changed: bool,
) -> Changes {
    let Some(estimate) = flags.get_mut(last & 3 | (own & 1) << 2) else { return 1 };
    let is_changed = coder.bit(is_changed, estimate.chance());
    estimate.learn(is_changed);
    own << 1 | usize::from(is_changed)
}

/// Whether the first of these rows goes on the canvas. The three above a changed one do, as its context.
fn is_kept(rows: &[Changes]) -> bool {
    rows.iter().take(4).any(|changes| changes & 1 == 1)
}

impl FrameModel for Sequence {
    fn new(stripe: &Stripe, frames: usize) -> Result<Self> {
        let (width, height, is_rgba) = (stripe.width, stripe.height, stripe.content == Content::Rgba);
        // A pixel takes a level, and perhaps a colour.
        let history = (usize::from(tier_of(stripe).0.history) << 20) / if is_rgba { 5 } else { 1 } / width;
        let capacity = height * (1 + (history / height).min(frames).max(1));
        Ok(Self {
            model: None,
            frames,
            colours: zeroed(if is_rgba { capacity * width } else { 0 })?,
            capacity,
            free_row: height,
            rows: zeroed(height + 3)?,
            tiles: zeroed(width.div_ceil(TILE_WIDTH))?,
            flags: Default::default(),
            before: Vec::new(),
        })
    }

    fn code_frame<C: Coder>(
        &mut self,
        coder: &mut C,
        samples: &mut [u8],
        stripe: &Stripe,
        may_differ: Rect,
    ) -> Result<Rect> {
        let (width, height, is_first) = (stripe.width, stripe.height, self.model.is_none());
        let is_whole = is_first || width * height < LEAST_FLAGGED_PIXELS;
        let model = match &mut self.model {
            Some(model) => model,
            none => {
                let mut busy_pixels = 0;
                if !C::DECODES {
                    self.before = zeroed(samples.len())?;
                    busy_pixels = survey::busy_pixels_of_frames(samples, stripe, self.frames);
                }
                let tier = code_tier_of_frames(coder, stripe, survey::needs_brisk_tier(stripe));
                none.insert(Model::new(coder, stripe, tier, self.capacity, busy_pixels)?)
            }
        };
        let mut scan = model.scan(&mut self.colours, width, true);
        let (rows, tiles) = (&mut self.rows[..], &mut self.tiles[..]);
        let (row_flags, tile_flags) = if is_whole { Default::default() } else { self.flags.split_at_mut(8) };
        let row_bytes = width * stripe.content.pixel_bytes();
        let touches = |samples: &[u8], y: usize, columns| {
            !C::DECODES && Change { samples, before: &self.before, may_differ, stripe }.touches(y, columns)
        };

        let (mut last, mut varies) = (0, Varies::default());
        for (y, row) in rows[..height].iter_mut().enumerate() {
            last = code_flag(coder, row_flags, last, *row, touches(samples, y, 0..width));
            *row = last;
            if !C::DECODES && last & 1 == 1 {
                varies = varies.or(survey::varies(&samples[y * row_bytes..][..row_bytes], stripe));
            }
        }
        let kept = (0..height).filter(|&y| is_kept(&rows[y..])).count();
        if kept == 0 {
            return Ok(Rect::default());
        }
        if stripe.content == Content::Rgba {
            scan.state.pixel.varies = varies.code(coder);
        }
        if self.free_row + kept > self.capacity {
            self.free_row = height;
        }

        let (first_start, mut changed) = (self.free_row * width, [width, height, 0, 0]);
        let (mut start, mut is_in_band) = (first_start, false);
        for y in (0..height).filter(|&y| is_kept(&rows[y..])) {
            let (old_start, is_changed) = (y * width, rows[y] & 1 == 1);
            if is_changed && !is_in_band {
                last = 0;
                for (left, tile) in (0..).step_by(TILE_WIDTH).zip(&mut *tiles) {
                    let mut band = (y..height).take_while(|&y| rows[y] & 1 == 1);
                    let is_changed =
                        !C::DECODES && band.any(|y| touches(samples, y, left..left + TILE_WIDTH));
                    last = code_flag(coder, tile_flags, last, *tile, is_changed);
                    *tile = last;
                }
            }
            is_in_band = is_changed;

            let is_coded = |x: usize| tiles[x / TILE_WIDTH] & rows[y] & 1 == 1;
            let mut right = 0;
            while right < width {
                let left = right;
                while right < width && is_coded(right) == is_coded(left) {
                    right = width.min(right + TILE_WIDTH);
                }
                if !is_coded(left) {
                    scan.canvas.copy(old_start + left..old_start + right, start + left);
                    continue;
                }
                if !is_first {
                    scan.state.matches.follow_frame((start - old_start) as u32);
                }
                scan.code_span(coder, stripe, samples, y, start, left..right)?;
                changed = [changed[0].min(left), changed[1].min(y), changed[2].max(right), y + 1];
            }
            start += width;
        }

        // Only now, since scrolled rows needed the old ones.
        start = first_start;
        for y in (0..height).filter(|&y| is_kept(&rows[y..])) {
            scan.canvas.copy(start..start + width, y * width);
            start += width;
            if !C::DECODES {
                self.before[y * row_bytes..][..row_bytes]
                    .copy_from_slice(&samples[y * row_bytes..][..row_bytes]);
            }
        }
        self.free_row += kept;
        let [left, top, right, bottom] = changed.map(|edge| edge as u32);
        Ok(if right == 0 {
            Rect::default()
        } else {
            Rect { left, top, width: right - left, height: bottom - top }
        })
    }
}
