//! Copies of a model part-way through a stripe, so that a trace need not start from the first pixel.

use std::any::Any;

/// They hold for one stripe under one set of options. The default keeps none.
#[derive(Default)]
pub(crate) struct Checkpoints {
    spacing: Option<usize>,
    /// Each state with the position of the next pixel that it would code, in order.
    kept: Vec<(usize, Box<dyn Any>)>,
}

impl Checkpoints {
    /// Keeps at most one state for every `spacing` pixels.
    pub(crate) fn every(spacing: usize) -> Self {
        Self { spacing: Some(spacing), kept: Vec::new() }
    }

    pub(super) fn offer<State: Clone + 'static>(&mut self, position: usize, state: &State) {
        let last = self.kept.last().map_or(0, |&(position, _)| position);
        if self.spacing.is_some_and(|spacing| position >= last + spacing) {
            self.kept.push((position, Box::new(state.clone())));
        }
    }

    /// The last state from which the pixel at `position` is still to come.
    pub(super) fn before<State: 'static>(&self, position: usize) -> Option<(usize, &State)> {
        let (start, state) = self.kept.iter().rfind(|&&(start, _)| start <= position)?;
        Some((*start, state.downcast_ref()?))
    }
}
