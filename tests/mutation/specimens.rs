//! Small `.ixl` files that between them use every option. They also seed the fuzzer.

use indexel::{IccProfile, Metadata, Method, MethodOption, OptionKind, Options};

use crate::common::{options, patchy_image};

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
    let images = [patchy_image(24, 12, 2, 10, 1), patchy_image(16, 12, 40, 25, 2).with_metadata(metadata)];
    let encode = |options: &Options| {
        images.each_ref().map(|image| {
            if method.takes_bytes() {
                indexel::compress_bytes(image.indices(), options)
            } else {
                indexel::encode(image, options)
            }
        })
    };
    variants.iter().flat_map(encode).map(Result::unwrap).collect()
}
