//! How to encode.

use std::fmt;
use std::str::FromStr;

use crate::method::{Codec, Settings};
use crate::{Error, ErrorKind, Limits, Method, Result};

/// How much time `mix` and `screen` spend, in both directions, for a smaller file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// Several times quicker than the default.
    Fast,
    /// Quick enough to decode in a web page.
    #[default]
    Balanced,
    /// The smallest file.
    Max,
}

impl Effort {
    /// Every effort, quickest first.
    pub const ALL: &'static [Self] = &[Self::Fast, Self::Balanced, Self::Max];

    /// The name on the command line and in JavaScript.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Balanced => "balanced",
            Self::Max => "max",
        }
    }
}

impl fmt::Display for Effort {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Effort {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|effort| effort.name().eq_ignore_ascii_case(name.trim()));
        found.copied().ok_or_else(|| {
            Error::new(
                ErrorKind::InvalidOption,
                format!("there is no effort {name:?}; use fast, balanced or max"),
            )
        })
    }
}

/// The encoder's settings. Start from the default and change fields.
///
/// ```
/// let mut options = indexel::Options::default();
/// options.method = indexel::Method::Ppm;
/// options.set("order", 3);
/// options.check()?;
/// # Ok::<(), indexel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The method. [`encode_image`](crate::encode_image) turns from `Mix` to `Screen` for an animation or more than
    /// 256 colours, unless `is_method_fixed`. [`encode`](crate::encode) never changes the method.
    pub method: Method,
    /// Used by `mix` and `screen`; other methods ignore it.
    pub effort: Effort,
    /// Keeps the colours and metadata, but lets the encoder drop, merge and reorder palette entries.
    pub pixels_only: bool,
    /// Decodes the output and compares it with the input. On by default.
    pub verify: bool,
    /// Rows in each stripe. By default the image's size decides. An animation has no stripes.
    pub stripe_rows: Option<u32>,
    /// The largest image to accept.
    pub limits: Limits,
    /// Refuses what `Mix` cannot code, where it would give way to `Screen`.
    pub is_method_fixed: bool,
    method_options: Vec<(String, String)>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            effort: Effort::default(),
            pixels_only: false,
            verify: true,
            stripe_rows: None,
            limits: Limits::default(),
            is_method_fixed: false,
            method_options: Vec::new(),
        }
    }
}

impl Options {
    /// Sets one of [`Method::options`]. The value is checked when encoding, or by [`Options::check`].
    pub fn set(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.method_options.push((name.to_owned(), value.to_string()));
        self
    }

    /// Fails if the method lacks one of the options, or does not allow its value.
    pub fn check(&self) -> Result<()> {
        self.resolve().map(drop)
    }

    pub(super) fn check_image_method(&self) -> Result<()> {
        let message = "ppmc takes a file's plain bytes, not an image; compress the file as bytes";
        if self.method.takes_bytes() { Err(Error::new(ErrorKind::InvalidOption, message)) } else { Ok(()) }
    }

    pub(crate) fn resolve(&self) -> Result<(&'static Codec, Settings)> {
        if self.stripe_rows == Some(0) {
            return Err(Error::new(ErrorKind::InvalidOption, "a stripe cannot have 0 rows; use 1 or more"));
        }
        let codec = Codec::latest(self.method)?;
        let mut settings = Settings::defaults(codec.options);
        if settings.has("effort") {
            settings.set(self.method, "effort", self.effort.name())?;
        }
        for (name, value) in &self.method_options {
            settings.set(self.method, name, value)?;
        }
        Ok((codec, settings))
    }
}
