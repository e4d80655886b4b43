//! Collects a sample of the choices that the coder makes in the training images.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use indexel::screen_tuning::{Choice, listen};
use indexel::{Effort, Method, encode_image};

use crate::Outcome;
use crate::files::{images_in, options};
use crate::random::Random;

/// About how many coded bytes of each image become samples.
const BYTES_PER_IMAGE: f32 = 2000.0;

const LEAST_SAMPLES: usize = 10_000;

pub struct Sample {
    pub choice: Choice,
    pub importance: f32,
    pub image: usize,
}

/// Samples each image in inverse proportion to its coded size, since the score is a geometric mean.
/// Choices that the present weights find easy are sampled less, and count for more.
pub fn collect(folder: &Path, effort: Effort) -> Outcome<Vec<Sample>> {
    let collected = Rc::new(RefCell::new(Vec::new()));
    for (image, path) in images_in(folder)?.iter().enumerate() {
        let file = std::fs::read(path)?;
        let encode = |effort| {
            let mut options = options(effort);
            options.method = Method::Screen;
            encode_image(&file, &options)
        };
        let share = BYTES_PER_IMAGE / (encode(Effort::Fast)?.len() as f32 + 1000.0);
        let (sink, mut random) = (collected.clone(), Random((image as u64) << 40));
        listen(Some(Box::new(move |choice| {
            let odds = (share * ((1.0 - choice.chance) * 3.0).clamp(0.05, 1.0)).min(1.0);
            if random.unit() < odds {
                sink.borrow_mut().push((random.unit(), Sample { choice, importance: share / odds, image }));
            }
        })));
        encode(effort)?;
    }
    listen(None);
    let mut samples = collected.take();
    if samples.len() < LEAST_SAMPLES {
        return Err(format!("{} has too little to train on; add images", folder.display()).into());
    }
    samples.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    // Fresh copies lie in memory in the order in which they are read, which is far quicker.
    Ok(samples.iter().map(|(_, sample)| Sample { choice: sample.choice.clone(), ..*sample }).collect())
}
