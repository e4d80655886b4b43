//! Splits the palette in two, again and again, so that similar colours stay together.
//!
//! The leaves, in order, give each symbol its *rank*. Every branch is then a range of ranks.

use crate::Rgba;

/// Brightness, two colour differences and opacity, in 64ths of a level.
pub(super) type Shade = [i16; 4];

pub(super) const LEVEL: i16 = 64;

/// The longest part of an axis.
const AXIS_UNIT: i64 = 1024;
const POWER_STEPS: usize = 4;

/// Ranks `start..middle` go one way and `middle..end` the other.
#[derive(Clone, Copy, Default)]
pub(super) struct Fork {
    pub(super) start: u16,
    pub(super) middle: u16,
    pub(super) end: u16,
}

impl Fork {
    #[inline(always)]
    pub(super) fn branch(self, is_upper: bool) -> [usize; 2] {
        let [start, middle, end] = [self.start, self.middle, self.end].map(usize::from);
        if is_upper { [middle, end] } else { [start, middle] }
    }

    /// The number of a branch's own fork, given this one's. Forks are stored parent, lower, upper.
    #[inline(always)]
    pub(super) fn child(self, number: usize, is_upper: bool) -> usize {
        number + if is_upper { usize::from(self.middle - self.start) } else { 1 }
    }
}

#[derive(Clone)]
pub(super) struct Tree {
    pub(super) forks: Vec<Fork>,
    /// Each rank's symbol.
    pub(super) symbols: Vec<u8>,
    /// Each rank's colour.
    pub(super) shades: [Shade; 256],
}

/// The YCoCg transform, with its two differences at 7/8 of their usual size.
fn shade(colour: Rgba) -> Shade {
    let [red, green, blue, alpha] = colour.map(i16::from);
    [(red + 2 * green + blue) * 16, (red - blue) * 28, (2 * green - red - blue) * 14, alpha * LEVEL]
}

/// One number for a shade, which follows whichever of brightness and opacity varies.
#[inline(always)]
pub(super) fn level([brightness, _, _, opacity]: Shade) -> i32 {
    i32::from(brightness) - i32::from(opacity)
}

impl Tree {
    /// A branch of more than `group` colours is cut at a multiple of that.
    pub(super) fn new(colours: &[Rgba], group: usize) -> Self {
        let mut tree = Self { forks: Vec::new(), symbols: Vec::new(), shades: [[0; 4]; 256] };
        for (symbol, &colour) in colours.iter().enumerate() {
            tree.symbols.push(symbol as u8);
            tree.shades[symbol] = shade(colour);
        }
        tree.split(0, colours.len(), group);
        tree
    }

    fn split(&mut self, start: usize, end: usize, group: usize) {
        let (shades, symbols) = (&mut self.shades[start..end], &mut self.symbols[start..end]);
        let count = shades.len();
        if count < 2 {
            return;
        }
        let axis = principal_axis(shades);
        let mut places = [0; 256];
        // An insertion sort: tiny in wasm, and a branch is mostly sorted by its parent already.
        for next in 0..count {
            places[next] = dot(axis, shades[next].map(i64::from)) >> AXIS_UNIT.ilog2();
            let mut at = next;
            while at > 0 && places[at - 1] > places[at] {
                places.swap(at - 1, at);
                shades.swap(at - 1, at);
                symbols.swap(at - 1, at);
                at -= 1;
            }
        }
        let middle = start + best_cut(&places[..count], if count > group { group } else { 1 });
        self.forks.push(Fork { start: start as u16, middle: middle as u16, end: end as u16 });
        self.split(start, middle, group);
        self.split(middle, end, group);
    }
}

fn dot(a: [i64; 4], b: [i64; 4]) -> i64 {
    (0..4).map(|channel| a[channel] * b[channel]).sum()
}

/// The direction in which the colours differ most, by power iteration. It points to the brighter end.
fn principal_axis(shades: &[Shade]) -> [i64; 4] {
    // Any start will do that is not at right angles to the answer. This one leans to brightness.
    let mut axis = [AXIS_UNIT, 131, 67, 509];
    for _ in 0..POWER_STEPS {
        let (mut sum, mut moment, mut along) = ([0; 4], [0; 4], 0);
        for shade in shades {
            let shade = shade.map(i64::from);
            let place = dot(axis, shade);
            along += place;
            for channel in 0..4 {
                sum[channel] += shade[channel];
                moment[channel] += shade[channel] * place;
            }
        }
        let mut longest = 1;
        for channel in 0..4 {
            axis[channel] = moment[channel] - sum[channel] * along / shades.len() as i64;
            longest = longest.max(axis[channel].abs());
        }
        axis = axis.map(|part| part * AXIS_UNIT / longest);
    }
    if axis[0] < 0 { axis.map(|part| -part) } else { axis }
}

/// The cut that best separates the sorted places, leaving at least a quarter on each side.
fn best_cut(places: &[i64], step: usize) -> usize {
    let (count, total) = (places.len() as i64, places.iter().sum::<i64>());
    let (mut below, mut best) = (0, (-1, step));
    for cut in 1..count {
        below += places[cut as usize - 1];
        let gap = total * cut - below * count;
        let separation = gap / cut * gap / (count - cut);
        if separation > best.0 && (cut as usize).is_multiple_of(step) && cut.min(count - cut) >= count / 4 {
            best = (separation, cut as usize);
        }
    }
    best.1
}
