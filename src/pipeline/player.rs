//! Decodes an animation as a series of patches, so that what stays as it is costs no time.

use super::stripes::StripeProgress;
use crate::container::delays::{self, Ticks};
use crate::container::{Header, Layout};
use crate::entropy::Decoder;
use crate::image::zeroed;
use crate::method::FrameCodec;
use crate::{Error, Rect, Result, Rgba};

/// The range decoder reads seven bytes ahead. A stream that runs into the eighth is damaged.
const PADDING: usize = 8;

/// What a frame changes, and at least one pixel. The first is the whole picture.
pub(crate) struct Patch<'a> {
    pub(crate) rect: Rect,
    /// The rectangle's indices or RGBA, row by row.
    pub(crate) pixels: &'a [u8],
    pub(crate) delay: Ticks,
    /// The frame's share of the stream.
    pub(crate) bytes: usize,
}

/// Owns all that it needs, so that a worker can keep it between calls.
pub(crate) struct Player {
    pub(crate) header: Header,
    colours: Vec<Rgba>,
    model: Box<dyn FrameCodec>,
    stream: Vec<u8>,
    decoder: Decoder<'static>,
    /// How far the decoder has read, and how much of the stream has been charged to frames.
    read: usize,
    charged: usize,
    delays: Vec<Ticks>,
    next_frame: usize,
    symbols: Vec<u8>,
    patch: Vec<u8>,
    checksum: u32,
}

impl Player {
    pub(crate) fn new(header: Header, frames: u32, coded: &[u8]) -> Result<Self> {
        let mut stream = zeroed(coded.len() + PADDING)?;
        stream[..coded.len()].copy_from_slice(coded);
        let mut decoder = Decoder::new(&stream);
        let delays = delays::read(&mut decoder, frames)?;
        let (read, decoder) = (stream.len() - decoder.unread(), decoder.over(&[]));
        let (symbols, patch) = (zeroed(header.symbol_count())?, zeroed(header.symbol_count())?);
        let colours = header.alphabet.colours();
        let model = header.start_frames(&colours, delays.len())?;
        Ok(Self {
            header,
            colours,
            model,
            stream,
            decoder,
            read,
            charged: 0,
            delays,
            next_frame: 0,
            symbols,
            patch,
            checksum: 0,
        })
    }

    /// The one checksum covers every frame, and is checked before the last is given. An error ends the animation.
    pub(crate) fn next(&mut self, progress: StripeProgress) -> Result<Option<Patch<'_>>> {
        let Self { header, colours, stream, symbols, patch, .. } = self;
        let Some(&delay) = self.delays.get(self.next_frame) else { return Ok(None) };
        let mut decoder = self.decoder.over(&stream[self.read..]);
        let changed = self.model.decode(&mut decoder, symbols, &header.whole(colours, progress))?;
        if decoder.unread() == 0 {
            return Err(Error::corrupt());
        }
        (self.read, self.decoder) = (stream.len() - decoder.unread(), decoder.over(&[]));

        let (rect, pixels) = header.cut_patch(symbols, self.next_frame, changed, patch, &mut self.checksum);
        self.next_frame += 1;
        let mut end = self.read + 1 - PADDING;
        if self.next_frame == self.delays.len() {
            header.check(0, self.checksum)?;
            end = stream.len() - PADDING;
        }
        header.restore_indices(pixels)?;
        Ok(Some(Patch { rect, pixels, delay, bytes: end - std::mem::replace(&mut self.charged, end) }))
    }
}

impl Header {
    pub(super) fn start_frames(&self, colours: &[Rgba], frames: usize) -> Result<Box<dyn FrameCodec>> {
        self.codec.start_frames.ok_or_else(Error::corrupt)?(&self.whole(colours, &|_| true), frames)
    }

    /// Copies out the symbols that a frame changed, and adds them to the checksum.
    pub(super) fn cut_patch<'a>(
        &self,
        symbols: &[u8],
        frame: usize,
        changed: Rect,
        patch: &'a mut [u8],
        checksum: &mut u32,
    ) -> (Rect, &'a mut [u8]) {
        let rect = match changed {
            _ if frame == 0 => Rect::whole(self.width, self.height),
            // No animation format has empty frames.
            _ if changed.is_empty() => Rect::whole(1, 1),
            _ => changed,
        };
        let size = self.content.pixel_bytes();
        let (length, stride) = (rect.width as usize * size, self.width as usize * size);
        let (patch, mut start) =
            (&mut patch[..rect.area() * size], rect.top as usize * stride + rect.left as usize * size);
        for row in patch.chunks_mut(length) {
            row.copy_from_slice(&symbols[start..][..row.len()]);
            start += stride;
        }
        *checksum = Layout::checksum_after(*checksum, rect, patch);
        (rect, patch)
    }
}
