//! Slow, plain models that give ideal code lengths in bits. They share no code with the crate.

use std::collections::{BTreeMap, BTreeSet};

use indexel::IndexedImage;

pub const THREE_LINE: &[(i32, i32)] =
    &[(-1, -2), (0, -2), (1, -2), (-2, -1), (-1, -1), (0, -1), (1, -1), (2, -1), (-2, 0), (-1, 0)];
/// W, N, NW, NE, WW, NN.
pub const COMPASS: &[(i32, i32)] = &[(-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2)];

pub struct Symbols {
    width: usize,
    values: Vec<u8>,
    alphabet_size: usize,
}

impl Symbols {
    /// Numbers the used indices in order of first appearance.
    pub fn of(image: &IndexedImage) -> Self {
        let mut numbers = BTreeMap::new();
        let mut values = Vec::new();
        for index in image.indices() {
            let next = numbers.len() as u8;
            values.push(*numbers.entry(index).or_insert(next));
        }
        Self { width: image.width() as usize, values, alphabet_size: numbers.len() }
    }

    pub fn planes(&self) -> u32 {
        ((self.alphabet_size as f64).log2().ceil() as u32).max(1)
    }

    pub fn map(&self, alphabet_size: usize, change: impl Fn(u8) -> u8) -> Self {
        Self { width: self.width, values: self.values.iter().copied().map(change).collect(), alphabet_size }
    }

    fn context(&self, position: usize, template: &[(i32, i32)]) -> Vec<u8> {
        let width = self.width as i32;
        let neighbour = |&(dx, dy): &(i32, i32)| {
            let (x, y) = (position as i32 % width + dx, position as i32 / width + dy);
            if x < 0 || x >= width || y < 0 { 0 } else { self.values[(y * width + x) as usize] }
        };
        template.iter().map(neighbour).collect()
    }
}

pub fn plane_bits(symbols: &Symbols, plane: u32, template: &[(i32, i32)], limit: u32) -> f64 {
    let plane = symbols.map(2, |symbol| symbol >> plane & 1);
    let (mut contexts, mut bits) = (BTreeMap::new(), 0.0);
    for (position, &bit) in plane.values.iter().enumerate() {
        let counts = contexts.entry(plane.context(position, template)).or_insert([1u32, 1]);
        bits -= (f64::from(counts[bit as usize]) / f64::from(counts[0] + counts[1])).log2();
        counts[bit as usize] += 1;
        if counts[0] + counts[1] > limit {
            *counts = counts.map(|count| (count + 1) >> 1);
        }
    }
    bits
}

#[derive(Clone, Copy, Debug)]
pub struct Ppm {
    pub template: &'static [(i32, i32)],
    pub order: usize,
    pub escape: char,
    pub full_exclusion: bool,
    pub full_counting: bool,
    pub rescale: u32,
    /// Byte PPMC's two differences.
    pub campos: bool,
}

impl Ppm {
    pub const DEFAULT: Self = Self {
        template: COMPASS,
        order: 2,
        escape: 'd',
        full_exclusion: true,
        full_counting: false,
        rescale: 16383,
        campos: false,
    };

    pub fn bits(&self, symbols: &Symbols) -> f64 {
        let mut contexts: BTreeMap<Vec<u8>, BTreeMap<u8, u32>> = BTreeMap::new();
        let mut bits = 0.0;
        for (position, &symbol) in symbols.values.iter().enumerate() {
            let (mut excluded, mut coded) = (BTreeSet::new(), false);
            for order in (0..=self.order).rev() {
                if coded && !self.full_counting {
                    break;
                }
                let counts = contexts.entry(symbols.context(position, &self.template[..order])).or_default();
                if !coded {
                    let weights: BTreeMap<u8, u32> = counts
                        .iter()
                        .map(|(&seen, &count)| (seen, if self.escape == 'b' { count - 1 } else { count }))
                        .filter(|(seen, weight)| *weight > 0 && !excluded.contains(seen))
                        .collect();
                    let seen = if self.campos { weights.len() } else { counts.len() } as u32;
                    let escape = if self.escape == 'a' { 1 } else { seen };
                    if !weights.is_empty() {
                        let weight = weights.get(&symbol).unwrap_or(&escape);
                        bits -=
                            (f64::from(*weight) / f64::from(weights.values().sum::<u32>() + escape)).log2();
                    }
                    coded = weights.contains_key(&symbol);
                    if self.full_exclusion {
                        excluded.extend(weights.into_keys());
                    }
                }
                self.update(counts, symbol);
            }
            if !coded {
                bits +=
                    ((symbols.alphabet_size - if self.campos { 0 } else { excluded.len() }) as f64).log2();
            }
        }
        bits
    }

    fn update(&self, counts: &mut BTreeMap<u8, u32>, symbol: u8) {
        if counts.values().sum::<u32>() >= self.rescale {
            for count in counts.values_mut() {
                *count = if self.escape == 'd' { (*count >> 1) | 1 } else { (*count + 1) >> 1 };
            }
        }
        let count = counts.entry(symbol).or_insert(0);
        *count += if self.escape == 'd' && *count > 0 { 2 } else { 1 };
    }

    pub fn bits_for_bytes(&self, bytes: &[u8]) -> f64 {
        self.bits(&Symbols { width: bytes.len(), values: bytes.to_vec(), alphabet_size: 256 })
    }
}
