//! Sets of neighbours that form a context. Their contents and order are part of the format.

use crate::method::Offset;

/// A way to measure the distance to a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Norm {
    /// |x| + |y|
    One,
    /// √(x² + y²)
    Two,
}

/// The `count` nearest pixels among those already coded, nearest first.
/// Ties go to the smaller 2-norm, then to the nearer row, then to the left.
pub(crate) fn nearest(count: usize, norm: Norm) -> Vec<Offset> {
    let reach = (count.isqrt() + 1).min(127) as i8;
    let rows_above = (-reach..0).flat_map(|y| (-reach..=reach).map(move |x| (x, y)));
    let mut offsets: Vec<Offset> = rows_above.chain((-reach..0).map(|x| (x, 0))).collect();
    offsets.sort_by_key(|&(x, y)| {
        let (x, y) = (i32::from(x), i32::from(y));
        (if norm == Norm::One { x.abs() + y.abs() } else { 0 }, x * x + y * y, -y, x)
    });
    offsets.truncate(count);
    offsets
}

/// Builds a template from each row's `(y, leftmost x, rightmost x)`.
fn rows(spans: &[(i8, i8, i8)]) -> Vec<Offset> {
    spans.iter().flat_map(|&(y, left, right)| (left..=right).map(move |x| (x, y))).collect()
}

/// JBIG's two templates, then the nearest 1 to 20 pixels by each norm.
pub(super) fn presets() -> Vec<(String, Vec<Offset>)> {
    let mut presets = vec![
        ("three-line".to_owned(), rows(&[(-2, -1, 1), (-1, -2, 2), (0, -2, -1)])),
        ("two-line".to_owned(), rows(&[(-1, -3, 2), (0, -4, -1)])),
    ];
    for (name, norm) in [("1-norm", Norm::One), ("2-norm", Norm::Two)] {
        let offsets = nearest(20, norm);
        presets.extend((1..=20).map(|count| (format!("{name}-{count}"), offsets[..count].to_vec())));
    }
    presets
}

#[test]
fn nearest_pixels_start_with_the_compass_points_and_never_change_order() {
    for norm in [Norm::One, Norm::Two] {
        assert_eq!(nearest(6, norm), [(-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2)]);
        let many = nearest(1000, norm);
        assert!((0..200).all(|count| nearest(count, norm) == many[..count]));
    }
    assert_eq!(nearest(11, Norm::One)[10], (-3, 0));
    assert_eq!(nearest(11, Norm::Two)[10], (-2, -2));
}
