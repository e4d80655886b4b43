//! Reads a folder of images.

use std::error::Error;
use std::fs;
use std::path::Path;

use indexel::{Effort, IndexedImage, Options};

pub struct Example {
    pub image: IndexedImage,
    pub is_bilevel: bool,
    /// Its size at `fast`, as a guide to how much it has to teach.
    pub rough_size: usize,
}

pub fn options(effort: Effort) -> Options {
    let mut options = Options::default();
    (options.effort, options.verify, options.pixels_only) = (effort, false, true);
    options
}

/// Every PNG and GIF below `folder` that is one indexed image, in the order of their paths.
pub fn load(folder: &Path) -> Result<Vec<Example>, Box<dyn Error>> {
    let entries =
        fs::read_dir(folder).map_err(|error| format!("cannot read {}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut examples = Vec::new();
    for path in paths {
        if path.is_dir() {
            examples.extend(load(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "png" || extension == "gif") {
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
    }
    Ok(examples)
}
