//! A short message under Huffman coding, LZW and PPMC.

use serde::Serialize;

use super::measures::histogram;
use crate::entropy::{Meter, Step};
use crate::method::Stripe;
use crate::method::baseline::{huffman, lzw};
use crate::{Error, ErrorKind, Method, Options, Result};

/// Showing each step takes time that grows with the square of the length.
const MAX_BYTES: usize = 512;

pub(crate) struct Message<'a> {
    bytes: &'a [u8],
    /// The bytes that occur, in order.
    pub(super) alphabet: Vec<u8>,
    /// Each byte's place in the alphabet.
    pub(super) symbols: Vec<u8>,
}

#[derive(Serialize)]
pub(crate) struct Codings {
    pub(crate) huffman: Coding,
    pub(crate) lzw: Coding,
    pub(crate) ppmc: Coding,
}

#[derive(Serialize)]
pub(crate) struct Coding {
    pub(crate) pieces: Vec<Piece>,
    /// With any code table.
    pub(crate) bits: f64,
}

/// A part of the message that is coded as one.
#[derive(Default, Serialize)]
pub(crate) struct Piece {
    pub(crate) start: usize,
    pub(crate) length: usize,
    pub(crate) bits: f64,
    /// Huffman's word, or LZW's number.
    pub(crate) code: Option<String>,
    /// LZW's new entry, which is this piece and the symbol after it.
    pub(crate) added: Option<u32>,
    /// The order at which PPMC found the byte.
    pub(crate) order: Option<i8>,
}

impl<'a> Message<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Result<Self> {
        if !(1..=MAX_BYTES).contains(&bytes.len()) {
            let message = format!("the message has {} bytes; use 1 to {MAX_BYTES}", bytes.len());
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let alphabet: Vec<u8> = (0..=255).filter(|byte| bytes.contains(byte)).collect();
        let symbols = bytes.iter().map(|byte| alphabet.partition_point(|other| other < byte) as u8).collect();
        Ok(Self { bytes, alphabet, symbols })
    }

    pub(super) fn counts(&self) -> Vec<u32> {
        histogram(&self.symbols)[..self.alphabet.len()].iter().map(|&count| count as u32).collect()
    }

    /// Huffman and LZW are told which bytes occur, as the arithmetic coder is. PPMC starts from all 256.
    pub(crate) fn codings(&self) -> Result<Codings> {
        let words = huffman::code_table(&self.counts());
        let huffman = self.symbols.iter().enumerate().map(|(start, &symbol)| {
            let word = words[usize::from(symbol)].unwrap_or_default();
            Piece {
                start,
                length: 1,
                bits: word.length.into(),
                code: Some(word.to_string()),
                ..Piece::default()
            }
        });
        // No message is long enough to fill the dictionary.
        let lzw = lzw::steps(&self.symbols, self.alphabet.len(), 16).into_iter().map(|step| Piece {
            start: step.start,
            length: step.length,
            bits: step.code_bits.into(),
            code: Some(step.code.to_string()),
            added: step.added,
            order: None,
        });
        let ppmc = (0..self.bytes.len()).map(|start| {
            let trace = self.meter(Method::Ppmc, Meter::tracing(start))?;
            let order = if let Some(Step::Rung(rung)) = trace.steps.last() { Some(rung.order) } else { None };
            Ok(Piece { start, length: 1, bits: trace.traced_bits, order, ..Piece::default() })
        });
        let coding =
            |method, pieces| Ok(Coding { pieces, bits: self.meter(method, Meter::default())?.total_bits });
        Ok(Codings {
            huffman: coding(Method::Huffman, huffman.collect())?,
            lzw: coding(Method::Lzw, lzw.collect())?,
            ppmc: coding(Method::Ppmc, ppmc.collect::<Result<_>>()?)?,
        })
    }

    fn meter(&self, method: Method, mut meter: Meter) -> Result<Meter> {
        let mut options = Options::default();
        options.method = method;
        let (codec, settings) = &options.resolve()?;
        let (symbols, colours) =
            if method.takes_bytes() { (self.bytes, 0) } else { (&self.symbols[..], self.alphabet.len()) };
        let colours = &vec![[0; 4]; colours];
        let content = method.contents()[0];
        let stripe =
            Stripe { content, width: symbols.len(), height: 1, colours, settings, progress: &|_| true };
        (codec.meter)(&mut meter, &mut symbols.to_vec(), &stripe)?;
        Ok(meter)
    }
}
