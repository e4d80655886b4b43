//! Small `.ixl` files that between them use every option. They also seed the fuzzer.

use indexel::{Effort, IccProfile, Metadata, Method, MethodOption, OptionKind, Options};

use crate::common::sequences::{apng, document, screencast, sprite, tiff};
use crate::common::{options, patchy_image, true_colour_image};

fn values_of(option: &MethodOption) -> Vec<String> {
    match option.kind {
        OptionKind::Number { min, max } => vec![min.to_string(), max.to_string()],
        OptionKind::Choice(words) => words.iter().map(|&word| word.to_owned()).collect(),
        OptionKind::Template { .. } => vec!["-1,0 3,-2".to_owned()],
        _ => vec![(option.default_value() == "false").to_string()],
    }
}

pub fn specimens(method: Method) -> Vec<Vec<u8>> {
    let plain = options(method, &[]);
    let mut variants = vec![plain.clone(); 3];
    variants[1].stripe_rows = Some(5);
    variants[2].pixels_only = true;
    for option in method.options() {
        variants.extend(values_of(option).iter().map(|value| options(method, &[(option.name, value)])));
    }

    let mut metadata = Metadata::default();
    metadata.gamma = Some(50000);
    metadata.icc_profile = Some(IccProfile { name: b"Screen".to_vec(), data: b"profile ".repeat(9) });
    let palettes =
        [patchy_image(24, 12, 2, 10, 1), patchy_image(16, 12, 40, 25, 2).with_metadata(metadata.clone())];
    let true_colours =
        [true_colour_image(24, 12, 5, 3), true_colour_image(16, 12, 60, 4).with_metadata(metadata)];
    let mut files = Vec::new();
    for options in &variants {
        files.extend(palettes.iter().map(|image| match method.takes_bytes() {
            true => indexel::compress_bytes(image.indices(), options),
            false => indexel::encode(image, options),
        }));
        if method.takes_rgba() {
            files.extend(true_colours.iter().map(|image| indexel::encode_image(image, options)));
        }
    }
    files.into_iter().map(Result::unwrap).collect()
}

/// Animations at every effort, and pages.
pub fn sequences() -> Vec<Vec<u8>> {
    let sources = [
        apng(&sprite(9), 0),
        apng(&screencast(36, 24, 10, false), 2),
        apng(&screencast(72, 16, 10, true), 0),
        tiff(&document(3)),
    ];
    let at = |&effort| {
        let mut options = Options::default();
        options.effort = effort;
        sources.clone().map(|file| indexel::encode_image(&file, &options).unwrap())
    };
    Effort::ALL.iter().flat_map(at).collect()
}
