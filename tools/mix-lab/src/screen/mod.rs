//! Trains the networks of `screen`.

mod network;
mod samples;

use std::path::Path;

use indexel::Effort;

use crate::Outcome;

/// Samples that each network is shown, counting repeats.
const SAMPLES_SHOWN: usize = 16_000_000;

pub fn train(images: &Path, weights: &Path) -> Outcome {
    for effort in [Effort::Balanced, Effort::Max] {
        let samples = samples::collect(images, effort)?;
        let (bytes, cost) = network::train(&samples, SAMPLES_SHOWN);
        println!("{effort}: {} samples, {cost:.4} bits a choice", samples.len());
        std::fs::write(weights.join(effort.name()).with_extension("bin"), bytes)?;
    }
    Ok(())
}
