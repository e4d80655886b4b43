//! `indexel decode`

use std::path::{Path, PathBuf};

use indexel::formats::{self, OutputFormat};
use indexel::{ErrorKind, Image, Limits, Progress};

use crate::arguments::Decode;
use crate::batch::{Batch, Converted};
use crate::console::counted;
use crate::failure::{Failure, Result, Status};
use crate::files::{Destination, Input, Wanted};
use crate::source::{left_behind_warning, read_if_promising};

pub fn run(arguments: &Decode) -> Result<Status> {
    let batch = Batch::new(&arguments.files, Wanted::Ixl)?;
    // Any extension suits plain bytes, so a wrong one is reported only once an image turns up.
    let format = choose_format(arguments.format, &batch.destination);
    let limits = arguments.bounds.limits();
    let totals = batch.run(
        |input, path| rename(input, path, arguments.format.unwrap_or_default()),
        |input, progress| convert(input, format.clone(), &limits, progress),
    );
    batch.summarise(&totals, "");
    Ok(totals.status)
}

fn choose_format(flag: Option<OutputFormat>, destination: &Destination) -> Result<OutputFormat> {
    let extension = if let Destination::File(path) = destination { path.extension() } else { None };
    match (flag, extension) {
        (None, Some(extension)) => extension
            .to_string_lossy()
            .parse()
            .map_err(|error| Failure::usage(format!("{error} as the extension, or with --format"))),
        _ => Ok(flag.unwrap_or_default()),
    }
}

fn rename(input: &Input, path: &Path, format: OutputFormat) -> Result<PathBuf> {
    let is_plain = indexel::inspect(&read_if_promising(input, indexel::inspect)?)?.method.takes_bytes();
    let has_extension = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ixl"));
    Ok(match (is_plain, has_extension) {
        (true, true) => path.with_extension(""),
        (true, false) => path.with_added_extension("out"),
        (false, _) => path.with_extension(format.name()),
    })
}

fn convert(
    input: &Input,
    format: Result<OutputFormat>,
    limits: &Limits,
    progress: Progress,
) -> Result<Converted> {
    let ixl = read_if_promising(input, indexel::inspect)?;
    let source_bytes = ixl.len();
    match indexel::decompress_bytes_with(&ixl, limits, progress) {
        Err(error) if error.kind() == ErrorKind::WrongContent => {}
        plain => {
            return Ok(Converted {
                bytes: plain?,
                source_bytes,
                detail: String::new(),
                warnings: Vec::new(),
            });
        }
    }
    let format = format?;
    let image = indexel::restore_image_with(&ixl, limits, progress)?;
    let colours = match &image {
        Image::Indexed(image) => counted(image.palette().len(), "colour"),
        _ => "true colour".to_owned(),
    };
    Ok(Converted {
        bytes: formats::write_any(&image, format)?,
        source_bytes,
        detail: format!(", {}x{}, {colours}", image.width(), image.height(),),
        warnings: left_behind_warning(&format.leaves_behind_any(&image)).into_iter().collect(),
    })
}
