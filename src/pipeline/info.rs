//! What a file says about itself.

use crate::container::pages::Pages;
use crate::container::{Container, delays};
use crate::entropy::Decoder;
use crate::{Content, Delay, Limits, Metadata, Method, Result, Sequence};

/// The facts in an `.ixl` file's header. Of a file with pages, those about the picture are the first page's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// What the file holds.
    pub content: Content,
    /// Pixels in a row. For plain bytes, their number.
    pub width: u32,
    /// Number of rows. For plain bytes, 1.
    pub height: u32,
    /// Entries in the palette. For RGBA and plain bytes, 0.
    pub colours: usize,
    /// Entries that some pixel uses.
    pub used_colours: usize,
    /// The method.
    pub method: Method,
    /// The revision of the method's model.
    pub revision: u8,
    /// The name and value of every option of the method.
    #[cfg(feature = "encode")]
    pub options: Vec<(String, String)>,
    /// Number of independently coded stripes.
    pub stripes: usize,
    /// Colour space, resolution and orientation.
    pub metadata: Metadata,
    /// Size of the file.
    pub total_bytes: usize,
    /// The coded data alone, with any template or tree, without header or palette.
    pub payload_bytes: usize,
    /// How the file's pictures belong together.
    pub sequence: Sequence,
    /// Number of frames or pages. For a still image and plain bytes, 1.
    pub frames: u32,
    /// The delay of each frame. Empty unless it is an animation.
    pub delays: Vec<Delay>,
    /// The facts about each page, whose `total_bytes` is its share of the file. Empty unless it has pages.
    pub pages: Vec<Info>,
}

/// Checks a file's stored bytes and reads its header, without decoding the pixels.
pub fn inspect(ixl: &[u8]) -> Result<Info> {
    let limits = &Limits::default();
    let pages = Pages::read(ixl, limits)?;
    let first = pages.open(0, limits)?;
    let (sequence, frames) = first.sequence(&pages);
    let mut info = Info { sequence, frames, ..describe(&first, ixl.len())? };
    if first.is_page {
        let describe = |page| describe(&pages.open(page, limits)?, pages.page_bytes(page));
        info.pages = (0..pages.count()).map(describe).collect::<Result<_>>()?;
        info.payload_bytes = info.pages.iter().map(|page| page.payload_bytes).sum();
    } else if first.header.animation.is_some() {
        let ticks = delays::read(&mut Decoder::new(first.stripes[0]), frames)?;
        info.delays = ticks.into_iter().map(delays::to_delay).collect();
    }
    Ok(info)
}

fn describe(container: &Container, total_bytes: usize) -> Result<Info> {
    let header = &container.header;
    Ok(Info {
        content: header.content,
        width: header.width,
        height: header.height,
        colours: header.alphabet.palette.len(),
        used_colours: header.alphabet.indices.len(),
        method: header.method,
        revision: header.codec.revision,
        #[cfg(feature = "encode")]
        options: header.settings.to_text(),
        stripes: header.stripe_count(),
        metadata: container.metadata.decode()?,
        total_bytes,
        payload_bytes: container.payload_bytes(),
        sequence: Sequence::Still,
        frames: 1,
        delays: Vec::new(),
        pages: Vec::new(),
    })
}
