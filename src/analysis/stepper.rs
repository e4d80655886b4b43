//! The real range coder, one symbol at a time, described as a shrinking part of [0, 1).

use serde::Serialize;

use super::message::Message;
use crate::Result;
use crate::entropy::{CERTAIN, Coder, Decoder, Encoder};

#[derive(Serialize)]
pub(crate) struct Run {
    /// The byte that each symbol stands for.
    pub(crate) alphabet: Vec<u8>,
    pub(crate) steps: Vec<Narrowing>,
    /// The encoder's bytes, as binary digits.
    pub(crate) output: String,
    /// The same, as a decimal fraction.
    pub(crate) number: String,
}

#[derive(Serialize)]
pub(crate) struct Narrowing {
    pub(crate) symbol: u8,
    /// Each symbol's share of the interval before this step.
    pub(crate) counts: Vec<u32>,
    /// The interval after this step, in decimal.
    pub(crate) low: String,
    pub(crate) high: String,
    pub(crate) bits: f64,
    /// The binary digits that every number in the interval starts with.
    pub(crate) settled: String,
    /// Where the decoder finds the output in the interval before this step, from 0 to 1.
    pub(crate) point: f64,
    /// The symbol whose share holds that point.
    pub(crate) decoded: u8,
}

/// With `adapts`, counts start at 1 and grow, as in the `arithmetic` method. Without, they are the message's own.
pub(crate) fn run(message: &Message, adapts: bool) -> Result<Run> {
    let mut counts = if adapts { vec![1; message.alphabet.len()] } else { message.counts() };
    let mut choices = Vec::new();
    for &symbol in &message.symbols {
        choices.push(Choice { symbol, counts: counts.clone() });
        counts[usize::from(symbol)] += u32::from(adapts);
    }

    let output = encode(&choices).finish()?;
    let mut decoder = Decoder::new(&output);
    let (mut steps, mut total_bits) = (Vec::new(), 0.0);
    for (done, Choice { symbol, counts }) in choices.iter().enumerate() {
        let total: u32 = counts.iter().sum();
        let point = f64::from(decoder.peek(CERTAIN).unwrap_or(0)) / f64::from(CERTAIN);
        let found = decoder.peek(total).unwrap_or(0);
        let decoded =
            (1..counts.len()).take_while(|&next| counts[..next].iter().sum::<u32>() <= found).count();
        narrow(&mut decoder, counts, decoded as u8);

        let bits = (f64::from(total) / f64::from(counts[usize::from(*symbol)])).log2();
        total_bits += bits;
        let [low, high] = ends(&choices[..=done])?;
        let settled = binary(&low).chain(std::iter::repeat('0')).zip(binary(&high));
        steps.push(Narrowing {
            symbol: *symbol,
            counts: counts.clone(),
            low: decimal(&low, total_bits),
            high: decimal(&high, total_bits),
            bits,
            settled: settled.map_while(|(low, high)| (low == high).then_some(low)).collect(),
            point,
            decoded: decoded as u8,
        });
    }
    let number = decimal(&output, total_bits);
    Ok(Run { alphabet: message.alphabet.clone(), steps, output: binary(&output).collect(), number })
}

struct Choice {
    symbol: u8,
    counts: Vec<u32>,
}

fn narrow(coder: &mut impl Coder, counts: &[u32], symbol: u8) {
    let symbol = usize::from(symbol);
    coder.interval(counts[..symbol].iter().sum(), counts[symbol], counts.iter().sum());
}

fn encode(choices: &[Choice]) -> Encoder {
    let mut encoder = Encoder::new();
    for choice in choices {
        narrow(&mut encoder, &choice.counts, choice.symbol);
    }
    encoder
}

/// Steered to the very bottom or top of its interval, the encoder writes that end out.
fn ends(choices: &[Choice]) -> Result<[Vec<u8>; 2]> {
    let [low, high] = [(true, 1), (false, CERTAIN - 1)].map(|(bit, chance_of_one)| {
        let mut encoder = encode(choices);
        for _ in 0..3 {
            encoder.bit(bit, chance_of_one);
        }
        encoder.finish()
    });
    Ok([low?, high?])
}

fn binary(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| char::from(b'0' + (byte >> bit & 1))))
}

/// A base-256 fraction, with enough decimal places to show an interval that is `bits` narrow.
fn decimal(fraction: &[u8], bits: f64) -> String {
    let places = (bits * std::f64::consts::LOG10_2).ceil() as usize + 3;
    let mut rest = fraction.to_vec();
    let mut next_digit = || {
        rest.iter_mut().rev().fold(0, |carry, byte| {
            let [high, low] = (u16::from(*byte) * 10 + u16::from(carry)).to_be_bytes();
            *byte = low;
            high
        })
    };
    let mut digits: Vec<u8> = (0..places).map(|_| next_digit()).collect();
    if next_digit() >= 5 {
        let Some(last) = digits.iter().rposition(|&digit| digit < 9) else { return "1".to_owned() };
        digits.truncate(last + 1);
        digits[last] += 1;
    }
    let digits: String = digits.iter().map(|digit| char::from(b'0' + digit)).collect();
    format!("0.{digits}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
