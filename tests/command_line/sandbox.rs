//! An empty folder to run the command in.

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use indexel::IndexedImage;
use indexel::formats::{self, OutputFormat};

use crate::common::{files_in, patchy_image};

pub const INDEXEL: &str = env!("CARGO_BIN_EXE_indexel");

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub bytes: Vec<u8>,
    pub out: String,
    pub errors: String,
}

impl Run {
    #[track_caller]
    pub fn ends(self, status: i32, complaint: &str) -> Self {
        assert!(
            self.status == Some(status) && self.errors.contains(complaint),
            "{:?}: {}",
            self.status,
            self.errors
        );
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.ends(0, "")
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Saves a PNG whose pixels depend on its name.
    pub fn add_image(&self, name: &str) -> IndexedImage {
        let image = patchy_image(24, 16, 6, 20, name.bytes().map(u64::from).sum());
        self.write(name, formats::write(&image, OutputFormat::Png).unwrap());
        image
    }

    pub fn image(&self, name: &str) -> IndexedImage {
        formats::read(&self.read(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let files = files_in(self.0.path(), &[]);
        files
            .iter()
            .map(|path| path.strip_prefix(self.0.path()).unwrap().to_str().unwrap().replace('\\', "/"))
            .collect()
    }

    /// The arguments are separated by spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, &[])
    }

    pub fn pipe(&self, arguments: &str, input: &[u8]) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input).and_then(|()| file.rewind()).unwrap();
        self.finish(Command::new(INDEXEL).args(arguments.split(' ')).stdin(file))
    }

    pub fn finish(&self, command: &mut Command) -> Run {
        let output = command.current_dir(self.0.path()).output().unwrap();
        let [out, errors] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Run { status: output.status.code(), bytes: output.stdout, out, errors }
    }
}
