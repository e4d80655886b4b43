//! What a file says about itself.

use crate::container::Container;
use crate::{Content, Limits, Metadata, Method, Result};

/// The facts in an `.ixl` file's header.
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
}

/// Checks a file's stored bytes and reads its header, without decoding the pixels.
pub fn inspect(ixl: &[u8]) -> Result<Info> {
    let container = Container::read(ixl, &Limits::default())?;
    let payload_bytes = container.payload_bytes();
    let header = container.header;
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
        total_bytes: ixl.len(),
        payload_bytes,
    })
}
