//! Collects a sample of the questions that the coder asks about the training images.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use indexel::tuning::{self, Sample};

use super::images::Example;
use crate::random::Random;

/// About how many coded bytes of each image become samples.
const BYTES_PER_IMAGE: f32 = 2000.0;

#[derive(Default)]
pub struct Samples {
    pub input_count: usize,
    pub hidden_units: usize,
    inputs: Vec<i16>,
    /// Each sample's answer and importance.
    outcomes: Vec<(bool, f32)>,
}

impl Samples {
    pub fn len(&self) -> usize {
        self.outcomes.len()
    }

    pub fn get(&self, sample: usize) -> (&[i16], bool, f32) {
        let (answer, importance) = self.outcomes[sample];
        (&self.inputs[sample * self.input_count..][..self.input_count], answer, importance)
    }

    fn shuffle(&mut self, random: &mut Random) {
        for last in (1..self.len()).rev() {
            let other = (random.unit() * last as f32) as usize % last;
            self.outcomes.swap(other, last);
            let (before, after) = self.inputs.split_at_mut(last * self.input_count);
            before[other * self.input_count..][..self.input_count]
                .swap_with_slice(&mut after[..self.input_count]);
        }
    }
}

/// Samples each image in inverse proportion to its coded size, since the score is a geometric mean.
/// Questions that the present weights find easy are sampled less, and count for more.
pub fn collect(
    examples: &[Example],
    options: &indexel::Options,
) -> indexel::Result<BTreeMap<&'static str, Samples>> {
    let collected = Rc::new(RefCell::new(BTreeMap::<_, Samples>::new()));
    for (number, example) in examples.iter().enumerate() {
        let share = BYTES_PER_IMAGE / (example.rough_size as f32 + 1000.0);
        let (sink, mut random) = (collected.clone(), Random((number as u64) << 40));
        tuning::listen(Some(Box::new(move |sample: Sample| {
            let error = (f32::from(sample.answer) - sample.chance).abs();
            let odds = (share * (error * 10.0).clamp(0.04, 1.0)).min(1.0);
            if random.unit() < odds {
                let mut sink = sink.borrow_mut();
                let samples = sink.entry(sample.network).or_default();
                samples.inputs.extend(sample.inputs());
                samples.outcomes.push((sample.answer, share / odds));
                (samples.input_count, samples.hidden_units) =
                    (samples.inputs.len() / samples.len(), sample.hidden_units);
            }
        })));
        indexel::encode(&example.image, options)?;
    }
    tuning::listen(None);
    let mut collected = collected.take();
    collected.values_mut().for_each(|samples| samples.shuffle(&mut Random::default()));
    Ok(collected)
}
