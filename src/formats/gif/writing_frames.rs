//! Writing an animation. A frame is held back until the next is known, since that decides its disposal.

use gif::{DisposalMethod, Encoder, Repeat};

use super::writing::{explain, screen_size, start};
use super::writing_patches::{Canvas, Coder, too_many_colours};
use crate::formats::OutputFormat::Gif;
use crate::formats::changes::bounds;
use crate::formats::notes::add_once;
use crate::formats::palette::CLEAR;
use crate::image::zeroed;
use crate::transform::indexing::ColourTable;
use crate::{Delay, FrameView, Image, Rect, Result, Rgba};

/// Canvases hold keys: [`CLEAR`], an opaque colour, or an index as the red of one.
pub(in crate::formats) struct AnimationWriter {
    encoder: Encoder<Vec<u8>>,
    coder: Coder,
    screen: Rect,
    /// What the held frame is drawn on.
    beneath: Vec<u8>,
    /// The held frame.
    shown: Vec<u8>,
    /// The frame after it.
    next: Vec<u8>,
    /// Where the held frame differs from what is beneath it, and its delay.
    held: Option<(Rect, u16)>,
    is_first: bool,
}

fn keys(canvas: &[u8]) -> &[Rgba] {
    canvas.as_chunks().0
}

impl AnimationWriter {
    pub(in crate::formats) fn new(first: &Image, plays: u32) -> Result<Self> {
        let (size, screen) =
            (screen_size(first.width(), first.height())?, Rect::whole(first.width(), first.height()));
        let repeat = match plays.checked_sub(1).map(u16::try_from) {
            None => Repeat::Infinite,
            Some(repeats) => Repeat::Finite(repeats.map_err(|_| Gif.cannot_hold("more than 65,536 plays"))?),
        };
        let canvas = || zeroed(4 * screen.area());
        let (beneath, shown, mut next) = (canvas()?, canvas()?, canvas()?);
        load(&mut next, first, screen, &mut Vec::new())?;
        let coder = Coder::new(first, keys(&next))?;
        let mut encoder = start(size, coder.global_palette(), first.metadata()).map_err(explain)?;
        encoder.set_repeat(repeat).map_err(explain)?;
        Ok(Self { encoder, coder, screen, beneath, shown, next, held: None, is_first: true })
    }

    /// Gives the bytes that are ready.
    pub(in crate::formats) fn write(
        &mut self,
        frame: FrameView,
        left_behind: &mut Vec<String>,
    ) -> Result<Vec<u8>> {
        let (delay, width) = (hundredths(frame.delay)?, self.screen.width);
        load(&mut self.next, frame.image, frame.changed, left_behind)?;
        let disposed = self.held.map(|(area, delay)| self.release(area, delay, frame.changed)).transpose()?;
        copy(&self.next, &mut self.shown, frame.changed, width);
        let (beneath, shown) = (keys(&self.beneath), keys(&self.shown));
        let differences =
            |area: Rect| bounds(area.union(frame.changed), width, |at| beneath[at] != shown[at]);
        self.held = Some((disposed.map_or(self.screen, differences), delay));
        Ok(std::mem::take(self.encoder.get_mut()))
    }

    pub(in crate::formats) fn finish(mut self) -> Result<Vec<u8>> {
        if let Some((area, delay)) = self.held {
            self.emit(area, delay, DisposalMethod::Keep)?;
        }
        self.encoder.into_inner().map_err(explain)
    }

    /// Writes the held frame with the disposal that suits the next, and returns its area.
    fn release(&mut self, area: Rect, delay: u16, changed: Rect) -> Result<Rect> {
        let (width, [beneath, shown, next]) =
            (self.screen.width, [&self.beneath, &self.shown, &self.next].map(|canvas| keys(canvas)));
        // Only a disposal can make a pixel clear again, and it reaches no further than its frame.
        let to_clear = area.union(bounds(changed, width, |at| next[at] == CLEAR && shown[at] != CLEAR));
        let is_cleared = |x, y| {
            (to_clear.left..to_clear.right()).contains(&x) && (to_clear.top..to_clear.bottom()).contains(&y)
        };
        let region = area.union(changed);
        let keeping = self.cost(region, |at, _, _| shown[at]);
        let plain = match keeping {
            Some(cost) => Some((cost, DisposalMethod::Keep, area)),
            None => self
                .cost(region, |at, x, y| if is_cleared(x, y) { CLEAR } else { shown[at] })
                .map(|cost| (cost, DisposalMethod::Background, to_clear)),
        };
        // Readers differ over restoring what was before the first frame, and it must be clearly better to be chosen.
        let restoring = self.cost(region, |at, _, _| beneath[at]).filter(|_| !self.is_first);
        let restoring = restoring.map(|cost| (cost + cost / 2, DisposalMethod::Previous, area));
        let best = plain.into_iter().chain(restoring).min_by_key(|&(cost, ..)| cost);
        let (_, disposal, area) = best.ok_or_else(too_many_colours)?;
        self.emit(area, delay, disposal)?;
        match disposal {
            DisposalMethod::Keep => copy(&self.shown, &mut self.beneath, area, width),
            DisposalMethod::Background => {
                area.rows(width).for_each(|row| self.beneath.as_chunks_mut().0[row].fill(CLEAR))
            }
            _ => {}
        }
        Ok(area)
    }

    /// The pixels that the next frame must draw over what a disposal leaves. None if no frame can.
    fn cost(&self, region: Rect, left: impl Fn(usize, u32, u32) -> Rgba) -> Option<usize> {
        let (next, mut colours, mut count) = (keys(&self.next), ColourTable::new(Vec::new()), 0);
        for (row, y) in region.rows(self.screen.width).zip(region.top..) {
            for (at, _) in row.zip(region.left..).filter(|&(at, x)| next[at] != left(at, x, y)) {
                colours.index_of(next[at]).filter(|_| next[at] != CLEAR)?;
                count += 1;
            }
        }
        // With no index to spare for transparency, it may have to draw everything.
        Some(if colours.palette.len() == 256 { count + region.area() } else { count })
    }

    fn emit(&mut self, area: Rect, delay: u16, dispose: DisposalMethod) -> Result<()> {
        let canvas =
            Canvas { width: self.screen.width, beneath: keys(&self.beneath), shown: keys(&self.shown) };
        // A frame that changes nothing still needs a pixel.
        let patch = self.coder.code(&canvas, if area.is_empty() { Rect::whole(1, 1) } else { area })?;
        self.is_first = false;
        self.encoder.write_lzw_pre_encoded_frame(&gif::Frame { delay, dispose, ..patch }).map_err(explain)
    }
}

fn copy(from: &[u8], to: &mut [u8], area: Rect, width: u32) {
    area.rows(width).for_each(|row| to.as_chunks_mut().0[row.clone()].copy_from_slice(&keys(from)[row]));
}

/// Puts the keys of an area on a canvas.
fn load(canvas: &mut [u8], image: &Image, area: Rect, left_behind: &mut Vec<String>) -> Result<()> {
    let (canvas, mut loses_hidden) = (canvas.as_chunks_mut().0, false);
    let clear = match image {
        Image::Indexed(image) => {
            image.palette.iter().position(|colour| colour[3] == 0).map(|index| [index as u8, 0, 0])
        }
        Image::Rgba(_) => Some([0; 3]),
    };
    for at in area.rows(image.width()).flatten() {
        let key @ [name @ .., alpha] = match image {
            Image::Indexed(image) => {
                [image.indices[at], 0, 0, image.palette[usize::from(image.indices[at])][3]]
            }
            Image::Rgba(image) => image.pixels()[at],
        };
        loses_hidden |= alpha == 0 && Some(name) != clear;
        canvas[at] = match alpha {
            0 => CLEAR,
            255 => key,
            _ => return Err(Gif.cannot_hold("partial alpha")),
        };
    }
    if loses_hidden {
        add_once(left_behind, "colours under transparent pixels");
    }
    Ok(())
}

fn hundredths(delay: Delay) -> Result<u16> {
    let (scaled, denominator) = (u64::from(delay.numerator()) * 100, u64::from(delay.denominator()));
    if scaled % denominator != 0 {
        let seconds = format!("{}/{denominator}", delay.numerator());
        return Err(Gif.cannot_hold(format_args!("a delay of {seconds} s, since it counts in hundredths")));
    }
    u16::try_from(scaled / denominator).map_err(|_| Gif.cannot_hold("a delay of more than 655.35 s"))
}
