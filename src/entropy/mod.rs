//! The meeting point of models and the range coder.

#[cfg(feature = "analysis")]
mod checkpoints;
pub(crate) mod count_inputs;
mod decoder;
#[cfg(feature = "encode")]
mod encoder;
mod estimate;
pub(crate) mod logistic;
#[cfg(feature = "encode")]
mod meter;
#[cfg(feature = "analysis")]
mod step;
#[cfg(test)]
mod tests;

#[cfg(feature = "analysis")]
pub(crate) use checkpoints::Checkpoints;
pub(crate) use decoder::Decoder;
#[cfg(feature = "encode")]
pub(crate) use encoder::Encoder;
pub(crate) use estimate::Estimate;
#[cfg(feature = "encode")]
pub(crate) use meter::Meter;
#[cfg(feature = "analysis")]
pub(crate) use step::{
    Among, Channel, ChoiceOption, Run, Rung, RungOutcome, Source, Step, SymbolCount, Vote,
};

/// Binary probabilities are whole multiples of 2^-24.
pub(crate) const PROBABILITY_BITS: u32 = 24;
pub(crate) const CERTAIN: u32 = 1 << PROBABILITY_BITS;

/// The range stays between 2^48 and 2^56, so rounding wastes less than 2^-16 of it per step.
const RANGE_BITS: u32 = 56;
const MIN_RANGE: u64 = 1 << (RANGE_BITS - 8);

/// What a model talks to. Each call takes the true value and returns it. The decoder ignores the
/// value it is given and returns the one it read, so one body of code serves both directions.
pub(crate) trait Coder {
    /// True when the values passed in are placeholders. Searches run only when this is false.
    const DECODES: bool;

    /// True for the meter, which alone has a use for [`Coder::checkpoint`] and [`Coder::resume`].
    #[cfg(feature = "analysis")]
    const METERS: bool = false;

    /// Codes a yes/no answer. `chance_of_one` lies in `1..CERTAIN`.
    fn bit(&mut self, bit: bool, chance_of_one: u32) -> bool;

    /// A short cut for the decoder: reads up to `most` ones, as `bit` would, and returns how many. It may stop
    /// before the ones do. Other coders code nothing here.
    fn skip_ones(&mut self, _most: usize, _chance_of_one: u32) -> usize {
        0
    }

    /// First half of coding one of many symbols: the decoder gives a point in `0..total` that lies in
    /// the symbol's interval. Other coders give `None`, and the model looks up the symbol it knows.
    fn peek(&mut self, _total: u32) -> Option<u32> {
        None
    }

    /// Second half: narrows the range to `start..start + weight` out of `total`.
    fn interval(&mut self, start: u32, weight: u32, total: u32);

    /// Codes one of `count` equally likely values. With a power of two, these are plain bits.
    fn uniform(&mut self, value: u32, count: u32) -> u32 {
        let value = self.peek(count).unwrap_or(value);
        self.interval(value, 1, count);
        value
    }

    /// Forgets all that was coded if it took more than this many bits, and says whether it did.
    fn start_over_if_past(&mut self, _bits: u64) -> bool {
        false
    }

    /// Charges what follows to the pixel at this position in the stripe.
    fn begin_pixel(&mut self, _position: usize) {}

    /// Charges what follows to a bitplane; 0 is the least significant.
    fn begin_plane(&mut self, _plane: u32) {}

    /// Records a step of the model's reasoning, if the current pixel is being traced.
    #[cfg(feature = "analysis")]
    fn explain(&mut self, _step: impl FnOnce() -> Step) {}

    /// The same for a run, which is a step of every pixel that it reaches.
    #[cfg(feature = "analysis")]
    fn explain_run(&mut self, _run: impl FnOnce() -> Run) {}

    /// Offers all that the model has learned from the pixels before `position`, for later traces to start from.
    #[cfg(feature = "analysis")]
    fn checkpoint<State: Clone + 'static>(&mut self, _position: usize, _state: &State) {}

    /// Puts the last checkpoint before the traced pixel in place of a fresh state, and returns its position.
    #[cfg(feature = "analysis")]
    fn resume<State: Clone + 'static>(&mut self, _state: &mut State) -> usize {
        0
    }

    /// True once a trace has passed its pixel. A model that visits each pixel once may stop early.
    fn trace_is_complete(&self) -> bool {
        false
    }
}
