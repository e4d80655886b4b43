//! The methods' names and their numbers in a file.

use std::fmt;
use std::str::FromStr;

use super::{Codec, MethodOption};
use crate::{Error, ErrorKind};

/// A way to code an image. `docs/methods.md` explains each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Context mixing: the smallest files.
    #[default]
    Mix = 0,
    /// One bitplane at a time, with a fixed template.
    Bitplane = 1,
    /// Prediction by partial matching on the neighbouring pixels.
    Ppm = 2,
    /// `bitplane` for the top planes and `ppm` for the low four bits.
    Combined = 3,
    /// Tree coding with a balanced context tree.
    FpacB = 4,
    /// Tree coding with the fast context tree.
    FpacF = 5,
    /// A template found by search.
    FreeTemplate = 6,
    /// Tree coding led by a few searched pixels.
    Hybrid = 7,
    /// A context tree found by search and sent in the file.
    FreeTree = 8,
    /// Huffman coding.
    Huffman = 9,
    /// Golomb codes of the differences between neighbours.
    Golomb = 10,
    /// Lempel–Ziv–Welch.
    Lzw = 11,
    /// Run-length coding.
    Rle = 12,
    /// Order-0 arithmetic coding.
    Arithmetic = 13,
    /// PPMC on the plain bytes of any file.
    Ppmc = 14,
}

impl Method {
    /// Every method, in the order of its number in a file.
    pub const ALL: &'static [Self] = &[
        Self::Mix,
        Self::Bitplane,
        Self::Ppm,
        Self::Combined,
        Self::FpacB,
        Self::FpacF,
        Self::FreeTemplate,
        Self::Hybrid,
        Self::FreeTree,
        Self::Huffman,
        Self::Golomb,
        Self::Lzw,
        Self::Rle,
        Self::Arithmetic,
        Self::Ppmc,
    ];

    /// The name on the command line and in JavaScript.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mix => "mix",
            Self::Bitplane => "bitplane",
            Self::Ppm => "ppm",
            Self::Combined => "combined",
            Self::FpacB => "fpac-b",
            Self::FpacF => "fpac-f",
            Self::FreeTemplate => "free-template",
            Self::Hybrid => "hybrid",
            Self::FreeTree => "free-tree",
            Self::Huffman => "huffman",
            Self::Golomb => "golomb",
            Self::Lzw => "lzw",
            Self::Rle => "rle",
            Self::Arithmetic => "arithmetic",
            Self::Ppmc => "ppmc",
        }
    }

    /// Whether the method takes any file as plain bytes, where the others take an image.
    pub fn takes_bytes(self) -> bool {
        self == Self::Ppmc
    }

    /// The options that the method accepts.
    pub fn options(self) -> &'static [MethodOption] {
        Codec::latest(self).map_or(&[], |codec| codec.options)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(name.trim()));
        found.copied().ok_or_else(|| {
            let names = Self::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ");
            Error::new(ErrorKind::InvalidOption, format!("there is no method {name:?}; use one of {names}"))
        })
    }
}
