//! Searches for a numbering under which colours that touch have like numbers.

use std::collections::VecDeque;

use super::{Likeness, PaletteOrder};
use crate::IndexedImage;
use crate::transform::gray::to_gray;

/// Later sweeps find next to nothing.
const MAX_SWEEPS: usize = 12;

/// For a method that splits symbols into planes, finds few edges in those planes.
/// For any other, finds small differences between neighbours.
pub(super) fn optimise(used: Vec<u8>, likeness: Likeness, image: &IndexedImage) -> Vec<u8> {
    let borders = Borders::of(image);
    let starts = [borders.chain(&used), PaletteOrder::Luminance.arrange(used.clone(), image), used];
    let planes_code: Option<fn(u8) -> u8> = match likeness {
        Likeness::Difference => None,
        Likeness::BinaryPlanes => Some(|symbol| symbol),
        Likeness::GrayPlanes => Some(to_gray),
    };
    let best = if let Some(code) = planes_code {
        let edges =
            |order: &Vec<u8>| borders.cost(order, |one, other| (code(one) ^ code(other)).count_ones());
        starts.into_iter().map(|order| borders.with_fewer_edges(order, code)).min_by_key(edges)
    } else {
        starts.into_iter().min_by_key(|order| borders.cost(order, |one, other| one.abs_diff(other).into()))
    };
    best.unwrap_or_default()
}

/// For two different palette indices, how often their pixels lie side by side or one above the other.
struct Borders(Vec<[u32; 256]>);

impl Borders {
    fn of(image: &IndexedImage) -> Self {
        let (indices, width) = (image.indices(), image.width() as usize);
        let beside = indices.chunks(width).flat_map(|row| row.iter().zip(&row[1..]));
        let pairs = beside.chain(indices.iter().zip(&indices[width..]));
        let mut lengths = vec![[0; 256]; 256];
        pairs.filter(|(one, other)| one != other).for_each(|(&one, &other)| {
            lengths[usize::from(one)][usize::from(other)] += 1;
            lengths[usize::from(other)][usize::from(one)] += 1;
        });
        Self(lengths)
    }

    fn between(&self, one: u8, other: u8) -> i64 {
        self.0[usize::from(one)][usize::from(other)].into()
    }

    /// The sum over all borders of the distance between the two sides' numbers.
    fn cost(&self, order: &[u8], distance: impl Fn(u8, u8) -> u32) -> i64 {
        let numbered = || order.iter().zip(0..=255);
        let pairs =
            numbered().flat_map(|one| numbered().take(usize::from(one.1)).map(move |other| (one, other)));
        pairs.map(|(one, other)| self.between(*one.0, *other.0) * i64::from(distance(one.1, other.1))).sum()
    }

    /// Grows a list by adding the colour that touches it most, at the end nearer to its neighbours.
    fn chain(&self, used: &[u8]) -> Vec<u8> {
        let all_borders = |&index: &u8| used.iter().map(|&other| self.between(index, other)).sum::<i64>();
        let mut waiting: Vec<(i64, i64, u8)> =
            used.iter().map(|index| (0, all_borders(index), *index)).collect();
        let mut chain = VecDeque::new();
        while let Some(next) = (0..waiting.len()).max_by_key(|&at| waiting[at]) {
            let (_, _, index) = waiting.swap_remove(next);
            let last = chain.len() as i64 - 1;
            let leanings =
                chain.iter().zip(0..).map(|(&other, at)| (last - 2 * at) * self.between(index, other));
            if leanings.sum::<i64>() > 0 {
                chain.push_front(index);
            } else {
                chain.push_back(index);
            }
            waiting.iter_mut().for_each(|(touching, _, other)| *touching += self.between(index, *other));
        }
        chain.into()
    }

    /// Swaps two colours' numbers whenever that leaves fewer edges, summed over the planes of their codes.
    fn with_fewer_edges(&self, mut order: Vec<u8>, code: fn(u8) -> u8) -> Vec<u8> {
        let bits_of = |number| std::array::from_fn(|plane| i64::from(code(number) >> plane & 1));
        let bits: Vec<[i64; 8]> = (0..=255).take(order.len()).map(bits_of).collect();
        // For each number and plane: the edges that its colour has with a 1 there, less those with a 0.
        let price_for = |&index: &u8| -> [i64; 8] {
            std::array::from_fn(|plane| {
                order
                    .iter()
                    .zip(&bits)
                    .map(|(&other, bits)| self.between(index, other) * (1 - 2 * bits[plane]))
                    .sum()
            })
        };
        let mut price_of_one: Vec<[i64; 8]> = order.iter().map(price_for).collect();
        for _ in 0..MAX_SWEEPS {
            let before = order.clone();
            for (high, low) in (0..order.len()).flat_map(|high| (0..high).map(move |low| (high, low))) {
                let change: [i64; 8] = std::array::from_fn(|plane| bits[low][plane] - bits[high][plane]);
                // The prices assume that the other colour stays put, but the pair's own border keeps its edges.
                let own_border = 2 * self.between(order[high], order[low]);
                let added = |plane: usize| {
                    change[plane] * (price_of_one[high][plane] - price_of_one[low][plane])
                        + change[plane].abs() * own_border
                };
                if (0..8).map(added).sum::<i64>() >= 0 {
                    continue;
                }
                for (&index, prices) in order.iter().zip(&mut price_of_one) {
                    let moved = self.between(order[high], index) - self.between(order[low], index);
                    prices.iter_mut().zip(change).for_each(|(price, change)| *price -= 2 * change * moved);
                }
                order.swap(high, low);
                price_of_one.swap(high, low);
            }
            if order == before {
                break;
            }
        }
        order
    }
}

#[test]
fn a_shuffled_ramp_is_put_in_line_and_then_no_swap_removes_an_edge() {
    let ramp: Vec<u8> = (0..16).map(|step| step * 7 % 16).collect();
    let image = IndexedImage::new(16, 2, ramp.repeat(2), vec![[0; 4]; 16]).unwrap();
    let borders = Borders::of(&image);
    let chain = borders.chain(&Vec::from_iter(0..16));
    assert!(chain == ramp || chain.iter().rev().eq(&ramp), "{chain:?}");

    let edges = |order: &[u8]| borders.cost(order, |one, other| (one ^ other).count_ones());
    assert_eq!(edges(&ramp), 2 * 26);
    let improved = borders.with_fewer_edges(ramp.clone(), |symbol| symbol);
    assert!(edges(&improved) < edges(&ramp));
    for (high, low) in (0..16).flat_map(|high| (0..high).map(move |low| (high, low))) {
        let mut swapped = improved.clone();
        swapped.swap(high, low);
        assert!(edges(&swapped) >= edges(&improved));
    }
}
