//! Every command takes more than 256 colours with no flag.

use indexel::Image;
use indexel::formats::{self, OutputFormat};

use crate::common::true_colour_image;
use crate::sandbox::Sandbox;

fn add_true_colour(sandbox: &Sandbox, name: &str) -> Image {
    let image = true_colour_image(40, 30, 60, 1).into();
    sandbox.write(name, formats::write_any(&image, OutputFormat::Png).unwrap());
    image
}

#[test]
fn it_is_encoded_described_and_decoded() {
    let sandbox = Sandbox::new();
    let image = add_true_colour(&sandbox, "a.png");
    let run = sandbox.run("encode a.png").succeeds();
    assert!(run.out.contains("verified") && run.errors.is_empty(), "{run:?}");
    let info = sandbox.run("info a.ixl --json").succeeds().json();
    assert!(
        info["content"] == "image" && info["stored_as"] == "rgba" && info["method"] == "screen",
        "{info}"
    );
    for name in ["b.png", "b.bmp"] {
        assert!(
            sandbox.run(&format!("decode a.ixl -o {name}")).succeeds().out.contains("40x30, true colour")
        );
        assert_eq!(formats::read_any(&sandbox.read(name)).unwrap(), image);
    }
    sandbox.run("decode a.ixl -o b.gif").ends(1, "GIF cannot hold more than 256 colours");
    assert!(!sandbox.path("b.gif").exists());
}

#[test]
fn only_screen_takes_it_and_screen_takes_any_image() {
    let sandbox = Sandbox::new();
    add_true_colour(&sandbox, "many.png");
    for command in
        ["encode many.png --method mix", "encode many.png --method lzw", "compare many.png --method mix"]
    {
        sandbox.run(command).ends(1, "stays at 256 colours and the image has more; use --method screen");
    }
    let image = sandbox.add_image("few.png");
    sandbox.run("encode few.png --method screen").succeeds();
    assert_eq!(sandbox.run("info few.ixl --json").json()["method"], "screen");
    assert_eq!(indexel::decode(&sandbox.read("few.ixl")).unwrap(), image);
}

#[test]
fn a_batch_pays_for_the_decoders_that_it_needs() {
    let sandbox = Sandbox::new();
    add_true_colour(&sandbox, "in/many.png");
    assert!(sandbox.run("encode in -o one").succeeds().out.contains("the decoder (at most 32,000 bytes"));
    sandbox.add_image("in/few.png");
    assert!(sandbox.run("encode in -o two").succeeds().out.contains("both decoders (at most 77,000 bytes"));
}

#[test]
fn a_larger_result_is_reported_as_such() {
    let sandbox = Sandbox::new();
    let noise = true_colour_image(20, 20, 100, 1);
    let samples = noise.pixels().iter().flat_map(|colour| &colour[..3]);
    sandbox.write("noise.ppm", Vec::from_iter(b"P6 20 20 255 ".iter().chain(samples).copied()));
    assert!(sandbox.run("encode noise.ppm").succeeds().out.contains("% larger than the source"));
}

#[test]
fn compare_and_job_files_measure_the_methods_that_take_it() {
    let sandbox = Sandbox::new();
    let colours =
        add_true_colour(&sandbox, "a.png").colours().collect::<std::collections::HashSet<_>>().len();
    let rows = sandbox.run("compare a.png --json").ends(0, "stay at 256").json();
    let methods = Vec::from_iter(rows.as_array().unwrap().iter().map(|row| row["method"].as_str().unwrap()));
    assert_eq!(methods, ["ppmc", "screen"]);
    assert_eq!(rows[1]["colours"], colours);
    sandbox.write("jobs.txt", "a.png --method screen --effort fast");
    assert!(sandbox.run("compare --jobs jobs.txt").succeeds().out.contains("screen,effort=fast,40,30"));
}
