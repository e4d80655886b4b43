//! From a file to an image or plain bytes.

use super::Progress;
use super::stripes::for_each_stripe;
use crate::container::{Container, Header};
use crate::image::zeroed_bytes;
use crate::method::Content;
use crate::{Error, ErrorKind, IndexedImage, Limits, Result};

/// Restores the image in an `.ixl` file.
pub fn decode(ixl: &[u8]) -> Result<IndexedImage> {
    decode_with(ixl, &Limits::default(), &|_| true)
}

/// [`decode`], with lower limits, progress and cancelling.
pub fn decode_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<IndexedImage> {
    decode_container(Container::read(ixl, limits)?, progress)
}

pub(crate) fn decode_container(container: Container, progress: Progress) -> Result<IndexedImage> {
    if container.header.content == Content::Bytes {
        let message = "this .ixl file holds plain bytes, not an image; decompress it as bytes";
        return Err(Error::new(ErrorKind::WrongContent, message));
    }
    let symbols = decode_symbols(&container, progress)?;
    restore_image(container, symbols)
}

/// Restores a file that [`compress_bytes`](crate::compress_bytes) compressed.
pub fn decompress_bytes(ixl: &[u8]) -> Result<Vec<u8>> {
    decompress_bytes_with(ixl, &Limits::default(), &|_| true)
}

/// [`decompress_bytes`], with lower limits, progress and cancelling.
pub fn decompress_bytes_with(ixl: &[u8], limits: &Limits, progress: Progress) -> Result<Vec<u8>> {
    let container = Container::read(ixl, limits)?;
    if container.header.content != Content::Bytes {
        let message = "this .ixl file holds an image, not plain bytes; decode it as an image";
        return Err(Error::new(ErrorKind::WrongContent, message));
    }
    let bytes = decode_symbols(&container, progress)?;
    check(&container.header, &bytes)?;
    Ok(bytes)
}

fn decode_symbols(Container { header, stripes, .. }: &Container, progress: Progress) -> Result<Vec<u8>> {
    let mut symbols = zeroed_bytes(header.pixels())?;
    let parts = symbols.chunks_mut(header.stripe_range(0).len().max(1)).zip(stripes).collect();
    for_each_stripe(parts, progress, |(part, coded), report| header.decode_stripe(coded, part, report))?;
    Ok(symbols)
}

/// Checks the joined stripes and turns their symbols back into palette indices.
pub(crate) fn restore_image(
    Container { header, metadata, .. }: Container,
    mut symbols: Vec<u8>,
) -> Result<IndexedImage> {
    check(&header, &symbols)?;
    let Header { width, height, alphabet, .. } = header;
    if alphabet.indices.iter().enumerate().any(|(symbol, &index)| symbol != usize::from(index)) {
        let mut index_of = [0; 256];
        index_of[..alphabet.indices.len()].copy_from_slice(&alphabet.indices);
        symbols.iter_mut().for_each(|symbol| *symbol = index_of[usize::from(*symbol)]);
    }
    Ok(IndexedImage {
        width,
        height,
        indices: symbols,
        palette: alphabet.palette,
        metadata: metadata.decode()?,
    })
}

fn check(header: &Header, symbols: &[u8]) -> Result<()> {
    if symbols.len() == header.pixels() && (Header::checksum_of(symbols) == header.checksum || cfg!(fuzzing))
    {
        return Ok(());
    }
    let message = "this .ixl file is damaged: what it decodes to fails its checksum; get a fresh copy";
    Err(Error::new(ErrorKind::Corrupt, message))
}
