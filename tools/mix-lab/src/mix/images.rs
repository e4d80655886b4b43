//! Reads a folder of indexed images.

use std::fs;
use std::path::Path;

use indexel::{Effort, IndexedImage};

use crate::Outcome;
use crate::files::{images_in, options};

pub struct Example {
    pub image: IndexedImage,
    pub is_bilevel: bool,
    /// Its size at `fast`, as a guide to how much it has to teach.
    pub rough_size: usize,
}

pub fn load(folder: &Path) -> Outcome<Vec<Example>> {
    let mut examples = Vec::new();
    for path in images_in(folder)? {
        match indexel::formats::read(&fs::read(&path)?) {
            Ok(image) => {
                let info = indexel::inspect(&indexel::encode(&image, &options(Effort::Fast))?)?;
                let (is_bilevel, rough_size) = (info.used_colours == 2, info.payload_bytes);
                examples.push(Example {
                    image: image.with_metadata(Default::default()),
                    is_bilevel,
                    rough_size,
                });
            }
            Err(error) => eprintln!("left out {path:?}: {error}"),
        }
    }
    Ok(examples)
}
