//! Finds the images to train on, and says how to code them.

use std::fs;
use std::path::{Path, PathBuf};

use indexel::{Effort, Options};

use crate::Outcome;

pub fn options(effort: Effort) -> Options {
    let mut options = Options::default();
    (options.effort, options.verify, options.pixels_only) = (effort, false, true);
    options
}

/// Every PNG and GIF below `folder`, in order.
pub fn images_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).map_err(|error| format!("cannot read {}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut images = Vec::new();
    for path in paths {
        if path.is_dir() {
            images.extend(images_in(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "png" || extension == "gif") {
            images.push(path);
        }
    }
    Ok(images)
}
