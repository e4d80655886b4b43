//! Files that released versions wrote must open for good. `docs/format.md` says how to add more.
//!
//! `files/SOURCE.METHOD-REVISION.VARIANT.ixl` holds `sources/SOURCE.png`, or `SOURCE.txt` for plain bytes.
//! `large.rs` describes the files in `large/`, and `sequences.rs` the animations and pages in `sequences/`.
#![cfg(feature = "full")]

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod large;
mod sequences;
mod sources;
mod true_colour;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use indexel::{Image, Info, Metadata, Method, OptionKind, formats};

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(name)
}

fn source_bytes(name: &str, extension: &str) -> Vec<u8> {
    fs::read(folder("sources").join(name).with_extension(extension)).unwrap()
}

fn source_image(name: &str) -> Image {
    formats::read_any(&source_bytes(name, "png")).unwrap()
}

/// Each file's name, bytes and header.
fn golden_files() -> Vec<(String, Vec<u8>, Info)> {
    assert!(folder("files").is_dir(), "there are no golden files; run `{ADD_MISSING}`");
    let read = |path: PathBuf| {
        let (name, ixl) = (path.file_name().unwrap().to_str().unwrap().to_owned(), fs::read(&path).unwrap());
        let info = indexel::inspect(&ixl).unwrap_or_else(|error| panic!("{name}: {error}"));
        (name, ixl, info)
    };
    common::files_in(&folder("files"), &["ixl"]).into_iter().map(read).collect()
}

#[test]
fn every_file_decodes_to_its_source() {
    let is_restored = |name: &str, ixl: &[u8], info: &Info| -> indexel::Result<bool> {
        let source = name.split('.').next().unwrap();
        if info.method.takes_bytes() {
            return Ok(indexel::decompress_bytes(ixl)? == source_bytes(source, "txt"));
        }
        let (image, source) = (indexel::restore_image(ixl)?, source_image(source));
        let looks_the_same = (image.width(), image.metadata()) == (source.width(), source.metadata())
            && image.colours().eq(source.colours());
        Ok(if name.contains("pixels-only") { looks_the_same } else { image == source })
    };
    let broken: Vec<_> = golden_files()
        .into_iter()
        .map(|(name, ixl, info)| (is_restored(&name, &ixl, &info), name))
        .filter(|(outcome, _)| *outcome != Ok(true))
        .collect();
    assert!(broken.is_empty(), "a released format has changed; undo that, or add a revision: {broken:?}");
}

#[test]
fn every_case_has_its_file() {
    let missing: Vec<_> = cases::all()
        .into_iter()
        .map(|case| case.name)
        .filter(|name| !folder("files").join(name).exists())
        .collect();
    assert!(missing.is_empty(), "run `{ADD_MISSING}` to write {missing:?}");
}

#[test]
fn the_files_cover_every_method_effort_and_option() {
    let files = golden_files();
    for &method in Method::ALL {
        let revision = cases::latest_revision(method);
        let headers = || {
            files
                .iter()
                .map(|(_, _, info)| info)
                .filter(|info| (info.method, info.revision) == (method, revision))
        };
        let values_of = |wanted: &str| -> Vec<&str> {
            let options = headers().flat_map(|info| &info.options);
            options.filter(|(name, _)| name == wanted).map(|(_, value)| value.as_str()).collect()
        };
        assert!(headers().any(|info| info.stripes == 1), "{method} has no golden file");
        assert!(
            method.takes_bytes() || headers().any(|info| info.stripes > 1),
            "{method} has no striped one"
        );
        for option in method.options() {
            let values = values_of(option.name);
            let is_covered = match option.kind {
                // The file stores the numbering, so the decoder does the same for every palette order.
                OptionKind::Choice(words) if option.name != "palette-order" => {
                    words.iter().all(|word| values.contains(word))
                }
                _ => values.iter().any(|value| *value != option.default_value()),
            };
            assert!(is_covered, "add a case for {method}'s {} to cases.rs", option.name);
        }
    }
}

#[test]
fn the_files_cover_every_kind_of_metadata() {
    let files = golden_files();
    let is_complete = |metadata: &Metadata| {
        let Metadata { icc_profile, gamma, chromaticities, cicp, resolution, orientation, .. } = metadata;
        icc_profile.is_some()
            && gamma.is_some()
            && chromaticities.is_some()
            && cicp.is_some()
            && resolution.is_some()
            && orientation.is_some()
    };
    assert!(files.iter().any(|(_, _, info)| is_complete(&info.metadata)));
    assert!(files.iter().any(|(_, _, info)| info.metadata.srgb_intent.is_some()));
}

const ADD_MISSING: &str = "cargo test --test golden -- --ignored";

/// Never overwrites.
fn add(path: PathBuf, make: &dyn Fn() -> Vec<u8>) {
    if !path.exists() {
        let bytes = make();
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        File::create_new(path).unwrap().write_all(&bytes).unwrap();
    }
}

#[test]
#[ignore = "writes the golden files that are missing"]
fn add_missing_files() {
    for (name, draw) in sources::IMAGES {
        let path = folder("sources").join(name).with_extension("png");
        add(path, &|| formats::write(&draw(), formats::OutputFormat::Png).unwrap());
    }
    for (name, draw) in true_colour::IMAGES {
        let path = folder("sources").join(name).with_extension("png");
        add(path, &|| formats::write_any(&draw().into(), formats::OutputFormat::Png).unwrap());
    }
    add(folder("sources").join(sources::WORDS).with_extension("txt"), &sources::words);
    for cases::Case { name, source, options } in cases::all() {
        add(folder("files").join(name), &|| match options.method.takes_bytes() {
            true => indexel::compress_bytes(&source_bytes(source, "txt"), &options).unwrap(),
            false => indexel::encode_image(source_image(source), &options).unwrap(),
        });
    }
}
