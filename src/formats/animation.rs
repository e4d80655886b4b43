//! Playing a GIF or PNG animation up to one frame, since later frames often hold only what changed.

use std::ops::Range;

use super::canvas::Canvas;
use super::picture::{Pixels, Request};
use crate::image::zeroed_bytes;
use crate::transform::indexing::ColourTable;
use crate::{IndexedImage, Result, Rgba};

/// A colour, then the palette index that drew it, which tells duplicate entries apart.
pub(super) type Cell = [u8; 5];

pub(super) fn cell([red, green, blue, alpha]: Rgba, index: u8) -> Cell {
    [red, green, blue, alpha, index]
}

/// What becomes of a frame's area before the next frame is drawn.
#[derive(Clone, Copy)]
pub(super) enum Disposal {
    Keep,
    Clear(Cell),
    Restore,
}

/// Where and how a frame is drawn. It must lie within the screen.
pub(super) struct Placement {
    pub(super) left: u32,
    pub(super) top: u32,
    /// Whether what is beneath shows through transparent pixels.
    pub(super) blends: bool,
    pub(super) disposal: Disposal,
}

pub(super) struct Screen {
    width: u32,
    height: u32,
    cells: Vec<u8>,
    /// The palette of the last frame drawn, if it has one.
    palette: Option<Vec<Rgba>>,
    rounded: bool,
}

impl Screen {
    pub(super) fn new(width: u32, height: u32, blank: Cell, request: &Request) -> Result<Self> {
        let mut cells = zeroed_bytes(request.limits.check_pixels(width, height)? * size_of::<Cell>())?;
        cells.as_chunks_mut().0.fill(blank);
        Ok(Self { width, height, cells, palette: None, rounded: false })
    }

    /// Plays a frame that comes before the wanted one.
    pub(super) fn pass(&mut self, frame: &Pixels, placement: &Placement) {
        match placement.disposal {
            Disposal::Keep => self.draw(frame, placement),
            Disposal::Clear(blank) => {
                for row in self.rows(frame, placement) {
                    self.cells.as_chunks_mut().0[row].fill(blank);
                }
            }
            Disposal::Restore => {}
        }
    }

    /// Draws the wanted frame, and keeps its palette and indices if the whole picture fits them.
    pub(super) fn finish(
        mut self,
        frame: Pixels,
        placement: &Placement,
        request: &Request,
    ) -> Result<Pixels> {
        self.draw(&frame, placement);
        drop(frame);
        if let Some(image) = self.to_indexed()? {
            return Ok(Pixels::Indexed(image));
        }
        let mut canvas = Canvas::new(self.width, self.height, request)?;
        if self.rounded {
            canvas.round()?;
        }
        canvas.put_row(0, self.cells.as_chunks().0, |[colour @ .., _]: Cell| colour)?;
        canvas.finish()
    }

    fn rows(&self, frame: &Pixels, placement: &Placement) -> impl Iterator<Item = Range<usize>> + use<> {
        let (width, height) = match frame {
            Pixels::Indexed(image) => (image.width, image.height),
            Pixels::Direct { colours, .. } => (colours.width, colours.height),
        };
        let (stride, left) = (self.width as usize, placement.left as usize);
        let starts = (placement.top..placement.top + height).map(move |y| y as usize * stride + left);
        starts.map(move |start| start..start + width as usize)
    }

    fn draw(&mut self, frame: &Pixels, placement: &Placement) {
        let positions = self.rows(frame, placement).flatten();
        let cells = self.cells.as_chunks_mut().0;
        let paint = |(position, above): (usize, Cell)| {
            cells[position] = if placement.blends { blend(above, cells[position]) } else { above };
        };
        match frame {
            Pixels::Indexed(image) => {
                let drawn = image.colours().zip(&image.indices).map(|(colour, &index)| cell(colour, index));
                positions.zip(drawn).for_each(paint);
                self.palette = Some(image.palette.clone());
            }
            Pixels::Direct { colours, rounded } => {
                positions.zip(colours.pixels().iter().map(|&colour| cell(colour, 0))).for_each(paint);
                self.palette = None;
                self.rounded |= rounded;
            }
        }
    }

    fn to_indexed(&self) -> Result<Option<IndexedImage>> {
        let Some(palette) = &self.palette else { return Ok(None) };
        let mut table = ColourTable::new(palette.clone());
        let cells = self.cells.as_chunks::<5>().0;
        let mut indices = zeroed_bytes(cells.len())?;
        for (index, &[colour @ .., drawn_with]) in indices.iter_mut().zip(cells) {
            let is_unchanged = palette.get(usize::from(drawn_with)) == Some(&colour);
            let found = if is_unchanged { Some(drawn_with) } else { table.index_of(colour) };
            let Some(found) = found else { return Ok(None) };
            *index = found;
        }
        IndexedImage::new(self.width, self.height, indices, table.palette).map(Some)
    }
}

/// The "over" operator on straight alpha.
fn blend(above: Cell, beneath: Cell) -> Cell {
    if above[3] == 255 || beneath[3] == 0 {
        return above;
    }
    if above[3] == 0 {
        return beneath;
    }
    let weights = [u32::from(above[3]) * 255, u32::from(beneath[3]) * u32::from(255 - above[3])];
    let total = weights[0] + weights[1];
    let mix = |channel: usize| {
        ((u32::from(above[channel]) * weights[0] + u32::from(beneath[channel]) * weights[1] + total / 2)
            / total) as u8
    };
    [mix(0), mix(1), mix(2), ((total + 127) / 255) as u8, above[4]]
}
