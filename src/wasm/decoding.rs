//! Decoding, in steps that several workers can share. `www/lib/worker/decoding.ts` calls them.
//!
//! A step takes only numbers, and trades the rest with the host. So the small decoders
//! run without wasm-bindgen's script, and without its table of JavaScript values.
#![cfg_attr(decoder, allow(unsafe_code))]

use std::cell::Cell;
use std::ops::Range;

use wasm_bindgen::prelude::*;

#[cfg(decoder)]
use super::arena;
use super::host::{Slot, give, progress, take_input};
use crate::container::{Animation, Container};
use crate::image::zeroed;
use crate::pipeline::{Patch, Player};
use crate::{Limits, Rect, Result};

/// A small decoder's arena frees it, and needs no code that drops it.
#[cfg(decoder)]
type Kept = &'static mut Player;
#[cfg(not(decoder))]
type Kept = Box<Player>;

thread_local! {
    /// The animation that was opened last, until it has ended.
    static PLAYING: Cell<Option<Kept>> = const { Cell::new(None) };
}

/// JavaScript's numbers, in the order of the fields of [`Limits`]. Infinity means no lower limit than ours.
pub(super) type JsLimits = [f64; 4];

pub(super) fn limits([pixels, metadata_bytes, frames, total_pixels]: JsLimits) -> Limits {
    Limits {
        max_pixels: pixels as u64,
        max_metadata_bytes: metadata_bytes as usize,
        max_frames: frames as u32,
        max_total_pixels: total_pixels as u64,
    }
}

/// Gives the image if it is one stripe, or an animation's first frame. Else gives where each stripe's bytes end.
const START: u32 = 0;
/// The same, but only one indexed picture will do.
const START_STRICTLY: u32 = 1;
/// Gives the first picture, however many stripes it has.
const WHOLE: u32 = 2;
/// Gives the bytes of the stripes from `first` up to, but not including, `end`.
const STRIPES: u32 = 3;
/// Makes the image of the bytes of all stripes, joined.
const FINISH: u32 = 4;
/// Gives what the next frame changes, or nothing after the last.
const NEXT_FRAME: u32 = 5;

/// Takes one of the steps above. The last four numbers are the limits.
#[cfg(not(decoder))]
#[allow(clippy::too_many_arguments)]
#[wasm_bindgen(js_name = step)]
pub fn take_step(
    step: u32,
    file_length: usize,
    first: usize,
    end: usize,
    a: f64,
    b: f64,
    c: f64,
    d: f64,
) -> Result<()> {
    run(step, file_length, first..end, &limits([a, b, c, d]))
}

#[cfg(decoder)]
#[allow(clippy::too_many_arguments)]
#[wasm_bindgen(js_name = step)]
pub fn take_step(step: u32, file_length: usize, first: usize, end: usize, a: f64, b: f64, c: f64, d: f64) {
    _ = run(step, file_length, first..end, &limits([a, b, c, d]));
}

fn run(step: u32, file_length: usize, part: Range<usize>, limits: &Limits) -> Result<()> {
    if step != NEXT_FRAME {
        // Whoever opened the last animation may have wanted its first frame alone.
        PLAYING.take();
        // SAFETY: that was all that the last call left.
        #[cfg(decoder)]
        unsafe {
            arena::clear()
        };
        open(step, &take_input(file_length)?, part, limits)?;
    }
    let mut kept = PLAYING.take();
    if !cfg!(decoder = "mix")
        && let Some(player) = &mut kept
        && let Some(Animation { frames, plays }) = player.header.animation
        && let Some(Patch { rect, pixels, delay: [ticks, per_second], bytes }) = player.next(&|_| true)?
    {
        give(Slot::Pixels, pixels);
        let Rect { left, top, width, height } = rect;
        give(Slot::Shape, &[width, height, left, top, ticks, per_second, frames, plays, bytes as u32]);
        PLAYING.set(kept);
    }
    Ok(())
}

fn open(step: u32, file: &[u8], part: Range<usize>, limits: &Limits) -> Result<()> {
    let container = Container::read(file, limits)?;
    container.expect_image(step == START_STRICTLY)?;
    let Container { header, metadata, stripes, .. } = container;
    if (START..WHOLE).contains(&step) && stripes.len() > 1 {
        give(
            Slot::Ends,
            &Vec::from_iter(header.layout.bands.iter().map(|band| header.symbols_above(band.rows.end))),
        );
        return Ok(());
    }
    if step != STRIPES {
        give(Slot::Shape, &[header.width, header.height]);
        give(Slot::Palette, &header.alphabet.palette);
        give(Slot::Fields, &metadata.fields.0);
        if let Some(profile) = &metadata.profile {
            give(Slot::Profile, &profile.decode()?);
            give(Slot::ProfileName, profile.name);
        }
    }
    if let Some(Animation { frames, .. }) = header.animation {
        let player = Box::new(Player::new(header, frames, stripes[0])?);
        #[cfg(decoder)]
        let player = Box::leak(player);
        PLAYING.set(Some(player));
        return Ok(());
    }
    // Joined stripes that had their own checksums are finished, and need not enter this memory.
    if step == FINISH && !header.layout.has_shared_checksum() {
        return Ok(());
    }
    let part = if step == STRIPES { part } else { 0..stripes.len() };
    let length = header.stripe_range(part.end - 1).end - header.stripe_range(part.start).start;
    let mut pixels = if step == FINISH { take_input(length) } else { zeroed(length) }?;
    if step != FINISH {
        for (stripe, symbols) in header.split(&mut pixels, part.clone()) {
            let report = |done| progress(((stripe - part.start) as f64 + done) / part.len() as f64);
            // SAFETY: a model is gone once its stripe is decoded, and a small decoder's errors own nothing.
            #[cfg(decoder)]
            let _scope = unsafe { arena::Scope::new() };
            header.decode_stripe(stripe, stripes[stripe], symbols, &report)?;
        }
        progress(1.0);
    }
    if step != STRIPES {
        header.finish_joined(&mut pixels)?;
    }
    give(Slot::Pixels, &pixels);
    Ok(())
}
