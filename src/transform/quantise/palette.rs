//! Choosing a palette: split the colours where that removes the most error, then refine by k-means.

use std::array::from_fn;

use super::{Nearest, OPAQUE, Point, colour_of, point_of};
use crate::Rgba;

/// Larger images are sampled.
const MOST_SAMPLES: usize = 1 << 19;
const REFINING_ROUNDS: usize = 8;

/// A colour and the number of samples that have it.
type Weighted = (Point, i64);

#[derive(Clone, Copy, Default)]
struct Moments {
    count: i64,
    sums: [i64; 4],
}

impl Moments {
    fn of(colours: &[Weighted]) -> Self {
        let mut moments = Self::default();
        colours.iter().for_each(|&colour| moments.add(colour));
        moments
    }

    fn add(&mut self, (point, count): Weighted) {
        self.count += count;
        self.sums = from_fn(|axis| self.sums[axis] + i64::from(point[axis]) * count);
    }

    fn without(self, part: Self) -> Self {
        Self { count: self.count - part.count, sums: from_fn(|axis| self.sums[axis] - part.sums[axis]) }
    }

    fn mean(self) -> Point {
        self.sums.map(|sum| ((sum + self.count / 2) / self.count) as i32)
    }

    /// The squared error about the mean is a constant minus this.
    fn explained(self) -> i64 {
        self.sums.iter().map(|sum| sum * sum / self.count).sum()
    }
}

/// Colours that share one entry, and the best way to cut them in two.
struct Cluster<'a> {
    colours: &'a mut [Weighted],
    /// The error that the cut removes, its axis, and the number of colours below it.
    cut: Option<(i64, usize, usize)>,
}

impl<'a> Cluster<'a> {
    fn new(colours: &'a mut [Weighted]) -> Self {
        let whole = Moments::of(colours);
        let mut cut = None;
        for axis in 0..4 {
            colours.sort_unstable_by_key(|(point, _)| point[axis]);
            let mut below = Moments::default();
            for at in 1..colours.len() {
                below.add(colours[at - 1]);
                if colours[at - 1].0[axis] != colours[at].0[axis] {
                    let gain = below.explained() + whole.without(below).explained() - whole.explained();
                    cut = cut.max(Some((gain, axis, at)));
                }
            }
        }
        Self { colours, cut }
    }
}

pub(super) fn choose(pixels: &[Rgba], most_colours: usize) -> Vec<Rgba> {
    let mut colours = histogram(pixels);
    let mut centres = split(&mut colours, most_colours);
    let mut owners = vec![0; colours.len()];
    for _ in 0..REFINING_ROUNDS {
        let nearest = Nearest::new(centres.clone());
        let mut members = vec![Moments::default(); centres.len()];
        for (&colour, owner) in colours.iter().zip(&mut owners) {
            *owner = nearest.to(colour.0, *owner);
            members[usize::from(*owner)].add(colour);
        }
        for (centre, members) in centres.iter_mut().zip(members).filter(|(_, members)| members.count > 0) {
            let is_pinned = centre[3] == 0 || centre[3] == OPAQUE;
            let [red, green, blue, alpha] = members.mean();
            *centre = [red, green, blue, if is_pinned && most_colours > 1 { centre[3] } else { alpha }];
        }
    }
    let mut palette: Vec<_> = centres.into_iter().map(colour_of).collect();
    palette.sort_by_key(|&colour| (colour[3], point_of(colour).iter().sum::<i32>(), colour));
    palette.dedup();
    palette
}

fn histogram(pixels: &[Rgba]) -> Vec<Weighted> {
    let step = pixels.len().div_ceil(MOST_SAMPLES);
    // The place within each step varies, so that no column is always missed.
    let sample = |(number, run): (usize, &[Rgba])| {
        run[((number as u32).wrapping_mul(0x9e37_79b1) >> 16) as usize % run.len()]
    };
    let mut samples: Vec<Point> = pixels.chunks(step).enumerate().map(sample).map(point_of).collect();
    // However rare, clear and opaque pixels must each find an entry.
    for alpha in [0, 255] {
        samples.extend(pixels.iter().find(|colour| colour[3] == alpha).copied().map(point_of));
    }
    samples.sort_unstable();
    samples.chunk_by(|left, right| left == right).map(|run| (run[0], run.len() as i64)).collect()
}

fn split(colours: &mut [Weighted], most_colours: usize) -> Vec<Point> {
    // Clear, opaque and translucent colours start apart, as far as there are entries for that.
    let kind = |&(point, _): &Weighted| match point[3] {
        0 => 0,
        OPAQUE => 1,
        _ => 2,
    };
    colours.sort_unstable_by_key(kind);
    let mut clusters: Vec<_> = colours
        .chunk_by_mut(|left, right| kind(left) == kind(right))
        .take(most_colours)
        .map(Cluster::new)
        .collect();
    while clusters.len() < most_colours {
        let cuts = clusters.iter().enumerate().filter_map(|(number, cluster)| Some((cluster.cut?, number)));
        let Some(((_, axis, at), number)) = cuts.max() else { break };
        let colours = clusters.swap_remove(number).colours;
        colours.sort_unstable_by_key(|(point, _)| point[axis]);
        let (below, above) = colours.split_at_mut(at);
        clusters.extend([below, above].map(Cluster::new));
    }
    clusters.iter().map(|cluster| Moments::of(cluster.colours).mean()).collect()
}
