//! Puts the model's decisions into the steps that the lab shows.

use super::canvas::{Canvas, Colour, GREEN, channel_of};
use super::channel::{Kind, Options};
use super::contexts::*;
use super::matches::NO_MATCH;
use super::model::Scan;
use super::slots::DEPTH;
use crate::entropy::{Among, CERTAIN, Channel, ChoiceOption, Source, Step};
use crate::simd::Block;

const LEFT: (i8, i8) = (-1, 0);
const ABOVE: (i8, i8) = (0, -1);
const ABOVE_LEFT: (i8, i8) = (-1, -1);
const ABOVE_RIGHT: (i8, i8) = (1, -1);

pub(super) fn probability(chance: u32) -> f64 {
    f64::from(chance) / f64::from(CERTAIN)
}

pub(super) fn stored(values: u32) -> Step {
    let question = "Is it this value? In noise, all are equally likely.".into();
    Step::Question {
        question,
        yes_symbols: Vec::new(),
        votes: Vec::new(),
        answer: true,
        probability: 1.0 / f64::from(values),
    }
}

/// The neighbours that a feature is made of, or `None` if it is of another kind.
fn neighbours(feature: u8) -> Option<Vec<(i8, i8)>> {
    Some(match usize::from(feature) {
        ZERO | GREY => vec![],
        W => vec![LEFT],
        N => vec![ABOVE],
        NW => vec![ABOVE_LEFT],
        NE => vec![ABOVE_RIGHT],
        WESTERN => vec![LEFT, ABOVE_LEFT],
        further @ WW..=WWW => vec![FURTHER[further - WW].into()],
        _ => return None,
    })
}

fn context(offsets: Vec<(i8, i8)>, has_green: bool, count: Option<u32>) -> Source {
    let counted = format!("{} neighbours", offsets.len());
    let neighbours = match offsets[..] {
        [LEFT] => "left",
        [ABOVE] => "above",
        [ABOVE_LEFT] => "above left",
        [ABOVE_RIGHT] => "above right",
        [LEFT, ABOVE] => "left and above",
        [LEFT, ABOVE_RIGHT] => "left and above right",
        [ABOVE, ABOVE_RIGHT] => "above and above right",
        [LEFT, (-2, 0)] => "two to the left",
        [ABOVE, (0, -2)] => "two above",
        _ => &counted,
    };
    let name = match (has_green, offsets.is_empty()) {
        (true, true) => "this green".into(),
        (true, false) => format!("this green, with {neighbours}"),
        (false, _) => neighbours.into(),
    };
    Source::Context { name, offsets, has_green, count }
}

impl Canvas<'_> {
    /// From the current pixel to an earlier one.
    pub(super) fn offset_to(&self, source: usize) -> (i32, i32) {
        let gap = |coordinate: fn(usize, usize) -> usize| {
            coordinate(source, self.stride) as i32 - coordinate(self.place, self.stride) as i32
        };
        (gap(|place, stride| place % stride), gap(|place, stride| place / stride))
    }
}

impl Scan<'_> {
    fn symbol_of(&self, value: u8) -> u8 {
        if self.canvas.colours.is_empty() { self.state.symbols[usize::from(value)] } else { value }
    }

    /// The earlier pixels that have this colour.
    fn copies(&self, colour: Colour) -> impl Iterator<Item = Source> {
        let (canvas, matches) = (&self.canvas, &self.state.matches);
        let found = [
            ("the best match", matches.best),
            ("the mirror image", matches.mirror),
            ("the second-best match", matches.rival),
        ];
        let found = found
            .into_iter()
            .filter(|(_, found)| found.distance < NO_MATCH)
            .map(|(name, found)| (name, found.source));
        let beside = [
            ("the pixel to the left", -1, 0),
            ("the pixel above", 0, -1),
            ("the pixel above and to the right", 1, -1),
        ];
        let places = found.chain(beside.map(|(name, x, y)| (name, canvas.beside(canvas.place, x, y))));
        places
            .filter(move |&(_, source)| source < canvas.place && canvas.colour(source) == colour)
            .map(|(name, source)| Source::Pixel { name, place: canvas.offset_to(source) })
    }

    /// The contexts that have seen this colour: their slots if those are in hand, and else the recall.
    fn sightings(&self, colour: Colour, has_green: bool) -> Vec<Source> {
        let (state, kind) = (&*self.state, usize::from(has_green));
        let contexts =
            usize::from(state.tier.colour_contexts[kind]) * usize::from(state.pixel.has_slots[kind]);
        let slots = state.found[kind].iter().zip(&COLOUR[kind]).take(contexts);
        let mut counted: Vec<_> = slots
            .filter_map(|(found, features)| {
                let offsets = features.iter().copied().map(neighbours).collect::<Option<Vec<_>>>()?.concat();
                let entry = (0..DEPTH).find(|&entry| found.slot.symbols[entry] == colour)?;
                Some((offsets, u32::from(found.slot.count(entry)))).filter(|&(_, count)| count > 0)
            })
            .collect();
        counted.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        if !counted.is_empty() {
            return counted
                .into_iter()
                .map(|(offsets, count)| context(offsets, has_green, Some(count)))
                .collect();
        }
        let keys = if has_green {
            vec![(2, vec![LEFT]), (3, vec![])]
        } else {
            vec![(0, vec![LEFT, ABOVE, ABOVE_LEFT])]
        };
        let recalls = |key: usize| {
            let (recalled, trust) = state.recall.colour(state.questions.keys[key]);
            trust > 0 && recalled == colour
        };
        keys.into_iter()
            .filter(|&(key, _)| recalls(key))
            .map(|(_, offsets)| context(offsets, has_green, None))
            .collect()
    }

    pub(super) fn explain_question(&self, colour: Colour, answer: bool, chance: u32) -> Step {
        let is_by_green = self.state.pixel.mask != 0;
        let mut sources: Vec<_> = self.copies(colour).collect();
        let at = if is_by_green { 0 } else { sources.len() };
        sources.splice(at..at, self.sightings(colour, is_by_green));
        if sources.is_empty() {
            let name =
                if is_by_green { "the grey that has this green" } else { "what lies outside the image" };
            sources.push(Source::Guess { name });
        }
        Step::Candidate {
            colour: colour.to_le_bytes(),
            symbol: self.canvas.colours.is_empty().then(|| self.symbol_of(channel_of(colour, GREEN) as u8)),
            sources,
            answer,
            probability: probability(if answer { chance } else { CERTAIN - chance }),
        }
    }

    pub(super) fn explain_choice(&self, options: Options, shares: &Block, taken: usize) -> Step {
        let (channel, is_indexed) = (&self.state.channel, self.canvas.colours.is_empty());
        // Ranks past the last symbol have odds too, but stand for nothing.
        let exists = |value: u8| !is_indexed || self.state.ranks[usize::from(self.symbol_of(value))] == value;
        let total: f64 = shares.0.iter().copied().map(f64::from).sum();
        let option = |(lane, &share): (usize, &i16)| ChoiceOption {
            values: (0..=255)
                .filter(|&value| options.lane_of(value) == lane && exists(value))
                .map(|value| self.symbol_of(value))
                .collect(),
            probability: f64::from(share) / total,
        };
        Step::Choice {
            channel: if is_indexed {
                Channel::Symbol
            } else {
                [Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha][channel.number]
            },
            among: match options.kind {
                Kind::Near => Among::Near,
                Kind::Group => Among::Groups,
                Kind::Member => Among::Members,
            },
            predicted: self.symbol_of(channel.predicted() as u8),
            offsets: vec![LEFT, ABOVE, ABOVE_LEFT, ABOVE_RIGHT],
            options: shares.0.iter().enumerate().map(option).collect(),
            taken,
        }
    }
}
