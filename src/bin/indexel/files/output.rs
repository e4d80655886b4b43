//! Where each result goes.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf, is_separator};
use std::{fmt, fs};

use indexel::formats::OutputFormat;

use super::{Input, Inputs, PIPE, atomic};
use crate::arguments::Files;
use crate::console;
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
            Ok(Output { path, force, makes_folders: matches!(self, Self::Folder(_)) })
        };
        let outputs: Vec<Result<Output>> = inputs.iter().map(name).collect();

        let sources: HashSet<_> = inputs.iter().map(|input| identity(&input.path)).collect();
        let mut claims: HashMap<PathBuf, Vec<&Input>> = HashMap::new();
        for (input, output) in inputs.iter().zip(&outputs) {
            if let Ok(Output { path: Some(path), .. }) = output {
                claims.entry(identity(path)).or_default().push(input);
            }
        }
        let vet = |(input, output): (&Input, Result<Output>)| {
            let output = output?;
            if let Some(target) = output.path.as_deref().map(identity) {
                if sources.contains(&target) {
                    return Err(Failure::new(format!(
                        "{output} is an input, and is never replaced; choose another name with -o"
                    )));
                }
                if let Some(rival) =
                    claims.get(&target).into_iter().flatten().find(|rival| rival.path != input.path)
                {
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

/// One spelling for all the paths that lead to a file, whether or not it exists yet.
fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or(path.to_owned());
    let resolve = |ancestor: &Path| {
        let mut resolved = ancestor.canonicalize().ok()?;
        for part in absolute.strip_prefix(ancestor).ok()? {
            if part == ".." {
                resolved.pop();
            } else {
                resolved.push(part);
            }
        }
        Some(resolved)
    };
    absolute.ancestors().find_map(resolve).unwrap_or(absolute.clone())
}

pub struct Output {
    /// None for standard output.
    path: Option<PathBuf>,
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
            Some(path) if path.is_file() => Err(self.exists()),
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
        let Some(path) = &self.path else { return console::print(bytes) };
        let cannot_write = |error: io::Error| Failure::from(error).about(format_args!("cannot write {self}"));
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            // A device or named pipe must be written to, not replaced.
            return fs::write(path, bytes).map_err(cannot_write);
        }
        if let Some(folder) = path.parent().filter(|_| self.makes_folders) {
            fs::create_dir_all(folder).map_err(cannot_write)?;
        }
        atomic::write(path, bytes, self.force).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => self.exists(),
            _ => cannot_write(error),
        })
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
