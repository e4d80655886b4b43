//! `indexel decode`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use indexel::formats::{OutputFormat, WriteError};
use indexel::{Content, FrameDecoder, Info, Progress, Sequence};

use crate::arguments::Decode;
use crate::batch::{Batch, Converted};
use crate::console::{count_pictures, counted};
use crate::failure::{Failure, Result, Status};
use crate::files::{Destination, Input, Output, Wanted};
use crate::source::{left_behind_warning, read_if_promising};

pub fn run(arguments: &Decode) -> Result<Status> {
    let batch = Batch::new(&arguments.files, Wanted::Ixl)?;
    // Any extension suits plain bytes, so a wrong one is reported only once an image turns up.
    let format = choose_format(arguments.format, &batch.destination);
    let totals = batch.run(
        |input, path| rename(input, path, arguments),
        |input, output, progress| convert(input, output, format.clone(), arguments, progress),
    );
    batch.summarise(&totals, "");
    Ok(totals.status)
}

/// None leaves it to each file.
fn choose_format(flag: Option<OutputFormat>, destination: &Destination) -> Result<Option<OutputFormat>> {
    let extension = if let Destination::File(path) = destination { path.extension() } else { None };
    match (flag, extension) {
        (None, Some(extension)) => extension
            .to_string_lossy()
            .parse()
            .map(Some)
            .map_err(|error| Failure::usage(format!("{error} as the extension, or with --format"))),
        _ => Ok(flag),
    }
}

fn rename(input: &Input, path: &Path, arguments: &Decode) -> Result<PathBuf> {
    let info = indexel::inspect(&read_if_promising(input, indexel::inspect)?)?;
    let sequence = if arguments.frame.is_some() { Sequence::Still } else { info.sequence };
    let has_extension = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ixl"));
    Ok(match (info.content == Content::Bytes, has_extension) {
        (true, true) => path.with_extension(""),
        (true, false) => path.with_added_extension("out"),
        (false, _) => {
            path.with_extension(arguments.format.unwrap_or(OutputFormat::default_for(sequence)).name())
        }
    })
}

fn convert(
    input: &Input,
    output: &Output,
    format: Result<Option<OutputFormat>>,
    arguments: &Decode,
    progress: Progress,
) -> Result<Converted> {
    let (ixl, limits) = (read_if_promising(input, indexel::inspect)?, arguments.bounds.limits());
    let (info, source_bytes) = (indexel::inspect(&ixl)?, ixl.len());
    if info.content == Content::Bytes {
        if arguments.frame.is_some() {
            return Err(Failure::new("it holds plain bytes, which have no frames; leave out --frame"));
        }
        let bytes = indexel::decompress_bytes_with(&ixl, &limits, progress)?;
        output.write(&bytes)?;
        return Ok(Converted {
            written_bytes: bytes.len() as u64,
            source_bytes,
            detail: String::new(),
            warnings: Vec::new(),
        });
    }
    let format = format?;
    let decoder = FrameDecoder::new(&ixl, arguments.frame, &limits, progress)?;
    let (sequence, count) = (decoder.sequence(), decoder.count());
    let format = format.unwrap_or(OutputFormat::default_for(sequence));
    let (written_bytes, left_behind) = output.write_with(|out| {
        let mut counter = Counter { out, bytes: 0 };
        match decoder.write_to(&mut counter, format) {
            Ok(left_behind) => Ok((counter.bytes, left_behind)),
            Err(WriteError::Refused(error)) if !format.holds(sequence) => {
                Err(Failure::new(format!("{error} (--frame N, counted from 0)")))
            }
            Err(WriteError::Refused(error)) => Err(error.into()),
            Err(WriteError::Io(error)) => Err(error.into()),
        }
    })?;
    let picture = match arguments.frame.and_then(|page| info.pages.get(page as usize)) {
        None if sequence == Sequence::Pages => String::new(),
        page => describe(page.unwrap_or(&info)),
    };
    let (detail, warnings) =
        (count_pictures(sequence, count) + &picture, left_behind_warning(&left_behind).into_iter().collect());
    Ok(Converted { written_bytes, source_bytes, detail, warnings })
}

fn describe(info: &Info) -> String {
    let colours = if info.content == Content::Indexed {
        counted(info.colours, "colour")
    } else {
        "true colour".to_owned()
    };
    format!(", {}x{}, {colours}", info.width, info.height)
}

struct Counter<'a> {
    out: &'a mut dyn Write,
    bytes: u64,
}

impl Write for Counter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes).inspect(|&written| self.bytes += written as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
