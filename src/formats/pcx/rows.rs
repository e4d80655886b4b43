//! Rows of bytes, stored as they are or in runs.

use crate::Result;
use crate::formats::Format::Pcx;

const RUN_MARK: u8 = 0xc0;

pub(super) struct Rows<'a> {
    pub(super) rest: &'a [u8],
    has_runs: bool,
    /// The length and value of what is left of a run.
    run: (usize, u8),
}

impl<'a> Rows<'a> {
    pub(super) fn new(data: &'a [u8], has_runs: bool) -> Self {
        Self { rest: data, has_runs, run: (0, 0) }
    }

    /// Returns how far the last run passes the end. The next row starts with that.
    pub(super) fn fill(&mut self, mut row: &mut [u8]) -> Result<usize> {
        while !row.is_empty() {
            if self.run.0 == 0 {
                let mut next = || self.rest.split_off_first().copied().ok_or_else(|| Pcx.truncated());
                self.run = match next()? {
                    count @ RUN_MARK.. if self.has_runs => (usize::from(count - RUN_MARK), next()?),
                    byte => (1, byte),
                };
            }
            let length = self.run.0.min(row.len());
            row.split_off_mut(..length).unwrap_or_default().fill(self.run.1);
            self.run.0 -= length;
        }
        Ok(self.run.0)
    }
}
