//! Times one call of the library, in a process of its own so that the peak memory is that call's.
//!
//! ```text
//! indexel-bench encode THREADS SECONDS INPUT OUTPUT.ixl [NAME=VALUE]...
//! indexel-bench decode THREADS SECONDS INPUT.ixl
//! indexel-bench pixels INPUT     a line "WIDTH HEIGHT COLOURS", the palette as RGBA, then the indices
//! indexel-bench colours INPUT    a line "WIDTH HEIGHT", then the pixels as RGBA
//! ```

use std::alloc::System;
use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use indexel::{Options, formats};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[global_allocator]
static HEAP: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["encode", threads, seconds, input, output, settings @ ..] => {
            Timer::new(threads, seconds).and_then(|timer| encode(&timer, input, output, settings))
        }
        ["decode", threads, seconds, input] => {
            Timer::new(threads, seconds).and_then(|timer| decode(&timer, input))
        }
        ["pixels", input] => print_pixels(input),
        ["colours", input] => print_colours(input),
        _ => Err("use encode, decode, pixels or colours, as the top of bench/src/main.rs describes".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

struct Timer {
    seconds: f64,
}

impl Timer {
    fn new(threads: &str, seconds: &str) -> Result<Self> {
        rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).use_current_thread().build_global()?;
        Ok(Self { seconds: seconds.parse()? })
    }

    /// Repeats `work` until the time is used up, and returns its result and its shortest time.
    fn run<T>(&self, work: impl Fn() -> indexel::Result<T>) -> Result<(T, f64)> {
        let (first_start, mut shortest) = (Instant::now(), f64::INFINITY);
        loop {
            let start = Instant::now();
            let result = std::hint::black_box(work()?);
            shortest = shortest.min(start.elapsed().as_secs_f64());
            if first_start.elapsed().as_secs_f64() >= self.seconds {
                return Ok((result, shortest));
            }
        }
    }
}

fn encode(timer: &Timer, input: &str, output: &str, settings: &[&str]) -> Result<()> {
    let mut options = Options::default();
    options.verify = false;
    for setting in settings {
        match setting.split_once('=').ok_or("a setting is NAME=VALUE")? {
            ("method", name) => options.method = name.parse()?,
            ("effort", name) => options.effort = name.parse()?,
            ("pixels-only", flag) => options.pixels_only = flag.parse()?,
            ("stripe-rows", rows) => options.stripe_rows = Some(rows.parse()?),
            (name, value) => _ = options.set(name, value),
        }
    }
    let (ixl, seconds) = if options.method.takes_bytes() {
        let bytes = std::fs::read(input)?;
        timer.run(|| indexel::compress_bytes(&bytes, &options))?
    } else {
        let image = formats::read_any(&std::fs::read(input)?)?;
        timer.run(|| indexel::encode_image(&image, &options))?
    };
    std::fs::write(output, &ixl)?;
    print_measures(&ixl, seconds)
}

fn decode(timer: &Timer, input: &str) -> Result<()> {
    let ixl = std::fs::read(input)?;
    let seconds = if indexel::inspect(&ixl)?.method.takes_bytes() {
        timer.run(|| indexel::decompress_bytes(&ixl))?.1
    } else {
        timer.run(|| indexel::restore_image(&ixl))?.1
    };
    print_measures(&ixl, seconds)
}

fn print_measures(ixl: &[u8], seconds: f64) -> Result<()> {
    let peak_heap = HEAP.max_allocated();
    let indexel::Info { total_bytes, payload_bytes, stripes, .. } = indexel::inspect(ixl)?;
    println!(
        r#"{{"seconds": {seconds}, "peak_heap": {peak_heap}, "size": {total_bytes}, "payload": {payload_bytes}, "stripes": {stripes}}}"#
    );
    Ok(())
}

fn print_pixels(input: &str) -> Result<()> {
    let image = formats::read(&std::fs::read(input)?)?;
    let mut output = std::io::stdout().lock();
    writeln!(output, "{} {} {}", image.width(), image.height(), image.palette().len())?;
    output.write_all(image.palette().as_flattened())?;
    output.write_all(image.indices())?;
    Ok(output.flush()?)
}

fn print_colours(input: &str) -> Result<()> {
    let image = formats::read_any(&std::fs::read(input)?)?.into_rgba()?;
    let mut output = std::io::stdout().lock();
    writeln!(output, "{} {}", image.width(), image.height())?;
    output.write_all(image.data())?;
    Ok(output.flush()?)
}
