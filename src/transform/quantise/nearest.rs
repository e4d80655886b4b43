//! Finding the nearest palette entry without trying them all.

use super::{OPAQUE, Point};

pub(super) struct Nearest {
    points: Vec<Point>,
    /// For each entry, every entry and its squared distance, nearest first.
    neighbours: Vec<Vec<(i32, u8)>>,
    /// Whether some entry is clear, and whether some entry is opaque.
    has_extreme: [bool; 2],
}

fn distance(from: Point, to: Point) -> i32 {
    from.into_iter().zip(to).map(|(from, to)| (from - to) * (from - to)).sum()
}

impl Nearest {
    pub(super) fn new(points: Vec<Point>) -> Self {
        let neighbours_of = |&from: &Point| {
            let mut others: Vec<_> = points.iter().map(|&to| distance(from, to)).zip(0..=255).collect();
            others.sort_unstable();
            others
        };
        let has_extreme = [0, OPAQUE].map(|alpha| points.iter().any(|point| point[3] == alpha));
        Self { neighbours: points.iter().map(neighbours_of).collect(), points, has_extreme }
    }

    pub(super) fn point(&self, index: u8) -> Point {
        self.points[usize::from(index)]
    }

    /// A good `guess` only makes the search quicker. A clear or opaque colour stays so, if any entry is.
    pub(super) fn to(&self, wanted: Point, guess: u8) -> u8 {
        let keeps_alpha = wanted[3] == 0 && self.has_extreme[0] || wanted[3] == OPAQUE && self.has_extreme[1];
        let to_guess = i64::from(distance(wanted, self.point(guess)));
        let mut best = (i32::MAX, guess);
        for &(apart, index) in &self.neighbours[usize::from(guess)] {
            // By the triangle inequality, with (a + b)² ≤ 2(a² + b²), no later entry can be nearer.
            if i64::from(apart) > 2 * (to_guess + i64::from(best.0)) {
                break;
            }
            let point = self.point(index);
            if !keeps_alpha || point[3] == wanted[3] {
                best = best.min((distance(wanted, point), index));
            }
        }
        best.1
    }
}
