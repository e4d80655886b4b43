//! Trains the networks of `mix`, and measures what the training is worth. See the README beside this crate.

mod images;
mod samples;
mod train;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use images::{Example, load, options};
use indexel::{Effort, tuning};

const USAGE: &str = "usage: mix-lab train IMAGES WEIGHTS | mix-lab score IMAGES";
/// Samples that each network is shown, counting repeats.
const SAMPLES_SHOWN: usize = 12_000_000;

fn train(examples: &[Example], weights: &Path) -> Result<(), Box<dyn Error>> {
    for &effort in Effort::ALL {
        for (network, samples) in samples::collect(examples, &options(effort))? {
            let (bytes, cost) = train::train(&samples, SAMPLES_SHOWN);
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

fn score(examples: &[Example]) -> Result<(), Box<dyn Error>> {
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

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [command, images, weights] if command == "train" => {
            load(images.as_ref()).and_then(|examples| train(&examples, weights.as_ref()))
        }
        [command, images] if command == "score" => {
            load(images.as_ref()).and_then(|examples| score(&examples))
        }
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
