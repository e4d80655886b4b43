//! Converting many files on all threads, each failing alone.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::arguments::Files;
use crate::console::{self, Progress, grouped, printable};
use crate::failure::{Failure, Result, Status};
use crate::files::{Destination, Input, Inputs, Output, Wanted};

/// What to say of a file that has been written.
pub struct Converted {
    pub written_bytes: u64,
    pub source_bytes: usize,
    /// Ends the file's line in the report.
    pub detail: String,
    /// Whatever was lost. Printed even with `--quiet`.
    pub warnings: Vec<String>,
}

#[derive(Default)]
pub struct Totals {
    pub status: Status,
    pub written: usize,
    pub failed: usize,
    pub bytes_read: u64,
    pub bytes_written: u64,
}

pub struct Batch<'a> {
    files: &'a Files,
    pub inputs: Inputs,
    pub destination: Destination<'a>,
}

impl<'a> Batch<'a> {
    pub fn new(files: &'a Files, wanted: Wanted) -> Result<Self> {
        let inputs = Inputs::gather(&files.inputs, wanted);
        Ok(Self { files, destination: Destination::new(files, &inputs)?, inputs })
    }

    pub fn run(
        &self,
        rename: impl Fn(&Input, &Path) -> Result<PathBuf>,
        convert: impl Fn(&Input, &Output, indexel::Progress) -> Result<Converted> + Sync,
    ) -> Totals {
        let outputs = self.destination.assign(&self.inputs.files, self.files.force, rename);
        let progress = Progress::new(outputs.len(), self.files.quiet);
        let queue = Mutex::new(self.inputs.files.iter().zip(outputs));
        let totals = Mutex::new(Totals::default());
        let next = || queue.lock().expect("nothing panics with the lock").next();
        // One file to a thread bounds the memory in use. Threads that run out of files help with stripes.
        rayon::broadcast(|_| {
            while let Some((input, output)) = next() {
                let result = progress.track(&input.to_string(), |report| {
                    let output = output?;
                    let converted = catch_unwind(AssertUnwindSafe(|| convert(input, &output, report)))
                        .map_err(|_| {
                            Failure::new("it met a bug in Indexel; try saving it in another format")
                        })??;
                    Ok((output, converted))
                });
                let mut totals = totals.lock().expect("nothing panics with the lock");
                progress.0.suspend(|| self.record(input, result, &mut totals));
            }
        });
        totals.into_inner().expect("nothing panics with the lock")
    }

    fn record(&self, input: &Input, result: Result<(Output, Converted)>, totals: &mut Totals) {
        match result {
            Ok((output, Converted { written_bytes, source_bytes, detail, warnings })) => {
                let (before, after) = (source_bytes as u64, written_bytes);
                self.report(&format!(
                    "{input} -> {output}: {} -> {} bytes{detail}",
                    grouped(before),
                    grouped(after)
                ));
                warnings.iter().for_each(|warning| console::remark(&format!("{input}: {warning}")));
                totals.written += 1;
                totals.bytes_read += before;
                totals.bytes_written += after;
            }
            Err(failure) => {
                totals.failed += 1;
                totals.status = totals.status.max(failure.status);
                console::complain(&failure.about(input).message);
            }
        }
    }

    /// A line about the work done, kept out of the way of piped data.
    pub fn report(&self, line: &str) {
        if self.files.quiet {
            return;
        }
        if self.destination.may_be_standard_output() || console::print(printable(line) + "\n").is_err() {
            console::remark(line);
        }
    }

    /// Ends a batch with its counts, followed by `detail`.
    pub fn summarise(&self, totals: &Totals, detail: &str) {
        if self.inputs.is_batch {
            let failed =
                if totals.failed > 0 { format!(", {} failed", totals.failed) } else { String::new() };
            let (before, after) = (grouped(totals.bytes_read), grouped(totals.bytes_written));
            let written = console::counted(totals.written, "file");
            self.report(&format!("{written} written{failed}: {before} -> {after} bytes{detail}"));
        }
    }
}
