//! The one error type.

use std::borrow::Cow;
use std::fmt;

/// A result whose error is Indexel's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, for programs. [`ErrorKind::code`] is the same in JavaScript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are not an `.ixl` file.
    NotIxl,
    /// The bytes are in no image format that Indexel reads.
    NotAnImage,
    /// The file ends too early.
    Truncated,
    /// The file is damaged.
    Corrupt,
    /// The file needs a later release.
    NewerVersion,
    /// The file is valid, but this build cannot read its method or variant.
    Unsupported,
    /// The `.ixl` file holds another [`Content`](crate::Content) than was asked for.
    WrongContent,
    /// The image has samples finer than 8 bits, or more than 256 colours where a palette is needed.
    TooManyColours,
    /// The file has several frames or pages and none was chosen.
    MultipleFrames,
    /// The target format cannot hold the image.
    CannotRepresent,
    /// A size exceeds the [`Limits`](crate::Limits) or the available memory.
    LimitExceeded,
    /// The dimensions, indices and palette do not form an image.
    InvalidImage,
    /// An option is unknown or out of range.
    InvalidOption,
    /// The encoder's output did not decode to its input.
    VerifyFailed,
    /// The progress callback asked to stop.
    Cancelled,
}

impl ErrorKind {
    /// A stable name for this kind.
    pub fn code(self) -> &'static str {
        match self {
            Self::NotIxl => "not-ixl",
            Self::NotAnImage => "not-an-image",
            Self::Truncated => "truncated",
            Self::Corrupt => "corrupt",
            Self::NewerVersion => "newer-version",
            Self::Unsupported => "unsupported",
            Self::WrongContent => "wrong-content",
            Self::TooManyColours => "too-many-colours",
            Self::MultipleFrames => "multiple-frames",
            Self::CannotRepresent => "cannot-represent",
            Self::LimitExceeded => "limit-exceeded",
            Self::InvalidImage => "invalid-image",
            Self::InvalidOption => "invalid-option",
            Self::VerifyFailed => "verify-failed",
            Self::Cancelled => "cancelled",
        }
    }
}

/// A failure, with a message that names its cause and remedy.
#[cfg(not(decoder))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

/// In a small decoder no error can exist, so the code that would pass one on is left out. Its host throws instead,
/// with one message for each kind. So code that it runs must make an error only to fail with it.
#[cfg(decoder)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(std::convert::Infallible);

#[cfg(decoder)]
#[wasm_bindgen::prelude::wasm_bindgen(raw_module = "../../worker/host.ts")]
extern "C" {
    fn fail(kind: i32);
}

#[cfg(decoder)]
impl Error {
    pub(crate) fn new(kind: ErrorKind, _: impl Into<Cow<'static, str>>) -> Self {
        fail(kind as i32);
        unreachable!()
    }

    fn message(&self) -> &str {
        match self.0 {}
    }
}

#[cfg(not(decoder))]
impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text for people.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Error {
    /// Coded data or a header field that no encoder writes.
    pub(crate) fn corrupt() -> Self {
        Self::new(
            ErrorKind::Corrupt,
            "this .ixl file is damaged: its contents are not valid; get a fresh copy",
        )
    }

    pub(crate) fn newer_version() -> Self {
        Self::new(
            ErrorKind::NewerVersion,
            "this .ixl file is from a newer version of Indexel; update to open it",
        )
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled")
    }

    pub(crate) fn not_in_this_build() -> Self {
        Self::new(ErrorKind::Unsupported, "this build of Indexel lacks what the file needs; use the full one")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl std::error::Error for Error {}
