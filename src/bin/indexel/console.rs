//! Text for people. Names come from users' files, so nothing is printed that could steer a terminal.

use std::io::{self, Write};

use indexel::Sequence;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::{Failure, Result};

/// Spells out control characters, and those that reverse the direction of text.
pub fn printable(text: &str) -> String {
    let mut printable = String::new();
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            printable.extend(letter.escape_default());
        } else {
            printable.push(letter);
        }
    }
    printable
}

/// A line on standard error. If that is closed, there is nobody left to tell.
pub fn remark(line: &str) {
    writeln!(io::stderr(), "{}", printable(line)).ok();
}

pub fn complain(message: &str) {
    remark(&format!("indexel: {message}"));
}

/// Writes to standard output. A reader that has seen enough, as `head` does, is no failure.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes.as_ref()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::from(error).about("standard output"))
        }
        _ => Ok(()),
    }
}

/// With commas between the thousands.
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// "1 file" or "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// ", 12 frames" or ", 3 pages", to go on a line about a file. Nothing for a still image.
pub fn count_pictures(sequence: Sequence, count: u32) -> String {
    match sequence {
        Sequence::Still => String::new(),
        Sequence::Pages => format!(", {}", counted(count as usize, "page")),
        _ => format!(", {}", counted(count as usize, "frame")),
    }
}

/// A bar on standard error, drawn only on a terminal.
pub struct Progress(pub ProgressBar);

impl Progress {
    const STEPS_PER_TASK: u64 = 1000;

    pub fn new(tasks: usize, is_hidden: bool) -> Self {
        if is_hidden {
            return Self(ProgressBar::hidden());
        }
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>3} {wide_msg}");
        let bar = ProgressBar::new(tasks as u64 * Self::STEPS_PER_TASK).with_finish(ProgressFinish::AndClear);
        Self(bar.with_style(style.expect("the template is valid")))
    }

    /// Runs one of the tasks, handing it the callback that the library takes.
    pub fn track<T>(&self, name: &str, task: impl FnOnce(indexel::Progress) -> T) -> T {
        self.0.set_message(printable(name));
        let shown = std::sync::atomic::AtomicU64::new(0);
        let advance = |fraction: f64| {
            let steps = (fraction * Self::STEPS_PER_TASK as f64) as u64;
            self.0.inc(steps.saturating_sub(shown.fetch_max(steps, std::sync::atomic::Ordering::Relaxed)));
            true
        };
        let result = task(&advance);
        advance(1.0);
        result
    }
}
