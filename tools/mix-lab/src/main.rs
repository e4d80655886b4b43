//! Trains the networks of `mix` and `screen`. See the README beside this crate.

mod adam;
mod files;
mod mix;
mod random;
mod screen;

use std::process::ExitCode;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str =
    "usage: mix-lab train IMAGES WEIGHTS | mix-lab score IMAGES | mix-lab train-screen IMAGES WEIGHTS";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [command, images, weights] if command == "train" => mix::train(images.as_ref(), weights.as_ref()),
        [command, images] if command == "score" => mix::score(images.as_ref()),
        [command, images, weights] if command == "train-screen" => {
            screen::train(images.as_ref(), weights.as_ref())
        }
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
