//! What a method says about itself, and the lists that follow from that.

use std::fmt;
use std::str::FromStr;

use super::{Codec, Content, Method, MethodOption};
use crate::{Error, ErrorKind};

pub(super) struct Declaration {
    /// In a file.
    pub(super) number: u8,
    pub(super) name: &'static str,
    pub(super) contents: &'static [Content],
    /// Oldest first, and none if this build lacks the method. A released one is never changed or removed.
    pub(super) revisions: &'static [Codec],
}

impl Declaration {
    /// A method for indexed images.
    pub(super) const fn new(number: u8, name: &'static str, revisions: &'static [Codec]) -> Self {
        Self { number, name, contents: &[Content::Indexed], revisions }
    }

    /// A method whose model is linked only with the `classic` feature.
    pub(super) const fn classic(number: u8, name: &'static str, revisions: &'static [Codec]) -> Self {
        Self::new(number, name, revisions).left_out_if(!cfg!(feature = "classic"))
    }

    /// Keeps the model from being linked.
    pub(super) const fn left_out_if(self, is_left_out: bool) -> Self {
        Self { revisions: if is_left_out { &[] } else { self.revisions }, ..self }
    }

    pub(super) const fn taking(self, contents: &'static [Content]) -> Self {
        Self { contents, ..self }
    }
}

/// Defines [`Method`] from the declarations, which must be listed by their numbers.
macro_rules! methods {
    ($($(#[$attribute:meta])* $variant:ident = $declaration:expr,)*) => {
        /// A way to code an image. `docs/methods.md` explains each.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$attribute])* $variant,)*
        }

        const _: () = { $(assert!(Method::$variant as u8 == $declaration.number);)* };

        // A match for each field, so that a small decoder links only the fields that it reads.
        impl Method {
            /// Every method, in the order of its number in a file.
            pub const ALL: &'static [Self] = &[$(Self::$variant,)*];

            /// The name on the command line and in JavaScript.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => const { $declaration.name },)* }
            }

            pub(crate) fn contents(self) -> &'static [Content] {
                match self { $(Self::$variant => const { $declaration.contents },)* }
            }

            fn revisions(self) -> &'static [Codec] {
                match self { $(Self::$variant => const { $declaration.revisions },)* }
            }
        }
    };
}
pub(super) use methods;

impl Method {
    /// Whether the method takes any file as plain bytes, where the others take an image.
    pub fn takes_bytes(self) -> bool {
        self.contents().contains(&Content::Bytes)
    }

    /// Whether the method takes true colour, where the others stay at 256 colours.
    pub fn takes_rgba(self) -> bool {
        self.contents().contains(&Content::Rgba)
    }

    /// Whether the method takes animations. Every method for images takes pages.
    pub fn takes_frames(self) -> bool {
        Codec::latest(self).is_ok_and(|codec| codec.start_frames.is_some())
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
