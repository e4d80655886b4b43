//! The encoder's greedy searches. Both sort the pixels into groups that share a context, and ask which
//! candidate would split a group best.

mod census;
mod sampling;
mod tally;
mod template;
mod tree;

pub(super) use template::grow_template;
pub(super) use tree::{Branch, grow_tree};
