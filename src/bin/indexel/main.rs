//! The `indexel` command: files, arguments and reports around the library.

mod arguments;
mod batch;
mod compare;
mod console;
mod decode;
mod encode;
mod failure;
mod files;
mod info;
mod method_flags;
mod source;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use failure::{Failure, Result, Status};

fn main() -> ExitCode {
    let status = run(Arguments::parse()).unwrap_or_else(|failure| {
        console::complain(&failure.message);
        failure.status
    });
    ExitCode::from(status as u8)
}

fn run(arguments: Arguments) -> Result<Status> {
    // With a handler, passing a file-size quota fails that one write, where it would end the process.
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    pool.use_current_thread()
        .build_global()
        .map_err(|error| Failure::new(format!("cannot start threads: {error}; use fewer with --threads")))?;
    match arguments.command {
        Command::Encode(arguments) => encode::run(&arguments),
        Command::Decode(arguments) => decode::run(&arguments),
        Command::Info(arguments) => info::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
    }
}
