//! Where each result goes.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf, is_separator};
use std::{fmt, fs};

use indexel::formats::OutputFormat;

use super::access::Access;
use super::atomic::Draft;
use super::paths::{PathMap, folds_case, is_descriptor, through_links};
use super::{Input, Inputs, PIPE};
use crate::arguments::Files;
use crate::failure::{Failure, Result};

/// What `-o` means.
pub enum Destination<'a> {
    BesideInput,
    Folder(&'a Path),
    File(&'a Path),
    StandardOutput,
}

impl<'a> Destination<'a> {
    pub fn new(files: &'a Files, inputs: &Inputs) -> Result<Self> {
        let is_piped = inputs.files.iter().any(Input::is_standard_input);
        if is_piped && inputs.is_batch {
            return Err(Failure::usage("standard input (-) must be the only input"));
        }
        let Some(path) = files.output.as_deref() else {
            return Ok(if is_piped { Self::StandardOutput } else { Self::BesideInput });
        };
        let is_pipe = path == Path::new(PIPE) || path == Path::new("/dev/stdout");
        let is_folder = !is_pipe && (path.is_dir() || path.to_string_lossy().ends_with(is_separator));
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let is_file = !is_folder
            && (is_pipe || path.exists() || extension == "ixl" || extension.parse::<OutputFormat>().is_ok());
        if is_file && inputs.files.len() > 1 {
            Err(Failure::usage(format!(
                "several inputs cannot all go to {}; give -o a folder",
                path.display()
            )))
        } else if is_folder && is_piped {
            Err(Failure::usage("standard input has no name to use in a folder; give -o a file"))
        } else if is_pipe {
            Ok(Self::StandardOutput)
        } else if is_folder || inputs.is_batch && !is_file {
            Ok(Self::Folder(path))
        } else {
            Ok(Self::File(path))
        }
    }

    /// Any open file may be the one that standard output leads to, as after `-o /dev/fd/3 3>&1`.
    pub fn may_be_standard_output(&self) -> bool {
        matches!(self, Self::StandardOutput) || matches!(self, Self::File(path) if is_descriptor(path))
    }

    /// Gives each input an output, or the reason why it can have none. `rename` is told the input's path.
    pub fn assign(
        &self,
        inputs: &[Input],
        force: bool,
        rename: impl Fn(&Input, &Path) -> Result<PathBuf>,
    ) -> Vec<Result<Output>> {
        let name = |input: &Input| {
            input.check()?;
            let path = match *self {
                Self::BesideInput => Some(rename(input, &input.path)?),
                Self::Folder(folder) => Some(folder.join(rename(input, &input.relative)?)),
                Self::File(path) => Some(path.to_owned()),
                Self::StandardOutput => None,
            };
            let source = if input.is_standard_input() { "/dev/stdin".into() } else { input.path.clone() };
            Ok(Output { path, source, force, makes_folders: matches!(self, Self::Folder(_)) })
        };
        let outputs: Vec<Result<Output>> = inputs.iter().map(name).collect();

        let sources = PathMap::new(inputs.iter().map(|input| (input.path.as_path(), ())), folds_case);
        let claims = outputs
            .iter()
            .zip(inputs)
            .filter_map(|(output, input)| Some((output.as_ref().ok()?.path.as_deref()?, input)));
        let claims = PathMap::new(claims, folds_case);
        let vet = |(input, output): (&Input, Result<Output>)| {
            let output = output?;
            if let Some(target) = &output.path {
                if sources.get(target).next().is_some() {
                    return Err(Failure::new(format!(
                        "{output} is an input, and is never replaced; choose another name with -o"
                    )));
                }
                if let Some(rival) = claims.get(target).find(|rival| rival.path != input.path) {
                    return Err(Failure::new(format!(
                        "it and {rival} have the same output name, {output}, so neither is written; rename one, or use -o"
                    )));
                }
            }
            output.check_is_free().map(|()| output)
        };
        inputs.iter().zip(outputs).map(vet).collect()
    }
}

pub struct Output {
    /// None for standard output.
    path: Option<PathBuf>,
    /// The input, which bounds who may read the output.
    source: PathBuf,
    force: bool,
    makes_folders: bool,
}

impl Output {
    /// Saves the wait for a result that could not be written. Writing checks again.
    fn check_is_free(&self) -> Result<()> {
        match &self.path {
            Some(path) if path.is_dir() => {
                Err(Failure::new(format!("{self} is a folder; choose another name with -o")))
            }
            _ if self.force => Ok(()),
            Some(path) if path.is_file() && !is_descriptor(path) => Err(self.exists()),
            None if io::stdout().is_terminal() => Err(Failure::usage(
                "the output is binary and would go to the terminal; redirect it, or use -o",
            )),
            _ => Ok(()),
        }
    }

    fn exists(&self) -> Failure {
        Failure::new(format!("{self} already exists; use --force to replace it"))
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.write_with(|out| Ok(out.write_all(bytes)?))
    }

    /// Lets `fill` write a little at a time. A file appears only if it succeeds.
    pub fn write_with<T>(&self, fill: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let Some(path) = &self.path else { return self.pour(io::stdout().lock(), fill) };
        let cannot_write = |error| self.cannot_write(error);
        let is_device = fs::metadata(path).is_ok_and(|found| !found.is_file());
        if is_device || is_descriptor(path) {
            // These must be written to, not replaced. Whoever opened a file has emptied it, or wants it added to.
            let file = fs::File::options().write(true).append(!is_device).open(path);
            return self.pour(file.map_err(cannot_write)?, fill);
        }
        if let Some(folder) = path.parent().filter(|_| self.makes_folders) {
            fs::create_dir_all(folder).map_err(cannot_write)?;
        }
        let target = if self.force { through_links(path) } else { path.clone() };
        let access = Access::within([&self.source, &target]);
        let draft = Draft::new(&target, &access).map_err(cannot_write)?;
        let result = self.pour(&draft.file, fill)?;
        draft.keep(self.force).map(|()| result).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => self.exists(),
            _ => cannot_write(error),
        })
    }

    /// Blames this output for its own failures, whatever `fill` made of them.
    fn pour<T>(&self, out: impl Write, fill: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let mut sink = Sink { out: BufWriter::new(out), failure: None };
        let result = fill(&mut sink).and_then(|result| Ok(sink.flush().map(|()| result)?));
        sink.failure.map_or(result, |error| Err(self.cannot_write(error)))
    }

    fn cannot_write(&self, error: io::Error) -> Failure {
        Failure::from(error).about(format_args!("cannot write {self}"))
    }
}

/// Remembers why writing failed. A reader that has seen enough, as `head` does, is no failure.
struct Sink<W> {
    out: W,
    failure: Option<io::Error>,
}

impl<W> Sink<W> {
    fn watch(&mut self, outcome: io::Result<()>) -> io::Result<()> {
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(self.failure.insert(error).kind().into())
            }
            _ => Ok(()),
        }
    }
}

impl<W: Write> Write for Sink<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.out.write_all(bytes);
        self.watch(outcome).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.out.flush();
        self.watch(outcome)
    }
}

impl fmt::Display for Output {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => path.display().fmt(formatter),
            None => formatter.write_str("standard output"),
        }
    }
}
