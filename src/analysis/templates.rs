//! What the tree coders' searches find in a picture of two colours.

use crate::method::tree::{self, TreeTop};
use crate::method::{Offset, Stripe};
use crate::pipeline::Plan;
use crate::{IndexedImage, Method, Options, Progress, Result};

/// The neighbours that `free-template` picks with these options, in the order that it picks them.
pub(crate) fn search_template(
    image: &IndexedImage,
    options: &Options,
    progress: Progress,
) -> Result<Vec<Offset>> {
    search(image, options, Method::FreeTemplate, progress, tree::search_template)
}

/// The root and `depth` more levels of the tree that `free-tree` grows with these options.
pub(crate) fn free_tree_top(
    image: &IndexedImage,
    options: &Options,
    depth: usize,
    progress: Progress,
) -> Result<TreeTop> {
    search(image, options, Method::FreeTree, progress, |symbols, stripe| {
        tree::free_tree_top(symbols, stripe, depth)
    })
}

fn search<T>(
    image: &IndexedImage,
    options: &Options,
    method: Method,
    progress: Progress,
    find: impl FnOnce(&[u8], &Stripe) -> Result<T>,
) -> Result<T> {
    let Plan { header, symbols, .. } = Plan::with_method(image, options, method)?;
    let (width, height) = (image.width as usize, image.height as usize);
    let colours = &header.alphabet.colours();
    find(
        &symbols,
        &Stripe { content: header.content, width, height, colours, settings: &header.settings, progress },
    )
}
