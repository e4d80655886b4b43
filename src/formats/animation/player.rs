//! Every frame in turn, on one canvas.

use super::screen::{Screen, blend};
use super::{Timeline, shared_palette};
use crate::formats::canvas::finer_than_8_bits;
use crate::formats::notes::Notes;
use crate::formats::outline::Outline;
use crate::formats::palette::CLEAR;
use crate::formats::picture::{Accepts, Pixels, Request};
use crate::image::zeroed;
use crate::{FrameView, Image, IndexedImage, Result, RgbaImage};

pub(in crate::formats) struct Player {
    /// Indexed if the frames share a palette.
    pub(in crate::formats) canvas: Image,
    screen: Screen,
    request: Request,
}

impl Player {
    pub(in crate::formats) fn new(
        outline: &Outline,
        timeline: &Timeline,
        file: &[u8],
        request: &Request,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (width, height, metadata) = (timeline.width, timeline.height, notes.metadata.clone());
        let pixel_count = request.check_size(outline.format, width, height)?;
        // So true colour comes as it is, and is not first gathered into a palette.
        let request = Request { accepts: Accepts::Rounding, ..*request };
        notes.leave("how the file cut its frames into patches");
        if timeline.start > 0 {
            notes.leave("the still image for viewers that do not animate");
        }
        let canvas = match shared_palette::find(outline, timeline, file, &request, notes)? {
            Some(palette) => {
                IndexedImage { width, height, indices: zeroed(pixel_count)?, palette, metadata }.into()
            }
            None => {
                if outline.pictures.palette(file, timeline.start).is_some() {
                    notes.leave("the frames' palettes and indices (each pixel keeps its colour)");
                }
                RgbaImage { width, height, data: zeroed(pixel_count * 4)?, metadata }.into()
            }
        };
        Ok(Self { canvas, screen: Screen::new(timeline.screen()), request })
    }

    /// Frames must be asked for in order. The first starts the animation afresh.
    pub(in crate::formats) fn show(
        &mut self,
        outline: &Outline,
        timeline: &Timeline,
        file: &[u8],
        frame: usize,
        notes: &mut Notes,
    ) -> Result<FrameView<'_>> {
        if frame == 0 {
            self.screen = Screen::new(timeline.screen());
        }
        let (screen, number) = (&mut self.screen, timeline.start + frame);
        let placement = &timeline.placements[number];
        let read = || outline.pictures.read(file, number, &self.request, notes);
        let patch = (!placement.area.is_empty()).then(read).transpose()?;
        let (indices, palette) = match &patch {
            Some(Pixels::Indexed(patch)) => (&patch.indices[..], &patch.palette[..]),
            _ => Default::default(),
        };
        let draw = |above, beneath| if placement.blends { blend(above, beneath) } else { above };
        let changed = match (&mut self.canvas, &patch) {
            (_, Some(Pixels::Direct { rounded: true, .. })) => return Err(finer_than_8_bits()),
            (Image::Rgba(canvas), Some(Pixels::Direct { colours, .. })) => {
                screen.show(&mut canvas.data, CLEAR, placement, colours.pixels(), draw)?
            }
            (Image::Rgba(canvas), _) => {
                let draw = |index: u8, beneath| draw(palette[usize::from(index)], beneath);
                screen.show(&mut canvas.data, CLEAR, placement, indices, draw)?
            }
            (Image::Indexed(canvas), _) => {
                // Without a transparent entry, whatever is cleared is drawn over at once.
                let clear = canvas.palette.iter().position(|colour| colour[3] == 0).unwrap_or(0) as u8;
                let is_hole = |index: u8| placement.blends && palette[usize::from(index)][3] == 0;
                let draw = |index, beneath| if is_hole(index) { beneath } else { [index] };
                screen.show(&mut canvas.indices, [clear], placement, indices, draw)?
            }
        };
        Ok(FrameView::new(&self.canvas, changed, placement.delay))
    }
}
