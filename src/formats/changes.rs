//! Where one frame differs from another.

use crate::Rect;

/// The smallest rectangle around those positions of an area that pass a test, in a picture of this width.
pub(super) fn bounds(area: Rect, width: u32, test: impl Fn(usize) -> bool) -> Rect {
    let in_row = |(row, top): (std::ops::Range<usize>, u32)| {
        let (first, last) = (row.clone().position(&test)?, row.clone().rposition(&test)?);
        Some(Rect { left: area.left + first as u32, top, width: (last + 1 - first) as u32, height: 1 })
    };
    area.rows(width).zip(area.top..).filter_map(in_row).fold(Rect::default(), Rect::union)
}
