//! Adam (Kingma and Ba, 2015), for weights that must end as signed bytes.

use crate::random::Random;

/// The share of the training after which weights are fixed to whole bytes, a few at a time, so that
/// the others can make up for their rounding.
const ROUNDING_STARTS: f32 = 0.75;

struct Weight {
    /// 1.0 as a byte.
    byte_scale: f32,
    rounding_time: f32,
    momentum: f32,
    energy: f32,
}

pub struct Adam {
    peak_rate: f32,
    /// Keeps weights small, which also makes them cheaper to download.
    decay: f32,
    weights: Vec<Weight>,
}

impl Adam {
    pub fn new(peak_rate: f32, decay: f32, byte_scales: impl Iterator<Item = f32>) -> Self {
        let mut random = Random(1);
        let weight = |byte_scale| {
            let rounding_time = ROUNDING_STARTS + random.unit() * (0.98 - ROUNDING_STARTS);
            Weight { byte_scale, rounding_time, momentum: 0.0, energy: 0.0 }
        };
        Self { peak_rate, decay, weights: byte_scales.map(weight).collect() }
    }

    /// `done` goes from 0 to 1 over the training.
    pub fn step(&mut self, values: &mut [f32], gradient: impl Iterator<Item = f32>, done: f32) {
        let rate = self.peak_rate * (done * 30.0).min(1.0) * (1.0 - done).min(0.6) / 0.6;
        for ((weight, value), slope) in self.weights.iter_mut().zip(values).zip(gradient) {
            weight.momentum += 0.1 * (slope - weight.momentum);
            weight.energy += 0.005 * (slope * slope + 1e-12 - weight.energy);
            let moved = if done < weight.rounding_time {
                *value - rate * (weight.momentum / weight.energy.sqrt() + self.decay * *value)
            } else {
                (*value * weight.byte_scale).round() / weight.byte_scale
            };
            *value = moved.clamp(-127.0 / weight.byte_scale, 127.0 / weight.byte_scale);
        }
    }

    pub fn bytes(&self, values: &[f32]) -> Vec<u8> {
        self.weights
            .iter()
            .zip(values)
            .map(|(weight, value)| (value * weight.byte_scale).round() as i8 as u8)
            .collect()
    }
}

/// Sixteen numbers, which the compiler keeps in vectors.
pub type Lanes = [f32; 16];

#[inline(always)]
pub fn add_scaled(target: &mut Lanes, source: &Lanes, factor: f32) {
    *target = std::array::from_fn(|lane| source[lane].mul_add(factor, target[lane]));
}
