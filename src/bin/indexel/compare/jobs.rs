//! Job files: one input and its options to a line, as any editor saves them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Parser;

use crate::arguments::{Arguments, Command, Compare};
use crate::failure::{Failure, Result};
use crate::files::Input;

/// Each job, or what is wrong with it, after its line's number.
pub fn read(list: &Input) -> Result<Vec<(usize, Result<Compare>)>> {
    let text = decode_text(&list.read()?).replace("\r\n", "\n");
    if text.contains('\0') {
        return Err(Failure::new(
            "this is not a text file; a job file has one input and its options to a line",
        ));
    }
    let folder = list.path.parent().unwrap_or(Path::new(""));
    // Joining files leaves byte-order marks within the text, and `copy` in Windows ends it with Ctrl-Z.
    let is_padding =
        |letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}');
    let lines = (1..).zip(text.split(['\n', '\r']).map(|line| line.trim_matches(is_padding)));
    let jobs: Vec<_> = lines
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .map(|(number, line)| (number, parse(line, folder)))
        .collect();
    if jobs.is_empty() {
        return Err(Failure::new("it has no jobs; write one input and its options on each line"));
    }
    Ok(jobs)
}

/// UTF-8 or UTF-16. Without a byte-order mark, the zero bytes of ASCII letters show the latter and its order.
fn decode_text(bytes: &[u8]) -> String {
    let pairs = bytes.as_chunks::<2>().0;
    let zeros_at = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let unit_of = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ if zeros_at(1) * 2 > pairs.len() => u16::from_le_bytes,
        _ if zeros_at(0) * 2 > pairs.len() => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes).into_owned(),
    };
    String::from_utf16_lossy(&pairs.iter().copied().map(unit_of).collect::<Vec<_>>())
}

/// The line continues the command line, so flags given there apply to every job unless it overrides them.
fn parse(line: &str, folder: &Path) -> Result<Compare> {
    let words = split_words(line)?;
    if words.iter().any(|word| word.contains(char::REPLACEMENT_CHARACTER)) {
        return Err(Failure::new("it is in an unknown encoding; save the job file as UTF-8"));
    }
    let whole_run = ["--jobs", "--json", "--csv", "--threads", "--help", "-h"];
    if let Some(flag) =
        words.iter().find(|word| word.split('=').next().is_some_and(|flag| whole_run.contains(&flag)))
    {
        return Err(Failure::new(format!("{flag} applies to the whole run; give it on the command line")));
    }
    let parsed = Arguments::try_parse_from(std::env::args_os().chain(words.into_iter().map(OsString::from)));
    let Command::Compare(mut job) = parsed.map_err(|error| Failure::new(first_paragraph(&error)))?.command
    else {
        unreachable!("the command line began with `compare`")
    };
    // A line has one input, so several words are a name with spaces that was left unquoted.
    let words: Vec<_> = job.inputs.iter().map(|word| word.to_string_lossy()).collect();
    job.inputs = vec![locate(&words.join(" "), folder)?];
    Ok(job)
}

fn first_paragraph(error: &clap::Error) -> String {
    let text = error.to_string();
    let lines: Vec<_> = text
        .trim_start_matches("error: ")
        .lines()
        .take_while(|line| !line.is_empty())
        .map(str::trim)
        .collect();
    lines.join(" ")
}

/// Looks beside the job file, then in the current folder. Backslashes from Windows separate folders anywhere.
fn locate(name: &str, folder: &Path) -> Result<PathBuf> {
    if name.is_empty() {
        return Err(Failure::new("it names no input; start the line with a file"));
    }
    let spellings = [name.to_owned(), name.replace('\\', "/")];
    let mut places = spellings.iter().flat_map(|name| [folder.join(name), PathBuf::from(name)]);
    places.find(|path| path.exists()).ok_or_else(|| {
        Failure::new(format!(
            "{name}: no such file beside the job file or in the current folder; check the path"
        ))
    })
}

/// Quotes group words and `#` starts a comment. Unlike in a shell, backslashes and apostrophes in names are plain.
fn split_words(line: &str) -> Result<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut letters = line.chars();
    while let Some(letter) = letters.next() {
        let starts_value = word.as_ref().is_none_or(|word| word.ends_with('='));
        let closers: &[char] = match letter {
            '"' => &['"'],
            '“' | '„' if starts_value => &['”', '“'],
            '\'' if starts_value => &['\''],
            '‘' if starts_value => &['’'],
            '#' if word.is_none() => break,
            _ if letter.is_whitespace() => {
                words.extend(word.take());
                continue;
            }
            _ => {
                word.get_or_insert_default().push(letter);
                continue;
            }
        };
        let unclosed = || Failure::new(format!("a quote ({letter}) is never closed; close it"));
        let (quoted, rest) = letters.as_str().split_once(closers).ok_or_else(unclosed)?;
        word.get_or_insert_default().push_str(quoted);
        letters = rest.chars();
    }
    words.extend(word);
    Ok(words)
}
