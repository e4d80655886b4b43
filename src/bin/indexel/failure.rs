//! Failures and the exit status that each leads to.

use std::{fmt, io};

use indexel::ErrorKind;

pub type Result<T> = std::result::Result<T, Failure>;

/// In rising order of gravity: a run ends with the gravest that it met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done = 0,
    FileFailed = 1,
    WrongUsage = 2,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub message: String,
    pub status: Status,
}

impl Failure {
    pub fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), status: Status::FileFailed }
    }

    pub fn usage(message: impl ToString) -> Self {
        Self { message: message.to_string(), status: Status::WrongUsage }
    }

    pub fn about(self, subject: impl fmt::Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}

/// The library's messages also serve the page, so the flag that applies the remedy is added here.
impl From<indexel::Error> for Failure {
    fn from(error: indexel::Error) -> Self {
        let flag = match error.kind() {
            ErrorKind::TooManyColours => " (--quantize 256, with or without --dither)",
            ErrorKind::MultipleFrames => " (--frame N, counted from 0)",
            ErrorKind::NotAnImage => " (--method ppmc compresses any file, and --raw WxH reads bare pixels)",
            _ => "",
        };
        Self::new(format!("{error}{flag}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::new(match error.kind() {
            io::ErrorKind::NotFound => "no such file or folder; check the path".to_owned(),
            io::ErrorKind::PermissionDenied => "permission denied; check who may use it".to_owned(),
            io::ErrorKind::StorageFull => "no space left on the disk; free some".to_owned(),
            io::ErrorKind::OutOfMemory => "not enough memory to hold it; free some".to_owned(),
            _ => error.to_string(),
        })
    }
}
