//! Where the encoder cuts an image into stripes.

use std::ops::Range;

use crate::container::{Cut, MAX_STRIPES};
use crate::{Method, Options};

/// No model sees many more pixels than this at once, unless a single row is longer.
const STRIPE_PIXELS: u64 = 1 << 22;
/// A stripe that is little work may grow this far.
const LARGEST_STRIPE_PIXELS: u64 = STRIPE_PIXELS * 5 / 4;
/// From here on, `screen` gains more from a second core than it loses to a second model.
const TWO_CORE_PIXELS: u64 = 2_000_000;
const SAMPLED_ROWS_PER_STRIPE: usize = 128;

/// Roughly what `screen` spends on a row, where a pixel of a flat area counts 1.
fn work_of_row<Pixel: PartialEq>(row: &[Pixel], above: &[Pixel]) -> u64 {
    const NEW_PIXEL_WORK: u64 = 150;
    let neighbours = row.iter().zip(&above[1..]);
    let is_new = row[1..].iter().zip(neighbours).map(|(pixel, (left, up))| (pixel != left) & (pixel != up));
    row.len() as u64 + NEW_PIXEL_WORK * u64::from(is_new.map(u32::from).sum::<u32>())
}

/// Each stripe's rows, and how the header is to state them.
pub(super) fn cut<Pixel: PartialEq>(
    pixels: &[Pixel],
    width: u32,
    options: &Options,
) -> (Cut, Vec<Range<u32>>) {
    let (height, is_screen) = ((pixels.len() / width as usize) as u32, options.method == Method::Screen);
    let count = default_count(pixels.len() as u64, is_screen).min(height);
    let stripes: Vec<_> = match options.stripe_rows {
        None if is_screen && count > 1 => by_work(pixels, width as usize, count as usize),
        wanted => {
            let rows = wanted.unwrap_or(height.div_ceil(count)).clamp(height.div_ceil(MAX_STRIPES), height);
            (0..height).step_by(rows as usize).map(|top| top..height.min(top + rows)).collect()
        }
    };
    let cut = if is_screen { Cut::Table } else { Cut::Even };
    (if stripes.len() == 1 { Cut::Whole } else { cut }, stripes)
}

/// An even number of stripes keeps two cores busy to the end.
fn default_count(pixels: u64, is_screen: bool) -> u32 {
    let is_small = if is_screen { pixels < TWO_CORE_PIXELS } else { pixels <= STRIPE_PIXELS };
    if is_small { 1 } else { pixels.div_ceil(STRIPE_PIXELS).next_multiple_of(2) as u32 }
}

/// Gives each stripe an equal share of the work that is left, as far as the bound on its size allows.
fn by_work<Pixel: PartialEq>(pixels: &[Pixel], width: usize, count: usize) -> Vec<Range<u32>> {
    // The image is weighed, and cut, in thin slices. One row stands for each.
    let height = pixels.len() / width;
    let slices = height.min(SAMPLED_ROWS_PER_STRIPE * count);
    let top_of = |slice: usize| (slice as u64 * height as u64 / slices as u64) as usize;
    let row = |y: usize| &pixels[y * width..][..width];
    let mut work_above = vec![0];
    for slice in 0..slices {
        let (top, bottom) = (top_of(slice), top_of(slice + 1));
        let y = top.midpoint(bottom);
        let work = work_of_row(row(y), row(y.saturating_sub(1))) * (bottom - top) as u64;
        work_above.push(work_above[slice] + work);
    }

    let fitting = (slices as u64 * LARGEST_STRIPE_PIXELS / pixels.len() as u64) as usize;
    let (most, mut start) = (fitting.max(slices.div_ceil(count)), 0);
    let stripe = |later: usize| {
        let goal = work_above[start] + (work_above[slices] - work_above[start]) / (later as u64 + 1);
        let ends = slices.saturating_sub(later * most).max(start + 1)..=(start + most).min(slices - later);
        let end = ends.min_by_key(|&end| work_above[end].abs_diff(goal)).unwrap_or(slices);
        top_of(std::mem::replace(&mut start, end)) as u32..top_of(end) as u32
    };
    (0..count).rev().map(stripe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The heights of the stripes of a flat image whose `busy` rows are a chessboard.
    fn heights(width: u32, height: u32, busy: Range<u32>) -> Vec<usize> {
        let mut pixels = vec![0; (width * height) as usize];
        for y in busy {
            let row = &mut pixels[(y * width) as usize..][..width as usize];
            row.iter_mut().skip(y as usize % 2).step_by(2).for_each(|pixel| *pixel = 1u8);
        }
        let mut options = Options::default();
        options.method = Method::Screen;
        let stripes = cut(&pixels, width, &options).1;
        assert!(stripes.iter().all(|rows| !rows.is_empty()));
        assert!(stripes.windows(2).all(|pair| pair[0].end == pair[1].start));
        assert_eq!((stripes[0].start, stripes[stripes.len() - 1].end), (0, height));
        stripes.iter().map(|rows| rows.len()).collect()
    }

    #[test]
    fn two_megapixels_are_cut_where_the_work_is_halved() {
        assert_eq!(heights(2000, 999, 0..0), [999]);
        assert_eq!(heights(2000, 1000, 0..0), [500, 500]);
        assert!(heights(2000, 1000, 0..200)[0].abs_diff(103) <= 4);
        assert!(heights(2000, 1000, 800..1000)[1].abs_diff(103) <= 4);
    }

    #[test]
    fn no_stripe_grows_far_past_the_usual_size() {
        for busy in [0..100, 2000..2100, 3900..4000] {
            let heights = heights(4000, 4000, busy);
            assert_eq!(heights.len(), 4);
            assert!(heights.iter().all(|&rows| rows as u64 * 4000 <= LARGEST_STRIPE_PIXELS), "{heights:?}");
        }
    }

    #[test]
    fn any_shape_can_be_cut() {
        assert_eq!(heights(2_000_000, 1, 0..1), [1]);
        assert_eq!(heights(3_000_000, 3, 2..3), [1, 1, 1]);
        assert_eq!(heights(1, 2_000_000, 0..9), [1_000_000, 1_000_000]);
    }
}
