//! Fits one network to its samples with Adam, in floating point, and rounds it to bytes.

use super::samples::Samples;
use crate::adam::{Adam, Lanes, add_scaled};
use crate::random::Random;

const BATCH: usize = 256;
const PEAK_RATE: f32 = 0.006;
const DECAY: f32 = 0.03;
const UNITS: usize = 16;
const MAX_ACTIVATION: f32 = 16.0;
/// A weight of 1.0 as a byte, for hidden units and for the sum. `network.rs` reads them so.
const BYTE_SCALES: [f32; 2] = [16.0, 64.0];

/// In groups of sixteen: for each block of hidden units, each input's weights; then the sum's.
struct Network {
    inputs: usize,
    hidden_blocks: usize,
    weights: Vec<Lanes>,
}

impl Network {
    fn sum_start(&self) -> usize {
        self.inputs * self.hidden_blocks
    }

    /// Adds one sample's gradient and returns its cost in bits. `values` starts with the inputs.
    fn study(&self, values: &mut [f32], answer: bool, importance: f32, gradient: &mut [Lanes]) -> f32 {
        let (hidden, sum) = self.weights.split_at(self.sum_start());
        let (inputs, activations) = values.split_at_mut(self.inputs);
        for (weights, activations) in hidden.chunks(self.inputs).zip(activations.as_chunks_mut().0) {
            let mut levels = [[0.0; UNITS]; 4];
            for (weights, inputs) in weights.as_chunks::<4>().0.iter().zip(inputs.as_chunks::<4>().0) {
                for part in 0..4 {
                    add_scaled(&mut levels[part], &weights[part], inputs[part]);
                }
            }
            let level = |unit: usize| levels.iter().map(|part| part[unit]).sum::<f32>();
            *activations = std::array::from_fn::<_, UNITS, _>(|unit| level(unit).clamp(0.0, MAX_ACTIVATION));
        }
        let mut products = [0.0; UNITS];
        for (weights, values) in sum.iter().zip(values.as_chunks::<UNITS>().0) {
            (0..UNITS).for_each(|lane| products[lane] += weights[lane] * values[lane]);
        }
        let chance = 1.0 / (1.0 + (-products.iter().sum::<f32>().clamp(-12.0, 12.0)).exp());
        let error = (chance - f32::from(answer)) * importance;

        let (hidden_gradient, sum_gradient) = gradient.split_at_mut(self.sum_start());
        for (gradient, values) in sum_gradient.iter_mut().zip(values.as_chunks().0) {
            add_scaled(gradient, values, error);
        }
        for (block, gradients) in hidden_gradient.chunks_mut(self.inputs).enumerate() {
            let first = self.inputs + block * UNITS;
            let blame: Lanes = std::array::from_fn(|unit| {
                f32::from(values[first + unit] > 0.0) * error * sum[first / UNITS][unit]
            });
            for (gradient, &input) in gradients.iter_mut().zip(&*values) {
                add_scaled(gradient, &blame, input);
            }
        }
        -importance * if answer { chance } else { 1.0 - chance }.log2()
    }

    /// In the order that `network.rs` reads: hidden weights go in pairs of inputs.
    fn arrange(&self, bytes: &[u8]) -> Vec<u8> {
        let byte = |group: usize, lane: usize| bytes[group * UNITS + lane];
        let pairs = (0..self.sum_start()).step_by(2);
        let hidden = pairs
            .flat_map(|group| (0..UNITS).flat_map(move |unit| [byte(group, unit), byte(group + 1, unit)]));
        let sum = (self.sum_start()..self.weights.len())
            .flat_map(|group| (0..UNITS).map(move |lane| byte(group, lane)));
        hidden.chain(sum).collect()
    }
}

/// Returns the weights, and the mean cost in bits of the last samples shown.
pub fn train(samples: &Samples, shown: usize) -> (Vec<u8>, f32) {
    let mut random = Random::default();
    let (inputs, hidden_blocks) = (samples.input_count, samples.hidden_units / UNITS);
    let groups = inputs * hidden_blocks + inputs / UNITS + hidden_blocks;
    let weights = (0..groups).map(|_| [0; UNITS].map(|_| random.unit() * 0.2 - 0.1)).collect();
    let mut network = Network { inputs, hidden_blocks, weights };
    let byte_scale = |at: usize| BYTE_SCALES[usize::from(at / UNITS >= network.sum_start())];
    let mut adam = Adam::new(PEAK_RATE, DECAY, (0..groups * UNITS).map(byte_scale));
    let mut values = vec![0.0; inputs + samples.hidden_units];
    let (steps, mut last_cost) = (shown / BATCH, [0.0f64; 2]);

    for step in 0..steps {
        let done = step as f32 / steps as f32;
        let mut gradient = vec![[0.0; UNITS]; groups];
        for sample in (step * BATCH..(step + 1) * BATCH).map(|sample| sample % samples.len()) {
            let (inputs, answer, importance) = samples.get(sample);
            values.iter_mut().zip(inputs).for_each(|(value, &input)| *value = f32::from(input) / 256.0);
            let cost = network.study(&mut values, answer, importance, &mut gradient);
            if done > 0.8 {
                last_cost = [last_cost[0] + f64::from(cost), last_cost[1] + f64::from(importance)];
            }
        }
        adam.step(network.weights.as_flattened_mut(), gradient.into_iter().flatten(), done);
    }
    (network.arrange(&adam.bytes(network.weights.as_flattened())), (last_cost[0] / last_cost[1]) as f32)
}
