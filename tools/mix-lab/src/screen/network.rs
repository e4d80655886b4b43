//! The network of `src/method/screen/network.rs` in floating point, and its gradient.

use std::array::from_fn;

use super::samples::Sample;
use crate::adam::{Adam, Lanes, add_scaled};
use crate::random::Random;

const BATCH: usize = 256;
const PEAK_RATE: f32 = 0.006;
const DECAY: f32 = 0.008;
/// How fast each image's own output weights learn, and how fast they forget: the coder starts every image afresh.
const OWN_RATE: f32 = 0.0003;
const OWN_DECAY: f32 = 0.0003;
const KINDS: usize = 3;
const SCALARS: usize = 16;
const GROUP: usize = 4;
const MAX_ACTIVATION: f32 = 8.0;
/// A weight of 1.0 as a byte, for the output and for hidden units.
const BYTE_SCALES: [f32; 2] = [32.0, 16.0];

/// Folds in halves, which the compiler can do with vectors.
#[inline(always)]
fn total(lanes: Lanes) -> f32 {
    let eight: [f32; 8] = from_fn(|lane| lanes[lane] + lanes[lane + 8]);
    let four: [f32; 4] = from_fn(|lane| eight[lane] + eight[lane + 4]);
    (four[0] + four[2]) + (four[1] + four[3])
}

#[inline(always)]
fn add_product(target: &mut Lanes, a: &Lanes, b: &Lanes) {
    *target = from_fn(|lane| a[lane].mul_add(b[lane], target[lane]));
}

fn softmax(logits: Lanes) -> Lanes {
    let top = logits.into_iter().fold(f32::MIN, f32::max);
    // (1 + x/32)^32 is close to e^x, and far quicker.
    let shares = logits.map(|logit| (1.0 + (logit - top) / 32.0).max(0.6).powi(32));
    let sum = total(shares);
    shares.map(|share| share / sum)
}

/// The weights lie as in the file: each kind's output weights, then each unit's.
struct Network {
    inputs: usize,
    weights: Vec<f32>,
    /// Where each unit's weights start.
    starts: Vec<usize>,
    /// Each weight's slope, still to be summed over the lanes.
    gradient: Vec<Lanes>,
    values: Vec<Lanes>,
    /// The slope of the cost in each value.
    blame: Vec<Lanes>,
    /// What each image adds to the output weights. As in the coder they go on learning, so that the hidden units are
    /// trained for weights that adapt.
    own: Vec<f32>,
}

impl Network {
    fn new(inputs: usize, units: usize, images: usize) -> Self {
        let (width, mut random) = (inputs + units, Random::default());
        let mut starts = vec![KINDS * width];
        for unit in 0..units {
            starts.push(starts[unit] + SCALARS + inputs + unit / GROUP * GROUP);
        }
        let weights = Vec::from_iter(
            (0..starts[units]).map(|at| (random.unit() - 0.5) * if at < starts[0] { 0.1 } else { 0.4 }),
        );
        let zeros = |length| vec![[0.0; 16]; length];
        Self {
            inputs,
            gradient: zeros(weights.len()),
            weights,
            starts,
            values: zeros(width),
            blame: zeros(width),
            own: vec![0.0; images * KINDS * width],
        }
    }

    fn activate(&mut self, scalars: &Lanes) {
        for (group, starts) in self.starts.as_chunks::<GROUP>().0.iter().enumerate() {
            let count = self.inputs + group * GROUP;
            let rows = starts.map(|start| self.weights[start..][..SCALARS + count].split_at(SCALARS));
            let mut levels = rows.map(|(biases, _)| [total(from_fn(|at| biases[at] * scalars[at])); 16]);
            for (at, value) in self.values[..count].iter().enumerate() {
                for unit in 0..GROUP {
                    add_scaled(&mut levels[unit], value, rows[unit].1[at]);
                }
            }
            self.values[count..][..GROUP]
                .copy_from_slice(&levels.map(|level| level.map(|lane| lane.clamp(0.0, MAX_ACTIVATION))));
        }
    }

    fn propagate(&mut self, scalars: &Lanes) {
        for unit in (0..self.starts.len() - 1).rev() {
            let (start, own, count) =
                (self.starts[unit], self.inputs + unit, self.inputs + unit / GROUP * GROUP);
            let (activation, blame) = (self.values[own], self.blame[own]);
            let blame: Lanes = from_fn(|lane| {
                if (activation[lane] > 0.0) & (activation[lane] < MAX_ACTIVATION) { blame[lane] } else { 0.0 }
            });
            let (biases, slopes) = self.gradient[start..].split_at_mut(SCALARS);
            biases.iter_mut().zip(scalars).for_each(|(slope, &scalar)| add_scaled(slope, &blame, scalar));
            slopes
                .iter_mut()
                .zip(&self.values[..count])
                .for_each(|(slope, value)| add_product(slope, value, &blame));
            let weights = &self.weights[start + SCALARS + self.inputs..];
            self.blame[self.inputs..count]
                .iter_mut()
                .zip(weights)
                .for_each(|(earlier, &weight)| add_scaled(earlier, &blame, weight));
        }
    }

    /// Adds one sample's gradient and returns its cost in bits.
    fn study(&mut self, Sample { choice, importance, image }: &Sample) -> f32 {
        self.values
            .iter_mut()
            .zip(&choice.inputs)
            .for_each(|(value, input)| *value = input.map(|lane| f32::from(lane) / 4096.0));
        let (scalars, output) =
            (choice.scalars.map(|scalar| f32::from(scalar) / 32.0), choice.kind * self.values.len());
        self.activate(&scalars);
        let width = self.values.len();
        let own = &mut self.own[image * KINDS * width + output..][..width];
        let mut logits = [0.0; 16];
        self.values
            .iter()
            .zip(&self.weights[output..])
            .zip(&*own)
            .for_each(|((value, &weight), own)| add_scaled(&mut logits, value, weight + own));
        let chances = softmax(logits);
        let errors: Lanes = from_fn(|lane| (chances[lane] - f32::from(lane == choice.lane)) * importance);
        for (at, value) in self.values.iter().enumerate() {
            add_product(&mut self.gradient[output + at], value, &errors);
            self.blame[at] = errors.map(|error| error * (self.weights[output + at] + own[at]));
            own[at] -= OWN_RATE * total(from_fn(|lane| value[lane] * errors[lane])) + OWN_DECAY * own[at];
        }
        self.propagate(&scalars);
        -importance * chances[choice.lane].log2()
    }
}

/// Returns the weights, and the mean cost in bits of the last samples shown.
pub fn train(samples: &[Sample], shown: usize) -> (Vec<u8>, f32) {
    let images = samples.iter().map(|sample| sample.image + 1).max().unwrap_or(0);
    let mut network = Network::new(samples[0].choice.inputs.len(), samples[0].choice.hidden_units, images);
    let byte_scales = (0..network.weights.len()).map(|at| BYTE_SCALES[usize::from(at >= network.starts[0])]);
    let mut adam = Adam::new(PEAK_RATE, DECAY, byte_scales);
    let (steps, mut last_cost) = (shown / BATCH, [0.0f64; 2]);
    for (step, batch) in samples.chunks_exact(BATCH).cycle().take(steps).enumerate() {
        let done = step as f32 / steps as f32;
        for sample in batch {
            let cost = network.study(sample);
            if done > 0.8 {
                last_cost = [last_cost[0] + f64::from(cost), last_cost[1] + f64::from(sample.importance)];
            }
        }
        adam.step(
            &mut network.weights,
            network.gradient.iter_mut().map(|slope| total(std::mem::take(slope))),
            done,
        );
    }
    (adam.bytes(&network.weights), (last_cost[0] / last_cost[1]) as f32)
}
