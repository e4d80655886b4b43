//! Between other formats' files and `.ixl`, with all their frames or pages.

use std::io::Write;
use std::ops::Range;

use super::frames::pages_at_once;
use super::stripes::side_by_side;
use super::{FrameDecoder, Progress, animating, encode_image_with};
use crate::container::pages;
use crate::formats::{
    Format, FrameReader, FrameWriter, Loaded, OutputFormat, PageFlaws, ReadOptions, WriteError, add_once,
};
use crate::{Error, Options, Result, Sequence};

/// An `.ixl` file, and how it differs from the image file that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The file.
    pub ixl: Vec<u8>,
    /// The source's format.
    pub format: Format,
    /// Frames or pages in the source.
    pub frames: u32,
    /// What the source holds and the file does not, such as "text".
    pub left_behind: Vec<String>,
    /// What was wrong with the source, though it could be read.
    pub warnings: Vec<String>,
    /// Whether quantising changed any colour, so that the file is not a lossless copy.
    pub quantized: bool,
}

/// [`encode_image`](crate::encode_image) for an image file, with a choice of frame, quantising and limits, and a report
/// of what was left behind. Its memory is that of the two files and a few frames, however many there are.
pub fn encode_file(
    file: &[u8],
    reading: &ReadOptions,
    options: &Options,
    progress: Progress,
) -> Result<Encoded> {
    options.check()?;
    let mut reader = FrameReader::new(file, reading)?;
    let Sequence::Animation { plays } = reader.sequence() else {
        let (mut encoded, flaws) = encode_pages(&reader, 0..reader.count(), options, progress)?;
        encoded.warnings.extend(PageFlaws::from_iter(&flaws).warnings());
        return Ok(encoded);
    };
    Ok(Encoded {
        ixl: animating::encode(&mut reader, plays, options, progress)?,
        format: reader.format(),
        frames: reader.count(),
        left_behind: reader.left_behind().to_vec(),
        warnings: reader.warnings().to_vec(),
        quantized: false,
    })
}

/// Codes each page as a still image, a few at a time. Each page's own flaws come apart from the file's warnings.
pub(crate) fn encode_pages(
    reader: &FrameReader,
    range: Range<u32>,
    options: &Options,
    progress: Progress,
) -> Result<(Encoded, Vec<Vec<String>>)> {
    let encode = |page: u32, progress: Progress| {
        let Loaded { image, format, frames, left_behind, warnings, quantized } = reader.page(page)?;
        let ixl = encode_image_with(image, options, progress)?;
        let (warnings, flaws) = reader.sort_flaws(warnings);
        Ok((Encoded { ixl, format, frames, left_behind, warnings, quantized }, flaws))
    };
    let (numbers, mut coded): (Vec<_>, Vec<_>) = (range.collect(), Vec::new());
    for batch in numbers.chunks(pages_at_once()) {
        let done = coded.len() as f64;
        let report = &|fraction| progress((done + fraction * batch.len() as f64) / numbers.len() as f64);
        coded.extend(side_by_side(batch.to_vec(), report, |page, report| {
            encode(page, report)
                .map_err(|error| if reader.count() > 1 { about_page(page, error) } else { error })
        })?);
    }
    let (coded, flaws): (Vec<_>, _) = coded.into_iter().unzip();
    let (mut files, mut reports) = (Vec::new(), coded.into_iter());
    let mut all = reports.next().expect("there is a page");
    for Encoded { ixl, left_behind, quantized, .. } in reports {
        files.push(ixl);
        left_behind.iter().for_each(|what| add_once(&mut all.left_behind, what));
        all.quantized |= quantized;
    }
    if !files.is_empty() {
        files.insert(0, all.ixl);
        all.ixl = pages::join(&files)?;
    }
    Ok((all, flaws))
}

fn about_page(page: u32, error: Error) -> Error {
    Error::new(error.kind(), format!("page {page}, counted from 0: {error}"))
}

impl OutputFormat {
    /// A format that holds all of such a file: TIFF for pages, and else PNG.
    pub fn default_for(sequence: Sequence) -> Self {
        if sequence == Sequence::Pages { Self::Tiff } else { Self::Png }
    }
}

impl FrameDecoder<'_> {
    /// Writes every picture to one file of another format, as it is decoded. Returns what that file lacks.
    pub fn write_to(
        mut self,
        output: impl Write,
        format: OutputFormat,
    ) -> std::result::Result<Vec<String>, WriteError> {
        let mut writer = FrameWriter::new(output, format, self.sequence(), self.count())?;
        while let Some(frame) = self.next_frame()? {
            writer.write(frame)?;
        }
        let left_behind = writer.left_behind().to_vec();
        writer.finish()?;
        Ok(left_behind)
    }
}
