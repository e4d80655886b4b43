//! The commands and their flags. The doc comments are the help text.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use indexel::formats::{OutputFormat, ReadOptions};
use indexel::{Effort, Limits, Method, Options};

use crate::method_flags::MethodFlags;

/// Lossless compression for screenshots, plots, scans and animations
#[derive(Parser)]
#[command(name = "indexel", version, args_override_self = true, max_term_width = 110)]
#[command(after_help = "Exit status: 0 done, 1 a file failed, 2 wrong usage.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compress images to .ixl files
    Encode(Encode),
    /// Restore what .ixl files hold
    Decode(Decode),
    /// Show what an .ixl file says about itself
    Info(Info),
    /// Measure every method on the same images
    Compare(Compare),
}

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    pub files: Files,
    /// How to code the pixels; ppmc takes any file as plain bytes [default: mix for a still image of up to 256 colours, else screen]
    #[arg(long, short, value_name = "M", ignore_case = true)]
    #[arg(value_parser = one_of(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// Skip decoding each result to compare it with the input
    #[arg(long)]
    pub no_verify: bool,
    #[command(flatten)]
    pub coding: Coding,
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    pub files: Files,
    /// The format to write [default: the extension of OUT, or else png, or tif for pages]
    #[arg(long, ignore_case = true, value_parser = output_format())]
    pub format: Option<OutputFormat>,
    /// Write only this frame or page, counted from 0 [default: all]
    #[arg(long, value_name = "N")]
    pub frame: Option<u32>,
    #[command(flatten)]
    pub bounds: Bounds,
}

#[derive(Args)]
pub struct Info {
    /// An .ixl file, or - for standard input
    pub file: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Compare {
    /// Files or folders, or - for standard input
    #[arg(value_name = "IN", required_unless_present = "jobs")]
    pub inputs: Vec<PathBuf>,
    /// Read one file and its options from each line of FILE, and print CSV
    #[arg(long, value_name = "FILE")]
    pub jobs: Option<PathBuf>,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    pub json: bool,
    /// Print CSV
    #[arg(long)]
    pub csv: bool,
    /// Only these methods, with commas between them
    #[arg(long = "method", short, value_name = "M", value_delimiter = ',', ignore_case = true)]
    #[arg(action = clap::ArgAction::Set, value_parser = one_of(Method::ALL, Method::name))]
    pub methods: Vec<Method>,
    #[command(flatten)]
    pub coding: Coding,
}

#[derive(Args)]
pub struct Files {
    /// Files or folders, or - for standard input
    #[arg(value_name = "IN", required = true)]
    pub inputs: Vec<PathBuf>,
    /// A file, a folder, or - for standard output [default: beside each input]
    #[arg(long, short, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Replace files that exist, though never an input
    #[arg(long, short)]
    pub force: bool,
    /// Print only errors and warnings
    #[arg(long, short)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Coding {
    /// How much time mix and screen spend for a smaller file
    #[arg(long, short, default_value_t, ignore_case = true, value_parser = one_of(Effort::ALL, Effort::name))]
    pub effort: Effort,
    /// Keep the colours, but let the palette be trimmed and reordered
    #[arg(long)]
    pub pixels_only: bool,
    /// Rows in each independently coded stripe [default: by the image's size]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub stripe_rows: Option<u32>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub method_flags: MethodFlags,
}

#[derive(Args)]
pub struct Reading {
    /// Keep only this frame or page, counted from 0
    #[arg(long, value_name = "N")]
    pub frame: Option<u32>,
    /// Reduce an image that has more to N colours, which is lossy
    #[arg(long, alias = "quantise", value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    pub quantize: Option<u16>,
    /// Dither when quantising
    #[arg(long, requires = "quantize")]
    pub dither: bool,
    /// Do not dither, as by default
    #[arg(long, overrides_with = "dither")]
    no_dither: bool,
    /// Refuse a flawed file that would be read with a warning
    #[arg(long)]
    pub strict: bool,
    /// Read headerless pixels of one byte each
    #[arg(long, value_name = "WxH", value_parser = parse_size, conflicts_with = "frame")]
    pub raw: Option<(u32, u32)>,
    #[command(flatten)]
    pub bounds: Bounds,
}

#[derive(Args)]
pub struct Bounds {
    /// Refuse an image with more pixels than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_pixels)]
    #[arg(value_parser = value_parser!(u64).range(1..=Limits::default().max_pixels))]
    max_pixels: u64,
    /// Refuse a file with more frames or pages than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_frames)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(Limits::default().max_frames)))]
    max_frames: u32,
    /// Refuse frames or pages with more pixels than this in all
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_total_pixels)]
    #[arg(value_parser = value_parser!(u64).range(1..=Limits::default().max_total_pixels))]
    max_total_pixels: u64,
}

impl Bounds {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_pixels = self.max_pixels;
        limits.max_frames = self.max_frames;
        limits.max_total_pixels = self.max_total_pixels;
        limits
    }
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.frame = self.frame;
        options.quantize = self.quantize;
        options.dither = self.dither;
        options.strict = self.strict;
        options.limits = self.bounds.limits();
        options
    }
}

impl Coding {
    /// Everything but the method's own flags.
    pub fn options(&self, method: Method) -> Options {
        let mut options = Options::default();
        options.method = method;
        options.effort = self.effort;
        options.pixels_only = self.pixels_only;
        options.stripe_rows = self.stripe_rows;
        options.limits = self.reading.bounds.limits();
        options
    }
}

fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = indexel::Error> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}

fn output_format() -> impl TypedValueParser<Value = OutputFormat> {
    let value = |&format: &OutputFormat| {
        PossibleValue::new(format.name()).aliases((format == OutputFormat::Tiff).then_some("tiff"))
    };
    PossibleValuesParser::new(OutputFormat::ALL.iter().map(value))
        .try_map(|text| text.parse::<OutputFormat>())
}

fn parse_size(text: &str) -> Result<(u32, u32), &'static str> {
    let side = |text: &str| text.trim().parse().ok().filter(|&side| side > 0);
    let size = text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)));
    size.ok_or("give the width and height, as in 640x480")
}

#[test]
fn no_two_flags_share_a_name() {
    <Arguments as clap::CommandFactory>::command().debug_assert();
}
