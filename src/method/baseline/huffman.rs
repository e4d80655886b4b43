//! Huffman coding, with the code tree sent first.

use std::cmp::Reverse;
use std::fmt;

use super::bits::{bit, bits};
use super::{SIDE_INFORMATION, histogram};
use crate::entropy::Coder;
use crate::method::{Codec, Declaration, Model, Stripe};
use crate::{Error, Result};

pub(in crate::method) const METHOD: Declaration =
    Declaration::classic(9, "huffman", &[Codec::of::<Huffman>(&[])]);

/// A symbol's code. The only symbol of a message has an empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Codeword {
    /// The last bit is the least significant.
    pub(crate) bits: u64,
    pub(crate) length: u32,
}

impl fmt::Display for Codeword {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.length).rev().try_for_each(|place| write!(formatter, "{}", self.bits >> place & 1))
    }
}

/// The code of each of up to 256 symbols, or `None` for one whose count is 0.
pub(crate) fn code_table(counts: &[u32]) -> Vec<Option<Codeword>> {
    let mut table = vec![None; counts.len()];
    if let Some(tree) = Tree::build(counts) {
        tree.assign(Codeword::default(), &mut table);
    }
    table
}

pub(super) enum Tree {
    Leaf(u8),
    /// The branches for a 0 and for a 1.
    Fork(Box<[Tree; 2]>),
}

impl Tree {
    /// Joins the two rarest sources until one is left. The commoner of a pair gets the 0.
    pub(super) fn build(counts: &[u32]) -> Option<Self> {
        let used = counts.iter().zip(0..=255).filter(|&(&count, _)| count > 0);
        let mut sources: Vec<_> =
            used.map(|(&count, symbol)| (u64::from(count), Self::Leaf(symbol))).collect();
        sources.sort_by_key(|&(count, _)| Reverse(count));
        loop {
            let (rarest_count, rarest) = sources.pop()?;
            let Some((next_count, next)) = sources.pop() else { return Some(rarest) };
            let joined = rarest_count + next_count;
            let place = sources.partition_point(|&(count, _)| count >= joined);
            sources.insert(place, (joined, Self::Fork(Box::new([next, rarest]))));
        }
    }

    fn assign(&self, word: Codeword, table: &mut [Option<Codeword>]) {
        match self {
            Self::Leaf(symbol) => table[usize::from(*symbol)] = Some(word),
            Self::Fork(branches) => branches.iter().zip(0..).for_each(|(branch, bit)| {
                branch.assign(Codeword { bits: word.bits << 1 | bit, length: word.length + 1 }, table);
            }),
        }
    }

    /// Codes the tree, parents first: a 1 for a fork, or a 0 and the leaf's symbol.
    fn code(&self, coder: &mut impl Coder, symbol_bits: u32, forks_left: &mut usize) -> Result<Self> {
        let (symbol, branches) = match self {
            Self::Leaf(symbol) => (*symbol, [self; 2]),
            Self::Fork(branches) => (0, branches.each_ref()),
        };
        if !bit(coder, matches!(self, Self::Fork(_))) {
            return Ok(Self::Leaf(bits(coder, symbol.into(), symbol_bits) as u8));
        }
        *forks_left = forks_left.checked_sub(1).ok_or_else(Error::corrupt)?;
        let zero = branches[0].code(coder, symbol_bits, forks_left)?;
        Ok(Self::Fork(Box::new([zero, branches[1].code(coder, symbol_bits, forks_left)?])))
    }

    /// Codes a word bit by bit and returns the symbol that it leads to.
    pub(super) fn follow(&self, coder: &mut impl Coder, word: Codeword) -> u8 {
        let (mut node, mut rest) = (self, word.bits.unbounded_shl(u64::BITS - word.length));
        loop {
            match node {
                Self::Leaf(symbol) => return *symbol,
                Self::Fork(branches) => node = &branches[usize::from(bit(coder, rest >> 63 == 1))],
            }
            rest <<= 1;
        }
    }
}

struct Huffman;

impl Model for Huffman {
    fn code<C: Coder>(coder: &mut C, symbols: &mut [u8], stripe: &Stripe) -> Result<()> {
        let counts = if C::DECODES { [0; 256] } else { histogram(symbols) };
        let words = code_table(&counts);
        coder.begin_pixel(SIDE_INFORMATION);
        let known = Tree::build(&counts).unwrap_or(Tree::Leaf(0));
        let tree = known.code(coder, stripe.planes(), &mut (stripe.alphabet_size() - 1))?;
        for (position, symbol) in symbols.iter_mut().enumerate() {
            stripe.report_pixel(position)?;
            coder.begin_pixel(position);
            *symbol = tree.follow(coder, words[usize::from(*symbol)].unwrap_or_default());
        }
        Ok(())
    }
}
