//! What PPM's decoder makes of a stream in which a bit has been flipped.

use crate::entropy::Decoder;
use crate::pipeline::Plan;
use crate::{Error, ErrorKind, IndexedImage, Method, Options, Result};

pub(crate) struct Damage {
    /// The coded pixels, with the bit flipped.
    pub(crate) stream: Vec<u8>,
    /// The palette indices that the decoder reads from them. It gives up if it escapes from every colour.
    pub(crate) indices: Vec<u8>,
}

/// Codes the image as one stripe with `ppm`, whatever `options.method` says. Bit 0 is the first byte's highest.
pub(crate) fn damage(image: &IndexedImage, options: &Options, flipped: Option<usize>) -> Result<Damage> {
    let mut options = options.clone();
    options.stripe_rows = Some(image.height);
    let Plan { header, symbols, .. } = Plan::with_method(image, &options, Method::Ppm)?;
    let mut stream = header.encode_stripe(&mut symbols.to_vec(), &|_| true)?;
    if let Some(bit) = flipped {
        let message = format!("there is no bit {bit} in a stream of {}", stream.len() * 8);
        *stream.get_mut(bit / 8).ok_or(Error::new(ErrorKind::InvalidOption, message))? ^= 0x80 >> (bit % 8);
    }
    // Two runs over different backgrounds agree just where the decoder has written.
    let indices = &header.alphabet.indices;
    let [first, second] = [0, (indices.len() - 1) as u8].map(|background| {
        let mut decoded = vec![background; symbols.len()];
        header.code_stripe(header.codec.decode, &mut Decoder::new(&stream), &mut decoded, &|_| true).ok();
        decoded
    });
    let written = first.iter().zip(second).take_while(|&(&first, second)| first == second);
    Ok(Damage { indices: written.map(|(&symbol, _)| indices[usize::from(symbol)]).collect(), stream })
}
