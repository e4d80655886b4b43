//! Which golden files there must be. A new method, revision or effort adds its cases by itself.

use indexel::{Effort, IndexedImage, Method, Options};

use crate::sources::{IMAGES, WORDS};
use crate::true_colour;

/// Method, source, variant and options.
const VARIANTS: &[(&str, &str, &str, &str)] = &[
    ("bitplane", "drawing", "gray", "palette-order=optimised gray=true template=two-line rescale=40"),
    ("bitplane", "text", "offsets", "template=-1,0;0,-1;3,-2;-7,0"),
    ("bitplane", "text", "1-norm", "template=1-norm-13"),
    ("bitplane", "text", "2-norm", "template=2-norm-20"),
    ("ppm", "drawing", "escape-a", "escape=a order=4 template=north-first palette-order=luminance"),
    ("ppm", "drawing", "escape-b", "escape=b exclusion=lazy counting=full template=row rescale=30"),
    ("ppm", "drawing", "escape-c", "escape=c order=3 template=column rescale=30"),
    ("ppm", "drawing", "offsets", "template=0,-1;-16,0 rescale=30"),
    ("ppm", "photo", "full-memory", "order=6 counting=full memory=1"),
    ("combined", "drawing", "escape-a", "escape=a palette-order=original gray=true template=2-norm-6"),
    ("combined", "drawing", "escape-b", "escape=b order=3 exclusion=lazy counting=full rescale=60"),
    ("combined", "drawing", "escape-c", "escape=c ppm-rescale=30 ppm-template=row memory=1"),
    ("fpac-b", "drawing", "gray", "palette-order=luminance gray=true delta=20 norm=2-norm"),
    ("fpac-b", "text", "small-tree", "depth=12 nodes=300 grow-at=4"),
    ("fpac-f", "drawing", "gray", "palette-order=luminance gray=true delta=20 norm=2-norm"),
    ("fpac-f", "text", "small-tree", "depth=12 nodes=300 grow-at=4"),
    ("fpac-f", "text", "plain", "typical-prediction=false check-every=3 renormalise=false"),
    ("free-template", "drawing", "gray", "palette-order=luminance gray=true delta=20 norm=2-norm"),
    ("free-template", "ordered", "near", "search-width=9 search-height=8 subsample=true shrink-after=3"),
    ("free-template", "text", "plain", "typical-prediction=false fixed-pixels=4 searched-pixels=3"),
    ("hybrid", "drawing", "gray", "palette-order=luminance gray=true delta=20 norm=2-norm"),
    ("hybrid", "ordered", "near", "search-width=9 search-height=8 subsample=false shrink-after=3"),
    ("hybrid", "text", "small-tree", "depth=12 nodes=300 grow-at=4 fixed-pixels=4 searched-pixels=3"),
    ("hybrid", "text", "plain", "typical-prediction=false check-every=3 renormalise=false"),
    ("free-tree", "drawing", "gray", "palette-order=luminance gray=true delta=20"),
    ("free-tree", "ordered", "near", "search-width=9 search-height=8 split-cost=5"),
    ("golomb", "palette", "rice", "code=rice palette-order=original"),
    ("golomb", "palette", "exponential", "code=exponential"),
    ("golomb", "palette", "divisor", "divisor=5"),
    ("lzw", "drawing", "small-dictionary", "max-bits=9"),
    ("lzw", "palette", "fixed-width", "fixed-width=true"),
    ("rle", "palette", "bilevel", "mode=bilevel"),
    ("rle", "palette", "bilevel-implied", "mode=bilevel-implied"),
    ("rle", "palette", "bmp", "mode=bmp"),
    ("arithmetic", "palette", "static", "model=static"),
    ("ppmc", WORDS, "lazy", "order=2 exclusion=lazy rescale=30 memory=1"),
    ("ppmc", WORDS, "hashed", "hashed=true"),
];

pub struct Case {
    pub name: String,
    pub source: &'static str,
    pub options: Options,
}

fn options_for(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

pub fn latest_revision(method: Method) -> u8 {
    let dot = IndexedImage::new(1, 1, vec![0], vec![[0; 4]]).unwrap();
    let ixl = match method.takes_bytes() {
        true => indexel::compress_bytes(&[0], &options_for(method)),
        false => indexel::encode(&dot, &options_for(method)),
    };
    indexel::inspect(&ixl.unwrap()).unwrap().revision
}

/// Applies settings such as `order=3 template=0,-1;-16,0`.
pub fn set_all(options: &mut Options, settings: &str) {
    for (name, value) in settings.split_whitespace().map(|setting| setting.split_once('=').unwrap()) {
        options.set(name, value.replace(';', " "));
    }
}

impl Case {
    pub fn new(method: Method, source: &'static str, variant: &str, change: &dyn Fn(&mut Options)) -> Self {
        let mut options = options_for(method);
        change(&mut options);
        Self { name: format!("{source}.{method}-{}.{variant}.ixl", latest_revision(method)), source, options }
    }
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    for &method in Method::ALL {
        let mut add = |source: &'static str, variant: &str, change: &dyn Fn(&mut Options)| {
            cases.push(Case::new(method, source, variant, change));
        };
        if method == Method::Screen {
            for &effort in Effort::ALL {
                let indexed = ["drawing", "photo", "grey", "text", "noise", "blank", "palette"];
                for source in true_colour::IMAGES.iter().map(|(name, _)| *name).chain(indexed) {
                    add(source, effort.name(), &|options| options.effort = effort);
                }
            }
            for source in ["window", "palette"] {
                add(source, "striped", &|options| options.stripe_rows = Some(19));
            }
            add("palette", "pixels-only", &|options| options.pixels_only = true);
        } else if method == Method::Mix {
            for &effort in Effort::ALL {
                for (source, _) in IMAGES {
                    add(source, effort.name(), &|options| options.effort = effort);
                }
                for source in ["drawing", "text", "palette"] {
                    add(source, &format!("{effort}-striped"), &|options| {
                        (options.effort, options.stripe_rows) = (effort, Some(19));
                    });
                }
            }
            add("palette", "pixels-only", &|options| options.pixels_only = true);
        } else if method.takes_bytes() {
            add(WORDS, "default", &|_| {});
        } else {
            add("drawing", "default", &|_| {});
            add("text", "default", &|_| {});
            add("palette", "striped", &|options| options.stripe_rows = Some(7));
        }
        for (_, source, variant, settings) in VARIANTS.iter().filter(|(name, ..)| *name == method.name()) {
            add(source, variant, &|options| set_all(options, settings));
        }
    }
    cases
}
