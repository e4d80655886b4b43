//! Trains the networks of `mix`, and measures what the training is worth.

mod images;
mod network;
mod samples;

use std::path::Path;

use images::{Example, load};
use indexel::{Effort, tuning};

use crate::Outcome;
use crate::files::options;

/// Samples that each network is shown, counting repeats.
const SAMPLES_SHOWN: usize = 12_000_000;

pub fn train(images: &Path, weights: &Path) -> Outcome {
    let examples = load(images)?;
    for &effort in Effort::ALL {
        for (network, samples) in samples::collect(&examples, &options(effort))? {
            let (bytes, cost) = network::train(&samples, SAMPLES_SHOWN);
            println!("{network}: {} samples, {cost:.4} bits a question", samples.len());
            std::fs::write(weights.join(network).with_extension("bin"), bytes)?;
        }
    }
    Ok(())
}

/// The geometric mean of the files' sizes.
fn mean_size(examples: &[&Example], effort: Effort) -> indexel::Result<f64> {
    let size =
        |example: &&Example| Ok((indexel::encode(&example.image, &options(effort))?.len() as f64).ln());
    Ok((examples.iter().map(size).sum::<indexel::Result<f64>>()? / examples.len() as f64).exp())
}

pub fn score(images: &Path) -> Outcome {
    let examples = load(images)?;
    for (kind, is_bilevel) in [("colour", false), ("bilevel", true)] {
        let chosen: Vec<_> = examples.iter().filter(|example| example.is_bilevel == is_bilevel).collect();
        for &effort in Effort::ALL.iter().filter(|_| !chosen.is_empty()) {
            tuning::start_untrained(true);
            let untrained = mean_size(&chosen, effort)?;
            tuning::start_untrained(false);
            let trained = mean_size(&chosen, effort)?;
            println!("{kind:8} {effort:9} {trained:8.0} bytes, {:.3} of untrained", trained / untrained);
        }
    }
    Ok(())
}
