//! Little memory, a full disk, and odd names.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use indexel::formats::{self, OutputFormat};

use crate::common::patchy_image;
use crate::sandbox::{INDEXEL, Run, Sandbox};

fn run_limited(sandbox: &Sandbox, limit: &str, arguments: &str) -> Run {
    let script = format!("ulimit {limit} && exec \"$0\" --threads 2 {arguments}");
    sandbox.finish(Command::new("sh").args(["-c", &script, INDEXEL]))
}

#[test]
fn refusals_hold_in_256_megabytes() {
    let sandbox = Sandbox::new();
    let capped = |arguments: &str| run_limited(&sandbox, "-v 250000", arguments);
    let image = sandbox.add_image("small.png");
    capped("encode small.png").succeeds();

    // Files that really are too large to read, though they take no room on the disk.
    for (name, start) in [("huge.pgm", "P5 30000 30000 255\n"), ("film.mp4", "not an image")] {
        sandbox.write(name, start);
        std::fs::File::options().append(true).open(sandbox.path(name)).unwrap().set_len(900_000_019).unwrap();
    }
    capped("encode huge.pgm").ends(1, "over the limit");
    capped("encode film.mp4").ends(1, "not an image");
    capped("encode film.mp4 --method ppmc").ends(1, "over the limit");
    capped("decode film.mp4").ends(1, "not an .ixl");

    // Just within the limit, but more than the memory at hand.
    let opaque =
        indexel::IndexedImage::new(24, 16, image.indices().to_vec(), vec![[9, 9, 9, 255]; 6]).unwrap();
    let mut gif = formats::write(&opaque, OutputFormat::Gif).unwrap();
    gif[6..10].copy_from_slice(&[0, 0x40, 0, 0x40]);
    sandbox.write("wide.gif", gif);
    capped("encode wide.gif").ends(1, "not enough memory");
}

#[test]
fn coded_output_that_outgrows_memory_is_an_error() {
    let sandbox = Sandbox::new();
    // One stripe of 24 megapixels fits three times over. Its runs of 1 take two bytes each, which do not.
    let mut pgm = b"P5 6000 4000 255\n".to_vec();
    pgm.extend((0..=255).cycle().take(24_000_000));
    sandbox.write("busy.pgm", pgm);
    run_limited(&sandbox, "-v 125000", "encode busy.pgm --method rle --stripe-rows 4000")
        .ends(1, "not enough memory");
    assert_eq!(sandbox.files(), ["busy.pgm"]);
}

#[test]
fn a_write_that_fails_part_way_leaves_nothing_and_spoils_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .write("large.png", formats::write(&patchy_image(100, 100, 256, 100, 1), OutputFormat::Png).unwrap());
    sandbox.write("large.ixl", "the earlier result");
    sandbox.add_image("small.png");
    run_limited(&sandbox, "-f 4", "encode large.png small.png --force --method lzw")
        .ends(1, "cannot write large.ixl");
    assert_eq!(sandbox.files(), ["large.ixl", "large.png", "small.ixl", "small.png"]);
    assert_eq!(sandbox.read("large.ixl"), b"the earlier result");
    run_limited(&sandbox, "-f 4", "encode small.png -o - > /dev/full").ends(1, "no space left");
}

#[test]
fn a_link_to_an_input_is_still_that_input() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("real/a.png");
    std::os::unix::fs::symlink("real", sandbox.path("link")).unwrap();
    sandbox.run("encode real/a.png -o link/a.png --force").ends(1, "is an input");
    assert_eq!(sandbox.image("real/a.png"), image);
}

#[test]
fn any_name_works_and_none_reaches_the_terminal_raw() {
    let sandbox = Sandbox::new();
    sandbox.add_image("in/a.png");
    let odd = sandbox.path("in").join(OsStr::from_bytes(b"\x1b[2J\xff\n.png"));
    std::fs::rename(sandbox.path("in/a.png"), &odd).unwrap();
    for arguments in ["encode in", "encode in", "compare in --method rle", "compare in --method rle --csv"] {
        let run = sandbox.run(arguments);
        let printed = run.out + &run.errors;
        assert!(printed.contains("\\u{1b}[2J") && !printed.contains('\x1b'), "{printed}");
    }
    assert!(odd.with_extension("ixl").exists());
}
